"""Who changed what, when and why."""

from __future__ import annotations

from collections.abc import Collection
from datetime import UTC

from sqlalchemy import select

from antoine_db.bank.access import Access
from antoine_db.bank.load.names import find_substance
from antoine_db.core.records.curation import Change
from antoine_db.store import models
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View

#: The tables whose rows belong to a substance, each with the column that says to which.
_SUBSTANCE_COLUMNS: dict[type[models.Base], str] = {
    models.Substance: "id",
    models.Name: "substance_id",
    models.Dataset: "substance_id",
    models.ParameterSet: "substance_id",
}


def history(access: Access, substance: str | None) -> list[Change]:
    """Oldest first: all the changes, or those that touched one substance."""
    with access.reading() as view:
        change_ids = None if substance is None else _changes_to(view, find_substance(view, substance))
        rows = view.rows(models.Change, "id", change_ids)
    return [_change_from(row) for row in rows]


def last_change(access: Access) -> Change | None:
    with access.reading() as view:
        rows = view.rows(models.Change, "id", [view.last_id(models.Change)])
    return _change_from(rows[0]) if rows else None


def _change_from(row: models.Change) -> Change:
    return Change(
        id=row.id,
        made_at=row.made_at.replace(tzinfo=UTC),
        author=row.author,
        action=row.action,
        summary=row.summary,
        why=row.reason,
    )


def _changes_to(view: View, substance_id: int) -> set[int]:
    """The changes that added or edited one of the substance's rows."""
    change_ids: set[int] = set()
    row_ids = {}
    for model, substance_column in _SUBSTANCE_COLUMNS.items():
        # `View.rows` would leave out the rows that were withdrawn, which belong to the history too.
        columns = model.__table__.c
        statement = select(columns.id, columns.change_id).where(columns[substance_column] == substance_id)
        rows = view.connection.execute(statement).all()
        row_ids[model] = [row.id for row in rows]
        change_ids.update(row.change_id for row in rows)
    row_ids[models.Point] = [point.id for point in view.rows(models.Point, "dataset_id", row_ids[models.Dataset])]

    for model, ids in row_ids.items():
        change_ids |= _changes_that_edited(view, model, ids)
    return change_ids


def _changes_that_edited(view: View, model: type[models.Base], row_ids: Collection[int]) -> set[int]:
    edits = models.Edit.__table__.c
    statement = select(edits.change_id).where(edits.table_name == model.__tablename__)
    return {edit.change_id for edit in rows_for(view.connection, statement, edits.row_id, row_ids)}
