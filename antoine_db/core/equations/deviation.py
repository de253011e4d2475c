"""How far one pressure lies from another.

There is one sign convention: the deviation of X from Y is 100·(P_X/P_Y − 1) percent, positive when X is higher.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.numeric import Value, clip, exp

# A ratio is held within e to this power, so that a deviation is always a finite number.
_LARGEST_LN_RATIO = 600.0
_GRID_STEPS = 64
_REFINEMENTS = 20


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
    # The grid crowds toward the ends, as the turns of a fit's error do.
    shares = [(1 - math.cos(math.pi * index / _GRID_STEPS)) / 2 for index in range(_GRID_STEPS)]
    grid = [low + (high - low) * share for share in shares] + [high]
    sizes = [size(T) for T in grid]
    largest = max(sizes)
    peaks = [(largest, grid[sizes.index(largest)])]
    # A fit with the least worst error has several peaks of nearly one height, so each of them is refined.
    for index in range(1, _GRID_STEPS):
        if sizes[index - 1] < sizes[index] >= sizes[index + 1] and sizes[index] > largest / 2:
            peaks.append(_peak_between(size, grid[index - 1], grid[index + 1]))
    return max(peaks)


def _peak_between(size: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """The height and the place of the one peak from `low` to `high`: halve the step, and move to the larger side."""
    T, step = (low + high) / 2, (high - low) / 2
    peak = size(T), T
    for _ in range(_REFINEMENTS):
        step /= 2
        T = peak[1]
        peak = max(peak, (size(T - step), T - step), (size(T + step), T + step))
    return peak
