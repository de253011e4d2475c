"""Deviations and numbers, put into words."""

from __future__ import annotations

import math
from decimal import Decimal

from antoine_db.core.equations.deviation import percent_from_ln

#: From this ratio of two pressures, a factor is easier to read than a percentage.
LEAST_FACTOR_SHOWN = 10.0


def size_text(percent: float) -> str:
    """The size of a deviation.

    >>> size_text(0.314), size_text(74.2), size_text(99.9), size_text(140_123), size_text(3e11)
    ('0.31 %', '74 %', 'nearly 100 %', 'a factor of 1,400', 'a factor of 3.0 x 10^9')
    """
    factor = float(f"{percent / 100 + 1:.3g}")
    if 1e6 <= factor < math.inf:
        digits, power = f"{factor:.1e}".split("e")
        return f"a factor of {digits} x 10^{int(power)}"
    if percent >= 100 * (LEAST_FACTOR_SHOWN - 1):
        return f"a factor of {factor:,g}"
    if 99.5 <= percent <= 100:
        return "nearly 100 %"
    return f"{percent:.0f} %" if percent >= 10 else f"{percent:.2g} %"


def signed_text(percent: float, factor: float | None = None) -> str:
    """A deviation with its sign. `factor`, the larger pressure over the smaller, tells how low a very low set is.

    >>> signed_text(0.314), signed_text(-74.2), signed_text(-99.9), signed_text(140_123), signed_text(-99.9, 1000)
    ('+0.31 %', '-74 %', 'nearly -100 %', 'a factor of 1,400 too high', 'a factor of 1,000 too low')
    """
    if factor is None:
        factor = 1 + percent / 100
    if factor >= LEAST_FACTOR_SHOWN:
        return f"{size_text(100 * (factor - 1))} too {'low' if percent < 0 else 'high'}"
    if percent <= -99.5:
        return "nearly -100 %"
    return f"{percent:+.0f} %" if abs(percent) >= 10 else f"{percent:+.2g} %"


def offset_text(ln_ratio: float) -> str:
    """Where X lies against Y, from ln(P_X/P_Y).

    >>> offset_text(math.log(0.26)), offset_text(math.log(0.01))
    ('74 % below', 'a factor of 100 below')
    """
    if abs(ln_ratio) >= math.log(LEAST_FACTOR_SHOWN):
        size = percent_from_ln(abs(ln_ratio))
    else:
        size = abs(percent_from_ln(ln_ratio))
    return f"{size_text(size)} {'above' if ln_ratio > 0 else 'below'}"


def span_text(low: float, high: float) -> str:
    """
    >>> span_text(300, 350.5), span_text(300.001, 300.002)
    ('from 300 to 350.5 K', 'at 300 K')
    """
    start, end = f"{low:.5g}", f"{high:.5g}"
    return f"at {start} K" if start == end else f"from {start} to {end} K"


def plain_decimal(value: float) -> str:
    """The number as a book would print it, without an exponent or the noise of floating point.

    >>> plain_decimal(-55.52500000000001), plain_decimal(1500.0), plain_decimal(2.5e-5)
    ('-55.525', '1500', '0.000025')
    """
    # Adding zero turns -0.0 into 0.0.
    rounded = f"{value + 0.0:.12g}"
    return f"{Decimal(rounded):f}"
