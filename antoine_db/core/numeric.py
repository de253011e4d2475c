"""Functions that take one float or an array alike, so that a single value is worked out without loading NumPy."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, TypeVar

from antoine_db.core.inputs.values import Array

Value = TypeVar("Value", float, Array)

_NUMBER = (float, int)


def exp(x: Value) -> Value:
    if isinstance(x, _NUMBER):
        return math.exp(x)
    result: Array = _numpy().exp(x)
    return result


def log(x: Value) -> Value:
    if isinstance(x, _NUMBER):
        return math.log(x)
    result: Array = _numpy().log(x)
    return result


def power(x: Value, exponent: float) -> Value:
    """x to this power, for x that is positive or NaN. A result too large for a float is infinite."""
    if isinstance(x, _NUMBER):
        try:
            return math.pow(x, exponent)
        except OverflowError:
            return math.inf
    with _numpy().errstate(over="ignore"):
        return x**exponent


def clip(x: Value, low: float, high: float) -> Value:
    """`x` held between the limits. NaN stays NaN."""
    if isinstance(x, _NUMBER):
        return min(max(x, low), high)
    return x.clip(low, high)


def nan_unless(condition: Any, x: Value) -> Value:
    """`x` where the condition holds, and NaN elsewhere. Arithmetic on NaN raises no error and no warning."""
    if isinstance(x, _NUMBER):
        return x if condition else math.nan
    if _numpy().all(condition):
        return x
    masked: Array = _numpy().where(condition, x, math.nan)
    return masked


def all_between(x: Value, low: float, high: float) -> bool:
    """Whether every value is from `low` to `high`. NaN is not."""
    if isinstance(x, _NUMBER):
        return low <= x <= high
    return x.size == 0 or bool(low <= x.min() and x.max() <= high)


def any_between(x: Value, low: float, high: float) -> bool:
    if isinstance(x, _NUMBER):
        return low <= x <= high
    return bool(((x >= low) & (x <= high)).any())


def interpolate(x: Value, known_x: Sequence[float], known_y: Sequence[float]) -> Value:
    """Linearly between the known points, whose x rise. Beyond them it is the nearest one's y."""
    y = _numpy().interp(x, known_x, known_y)
    if isinstance(x, _NUMBER):
        return float(y)
    result: Array = y
    return result


def first_nan(results: Value, inputs: Value) -> float | None:
    """The first of `inputs` whose result is NaN, or None if there is none."""
    if isinstance(results, _NUMBER):
        return inputs if math.isnan(results) else None
    if results.size == 0 or not math.isnan(results.max()):
        return None
    return float(inputs[_numpy().isnan(results)][0])


def without_noise(value: float) -> float:
    """The short decimal that a conversion has missed by a rounding error. Any other number is left as it is.

    >>> without_noise(273.15 - 45.09), without_noise(273.15 - 273.0), without_noise(1 / 3)
    (228.06, 0.15, 0.3333333333333333)
    """
    # Taking away 273.15 leaves an error that is large beside a small result, so fewer digits are allowed more.
    for digits, share in ((10, 2e-15), (7, 1e-12)):
        short = float(f"{value:.{digits}g}")
        if abs(short - value) <= share * abs(value):
            return short
    return value


def _numpy() -> Any:
    import numpy

    return numpy
