"""Reading a bank as it stands, or as it stood after an earlier change."""

from __future__ import annotations

import json
from collections.abc import Collection
from operator import attrgetter
from types import SimpleNamespace
from typing import Any, TypeVar

from sqlalchemy import Connection, Select, Text, func, literal, select

from antoine_db.core.users_text import remember
from antoine_db.store import models
from antoine_db.store.queries import rows_for

Model = TypeVar("Model", bound=models.Base)


class View:
    """Rows in order of id, without those that were withdrawn. `as_of` is the number of a change.

    A row has its model's columns as attributes, with their types. It is only read.
    """

    def __init__(self, connection: Connection, as_of: int | None = None, *, revision: str | None = None) -> None:
        """`revision` is the bank's schema, if that may be older than the newest."""
        self.connection = connection
        self.as_of = as_of
        self._revision = revision

    def after(self, change_id: int) -> View:
        """The same bank as it stood after an earlier change."""
        return View(self.connection, change_id, revision=self._revision)

    def rows(self, model: type[Model], column: str = "id", keys: Collection[Any] | None = None) -> list[Model]:
        """The rows whose `column` is one of `keys`, or all of them."""
        read = self._present_rows if self.as_of is None else self._past_rows
        rows: list[Model] = read(model, column, keys)
        remember(getattr(row, stored.name) for stored in model.__table__.columns for row in rows)
        return rows

    def row(self, model: type[Model], row_id: int) -> Model:
        """A row that is known to exist."""
        [row] = self.rows(model, "id", [row_id])
        return row

    def last_id(self, model: type[models.Base]) -> int:
        """The highest id that the table has today, withdrawn rows included. Zero if it is empty."""
        return self.connection.scalar(select(func.max(model.__table__.c.id))) or 0

    def edits(self, model: type[models.Base], change_id: int | None) -> list[models.Edit]:
        """The edits that one change made to one table."""
        edits = self.rows(models.Edit, "change_id", [change_id])
        return [edit for edit in edits if edit.table_name == model.__tablename__]

    def _all_columns(self, model: type[models.Base]) -> Select[Any]:
        """In an older bank, a column that it lacks reads as the value that an upgrade would give it."""
        columns = []
        for column in model.__table__.columns:
            is_missing = self._revision is not None and self._revision < column.info.get("since", "")
            columns.append(literal(column.info["before"], Text).label(column.name) if is_missing else column)
        return select(*columns)

    def _present_rows(self, model: type[models.Base], column: str, keys: Collection[Any] | None) -> list[Any]:
        table = model.__table__
        statement = self._all_columns(model)
        if "withdrawn" in table.c:
            statement = statement.where(~table.c.withdrawn)
        return sorted(rows_for(self.connection, statement, table.c[column], keys), key=attrgetter("id"))

    def _past_rows(self, model: type[models.Base], column: str, keys: Collection[Any] | None) -> list[Any]:
        """Leave out the rows that were added later, and undo the later edits of the others."""
        table = model.__table__
        statement = self._all_columns(model)
        if "change_id" in table.c:
            statement = statement.where(table.c.change_id <= self.as_of)
        old_values = self.values_before_later_edits(model)

        present = {row.id: row for row in rows_for(self.connection, statement, table.c[column], keys)}
        # A row whose `column` has been edited since may have matched then, though it does not match today.
        edited_ids = [row_id for row_id, values in old_values.items() if column in values]
        present |= {row.id: row for row in rows_for(self.connection, statement, table.c.id, edited_ids)}

        wanted = None if keys is None else set(keys)
        rows = []
        for row_id in sorted(present):
            values = present[row_id]._asdict() | old_values.get(row_id, {})
            matches = wanted is None or values[column] in wanted
            if matches and not values.get("withdrawn"):
                rows.append(SimpleNamespace(**values))
        return rows

    def values_before_later_edits(self, model: type[models.Base]) -> dict[int, dict[str, Any]]:
        """By row id and column name."""
        edits = models.Edit.__table__
        later = select(edits).where(edits.c.table_name == model.__tablename__, edits.c.change_id > self.as_of)
        values: dict[int, dict[str, Any]] = {}
        # Newest first, so that the value from before the earliest of them is the one that stays.
        for edit in self.connection.execute(later.order_by(edits.c.id.desc())):
            values.setdefault(edit.row_id, {})[edit.column_name] = json.loads(edit.old_value)
        return values
