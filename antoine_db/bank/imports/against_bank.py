"""Comparing what an import read with the curves that the bank has, to catch a wrong unit or substance."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from antoine_db.bank.imports.misreadings import (
    Misreading,
    convention_misreadings,
    pressure_misreadings,
    temperature_misreadings,
)
from antoine_db.bank.load.rows import sets_from
from antoine_db.core import limits
from antoine_db.core.checks.physical import scatter_growth
from antoine_db.core.curves.segments import Segment, reach, segments_of
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.core.wording import counted, more_or_less, numbered
from antoine_db.store import models
from antoine_db.store.view import View

_MOST_POINTS_COMPARED = 25
_POINTS_ON_A_SET = 15
_MOST_NAMED = 5
# A slip explains a difference if undoing it leaves no more than this share of it.
_SHARE_LEFT = 0.2
# Of slips that explain a difference about equally well, as bar and kgf/cm2 do, the likelier is named.
_EQUALLY_GOOD_LN_P = 0.005


@dataclass(frozen=True)
class Imported:
    """New pressures of one substance: a dataset's points."""

    #: To start a message, such as "run7.csv: dataset 3 of toluene".
    title: str
    substance_id: int
    phase: Phase
    T_K: Array
    P_Pa: Array
    #: The names of the units that they were read in.
    t_unit: str
    p_unit: str


class _Difference(NamedTuple):
    """Between points and a curve, at the median point."""

    #: ln(P/P_curve).
    ln_ratio: float
    #: The size of that, divided by how much more measurements scatter at low pressures.
    size: float


class _FarSet(NamedTuple):
    new: ParameterSet
    curve: Sequence[Segment]
    #: Where both hold.
    T: Array
    difference: _Difference


def compare_with_bank(view: View, imported: Sequence[Imported], noun: str) -> list[Finding]:
    """A finding for each of the few that differ most, and a count of the other `noun`s that differ grossly."""
    known = active_sets(view, {new.substance_id for new in imported})
    curves = {key: segments_of(sets) for key, sets in known.items()}
    findings = []
    with np.errstate(all="ignore"):
        for new in imported:
            key = new.substance_id, new.phase
            if key in known and (finding := _compare(new, curves[key], known[key])):
                findings.append(finding)
    findings.sort(key=_factor, reverse=True)
    if others := findings[_MOST_NAMED:]:
        findings[_MOST_NAMED:] = [_count_of_others(len(others), noun)]
    return findings


def compare_sets_with_bank(
    known: dict[tuple[int, Phase], list[ParameterSet]], new_sets: Iterable[tuple[int, ParameterSet]]
) -> list[Finding]:
    """As `compare_with_bank`, for sets with their substances' ids. `known` is from before they were stored."""
    with np.errstate(all="ignore"):
        compared = [_compare_set(new, known.get((substance_id, new.phase), [])) for substance_id, new in new_sets]
        far = sorted(filter(None, compared), key=lambda found: found.difference.size, reverse=True)
        findings = [_set_finding(found) for found in far[:_MOST_NAMED]]
    if others := far[_MOST_NAMED:]:
        findings.append(_count_of_others(len(others), "set"))
    return findings


def _count_of_others(count: int, noun: str) -> Finding:
    message = (
        f"{counted(count, f'more {noun}')} of this import and the bank's curves differ too. "
        "`antoine-db audit` tells which side is likely to be wrong."
    )
    return Finding("far_from_bank", "suspect", message, {f"{noun}s": count})


def _factor(finding: Finding) -> float:
    """By what factor the pressures differ, either way."""
    if finding.percent is None or finding.percent <= -100:
        return math.inf
    ratio = 1 + finding.percent / 100
    return max(ratio, 1 / ratio)


def active_sets(view: View, substance_ids: Collection[int]) -> dict[tuple[int, Phase], list[ParameterSet]]:
    """By substance id and phase."""
    rows = [row for row in view.rows(models.ParameterSet, "substance_id", substance_ids) if row.status == "active"]
    sets = defaultdict(list)
    for row, active in zip(rows, sets_from(view, rows), strict=True):
        sets[row.substance_id, row.phase].append(active)
    return dict(sets)


def _compare(new: Imported, curve: Sequence[Segment], sets: Sequence[ParameterSet]) -> Finding | None:
    sample = np.argsort(new.T_K)[:: math.ceil(len(new.T_K) / _MOST_POINTS_COMPARED)]
    T, P = new.T_K[sample], new.P_Pa[sample]
    on_curve = _ln_pressures(curve, T)
    covered = ~np.isnan(on_curve)
    difference = _difference(P, on_curve)
    if difference is not None:
        # If one set agrees with the points, it is the bank's sets that disagree, which is the audit's subject.
        if _agrees(difference) or any(_agrees(_difference(P, _ln_pressures(segments_of([one]), T))) for one in sets):
            return None
        misreadings = list(pressure_misreadings(T[covered], P[covered], new.p_unit))
        cause = _best_cause(misreadings, [on_curve[covered]] * len(misreadings), difference)
    else:
        cause = None
    if cause is None:
        misreadings = list(temperature_misreadings(T, P, new.t_unit))
        cause = _best_cause(misreadings, [_ln_pressures(curve, other.T) for other in misreadings], difference)
    is_gross = difference is not None and difference.size > math.log1p(limits.GROSS_DISAGREEMENT)
    if cause is None and not is_gross:
        return None
    return _finding(
        new.title, curve, T[covered], difference, cause, "Check its units and substance, and the bank's sets."
    )


