"""What a fit to mixture data gives."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.vle.checks import Sign, deviations, rms
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.points import VlePoints


@dataclass(frozen=True, kw_only=True)
class VleComponent:
    name: str
    #: For a held curve of several segments, the equation at the middle of the data's temperatures.
    equation: Antoine
    held: bool
    #: None if it was held, or if the start was estimated from the points.
    start: Antoine | None
    #: At the data's pressure. None if a held curve does not reach it.
    boiling_point_K: float | None
    #: Whether that boiling point was given rather than fitted.
    anchored: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class VleFit:
    components: tuple[VleComponent, ...]
    points: VlePoints
    #: The bubble point of each measured x.
    calculated: Equilibrium
    #: How many numbers were free: three for each fitted component, less one for each boiling point given.
    free: int
    #: How many independent combinations of them the data fix. The start settles the others.
    determined: int
    signs: tuple[Sign, ...]

    @property
    def sum_of_squares(self) -> float:
        """Σ(Δy)²."""
        return float(np.sum((self.calculated.y - self.points.y) ** 2))

    @property
    def rms_y(self) -> float:
        """The root-mean-square deviation in y, without the pure ends."""
        return rms(deviations(self.points, self.calculated)[0])

    @property
    def rms_T_K(self) -> float | None:
        return rms(deviations(self.points, self.calculated)[1]) if self.points.has_T.any() else None

    @property
    def range_K(self) -> tuple[float, float]:
        """The temperatures that the data span: as measured, and otherwise as calculated."""
        T = np.where(self.points.has_T, self.points.T_K, self.calculated.T_K)
        return float(T.min()), float(T.max())
