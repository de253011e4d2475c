"""Compare a curve with one source of evidence."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from antoine_db.audit.evidence.sources import LOWEST_WELL_KNOWN_LN_P, Source, Span
from antoine_db.audit.numerics import LN_ATMOSPHERE, LN_BOUND, evaluate_bounded, median
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.inputs.values import Array

#: Gives ln(P/Pa) at temperatures in K.
LnPressures = Callable[[Array], Array]

#: d ln P/d ln T of an ordinary liquid near its boiling point. It turns a distance in temperature into one in ln P.
TYPICAL_STEEPNESS = 12.0
#: Within this distance in ln P, which is about 8 % in temperature, a curve can be extrapolated to a source.
NEAR = 1.0
#: Beyond this distance in ln P, a source is not compared at all.
_FAR = 7.0
#: Extrapolating by a distance d adds 0.1·d + 0.04·d² to the tolerance in ln P.
TOLERANCE_PER_DISTANCE = 0.1
_TOLERANCE_PER_SQUARED_DISTANCE = 0.04
#: The tolerance is this many times wider for another set, a lone point, or a part of a dataset.
_WIDER = 1.5
#: Below this temperature, the margin on the boiling point shrinks in proportion: 5 K is too much for helium.
_FULL_BOILING_MARGIN_K = 300.0
#: Listed critical pressures and the estimate from them are often 10 % out. Their tolerance is this many times wider.
_WIDER_FOR_CRITICAL = 4.5
#: It grows by this share for each unit of ln P under 1 atm. For alcohols the estimate is 60 % too high at 2 kPa.
_GROWTH_OF_ESTIMATE = 0.5
#: d ln P/d ln T near a critical point is from 6 for argon to 9 for alcohols.
_STEEPNESS_NEAR_CRITICAL = 7.3
#: Another set is compared at these shares of the overlap.
_SHARES_OF_OVERLAP = np.linspace(0, 1, 7)


@dataclass(frozen=True, kw_only=True, eq=False)
class SourceComparison:
    """A curve against a source's points in its range, or against the nearest point when the source has none there."""

    source: Source
    T: Array
    #: The source's ln(P/Pa).
    ln_P: Array
    #: ln(P_curve/P_source).
    ln_ratio: Array
    #: The size of `ln_ratio` that still counts as agreement.
    tolerance: Array
    #: How far outside the range the source lies, in ln P. Zero if it is inside.
    distance: float

    @cached_property
    def in_tolerances(self) -> float:
        """The median size of the deviation, as a multiple of the tolerance."""
        return median(np.abs(self.ln_ratio) / self.tolerance)

    @cached_property
    def disagreeing(self) -> NDArray[np.intp]:
        """The indices of the points that disagree in a way that outliers cannot explain."""
        scaled = self.ln_ratio / self.tolerance
        if self.in_tolerances > 1:
            return np.flatnonzero(np.abs(scaled) > 1)
        if self.source.equation is not None:
            return self._beyond_tolerance_in_part(scaled)
        if self.source.kind != "dataset" or np.abs(scaled).max() <= _WIDER:
            return np.empty(0, dtype=np.intp)
        return _runs_beyond_tolerance(scaled, _shortest_telling_run(self.source, len(scaled)))

    @property
    def agrees(self) -> bool:
        return len(self.disagreeing) == 0

    @property
    def is_near(self) -> bool:
        """Whether the source is near enough to support the curve. Measurements count only inside the range."""
        return self.distance == 0 if self.source.kind == "dataset" else self.distance <= NEAR

    def _beyond_tolerance_in_part(self, scaled: Array) -> NDArray[np.intp]:
        """Where another curve, which agrees over most of the overlap, does not. The better it is, the less it takes."""
        least = 1 + (_WIDER - 1) * min(self.source.relative_error, 1.0)
        return np.flatnonzero((np.abs(scaled) > least) & (self.ln_P >= LOWEST_WELL_KNOWN_LN_P))


def compare(
    curve: LnPressures, span: Span, sources: Iterable[Source], thresholds: Thresholds
) -> list[SourceComparison]:
    """The curve, whose range is `span`, against each source that is not too far outside that."""
    comparisons = []
    for source in sources:
        T, ln_P = _points_inside(source, span)
        distance = 0.0
        if len(T) == 0:
            T, ln_P, distance = _nearest_point(source, span)
        if distance > _farthest_compared(source):
            continue
        if source.kind == "critical" and distance > 0:
            if T[0] < span[0]:
                continue
            # Many equations end at their own critical point, so the point is carried down to the range instead.
            T, ln_P = np.array([span[1]]), ln_P - _STEEPNESS_NEAR_CRITICAL * (T / span[1] - 1)
        ln_ratio = np.minimum(np.maximum(curve(T) - ln_P, -2 * LN_BOUND), 2 * LN_BOUND)
        for_distance = TOLERANCE_PER_DISTANCE * distance + _TOLERANCE_PER_SQUARED_DISTANCE * distance**2
        tolerance = _tolerance(source, T, ln_P, thresholds) + for_distance
        comparisons.append(
            SourceComparison(source=source, T=T, ln_P=ln_P, ln_ratio=ln_ratio, tolerance=tolerance, distance=distance)
        )
    return comparisons


