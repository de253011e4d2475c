"""Choose where the segments of a piecewise fit join."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import Method, fit_all, fit_points
from antoine_db.core.fitting.antoine.groups import Indices
from antoine_db.core.fitting.antoine.joined import fit_joined
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult, FitTable
from antoine_db.core.inputs.values import Array

MOST_SEGMENTS = 40
_RUN = 6
_CANDIDATE_JOINS = 120
_SEARCH_POINTS = 480
_LEAST_TEMPERATURES = 3


class Piece(NamedTuple):
    """One segment of a fit, with its range in K."""

    Tmin: float
    Tmax: float
    result: FitResult


def fit_with_breaks(points: Points, method: Method, breaks: Sequence[float]) -> list[Piece]:
    """Continuous segments that join at the temperatures `breaks`, in K."""
    fit_points(points, method)  # Refuses points that cannot be fitted at all.
    points = points.take(points.T.argsort(kind="stable"))
    distinct = np.unique(points.T)
    knots = np.array([distinct[0], *sorted(set(breaks)), distinct[-1]])
    for join in knots[1:-1]:
        if not knots[0] < join < knots[-1]:
            raise AntoineDBError(
                f"the join at {join:g} K is not inside the points' range, {knots[0]:g} to {knots[-1]:g} K.",
                "Give --breaks between those temperatures.",
            )
    needed = _LEAST_TEMPERATURES - (method.held_C is not None)
    for low, high in pairwise(knots):
        count = np.count_nonzero((distinct >= low) & (distinct <= high))
        if count < needed:
            raise AntoineDBError(
                f"the segment from {low:g} to {high:g} K has {count} distinct temperatures, and needs {needed}.",
                "Move or drop a join.",
            )
    return _pieces(fit_joined(points, knots, method), knots, method)


def fit_to_tolerance(points: Points, method: Method, tolerance: float) -> list[Piece]:
    """Few continuous segments that come within `tolerance` percent of every point, or a refusal."""
    if not 0 < tolerance < math.inf:
        raise AntoineDBError(f"a tolerance must be above 0 %, not {tolerance:g} %.", "Give one such as 0.1%.")
    whole = fit_points(points, method)
    if whole.worst_deviation <= tolerance:
        return [Piece(float(points.T.min()), float(points.T.max()), whole)]
    points = points.take(points.T.argsort(kind="stable"))
    scatter = _scatter(points)
    # The margin allows for the uncertainty of the scatter itself.
    noise_floor = scatter * (1.1 + 2 / math.sqrt(len(points.T)))
    pieces = [Piece(float(points.T[0]), float(points.T[-1]), whole)]
    closest = (whole.worst_deviation, 1)
    for knots in _best_knots(points, method):
        if _misfit(points, pieces) <= noise_floor:
            break
        table = fit_joined(points, knots, method)
        # If these are kept, any trend that is left lies within the tolerance that was asked for.
        del table.flags[Flag.RESIDUAL_TREND]
        pieces = _pieces(table, knots, method)
        if table.flags[Flag.PRESSURE_FALLS].any():
            continue
        worst = float(table.quality.worst_deviation.max())
        if worst <= tolerance:
            return pieces
        closest = min(closest, (worst, len(pieces)))
    if _misfit(points, pieces) <= noise_floor:
        cause = f"the points scatter by {100 * scatter:.2g} %, and more segments would only fit that noise"
    elif len(pieces) == MOST_SEGMENTS:
        cause = f"it would take more than {MOST_SEGMENTS} segments"
    else:
        cause = "there are too few points for more segments"
    worst, count = closest
    raise AntoineDBError(
        f"a tolerance of {tolerance:g} % cannot be reached: {cause}. The closest is {worst:.3g} % at worst, "
        f"with {count} segment{'s' * (count > 1)}.",
        f"Use --tolerance {worst * 1.01:.3g}%, or leave out stray points (--drop-outliers).",
    )


def _scatter(points: Points) -> float:
    """The standard deviation of ln P about the truth, from what cubics in 1/T leave of short runs of points."""
    width = min(_RUN, len(points.T))
    runs = _evenly(len(points.T) - width + 1, _SEARCH_POINTS)[:, None] + np.arange(width)
    x, y = 1 / points.T[runs], np.log(points.P[runs])[..., None]
    x = (x - x.mean(axis=1, keepdims=True)) / np.maximum(np.ptp(x, axis=1, keepdims=True), 1e-12)
    design = np.polynomial.polynomial.polyvander(x, 3)
    projection = design @ np.linalg.pinv(design, 1e-9)
    freedom = runs.size - np.trace(projection, axis1=1, axis2=2).sum()
    return math.sqrt(((y - projection @ y) ** 2).sum() / freedom) if freedom > 0.5 else 0.0


def _misfit(points: Points, pieces: Sequence[Piece]) -> float:
    """The standard deviation of ln P about the fitted curve."""
    equations = [piece.result.equation for piece in pieces]
    constants = np.array([equation.canonical for equation in equations if equation is not None])
    A, B, C = constants[np.searchsorted([piece.Tmax for piece in pieces], points.T)].T
    miss = np.log(points.P) - A + B / (points.T + C)
    return math.sqrt(miss @ miss / max(pieces[0].result.degrees_of_freedom, 1))


def _best_knots(points: Points, method: Method) -> Iterator[Array]:
    """For 2, 3, 4... segments, the knots at which separate fits would have the smallest worst deviation."""
    sample = points.take(_evenly(len(points.T), _SEARCH_POINTS))
    distinct = np.unique(sample.T)
    ranks = _evenly(len(distinct), _CANDIDATE_JOINS)
    candidates = distinct[ranks]
    starts, ends = sample.T.searchsorted(candidates), sample.T.searchsorted(candidates, side="right")
    spans = [(i, j) for i, j in combinations(range(len(ranks)), 2) if ranks[j] - ranks[i] >= _LEAST_TEMPERATURES]
    stretches = [Points(sample.T[starts[i] : ends[j]], sample.P[starts[i] : ends[j]]) for i, j in spans]
    worst = np.full((len(ranks), len(ranks)), np.inf)
    for span, result in zip(spans, fit_all(stretches, replace(method, criterion="LAC")), strict=True):
        worst[span] = result.worst_deviation
    worst[np.isnan(worst)] = np.inf

    # Dynamic programming: `reach[j]` is the least worst deviation with which so many segments reach knot j.
    reach, routes = worst[0], [[0, j] for j in range(len(ranks))]
    for _ in range(MOST_SEGMENTS - 1):
        through = np.maximum(reach[:, None], worst)
        reach, routes = through.min(axis=0), [[*routes[i], j] for j, i in enumerate(through.argmin(axis=0))]
        if np.isinf(reach[-1]):
            return
        yield candidates[routes[-1]]


def _evenly(count: int, most: int) -> Indices:
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)


def _pieces(table: FitTable, knots: Array, method: Method) -> list[Piece]:
    return [
        Piece(low, high, FitResult(method.criterion, table, row))
        for row, (low, high) in enumerate(pairwise(knots.tolist()))
    ]