def _compare_set(new: ParameterSet, sets: Sequence[ParameterSet]) -> _FarSet | None:
    """None unless it differs grossly from each of the bank's sets that it overlaps."""
    if not sets or new.status != "active":
        return None
    low, high = _meant_range(new)
    if not 0 < low < high < math.inf:
        return None
    T = np.linspace(low, high, _POINTS_ON_A_SET)
    P = np.nan_to_num(np.exp(new.equation.ln_pressure(T)))
    for one in sets:
        from_one = _difference(P, _ln_pressures([Segment(*reach(one), one)], T))
        if from_one is not None and from_one.size <= math.log1p(limits.GROSS_DISAGREEMENT):
            return None
    curve = segments_of(sets)
    on_curve = _ln_pressures(curve, T)
    difference = _difference(P, on_curve)
    return None if difference is None else _FarSet(new, curve, T[~np.isnan(on_curve)], difference)


def _meant_range(new: ParameterSet) -> tuple[float, float]:
    """Its range. A limit that is not stated is where it gives the pressures that most sets are for, or NaN."""
    lowest, highest = map(math.log, limits.USUAL_PRESSURES_PA)
    return new.Tmin_K or new.equation.temperature_at(lowest), new.Tmax_K or new.equation.temperature_at(highest)


def _set_finding(far: _FarSet) -> Finding:
    misreadings = list(convention_misreadings(far.new.equation, far.T))
    cause = _best_cause(misreadings, [_ln_pressures(far.curve, far.T)] * len(misreadings), far.difference)
    otherwise = "A constant may be mistyped, or the substance may be another; `antoine-db audit` looks for the slip."
    title = f"{far.new.name} for {far.new.substance}"
    return replace(_finding(title, far.curve, far.T, far.difference, cause, otherwise), set_id=far.new.id)


def _ln_pressures(curve: Sequence[Segment], T: Array) -> Array:
    """NaN where no set answers. A set with no stated range counts only at the pressures that most sets are for."""
    ln_P = np.full(len(T), np.nan)
    lowest, highest = np.log(limits.USUAL_PRESSURES_PA)
    for segment in curve:
        inside = (segment.Tmin_K <= T) & (segment.Tmax_K >= T)
        if inside.any():
            values = segment.set.equation.ln_pressure(T[inside])
            is_meant = segment.set.has_range | ((lowest <= values) & (values <= highest))
            ln_P[inside] = np.where(is_meant, values, np.nan)
    return ln_P


def _difference(P: Array, on_curve: Array) -> _Difference | None:
    """None if the curve covers none of the points. A pressure that is not above zero is infinitely far off."""
    covered = ~np.isnan(on_curve)
    if not covered.any():
        return None
    ln_ratios = np.log(np.maximum(P[covered], 0.0)) - on_curve[covered]
    sizes = np.abs(ln_ratios) / scatter_growth(on_curve[covered])
    middle = np.argsort(sizes)[len(sizes) // 2]
    return _Difference(float(ln_ratios[middle]), float(sizes[middle]))


def _agrees(difference: _Difference | None) -> bool:
    return difference is not None and difference.size <= math.log1p(limits.DISAGREEMENT)


def _best_cause(
    misreadings: Sequence[Misreading], on_curves: Sequence[Array], as_read: _Difference | None
) -> str | None:
    """The slip that explains the difference, if one does. `on_curves` has the curve's ln P for each."""
    explaining = []
    for misreading, on_curve in zip(misreadings, on_curves, strict=True):
        left = _difference(misreading.P, on_curve)
        most_are_covered = 2 * np.count_nonzero(~np.isnan(on_curve)) >= len(on_curve)
        if left is None or not _agrees(left) or not most_are_covered:
            continue
        if as_read is None or left.size <= _SHARE_LEFT * as_read.size:
            explaining.append((left.size, misreading.cause))
    least = min((size for size, _ in explaining), default=0.0)
    return next((cause for size, cause in explaining if size <= least + _EQUALLY_GOOD_LN_P), None)


def _finding(
    title: str, curve: Sequence[Segment], T: Array, difference: _Difference | None, cause: str | None, otherwise: str
) -> Finding:
    """`T` has the temperatures that the curve covers. `otherwise` is the advice if there is no `cause`."""
    if difference is None:
        message = f"{title} lies outside the range of the bank's curve, but fits that curve if {cause}."
        return Finding("far_from_bank", "suspect", message)
    set_ids = dict.fromkeys(part.set.id for part in curve if ((part.Tmin_K <= T) & (part.Tmax_K >= T)).any())
    percent = percent_from_ln(difference.ln_ratio)
    # "99.9 % less" would hide the factor.
    factor = math.exp(min(abs(difference.ln_ratio), limits.LARGEST_LN))
    amount = f"1/{float(f'{factor:.3g}'):g} of the pressure of" if percent < -80 else more_or_less(percent)
    advice = f"It fits the curve if {cause}." if cause else otherwise
    message = f"{title} gives {amount} the bank's curve ({numbered('set', set_ids)}). {advice}"
    return Finding("far_from_bank", "suspect", message, percent=percent)
