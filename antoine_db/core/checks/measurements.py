"""A quick check of a set against the measurements near a temperature."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable

from antoine_db.core import limits
from antoine_db.core.checks.physical import scatter_growth
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.core.wording import more_or_less

_NEAR_K = 10.0
_POINTS_EACH_SIDE = 5
_MOST_TEMPERATURES_TRIED = 50


class Measurements:
    """A substance's points in use, each given as (phase, T in K, P in Pa)."""

    def __init__(self, points: Iterable[tuple[Phase, float, float]] = ()) -> None:
        self._points: dict[Phase, list[tuple[float, float]]] = defaultdict(list)
        for phase, T, P in sorted(points):
            self._points[phase].append((T, P))

    def check(self, candidate: ParameterSet, low: float, high: float) -> Finding | None:
        """The set's worst miss of the points from `low` to `high` in K, if it is more than their scatter."""
        points = self._points[candidate.phase]
        inside = points[bisect_left(points, (low, 0.0)) : bisect_left(points, (high, math.inf))]
        sample = inside[:: len(inside) // _MOST_TEMPERATURES_TRIED + 1] + inside[-1:]
        temperatures = dict.fromkeys([*(T for T, _ in sample), low, high])
        misses = [(percent, T) for T in temperatures if (percent := self._deviation(candidate, T)) is not None]
        if not misses:
            return None
        percent, T = max(misses, key=lambda miss: abs(miss[0]))
        message = f"near {T:.7g} K, {candidate.name} gives {more_or_less(percent)} the bank's own data."
        return Finding(
            "disagrees_with_data",
            "suspect",
            message,
            {"T_K": T, "deviation_percent": percent},
            Tmin_K=T,
            Tmax_K=T,
            percent=abs(percent),
        )

    def _deviation(self, candidate: ParameterSet, T: float) -> float | None:
        """The set's median deviation from the points near T, in percent, or None if scatter explains it."""
        points = self._points[candidate.phase]
        position = bisect_left(points, (T, 0.0))
        misses = []
        for T_point, P in points[max(position - _POINTS_EACH_SIDE, 0) : position + _POINTS_EACH_SIDE]:
            ln_ratio = candidate.equation.ln_pressure(T_point) - math.log(P)
            if abs(T_point - T) <= _NEAR_K and not math.isnan(ln_ratio):
                misses.append((ln_ratio, P))
        if len(misses) < 2:
            return None
        misses.sort()
        # An even number of points has two in the middle. Take the one that is nearer to the set.
        middle = (misses[(len(misses) - 1) // 2], misses[len(misses) // 2])
        ln_ratio, P = min(middle, key=lambda miss: abs(miss[0]))
        tolerance = math.log1p(limits.DISAGREEMENT * scatter_growth(math.log(P)))
        return percent_from_ln(ln_ratio) if abs(ln_ratio) > tolerance else None
