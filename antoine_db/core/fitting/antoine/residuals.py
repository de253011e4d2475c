"""A criterion's residuals for any Antoine constants, even those that no `Antoine` would evaluate.

A general optimiser tries constants with the pole among the points, and a landscape tries arrays of them at once.
"""

from __future__ import annotations

import numpy as np

from antoine_db.core.equations.convention import Convention
from antoine_db.core.fitting.criteria import Criterion, residuals_from_ln
from antoine_db.core.inputs.values import Array

Constants = tuple["float | Array", "float | Array", "float | Array"]


def residuals(constants: Constants, T: Array, P: Array, criterion: Criterion, convention: Convention) -> Array:
    """The r whose Σr² the criterion minimises, as it comes out in `convention`.

    `constants` are A, B and C in ln,Pa,K, and are broadcast against T in K and P in Pa.
    """
    A, B, C = constants
    if criterion == "BC":
        # Multiplied out, so that it is finite at the pole.
        return residuals_from_ln((np.log(P) - A) * (T + C) + B, P, criterion, convention)
    return residuals_from_ln(np.log(P) - A + B / (T + C), P, criterion, convention)
