"""The figures of a set against measurements: its deviations from each dataset, and how much of its range they span."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from antoine_db.audit.evidence.selection import Evidence
from antoine_db.audit.evidence.sources import Span
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import LN_BOUND, evaluate_bounded
from antoine_db.audit.results import Comparison
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet

#: Temperatures in K and pressures in Pa.
Points = tuple[Array, Array]


@dataclass(frozen=True, eq=False)
class Figures:
    #: One for each dataset that has points in the set's range, doubted or not.
    comparisons: tuple[Comparison, ...]
    #: These two leave out the doubted datasets.
    coverage: float | None
    trusted_points: Points


def figures_of(weighing: Weighing, evidence: Evidence) -> Figures:
    candidate = weighing.set
    same_phase = [source for source in evidence.datasets if source.applies_to(candidate.phase, candidate.form)]
    # A set with no range and no independent evidence is still compared with its own or the doubted datasets.
    span = weighing.span or Weighing(candidate, same_phase, weighing.thresholds).span
    ids = {source.id for source in same_phase}

    comparisons, trusted = [], []
    trusted_points = [np.empty((2, 0))]
    for dataset in evidence.entry.datasets:
        if span is None or dataset.id not in ids:
            continue
        points = _points_inside(dataset, span)
        if len(points[0]) == 0:
            continue
        comparison = _comparison(candidate, dataset, points, dataset.id not in evidence.fitted_to(candidate))
        comparisons.append(comparison)
        if dataset.id not in evidence.doubted:
            trusted.append(comparison)
            trusted_points.append(np.array(points))
    T, P = np.concatenate(trusted_points, axis=1)
    return Figures(tuple(comparisons), _coverage(candidate, trusted), (T, P))


def _points_inside(dataset: Dataset, span: Span) -> Points:
    inside = dataset.in_use & (span[0] <= dataset.T_K) & (span[1] >= dataset.T_K)
    return dataset.T_K[inside], dataset.P_Pa[inside]


def _comparison(candidate: ParameterSet, dataset: Dataset, points: Points, independent: bool) -> Comparison:
    T, P = points
    ln_P_set = evaluate_bounded(candidate.equation, T)
    bias = mean = worst = None
    if np.abs(ln_P_set).max() < LN_BOUND:
        deviations = percent_from_ln(ln_P_set - np.log(P))
        sizes = np.abs(deviations)
        bias, mean, worst = float(deviations.mean()), float(sizes.mean()), float(deviations[sizes.argmax()])
    return Comparison(
        dataset_id=dataset.id,
        source=dataset.source,
        points=len(T),
        Tmin_K=float(T.min()),
        Tmax_K=float(T.max()),
        bias=bias,
        mean=mean,
        worst=worst,
        independent=independent,
    )


def _coverage(candidate: ParameterSet, comparisons: Sequence[Comparison]) -> float | None:
    """The share of the stated range that lies between the first and last point of some dataset."""
    low, high = candidate.Tmin_K, candidate.Tmax_K
    if low is None or high is None or low >= high:
        return None
    covered_K, reached = 0.0, low
    for comparison in sorted(comparisons, key=lambda comparison: comparison.Tmin_K):
        covered_K += max(comparison.Tmax_K - max(comparison.Tmin_K, reached), 0.0)
        reached = max(reached, comparison.Tmax_K)
    return covered_K / (high - low)
