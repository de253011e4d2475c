"""Rough shapes from the points themselves, for a search to begin at."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import logit

from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.antoine.shape import LN_BOILING, LN_ENTROPY, USUAL_POLE_SHARE, shape_from
from antoine_db.core.vle.components import Component
from antoine_db.core.vle.points import VlePoints

# Beyond this mole fraction there are only traces of the other component, which tell the temperature badly.
_NEARLY_PURE = 0.999
# Most liquids have about this A in ln,Pa,K.
_USUAL_A = 21.0
# A − ln P is kept above these, at the points and at the boiling point, so that the curve rises and reaches P.
_LEAST_HEADROOM_AT_POINTS = 3.0
_LEAST_HEADROOM_AT_BOILING = 1.0
# The points give B only if they span this many kelvin, and if it comes within this factor of the usual one.
_LEAST_SPAN_K = 0.1
_BELIEVABLE_FACTOR = 4


def implied_shape(points: VlePoints, P: float, position: int, other: Component | None) -> Array | None:
    """A rough curve through Pᵢ = P·yᵢ/xᵢ for the component at `position`. None if the temperatures are unknown.

    Where no temperature was measured, the `other` component gives it, if that one is held.
    """
    own = points if position == 0 else points.of_second()
    T = own.T_K.copy()
    if other is not None:
        for index in np.flatnonzero(~own.has_T & (np.maximum(own.x, own.y) < _NEARLY_PURE)):
            other_pressure = float(P * (1 - own.y[index]) / (1 - own.x[index]))
            T[index] = other.boiling_point(other_pressure) or math.nan
    usable = (own.x > 0) & (own.y > 0) & ~np.isnan(T)
    if not usable.any():
        return None
    x, y = own.x[usable], own.y[usable]
    # The same error in a mole fraction matters more, the smaller the fraction is.
    weights = 1 / (1 / x**2 + 1 / y**2)
    return _shape_through(T[usable], np.log(y / x), weights, P)


def spaced_boiling_points(shapes: Array, movable: NDArray[np.bool_], points: VlePoints, start_y: Array) -> Array:
    """`shapes` with the `movable` boiling points as far apart as the measured relative volatility suggests.

    x–y data alone are matched equally well by any two boiling points in the right order, since mapping T to
    (aT + b)/(cT + 1) turns Antoine curves into Antoine curves. So a fit loses nothing by keeping these two, which
    let the starts' slopes change least.
    """
    usable = points.mixed & (points.y > 0) & (points.y < 1) & (start_y > 0) & (start_y < 1)
    if not usable.any() or not movable.any():
        return shapes
    y = points.y[usable]
    # At one x, the change in logit y is the change in the logarithm of the relative volatility.
    missing_ln_volatility = np.average(logit(y) - logit(start_y[usable]), weights=(y * (1 - y)) ** 2)
    # By Clausius and Clapeyron, that logarithm is about the entropy times ln(Tb₂/Tb₁).
    widening = missing_ln_volatility / np.exp(shapes[:, LN_ENTROPY]).mean()
    directions = np.array([-1, 1])
    spaced = shapes.copy()
    spaced[movable, LN_BOILING] += directions[movable] * widening / np.count_nonzero(movable)
    return spaced


def _shape_through(T: Array, ln_ratios: Array, weights: Array, P: float) -> Array:
    """A curve with the usual pole through points of ln(Pᵢ/P): a weighted straight line in u = 1/(T − pole)."""
    usual_pole = (1 - USUAL_POLE_SHARE) * np.average(T, weights=weights)
    pole = min(usual_pole, T.min() / 2)
    u = 1 / (T - pole)
    mean_u, mean_ln_ratio = np.average(u, weights=weights), np.average(ln_ratios, weights=weights)

    B = usual_B = max(_USUAL_A - math.log(P) - mean_ln_ratio, _LEAST_HEADROOM_AT_POINTS) / mean_u
    if np.ptp(T) > _LEAST_SPAN_K:
        fitted_B = -np.sum(weights * (u - mean_u) * ln_ratios) / np.sum(weights * (u - mean_u) ** 2)
        if usual_B / _BELIEVABLE_FACTOR < fitted_B < usual_B * _BELIEVABLE_FACTOR:
            B = fitted_B

    pole_distance = B / max(mean_ln_ratio + B * mean_u, _LEAST_HEADROOM_AT_BOILING)
    return shape_from(float(pole + pole_distance), float(pole_distance), float(B))
