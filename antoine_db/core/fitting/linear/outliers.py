"""The outliers of a linear model's fit. The suspects come from least trimmed squares among that model's curves."""

from __future__ import annotations

import numpy as np

from antoine_db.core.fitting.linear.forms import TERMS, Form, smooth_terms
from antoine_db.core.fitting.outliers import confirm_outliers, spare_terms
from antoine_db.core.fitting.trimming import least_trimmed, sample_and_subsets
from antoine_db.core.inputs.values import Array

#: Four terms, one suspect and one degree of freedom.
LEAST_POINTS = 6
#: Four constants miss an exact curve by about this share of the span of its ln P. Without an allowance for that,
#: the ends of a precise table would be named.
MISFIT_SHARE = 1e-4


@np.errstate(all="ignore")
def find_linear_outliers(form: Form, T: Array, P: Array, sigma: Array | None) -> tuple[int, ...]:
    """The indices of the outliers, at most a quarter of the points. `sigma` is the uncertainty of each ln P."""
    if len(T) < LEAST_POINTS:
        return ()
    if sigma is None:
        sigma = np.ones(len(T))
    y = np.log(P) - form.offset
    terms = smooth_terms(form.terms(T), T, extra=spare_terms(len(np.unique(T))))
    own_terms = terms[:, :TERMS]

    sample, subsets = sample_and_subsets(T, TERMS)
    curves = (np.linalg.pinv(own_terms[subsets.T]) @ y[subsets.T, None])[..., 0]  # (subsets, terms)
    best = least_trimmed((y[sample] - curves @ own_terms[sample].T) / sigma[sample])
    if best is None:
        return ()
    robust_curve = own_terms @ curves[best]
    misfit = MISFIT_SHARE * float(np.ptp(robust_curve))
    robust_residuals = (y - robust_curve) / sigma
    [outliers] = confirm_outliers(robust_residuals[None], terms[None], TERMS, y[None], sigma[None], misfit)
    # Points at fewer temperatures than there are terms predict nothing at any other.
    others_can_judge = len(np.unique(np.delete(T, np.array(outliers, np.intp)))) >= terms.shape[1]
    return outliers if others_can_judge else ()
