"""Quick checks of a set against what else is known of its substance. The audit does this properly; these are cheap
enough for every query, so that a gross error never passes in silence."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from antoine_db.core.curves.segments import SLACK_K, Segment, reach
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

#: A difference of more than this share of the pressure is named.
DISAGREEMENT = 0.05
#: A difference of this much anywhere casts doubt on the whole of a set.
GROSS = 0.25
# Listed boiling points can be 15 K out, which is a factor of about 1.6 in pressure.
_BOILING_FACTOR = 2.0
_NEAR_BOILING_K = 50.0
_NEAR_POINTS_K = 10.0
_POINTS_EACH_SIDE = 5
# Under this, the scatter of measurements doubles with each decade, as in the audit.
_WELL_MEASURED_PA = 1e4
_MOST_DECADES = 3.5


class Measurements:
    """A substance's points in use, each given as (phase, T in K, P in Pa)."""

    def __init__(self, points: Iterable[tuple[str, float, float]]) -> None:
        self._points: dict[str, list[tuple[float, float]]] = defaultdict(list)
        for phase, T, P in sorted(points):
            self._points[phase].append((T, P))

    def miss(self, candidate: ParameterSet, T: float) -> float | None:
        """How far the set is above the points near T, as a share of their pressure, if that is more than scatter."""
        points = self._points[candidate.phase]
        at = bisect_left(points, (T, 0.0))
        near = [
            (ln_pressure(candidate, T_point) - math.log(P), P)
            for T_point, P in points[max(at - _POINTS_EACH_SIDE, 0) : at + _POINTS_EACH_SIDE]
            if abs(T_point - T) <= _NEAR_POINTS_K and ln_pressure(candidate, T_point) > -math.inf
        ]
        if len(near) < 2:
            return None
        near.sort()
        # Of an even number, the middle one that is kinder to the set.
        ln_ratio, P = min(near[(len(near) - 1) // 2], near[len(near) // 2], key=lambda each: abs(each[0]))
        decades = min(max(math.log10(_WELL_MEASURED_PA / P), 0.0), _MOST_DECADES)
        return math.expm1(min(ln_ratio, 200.0)) if abs(ln_ratio) > math.log1p(DISAGREEMENT * 2**decades) else None


def miss_note(candidate: ParameterSet, T: float, miss: float) -> str:
    return f"near {T:.7g} K, set {candidate.id} gives {in_words(miss)} the bank's own data."


def boiling_doubts(substance: Substance, candidate: ParameterSet) -> Iterator[str]:
    """The one check that a set with no rival and no data can be given. A wrong convention fails it."""
    boiling = substance.boiling_K
    if boiling is None or candidate.phase != "liquid" or distance(candidate, boiling) > _NEAR_BOILING_K:
        return
    ln_atmospheres = ln_pressure(candidate, boiling) - math.log(STANDARD_ATMOSPHERE_PA)
    if abs(ln_atmospheres) > math.log(_BOILING_FACTOR):
        name = "the fit" if candidate.id is None else f"set {candidate.id}"
        yield (
            f"{name} gives {math.exp(min(ln_atmospheres, 200.0)):.3g} atm at {boiling:g} K, the normal boiling point "
            f"of {substance.name}. Check it with `antoine-db audit`."
        )


def gross_jumps(segments: Iterable[Segment]) -> Iterator[str]:
    for below, above in pairwise(segments):
        T = above.Tmin_K
        adjoin = T - below.Tmax_K <= SLACK_K and below.set.phase == above.set.phase
        if adjoin and abs(step := difference(above.set, below.set, T)) > GROSS:
            yield f"at their join, {T:.7g} K, set {above.set.id} gives {in_words(step)} set {below.set.id}."


def distance(candidate: ParameterSet, T: float) -> float:
    """How far T is outside the set's range."""
    low, high = reach(candidate)
    return max(low - T, T - high, 0.0)


def difference(one: ParameterSet, other: ParameterSet, T: float) -> float:
    """How far `one` is above `other`, as a share of the latter's pressure."""
    return math.expm1(min(ln_pressure(one, T) - ln_pressure(other, T), 200.0))


def in_words(share: float) -> str:
    if share > 9:
        return f"{1 + share:.3g} times the pressure of"
    return f"{100 * abs(share):.3g} % {'more' if share > 0 else 'less'} than"


def ln_pressure(candidate: ParameterSet, T: float) -> float:
    A, B, C = candidate.equation.canonical
    return A - B / (T + C) if T + C > 0 else -math.inf
