"""Quick checks of a set against the other active sets of its substance, its rivals."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from antoine_db.core import limits
from antoine_db.core.curves.segments import SLACK_K, Segment, distance, reach
from antoine_db.core.equations.deviation import deviation, worst_difference
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import more_or_less

# Far enough past the end of a range to be outside it.
_STEP_OUTSIDE_K = 1e-6


def check_rivals(used: ParameterSet, rivals: Sequence[ParameterSet], low: float, high: float) -> Iterator[Finding]:
    """Each rival that disagrees from `low` to `high` in K. Where none covers those, the nearest ones are asked."""
    for rival in rivals:
        rival_low, rival_high = reach(rival)
        start, end = max(low, rival_low), min(high, rival_high)
        if start - end > SLACK_K:
            continue
        size, T = worst_difference(rival.equation, used.equation, *sorted((start, end)))
        if size > 100 * limits.DISAGREEMENT:
            percent = deviation(rival.equation, used.equation, T)
            message = f"at {T:.7g} K, {rival.label} gives {more_or_less(percent)} {used.name}, which answers."
            yield _disagreement(message, percent, T)

    same_phase = [rival for rival in rivals if rival.phase == used.phase]
    uncovered = [T for T in _temperatures_to_try(rivals, low, high) if not _is_covered(rivals, T)]
    distant = [finding for T in uncovered if (finding := _check_distant_rivals(used, same_phase, T))]
    if distant:
        yield max(distant, key=lambda finding: finding.percent or 0.0)


def check_joins(segments: Iterable[Segment]) -> Iterator[Finding]:
    """The gross steps in pressure where one segment meets the next."""
    for below, above in pairwise(segments):
        T = above.Tmin_K
        if T - below.Tmax_K > SLACK_K or below.set.phase != above.set.phase:
            continue
        percent = deviation(above.set.equation, below.set.equation, T)
        if abs(percent) > 100 * limits.GROSS_DISAGREEMENT:
            message = f"at their join, {T:.7g} K, {above.set.name} gives {more_or_less(percent)} {below.set.name}."
            yield _disagreement(message, percent, T)


def _is_covered(rivals: Sequence[ParameterSet], T: float) -> bool:
    return any(distance(rival, T) <= SLACK_K for rival in rivals)


def _temperatures_to_try(rivals: Sequence[ParameterSet], low: float, high: float) -> list[float]:
    """The two ends, and each temperature between them at which a rival starts or stops being near."""
    temperatures = {low, high}
    offsets = (_STEP_OUTSIDE_K, limits.NEIGHBOUR_K - _STEP_OUTSIDE_K, limits.NEIGHBOUR_K + _STEP_OUTSIDE_K)
    for rival in rivals:
        rival_low, rival_high = reach(rival)
        temperatures.update(rival_low - offset for offset in offsets)
        temperatures.update(rival_high + offset for offset in offsets)
    return sorted(T for T in temperatures if low <= T <= high)


def _check_distant_rivals(used: ParameterSet, rivals: Sequence[ParameterSet], T: float) -> Finding | None:
    """With no rival at T: those that end near it, or else those that share another part of the set's range."""
    neighbours = [rival for rival in rivals if distance(rival, T) <= limits.NEIGHBOUR_K]
    if not neighbours:
        return _check_overlaps(used, rivals)
    percents = [deviation(neighbour.equation, used.equation, T) for neighbour in neighbours]
    if not _all_exceed(percents, limits.NEIGHBOUR_DISAGREEMENT):
        return None
    message = (
        f"{neighbours[0].label}, extrapolated by {distance(neighbours[0], T):.2g} K to {T:.7g} K, gives "
        f"{more_or_less(percents[0])} {used.name}, which answers."
    )
    return _disagreement(message, percents[0], T)


def _check_overlaps(used: ParameterSet, rivals: Sequence[ParameterSet]) -> Finding | None:
    """A gross difference from every rival that overlaps the set, in the middle of the overlap."""
    low, high = reach(used)
    overlaps = []
    for rival in rivals:
        start, end = max(low, reach(rival)[0]), min(high, reach(rival)[1])
        if rival.has_range and start <= end:
            overlaps.append((rival, (start + end) / 2))
    percents = [deviation(rival.equation, used.equation, T) for rival, T in overlaps]
    if not _all_exceed(percents, limits.GROSS_DISAGREEMENT):
        return None
    rival, T = overlaps[0]
    message = f"where they overlap, at {T:.7g} K, {rival.label} gives {more_or_less(percents[0])} {used.name}."
    return _disagreement(message, percents[0], T)


def _all_exceed(percents: Sequence[float], share: float) -> bool:
    return bool(percents) and all(math.isfinite(percent) and abs(percent) > 100 * share for percent in percents)


def _disagreement(message: str, percent: float, T: float) -> Finding:
    numbers = {"T_K": T, "deviation_percent": percent}
    return Finding("sets_disagree", "suspect", message, numbers, Tmin_K=T, Tmax_K=T, percent=abs(percent))
