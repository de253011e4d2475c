"""Stored sets in another convention."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby
from typing import Any

from antoine_db.bank.load.names import find_substance
from antoine_db.bank.load.rows import rows_by_id, sets_from
from antoine_db.bank.store_sets import store_sets
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

_CURRENT = ("active", "draft")


def chosen_rows(view: View, substance: str | None, set_id: int | None) -> list[Any]:
    """One set of any status, or else the active and draft sets of a substance or of the bank."""
    if set_id is not None:
        return rows_by_id(view, models.ParameterSet, [set_id], "set")
    ids = None if substance is None else [find_substance(view, substance)]
    rows = [row for row in view.rows(models.ParameterSet, "substance_id", ids) if row.status in _CURRENT]
    if not rows:
        raise AntoineDBError(
            f"{substance or 'the bank'} has no active or draft set.", "Import or fit some, or name one with --set."
        )
    return rows


def converted(view: View, rows: list[Any], to: str) -> list[ParameterSet]:
    return [each.to(to) for each in sets_from(view, rows)]


def store_converted(writer: Writer, rows: list[Any], to: str) -> list[ParameterSet]:
    """Supersede each set with its conversion, which keeps its rank, so that no answer changes."""
    pairs = list(zip(rows, converted(writer.view, rows, to), strict=True))
    changed = [(row, new) for row, new in pairs if new.equation.convention != row.convention]
    for row, _ in changed:
        if row.status not in _CURRENT:
            raise AntoineDBError(
                f"set {row.id} is {row.status}, so no conversion of it is stored.", "Leave out --store."
            )
    children: list[ParameterSet] = []
    for vle_fit_id, run in groupby(changed, lambda pair: pair[0].vle_fit_id):
        sets = ((row.substance_id, replace(new, parent_id=row.id)) for row, new in run)
        children += store_sets(writer, sets, vle_fit_id=vle_fit_id)
    by_parent = {child.parent_id: child for child in children}
    edits = {
        row.id: {"status": "superseded", "reason": f"converted to set {by_parent[row.id].id}"} for row, _ in changed
    }
    writer.edit(models.ParameterSet, edits)
    writer.summarise(f"converted {counted(len(children), 'set')} to {to}")
    return [by_parent.get(row.id, new) for row, new in pairs]
