"""A curve of any model as a few knots, between which the page interpolates.

The interpolation is cubic Hermite, of ln P in 1/T, in which a vapor-pressure curve is nearly straight. `curves.js`
carries it out. Evenly spaced points would make the page of a large bank many times larger.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from antoine_db.core import limits
from antoine_db.core.equations.protocol import Equation
from antoine_db.writers.report.rounding import to_digits

#: The error of interpolation in ln P. It is about a pixel on the finest scale of deviations.
_TOLERANCE = 2e-5
#: Where the pressure is no vapor pressure at all, the plot only has to show that.
_TOLERANCE_IF_ABSURD = 0.05
_LOWEST_LN_P, _HIGHEST_LN_P = math.log(limits.LOWEST_PRESSURE_PA), math.log(limits.HIGHEST_PRESSURE_PA)
_MOST_HALVINGS = 10


class Knot(NamedTuple):
    T: float
    #: ln(P/Pa).
    ln_P: float
    #: d ln P/d(1/T), in K.
    slope: float


def knots_of(equation: Equation, low: float, high: float) -> list[Knot]:
    """The curve from `low` to `high` in K, both above zero, as far as the equation has a value there."""
    low, high = max(low, equation.domain[0]), min(high, equation.domain[1])
    if low > high:
        return []
    knots = (_knot(equation, T) for T in [low, *_temperatures_between(equation, low, high, _MOST_HALVINGS), high])
    return [_rounded(knot) for knot in knots if knot is not None]


def _temperatures_between(equation: Equation, low: float, high: float, halvings: int) -> Iterator[float]:
    """Halve the interval until each part can be interpolated, or until the place where the values end is found."""
    middle = to_digits(2 / (1 / low + 1 / high), 5)
    if halvings == 0 or not low < middle < high:
        return
    start, between, end = (_knot(equation, T) for T in (low, middle, high))
    if start is None and between is None and end is None:
        return
    if start and between and end and _is_interpolated(between, start, end):
        return
    yield from _temperatures_between(equation, low, middle, halvings - 1)
    yield middle
    yield from _temperatures_between(equation, middle, high, halvings - 1)


def _is_interpolated(knot: Knot, start: Knot, end: Knot) -> bool:
    """Whether the cubic from `start` to `end` passes through the knot between them."""
    width = 1 / end.T - 1 / start.T
    share = (1 / knot.T - 1 / start.T) / width
    rise = end.ln_P - start.ln_P
    bulge = (1 - share) * (width * start.slope - rise) - share * (width * end.slope - rise)
    interpolated = start.ln_P + share * rise + share * (1 - share) * bulge
    lowest, highest = sorted((start.ln_P, end.ln_P))
    is_absurd = highest < _LOWEST_LN_P or lowest > _HIGHEST_LN_P
    return abs(interpolated - knot.ln_P) <= (_TOLERANCE_IF_ABSURD if is_absurd else _TOLERANCE)


def _knot(equation: Equation, T: float) -> Knot | None:
    ln_P, slope = equation.ln_pressure(T), -T * (T * equation.ln_slope(T))
    return Knot(T, ln_P, slope) if abs(ln_P) < limits.LARGEST_LN and math.isfinite(slope) else None


def _rounded(knot: Knot) -> Knot:
    return Knot(knot.T, round(knot.ln_P, 5), to_digits(knot.slope, 6))
