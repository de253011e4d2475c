"""The baseline: the curve from which the lower panel measures each deviation."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.intervals import above
from antoine_db.core.curves.segments import Segment
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.groups import Indices
from antoine_db.core.fitting.quality import quality_of
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import PHASES, ParameterSet, Phase
from antoine_db.writers.plots.scales import drawable

#: A narrower gap than this is only rounding.
_NARROWEST_GAP_K = 1e-6


@dataclass(frozen=True)
class Baseline:
    """The curve that one phase's points and sets are compared with. Outside it, the nearest segment is extrapolated."""

    segments: tuple[Segment, ...]
    #: How the legend names it.
    description: str
    #: Whether it is the bank's curve, from which `query` answers.
    answers: bool = False
    #: The fit made for the picture, when the bank has no curve.
    fitted: ParameterSet | None = None

    def segment_at(self, T: Array) -> Indices:
        """The index of the segment that is nearest to each T."""
        borders = [_border(lower, upper) for lower, upper in pairwise(self.segments)]
        return np.searchsorted(borders, T)

    def deviation_of(self, T: Array, ln_P: Array) -> Array:
        """ln(P/P_baseline) for these points, and NaN where the baseline has no value."""
        return ln_P - drawable(self._by_segment(T, lambda equation, T: equation.ln_pressure(T)))

    def ln_slope(self, T: Array) -> Array:
        """d ln P/dT, in 1/K."""
        return self._by_segment(T, lambda equation, T: equation.ln_slope(T))

    def joins(self) -> list[tuple[float, float]]:
        """Each temperature at which one set takes over from another, with the step in ln P from the colder."""
        joins = []
        for lower, upper in pairwise(self.segments):
            if _adjoin(lower, upper):
                step = upper.set.equation.ln_pressure(upper.Tmin_K) - lower.set.equation.ln_pressure(lower.Tmax_K)
                joins.append((upper.Tmin_K, step))
        return joins

    def gaps(self, low: float, high: float) -> list[tuple[float, float]]:
        """The ranges between `low` and `high`, in K, that no segment covers."""
        starts = [low, *(max(segment.Tmax_K, low) for segment in self.segments)]
        ends = [*(min(segment.Tmin_K, high) for segment in self.segments), high]
        return [(start, end) for start, end in zip(starts, ends, strict=True) if end - start > _NARROWEST_GAP_K]

    def _by_segment(self, T: Array, evaluate: Callable[[Equation, Array], Array]) -> Array:
        values, nearest = np.empty(len(T)), self.segment_at(T)
        for index, segment in enumerate(self.segments):
            own = nearest == index
            values[own] = evaluate(segment.set.equation, T[own])
        return values


def baselines_of(entry: Entry) -> dict[Phase, Baseline]:
    """The baseline of each phase that has one."""
    return {phase: baseline for phase in PHASES if (baseline := _baseline_of(entry, phase))}


def _baseline_of(entry: Entry, phase: Phase) -> Baseline | None:
    """The bank's curve; failing that, a fit to the points; failing that, the sets that are not active."""

    def segments_from(sets: Iterable[ParameterSet]) -> tuple[Segment, ...]:
        return Curve(entry.substance.name, sets).segments

    if segments := entry.curve(phase).segments:
        return Baseline(segments, "the bank's curve", answers=True)
    fitted = _fit_to_points(entry, phase)
    if fitted and (segments := segments_from([fitted])):
        return Baseline(segments, "a fit to the points", fitted=fitted)
    shown = [candidate for candidate in entry.sets if candidate.phase == phase and candidate.status != "superseded"]
    if segments := segments_from(shown):
        return Baseline(segments, "the sets shown, though none is active")
    return None


def _adjoin(lower: Segment, upper: Segment) -> bool:
    return above(lower.Tmax_K) == upper.Tmin_K


def _border(lower: Segment, upper: Segment) -> float:
    """The highest temperature that is nearer to `lower`."""
    return lower.Tmax_K if _adjoin(lower, upper) else (lower.Tmax_K + upper.Tmin_K) / 2


def _fit_to_points(entry: Entry, phase: Phase) -> ParameterSet | None:
    datasets = [dataset for dataset in entry.datasets if dataset.phase == phase]
    if not datasets:
        return None
    T = np.concatenate([dataset.T_K[dataset.in_use] for dataset in datasets])
    P = np.concatenate([dataset.P_Pa[dataset.in_use] for dataset in datasets])
    [result] = fit_many([(T, P)])
    if result.equation is None:
        return None
    return ParameterSet(
        substance=entry.substance.name,
        equation=result.equation,
        Tmin_K=float(T.min()),
        Tmax_K=float(T.max()),
        phase=phase,
        fit=quality_of(result),
    )
