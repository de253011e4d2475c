"""Piecewise Antoine fits: with joins that the user gives, or with as many as a tolerance takes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.joined import fit_joined
from antoine_db.core.fitting.antoine.knots import MOST_SEGMENTS, best_knots
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.table import AntoineTable
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.pieces import Piece, ln_ratios, one_piece
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult
from antoine_db.core.fitting.scatter import estimate_scatter
from antoine_db.core.inputs.values import Array
from antoine_db.core.wording import counted

# The tolerance that a refusal suggests is raised by this factor, so that it still holds when it is rounded.
_ROUNDING_MARGIN = 1.01


def fit_with_breaks(points: Points, method: Method, breaks: Sequence[float]) -> list[Piece]:
    """Continuous segments that join at the temperatures `breaks`, in K."""
    fit_points(points, method)  # Refuses points that cannot be fitted at all.
    points = points.sorted_by_temperature()
    knots = np.array([points.T[0], *sorted(set(breaks)), points.T[-1]])
    _require_points_in_each_segment(points, knots, method)
    return _pieces(fit_joined(points, knots, method), knots, method)


def fit_to_tolerance(points: Points, method: Method, tolerance: float) -> list[Piece]:
    """Few continuous segments that come within `tolerance` percent of every point, or a refusal."""
    if not 0 < tolerance < math.inf:
        raise InvalidArgument(f"a tolerance must be above 0 %, not {tolerance:g} %.", "Give one such as 0.1%.")
    single = fit_points(points, method)
    pieces = one_piece(points, single)
    if single.worst_deviation <= tolerance:
        return pieces

    points = points.sorted_by_temperature()
    scatter = estimate_scatter(points)
    closest_deviation, closest_count = single.worst_deviation, 1
    for knots in best_knots(points, method):
        if _only_scatter_is_left(points, pieces, scatter):
            break
        table = fit_joined(points, knots, method)
        # If these segments are kept, any trend that is left lies within the tolerance that was asked for.
        del table.flags[Flag.RESIDUAL_TREND]
        pieces = _pieces(table, knots, method)
        if table.flags[Flag.PRESSURE_FALLS].any():
            continue
        worst_deviation = float(table.statistics.worst_deviation.max())
        if worst_deviation <= tolerance:
            return pieces
        if worst_deviation < closest_deviation:
            closest_deviation, closest_count = worst_deviation, len(pieces)

    raise CannotFit(
        f"a tolerance of {tolerance:g} % cannot be reached: {_why_no_more_segments(points, pieces, scatter)}. "
        f"The closest is {closest_deviation:.3g} % at worst, with {counted(closest_count, 'segment')}.",
        f"Use --tolerance {closest_deviation * _ROUNDING_MARGIN:.3g}%, or leave out stray points (--drop-outliers).",
    )


def _require_points_in_each_segment(points: Points, knots: Array, method: Method) -> None:
    for join in knots[1:-1]:
        if not knots[0] < join < knots[-1]:
            raise CannotFit(
                f"the join at {join:g} K is not inside the points' range, {knots[0]:g} to {knots[-1]:g} K.",
                "Give --breaks between those temperatures.",
            )
    distinct = np.unique(points.T)
    needed = 3 if method.held_C is None else 2
    for low, high in pairwise(knots):
        count = np.count_nonzero((distinct >= low) & (distinct <= high))
        if count < needed:
            raise CannotFit(
                f"the segment from {low:g} to {high:g} K has {count} distinct temperatures, and needs {needed}.",
                "Move or drop a join.",
            )


def _only_scatter_is_left(points: Points, pieces: Sequence[Piece], scatter: float) -> bool:
    """Whether the standard deviation of ln P about the fitted curve is no more than the points' own `scatter`."""
    residuals = ln_ratios(pieces, points)
    freedom = max(pieces[0].result.degrees_of_freedom, 1)
    # The scatter is itself an estimate: allow 10 %, and its sampling error.
    margin = 1.1 + 2 / math.sqrt(len(points.T))
    return math.sqrt(residuals @ residuals / freedom) <= scatter * margin


def _why_no_more_segments(points: Points, pieces: Sequence[Piece], scatter: float) -> str:
    if _only_scatter_is_left(points, pieces, scatter):
        return f"the points scatter by {100 * scatter:.2g} %, and more segments would only fit that noise"
    if len(pieces) == MOST_SEGMENTS:
        return f"it would take more than {MOST_SEGMENTS} segments"
    return "there are too few points for more segments"


def _pieces(table: AntoineTable, knots: Array, method: Method) -> list[Piece]:
    ranges = pairwise(knots.tolist())
    return [Piece(low, high, FitResult(method.criterion, table, row)) for row, (low, high) in enumerate(ranges)]
