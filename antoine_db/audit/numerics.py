"""Arithmetic that stays finite however absurd the constants are."""

from __future__ import annotations

import math
import statistics

import numpy as np

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.inputs.values import Array

LN_ATMOSPHERE = math.log(STANDARD_ATMOSPHERE_PA)
#: ln(P/Pa) is held within ± this, so that the square and the exponential of any difference stay finite.
LN_BOUND = 150.0


def bounded(ln_P: Array) -> Array:
    """ln(P/Pa) within ±LN_BOUND. NaN becomes the lower bound, so that no pressure counts as far too low a one."""
    held: Array = np.minimum(np.fmax(ln_P, -LN_BOUND), LN_BOUND)
    return held


def evaluate_bounded(equation: Equation, T: Array) -> Array:
    """The equation's ln(P/Pa), `bounded`."""
    with np.errstate(all="ignore"):
        return bounded(equation.ln_pressure(T))


def lacks_pressure(bounded_ln_P: Array) -> bool:
    """Whether any of these values stands for no pressure. It allows for rounding in a sum that gave them."""
    return bool((bounded_ln_P <= -LN_BOUND + 1e-6).any())


def median(values: Array) -> float:
    # On a handful of values np.median takes twenty times as long.
    return float(statistics.median(values.tolist()))
