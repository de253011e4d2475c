"""Taking back an import. Its rows are withdrawn, not deleted, so earlier answers can still be reproduced."""

from __future__ import annotations

import json
from typing import Any

from antoine_db.bank.curation.substances import withdraw
from antoine_db.bank.load.staleness import points_of_fits
from antoine_db.bank.store_sets import change_status
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.wording import counted, numbered
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

UNDO = "import undo"
_WITHDRAWN = {"withdrawn": True}


def undo_import(writer: Writer, change_id: int | None) -> tuple[set[int], tuple[str, ...]]:
    """Gives the substances that it touched and that remain, and what still rests on the import."""
    view = writer.view
    change = _import(view, change_id)
    writer.edit(models.Change, {change.id: {"undone": True}})
    (datasets, spared_datasets), (sets, spared_sets) = (
        _brought_only_by(view, model, change.id) for model in (models.Dataset, models.ParameterSet)
    )
    touched = {row.substance_id for row in (*datasets, *sets)}
    gone = {row.id for row in sets}
    corrections = []
    for row in view.rows(models.ParameterSet, "substance_id", touched):
        if row.parent_id in gone:
            # A conversion keeps its parent's recency, and is the same set. A correction is someone's work.
            gone.update([row.id] * (row.recency != row.id))
            corrections += [row.id] * (row.recency == row.id and row.status in ("active", "draft"))
    writer.edit(models.Dataset, {row.id: _WITHDRAWN for row in datasets})
    writer.edit(models.ParameterSet, dict.fromkeys(gone, _WITHDRAWN))
    rejected = _reject_baseless_fits(writer, touched, change.id)
    removed = _withdraw_unused(writer, touched, change.id)
    counts = {"substance": len(removed), "dataset": len(datasets), "set": len(gone)}
    taken = ", ".join(counted(count, noun) for noun, count in counts.items() if count)
    also = f"; rejected {numbered('set', rejected)}, fitted to nothing else" if rejected else ""
    spared = spared_datasets + spared_sets
    also += f"; kept {spared:,} that another import brought too" if spared else ""
    writer.summarise(f"took back change {change.id}: {taken or 'nothing'}{also}")
    notes = [f"what was corrected from its sets was kept: {numbered('set', corrections)}."] if corrections else []
    return touched - removed, tuple(notes)


def _import(view: View, change_id: int | None) -> Any:
    imports = [row for row in view.rows(models.Change) if row.action.startswith("import ") and row.action != UNDO]
    chosen = [row for row in imports if row.id == change_id or (change_id is None and not row.undone)]
    if chosen and not chosen[-1].undone:
        return chosen[-1]
    if change_id is None:
        problem = "the bank has no import to take back."
    else:
        problem = f"change {change_id!r} {'was taken back already' if chosen else 'is not an import'}."
    raise AntoineDBError(problem, "`antoine-db history` lists the changes.")


def _brought_only_by(view: View, model: type[models.Base], change_id: int) -> tuple[list[Any], int]:
    """The change's rows that no import still standing has brought too, and how many others there are."""
    repeats = [row for row in view.rows(models.Repeat) if row.table_name == model.__tablename__]
    again = view.rows(model, "id", [row.row_id for row in repeats if row.change_id == change_id])
    rows = {row.id: row for row in (*view.rows(model, "change_id", [change_id]), *again)}
    standing = {row.id for row in view.rows(models.Change) if not row.undone}
    wanted = {row.row_id for row in repeats if row.change_id in standing}
    unwanted = [row for row in rows.values() if row.change_id not in standing and row.id not in wanted]
    return unwanted, len(rows) - len(unwanted)


def _reject_baseless_fits(writer: Writer, touched: set[int], change_id: int) -> list[int]:
    view = writer.view
    sets = view.rows(models.ParameterSet, "substance_id", touched)
    fitted = [row for row in sets if row.fit_id and row.status in ("active", "draft")]
    points = points_of_fits(view, {row.fit_id for row in fitted}, used_only=True)
    datasets = view.rows(models.Dataset, "substance_id", {row.substance_id for row in fitted})
    left = {point.id for point in view.rows(models.Point, "dataset_id", [row.id for row in datasets])}
    baseless = [row.id for row in fitted if points[row.fit_id].isdisjoint(left)]
    change_status(writer, baseless, "rejected", f"its points were taken back with change {change_id}")
    return baseless


def _withdraw_unused(writer: Writer, touched: set[int], change_id: int) -> set[int]:
    """What the import said of who the substances are goes too, where nothing else has come to rely on it."""
    view = writer.view
    datasets = view.rows(models.Dataset, "substance_id", touched)
    sets = view.rows(models.ParameterSet, "substance_id", touched)
    kept = [*datasets, *(row for row in sets if row.fit_id is None)]
    used = {row.substance_id for row in kept}
    substances = view.rows(models.Substance, "id", touched - used)
    by_hand = {
        row.id
        for row in view.rows(models.Change, "id", {row.change_id for row in substances})
        if not row.action.startswith("import ")
    }
    removed = {row.id for row in substances if row.change_id not in by_hand}
    used_since = {row.substance_id for row in kept if row.change_id > change_id}
    own_names = {row.id: row.name for row in view.rows(models.Substance, "id", touched)}
    names = [
        row.id
        for row in view.rows(models.Name, "substance_id", touched)
        if row.substance_id in removed
        or (
            row.change_id == change_id
            and row.substance_id not in used_since
            and row.name != own_names[row.substance_id]
        )
    ]
    writer.edit(models.Name, dict.fromkeys(names, _WITHDRAWN))
    writer.edit(models.ParameterSet, {row.id: _WITHDRAWN for row in sets if row.substance_id in removed})
    _restore_identifiers(writer, touched - used_since - removed, change_id)
    withdraw(writer, removed)
    return removed


def _restore_identifiers(writer: Writer, substance_ids: set[int], change_id: int) -> None:
    now = {row.id: row for row in writer.view.rows(models.Substance, "id", substance_ids)}
    before: dict[int, dict[str, Any]] = {}
    for edit in writer.view.rows(models.Edit, "change_id", [change_id]):
        row = now.get(edit.row_id) if edit.table_name == models.Substance.__tablename__ else None
        if row and getattr(row, edit.column_name) == json.loads(edit.new_value):
            before.setdefault(row.id, {})[edit.column_name] = json.loads(edit.old_value)
    writer.edit(models.Substance, before)
