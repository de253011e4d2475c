"""Where one source disagrees with a curve, find which of the two the other sources agree with."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antoine_db.audit.evidence.compare import NEAR, TYPICAL_STEEPNESS, SourceComparison
from antoine_db.audit.evidence.sources import Source, most_relevant
from antoine_db.audit.numerics import median
from antoine_db.core.inputs.values import Array

#: Two sources count as overlapping if their temperatures come within this ratio, about 4 %.
_OVERLAP_RATIO = math.exp(NEAR / 2 / TYPICAL_STEEPNESS)


@dataclass(frozen=True, eq=False)
class Disagreement:
    """One source that disagrees with the curve, and what the others show at the same temperatures."""

    comparison: SourceComparison
    #: The other sources that deviate from the curve in the same direction.
    with_source: tuple[SourceComparison, ...]
    #: The other sources that agree with the curve, and not with this source.
    with_curve: tuple[SourceComparison, ...]


@dataclass(frozen=True, kw_only=True)
class _ThirdSource:
    """A third source beside a disagreement, at the temperatures where they come closest."""

    #: The curve's ln_ratio to the source that disagrees, and to the third.
    disagreeing_ratio: float
    third_ratio: float
    #: The third source's.
    tolerance: float
    overlaps: bool

    @property
    def from_curve(self) -> float:
        return abs(self.third_ratio)

    @property
    def from_source(self) -> float:
        return abs(self.disagreeing_ratio - self.third_ratio)

    @property
    def is_with_source(self) -> bool:
        same_direction = self.third_ratio * self.disagreeing_ratio > 0
        disagrees_too = self.from_curve > self.tolerance
        nearer_to_source = self.overlaps and self.from_curve > max(self.from_source, self.tolerance / 2)
        return same_direction and (disagrees_too or nearer_to_source)

    @property
    def is_with_curve(self) -> bool:
        agrees = self.from_curve <= self.tolerance
        # One whose tolerance is wide enough to accept both decides nothing.
        nearer_to_curve = self.from_source > max(self.from_curve, self.tolerance / 2)
        return self.overlaps and agrees and nearer_to_curve


def find_disagreements(comparisons: Sequence[SourceComparison]) -> list[Disagreement]:
    """One for each source that disagrees and is near the range. The boiling point need not be near."""
    by_source = {comparison.source: comparison for comparison in comparisons}
    return [
        _disagreement(comparison, by_source)
        for comparison in comparisons
        if not comparison.agrees and (comparison.is_near or comparison.source.kind == "boiling")
    ]


def _disagreement(comparison: SourceComparison, by_source: Mapping[Source, SourceComparison]) -> Disagreement:
    T, ln_ratio = comparison.T[comparison.disagreeing], comparison.ln_ratio[comparison.disagreeing]
    others = [source for source in by_source if _is_third_party(source, comparison.source)]
    with_source, with_curve = [], []
    for source in most_relevant(others, (float(T[0]), float(T[-1]))):
        other = by_source[source]
        third = _line_up(T, ln_ratio, other)
        if third.is_with_source:
            with_source.append(other)
        elif third.is_with_curve and other.distance <= NEAR:
            with_curve.append(other)
    return Disagreement(comparison, tuple(with_source), tuple(with_curve))


def _is_third_party(source: Source, disagreeing: Source) -> bool:
    """The estimate is made from the fixed points, so it cannot bear them out, nor they it."""
    kinds = {source.kind, disagreeing.kind}
    return source is not disagreeing and kinds not in ({"estimate", "boiling"}, {"estimate", "critical"})


def _line_up(T: Array, ln_ratio: Array, third: SourceComparison) -> _ThirdSource:
    """`T` and `ln_ratio` are the points that disagree."""
    if third.source.equation is not None:
        # An equation has a value at every temperature, so it is read at those of the points.
        covered = _within_reach(T, third.T)
        if covered.any():
            return _ThirdSource(
                disagreeing_ratio=median(ln_ratio[covered]),
                third_ratio=median(np.interp(T[covered], third.T, third.ln_ratio)),
                tolerance=median(np.interp(T[covered], third.T, third.tolerance)),
                overlaps=True,
            )
    shared = _within_reach(third.T, T)
    overlaps = bool(shared.any())
    closest = shared if overlaps else [int(np.abs(third.T - T[0]).argmin())]
    return _ThirdSource(
        disagreeing_ratio=median(np.interp(third.T[closest], T, ln_ratio)),
        third_ratio=median(third.ln_ratio[closest]),
        tolerance=median(third.tolerance[closest]),
        overlaps=overlaps,
    )


def _within_reach(T: Array, other_T: Array) -> NDArray[np.bool_]:
    """Which of `T` lie among the sorted `other_T`, or just beyond their ends."""
    within: NDArray[np.bool_] = (other_T[0] / _OVERLAP_RATIO <= T) & (other_T[-1] * _OVERLAP_RATIO >= T)
    return within
