"""Where a fit starts: from given constants, or from the pure pressures that the points imply."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.special import logit

from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.components import Component
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.shape import estimate


def implied_shape(points: VlePoints, P: float, position: int, held: Sequence[Component | None]) -> Array | None:
    """A rough curve through Pᵢ = P·yᵢ/xᵢ, or None if nothing tells the points' temperatures."""
    own = points.of_second() if position else points
    T = own.T_K
    if (other := held[1 - position]) is not None and not own.has_T.all():
        T = T.copy()
        # The held component's own pressure tells the temperature, though badly where there are only traces of it.
        for index in np.flatnonzero(~own.has_T & (np.maximum(own.x, own.y) < 0.999)):
            T[index] = other.boiling_point(float(P * (1 - own.y[index]) / (1 - own.x[index]))) or math.nan
    usable = (own.x > 0) & (own.y > 0) & ~np.isnan(T)
    if not usable.any():
        return None
    x, y = own.x[usable], own.y[usable]
    # The same error in a mole fraction matters more, the smaller the fraction is.
    return estimate(T[usable], np.log(y / x), 1 / (1 / x**2 + 1 / y**2), P)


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
    missing = np.average(logit(y) - logit(start_y[usable]), weights=(y * (1 - y)) ** 2)
    spaced = shapes.copy()
    spaced[:, 0] += missing / np.exp(shapes[:, 1]).mean() * np.array([-1, 1]) * movable / movable.sum()
    return spaced
