"""Evaluating constants that may be absurd, and putting the differences into words."""

from __future__ import annotations

import math
import statistics

import numpy as np

from antoine_db.core.equations.convention import Triple
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.inputs.values import Array

LN_ATMOSPHERE = math.log(STANDARD_ATMOSPHERE_PA)
#: ln P is held within ± this, so that squares and exponentials of any difference stay finite.
LN_LIMIT = 150.0


def ln_pressure(constants: Triple | Array, T: Array) -> Array:
    """ln(P/Pa) of canonical constants. At and below the pole, where there is no pressure, it is −LN_LIMIT."""
    A, B, C = constants
    with np.errstate(all="ignore"):
        ln_P = np.where(T + C > 0, A - B / (T + C), -LN_LIMIT)
    held: Array = np.minimum(np.maximum(ln_P, -LN_LIMIT), LN_LIMIT)
    return held


def trouton(constants: Triple | Array, T: float) -> Array:
    """ΔH/(R·T_b), where T_b is where the tangent at T on the Clapeyron plot reaches 1 atm.

    Trouton's rule puts it near 10.5. Unlike ΔH itself, it varies little among substances and temperatures.
    """
    A, B, C = np.asarray(constants)
    with np.errstate(all="ignore"):
        ratio: Array = B * T / (T + C) ** 2 + A - B / (T + C) - LN_ATMOSPHERE
    return ratio


def median(values: Array) -> float:
    # On a handful of values np.median takes twenty times as long.
    return float(statistics.median(values.tolist()))


def percent(ln_ratio: float) -> float:
    return 100 * math.expm1(ln_ratio)


def size_text(deviation: float) -> str:
    """The size of a deviation in percent.

    >>> size_text(0.314), size_text(74.2), size_text(99.9), size_text(140_123), size_text(3e11)
    ('0.31 %', '74 %', 'nearly 100 %', 'a factor of 1,400', 'a factor of 3.0 x 10^9')
    """
    factor = float(f"{deviation / 100 + 1:.3g}")
    if 1e6 <= factor < math.inf:
        digits, power = f"{factor:.1e}".split("e")
        return f"a factor of {digits} x 10^{int(power)}"
    if deviation >= 900:
        return f"a factor of {factor:,g}"
    if 99.5 <= deviation <= 100:
        return "nearly 100 %"
    return f"{deviation:.0f} %" if deviation >= 10 else f"{deviation:.2g} %"


def offset_text(ln_ratio: float) -> str:
    """Where one pressure lies against another.

    >>> offset_text(math.log(0.26)), offset_text(math.log(0.01))
    ('74 % below', 'a factor of 100 below')
    """
    size = percent(abs(ln_ratio)) if abs(ln_ratio) >= math.log(10) else abs(percent(ln_ratio))
    return f"{size_text(size)} {'above' if ln_ratio > 0 else 'below'}"


def span_text(low: float, high: float) -> str:
    return f"at {low:.5g} K" if f"{low:.5g}" == f"{high:.5g}" else f"from {low:.5g} to {high:.5g} K"
