"""The five least-squares criteria of Floquet (2009).

With y = log P of a point, and f the same from the equation, each criterion minimises Σr²:

    LAC   r = y − f
    LRC   r = (y − f)/y
    AC    r = P − baseᶠ
    RC    r = (P − baseᶠ)/P
    BC    r = (y − f)(T + C), Boublik's criterion, where C is Antoine's. The other models have C = 0 K.
"""

from __future__ import annotations

import math
from typing import Literal, get_args

import numpy as np

from antoine_db.core.equations.convention import Convention
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.groups import Mask
from antoine_db.core.inputs.values import Array

Criterion = Literal["LAC", "LRC", "AC", "RC", "BC"]

CRITERIA: tuple[Criterion, ...] = get_args(Criterion)

#: These compare pressures; the others compare their logarithms.
ON_PRESSURE = ("AC", "RC")

#: Under LRC, a point whose |ln P| in the convention's unit is less than this outweighs the rest.
LRC_NEAR_ONE = 0.5
# A pressure that was given as exactly 1 may be this far from it after a change of unit.
_UNIT_ROUNDING = 1e-12


def parse_criterion(text: str) -> Criterion:
    for criterion in CRITERIA:
        if isinstance(text, str) and text.strip().upper() == criterion:
            return criterion
    raise InvalidArgument(f"unknown criterion {text!r}.", f"Use one of {', '.join(CRITERIA)}.")


def residuals_from_ln(ln_residuals: Array, P: Array, criterion: Criterion, convention: Convention) -> Array:
    """The criterion's r in `convention`, from each point's ln P less the equation's. P is in Pa.

    For BC, `ln_residuals` must already be multiplied by T + C in K.
    """
    unit_in_Pa = convention.pressure_unit.factor
    if criterion == "LAC":
        return ln_residuals / convention.ln_base
    if criterion == "LRC":
        return ln_residuals / (np.log(P) - math.log(unit_in_Pa))
    if criterion == "BC":
        return ln_residuals / (convention.ln_base * convention.temperature_unit.factor)
    relative: Array = -np.expm1(-ln_residuals)
    return relative if criterion == "RC" else relative * P / unit_in_Pa


def weights(P: Array, criterion: Criterion, convention: Convention) -> Array:
    """The w that make a criterion Σw·d², where d is ln(P_fit/P), or P_fit/P − 1 for AC and RC.

    BC's weights lack their factor (T + C)², which is not known before the fit.
    """
    if criterion == "LAC":
        return np.full(len(P), convention.ln_base**-2)
    if criterion == "BC":
        return np.full(len(P), (convention.ln_base * convention.temperature_unit.factor) ** -2)
    if criterion == "RC":
        return np.ones(len(P))
    # P² for AC and 1/(ln P)² for LRC. The work is done in place, since there may be millions of points.
    w = P / convention.pressure_unit.factor
    if criterion == "LRC":
        np.log(w, out=w)
        np.reciprocal(w, out=w)
    return np.square(w, out=w)


def is_singular_for_lrc(P: Array, convention: Convention) -> Mask:
    """Which pressures in Pa are 1 in the convention's unit, where LRC divides by zero."""
    one = convention.pressure_unit.factor
    return (one * (1 - _UNIT_ROUNDING) < P) & (one * (1 + _UNIT_ROUNDING) > P)
