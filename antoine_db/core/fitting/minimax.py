"""The constants with the least worst error at given points, by Lawson's algorithm.

It repeats a weighted least-squares fit. After each, every weight is multiplied by the size of its point's error, so
that the weight gathers where the error is worst.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.linear.estimate import LARGEST_CONDITION
from antoine_db.core.fitting.linear.forms import Form
from antoine_db.core.inputs.values import Array

_MOST_ROUNDS = 200
# The weighted root mean square error is a lower bound of the least worst error. This near to it is near enough.
_NEAR_ENOUGH = 1.005
# An error in ln P below this is rounding.
_EXACT = 1e-12
# No weight falls below this share of the largest, so that a point can still come back.
_LEAST_WEIGHT = 1e-8
# Antoine's pole stays this share of the lowest temperature below it, and C under this multiple of the highest.
_LEAST_SHARE_ABOVE_POLE, _LARGEST_C_SHARE = 0.01, 10.0


def minimax_linear(form: Form, T: Array, ln_P: Array) -> Equation:
    terms, y = form.terms(T), ln_P - form.offset
    sizes = np.linalg.norm(terms, axis=0)
    basis, singular_values, directions = np.linalg.svd(terms / sizes, full_matrices=False)
    # Over a narrow range, some combinations of the terms change nothing. They are left at zero.
    matters = singular_values * LARGEST_CONDITION > singular_values[0]
    basis = basis[:, matters]

    def refit(_: Array, weights: Array) -> Array:
        return _weighted_solution(basis, y, weights)

    best = _lawson(basis.T @ y, lambda parameters: basis @ parameters - y, refit)
    return form.equation(directions[matters].T @ (best / singular_values[matters]) / sizes)


def minimax_antoine(start: Antoine, T: Array, ln_P: Array) -> Antoine:
    """`start` is a least-squares fit. The search is in a, b and k of ln P = a + b·x/(1 + k·x), with x = T − T̄."""
    middle = float(T.min() + T.max()) / 2
    x = T - middle
    least_k = 1 / (middle + _LARGEST_C_SHARE * T.max())
    largest_k = 1 / (middle - (1 - _LEAST_SHARE_ABOVE_POLE) * T.min())

    def errors(parameters: Array) -> Array:
        a, b, k = parameters
        ln_ratios: Array = a + b * x / (1 + k * x) - ln_P
        return ln_ratios

    def refit(parameters: Array, weights: Array) -> Array:
        """One Gauss–Newton step for k, and then the best a and b for it."""
        _, b, k = parameters
        g = x / (1 + k * x)
        step = _weighted_solution(np.column_stack([np.ones(len(x)), g, -b * g * g]), -errors(parameters), weights)
        k = min(max(k + step[2], least_k), largest_k)
        line = _weighted_solution(np.column_stack([np.ones(len(x)), x / (1 + k * x)]), ln_P, weights)
        return np.append(line, k)

    first = np.array([start.ln_pressure(middle), start.ln_slope(middle), 1 / (middle - start.pole)])
    a, b, k = _lawson(first, errors, refit).tolist()
    return Antoine(a + b / k, b / k**2, 1 / k - middle, CANONICAL)


def reweighted(weights: Array, errors: Array) -> Array:
    """Lawson's next weights."""
    weights = weights * np.abs(errors)
    floored: Array = np.maximum(weights / weights.max(), _LEAST_WEIGHT)
    return floored


def _lawson(start: Array, errors_of: Callable[[Array], Array], refit: Callable[[Array, Array], Array]) -> Array:
    parameters, errors = start, errors_of(start)
    best, least_worst = start, np.abs(errors).max()
    weights = np.ones(len(errors))
    for _ in range(_MOST_ROUNDS):
        lower_bound = np.sqrt(weights @ errors**2 / weights.sum())
        if least_worst < max(_EXACT, lower_bound * _NEAR_ENOUGH):
            break
        weights = reweighted(weights, errors)
        parameters = refit(parameters, weights)
        errors = errors_of(parameters)
        if np.abs(errors).max() < least_worst:
            best, least_worst = parameters, np.abs(errors).max()
    return best


def _weighted_solution(terms: Array, y: Array, weights: Array) -> Array:
    scale = np.sqrt(weights)
    return np.asarray(np.linalg.lstsq(terms * scale[:, None], y * scale, rcond=None)[0], float)
