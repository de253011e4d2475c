"""A curve that outliers cannot pull: least trimmed squares, among the Antoine curves through three of the points."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting.groups import Indices
from antoine_db.core.inputs.values import Array

# A longer dataset is thinned to this many points.
_MOST_POINTS = 400
# All the triples of ten points, and as many chosen ones of more.
_MOST_TRIPLES = 120
# Scatter often bends three points the wrong way. Then C is held between these multiples of the lowest temperature.
_LOWEST_C_SHARE, _HIGHEST_C_SHARE = -0.6, 0.5


class RobustCurve(NamedTuple):
    """Per point."""

    #: A function of T in which the curve is a straight line.
    abscissa: Array
    #: ln P less the curve's, divided by `sigma`.
    residuals: Array


def most_outliers(count: int) -> int:
    """How many of `count` points are trimmed, and so how many outliers the curve withstands: a quarter."""
    return count // 4


def least_trimmed_squares(T: Array, ln_P: Array, sigma: Array) -> RobustCurve | None:
    """The curve with the least sum of squares over its nearest points, or None if no three points give a curve."""
    stride = math.ceil(len(T) / _MOST_POINTS)
    sample = np.argsort(T, kind="stable")[::stride]
    triples = sample[_triples(len(sample))]
    A, B, C = _through_three_points(T[triples], ln_P[triples], coldest=T.min())

    # Shape (triples, sample).
    squares = ((ln_P[sample] - A[:, None] + B[:, None] / (T[sample] + C[:, None])) / sigma[sample]) ** 2
    kept = len(sample) - most_outliers(len(sample))
    trimmed_sums = np.sort(squares, axis=1)[:, :kept].sum(axis=1)
    if np.isnan(trimmed_sums).all():
        return None
    best = np.nanargmin(trimmed_sums)
    above_pole = T + C[best]
    return RobustCurve(1 / above_pole, (ln_P - A[best] + B[best] / above_pole) / sigma)


def _through_three_points(T: Array, ln_P: Array, coldest: float) -> tuple[Array, Array, Array]:
    """A, B and C for each column of T and ln P, which have shape (3, triples)."""
    (T1, T2, T3), (y1, y2, y3) = T, ln_P
    slope_ratio = (y2 - y1) * (T3 - T2) / ((y3 - y2) * (T2 - T1))  # Equal to (T3 + C)/(T1 + C).
    C = np.clip((T3 - slope_ratio * T1) / (slope_ratio - 1), _LOWEST_C_SHARE * coldest, _HIGHEST_C_SHARE * coldest)
    # Repeated temperatures leave C undetermined.
    C = np.where(np.isnan(C), 0.0, C)
    B = (y3 - y1) * (T1 + C) * (T3 + C) / (T3 - T1)
    return y1 + B / (T1 + C), B, C


@lru_cache(maxsize=_MOST_POINTS)
def _triples(count: int) -> Indices:
    """Rising indices into `count` points, in shape (3, triples)."""
    if math.comb(count, 3) <= _MOST_TRIPLES:
        return np.array(list(combinations(range(count), 3))).T
    # One point from each third. A Weyl sequence spreads them evenly, and is the same on every machine.
    place_in_third = np.arange(_MOST_TRIPLES) * np.sqrt([[2.0], [3.0], [5.0]]) % 1
    third = np.arange(3)[:, None]
    return ((place_in_third + third) * count / 3).astype(np.intp)
