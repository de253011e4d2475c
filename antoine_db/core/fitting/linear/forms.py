"""Each linear model as ln(P/Pa) = offset + terms(T) · coefficients."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from antoine_db.core.equations.convention import Convention
from antoine_db.core.equations.dippr import Dippr101
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.inputs.values import Array

#: How many coefficients each form has.
TERMS = 4


@dataclass(frozen=True)
class WagnerForm:
    kind: type[Wagner]
    #: In K and Pa.
    Tc: float
    Pc: float

    @property
    def offset(self) -> float:
        return math.log(self.Pc)

    def terms(self, T: Array) -> Array:
        """In shape (points, terms)."""
        Tr = T[:, None] / self.Tc
        terms: Array = np.abs(1 - Tr) ** np.array(self.kind.usual_exponents) / Tr
        return terms

    def equation(self, coefficients: Array) -> Wagner:
        return self.kind(tuple(coefficients.tolist()), self.Tc, self.Pc)


@dataclass(frozen=True)
class DipprForm:
    convention: Convention
    C5: float

    @property
    def offset(self) -> float:
        return math.log(self.convention.pressure_unit.factor)

    def terms(self, T: Array) -> Array:
        """In shape (points, terms)."""
        degrees, base = T / self.convention.temperature_unit.factor, self.convention.ln_base
        return np.column_stack([np.full(len(T), base), base / degrees, np.log(degrees), base * degrees**self.C5])

    def equation(self, coefficients: Array) -> Dippr101:
        C1, C2, C3, C4 = coefficients.tolist()
        return Dippr101(C1, C2, C3, C4, self.C5, str(self.convention))


Form = WagnerForm | DipprForm


def smooth_terms(terms: Array, T: Array, extra: int) -> Array:
    """Orthonormal columns: first those that span `terms`, then up to `extra` more, from polynomials of 1/T."""
    basis = np.linalg.qr(terms)[0]
    wanted = basis.shape[1] + extra
    from_minus_one_to_one = 2 * (1 / T - 1 / T.max()) / np.ptp(1 / T) - 1
    for polynomial in np.polynomial.chebyshev.chebvander(from_minus_one_to_one, wanted).T:
        new_part = polynomial - basis @ (basis.T @ polynomial)
        size = np.linalg.norm(new_part)
        # What is left of a polynomial that the basis spans already is rounding.
        if basis.shape[1] < wanted and size > 1e-6:
            basis = np.column_stack([basis, new_part / size])
    return basis
