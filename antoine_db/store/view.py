"""Reading a bank as it stands, or as it stood after an earlier change."""

from __future__ import annotations

import json
from collections.abc import Collection
from operator import attrgetter
from types import SimpleNamespace
from typing import Any, TypeVar

from sqlalchemy import Connection, select

from antoine_db.store import models
from antoine_db.store.queries import rows_for

Model = TypeVar("Model", bound=models.Base)


class View:
    """Plain rows, in order of id, without those that were withdrawn. `as_of` is the number of a change."""

    def __init__(self, connection: Connection, as_of: int | None = None) -> None:
        self.connection, self.as_of = connection, as_of

    def rows(self, model: type[Model], column: str = "id", keys: Collection[Any] | None = None) -> list[Model]:
        """The rows whose `column` is one of `keys`, or all of them.

        A row has the model's columns as attributes, with their types. It is not an ORM object, and is only read.
        """
        return self._rows(model, column, keys)

    def _rows(self, model: type[models.Base], column: str, keys: Collection[Any] | None) -> list[Any]:
        # Selecting from the table, not the model, spares a query the ORM's start-up.
        table = model.__table__
        statement = select(table)
        if self.as_of is None:
            if "withdrawn" in table.c:
                statement = statement.where(~table.c.withdrawn)
            return sorted(rows_for(self.connection, statement, table.c[column], keys), key=attrgetter("id"))

        if "change_id" in table.c:
            statement = statement.where(table.c.change_id <= self.as_of)
        earlier = self._values_before_later_edits(model)
        moved = [row_id for row_id, values in earlier.items() if column in values]
        found = {row.id: row for row in rows_for(self.connection, statement, table.c[column], keys)}
        found |= {row.id: row for row in rows_for(self.connection, statement, table.c.id, moved)}
        wanted = None if keys is None else set(keys)
        rows = (SimpleNamespace(**found[each]._asdict() | earlier.get(each, {})) for each in sorted(found))
        return [
            row
            for row in rows
            if not getattr(row, "withdrawn", False) and (wanted is None or getattr(row, column) in wanted)
        ]

    def _values_before_later_edits(self, model: type[models.Base]) -> dict[int, dict[str, Any]]:
        edits = models.Edit.__table__
        later = select(edits).where(edits.c.table_name == model.__tablename__, edits.c.change_id > self.as_of)
        values: dict[int, dict[str, Any]] = {}
        for edit in self.connection.execute(later.order_by(edits.c.id.desc())):
            values.setdefault(edit.row_id, {})[edit.column_name] = json.loads(edit.old_value)
        return values
