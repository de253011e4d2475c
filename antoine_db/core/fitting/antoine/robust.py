"""A curve that outliers cannot pull: least trimmed squares, among the Antoine curves through three of the points."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting.groups import Mask
from antoine_db.core.fitting.trimming import least_trimmed, sample_and_subsets
from antoine_db.core.inputs.values import Array

# Scatter often bends three points the wrong way. Then C is held between these multiples of the lowest temperature.
_LOWEST_C_SHARE, _HIGHEST_C_SHARE = -0.6, 0.5


class RobustCurves(NamedTuple):
    """In shape (datasets, points)."""

    #: A function of T in which the curve is a straight line.
    abscissa: Array
    #: ln P less the curve's, divided by `sigma`.
    residuals: Array
    #: For each dataset, whether any three of its points give a curve.
    exists: Mask


def least_trimmed_squares(T: Array, ln_P: Array, sigma: Array) -> RobustCurves:
    """For each of a stack of datasets, the curve with the least sum of squares over its nearest points."""
    sample, triples = sample_and_subsets(T, 3)
    rows = np.arange(len(T))[:, None]
    triples = np.swapaxes(triples, 0, 1)
    candidates = np.stack(_through_three_points(T[rows, triples], ln_P[rows, triples], T.min(axis=1, keepdims=True)))

    best = np.full((3, len(T), 1), np.nan)
    # One dataset at a time, so that the residuals of all its candidates stay in the processor's cache.
    samples = zip(T[rows, sample], ln_P[rows, sample], sigma[rows, sample], strict=True)
    for row, (own_T, own_ln_P, own_sigma) in enumerate(samples):
        A, B, C = candidates[:, row, :, None]
        # In place: for many datasets, this is most of the time of the whole search.
        residuals = own_T + C
        np.divide(B, residuals, out=residuals)
        residuals += own_ln_P - A
        residuals /= own_sigma
        chosen = least_trimmed(residuals)
        if chosen is not None:
            best[:, row, 0] = candidates[:, row, chosen]

    A, B, C = best
    above_pole = T + C
    return RobustCurves(1 / above_pole, (ln_P - A + B / above_pole) / sigma, exists=~np.isnan(C[:, 0]))


def _through_three_points(T: Array, ln_P: Array, coldest: Array) -> tuple[Array, Array, Array]:
    """A, B and C for each triple. T and ln P have shape (3, datasets, triples)."""
    (T1, T2, T3), (y1, y2, y3) = T, ln_P
    slope_ratio = (y2 - y1) * (T3 - T2) / ((y3 - y2) * (T2 - T1))  # Equal to (T3 + C)/(T1 + C).
    C = np.clip((T3 - slope_ratio * T1) / (slope_ratio - 1), _LOWEST_C_SHARE * coldest, _HIGHEST_C_SHARE * coldest)
    # Repeated temperatures leave C undetermined.
    C = np.where(np.isnan(C), 0.0, C)
    B = (y3 - y1) * (T1 + C) * (T3 + C) / (T3 - T1)
    return y1 + B / (T1 + C), B, C
