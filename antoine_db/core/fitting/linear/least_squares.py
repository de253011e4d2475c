"""Least squares for a model that is linear in ln P, under any criterion and with or without a prior."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from antoine_db.core.inputs.values import Array

_MOST_STEPS = 200
_MOST_HALVINGS = 30
# A step that lowers the sum by less than this share ends the search.
_LEAST_GAIN = 1e-13


class Penalty(NamedTuple):
    """Adds |rows · (coefficients − centre)|² to Σr²."""

    rows: Array
    centre: Array


class Solution(NamedTuple):
    coefficients: Array
    #: Per point: ln(P_fit/P), and the criterion's r.
    ln_ratios: Array
    residuals: Array
    #: R⁻¹ of the Jacobian's QR factorisation, so that (JᵀJ)⁻¹ is this times its transpose.
    inverse_root: Array

    @property
    def sum_of_squares(self) -> float:
        return float(self.residuals @ self.residuals)

    def largest_unit_error(self, terms: Array) -> float:
        """The largest standard error of ln P at the rows of `terms`, if each r has a standard deviation of 1."""
        return float(np.linalg.norm(terms @ self.inverse_root, axis=1).max())


@dataclass(frozen=True)
class Problem:
    """Minimise Σ(scale·d)², where d is ln(P_fit/P), or P_fit/P − 1 if `on_pressure`."""

    #: In shape (points, terms).
    terms: Array
    #: ln P less the form's offset.
    y: Array
    scale: Array
    on_pressure: bool = False

    def solve(self, penalty: Penalty | None = None) -> Solution:
        """One linear solve. On pressures it is the start of Gauss–Newton steps, each halved until it gains."""
        count = self.terms.shape[1]
        if penalty is None:
            penalty = Penalty(np.zeros((0, count)), np.zeros(count))
        coefficients, inverse_root = self._step(np.zeros(count), self.scale, -self.scale * self.y, penalty)
        if self.on_pressure:
            coefficients, inverse_root = self._descend(coefficients, penalty)
        return Solution(coefficients, self.terms @ coefficients - self.y, self._residuals(coefficients), inverse_root)

    def _descend(self, coefficients: Array, penalty: Penalty) -> tuple[Array, Array]:
        total = self._total(coefficients, penalty)
        for _ in range(_MOST_STEPS):
            residuals = self._residuals(coefficients)
            # The derivative of r by the fitted ln P is scale·P_fit/P.
            step, inverse_root = self._step(coefficients, residuals + self.scale, residuals, penalty)
            for _ in range(_MOST_HALVINGS):
                new_total = self._total(coefficients + step, penalty)
                if new_total < total:
                    coefficients = coefficients + step
                    break
                step = step / 2
            if not new_total < total * (1 - _LEAST_GAIN):
                break
            total = new_total
        return coefficients, inverse_root

    def _step(self, coefficients: Array, by_ln_P: Array, residuals: Array, penalty: Penalty) -> tuple[Array, Array]:
        """The Gauss–Newton step, and R⁻¹. The terms are nearly dependent, so JᵀJ is never formed."""
        jacobian = np.vstack([self.terms * by_ln_P[:, None], penalty.rows])
        misses = np.concatenate([residuals, penalty.rows @ (coefficients - penalty.centre)])
        Q, R = np.linalg.qr(jacobian)
        return -np.linalg.solve(R, Q.T @ misses), np.linalg.inv(R)

    def _residuals(self, coefficients: Array) -> Array:
        ln_ratios = self.terms @ coefficients - self.y
        residuals: Array = self.scale * (np.expm1(ln_ratios) if self.on_pressure else ln_ratios)
        return residuals

    def _total(self, coefficients: Array, penalty: Penalty) -> float:
        residuals, pulls = self._residuals(coefficients), penalty.rows @ (coefficients - penalty.centre)
        return float(residuals @ residuals + pulls @ pulls)
