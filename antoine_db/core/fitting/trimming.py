"""Least trimmed squares, for any model: of many curves through a few points each, the one that outliers pull least."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import combinations

import numpy as np

from antoine_db.core.fitting.groups import Indices
from antoine_db.core.inputs.values import Array

# A longer dataset is thinned to this many points.
_MOST_POINTS = 400
# All the triples of ten points, and as many chosen subsets of more.
_MOST_SUBSETS = 120
_PRIMES = (2.0, 3.0, 5.0, 7.0)


def most_outliers(count: int) -> int:
    """How many of `count` points are trimmed, and so how many outliers the curve withstands: a quarter."""
    return count // 4


def sample_and_subsets(T: Array, size: int) -> tuple[Indices, Indices]:
    """The points on which curves are judged, and subsets of them in rising T, in shape (size, subsets).

    For a stack of datasets, both have the dataset as their first axis.
    """
    stride = math.ceil(T.shape[-1] / _MOST_POINTS)
    sample = np.argsort(T, kind="stable")[..., ::stride]
    return sample, sample[..., _subsets(sample.shape[-1], size)]


def least_trimmed(residuals: Array) -> int | None:
    """The row of (curves, points) with the least sum of squares over its nearest points. None if all are NaN.

    `residuals` is overwritten.
    """
    count = residuals.shape[1]
    squares = np.square(residuals, out=residuals)
    squares.sort(axis=1)
    trimmed_sums = squares[:, : count - most_outliers(count)].sum(axis=1)
    is_nan = np.isnan(trimmed_sums)
    return None if is_nan.all() else int(np.where(is_nan, np.inf, trimmed_sums).argmin())


@lru_cache(maxsize=_MOST_POINTS)
def _subsets(count: int, size: int) -> Indices:
    """Rising indices into `count` points, in shape (size, subsets)."""
    if math.comb(count, size) <= _MOST_SUBSETS:
        return np.array(list(combinations(range(count), size))).T
    # One point from each of `size` equal parts. A Weyl sequence spreads them evenly, the same on every machine.
    place_in_part = np.arange(_MOST_SUBSETS) * np.sqrt(_PRIMES[:size])[:, None] % 1
    part = np.arange(size)[:, None]
    return ((place_in_part + part) * count / size).astype(np.intp)
