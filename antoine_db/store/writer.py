"""The one way to write to a bank, so that every write is logged."""

from __future__ import annotations

import getpass
import hashlib
import json
import os
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from itertools import groupby, islice
from typing import Any, TypeVar, cast

from sqlalchemy import Boolean, Connection, bindparam, insert, select, update

from antoine_db.core.inputs.arguments import require_text
from antoine_db.store import models
from antoine_db.store.declaration import Field
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View

#: Values by column name.
Columns = Mapping[str, Any]
ColumnType = TypeVar("ColumnType")

_CHANGES = models.Change.__table__
_ROWS_AT_ONCE = 20_000
# The limit of SQLite before version 3.32.
_VALUES_IN_A_STATEMENT = 999


class Writer:
    """One change, inside a transaction from `Database.writing`. It is logged only if something is written."""

    def __init__(self, connection: Connection, action: str, why: str | None) -> None:
        require_text("why", why)
        self.connection = connection
        #: The bank with all that has been written so far.
        self.view = View(connection)
        self._action = action
        self._why = why
        self._change_id: int | None = None

    @property
    def change_id(self) -> int | None:
        """This change's number in the log, once something is written."""
        return self._change_id

    def next_id(self, model: type[models.Base]) -> int:
        """The id that the next row added to this table will get. Those after it follow in order."""
        return self.view.last_id(model) + 1

    def add(self, model: type[models.Base], rows: Iterable[Columns]) -> range:
        """Insert rows that all have the same keys, and give their ids."""
        first_id = next_id = self.next_id(model)
        remaining = iter(rows)
        while batch := list(islice(remaining, _ROWS_AT_ONCE)):
            _require_columns(model, batch[0])
            change = {"change_id": self._ensure_logged()} if hasattr(model, "change_id") else {}
            numbered = [{**row, **change, "id": row_id} for row_id, row in enumerate(batch, next_id)]
            self.connection.execute(insert(model.__table__), numbered)
            next_id += len(batch)
        return range(first_id, next_id)

    def add_columns(self, model: type[models.Base], columns: Mapping[str, Sequence[Any]]) -> None:
        """Like `add`, and several times quicker. The values must be plain numbers, text, booleans or None.

        They go to SQLite's driver as they are, so a column that has a default must be given too.
        """
        _require_columns(model, columns)
        count = len(next(iter(columns.values())))
        if count == 0:
            return
        change_id, first_id = self._ensure_logged(), self.next_id(model)
        values = {**columns, "id": range(first_id, first_id + count)}
        if hasattr(model, "change_id"):
            values["change_id"] = [change_id] * count
        if self.connection.dialect.name == "sqlite":
            _insert_in_sqlite(self.connection, model, values)
        else:
            # The server's engine turns this into a COPY.
            rows = zip(*values.values(), strict=True)
            self.connection.execute(insert(model.__table__), [dict(zip(values, row, strict=True)) for row in rows])

    def set_column(self, column: Field[ColumnType], ids: Iterable[int], value: ColumnType) -> None:
        """Give one column the same value in these rows. Unlike in `edit`, a type checker sees the name and the type."""
        model = cast(type[models.Base], column.model)
        self.edit(model, {row_id: {column.name: value} for row_id in ids})

    def edit(self, model: type[models.Base], changes: Mapping[int, Columns]) -> None:
        """Give rows, by id, new values for some columns. The old values go to the log."""
        table = model.__table__
        log_rows = []
        # One statement updates all the rows in which the same columns change.
        updates: dict[tuple[str, ...], list[Columns]] = defaultdict(list)
        for row in list(rows_for(self.connection, select(table), table.c.id, changes.keys())):
            differing = {column: new for column, new in changes[row.id].items() if getattr(row, column) != new}
            for column, new in differing.items():
                log_rows.append(
                    {
                        "table_name": model.__tablename__,
                        "row_id": row.id,
                        "column_name": column,
                        "old_value": json.dumps(getattr(row, column)),
                        "new_value": json.dumps(new),
                    }
                )
            if differing:
                updates[tuple(differing)].append({"row": row.id, **differing})
        self.add(models.Edit, log_rows)
        # A row's columns change together, since a constraint may span them.
        for values in updates.values():
            self.connection.execute(update(table).where(table.c.id == bindparam("row")), values)

    def source_ids(self, citations: Iterable[str | None]) -> dict[str | None, int | None]:
        """The id of each citation, adding those that are new. A missing or empty citation has the id None."""
        digests = {}
        for citation in citations:
            require_text("a source", citation)
            if citation and citation not in digests:
                digests[citation] = hashlib.sha256(citation.encode("utf-8", "replace")).hexdigest()

        source = models.Source.__table__.c
        stored = rows_for(self.connection, select(source.digest, source.id), source.digest, digests.values())
        ids_by_digest = {row.digest: row.id for row in stored}
        new = {digest: citation for citation, digest in digests.items() if digest not in ids_by_digest}
        new_ids = self.add(
            models.Source, ({"citation": citation, "digest": digest} for digest, citation in new.items())
        )
        ids_by_digest.update(zip(new, new_ids, strict=True))
        return {None: None, "": None} | {citation: ids_by_digest[digest] for citation, digest in digests.items()}

    def summarise(self, summary: str) -> None:
        """Say in the log what was done, if anything was."""
        if self._change_id is not None:
            self.connection.execute(update(_CHANGES).where(_CHANGES.c.id == self._change_id).values(summary=summary))

    def log(self, summary: str) -> None:
        """Log the change even if it adds and edits no row."""
        self._ensure_logged()
        self.summarise(summary)

    def _ensure_logged(self) -> int:
        """Add this change to the log if it is not there yet, and give its number."""
        if self._change_id is None:
            # The log stays in order of time even if one writer's clock is behind another's.
            latest = self.connection.scalar(select(_CHANGES.c.made_at).order_by(_CHANGES.c.id.desc()).limit(1))
            made_at = max(datetime.now(UTC).replace(tzinfo=None), latest or datetime.min)
            row = {"made_at": made_at, "author": author(), "action": self._action, "summary": "", "reason": self._why}
            [self._change_id] = self.add(models.Change, [row])
        return self._change_id


