"""A curve that outliers cannot pull: least trimmed squares, among the Antoine curves through three of the points."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting.trimming import least_trimmed, sample_and_subsets
from antoine_db.core.inputs.values import Array

# Scatter often bends three points the wrong way. Then C is held between these multiples of the lowest temperature.
_LOWEST_C_SHARE, _HIGHEST_C_SHARE = -0.6, 0.5


class RobustCurve(NamedTuple):
    """Per point."""

    #: A function of T in which the curve is a straight line.
    abscissa: Array
    #: ln P less the curve's, divided by `sigma`.
    residuals: Array


def least_trimmed_squares(T: Array, ln_P: Array, sigma: Array) -> RobustCurve | None:
    """The curve with the least sum of squares over its nearest points, or None if no three points give a curve."""
    sample, triples = sample_and_subsets(T, 3)
    A, B, C = _through_three_points(T[triples], ln_P[triples], coldest=T.min())

    best = least_trimmed((ln_P[sample] - A[:, None] + B[:, None] / (T[sample] + C[:, None])) / sigma[sample])
    if best is None:
        return None
    above_pole = T + C[best]
    return RobustCurve(1 / above_pole, (ln_P - A[best] + B[best] / above_pole) / sigma)


def _through_three_points(T: Array, ln_P: Array, coldest: float) -> tuple[Array, Array, Array]:
    """A, B and C for each column of T and ln P, which have shape (3, triples)."""
    (T1, T2, T3), (y1, y2, y3) = T, ln_P
    slope_ratio = (y2 - y1) * (T3 - T2) / ((y3 - y2) * (T2 - T1))  # Equal to (T3 + C)/(T1 + C).
    C = np.clip((T3 - slope_ratio * T1) / (slope_ratio - 1), _LOWEST_C_SHARE * coldest, _HIGHEST_C_SHARE * coldest)
    # Repeated temperatures leave C undetermined.
    C = np.where(np.isnan(C), 0.0, C)
    B = (y3 - y1) * (T1 + C) * (T3 + C) / (T3 - T1)
    return y1 + B / (T1 + C), B, C
