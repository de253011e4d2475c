"""Find the points that do not belong with the rest.

An outlier pulls a least-squares curve toward itself, so the fit's own residuals are not used. There are two steps:

1. The quarter of the points that lie farthest from a robust curve of the model become suspects.
2. A regression on the other points predicts each suspect. One that it predicts well enough is cleared and joins them.
   This repeats until no more are cleared.

Datasets of one size are searched together, as a stack: the first axis of every array is the dataset.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting.antoine.robust import least_trimmed_squares
from antoine_db.core.fitting.groups import Indices, Mask
from antoine_db.core.fitting.trimming import most_outliers
from antoine_db.core.inputs.values import Array

#: The chance that a clean dataset has a point named.
FALSE_ALARM = 0.01
#: A point this near the others' curve, in ln P, is never named: tables are rounded that much.
LEAST_RESIDUAL = 1e-3
#: Five or six points give too little evidence for FALSE_ALARM. So a residual over this size in ln P is named at a
#: lower value of Student's t.
GROSS_RESIDUAL, GROSS_T = 0.1, 6.0
#: Three terms, one suspect and one degree of freedom.
LEAST_POINTS = 5

# The first three terms span the curves of Antoine's equation.
_ANTOINE_TERMS = 3
# An eigenvalue below this share of the largest is rounding error.
_LEAST_EIGENVALUE = 1e-15


class _Prediction(NamedTuple):
    """Each point against a regression on the trusted points."""

    #: The size of its residual, in units of its `sigma`.
    residual: Array
    #: The same in standard errors of the prediction: its externally studentised residual.
    t: Array


@np.errstate(all="ignore")
def find_outliers(T: Array, P: Array, sigma: Array | None = None) -> list[tuple[int, ...]]:
    """The indices of each Antoine fit's outliers. `sigma` is the uncertainty of each ln P."""
    outliers: list[tuple[int, ...]] = [() for _ in T]
    if T.shape[1] < LEAST_POINTS:
        return outliers
    ln_P = np.log(P)
    if sigma is None:
        sigma = np.ones(T.shape)
    robust = least_trimmed_squares(T, ln_P, sigma)
    rows = robust.exists.nonzero()[0]
    terms = _polynomial_terms(robust.abscissa[rows])
    confirmed = confirm_outliers(robust.residuals[rows], terms, _ANTOINE_TERMS, ln_P[rows], sigma[rows])
    for row, indices in zip(rows, confirmed, strict=True):
        outliers[row] = indices
    return outliers


def confirm_outliers(
    robust_residuals: Array, terms: Array, own_terms: int, y: Array, sigma: Array, misfit: float = 0.0
) -> list[tuple[int, ...]]:
    """The indices of the suspects that a regression of y on `terms` does not clear: at most a quarter of the points.

    `terms` has shape (datasets, points, terms), and its first `own_terms` columns span the model's curves. `misfit` is
    the scatter in ln P that the model leaves even on exact points.
    """
    farthest_first = np.argsort(-np.abs(robust_residuals), axis=1, kind="stable")
    suspect = np.zeros(y.shape, bool)
    np.put_along_axis(suspect, farthest_first[:, : most_outliers(y.shape[1])], True, axis=1)
    design, scaled_y = terms / sigma[..., None], y / sigma
    unsettled = np.flatnonzero(suspect.any(axis=1))
    while unsettled.size:
        before = suspect[unsettled]
        after = _is_outlying(design[unsettled], own_terms, scaled_y[unsettled], sigma[unsettled], ~before, misfit)
        suspect[unsettled] = after
        unsettled = unsettled[after.any(axis=1) & (after != before).any(axis=1)]
    return [tuple(row.nonzero()[0].tolist()) for row in suspect]


def spare_terms(count: int) -> int:
    """How many terms beyond the model's `count` points can spare.

    They take up a smooth misfit, which would make outliers of the end points.
    """
    if count < 10:
        return 0
    if count < 20:
        return 1
    if count < 40:
        return 2
    return 4


def _polynomial_terms(x: Array) -> Array:
    """Chebyshev polynomials of x, in shape (datasets, points, terms)."""
    from_minus_one_to_one = 2 * (x - x.min(axis=1, keepdims=True)) / np.ptp(x, axis=1, keepdims=True) - 1
    return np.polynomial.chebyshev.chebvander(from_minus_one_to_one, _ANTOINE_TERMS + spare_terms(x.shape[1]) - 1)


def _is_outlying(design: Array, own_terms: int, y: Array, sigma: Array, trusted: Mask, misfit: float) -> Mask:
    """Which other points the trusted ones fail to predict. `design` and `y` are already divided by `sigma`."""
    from scipy.special import stdtrit

    _, count, terms = design.shape
    freedom = trusted.sum(axis=1, keepdims=True) - terms
    least_scatter = misfit / np.median(sigma, axis=1, keepdims=True) if misfit else 0.0
    prediction = _predict(design, y, trusted, freedom, least_scatter)
    ln_residual = prediction.residual * sigma

    # Bonferroni's correction: the chance of a false alarm is shared among all the points, and between two tails.
    critical_t = -stdtrit(freedom, FALSE_ALARM / (2 * count))
    significant = (prediction.t > critical_t) & (ln_residual > LEAST_RESIDUAL)
    gross = (prediction.t > GROSS_T) & (ln_residual > GROSS_RESIDUAL)
    outlying: Mask = (significant | gross) & ~trusted
    if outlying.any():
        # A point is no outlier if the equation itself misses a trusted point by as much.
        by_equation = _predict(design[..., :own_terms], y, trusted, freedom).residual
        outlying &= prediction.residual > np.where(trusted, by_equation, 0.0).max(axis=1, keepdims=True)
    return outlying


def _predict(
    design: Array, y: Array, trusted: Mask, freedom: Indices, least_scatter: Array | float = 0.0
) -> _Prediction:
    # A point that is not trusted has zeros here, and so counts for nothing.
    known = np.swapaxes(design * trusted[..., None], 1, 2)
    inverse = _pseudo_inverse(known @ design)
    coefficients = inverse @ (known @ y[..., None])
    residual = np.abs(y - (design @ coefficients)[..., 0])
    squares = np.where(trusted, residual**2, 0.0).sum(axis=1, keepdims=True)
    variance = np.maximum(squares / freedom, least_scatter**2)
    leverage = np.einsum("dpt,dpt->dp", design @ inverse, design)
    return _Prediction(residual, residual / np.sqrt(variance * (1 + leverage)))


def _pseudo_inverse(symmetric: Array) -> Array:
    """What `np.linalg.pinv` gives. On so small matrices, its checks would take most of the time."""
    values, vectors = np.linalg.eigh(symmetric)
    sizes = np.abs(values)
    divisors = np.where(sizes > _LEAST_EIGENVALUE * sizes.max(axis=1, keepdims=True), values, np.inf)
    inverse: Array = (vectors / divisors[:, None, :]) @ np.swapaxes(vectors, 1, 2)
    return inverse
