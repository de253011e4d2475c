"""An Antoine curve's shape: three numbers that have a physical meaning and belong to no convention.

They are the logarithms of
- the boiling point Tb at the data's pressure;
- the entropy of vaporization there, ΔH/(R·Tb);
- the pole share (Tb + C)/Tb, which is the distance from the pole to the boiling point as a share of Tb.

Whatever values they take, the curve rises and reaches that pressure above its pole. So the fit varies these.
"""

from __future__ import annotations

import math

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.inputs.values import Array

#: The places of the three numbers.
LN_BOILING, LN_ENTROPY, LN_POLE_SHARE = range(3)
#: The change in each that costs a fit as much as missing one point by the scatter. The pole has least:
#: data tell it worst, and liquids differ little in it.
LEEWAY = np.array([0.25, 0.8, 0.2])

#: Most liquids have the pole near 0.14 Tb.
USUAL_POLE_SHARE = 0.86
#: Ordinary liquids lie within these.
ORDINARY_POLE_SHARES = (0.5, 1.25)
# By Trouton's rule, ΔH/(R·Tb) is near 11 at one atmosphere.
_ORDINARY_ENTROPIES = (7, 18)
# Keeps the gradient finite at and below the pole.
_LEAST_RELATIVE_DISTANCE = 1e-9


def shape_from(boiling_K: float, pole_distance_K: float, B: float) -> Array:
    """The shape of the curve with this boiling point, this distance from the pole to it, and B in ln,Pa,K."""
    return np.log([boiling_K, B * boiling_K / pole_distance_K**2, pole_distance_K / boiling_K])


def shape_of(equation: Antoine, P: float) -> Array:
    """The shape of a curve that boils at P in Pa."""
    A, B, C = equation.canonical
    pole_distance = B / (A - math.log(P))
    return shape_from(pole_distance - C, pole_distance, B)


def equation_of(shape: Array, P: float) -> Antoine:
    """The inverse of `shape_of`, in ln,Pa,K."""
    boiling, entropy, pole_share = map(math.exp, shape)
    A = math.log(P) + entropy * pole_share
    B = entropy * boiling * pole_share**2
    C = boiling * (pole_share - 1)
    return Antoine(A, B, C, CANONICAL)


def gradient(shape: Array, T: Array) -> Array:
    """d ln P/d shape, with one row for each temperature."""
    boiling, entropy, pole_share = np.exp(shape)
    superheat = T / boiling - 1
    # (T + C)/(Tb + C).
    relative_distance = np.maximum(1 + superheat / pole_share, _LEAST_RELATIVE_DISTANCE)
    # ln(P(T)/P(Tb)), which is proportional to the entropy.
    ln_ratio = entropy * superheat / relative_distance
    by_boiling = -entropy * (superheat + 1) / relative_distance**2
    by_pole_share = ln_ratio * superheat / pole_share / relative_distance
    return np.column_stack([by_boiling, ln_ratio, by_pole_share])


def implausibility(equation: Antoine, P: float) -> str | None:
    """How a curve that boils at P in Pa is unlike any ordinary liquid's, or None if it is not."""
    boiling, entropy, pole_share = np.exp(shape_of(equation, P))
    # Along the curve, ΔH/(R·T) + ln P changes little.
    entropy_at_one_atmosphere = entropy + math.log(P / STANDARD_ATMOSPHERE_PA) / pole_share
    least_entropy, most_entropy = _ORDINARY_ENTROPIES
    if not least_entropy <= entropy_at_one_atmosphere <= most_entropy:
        size = "small" if entropy_at_one_atmosphere < least_entropy else "large"
        heat = equation.heat_of_vaporization(float(boiling)) / 1000
        return f"its heat of vaporization, {heat:.3g} kJ/mol, is too {size} for a boiling point of {boiling:.5g} K"
    least_share, most_share = ORDINARY_POLE_SHARES
    if not least_share <= pole_share <= most_share:
        return f"its pole, at {equation.pole:.4g} K, is out of place for a boiling point of {boiling:.5g} K"
    return None
