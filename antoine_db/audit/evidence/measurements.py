"""The figures of a set against measurements: deviations by dataset, coverage, and the five norms."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from antoine_db.audit.deviations import LN_LIMIT, ln_pressure
from antoine_db.audit.evidence.compare import Span
from antoine_db.audit.results import Comparison, Norm
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.antoine.residuals import residuals
from antoine_db.core.fitting.criteria import CRITERIA
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet

Points = tuple[Array, Array]


def compare(
    candidate: ParameterSet, span: Span, datasets: Sequence[Dataset], own: frozenset[int]
) -> list[tuple[Comparison, Points]]:
    """The set against each dataset that has points in `span`, with those points. It was fitted to those in `own`."""
    compared = []
    for dataset in datasets:
        inside = dataset.in_use & (span[0] <= dataset.T_K) & (span[1] >= dataset.T_K)
        if inside.any():
            T, P = dataset.T_K[inside], dataset.P_Pa[inside]
            bias, mean, worst = _statistics(candidate.equation, T, P)
            low, high, independent = float(T.min()), float(T.max()), dataset.id not in own
            comparison = Comparison(dataset.id, dataset.source, len(T), low, high, bias, mean, worst, independent)
            compared.append((comparison, (T, P)))
    return compared


def _statistics(equation: Antoine, T: Array, P: Array) -> tuple[float, float, float] | tuple[None, None, None]:
    ln_P = ln_pressure(equation.canonical, T)
    if np.abs(ln_P).max() >= LN_LIMIT:
        return None, None, None
    deviation = 100 * np.expm1(np.minimum(ln_P - np.log(P), 2 * LN_LIMIT))
    return float(deviation.mean()), float(np.abs(deviation).mean()), float(deviation[np.abs(deviation).argmax()])


def coverage(candidate: ParameterSet, comparisons: Sequence[Comparison]) -> float | None:
    """The share of the stated range that lies between the first and last point of some dataset."""
    low, high = candidate.Tmin_K, candidate.Tmax_K
    if low is None or high is None or low >= high:
        return None
    covered, reached = 0.0, low
    for each in sorted(comparisons, key=lambda each: each.Tmin_K):
        covered += max(each.Tmax_K - max(each.Tmin_K, reached), 0.0)
        reached = max(reached, each.Tmax_K)
    return covered / (high - low)


def norms(cases: Sequence[tuple[Antoine, Points]]) -> list[tuple[Norm, ...]]:
    """For each equation, its norm on its points under each criterion, beside that of the best refit."""
    by_convention: defaultdict[str, list[int]] = defaultdict(list)
    for index, (equation, (T, _)) in enumerate(cases):
        if len(np.unique(T)) >= 3:
            by_convention[equation.convention].append(index)
    table: list[tuple[Norm, ...]] = [()] * len(cases)
    for convention, indices in by_convention.items():
        for criterion in CRITERIA:
            refits = fit_many([cases[index][1] for index in indices], criterion, convention)
            for index, refit in zip(indices, refits, strict=True):
                table[index] += (Norm(criterion, _norm(*cases[index], criterion), _finite(refit.norm)),)
    return table


def _norm(equation: Antoine, points: Points, criterion: str) -> float | None:
    if points[0].min() <= equation.pole:
        return None
    with np.errstate(all="ignore"):
        misses = residuals(equation.canonical, *points, criterion, parse_convention(equation.convention))
        return _finite(math.sqrt(misses @ misses))


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
