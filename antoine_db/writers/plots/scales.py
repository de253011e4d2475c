"""Axes for quantities that span many powers of ten, with ticks in plain text."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FixedLocator, Formatter, FuncFormatter, MaxNLocator, NullLocator

from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.inputs.values import Array
from antoine_db.core.limits import LARGEST_LN

#: The smallest value that a logarithmic axis can show.
SMALLEST = 1e-300
_LARGEST = 1e300
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MOST_TICKS = 10
#: Between these ratios a deviation is written in percent (−98 to +800 %), and beyond them as a factor.
_LN_RATIOS_IN_PERCENT = (math.log(0.02), math.log(9))
#: A deviation axis reaches no further than this, in ln P.
_LARGEST_DEVIATION = 100.0
#: Ratios to mark on a stretched deviation axis. Where two would collide, the earlier one is kept.
_TICK_RATIOS = (
    *(1.1, 0.9, 1.01, 0.99, 2, 0.5, 1.001, 0.999, 10, 0.1, 1.0001, 0.9999, 1.25, 0.75, 0.25, 4),
    *(1e3, 1e-3, 1e6, 1e-6, 1e12, 1e-12, 1e30, 1e-30, 1e2, 1e-2),
)


def drawable(ln_P: Array) -> Array:
    """`ln_P` with NaN, which leaves a break in a line, wherever the pressure is beyond a float."""
    return np.where(np.abs(ln_P) < LARGEST_LN, ln_P, np.nan)


def finite(*arrays: Array) -> Array:
    """The finite values of all `arrays`, as one."""
    values = np.concatenate([np.empty(0), *arrays])
    kept: Array = values[np.isfinite(values)]
    return kept


def number(value: float) -> str:
    """A tick's number.

    >>> number(2500.0), number(1e-7), number(3e8)
    ('2500', '10⁻⁷', '3×10⁸')
    """
    if value == 0 or 1e-3 <= abs(value) < 1e6:
        return _with_minus(f"{value:.8g}")
    mantissa, exponent = f"{value:.5e}".split("e")
    power = "10" + str(int(exponent)).translate(_SUPERSCRIPTS)
    return power if float(mantissa) == 1 else _with_minus(f"{float(mantissa):g}×{power}")


def deviation_text(ln_ratio: float, digits: int = 4, unit: str = "") -> str:
    """A ratio as a deviation in percent followed by `unit`, or as a factor where percent would say little.

    >>> deviation_text(math.log(0.26)), deviation_text(math.log(1.04), unit=" %"), deviation_text(math.log(1000))
    ('−74', '+4 %', '×1000')
    """
    lowest, highest = _LN_RATIOS_IN_PERCENT
    if lowest < ln_ratio < highest:
        percent = float(f"{percent_from_ln(ln_ratio):.{digits}g}")
        sign = "+" if percent > 0 else ""
        return f"{sign}{number(percent)}{unit}"
    factor = float(f"{math.exp(min(abs(ln_ratio), LARGEST_LN)):.3g}")
    operator = "×" if ln_ratio > 0 else "÷"
    return f"{operator}{number(factor)}"


class DecimalFormatter(Formatter):
    """The ticks of a linear axis, written in full and all with the same number of decimals.

    >>> DecimalFormatter().format_ticks([-0.25, 0.0, 0.25, 0.5])
    ['−0.25', '0.00', '0.25', '0.50']
    """

    _LARGEST_IN_FULL = 1e7

    def __call__(self, x: float, pos: int | None = None) -> str:
        return number(x)

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        step = abs(values[1] - values[0]) if len(values) > 1 else 0
        if not step or max(map(abs, values)) >= self._LARGEST_IN_FULL:
            return [number(value) for value in values]
        decimals = 0
        while any(abs(round(value, decimals) - value) > step / 1000 for value in values):
            decimals += 1
        return [_with_minus(f"{value:z.{decimals}f}") for value in values]


def round_ticks(low: float, high: float, most_intervals: int) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten. The first and the last may lie outside `low` and `high`."""
    return [float(tick) for tick in MaxNLocator(most_intervals, steps=[1, 2, 5, 10]).tick_values(low, high)]


