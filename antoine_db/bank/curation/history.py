"""Who changed what, when and why."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import select

from antoine_db.store import models
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View


@dataclass(frozen=True, kw_only=True)
class Change:
    #: What `as_of` takes.
    id: int
    made_at: datetime
    author: str
    #: The command.
    action: str
    summary: str
    why: str | None


def changes(view: View, substance_id: int | None) -> list[Change]:
    """Oldest first: all, or those that touched one substance."""
    ids = None if substance_id is None else _changes_of(view, substance_id)
    return [
        Change(
            id=row.id,
            made_at=row.made_at.replace(tzinfo=UTC),
            author=row.author,
            action=row.action,
            summary=row.summary,
            why=row.reason,
        )
        for row in view.rows(models.Change, "id", ids)
    ]


def _changes_of(view: View, substance_id: int) -> set[int]:
    found: set[int] = set()
    owned = {}
    for model in (models.Substance, models.Name, models.Dataset, models.ParameterSet):
        table = model.__table__.c
        owner = table.id if model is models.Substance else table.substance_id
        rows = view.connection.execute(select(table.id, table.change_id).where(owner == substance_id)).all()
        owned[model.__tablename__] = [row.id for row in rows]
        found.update(row.change_id for row in rows)
    points = view.rows(models.Point, "dataset_id", owned[models.Dataset.__tablename__])
    owned[models.Point.__tablename__] = [row.id for row in points]
    edit = models.Edit.__table__.c
    for name, ids in owned.items():
        edits = select(edit.change_id).where(edit.table_name == name)
        found.update(row.change_id for row in rows_for(view.connection, edits, edit.row_id, ids))
    return found
