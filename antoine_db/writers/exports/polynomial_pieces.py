"""Polynomials that follow any equation, for a target that has polynomials and lacks the equation's own model."""

from __future__ import annotations

import numpy as np
from numpy.polynomial import chebyshev

from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.protocol import Equation

#: The pieces differ from the equation by less than this.
TOLERANCE_PERCENT = 1e-6
_DEGREE = 12
_NODES = chebyshev.chebpts1(_DEGREE + 1)
# The error is checked at these values of the scaled temperature, which crowd toward the ends as the error does.
_CHECKED = np.cos(np.linspace(0, np.pi, 8 * _DEGREE + 1))
# Half the tolerance is kept back for what lies between the values that are checked.
_LARGEST_LN_ERROR = TOLERANCE_PERCENT / 100 / 2
# Where ln P is huge, as beside a pole, its rounding error alone is this share of it.
_ROUNDING_SHARE = 1e-12
_NARROWEST_K = 1e-4


def polynomial_pieces(equation: Equation, low: float, high: float) -> list[Polynomial]:
    """In rising order, from `low` to `high` in K. A range is halved until one polynomial follows the equation in it."""
    low = min(low, high - _NARROWEST_K)
    middle, half_width = (low + high) / 2, (high - low) / 2
    series = chebyshev.chebfit(_NODES, equation.ln_pressure(middle + half_width * _NODES), _DEGREE)
    piece = Polynomial(tuple(chebyshev.cheb2poly(series)[::-1].tolist()), low, high)
    T = np.clip(middle + half_width * _CHECKED, low, high)
    ln_P = equation.ln_pressure(T)
    is_close = np.abs(piece.ln_pressure(T) - ln_P) <= _LARGEST_LN_ERROR + _ROUNDING_SHARE * np.abs(ln_P)
    if is_close.all() or half_width <= _NARROWEST_K:
        return [piece]
    return polynomial_pieces(equation, low, middle) + polynomial_pieces(equation, middle, high)
