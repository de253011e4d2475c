"""The Antoine fits of a batch of datasets."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.fitting.outliers import find_outliers
from antoine_db.core.fitting.table import FitTable
from antoine_db.core.inputs.values import Array


@dataclass(frozen=True, kw_only=True)
class AntoineTable(FitTable[Antoine]):
    #: A, B and C in ln,Pa,K, in shape (3, datasets).
    constants: Array

    def equation(self, row: int) -> Antoine:
        A, B, C = self.convention.from_canonical(*self.constants[:, row].tolist())
        return Antoine(A, B, C, str(self.convention))

    def covariance(self, row: int) -> Array:
        scales = np.array(self.convention.scales)
        covariance: Array = self.statistics.covariance[row] / np.outer(scales, scales)
        return covariance

    def outliers(self, row: int) -> tuple[int, ...]:
        own = self.groups.points_of(row)
        return find_outliers(self.points.T[own], self.points.P[own], None if self.sigma is None else self.sigma[own])
