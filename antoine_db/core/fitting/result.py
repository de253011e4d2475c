"""What a fit gives back."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention
from antoine_db.core.fitting.antoine.diagnostics import Quality
from antoine_db.core.fitting.antoine.groups import Groups, Mask
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.outliers import find_outliers
from antoine_db.core.inputs.values import Array


@dataclass(frozen=True)
class FitTable:
    """The fits of many datasets, as arrays. A `FitResult` reads one row."""

    convention: Convention
    groups: Groups
    T: Array
    P: Array
    #: The standard uncertainty of each ln P, in a weighted fit.
    sigma: Array | None
    #: Rows of canonical A, B and C.
    constants: Array
    quality: Quality
    flags: dict[Flag, Mask]


class FitResult:
    """One fit, read-only. Constants, covariance and norm are in the fit's convention.

    A dataset that could not be fitted has `equation` None, NaN for its figures, and the reason in `flags`.
    """

    def __init__(self, criterion: str, table: FitTable | Flag, row: int = 0) -> None:
        self._criterion, self._row = criterion, row
        self._table = table if isinstance(table, FitTable) else None
        self._refusal = () if isinstance(table, FitTable) else (table,)

    def __repr__(self) -> str:
        flags = [str(flag) for flag in self.flags]
        return f"FitResult({self.equation!r}, criterion={self.criterion!r}, norm={self.norm:.6g}, flags={flags})"

    @property
    def criterion(self) -> str:
        return self._criterion

    @property
    def equation(self) -> Antoine | None:
        if self._table is None:
            return None
        convention = self._table.convention
        A, B, C = convention.from_canonical(*self._table.constants[:, self._row].tolist())
        return Antoine(A, B, C, str(convention))

    @property
    def flags(self) -> tuple[Flag, ...]:
        """Reasons for care. Each is a string code with a `message`."""
        if self._table is None:
            return self._refusal
        return tuple(flag for flag, earned in self._table.flags.items() if earned[self._row])

    @property
    def sum_of_squares(self) -> float:
        """Σr² under the criterion; in a weighted fit, each r is divided by its uncertainty."""
        return self._figure("sum_of_squares")

    @property
    def norm(self) -> float:
        return math.sqrt(self.sum_of_squares)

    @property
    def mean_deviation(self) -> float:
        """The mean of |P_calc/P − 1|, in percent."""
        return self._figure("mean_deviation")

    @property
    def worst_deviation(self) -> float:
        """The largest |P_calc/P − 1|, in percent."""
        return self._figure("worst_deviation")

    @property
    def degrees_of_freedom(self) -> int:
        return 0 if self._table is None else int(self._figure("degrees_of_freedom"))

    @property
    def covariance(self) -> Array | None:
        """Of A, B and C: s²(JᵀJ)⁻¹. A held C has zeros. None when the points cannot tell."""
        if self._table is None:
            return None
        scales = np.array(self._table.convention.scales)
        covariance: Array = self._table.quality.covariance[self._row] / np.outer(scales, scales)
        return covariance if np.isfinite(covariance).all() else None

    @property
    def standard_errors(self) -> Array | None:
        covariance = self.covariance
        return None if covariance is None else np.sqrt(covariance.diagonal())

    @property
    def outliers(self) -> tuple[int, ...]:
        """The indices of the points that do not belong with the rest. They were fitted all the same."""
        return self._outliers

    @cached_property
    def _outliers(self) -> tuple[int, ...]:
        table = self._table
        if table is None:
            return ()
        start = table.groups.starts[self._row]
        points = slice(start, start + table.groups.counts[self._row])
        return find_outliers(table.T[points], table.P[points], None if table.sigma is None else table.sigma[points])

    def _figure(self, name: str) -> float:
        return math.nan if self._table is None else float(getattr(self._table.quality, name)[self._row])
