"""Hundreds of Antoine curves evaluated at once. To make an `Antoine` of each slip would slow the audit many times."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antoine_db.audit.numerics import bounded
from antoine_db.core.equations.convention import Triple
from antoine_db.core.inputs.values import Array
from antoine_db.core.numeric import nan_unless


@dataclass(frozen=True, eq=False)
class AntoineCurves:
    """The constants of each curve, in ln,Pa,K."""

    A: Array
    B: Array
    C: Array

    @classmethod
    def of(cls, canonical: Sequence[Triple]) -> AntoineCurves:
        A, B, C = np.array(canonical).T
        return cls(A, B, C)

    def __getitem__(self, indices: NDArray[np.intp]) -> AntoineCurves:
        return AntoineCurves(self.A[indices], self.B[indices], self.C[indices])

    def ln_pressures(self, T: Array | Sequence[float]) -> Array:
        """ln(P/Pa), `bounded`, with a row for each curve and a column for each temperature."""
        above_pole = np.add.outer(self.C, T)
        with np.errstate(all="ignore"):
            return bounded(self.A[:, None] - self.B[:, None] / nan_unless(above_pole > 0, above_pole))

    def ln_slopes(self, T: float) -> Array:
        """d ln P/dT of each curve."""
        with np.errstate(all="ignore"):
            return self.B / (T + self.C) ** 2
