"""All the evidence on a set as one weighted cloud of points, against which many curves are compared at once.

A curve's deviations from the cloud are reduced to their shape: a level, a tilt and a bend. Those are the coefficients
of the first three polynomials in 1/T that are orthonormal under the weights.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from antoine_db.audit.evidence.compare import SourceComparison
from antoine_db.audit.evidence.sources import SourceKind
from antoine_db.audit.numerics import evaluate_bounded, median
from antoine_db.audit.repair.antoine_curves import AntoineCurves
from antoine_db.core.checks.physical import scatter_growth
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.inputs.values import Array

#: The usual deviation in ln P of a sound set from each kind of source. These do not follow the user's thresholds, so
#: that a looser audit is no readier to believe in a repair.
_USUAL_LEVEL: dict[SourceKind, float] = {"dataset": 0.005, "set": 0.006, "boiling": 0.015, "critical": 0.04}
#: Extrapolating by a distance d in ln P adds this times d·(1 + d).
_EXTRAPOLATION_ERROR = 0.02
#: The usual tilt and bend, as shares of the level for each unit, and squared unit, of the spread in ln P.
_TILT_PER_SPREAD, _BEND_PER_SQUARED_SPREAD = 0.6, 0.4
#: Their least shares, since an impure sample tilts even a short run of points.
_LEAST_TILT, _LEAST_BEND = 0.3, 0.1
#: No point is taken to scatter by less than this share of its usual deviation.
_LEAST_SCATTER = 0.05
#: The cloud is thinned to about this many points, and no source to fewer than four.
_MOST_POINTS, _FEWEST_OF_A_SOURCE = 120, 4
#: A dataset of this many points has half its weight, since a few points may be outliers.
_POINTS_FOR_HALF_WEIGHT = 2
#: In the standard deviation of T over its mean: less shows no tilt, and more can show a cubic term.
_NARROWEST_FOR_TILT, _NARROWEST_FOR_CUBIC = 1e-3, 0.08
_REWEIGHTING_ROUNDS = 6


@dataclass(frozen=True, kw_only=True, eq=False)
class Pool:
    T: Array
    ln_P: Array
    #: They sum to 1.
    weights: Array
    #: One row for each part of the shape that the points can show. It turns deviations into that part.
    projection: Array
    #: The usual size of each part for a sound set.
    usual_shape: Array
    #: The error of each part that comes from the scatter of the points.
    shape_noise: Array
    #: The standard deviation of ln P.
    spread: float
    #: Whether all the points were measured for one publication, and so on one apparatus.
    is_one_apparatus: bool

    def ln_ratios(self, equation: Equation) -> Array:
        """ln(P_set/P) at each point."""
        return evaluate_bounded(equation, self.T) - self.ln_P

    def ln_ratios_of_many(self, curves: AntoineCurves) -> Array:
        """A row of `ln_ratios` for each curve."""
        return curves.ln_pressures(self.T) - self.ln_P

    def shape(self, ln_ratios: Array) -> Array:
        """The level, tilt and bend of one row of deviations, or of each of many."""
        return ln_ratios @ self.projection.T

    def typical_deviation(self, ln_ratios: Array) -> float:
        """In percent and with its sign, the deviation whose size is the weighted median."""
        order = np.argsort(np.abs(ln_ratios))
        middle = np.searchsorted(self.weights[order].cumsum(), 0.5)
        return percent_from_ln(float(ln_ratios[order[middle]]))


class _Sample(NamedTuple):
    """The points that are taken from one source."""

    T: Array
    ln_P: Array
    #: The usual deviation of a sound set from each.
    errors: Array
    weights: Array


def pool_evidence(comparisons: Sequence[SourceComparison]) -> Pool:
    sources_of_origin = Counter(comparison.source.origin for comparison in comparisons)
    most_points = max(_FEWEST_OF_A_SOURCE, _MOST_POINTS // len(comparisons))
    samples = [
        _sample(comparison, most_points, sources_of_origin[comparison.source.origin]) for comparison in comparisons
    ]
    T, ln_P, errors, weights = np.concatenate(samples, axis=1)
    weights, residuals = _downweight_outliers(T, ln_P, errors, weights)
    weights /= weights.sum()

    projection = _orthonormal_polynomials(T, weights)[:3] * weights
    spread = math.sqrt(weights @ (ln_P - weights @ ln_P) ** 2)
    tilt = math.hypot(_TILT_PER_SPREAD * spread, _LEAST_TILT)
    bend = math.hypot(_BEND_PER_SQUARED_SPREAD * spread**2, _LEAST_BEND)
    usual_shape = (weights @ errors) * np.array([1, tilt, bend])
    return Pool(
        T=T,
        ln_P=ln_P,
        weights=weights,
        projection=projection,
        usual_shape=usual_shape[: len(projection)],
        shape_noise=_shape_noise(projection, errors, residuals, [len(sample.T) for sample in samples]),
        spread=spread,
        is_one_apparatus=len(sources_of_origin) == 1 and comparisons[0].source.kind == "dataset",
    )


def _sample(comparison: SourceComparison, most_points: int, sources_of_origin: int) -> _Sample:
    kind, distance = comparison.source.kind, comparison.distance
    count = len(comparison.T)
    kept = np.linspace(0, count - 1, min(count, most_points)).round().astype(int)
    T, ln_P = comparison.T[kept], comparison.ln_P[kept]
    errors = _USUAL_LEVEL[kind] * scatter_growth(ln_P) + _EXTRAPOLATION_ERROR * distance * (1 + distance)
    weight = comparison.source.weight / sources_of_origin
    if kind == "dataset":
        weight *= len(T) / (len(T) + _POINTS_FOR_HALF_WEIGHT)
    return _Sample(T, ln_P, errors, weight / len(T) / errors**2)


def _shape_noise(projection: Array, errors: Array, residuals: Array, points_of_sources: Sequence[int]) -> Array:
    noise: Array = np.sqrt(projection**2 @ (residuals**2 + (_LEAST_SCATTER * errors) ** 2))
    # Each source has an offset of its own, which tilts and bends the cloud where they cover different stretches.
    starts = np.cumsum([0, *points_of_sources[:-1]])
    expected_offsets = np.add.reduceat(projection * errors, starts, axis=1)
    seen_offsets = np.add.reduceat(projection * residuals, starts, axis=1)
    from_offsets = np.linalg.norm(np.hypot(expected_offsets, seen_offsets), axis=1)
    noise[1:] = np.hypot(noise, from_offsets)[1:]
    return noise


def _downweight_outliers(T: Array, ln_P: Array, errors: Array, weights: Array) -> tuple[Array, Array]:
    """Robust weights, and the residuals from a smooth curve: iteratively reweighted least squares, Cauchy's weights."""
    robust = weights
    for _ in range(_REWEIGHTING_ROUNDS):
        shares = robust / robust.sum()
        basis = _orthonormal_polynomials(T, shares)
        coefficients = (basis * shares) @ ln_P
        residuals = ln_P - coefficients @ basis
        standardised = residuals / errors
        scale = 2 * max(1.0, median(np.abs(standardised)))
        robust = weights / (1 + (standardised / scale) ** 2)
    return robust, residuals


def _orthonormal_polynomials(T: Array, weights: Array) -> Array:
    """Rows of polynomials in 1/T, of as many degrees as the points can show, by QR factorisation."""
    x = (weights @ T) / T
    x -= weights @ x
    width = math.sqrt(weights @ x**2)
    if width < _NARROWEST_FOR_TILT:
        degree = 0
    else:
        distinct_temperatures = len(set(T.round(1).tolist()))
        degree = min(distinct_temperatures - 1, 2 if width < _NARROWEST_FOR_CUBIC else 3)
    powers = np.vander(x / max(width, _NARROWEST_FOR_TILT), degree + 1, increasing=True)
    root_weights = np.sqrt(weights)
    q, _ = np.linalg.qr(powers * root_weights[:, None])
    basis: Array = q.T / root_weights
    return basis
