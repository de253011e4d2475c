"""Choose where the segments of a piecewise fit join, by dynamic programming."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from antoine_db.core.fitting.antoine.batch import fit_all
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.groups import evenly_spaced
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array

MOST_SEGMENTS = 40
# Every pair of candidate knots takes a fit, so the candidates and the points are thinned to these numbers.
_MOST_CANDIDATES = 120
_MOST_POINTS = 480
# A segment spans at least this many steps between distinct temperatures, so that it has a point to spare.
_LEAST_STEPS = 3


def best_knots(points: Points, method: Method) -> Iterator[Array]:
    """For 2, 3, 4... segments, the knots in K at which separate fits would have the smallest worst deviation.

    The points are sorted by T. The knots include both ends of their range.
    """
    candidates, deviations = _deviations_between_candidates(points, method)
    # With the present number of segments, from the first candidate to each other one: the least worst deviation, and
    # the candidates that are its knots.
    least = deviations[0]
    paths = [[0, last] for last in range(len(candidates))]
    for _ in range(MOST_SEGMENTS - 1):
        with_one_more = np.maximum(least[:, None], deviations)  # (the last knot but one, the last knot)
        least = with_one_more.min(axis=0)
        paths = [[*paths[previous], last] for last, previous in enumerate(with_one_more.argmin(axis=0))]
        if np.isinf(least[-1]):
            return
        yield candidates[paths[-1]]


def _deviations_between_candidates(points: Points, method: Method) -> tuple[Array, Array]:
    """The candidate knots in K, and the worst deviation of a fit from each to each.

    The second has shape (first knot, last knot), and is infinite where there can be no segment.
    """
    sample = points.unweighted().take(evenly_spaced(len(points.T), _MOST_POINTS))
    distinct = np.unique(sample.T)
    ranks = evenly_spaced(len(distinct), _MOST_CANDIDATES)
    candidates = distinct[ranks]
    starts, stops = sample.T.searchsorted(candidates), sample.T.searchsorted(candidates, side="right")

    pairs = combinations(range(len(candidates)), 2)
    spans = [(first, last) for first, last in pairs if ranks[last] - ranks[first] >= _LEAST_STEPS]
    stretches = [sample.take(slice(starts[first], stops[last])) for first, last in spans]
    deviations = np.full((len(candidates), len(candidates)), np.inf)
    for span, result in zip(spans, fit_all(stretches, replace(method, criterion="LAC")), strict=True):
        deviations[span] = result.worst_deviation
    deviations[np.isnan(deviations)] = np.inf
    return candidates, deviations