def log_scale(axes: Axes, direction: Literal["x", "y"], low: float, high: float) -> None:
    """Make one axis logarithmic, with a margin about `low` and `high`."""
    # The margin is 4 % of the axis, but at least 2 % of the value and at most about two decades.
    ln_margin = min(max(0.04 * (math.log(high) - math.log(low)), 0.02), 5)
    low, high = max(low / math.exp(ln_margin), SMALLEST), min(high * math.exp(ln_margin), _LARGEST)
    if direction == "x":
        axes.set_xlim(low, high)
        axes.set_xscale("log")
    else:
        axes.set_ylim(low, high)
        axes.set_yscale("log")
    axis = axes.xaxis if direction == "x" else axes.yaxis
    axis.set_major_locator(FixedLocator(_log_ticks(low, high)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
    axis.set_minor_locator(NullLocator())


def deviation_scale(axes: Axes, ln_ratios: Array, detail: float) -> bool:
    """Mark in percent a y axis on which `ln_ratios` are drawn, and say whether it had to be stretched.

    `detail` is the size of the deviations that must stay readable. If they would vanish beside the largest, the axis
    is stretched by asinh: it is then linear near zero, and logarithmic further out.
    """
    # Detail below 0.01 % is rounding, and above 5 % it is no longer detail.
    detail = min(max(detail, 1e-4), 0.05)
    low = max(float(ln_ratios.min(initial=-detail)), -_LARGEST_DEVIATION)
    high = min(float(ln_ratios.max(initial=detail)), _LARGEST_DEVIATION)
    # Past a factor of 2 (0.7 in ln P), round percentages would be spaced very unevenly.
    stretched = max(high, -low) > min(25 * detail, 0.7)
    ticks = _stretched_axis(axes, low, high, detail) if stretched else _linear_axis(axes, low, high)
    axes.yaxis.set_major_locator(FixedLocator(sorted(ticks)))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: deviation_text(value)))
    return stretched


def _linear_axis(axes: Axes, low: float, high: float) -> list[float]:
    """Set the limits, and give the ticks: round percentages."""
    margin = (high - low) / 10
    axes.set_ylim(low - margin, high + margin)
    lowest_share, highest_share = math.expm1(low - margin), math.expm1(high + margin)
    shares = round_ticks(lowest_share, highest_share, most_intervals=7)
    return [math.log1p(round(share, 12)) for share in shares if lowest_share <= share <= highest_share]


def _stretched_axis(axes: Axes, low: float, high: float, detail: float) -> list[float]:
    """Set the limits and the scale, and give the ticks: as many of the usual ratios as have room."""

    def height(ln_ratio: float) -> float:
        return math.asinh(ln_ratio / detail)

    margin = tick_spacing = (height(high) - height(low)) / _MOST_TICKS
    bottom, top = detail * math.sinh(height(low) - margin), detail * math.sinh(height(high) + margin)
    axes.set_ylim(bottom, top)
    axes.set_yscale("function", functions=(lambda y: np.arcsinh(y / detail), lambda y: detail * np.sinh(y)))
    ticks = [0.0]
    for tick in map(math.log, _TICK_RATIOS):
        has_room = all(abs(height(tick) - height(other)) > tick_spacing for other in ticks)
        if bottom <= tick <= top and has_room:
            ticks.append(tick)
    return ticks


def _log_ticks(low: float, high: float) -> list[float]:
    """Round numbers from `low` to `high`, few enough to read."""
    decades = math.log10(high) - math.log10(low)
    if decades < 1:
        ticks = round_ticks(low, high, most_intervals=6)
    else:
        stride = math.ceil(decades / (_MOST_TICKS - 1))
        first, last = math.floor(math.log10(low) / stride) * stride, math.ceil(math.log10(high))
        factors = (1, 2, 5) if decades < 3 else (1,)
        ticks = [factor * 10.0**power for power, factor in product(range(first, last + 1, stride), factors)]
    return [tick for tick in ticks if low <= tick <= high]


def _with_minus(text: str) -> str:
    return text.replace("-", "−")
