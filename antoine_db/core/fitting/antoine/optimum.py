"""Find each dataset's global optimum with the pole below the data, from no starting guess.

Newton's method from a typical C settles most datasets. The rest are searched by variable projection: for a fixed k the
best a and b are easy to find, which leaves a search in one bounded variable.

That variable is the curve's bend, ln((Tmax + C)/(Tmin + C)). It is 0 for a straight line in T, and infinite with the
pole at the lowest temperature.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting.antoine.newton import descend
from antoine_db.core.fitting.antoine.problem import A_ROW, K_ROW, Problem
from antoine_db.core.fitting.groups import Indices, Mask, blocks
from antoine_db.core.inputs.values import Array

#: Most substances have their pole near this share of the temperatures at which they are measured.
TYPICAL_POLE_SHARE = 0.15

# The bends that the search tries. They are closest together where real curves lie.
_BEND_GRID = np.concatenate([[0, 0.1], np.arange(0.25, 3, 0.25), np.arange(3, 7, 0.5), np.arange(7, 17, 1.0)])
# A minimum outside these bends is at an end of the grid, so the cost is still falling there. Shape (2, 1).
_FINITE_BENDS = np.array([[2e-6], [15.9]])

# The first, quick descent stays between these bends, and takes at most so many steps.
_USUAL_BENDS = np.array([[0.0], [4.0]])
_QUICK_STEPS = 8
# A k above this share of its upper bound may have been stopped by the bound.
_CLEAR_OF_BOUND = 0.99
# A minimum that leaves less than this share of the total sum of squares is the global one: any curve that did as
# well would have nearly the same shape. The tests check that against a brute-force search.
_CLOSE_FIT = 3e-3
# AC and RC are convex in the curve only while it stays this near the points, in ln P.
_CONVEX_WITHIN = 0.25

# Under AC and RC, a point this far above the curve in ln P, a factor of two, has almost no pull on it.
_IGNORED_BEYOND = 0.7
# Ignored points call for more starts when their weight is over these shares of the cost and of the total weight.
_IGNORED_SHARE_OF_COST = 0.1
_IGNORED_SHARE_OF_WEIGHT = 0.01
# Those starts lie this far below every point, in ln P.
_START_DEPTHS = (0.0, 1.0)


class _Minimum(NamedTuple):
    parameters: Array
    cost: Array


#: Takes a problem, and how far below every point to start. None starts from the regression line.
_Search = Callable[[Problem, float | None], _Minimum]


def optimum(problem: Problem) -> tuple[Array, Mask]:
    """The best parameters; and which datasets have no finite optimum, whose parameters mean nothing."""
    start = problem.linear_fit(problem.k_for(-TYPICAL_POLE_SHARE * problem.T_min))
    k_bounds = _k_at_bend(problem, _USUAL_BENDS)
    parameters, cost, converged = descend(problem, start, k_bounds, _QUICK_STEPS)

    is_close_fit = cost < _CLOSE_FIT * problem.total_squares
    is_clear_of_bound = parameters[K_ROW] < _CLEAR_OF_BOUND * k_bounds[1]
    settled = converged & is_close_fit & is_clear_of_bound
    if problem.on_pressure:
        settled &= problem.largest(lambda chunk: np.abs(chunk.ln_ratios(parameters))) < _CONVEX_WITHIN
    if not settled.all():
        unsettled = (~settled).nonzero()[0]
        parameters[:, unsettled] = _multistart(problem.take(unsettled), _search_all_bends)
    return parameters, _has_no_finite_optimum(problem, parameters[K_ROW])


def optimum_with_held_c(problem: Problem, C: float, boublik: bool) -> Array:
    """The best parameters with C held at this value in K. `boublik` says that the criterion is BC."""
    if boublik:
        return problem.linear_fit(problem.k_for(C), boublik=True)
    return _multistart(problem, lambda part, depth: _best_at_k(part, part.k_for(C), depth))


def boublik_optimum(problem: Problem) -> tuple[Array, Mask]:
    """Like `optimum`, for BC. Multiplied by T + C, the equation is x·y = α + β·x − y/k, so one regression is exact.

    x and y are nearly collinear. So y is first made orthogonal to 1 and x, by Gram–Schmidt with reorthogonalisation,
    and −1/k is the coefficient of what remains of it, z.
    """
    sum_xx, sum_xy, sum_xxy = problem.total(
        lambda chunk: chunk.sums(chunk.x**2, chunk.x * chunk.y, chunk.x**2 * chunk.y)
    )

    def sums_of_z(chunk: Problem) -> Array:
        z = chunk.y - chunk.groups.spread(sum_xy / sum_xx) * chunk.x
        return chunk.sums(z, z * chunk.x, z * z, z * chunk.x * chunk.y)

    sum_z, sum_zx, sum_zz, sum_zxy = problem.total(sums_of_z)
    # Rounding leaves a little of 1 and of x in z, and they are taken out again.
    offset, slope = sum_z / problem.groups.counts, sum_zx / sum_xx
    k = -(sum_zz - offset * sum_z - slope * sum_zx) / (sum_zxy - offset * sum_xy - slope * sum_xxy)
    return problem.linear_fit(k, boublik=True), _has_no_finite_optimum(problem, k)


def _has_no_finite_optimum(problem: Problem, k: Array) -> Mask:
    lowest_k, highest_k = _k_at_bend(problem, _FINITE_BENDS)
    is_finite: Mask = (k > lowest_k) & (k < highest_k)
    return ~is_finite


def _k_at_bend(problem: Problem, bend: Array) -> Array:
    """`bend` is broadcast against the datasets."""
    growth = np.expm1(bend)  # (Tmax − Tmin)/(Tmin + C)
    return growth / (problem.T_max - problem.T_min + growth * (problem.T_mean - problem.T_min))


def _multistart(problem: Problem, search: _Search) -> Array:
    """The parameters that `search` finds, with further starts for the datasets that may have a lower minimum.

    Under AC and RC, a point far above the curve costs no more than its weight. Where the curve ignores such points,
    other minima ignore other points. A start below all the points ignores none by choice, so it can reach them.
    """
    parameters, cost = search(problem, None)
    if not problem.on_pressure:
        return parameters

    def weight_of_ignored_points(chunk: Problem) -> Array:
        ignored = chunk.ln_ratios(parameters) < -_IGNORED_BEYOND
        return chunk.groups.sum(np.where(ignored, chunk.w, 0.0))

    threshold = np.maximum(_IGNORED_SHARE_OF_COST * cost, _IGNORED_SHARE_OF_WEIGHT * problem.groups.sum(problem.w))
    [doubtful] = (problem.total(weight_of_ignored_points) > threshold).nonzero()
    if len(doubtful) == 0:
        return parameters
    for depth in _START_DEPTHS:
        other = search(problem.take(doubtful), depth)
        is_lower = other.cost < cost[doubtful]
        parameters[:, doubtful[is_lower]] = other.parameters[:, is_lower]
        cost[doubtful[is_lower]] = other.cost[is_lower]
    return parameters


def _best_at_k(problem: Problem, k: Array, depth: float | None) -> _Minimum:
    """The best a and b for each dataset's k."""
    parameters = problem.linear_fit(k)
    if not problem.on_pressure:
        cost = problem.total(lambda chunk: chunk.groups.sum(chunk.w * chunk.ln_ratios(parameters) ** 2))
        return _Minimum(parameters, cost)
    if depth is not None:
        parameters[A_ROW] -= problem.groups.max(problem.ln_ratios(parameters)) + depth
    descent = descend(problem, parameters, k_bounds=None)
    return _Minimum(descent.parameters, descent.cost)


