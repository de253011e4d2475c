"""Find the points that do not belong with the rest.

An outlier pulls a least-squares curve toward itself, so the fit's own residuals are not used. There are two steps:

1. The quarter of the points that lie farthest from a robust curve of the model become suspects.
2. A regression on the other points predicts each suspect. One that it predicts well enough is cleared and joins them.
   This repeats until no more are cleared.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting.antoine.robust import least_trimmed_squares
from antoine_db.core.fitting.groups import Mask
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
def find_outliers(T: Array, P: Array, sigma: Array | None = None) -> tuple[int, ...]:
    """The indices of an Antoine fit's outliers. `sigma` is the uncertainty of each ln P."""
    count = len(T)
    if count < LEAST_POINTS:
        return ()
    ln_P = np.log(P)
    if sigma is None:
        sigma = np.ones(count)
    robust = least_trimmed_squares(T, ln_P, sigma)
    if robust is None:
        return ()
    return confirm_outliers(robust.residuals, _polynomial_terms(robust.abscissa), _ANTOINE_TERMS, ln_P, sigma)


def confirm_outliers(
    robust_residuals: Array, terms: Array, own_terms: int, y: Array, sigma: Array, misfit: float = 0.0
) -> tuple[int, ...]:
    """The indices of the suspects that a regression of y on `terms` does not clear: at most a quarter of the points.

    `terms` has shape (points, terms), and its first `own_terms` columns span the model's curves. `misfit` is the
    scatter in ln P that the model leaves even on exact points.
    """
    farthest_first = np.argsort(-np.abs(robust_residuals), kind="stable")
    suspect = np.zeros(len(y), bool)
    suspect[farthest_first[: most_outliers(len(y))]] = True
    design = terms / sigma[:, None]
    while suspect.any():
        cleared = suspect & ~_is_outlying(design, own_terms, y / sigma, sigma, trusted=~suspect, misfit=misfit)
        if not cleared.any():
            break
        suspect &= ~cleared
    return tuple(suspect.nonzero()[0].tolist())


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
    """Chebyshev polynomials of x, in shape (points, terms)."""
    from_minus_one_to_one = 2 * (x - x.min()) / np.ptp(x) - 1
    return np.polynomial.chebyshev.chebvander(from_minus_one_to_one, _ANTOINE_TERMS + spare_terms(len(x)) - 1)


def _is_outlying(design: Array, own_terms: int, y: Array, sigma: Array, trusted: Mask, misfit: float) -> Mask:
    """Which other points the trusted ones fail to predict. `design` and `y` are already divided by `sigma`."""
    count, terms = design.shape
    freedom = int(trusted.sum()) - terms
    least_scatter = misfit / float(np.median(sigma)) if misfit else 0.0
    prediction = _predict(design, y, trusted, freedom, least_scatter)
    ln_residual = prediction.residual * sigma

    significant = (prediction.t > _critical_t(freedom, count)) & (ln_residual > LEAST_RESIDUAL)
    gross = (prediction.t > GROSS_T) & (ln_residual > GROSS_RESIDUAL)
    outlying: Mask = (significant | gross) & ~trusted
    if outlying.any():
        # A point is no outlier if the equation itself misses a trusted point by as much.
        equation_misfit = _predict(design[:, :own_terms], y, trusted, freedom).residual[trusted].max()
        outlying &= prediction.residual > equation_misfit
    return outlying


@lru_cache(maxsize=4096)
def _critical_t(freedom: int, count: int) -> float:
    """With Bonferroni's correction: the chance of a false alarm is shared among all the points, and two tails."""
    from scipy.special import stdtrit

    return -float(stdtrit(freedom, FALSE_ALARM / (2 * count)))


def _predict(design: Array, y: Array, trusted: Mask, freedom: int, least_scatter: float = 0.0) -> _Prediction:
    known = design[trusted]
    inverse = _pseudo_inverse(known.T @ known)
    coefficients = inverse @ (known.T @ y[trusted])
    residual = np.abs(y - design @ coefficients)
    variance = max((residual[trusted] ** 2).sum() / freedom, least_scatter**2)
    leverage = ((design @ inverse) * design).sum(axis=1)
    return _Prediction(residual, residual / np.sqrt(variance * (1 + leverage)))


def _pseudo_inverse(symmetric: Array) -> Array:
    """What `np.linalg.pinv` gives. On so small a matrix, its checks would take most of the time."""
    values, vectors = np.linalg.eigh(symmetric)
    sizes = np.abs(values)
    reciprocals = 1 / np.where(sizes > _LEAST_EIGENVALUE * sizes.max(), values, np.inf)
    inverse: Array = (vectors * reciprocals) @ vectors.T
    return inverse
