"""The five least-squares criteria of Floquet (2009), written as they are defined."""

from __future__ import annotations

import math

import numpy as np

from antoine_db.core.equations.convention import Convention, Triple
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array

CRITERIA = ("LAC", "LRC", "AC", "RC", "BC")

#: These compare pressures; the others compare their logarithms.
ON_PRESSURE = ("AC", "RC")


def parse_criterion(text: str) -> str:
    name = text.strip().upper() if isinstance(text, str) else text
    if name not in CRITERIA:
        raise AntoineDBError(f"unknown criterion {text!r}.", f"Use one of {', '.join(CRITERIA)}.")
    return name


def residuals(
    constants: Triple | tuple[Array, Array, Array], T: Array, P: Array, criterion: str, convention: Convention
) -> Array:
    """The r whose Σr² the criterion minimises, as it comes out in `convention`.

    `constants` are canonical, T is in K and P in Pa. With y = log P and f = A − B/(T + C), r is
    y − f for LAC, (y − f)/y for LRC, P − baseᶠ for AC, (P − baseᶠ)/P for RC and (y − f)(T + C) for BC.
    """
    A, B, C = constants
    ln_P = np.log(P)
    if criterion == "BC":
        return ((ln_P - A) * (T + C) + B) / (convention.ln_base * convention.temperature_unit.factor)
    miss = ln_P - A + B / (T + C)
    if criterion == "LAC":
        return miss / convention.ln_base
    if criterion == "LRC":
        return miss / (ln_P - math.log(convention.pressure_unit.factor))
    relative: Array = -np.expm1(-miss)
    return relative if criterion == "RC" else relative * P / convention.pressure_unit.factor


def weights(P: Array, criterion: str, convention: Convention) -> Array:
    """The w that make a criterion Σw·d², where d is ln(P/P_calc), or 1 − P_calc/P for AC and RC.

    BC's weights also hold the factor (T + C)², which is not known before the fit.
    """
    if criterion in ("LRC", "AC"):
        root = P / convention.pressure_unit.factor
        if criterion == "LRC":
            np.reciprocal(np.log(root, out=root), out=root)
        return np.square(root, out=root)
    scale = {"LAC": convention.ln_base, "BC": convention.ln_base * convention.temperature_unit.factor, "RC": 1.0}
    return np.full(len(P), scale[criterion] ** -2)
