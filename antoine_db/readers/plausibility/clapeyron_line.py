"""The least-squares line through ln P against 1/T, which tells whether two columns can be a vapor-pressure curve."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.inputs.values import Array

#: d ln P / d ln T is ΔH/RT: 10.6 at the boiling point by Trouton's rule, 4 for helium, and 90 for the heaviest waxes.
LOWEST_SLOPE, HIGHEST_SLOPE = 3.0, 110.0
#: Temperatures that span less than this share of their size give no slope.
NARROWEST_SPAN = 0.005
#: A column that was misread can hold any number. Outside these limits, 1/T would overflow or vanish in a sum.
COLDEST_USABLE_K, HOTTEST_USABLE_K = 1e-3, 1e6


@dataclass(frozen=True)
class Line:
    #: d ln P / d ln T in the middle of the points.
    slope: float
    #: In ln P, of the points that could be used.
    residuals: Array

    @property
    def has_likely_slope(self) -> bool:
        return LOWEST_SLOPE <= self.slope <= HIGHEST_SLOPE


def fit_line(T: Array, P: Array) -> Line | None:
    """None if half of the points or more are unusable, or if they are all at about one temperature."""
    usable = (T > COLDEST_USABLE_K) & (T < HOTTEST_USABLE_K) & _has_logarithm(P)
    x, y = 1 / T[usable], np.log(P[usable])
    most_are_usable = x.size > np.count_nonzero(np.isfinite(T)) / 2
    if x.size < 2 or not most_are_usable or np.ptp(x) < NARROWEST_SPAN * x.mean():
        return None
    dx, dy = x - x.mean(), y - y.mean()
    gradient = float(dx @ dy / (dx @ dx))
    return Line(slope=-gradient * float(x.mean()), residuals=dy - gradient * dx)


def is_vapor_pressure_curve(T: Array, P: Array) -> bool:
    """Whether the pressure rises as steeply as a vapor pressure does."""
    line = fit_line(T, P)
    return line is not None and line.has_likely_slope


def scatter(T: Array, P: Array) -> float:
    """How far ln P is from straight against 1/T, as a fraction of its own spread. Infinite if there is no line."""
    line = fit_line(T, P)
    if line is None:
        return math.inf
    spread = float(np.log(P[_has_logarithm(P)]).std())
    return float(line.residuals.std()) / spread if spread > 0 else 0.0


def _has_logarithm(P: Array) -> NDArray[np.bool_]:
    return np.isfinite(P) & (P > 0)
