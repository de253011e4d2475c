"""Curves and answers. Only one substance's rows are read, and nothing heavy is loaded."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.load.as_of import Moment, change_at
from antoine_db.bank.load.curves import load_curve, load_known
from antoine_db.bank.load.names import UnknownSubstance, find_substance
from antoine_db.bank.load.staleness import stale_sets
from antoine_db.core.checks.rivals import check_joins
from antoine_db.core.checks.use import check_boiling_point, stale_finding
from antoine_db.core.curves.answers import Answer, answer
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.units import gauge_finding, parse_quantity
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import one_value
from antoine_db.store import models
from antoine_db.store.view import View


def query(
    access: Access, name: str, values: Iterable[Any], phase: str | None, extrapolate: bool, as_of: Moment | None
) -> list[Answer]:
    with access.reading() as now:
        view, substance_id = _view_as_of(now, name, as_of)
        substance, curve = load_curve(view, substance_id, phase)
        known = load_known(view, substance, curve)
    answers = []
    for value in values:
        si, unit, on_reading = _read_value(value)
        found = answer(curve, substance, si, unit, extrapolate, known.measurements, known.stale)
        answers.append(replace(found, findings=(on_reading, *found.findings)) if on_reading else found)
    return answers


def checked_curve(access: Access, name: str, phase: str | None, as_of: Moment | None) -> tuple[Curve, list[Finding]]:
    """A substance's curve, and what can be said of it before it is known where it will be used."""
    with access.reading() as now:
        view, substance_id = _view_as_of(now, name, as_of)
        substance, curve = load_curve(view, substance_id, phase)
        answering = list({segment.set.id: segment.set for segment in curve.segments}.values())
        stale = stale_sets(view, answering)
    findings = [stale_finding(candidate) for candidate in answering if candidate.id in stale]
    findings += [finding for candidate in answering if (finding := check_boiling_point(substance, candidate))]
    findings += check_joins(curve.segments)
    return curve, findings


def _view_as_of(now: View, name: str, as_of: Moment | None) -> tuple[View, int]:
    """The bank as it stood, and the substance's id in it. A name that was given to it later finds it too."""
    if as_of is None:
        return now, find_substance(now, name)
    then = now.after(change_at(now, as_of))
    try:
        return then, find_substance(then, name)
    except UnknownSubstance:
        substance_id = find_substance(now, name)
    if not then.rows(models.Substance, "id", [substance_id]):
        raise AntoineDBError(
            f"the bank had no substance {name!r} as of change {then.as_of}.",
            "`antoine-db history` lists the changes.",
            code="unknown_substance",
        )
    return then, substance_id


def _read_value(value: Any) -> tuple[float, str, Finding | None]:
    """A typed value or a Pint quantity in K or Pa, which of the two, and any note on how it was read."""
    is_pint_quantity = hasattr(type(value), "m_as")
    if is_pint_quantity:
        si_unit = "K" if value.is_compatible_with("K") else "Pa"
        return one_value(value, si_unit), si_unit, None
    si, unit = parse_quantity(str(value))
    si_unit = "K" if unit.kind == "temperature" else "Pa"
    return si, si_unit, gauge_finding(value, si) if unit.is_gauge else None