def _search_all_bends(problem: Problem, depth: float | None) -> _Minimum:
    """Try every bend of the grid, descend from each local minimum, and keep each dataset's lowest."""
    profile = _profile(problem, depth)
    datasets, bends = _local_minima(profile.cost)
    candidates = _refine(problem, datasets, bends, profile.parameters[:, datasets, bends])

    count = len(problem.groups)
    best = _Minimum(np.full((3, count), np.nan), np.full(count, np.inf))
    by_dataset_then_cost = np.lexsort((candidates.cost, datasets))
    solved, first_of_dataset = np.unique(datasets[by_dataset_then_cost], return_index=True)
    lowest = by_dataset_then_cost[first_of_dataset]
    best.parameters[:, solved] = candidates.parameters[:, lowest]
    best.cost[solved] = candidates.cost[lowest]
    return best


def _profile(problem: Problem, depth: float | None) -> _Minimum:
    """The best at each bend of the grid: parameters in shape (3, datasets, bends), and costs in (datasets, bends)."""
    shape = (len(problem.groups), len(_BEND_GRID))
    # Each pair of a dataset and a bend is fitted as a dataset of its own.
    datasets, bends = np.arange(shape[0]).repeat(shape[1]), np.tile(_BEND_GRID, shape[0])
    parameters, cost = np.empty((3, len(datasets))), np.empty(len(datasets))
    for block in blocks(problem.groups.counts[datasets]):
        part = problem.take(datasets[block])
        parameters[:, block], cost[block] = _best_at_k(part, _k_at_bend(part, bends[block]), depth)
    return _Minimum(parameters.reshape(3, *shape), cost.reshape(shape))


def _local_minima(cost: Array) -> tuple[Indices, Indices]:
    """The dataset and the index in the grid of each cost that is lower than its neighbours. An end has only one."""
    datasets, bends = cost.shape
    padded = np.full((datasets, bends + 2), np.inf)
    padded[:, 1:-1] = np.where(np.isnan(cost), np.inf, cost)
    before, here, after = padded[:, :-2], padded[:, 1:-1], padded[:, 2:]
    rows, columns = ((here < before) & (here <= after)).nonzero()
    return rows, columns


def _refine(problem: Problem, datasets: Indices, bends: Indices, starts: Array) -> _Minimum:
    """Descend from each local minimum of the grid, with k kept between the two neighbouring bends."""
    refined = _Minimum(np.empty(starts.shape), np.empty(len(datasets)))
    neighbours = np.clip([bends - 1, bends + 1], 0, len(_BEND_GRID) - 1)  # (2, local minima)
    for block in blocks(problem.groups.counts[datasets]):
        part = problem.take(datasets[block])
        descent = descend(part, starts[:, block], _k_at_bend(part, _BEND_GRID[neighbours[:, block]]))
        refined.parameters[:, block], refined.cost[block] = descent.parameters, descent.cost
    return refined
