"""Find each dataset's global optimum with the pole below the data, from no starting guess."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

import numpy as np

from antoine_db.core.fitting.antoine.groups import Mask, blocks
from antoine_db.core.fitting.antoine.problem import Problem, descend
from antoine_db.core.inputs.values import Array

# The bend of a curve is ln((Tmax + C)/(Tmin + C)): 0 for a straight line, infinite with the pole on the data.
_BENDS = np.concatenate([[0, 0.1], np.arange(0.25, 3, 0.25), np.arange(3, 7, 0.5), np.arange(7, 17, 1.0)])
_END_BENDS = np.array([[2e-6], [15.9]])
_USUAL_BENDS = np.array([[0.0], [4.0]])

# A minimum that leaves less than this share of the signal unexplained has no rival: any curve that did as
# well would have nearly the same shape. The tests check that against a brute-force search.
_TIGHT = 3e-3
# AC and RC are convex in the curve only while it stays this near the points, in ln P.
_NEAR = 0.25
_GIVEN_UP = 0.7
_FIRST_STEPS = 8


def optimum(problem: Problem) -> tuple[Array, Mask]:
    """Rows of a, b and k; and which datasets have no finite optimum, whose parameters mean nothing."""
    # Most substances have their pole near 15 % of the temperatures at which they are measured.
    start = problem.line(1 / (problem.T_mean - 0.15 * problem.T_min))
    bounds = _k_at(problem, _USUAL_BENDS)
    parameters, cost, converged = descend(problem, start, bounds, _FIRST_STEPS)
    settled = converged & (cost < _TIGHT * problem.signal) & (parameters[2] < 0.99 * bounds[1])
    if problem.on_pressure:
        settled &= _worst_miss(problem, parameters) < _NEAR
    if not settled.all():
        doubtful = (~settled).nonzero()[0]
        parameters[:, doubtful] = _with_rivals(problem.take(doubtful), _scan)
    return parameters, _is_at_an_end(problem, parameters[2])


def optimum_with_c(problem: Problem, C: float) -> Array:
    """Rows of a, b and k, with C held at this value in K."""
    return _with_rivals(problem, lambda part, drop: _best_line(part, 1 / (part.T_mean + C), drop))


def boublik_optimum(problem: Problem) -> tuple[Array, Mask]:
    """Like `optimum`, for BC. That is linear, x·y = α + β·x − y/k, so one solve is exact."""
    x_squares, xy, xxy = problem.total(lambda part: part.sums(part.x**2, part.x * part.y, part.x**2 * part.y))

    def sums(part: Problem) -> Array:
        # x and y are nearly collinear, so y enters by what a straight line leaves of it.
        curved = part.y - part.groups.spread(xy / x_squares) * part.x
        return part.sums(curved, curved * part.x, curved * curved, curved * part.x * part.y)

    left, tilted, squares, products = problem.total(sums)
    # Rounding leaves a little of the line behind, and it is taken out again.
    level, tilt = left / problem.groups.counts, tilted / x_squares
    k = -(squares - level * left - tilt * tilted) / (products - level * xy - tilt * xxy)
    return problem.line(k, boublik=True), _is_at_an_end(problem, k)


def _is_at_an_end(problem: Problem, k: Array) -> Mask:
    least, most = _k_at(problem, _END_BENDS)
    inside: Mask = (k > least) & (k < most)
    return ~inside


def _k_at(problem: Problem, bend: float | Array) -> Array:
    stretch = np.expm1(bend)
    return stretch / (problem.T_max - problem.T_min + stretch * (problem.T_mean - problem.T_min))


def _worst_miss(problem: Problem, parameters: Array) -> Array:
    return reduce(np.maximum, (part.groups.max(np.abs(part.misses(parameters)[1])) for part in problem.parts()))


def _with_rivals(problem: Problem, search: Callable[[Problem, float | None], tuple[Array, Array]]) -> Array:
    """The result of `search`, repeated from lower starts where it has given up points that matter.

    Under AC and RC a point far above the curve costs no more than its weight. A curve that gives up one such point
    has rivals that give up others.
    """
    parameters, cost = search(problem, None)
    if not problem.on_pressure:
        return parameters
    given_up = problem.total(lambda part: part.groups.sum(part.w * (part.misses(parameters)[1] < -_GIVEN_UP)))
    [rivalled] = (given_up > np.maximum(0.1 * cost, 0.01 * problem.groups.sum(problem.w))).nonzero()
    for drop in (0.0, 1.0) if len(rivalled) else ():
        other, other_cost = search(problem.take(rivalled), drop)
        better = other_cost < cost[rivalled]
        parameters[:, rivalled[better]], cost[rivalled[better]] = other[:, better], other_cost[better]
    return parameters


def _best_line(problem: Problem, k: Array, drop: float | None) -> tuple[Array, Array]:
    """The best a and b for each k, and their Σw·d². With a `drop`, from a start that far below every ln P."""
    parameters = problem.line(k)
    if drop is not None:
        parameters[0] -= problem.groups.max(problem.misses(parameters)[1]) + drop
    if problem.on_pressure:
        return descend(problem, parameters, None)[:2]
    return parameters, problem.total(lambda part: part.groups.sum(part.w * part.misses(parameters)[1] ** 2))


def _scan(problem: Problem, drop: float | None) -> tuple[Array, Array]:
    """Try every bend, descend from each that is lower than its neighbours, and keep the lowest."""
    count, width = len(problem.groups), len(_BENDS)
    dataset, bend = np.arange(count).repeat(width), np.tile(_BENDS, count)
    tried, cost = np.empty((3, count * width)), np.empty(count * width)
    for block in blocks(problem.groups.counts[dataset]):
        part = problem.take(dataset[block])
        tried[:, block], cost[block] = _best_line(part, _k_at(part, bend[block]), drop)

    profile = np.full((count, width + 2), np.inf)
    profile[:, 1:-1] = np.where(np.isnan(cost), np.inf, cost).reshape(count, width)
    dips = (profile[:, 1:-1] < profile[:, :-2]) & (profile[:, 1:-1] <= profile[:, 2:])
    owner, column = dips.nonzero()
    refined, lowest = tried[:, owner * width + column], np.empty(len(owner))
    for block in blocks(problem.groups.counts[owner]):
        part = problem.take(owner[block])
        sides = np.clip(column[block] + np.array([[-1], [1]]), 0, width - 1)
        refined[:, block], lowest[block], _ = descend(part, refined[:, block], _k_at(part, _BENDS[sides]))

    best, least = np.full((3, count), np.nan), np.full(count, np.inf)
    order = np.lexsort((lowest, owner))
    found, first = np.unique(owner[order], return_index=True)
    best[:, found], least[found] = refined[:, order[first]], lowest[order[first]]
    return best, least
