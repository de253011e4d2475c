"""How much points scatter about their true curve, whatever equation is fitted to them."""

from __future__ import annotations

import math

import numpy as np

from antoine_db.core.fitting.groups import evenly_spaced
from antoine_db.core.fitting.points import Points

# A cubic in 1/T follows any real curve over six neighbouring points, and leaves two degrees of freedom.
_WINDOW = 6
_DEGREE = 3
# More windows than this add time, and no useful precision.
_MOST_WINDOWS = 480
# These two let a window hold repeated temperatures, or just one.
_LEAST_WIDTH = 1e-12
_RANK_TOLERANCE = 1e-9


def estimate_scatter(points: Points) -> float:
    """The standard deviation of ln P, from the residuals of a moving local regression. The points are sorted by T.

    It is zero if the points are too few to tell.
    """
    size = min(_WINDOW, len(points.T))
    first_points = evenly_spaced(len(points.T) - size + 1, _MOST_WINDOWS)
    windows = first_points[:, None] + np.arange(size)  # (windows, points)

    x = 1 / points.T[windows]
    x = (x - x.mean(axis=1, keepdims=True)) / np.maximum(np.ptp(x, axis=1, keepdims=True), _LEAST_WIDTH)
    y = np.log(points.P[windows])[..., None]  # (windows, points, 1)
    design = np.polynomial.polynomial.polyvander(x, _DEGREE)  # (windows, points, terms)
    hat_matrix = design @ np.linalg.pinv(design, _RANK_TOLERANCE)  # (windows, points, points)

    # The trace of a hat matrix is the number of terms that its window determines.
    freedom = windows.size - np.trace(hat_matrix, axis1=1, axis2=2).sum()
    if round(freedom) < 1:
        return 0.0
    return math.sqrt(((y - hat_matrix @ y) ** 2).sum() / freedom)
