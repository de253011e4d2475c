"""Numbers with no more digits than the page can use. They make up most of its size."""

from __future__ import annotations

import math

_TEMPERATURE_DIGITS = 8


def to_digits(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def figure(value: float | None, digits: int = 4) -> float | None:
    """None for a value that is missing or not finite."""
    if value is None:
        return None
    rounded = to_digits(value, digits)
    return rounded if math.isfinite(rounded) else None


def temperature(T: float | None) -> float | None:
    """All temperatures are rounded alike, so that a point at the end of a range stays inside it."""
    return figure(T, _TEMPERATURE_DIGITS)
