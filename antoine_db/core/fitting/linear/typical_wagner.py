"""What Wagner's constants are like among real substances: a normal prior, for points that cannot fix all four."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.fitting.linear.forms import WagnerForm
from antoine_db.core.inputs.values import Array

# Of a, b, c and d, over the 104 substances in the table of Poling et al. (2001).
_MEAN = (-8.600, 2.613, -5.056, -4.996)
_STANDARD_DEVIATIONS = (1.151, 1.202, 2.724, 4.617)
_CORRELATIONS = (
    (1.000, -0.744, 0.716, 0.563),
    (-0.744, 1.000, -0.654, -0.428),
    (0.716, -0.654, 1.000, 0.208),
    (0.563, -0.428, 0.208, 1.000),
)
# The reduced temperatures over which a curve is matched with other exponents: the usual liquid range.
_LIQUID_RANGE = np.linspace(0.4, 1.0, 50)


class Prior(NamedTuple):
    mean: Array
    #: It turns a difference from the mean into four independent ones, each with a standard deviation of 1.
    whitening: Array

    def distance(self, coefficients: Array) -> float:
        """From the mean, in standard deviations: the Mahalanobis distance."""
        return float(np.linalg.norm(self.whitening @ (coefficients - self.mean)))


@cache
def typical_constants(kind: type[Wagner]) -> Prior:
    tabulated_terms = WagnerForm(Wagner, 1.0, 1.0).terms(_LIQUID_RANGE)
    to_own_exponents = np.linalg.pinv(WagnerForm(kind, 1.0, 1.0).terms(_LIQUID_RANGE)) @ tabulated_terms
    covariance = np.array(_CORRELATIONS) * np.outer(_STANDARD_DEVIATIONS, _STANDARD_DEVIATIONS)
    root = to_own_exponents @ np.linalg.cholesky(covariance)
    return Prior(to_own_exponents @ _MEAN, np.linalg.inv(root))
