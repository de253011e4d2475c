"""Check the fixed points themselves, so that a faulty one is not used as evidence on a set."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from antoine_db.audit.evidence.compare import NEAR, SourceComparison, compare
from antoine_db.audit.evidence.datasets import curve_through
from antoine_db.audit.evidence.sources import Source, most_relevant, total_weight
from antoine_db.audit.formulas import lowest_boiling_point
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.thresholds import Thresholds
from antoine_db.audit.wording import offset_text
from antoine_db.core.findings import Finding
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import listed

#: A curve speaks on a fixed point from up to this distance in ln P.
_REACH = 3 * NEAR
#: The curves against a fixed point need this many times the weight of the point and the curves that agree with it.
_CLEAR_MAJORITY = 1.5
#: Liquids are distilled under vacuum between these pressures, as ln(P/atm): about 10 Pa to 50 kPa.
_VACUUM_DISTILLATION = (math.log(1e-4), math.log(0.5))


class _CurveAtPoint(NamedTuple):
    """A set or a dataset, and how it compares with the fixed point."""

    curve: Source
    comparison: SourceComparison

    @property
    def ln_ratio(self) -> float:
        return float(self.comparison.ln_ratio[0])


def check_fixed_point(
    point: Source, curves: Sequence[Source], substance: Substance, thresholds: Thresholds
) -> Finding | None:
    """A note if the point is at fault. `curves` are the sets and the datasets that are plausible."""
    lowest = lowest_boiling_point(substance.formula) if point.kind == "boiling" else None
    is_too_low = lowest is not None and point.T[0] < lowest
    if not is_too_low and len(curves) < 2:
        return None
    at_point = _curves_at(point, curves, thresholds)
    agreeing = [found.curve for found in at_point if found.comparison.agrees and found.comparison.is_near]
    if is_too_low and not agreeing:
        return _at_fault(point, f"it is too low for a compound of the formula {substance.formula}", under_vacuum=True)

    against = _heaviest_group([found for found in at_point if not found.comparison.agrees])
    sources = [found.curve for found in against]
    is_confirmed = len({source.origin for source in sources}) >= 2
    if not is_confirmed or total_weight(sources) <= _CLEAR_MAJORITY * total_weight([point, *agreeing]):
        return None
    nearest = min(against, key=lambda found: found.comparison.distance)
    names = listed([source.label for source in sources], most=3)
    reason = f"{names} agree with each other, and lie {offset_text(nearest.ln_ratio)} it in pressure"
    return _at_fault(point, reason, under_vacuum=is_under_vacuum(nearest.comparison))


def is_under_vacuum(comparison: SourceComparison) -> bool:
    """Whether the curve has, at the listed boiling point, a reduced pressure at which liquids are distilled."""
    low, high = _VACUUM_DISTILLATION
    return comparison.source.kind == "boiling" and bool(low < comparison.ln_ratio[0] < high)


def _curves_at(point: Source, curves: Sequence[Source], thresholds: Thresholds) -> list[_CurveAtPoint]:
    at_point = []
    for curve in most_relevant([curve for curve in curves if curve.phase == point.phase], point.span):
        ln_pressures = curve_through(curve) if curve.equation is None else partial(evaluate_bounded, curve.equation)
        for comparison in compare(ln_pressures, curve.span, [point], thresholds):
            if comparison.distance <= _REACH:
                at_point.append(_CurveAtPoint(curve, comparison))
    return at_point


def _heaviest_group(against: Sequence[_CurveAtPoint]) -> list[_CurveAtPoint]:
    """Of the groups of curves that agree with each other at the point, the one with the most weight."""

    def group_of(first: _CurveAtPoint) -> list[_CurveAtPoint]:
        return [found for found in against if abs(found.ln_ratio - first.ln_ratio) <= found.comparison.tolerance[0]]

    groups = [group_of(first) for first in against]
    return max(groups, key=lambda group: total_weight(found.curve for found in group), default=[])


def _at_fault(point: Source, reason: str, *, under_vacuum: bool) -> Finding:
    T, P = float(point.T[0]), math.exp(point.ln_P[0])
    if point.kind == "boiling":
        value, numbers = f"{T:.5g} K", {"boiling_K": T}
    else:
        value, numbers = f"{P:.4g} Pa at {T:.5g} K", {"critical_K": T, "critical_Pa": P}
    message = f"{point.label.capitalize()} that the bank lists, {value}, is likely at fault and is not used: {reason}."
    if under_vacuum:
        message += " It may have been measured at a reduced pressure."
    return Finding("fixed_point_at_fault", "note", message, numbers)