def _require_columns(model: type[models.Base], row: Columns) -> None:
    """SQLAlchemy would drop a misspelt column without a word, and its value would be lost."""
    unknown = row.keys() - model.__table__.columns.keys()
    if unknown:
        raise KeyError(f"the table {model.__tablename__} has no column {min(unknown)}")


def _insert_in_sqlite(connection: Connection, model: type[models.Base], columns: Mapping[str, Sequence[Any]]) -> None:
    """Many rows to a statement, which halves SQLite's time."""
    width, count = len(columns), len(columns["id"])
    values: list[Any] = [None] * (width * count)
    for place, (name, column) in enumerate(columns.items()):
        # The driver takes a slow path for a bool.
        values[place::width] = map(int, column) if isinstance(model.__table__.c[name].type, Boolean) else column

    names = ", ".join(f'"{name}"' for name in columns)
    one_row = f"({', '.join('?' * width)})"
    step = _VALUES_IN_A_STATEMENT // width * width
    parts = [tuple(values[start : start + step]) for start in range(0, len(values), step)]
    for size, alike in groupby(parts, key=len):
        statement = f"INSERT INTO {model.__tablename__} ({names}) VALUES {', '.join([one_row] * (size // width))}"
        connection.exec_driver_sql(statement, list(alike))


def author() -> str:
    """The name under which this user's changes are logged."""
    try:
        return os.environ.get("ANTOINE_DB_USER") or getpass.getuser()
    except (KeyError, OSError):  # A container's user may have no name.
        return "unknown"
