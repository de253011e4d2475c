"""Estimates of the constants by one linear regression. They are starts to compare, not optima.

Each regresses y = log P, in the convention's pressure unit, with T in kelvin.
"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.equations.units import KELVIN
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.points import checked_points
from antoine_db.core.inputs.values import Array

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def clapeyron(T: ArrayLike, P: ArrayLike, convention: str = CANONICAL) -> Antoine:
    """August's equation, y on 1 and 1/T, so that C is 0 K. T is in K and P in Pa."""
    T, y = _logarithms(T, P, convention)
    constant, by_inverse = _regress(T, y, 1 / T)
    return _equation(constant, -by_inverse, 0.0, convention)


def mlae(T: ArrayLike, P: ArrayLike, convention: str = CANONICAL) -> Antoine:
    """Floquet's multivariate linearised Antoine equation, y on 1, T and T·y. T is in K and P in Pa."""
    T, y = _logarithms(T, P, convention)
    constant, by_T, by_product = _regress(T, y, T, T * y)
    A, C = -by_T / by_product, -1 / by_product
    return _equation(A, (A - constant) * C, C, convention)


def reciprocal(T: ArrayLike, P: ArrayLike, convention: str = CANONICAL) -> Antoine:
    """The linearisation of Santa Cruz et al., y on 1, 1/T and −y/T. T is in K and P in Pa."""
    T, y = _logarithms(T, P, convention)
    A, by_inverse, C = _regress(T, y, 1 / T, -y / T)
    return _equation(A, A * C - by_inverse, C, convention)


def _logarithms(T: ArrayLike, P: ArrayLike, convention: str) -> tuple[Array, Array]:
    points = checked_points(T, P)
    return points.T, np.log(points.P / parse_convention(convention).pressure_unit.factor)


def _regress(T: Array, y: Array, *columns: Array) -> Array:
    design = np.column_stack([np.ones(len(y)), *columns])
    needed = design.shape[1]
    if len(np.unique(T)) >= needed and np.ptp(y) > 0:
        sizes = np.abs(design).max(axis=0)
        coefficients, _, rank, _ = np.linalg.lstsq(design / sizes, y, rcond=None)
        if rank == needed:
            scaled: Array = coefficients / sizes
            return scaled
    raise AntoineDBError(
        f"these {len(T)} points do not determine {needed} constants.",
        f"Give at least {needed} distinct temperatures, with pressures that differ.",
    )


def _equation(A: float, B: float, C: float, convention: str) -> Antoine:
    target = parse_convention(convention)
    regressed = replace(target, logarithm="ln", temperature_unit=KELVIN, plus_b=False, minus_c=False)
    return Antoine(A, B, C, str(regressed)).to(convention)
