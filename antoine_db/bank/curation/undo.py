"""Taking back an import. Its rows are withdrawn, not deleted, so earlier answers can still be reproduced."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.curation.lineage import descendants, versions_by_first_id
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.curation.substances import withdraw_substances
from antoine_db.bank.load.library import LIBRARY_AUDIT, curated_set_ids, has_full_library
from antoine_db.bank.load.rows import fit_ids_of
from antoine_db.bank.load.staleness import points_of_fits
from antoine_db.bank.store_sets import change_status
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.records.curation import Outcome
from antoine_db.core.wording import counted, numbered
from antoine_db.store import models
from antoine_db.store.view import Model, View
from antoine_db.store.writer import Writer

_ACTION = "import undo"
_HISTORY_HINT = "`antoine-db history` lists the changes."
_IN_USE = ("active", "draft")


def undo_import(access: Access, change_id: int | None, *, dry_run: bool, why: str) -> Outcome:
    """Take back the import with this number, or the latest."""
    with writing_with_reason(access, _ACTION, why, dry_run=dry_run) as writer:
        outcome = _undo(writer, _find_import(writer.view, change_id))
    if dry_run:
        return replace(outcome, change=None, summary=f"nothing was stored; a trial {outcome.summary}")
    return outcome


def _undo(writer: Writer, import_id: int) -> Outcome:
    view = writer.view
    writer.set_column(models.Change.undone, [import_id], True)
    brought_datasets = _brought_by(view, models.Dataset, import_id)
    brought_sets = _brought_by(view, models.ParameterSet, import_id)
    datasets = _datasets_to_withdraw(view, brought_datasets)
    sets = _sets_to_withdraw(view, brought_sets)
    dataset_ids = {row.id for row in datasets}
    set_ids = {row.id for row in sets}
    substance_ids = {row.substance_id for row in datasets} | {row.substance_id for row in sets}
    findings = _check_corrections_kept(view, substance_ids, set_ids)

    writer.set_column(models.Dataset.withdrawn, dataset_ids, True)
    writer.set_column(models.ParameterSet.withdrawn, set_ids, True)
    rejected_ids = _reject_fits_without_points(writer, substance_ids, import_id)
    emptied_ids = _withdraw_empty_substances(writer, substance_ids)
    remaining_ids = substance_ids - emptied_ids
    _take_back_identities(writer, remaining_ids, import_id)
    if any(row.origin == "reference" for row in sets) and not has_full_library(view):
        _take_back_library_audit(writer)

    counts = {"substance": len(emptied_ids), "dataset": len(dataset_ids), "set": len(set_ids)}
    kept = len({row.id for row in brought_datasets} - dataset_ids) + len({row.id for row in brought_sets} - set_ids)
    writer.summarise(_summary(import_id, counts, rejected_ids, kept))
    return outcome_of(writer, remaining_ids, findings)


def _is_import(change: models.Change) -> bool:
    return change.action.startswith("import ") and change.action != _ACTION


def _find_import(view: View, change_id: int | None) -> int:
    imports = [change for change in view.rows(models.Change) if _is_import(change)]
    if change_id is None:
        not_undone = [change.id for change in imports if not change.undone]
        if not not_undone:
            raise AntoineDBError("the bank has no import to take back.", _HISTORY_HINT, code="not_found")
        return not_undone[-1]
    named = next((change for change in imports if change.id == change_id), None)
    if named is None:
        raise AntoineDBError(f"change {change_id!r} is not an import.", _HISTORY_HINT, code="not_found")
    if named.undone:
        raise AntoineDBError(f"change {change_id!r} was taken back already.", _HISTORY_HINT, code="conflict")
    return named.id


def _repeats(view: View, model: type[models.Base]) -> list[models.Repeat]:
    return view.rows(models.Repeat, "table_name", [model.__tablename__])


def _brought_by(view: View, model: type[Model], import_id: int) -> list[Model]:
    """The rows that the import added, and those that it brought again."""
    repeated_ids = [repeat.row_id for repeat in _repeats(view, model) if repeat.change_id == import_id]
    return [*view.rows(model, "change_id", [import_id]), *view.rows(model, "id", repeated_ids)]


def _undone_changes(view: View) -> set[int]:
    return {change.id for change in view.rows(models.Change) if change.undone}


def _still_repeated(view: View, model: type[models.Base], undone: Collection[int]) -> set[int]:
    """The ids of the rows that were brought again by an import that has not been taken back."""
    return {repeat.row_id for repeat in _repeats(view, model) if repeat.change_id not in undone}


def _datasets_to_withdraw(view: View, brought: Sequence[models.Dataset]) -> list[models.Dataset]:
    """Those for which every import that brought them has been taken back."""
    undone = _undone_changes(view)
    still_repeated = _still_repeated(view, models.Dataset, undone)
    return [row for row in brought if row.change_id in undone and row.id not in still_repeated]


def _sets_to_withdraw(view: View, brought: Sequence[models.ParameterSet]) -> list[models.ParameterSet]:
    """As for datasets, but all the versions of a set go or stay together, since they have the same curve."""
    undone = _undone_changes(view)
    still_repeated = _still_repeated(view, models.ParameterSet, undone)
    all_rows = view.rows(models.ParameterSet, "substance_id", {row.substance_id for row in brought})
    versions_of = versions_by_first_id(all_rows)
    to_withdraw = []
    for first_id in {row.recency for row in brought}:
        versions = versions_of[first_id]
        if versions[0].change_id in undone and still_repeated.isdisjoint(version.id for version in versions):
            to_withdraw += versions
    return to_withdraw


def _check_corrections_kept(
    view: View, substance_ids: Collection[int], withdrawn_ids: Collection[int]
) -> list[Finding]:
    """A correction of a set's numbers is someone's own work, so it stays. The user must know that it does."""
    rows = view.rows(models.ParameterSet, "substance_id", substance_ids)
    kept_ids = [row.id for row in descendants(rows, withdrawn_ids) if row.status in _IN_USE]
    if not kept_ids:
        return []
    message = f"what was corrected from its sets was kept: {numbered('set', kept_ids)}."
    return [Finding("corrections_kept", "note", message)]


def _reject_fits_without_points(writer: Writer, substance_ids: Collection[int], import_id: int) -> list[int]:
    """Reject the fitted sets all of whose points have been withdrawn, and give their ids."""
    view = writer.view
    sets = view.rows(models.ParameterSet, "substance_id", substance_ids)
    fitted = [row for row in sets if row.fit_id is not None and row.status in _IN_USE]
    datasets = view.rows(models.Dataset, "substance_id", {row.substance_id for row in fitted})
    points_left = {point.id for point in view.rows(models.Point, "dataset_id", [row.id for row in datasets])}
    points_by_fit = points_of_fits(view, fit_ids_of(fitted), used_only=True)
    fits_with_points = {fit_id for fit_id, points in points_by_fit.items() if not points.isdisjoint(points_left)}
    rejected_ids = [row.id for row in fitted if row.fit_id not in fits_with_points]
    change_status(writer, rejected_ids, "rejected", f"its points were taken back with change {import_id}")
    return rejected_ids


def _data_of(view: View, substance_ids: Collection[int]) -> list[models.Dataset | models.ParameterSet]:
    """The datasets and sets of these substances, without the fits, which add nothing to their datasets."""
    datasets = view.rows(models.Dataset, "substance_id", substance_ids)
    sets = view.rows(models.ParameterSet, "substance_id", substance_ids)
    return [*datasets, *(row for row in sets if row.fit_id is None)]


def _withdraw_empty_substances(writer: Writer, substance_ids: set[int]) -> set[int]:
    """Withdraw those that have no data left, unless they were added by hand, and give their ids."""
    view = writer.view
    with_data = {row.substance_id for row in _data_of(view, substance_ids)}
    import_ids = {change.id for change in view.rows(models.Change) if _is_import(change)}
    empty = view.rows(models.Substance, "id", substance_ids - with_data)
    withdrawn_ids = {row.id for row in empty if row.change_id in import_ids}

    names = view.rows(models.Name, "substance_id", withdrawn_ids)
    fitted_sets = view.rows(models.ParameterSet, "substance_id", withdrawn_ids)
    writer.set_column(models.Name.withdrawn, [row.id for row in names], True)
    writer.set_column(models.ParameterSet.withdrawn, [row.id for row in fitted_sets], True)
    withdraw_substances(writer, withdrawn_ids)
    return withdrawn_ids


def _take_back_identities(writer: Writer, substance_ids: set[int], import_id: int) -> None:
    """Take back the synonyms and identifiers that the import gave these substances, unless later data rely on them."""
    view = writer.view
    with_later_data = {row.substance_id for row in _data_of(view, substance_ids) if row.change_id > import_id}
    substances = {row.id: row for row in view.rows(models.Substance, "id", substance_ids - with_later_data)}

    names = [row for row in view.rows(models.Name, "substance_id", substances) if row.change_id == import_id]
    synonym_ids = [row.id for row in names if row.name != substances[row.substance_id].name]
    writer.set_column(models.Name.withdrawn, synonym_ids, True)

    old_values: dict[int, dict[str, Any]] = defaultdict(dict)
    for edit in view.edits(models.Substance, import_id):
        if edit.row_id not in substances:
            continue
        unchanged_since = getattr(substances[edit.row_id], edit.column_name) == json.loads(edit.new_value)
        if unchanged_since:
            old_values[edit.row_id][edit.column_name] = json.loads(edit.old_value)
    writer.edit(models.Substance, old_values)


def _take_back_library_audit(writer: Writer) -> None:
    """Its verdicts rested on the full library. The sets that stay get their old status and priority back."""
    view = writer.view
    restorable_ids = {row.id for row in view.rows(models.ParameterSet)} - curated_set_ids(view)
    old_values: dict[int, dict[str, Any]] = defaultdict(dict)
    for audit in view.rows(models.Change, "action", [LIBRARY_AUDIT]):
        for edit in view.edits(models.ParameterSet, audit.id):
            if edit.row_id in restorable_ids:
                old_values[edit.row_id].setdefault(edit.column_name, json.loads(edit.old_value))
    writer.edit(models.ParameterSet, old_values)


def _summary(import_id: int, counts: dict[str, int], rejected_ids: Sequence[int], kept: int) -> str:
    withdrawn = ", ".join(counted(count, noun) for noun, count in counts.items() if count)
    parts = [f"took back change {import_id}: {withdrawn or 'nothing'}"]
    if rejected_ids:
        parts.append(f"rejected {numbered('set', rejected_ids)}, fitted to nothing else")
    if kept:
        parts.append(f"kept {kept:,} that another import brought too")
    return "; ".join(parts)
