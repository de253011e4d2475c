"""Newton's method with backtracking, on all the datasets of a `Problem` at once.

The derivatives of y = a + b·g by a, b and k are 1, g and −b·g². With −b·dk as the third unknown they are 1, g and g²,
so the gradient and the Hessian of the cost consist of sums of powers of g:

    r[m] = Σ (slope of a point's cost) · gᵐ          h[m] = Σ (curvature of a point's cost) · gᵐ

Slope and curvature are with respect to the fitted ln P, and are halved.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting.antoine.problem import K_ROW, Problem
from antoine_db.core.fitting.groups import Indices, Mask
from antoine_db.core.inputs.values import Array

_MOST_STEPS = 200
# A dataset has converged when a step promises less than this share of its cost.
_COST_TOLERANCE = 1e-10
# An exact fit has a cost of rounding noise, so the tolerance has a floor: this share of the total sum of squares.
_ROUNDING_FLOOR = 1e-26
# Rounding may raise the cost by this share, and must not undo the last, tiny step.
_ROUNDING_OF_COST = 1e-12
# A step that does not lower the cost is divided by this.
_BACKTRACKING = 4
# Under AC and RC, a point's true curvature turns negative where P_fit is under half of P, and would send the step
# uphill. The factor that turns negative is kept above this.
_LEAST_CURVATURE = 0.1


class Descent(NamedTuple):
    """Where each dataset ended."""

    parameters: Array
    cost: Array
    converged: Mask


class _Position(NamedTuple):
    """Where each dataset stands, and the step that it will try next."""

    parameters: Array
    cost: Array
    #: In the shape of `parameters`.
    step: Array
    #: How much the step promises to lower the cost.
    gain: Array

    def take(self, datasets: Indices) -> _Position:
        return _Position(self.parameters[:, datasets], self.cost[datasets], self.step[:, datasets], self.gain[datasets])


def descend(problem: Problem, start: Array, k_bounds: Array | None, most_steps: int = _MOST_STEPS) -> Descent:
    """Go downhill from the parameters `start` to each dataset's nearest minimum.

    `k_bounds` holds the lowest and highest k, in shape (2, datasets). With None, k is held.
    """
    count = start.shape[1]
    end = Descent(np.empty_like(start), np.empty(count), np.empty(count, bool))
    active = np.arange(count)
    position = _position_at(problem, start, k_bounds)
    for steps_left in range(most_steps, -1, -1):
        tolerance = _COST_TOLERANCE * position.cost + _ROUNDING_FLOOR * problem.total_squares
        moving = position.gain > tolerance
        moving_count = np.count_nonzero(moving) if steps_left > 0 else 0

        # Dropping the finished datasets means copying the rest, so it waits until half of them have finished.
        if moving_count <= len(active) // 2:
            # A dataset whose gain is NaN is neither moving nor converged.
            converged = position.gain <= tolerance
            # The last step of a converged dataset is too small to need checking, and doubles its correct digits.
            end.parameters[:, active] = np.where(converged, position.parameters + position.step, position.parameters)
            end.cost[active] = position.cost
            end.converged[active] = converged
            if moving_count == 0:
                break
            kept = moving.nonzero()[0]
            problem, position, active = problem.take(kept), position.take(kept), active[kept]
            if k_bounds is not None:
                k_bounds = k_bounds[:, kept]

        position = _try_step(problem, position, k_bounds)
    return end


def _try_step(problem: Problem, here: _Position, k_bounds: Array | None) -> _Position:
    """Each dataset takes its step if that lowers its cost, and otherwise stays with a shorter step."""
    there = _position_at(problem, here.parameters + here.step, k_bounds)
    accepted = there.cost <= here.cost * (1 + _ROUNDING_OF_COST)
    if np.count_nonzero(accepted) == len(accepted):  # Quicker than `all` on a short array.
        return there
    return _Position(
        parameters=np.where(accepted, there.parameters, here.parameters),
        cost=np.where(accepted, there.cost, here.cost),
        step=np.where(accepted, there.step, here.step / _BACKTRACKING),
        gain=np.where(accepted, there.gain, here.gain / _BACKTRACKING),
    )


def _position_at(problem: Problem, parameters: Array, k_bounds: Array | None) -> _Position:
    """The cost at these parameters, and Newton's step from them.

    The step solves Hessian · step = −gradient by Gaussian elimination, which is written out so that each line runs
    across all the datasets at once.
    """
    h_count, r_count = (3, 2) if k_bounds is None else (5, 4)
    sums = problem.total(lambda chunk: _cost_and_moments(chunk, parameters, h_count, r_count))
    rows = problem.groups.rows(sums)
    h, r = rows[1 : 1 + h_count], rows[1 + h_count :]

    # Eliminate a, and solve for b as if k were held.
    g_mean = h[1] / h[0]
    pivot_b = h[2] - g_mean * h[1]
    gradient_b = r[1] - g_mean * r[0]
    shift = -r[0] / h[0]
    db = -gradient_b / pivot_b
    gain = -shift * r[0] - db * gradient_b
    if k_bounds is None:
        da, dk = shift - g_mean * db, 0 * db
    else:
        # Eliminate a and b from the third equation. The terms in r come from the second derivatives of b·g.
        _, b, k = problem.groups.rows(parameters)
        g_squared_mean = h[2] / h[0]
        coupling = h[3] + r[2] / b - g_mean * h[2]
        multiplier = coupling / pivot_b
        pivot_k = h[4] + 2 * r[3] / b - g_squared_mean * h[2] - multiplier * coupling
        gradient_k = r[2] - g_squared_mean * r[0] - multiplier * gradient_b

        # A negative pivot would lead to a maximum, so its size is used.
        lowest_k, highest_k = problem.groups.rows(k_bounds)
        unbounded_dk = gradient_k / (abs(pivot_k) * b)
        dk = np.minimum(np.maximum(unbounded_dk, lowest_k - k), highest_k - k)

        # Substitute back.
        third_unknown = -b * dk
        db -= multiplier * third_unknown
        da = shift - g_mean * db - g_squared_mean * third_unknown
        gain = gain - third_unknown * gradient_k

    # One dataset's rows were scalars, and become arrays again here.
    step_and_gain = np.array([da, db, dk, gain]).reshape(4, -1)
    return _Position(parameters, sums[0], step_and_gain[:3], step_and_gain[3])


def _cost_and_moments(problem: Problem, parameters: Array, h_count: int, r_count: int) -> Array:
    """The cost, then h, then r, in shape (1 + h_count + r_count, datasets)."""
    g = problem.g(parameters[K_ROW])
    d = problem.ln_ratios(parameters, g)
    if problem.on_pressure:
        d = np.expm1(d)
    slope, curvature = problem.w * d, problem.w
    cost = problem.groups.sum(slope * d)
    if problem.on_pressure:
        # The chain rule: the derivative of d by the fitted ln P is P_fit/P.
        ratio = 1 + d
        slope *= ratio
        curvature = curvature * ratio * np.maximum(1 + 2 * d, _LEAST_CURVATURE)
    return np.concatenate([cost[None], problem.moments(curvature, g, h_count), problem.moments(slope, g, r_count)])
