"""Estimates of the constants by one linear regression. They are starts to compare, not optima.

Each regresses y = ln P, in the convention's pressure unit, with T in kelvin.
"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.equations.units import KELVIN
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.points import checked_points
from antoine_db.core.inputs.values import Array

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def clapeyron(T: ArrayLike, P: ArrayLike, convention: str = CANONICAL) -> Antoine:
    """August's equation, y on 1 and 1/T, so that C is 0 K. T is in K and P in Pa."""
    T, y = _logarithms(T, P, convention)
    intercept, slope = _regress(T, y, 1 / T)
    return _equation(intercept, -slope, 0.0, convention)


def mlae(T: ArrayLike, P: ArrayLike, convention: str = CANONICAL) -> Antoine:
    """Floquet's multivariate linearised Antoine equation, y on 1, T and T·y. T is in K and P in Pa."""
    T, y = _logarithms(T, P, convention)
    # y = (A − B/C) + (A/C)·T − (1/C)·T·y
    intercept, slope_in_T, slope_in_Ty = _regress(T, y, T, T * y)
    A, C = -slope_in_T / slope_in_Ty, -1 / slope_in_Ty
    return _equation(A, (A - intercept) * C, C, convention)


def reciprocal(T: ArrayLike, P: ArrayLike, convention: str = CANONICAL) -> Antoine:
    """The linearisation of Santa Cruz et al., y on 1, 1/T and −y/T. T is in K and P in Pa."""
    T, y = _logarithms(T, P, convention)
    # y = A + (A·C − B)/T − C·y/T
    A, slope_in_reciprocal, C = _regress(T, y, 1 / T, -y / T)
    return _equation(A, A * C - slope_in_reciprocal, C, convention)


def _logarithms(T: ArrayLike, P: ArrayLike, convention: str) -> tuple[Array, Array]:
    points = checked_points(T, P)
    return points.T, np.log(points.P / parse_convention(convention).pressure_unit.factor)


def _regress(T: Array, y: Array, *columns: Array) -> Array:
    """The intercept, then the coefficient of each column."""
    design = np.column_stack([np.ones(len(y)), *columns])
    needed = design.shape[1]
    if len(np.unique(T)) >= needed and np.ptp(y) > 0:
        # The columns differ in size by many powers of ten, which would mislead the test of rank.
        column_sizes = np.abs(design).max(axis=0)
        scaled_coefficients, _, rank, _ = np.linalg.lstsq(design / column_sizes, y, rcond=None)
        if rank == needed:
            coefficients: Array = scaled_coefficients / column_sizes
            return coefficients
    raise CannotFit(
        f"these {len(T)} points do not determine {needed} constants.",
        f"Give at least {needed} distinct temperatures, with pressures that differ.",
    )


def _equation(A: float, B: float, C: float, convention: str) -> Antoine:
    """The constants of a regression, in the convention that was asked for."""
    target = parse_convention(convention)
    regressed_in = replace(target, logarithm="ln", temperature_unit=KELVIN, plus_b=False, minus_c=False)
    return Antoine(A, B, C, str(regressed_in)).to(convention)
