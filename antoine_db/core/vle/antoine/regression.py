"""Ridge regression on y and T, with a pull toward the start that is only as strong as the data are noisy.

The pull settles whatever the data leave open. Its weight is the scatter about the fit, so exact data are matched
exactly, and rough data cannot drag the constants far in a direction that they hardly tell. The scatter is not known
beforehand, so fitting and measuring it alternate until it settles.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.antoine.problem import Problem
from antoine_db.core.vle.residuals import rms

# The scatter in y that is assumed until, or unless, the points show their own.
_USUAL_SCATTER = 0.003
# Exact data are given this scatter, so that it can be divided by.
_LEAST_SCATTER = 1e-9
# The scatter has settled when a round changes it by less than this share.
_SETTLED_CHANGE = 0.05
_MOST_ROUNDS = 20
# A combination counts as fixed when the data tell it this many times more closely than the start does.
_FIXED_BEYOND = 5.0
# A smaller singular value of the Jacobian is a rounding error.
_LEAST_SINGULAR_VALUE = 1e-10


@dataclass(frozen=True, eq=False)
class Optimum:
    #: One row for each component. That of a held one has no meaning.
    shapes: Array
    #: How many independent combinations of the free numbers the data fix.
    determined: int
    #: How many more measured values there are than combinations that they settle.
    redundancy: float
    converged: bool


def find_optimum(problem: Problem, guess: Array, pull: float) -> Optimum:
    """The fit, searched for from the shapes `guess`. A `pull` below 1 widens every leeway."""
    moves = problem.moves_to(guess)
    if not problem.is_solvable(moves):
        moves = np.zeros_like(moves)
    scatter = _first_scatter(problem, moves)
    for _ in range(_MOST_ROUNDS):
        moves, converged = _minimise(problem, moves, scatter * pull)
        residuals = problem.residuals(moves)
        singular_values = np.linalg.svd(problem.jacobian(moves), compute_uv=False)
        # For each combination of the free numbers: how many times more closely the data tell it than the start does.
        strengths = singular_values / scatter
        rank = np.count_nonzero(singular_values > _LEAST_SINGULAR_VALUE)
        if problem.independent_values() > rank:
            effective_parameters = float(np.sum(strengths**2 / (pull**2 + strengths**2)))
            redundancy = len(residuals) - effective_parameters
            measured_scatter = max(math.sqrt(residuals @ residuals / redundancy), _LEAST_SCATTER)
        else:
            # The curves could pass through these points whatever their errors, so the points show no scatter.
            redundancy, measured_scatter = 0.0, scatter
        settled = abs(measured_scatter / scatter - 1) < _SETTLED_CHANGE
        if settled:
            break
        scatter = measured_scatter
    determined = int(np.count_nonzero(strengths > _FIXED_BEYOND))
    return Optimum(problem.shapes(moves), determined, redundancy, converged and settled)


def _first_scatter(problem: Problem, moves: Array) -> float:
    """The size of the residuals that one Gauss–Newton step would leave, but no less than the usual scatter."""
    residuals, jacobian = problem.residuals(moves), problem.jacobian(moves)
    step = np.linalg.lstsq(jacobian, residuals, rcond=1e-8)[0]
    return max(rms(residuals - jacobian @ step), _USUAL_SCATTER)


def _minimise(problem: Problem, moves: Array, scale: float) -> tuple[Array, bool]:
    """The moves that minimise Σ(residual/scale)² + Σ move² by Levenberg–Marquardt, and whether it converged."""

    def residuals(trial: Array) -> Array:
        return np.concatenate([problem.residuals(trial) / scale, trial])

    def jacobian(trial: Array) -> Array:
        return np.vstack([problem.jacobian(trial) / scale, np.eye(len(trial))])

    # The cost is a chi-square of order 10, so a relative gain of 1e-4 is far below anything the data can tell.
    result = least_squares(residuals, moves, jacobian, method="lm", x_scale=1.0, ftol=1e-4, xtol=1e-12, max_nfev=300)
    return result.x, bool(result.success)
