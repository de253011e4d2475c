"""Axes for quantities that span many powers of ten, with ticks in plain text."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FixedLocator, Formatter, FuncFormatter, MaxNLocator, NullLocator

from antoine_db.core.inputs.values import Array

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Ratios to mark on a stretched deviation axis, those wanted most coming first.
_RATIOS = (1.1, 0.9, 1.01, 0.99, 2, 0.5, 1.001, 0.999, 10, 0.1, 1.0001, 0.9999, 1.25, 0.75, 0.25, 4)
_RATIOS_FAR = tuple(10.0 ** (sign * power) for power in (3, 6, 12, 30, 2) for sign in (1, -1))


def number(value: float) -> str:
    """A tick's number.

    >>> number(2500.0), number(1e-7), number(3e8)
    ('2500', '10⁻⁷', '3×10⁸')
    """
    if value == 0 or 1e-3 <= abs(value) < 1e6:
        return f"{value:.8g}".replace("-", "−")
    mantissa, power = f"{value:.5e}".split("e")
    factor = "" if float(mantissa) == 1 else f"{float(mantissa):g}×".replace("-", "−")
    return f"{factor}10{str(int(power)).translate(_SUPERSCRIPTS)}"


class DecimalFormatter(Formatter):
    """The ticks of a linear axis, written in full and all with the same number of decimals.

    >>> DecimalFormatter().format_ticks([-0.25, 0.0, 0.25, 0.5])
    ['−0.25', '0.00', '0.25', '0.50']
    """

    def __call__(self, x: float, pos: int | None = None) -> str:
        return number(x)

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        step = abs(values[1] - values[0]) if len(values) > 1 else 0
        if not step or max(map(abs, values)) >= 1e7:
            return [number(value) for value in values]
        decimals = 0
        while any(abs(round(value, decimals) - value) > step / 1000 for value in values):
            decimals += 1
        return [f"{value:z.{decimals}f}".replace("-", "−") for value in values]


def percent(ln_ratio: float, digits: int = 4) -> str:
    """A ratio as a deviation in percent, or as a factor where percent would say little.

    >>> percent(math.log(0.26)), percent(math.log(1000)), percent(0.0)
    ('−74', '×1000', '0')
    """
    if not math.log(0.02) < ln_ratio < math.log(9):
        factor = float(f"{math.exp(min(abs(ln_ratio), 700)):.3g}")
        return f"{'×' if ln_ratio > 0 else '÷'}{number(factor)}"
    value = float(f"{100 * math.expm1(ln_ratio):.{digits}g}")
    return "+" * (value > 0) + number(value)


def log_ticks(low: float, high: float) -> list[float]:
    """At most ten round numbers from `low` to `high`, for a logarithmic axis."""
    decades = math.log10(high) - math.log10(low)
    if decades < 1:
        ticks = list(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high))
    else:
        stride = math.ceil(decades / 9)
        powers = range(math.floor(math.log10(low) / stride) * stride, math.ceil(math.log10(high)) + 1, stride)
        ticks = [factor * 10.0**power for power in powers for factor in ((1, 2, 5) if decades < 3 else (1,))]
    return [tick for tick in ticks if low <= tick <= high]


def log_scale(axes: Axes, name: str, low: float, high: float) -> None:
    """Make the axis `x` or `y` logarithmic, with a margin about `low` and `high`."""
    margin = math.exp(min(max(0.04 * (math.log(high) - math.log(low)), 0.02), 5))
    low, high = max(low / margin, 1e-300), min(high * margin, 1e300)
    axes.set(**{f"{name}lim": (low, high)})
    axes.set(**{f"{name}scale": "log"})
    axis = axes.xaxis if name == "x" else axes.yaxis
    axis.set_major_locator(FixedLocator(log_ticks(low, high)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
    axis.set_minor_locator(NullLocator())


def deviation_scale(axes: Axes, ln_ratios: Array, fine: float) -> bool:
    """Mark in percent a y axis on which ln(P/P₀) is drawn, and say whether it had to be stretched.

    When deviations as small as `fine` would vanish beside the largest, the axis is linear only near zero.
    """
    fine = min(max(fine, 1e-4), 0.05)
    low = max(float(ln_ratios.min(initial=-fine)), -100)
    high = min(float(ln_ratios.max(initial=fine)), 100)
    stretched = max(high, -low) > min(25 * fine, 0.7)
    width = fine if stretched else 1e3
    bottom, top = math.asinh(low / width), math.asinh(high / width)
    margin = 0.1 * (top - bottom)
    low, high = width * math.sinh(bottom - margin), width * math.sinh(top + margin)
    axes.set_ylim(low, high)
    if stretched:
        axes.set_yscale("function", functions=(lambda y: np.arcsinh(y / width), lambda y: width * np.sinh(y)))
        ticks = [0.0]
        for tick in map(math.log, _RATIOS + _RATIOS_FAR):
            room = min(abs(math.asinh(tick / width) - math.asinh(other / width)) for other in ticks)
            if low <= tick <= high and room > (top - bottom) / 10:
                ticks.append(tick)
    else:
        shares = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(math.expm1(low), math.expm1(high))
        ticks = [math.log1p(round(share, 12)) for share in shares if math.expm1(low) <= share <= math.expm1(high)]
    axes.yaxis.set_major_locator(FixedLocator(sorted(ticks)))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: percent(value)))
    return stretched
