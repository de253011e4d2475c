"""Functions that take one float or an array alike, so that a single value is worked out without loading NumPy."""

from __future__ import annotations

import math
from typing import Any, TypeVar

from antoine_db.core.inputs.values import Array

Value = TypeVar("Value", float, Array)


def exp(x: Value) -> Value:
    return math.exp(x) if isinstance(x, float | int) else _numpy().exp(x)  # type: ignore[no-any-return, unused-ignore]


def log(x: Value) -> Value:
    return math.log(x) if isinstance(x, float | int) else _numpy().log(x)  # type: ignore[no-any-return, unused-ignore]


def clip(x: Value, low: float, high: float) -> Value:
    """`x` held between the limits. NaN stays NaN."""
    if isinstance(x, float | int):
        return min(max(x, low), high)
    return x.clip(low, high)


def nan_unless(condition: Any, x: Value) -> Value:
    """`x` where the condition holds, and NaN elsewhere. Arithmetic on NaN raises no error and no warning."""
    if isinstance(x, float | int):
        return x if condition else math.nan
    masked: Array = _numpy().where(condition, x, math.nan)
    return masked


def first_nan(results: Value, inputs: Value) -> float | None:
    """The first of `inputs` whose result is NaN, or None if there is none."""
    if isinstance(results, float | int):
        return inputs if math.isnan(results) else None
    if results.size == 0 or not math.isnan(results.max()):
        return None
    return float(inputs[_numpy().isnan(results)][0])


def _numpy() -> Any:
    import numpy

    return numpy
