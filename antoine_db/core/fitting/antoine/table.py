"""The Antoine fits of a batch of datasets."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.fitting.outliers import find_outliers
from antoine_db.core.fitting.table import FitTable
from antoine_db.core.inputs.values import Array

_POINTS_SEARCHED_AT_ONCE = 4000


@dataclass(frozen=True, kw_only=True)
class AntoineTable(FitTable[Antoine]):
    #: A, B and C in ln,Pa,K, in shape (3, datasets).
    constants: Array
    _outliers: dict[int, tuple[int, ...]] = field(default_factory=dict, init=False, repr=False)

    def equation(self, row: int) -> Antoine:
        A, B, C = self.convention.from_canonical(*self.constants[:, row].tolist())
        return Antoine(A, B, C, str(self.convention))

    def covariance(self, row: int) -> Array:
        scales = np.array(self.convention.scales)
        covariance: Array = self.statistics.covariance[row] / np.outer(scales, scales)
        return covariance

    def outliers(self, row: int) -> tuple[int, ...]:
        if row not in self._outliers:
            self._find_outliers_from(row)
        return self._outliers[row]

    def _find_outliers_from(self, first: int) -> None:
        """Search this dataset and the next ones of its size together. Whoever asks for one mostly asks for all."""
        count = self.groups.counts[first]
        of_same_size = first + (self.groups.counts[first:] == count).nonzero()[0]
        rows = of_same_size[: max(_POINTS_SEARCHED_AT_ONCE // count, 1)]
        own = self.groups.starts[rows, None] + np.arange(count)
        found = find_outliers(self.points.T[own], self.points.P[own], None if self.sigma is None else self.sigma[own])
        self._outliers.update(zip(rows.tolist(), found, strict=True))
