"""The one way to write to a bank, so that every write is logged."""

from __future__ import annotations

import getpass
import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from itertools import islice
from typing import Any

from sqlalchemy import Connection, bindparam, func, insert, select, update

from antoine_db.core.inputs.arguments import require_text
from antoine_db.store import models
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View

_ROWS_AT_ONCE = 20_000


class Writer:
    """One change, inside a transaction from `Database.writing`. It is logged only if something is written."""

    def __init__(self, connection: Connection, action: str, why: str | None) -> None:
        require_text("why", why)
        self.connection = connection
        self._action, self._why = action, why
        self._change_id: int | None = None
        #: The bank with all that has been written so far.
        self.view = View(connection)

    @property
    def change_id(self) -> int | None:
        """This change's number in the log, once something is written."""
        return self._change_id

    def next_id(self, model: type[models.Base]) -> int:
        """The id that the next row added to this table will get. Those after it follow in order."""
        return (self.connection.scalar(select(func.max(model.id))) or 0) + 1

    def add(self, model: type[models.Base], rows: Iterable[Mapping[str, Any]]) -> range:
        """Insert rows that all have the same keys, and give their ids."""
        first = following = self.next_id(model)
        remaining = iter(rows)
        while batch := list(islice(remaining, _ROWS_AT_ONCE)):
            stamp = {"change_id": self._logged()} if hasattr(model, "change_id") else {}
            numbered = [{**row, **stamp, "id": number} for number, row in enumerate(batch, following)]
            self.connection.execute(insert(model), numbered)
            following += len(batch)
        return range(first, following)

    def edit(self, model: type[models.Base], changes: Mapping[int, Mapping[str, Any]]) -> None:
        """Give rows, by id, new values for some columns. The old values go to the log."""
        edits = []
        updates: dict[tuple[str, ...], list[dict[str, Any]]] = {}
        for row in list(rows_for(self.connection, select(model), model.id, changes.keys())):
            differing = {column: new for column, new in changes[row.id].items() if getattr(row, column) != new}
            for column, new in differing.items():
                place = {"table_name": model.__tablename__, "row_id": row.id, "column_name": column}
                edits.append({**place, "old_value": json.dumps(getattr(row, column)), "new_value": json.dumps(new)})
            if differing:
                updates.setdefault(tuple(differing), []).append({"row": row.id, **differing})
        self.add(models.Edit, edits)
        # A row's columns change in one statement, since a constraint may span them.
        for values in updates.values():
            self.connection.execute(update(model).where(model.id == bindparam("row")), values)

    def source_ids(self, citations: Iterable[str | None]) -> dict[str | None, int | None]:
        """The id of each citation, adding those that are new."""
        source, citations = models.Source, list(citations)
        for text in citations:
            require_text("a source", text)
        digests = {text: hashlib.sha256(text.encode("utf-8", "replace")).hexdigest() for text in citations if text}
        found = rows_for(self.connection, select(source.digest, source.id), source.digest, digests.values())
        ids = {row.digest: row.id for row in found}
        new = {digest: text for text, digest in digests.items() if digest not in ids}
        added = self.add(source, ({"citation": text, "digest": digest} for digest, text in new.items()))
        ids.update(zip(new, added, strict=True))
        return {None: None, "": None} | {text: ids[digest] for text, digest in digests.items()}

    def summarise(self, summary: str) -> None:
        """Say in the log what was done, if anything was."""
        if self._change_id is not None:
            change = update(models.Change).where(models.Change.id == self._change_id)
            self.connection.execute(change.values(summary=summary))

    def log(self, summary: str) -> None:
        """Log the change even if it adds and edits no row."""
        self._logged()
        self.summarise(summary)

    def _logged(self) -> int:
        if self._change_id is None:
            # The log stays in order of time even if one writer's clock is behind another's.
            latest = self.connection.scalar(select(models.Change.made_at).order_by(models.Change.id.desc()).limit(1))
            made_at = max(datetime.now(UTC).replace(tzinfo=None), latest or datetime.min)
            row = {"made_at": made_at, "author": _author(), "action": self._action, "summary": "", "reason": self._why}
            [self._change_id] = self.add(models.Change, [row])
        return self._change_id


def _author() -> str:
    try:
        return os.environ.get("ANTOINE_DB_USER") or getpass.getuser()
    except (KeyError, OSError):  # A container's user may have no name.
        return "unknown"
