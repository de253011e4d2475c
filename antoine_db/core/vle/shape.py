"""An Antoine curve as three numbers that mean something and belong to no convention.

They are the logarithms of the boiling point Tb at the data's pressure, of ΔH/(R·Tb) there, and of (Tb + C)/Tb.
Whatever values they take, the curve rises and reaches that pressure above its pole.
"""

from __future__ import annotations

import math

import numpy as np

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Triple
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.raoult import HOTTEST_K

#: The change in each that costs a fit as much as missing one point by the scatter. The pole has least:
#: data tell it worst, and liquids differ little in it.
LEEWAY = np.array([0.25, 0.8, 0.2])

# Most liquids have the pole near 0.14 Tb, and by Trouton's rule ΔH/(R·Tb) near 11 at one atmosphere.
_USUAL_DISTANCE = 0.86
_USUAL_LN_LIMIT = 21.0
_START_HINT = "Check the start and its convention (--convention)."


def shape_of(equation: Antoine, P: float, name: str) -> Array:
    """The three numbers of a start, which is refused if it has no boiling point at P in Pa."""
    A, B, C = equation.canonical
    if reason := impossibility(equation, None, None):
        raise AntoineDBError(f"in the start for {name}, {reason}.", _START_HINT)
    if math.log(P) >= A:
        raise AntoineDBError(f"the start for {name}, {equation}, never reaches {P:g} Pa.", _START_HINT)
    distance = B / (A - math.log(P))
    boiling = distance - C
    if not 0 < boiling < HOTTEST_K / 2:
        raise AntoineDBError(f"the start for {name}, {equation}, boils at {boiling:.6g} K.", _START_HINT)
    return _shape(boiling, distance, B)


def _shape(boiling: float, distance: float, B: float) -> Array:
    return np.log([boiling, B * boiling / distance**2, distance / boiling])


def constants_of(shape: Array, P: float) -> Triple:
    """A, B and C in ln,Pa,K."""
    boiling, entropy, share = (math.exp(each) for each in shape)
    return math.log(P) + entropy * share, entropy * boiling * share**2, boiling * (share - 1)


def gradient(shape: Array, T: Array) -> Array:
    """d ln P/d shape, with one row for each temperature."""
    boiling, entropy, share = np.exp(shape)
    rise = T / boiling - 1
    bend = np.maximum(1 + rise / share, 1e-9)
    ln_ratio = entropy * rise / bend
    return np.column_stack([-entropy * (rise + 1) / bend**2, ln_ratio, ln_ratio * rise / share / bend])


def estimate(T: Array, ln_ratios: Array, weights: Array, P: float) -> Array:
    """A curve with the usual pole through points of ln(Pᵢ/P). It has the usual slope too if they give none."""
    pole = min((1 - _USUAL_DISTANCE) * np.average(T, weights=weights), 0.5 * T.min())
    u = 1 / (T - pole)
    mean_u, mean = np.average(u, weights=weights), np.average(ln_ratios, weights=weights)
    usual = max(_USUAL_LN_LIMIT - math.log(P) - mean, 3.0) / mean_u
    spread = weights @ (u - mean_u) ** 2
    B = -(weights @ ((u - mean_u) * ln_ratios)) / spread if np.ptp(T) > 0.1 else usual
    if not usual / 4 < B < usual * 4:
        B = usual
    distance = B / max(mean + B * mean_u, 1.0)
    return _shape(float(distance + pole), float(distance), float(B))


def oddity(equation: Antoine, P: float) -> str | None:
    """How a curve that boils at P in Pa is unlike any ordinary liquid's, or None if it is not."""
    boiling, entropy, share = np.exp(shape_of(equation, P, "a component"))
    # Along the curve, ΔH/(R·T) + ln P changes little. This is its value for one atmosphere.
    at_one_atmosphere = entropy + math.log(P / 101325) / share
    if not 7 <= at_one_atmosphere <= 18:
        size = "small" if at_one_atmosphere < 7 else "large"
        heat = equation.heat_of_vaporization(float(boiling)) / 1000
        return f"its heat of vaporization, {heat:.3g} kJ/mol, is too {size} for a boiling point of {boiling:.5g} K"
    if not 0.5 <= share <= 1.25:
        return f"its pole, at {equation.pole:.4g} K, is out of place for a boiling point of {boiling:.5g} K"
    return None
