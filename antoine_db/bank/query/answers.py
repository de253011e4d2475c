"""Curves and answers. Only one substance's rows are read, and nothing heavy is loaded."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from antoine_db.bank.load.as_of import Moment, change_at
from antoine_db.bank.load.names import UnknownSubstance, find_substance
from antoine_db.bank.load.rows import load_substances, sets_from
from antoine_db.bank.load.staleness import stale_fits
from antoine_db.core.checks.use import Measurements, boiling_doubts, gross_jumps
from antoine_db.core.curves.answers import Answer, answer
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.units import gauge_note, parse_quantity
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.records.sets import ParameterSet, parse_phase
from antoine_db.core.records.substance import Substance
from antoine_db.store import models
from antoine_db.store.view import View


def view_of(now: View, name: str, as_of: Moment | None) -> tuple[View, int]:
    """The bank as it stood, and the substance's id in it. A name that was given to it later finds it too."""
    if as_of is None:
        return now, find_substance(now, name)
    then = View(now.connection, change_at(now, as_of))
    try:
        return then, find_substance(then, name)
    except UnknownSubstance:
        substance_id = find_substance(now, name)
    if not then.rows(models.Substance, "id", [substance_id]):
        raise AntoineDBError(
            f"the bank had no substance {name!r} as of change {then.as_of}.", "`antoine-db history` lists the changes."
        )
    return then, substance_id


def load_curve(view: View, substance_id: int, phase: str | None) -> tuple[Substance, Curve]:
    phase = parse_phase(phase)
    substance = load_substances(view, [substance_id])[substance_id]
    rows = view.rows(models.ParameterSet, "substance_id", [substance_id])
    active = [row for row in rows if row.status == "active" and phase in (None, row.phase)]
    if not active:
        raise _nothing_answers(view, substance, phase, rows)
    return substance, Curve(substance.name, sets_from(view, active))


def query(view: View, substance_id: int, values: Iterable[Any], phase: str | None, extrapolate: bool) -> list[Answer]:
    substance, curve = load_curve(view, substance_id, phase)
    data, answers = _measurements(view, substance_id), []
    for value in values:
        si, unit, notes = _read(value)
        found = answer(curve, substance, si, unit, extrapolate, data)
        answers.append(replace(found, warnings=notes + found.warnings) if notes else found)
    stale = stale_sets(view, [each.set for each in answers])
    return [
        replace(each, warnings=(*each.warnings, stale_note(each.set_id))) if each.set_id in stale else each
        for each in answers
    ]


def doubts_of_curve(view: View, substance: Substance, curve: Curve) -> list[str]:
    """What can be said of a curve before it is known where it will be used."""
    answering = list({each.set.id: each.set for each in curve.segments}.values())
    return [
        *map(stale_note, sorted(stale_sets(view, answering))),
        *(doubt for each in answering for doubt in boiling_doubts(substance, each)),
        *gross_jumps(curve.segments),
    ]


def stale_sets(view: View, sets: Iterable[ParameterSet]) -> set[int]:
    fit_ids = {each.id: each.fit.fit_id for each in sets if each.id and each.fit and each.fit.fit_id}
    stale = stale_fits(view, fit_ids.values())
    return {set_id for set_id, fit_id in fit_ids.items() if fit_id in stale}


def stale_note(set_id: int | None) -> str:
    return f"set {set_id} is stale: its points have changed since it was fitted. Refit with `antoine-db fit --stale`."


def _measurements(view: View, substance_id: int) -> Measurements:
    datasets = view.rows(models.Dataset, "substance_id", [substance_id])
    phases = {row.id: row.phase for row in datasets if not row.excluded}
    points = view.rows(models.Point, "dataset_id", phases)
    return Measurements((phases[row.dataset_id], row.t_k, row.p_pa) for row in points if not row.excluded)


def _read(value: Any) -> tuple[float, str, tuple[str, ...]]:
    """A typed value or a Pint quantity in K or Pa, which of the two, and any note on how it was read."""
    if hasattr(type(value), "m_as"):
        name = "K" if value.is_compatible_with("K") else "Pa"
        return one_value(value, name), name, ()
    si, unit = parse_quantity(str(value))
    return si, "K" if unit.kind == "temperature" else "Pa", (gauge_note(value, si),) if unit.is_gauge else ()


def _nothing_answers(view: View, substance: Substance, phase: str | None, rows: list[Any]) -> AntoineDBError:
    message = f"{substance.name} has no active set{f' for the {phase}' if phase else ''}"
    message += "." if view.as_of is None else f" as of change {view.as_of}."
    datasets = view.rows(models.Dataset, "substance_id", [substance.id])
    if others := [row for row in rows if phase in (None, row.phase) and row.status != "superseded"]:
        last = others[-1]
        why = f": {last.reason}" if last.reason else ""
        return AntoineDBError(message, f"Set {last.id} is {last.status}{why}. `antoine-db show` lists its sets.")
    if any(phase in (None, row.phase) for row in datasets):
        return AntoineDBError(message, "It has measurements: fit them with `antoine-db fit`.")
    return AntoineDBError(message, "Import constants for it, or import measurements and fit them.")
