"""Adding sets by hand, and changing which sets answer."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from antoine_db.bank.access import Access
from antoine_db.bank.curation.lineage import lineage_roots, other_segments
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.load.names import UnknownSubstance, find_substance, is_named_as_solid
from antoine_db.bank.load.rows import equation_from, fit_ids_of, rows_by_id, sets_from
from antoine_db.bank.load.staleness import same_selection
from antoine_db.bank.store_sets import change_status, checked_priority, store_sets
from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.arguments import flat, optional_kelvin
from antoine_db.core.records.curation import Outcome
from antoine_db.core.records.sets import ParameterSet, parse_phase
from antoine_db.core.wording import numbered
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

# Two sets that agree in all of these are the same entry.
_IDENTIFYING_FIELDS = ("equation", "Tmin_K", "Tmax_K", "phase", "source")


def add_set(
    access: Access,
    substance: str,
    equation: Equation,
    *,
    Tmin_K: float | None,
    Tmax_K: float | None,
    phase: str,
    source: str | None,
    priority: int,
    draft: bool,
    why: str | None,
) -> Outcome:
    with access.writing("set add", why) as writer:
        try:
            substance_id = find_substance(writer.view, substance)
        except UnknownSubstance as error:
            raise UnknownSubstance(error.message, f"{error.hint} A new one needs `antoine-db substance add`.") from None
        if not isinstance(equation, Equation):
            raise InvalidArgument(
                f"{equation!r:.60} is not an equation.", "Give one such as Antoine(A, B, C, convention)."
            )
        Tmin_K, Tmax_K = equation.completed_range(optional_kelvin(Tmin_K), optional_kelvin(Tmax_K))
        new = ParameterSet(
            substance=writer.view.row(models.Substance, substance_id).name,
            equation=equation,
            Tmin_K=Tmin_K,
            Tmax_K=Tmax_K,
            phase="solid" if is_named_as_solid(writer.view, substance) else parse_phase(phase) or "liquid",
            source=source,
            priority=priority,
            status="draft" if draft else "active",
        )
        _require_new(writer.view, substance_id, new)
        [stored] = store_sets(writer, [(substance_id, new)])
        writer.summarise(f"added set {stored.id} for {new.substance}")
        return outcome_of(writer, [substance_id])


def activate_sets(access: Access, set_ids: Collection[int], why: str) -> Outcome:
    with writing_with_reason(access, "set activate", why) as writer:
        rows = named_rows(writer.view, set_ids)
        for row in rows:
            _activate(writer, row)
        writer.summarise(f"activated {numbered('set', (row.id for row in rows))}")
        return outcome_of(writer, {row.substance_id for row in rows})


def reject_sets(access: Access, set_ids: Collection[int], why: str) -> Outcome:
    """A set that is rejected already keeps its first reason."""
    with writing_with_reason(access, "set reject", why) as writer:
        rows = named_rows(writer.view, set_ids)
        change_status(writer, [row.id for row in rows if row.status != "rejected"], "rejected", why)
        writer.summarise(f"rejected {numbered('set', (row.id for row in rows))}")
        return outcome_of(writer, {row.substance_id for row in rows})


def change_priority(access: Access, set_id: int, priority: int, why: str) -> Outcome:
    with writing_with_reason(access, "set priority", why) as writer:
        [row] = rows_by_id(writer.view, models.ParameterSet, [set_id], "set")
        # The segments of one fit join smoothly only while they rank alike.
        same_fit = writer.view.rows(models.ParameterSet, "fit_id", fit_ids_of([row]))
        ids = sorted({row.id, *(segment.id for segment in same_fit if segment.status == row.status)})
        writer.set_column(models.ParameterSet.priority, ids, checked_priority(priority))
        writer.summarise(f"priority of {numbered('set', ids)} from {row.priority} to {priority}")
        return outcome_of(writer, [row.substance_id])


def _require_new(view: View, substance_id: int, new: ParameterSet) -> None:
    for stored in sets_from(view, view.rows(models.ParameterSet, "substance_id", [substance_id])):
        if all(getattr(stored, field) == getattr(new, field) for field in _IDENTIFYING_FIELDS):
            raise AntoineDBError(
                f"{new.substance} has these constants already, as set {stored.id} ({stored.status}).",
                "Change it with `antoine-db set activate`, `priority` or `correct`.",
                code="conflict",
            )


def named_rows(view: View, set_ids: Collection[int]) -> list[models.ParameterSet]:
    ids = flat(*set_ids)
    if not ids:
        raise InvalidArgument("no set was named.", "Give one or more ids.")
    return rows_by_id(view, models.ParameterSet, ids, "set")


def _activate(writer: Writer, row: models.ParameterSet) -> None:
    """Activate the set with those segments of its fit that share its status, and supersede what they replace."""
    all_rows = writer.view.rows(models.ParameterSet, "substance_id", [row.substance_id])
    segments = [row, *(segment for segment in other_segments(row, all_rows) if segment.status == row.status)]
    for segment in segments:
        if reason := impossibility(equation_from(segment), segment.tmin_k, segment.tmax_k):
            message = f"set {segment.id} cannot be right: {reason}."
            raise AntoineDBError(message, "Use `antoine-db set correct`.", code="impossible_constants")
    segment_ids = {segment.id for segment in segments}

    roots = lineage_roots(all_rows)
    own_roots = {roots[segment_id] for segment_id in segment_ids}
    rival_fit_ids = _other_fits_of_same_selection(writer.view, row.fit_id, all_rows)
    others = [other for other in all_rows if other.status == "active" and other.id not in segment_ids]
    replaced_ids = [other.id for other in others if roots[other.id] in own_roots or other.fit_id in rival_fit_ids]

    change_status(writer, replaced_ids, "superseded", f"set {row.id} was activated")
    change_status(writer, segment_ids, "active")


def _other_fits_of_same_selection(view: View, fit_id: int | None, rows: Sequence[models.ParameterSet]) -> set[int]:
    if fit_id is None:
        return set()
    fits = {fit.id: fit for fit in view.rows(models.Fit, "id", fit_ids_of(rows))}
    own_fit = fits.pop(fit_id)
    return {fit.id for fit in fits.values() if same_selection(fit, own_fit)}