def sources_of(comparisons: Iterable[SourceComparison]) -> list[Source]:
    return [comparison.source for comparison in comparisons]


def of_datasets(comparisons: Iterable[SourceComparison]) -> list[SourceComparison]:
    return [comparison for comparison in comparisons if comparison.source.kind == "dataset"]


def count_points(comparisons: Iterable[SourceComparison]) -> int:
    return sum(len(comparison.T) for comparison in comparisons)


def _farthest_compared(source: Source) -> float:
    if source.kind == "estimate":
        return 0.0
    return NEAR if source.kind == "critical" else _FAR


def _points_inside(source: Source, span: Span) -> tuple[Array, Array]:
    low, high = max(span[0], source.span[0]), min(span[1], source.span[1])
    if source.equation is not None and low <= high:
        T = low + (high - low) * _SHARES_OF_OVERLAP
        if source.kind == "set" and low < source.well_known_from_K < high:
            # Tables differ most at their cold ends, so the coldest temperature that counts must not be missed.
            T = np.sort(np.append(T, source.well_known_from_K))
        return T, evaluate_bounded(source.equation, T)
    inside = slice(source.T.searchsorted(span[0]), source.T.searchsorted(span[1], side="right"))
    return source.T[inside], source.ln_P[inside]


def _nearest_point(source: Source, span: Span) -> tuple[Array, Array, float]:
    """Its T and ln P, as arrays of one, and its distance from `span`."""
    nearest_ends = np.clip(source.T, *span)
    distances = TYPICAL_STEEPNESS * np.abs(source.T - nearest_ends) / np.minimum(source.T, nearest_ends)
    nearest = [int(distances.argmin())]
    return source.T[nearest], source.ln_P[nearest], float(distances.min())


def _tolerance(source: Source, T: Array, ln_P: Array, thresholds: Thresholds) -> Array:
    if source.kind == "boiling":
        return TYPICAL_STEEPNESS * thresholds.boiling / np.maximum(T, _FULL_BOILING_MARGIN_K)
    if source.kind in ("critical", "estimate"):
        below_boiling = np.maximum(LN_ATMOSPHERE - ln_P, 0.0)
        return thresholds.least_tolerance * _WIDER_FOR_CRITICAL * (1 + _GROWTH_OF_ESTIMATE * below_boiling)
    tolerance = thresholds.tolerance(ln_P)
    if source.kind == "set":
        # Another set adds its error of fit to that of its measurements.
        return (tolerance - _spared_growth(source, tolerance, thresholds)) * _WIDER
    # A lone point may be an outlier.
    is_lone_measurement = len(T) == 1 and not source.calculated
    return tolerance * _WIDER if is_lone_measurement else tolerance


def _spared_growth(source: Source, tolerance: Array, thresholds: Thresholds) -> Array | float:
    """The part of the tolerance's growth towards low pressures that a better table than most does not need."""
    if source.relative_error >= 1:
        return 0.0
    growth = np.minimum(tolerance, thresholds.tolerance(LOWEST_WELL_KNOWN_LN_P)) - thresholds.least_tolerance
    return (1 - source.relative_error) * growth


def _shortest_telling_run(dataset: Source, points: int) -> int:
    """How many neighbouring points must deviate to one side before they are more than outliers."""
    if dataset.calculated:
        return 1
    if points <= 6:
        return 2
    return max(3, points // 10)


def _runs_beyond_tolerance(scaled: Array, shortest: int) -> NDArray[np.intp]:
    """The indices in each run of `shortest` or more neighbours that are well beyond the tolerance on one side."""
    side = np.where(np.abs(scaled) > _WIDER, np.sign(scaled), 0)
    run_starts = np.flatnonzero(np.diff(side)) + 1
    indices: list[int] = []
    for run in np.split(np.arange(len(side)), run_starts):
        if side[run[0]] != 0 and len(run) >= shortest:
            indices.extend(run)
    return np.array(indices, dtype=np.intp)
