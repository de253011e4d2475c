"""Curves and answers. Only one substance's rows are read."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import select

from antoine_db.bank.access import Access
from antoine_db.bank.load.as_of import Moment, change_at
from antoine_db.bank.load.curves import load_curve, load_known
from antoine_db.bank.load.library import suggests_full_library
from antoine_db.bank.load.names import UnknownSubstance, find_substance, how_read, is_named_as_solid, phase_meant
from antoine_db.bank.query.solids import answer_from_unlabelled_solid, covers
from antoine_db.core.checks.joins import check_gross_rises
from antoine_db.core.checks.use import Known, check_segments
from antoine_db.core.curves.answers import Answer, Answers, Unanswered, answer
from antoine_db.core.curves.cautions import CAUTION_CODES, Caution, cautions_of
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.units import gauge_finding, parse_quantity
from antoine_db.core.errors import AntoineDBError, OutOfRangeError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.records.sets import Phase
from antoine_db.store import models
from antoine_db.store.view import View

_MOST_CURVES_KEPT = 256


@dataclass(frozen=True)
class _Subject:
    """What a name stands for, loaded and judged."""

    curve: Curve
    known: Known
    read_as: str | None
    #: For a name such as dry ice: the curve of both phases, where the solid's own does not cover a value.
    of_both_phases: tuple[Curve, Known] | None
    is_past: bool


@suggests_full_library
def query(
    access: Access, name: str, values: Iterable[Any], phase: str | None, extrapolate: bool, as_of: Moment | None
) -> Answers:
    subject = _load_subject(access, name, phase, as_of)
    return Answers(_answer(subject, value, extrapolate) for value in values)


@suggests_full_library
def query_table(
    access: Access, name: str, values: Iterable[Any], phase: str | None, extrapolate: bool, as_of: Moment | None
) -> list[Answer | Unanswered]:
    subject = _load_subject(access, name, phase, as_of)
    rows: list[Answer | Unanswered] = []
    first_refusal = None
    for value in values:
        try:
            rows.append(_answer(subject, value, extrapolate))
        except OutOfRangeError as refusal:
            si, unit, _ = _read_value(value)
            T, P = (si, None) if unit == "K" else (None, si)
            rows.append(Unanswered(subject.curve.substance, T, P, refusal.code, refusal.message, refusal.hint))
            first_refusal = first_refusal or refusal
    if first_refusal is not None and not any(isinstance(row, Answer) for row in rows):
        raise first_refusal
    return rows


@suggests_full_library
def checked_curve(
    access: Access, name: str, phase: str | None, as_of: Moment | None
) -> tuple[Curve, list[Finding], tuple[Caution, ...]]:
    """A substance's curve, and what holds against it anywhere, since it is not known where it will be used.

    The curve itself warns when it is used past a fixed point, or where a set with no range answers.
    """
    phase = phase_meant(access, [name], phase)
    with access.reading() as now:
        view, substance_id = _view_as_of(now, name, as_of)
        substance, curve = load_curve(view, substance_id, phase)
        known = load_known(view, substance, curve)
    findings = [*check_segments(known, curve.segments), *check_gross_rises(curve.segments)]
    at_once = [finding for finding in findings if finding.code not in (*CAUTION_CODES, "no_range")]
    return curve, list(dict.fromkeys(at_once)), cautions_of(findings)


def _load_subject(access: Access, name: str, phase: str | None, as_of: Moment | None) -> _Subject:
    wanted_phase = phase_meant(access, [name], phase)
    with access.reading() as now:
        curve, known = _load_once(access, now, name, wanted_phase, as_of)
        read_as = how_read(now if as_of is None else now.after(change_at(now, as_of)), name)
        is_solid_by_name = is_named_as_solid(now, name)
        of_both_phases = _load_once(access, now, name, None, as_of) if is_solid_by_name else None
    return _Subject(curve, known, read_as, of_both_phases, is_past=as_of is not None)


def _load_once(access: Access, now: View, name: str, phase: Phase | None, as_of: Moment | None) -> tuple[Curve, Known]:
    """Judging a substance takes far longer than an answer, so the result is kept until the bank next changes."""
    view, substance_id = _view_as_of(now, name, as_of)
    changes = models.Change.__table__.c
    last_change = now.connection.execute(select(changes.id, changes.made_at).order_by(changes.id.desc()).limit(1))
    key = (tuple(last_change.first() or ()), substance_id, phase, view.as_of)
    loaded = access.loaded_curves.get(key)
    if loaded is None:
        substance, curve = load_curve(view, substance_id, phase)
        loaded = curve, load_known(view, substance, curve)
        if len(access.loaded_curves) >= _MOST_CURVES_KEPT:
            access.loaded_curves.clear()
        access.loaded_curves[key] = loaded
    return loaded


def _answer(subject: _Subject, value: Any, extrapolate: bool) -> Answer:
    si, unit, on_reading = _read_value(value)
    found = None
    if subject.of_both_phases and not covers(subject.curve, si, unit):
        found = answer_from_unlabelled_solid(*subject.of_both_phases, si, unit)
    found = found or answer(subject.curve, subject.known, si, unit, extrapolate)
    if subject.read_as:
        found = replace(found, read_as=subject.read_as)
    if not subject.is_past:
        # The past is given as it was, so that an old result can be traced.
        _require_possible(found)
    return replace(found, findings=(on_reading, *found.findings)) if on_reading else found


def _require_possible(found: Answer) -> None:
    for finding in found.findings:
        if finding.code == "impossible_pressure":
            raise OutOfRangeError(
                f"{found.substance}: {finding.message}",
                "Check the value and its unit. If they are right the set is wrong: `antoine-db audit` says why.",
                code="impossible_constants",
            )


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
