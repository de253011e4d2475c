"""How far one pressure lies from another.

There is one sign convention: the deviation of X from Y is 100·(P_X/P_Y − 1) percent, positive when X is higher.
"""

from __future__ import annotations

import math

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.numeric import Value, clip, exp

# A ratio is held within e to this power, so that a deviation is always a finite number.
_LARGEST_LN_RATIO = 600.0
_GRID_STEPS = 32
_REFINEMENTS = 24


def percent_from_ln(ln_ratio: Value) -> Value:
    """The deviation in percent, from ln(P_X/P_Y)."""
    return 100 * (exp(clip(ln_ratio, -_LARGEST_LN_RATIO, _LARGEST_LN_RATIO)) - 1)


def deviation(equation: Equation, reference: Equation, T: Value) -> Value:
    """The deviation of `equation` from `reference` at T in K, in percent. NaN where either has no value."""
    return percent_from_ln(equation.ln_pressure(T) - reference.ln_pressure(T))


def worst_difference(equation: Equation, reference: Equation, low: float, high: float) -> tuple[float, float]:
    """The size of the largest deviation from `low` to `high`, in percent, and where it is, in K."""

    def size(T: float) -> float:
        percent = abs(deviation(equation, reference, T))
        return 0.0 if math.isnan(percent) else percent

    if low == high:
        return size(low), low
    step = (high - low) / _GRID_STEPS
    worst = max([low + step * index for index in range(_GRID_STEPS)] + [high], key=size)
    if low < worst < high:
        # The largest deviation lies within a step of the grid's. Halve the step, and move to the larger side.
        for _ in range(_REFINEMENTS):
            step /= 2
            worst = max((worst, worst - step, worst + step), key=size)
    return size(worst), worst
