"""What a fit to mixture data gives."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.findings import WithMixtureFindings
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.residuals import residuals_in_T, residuals_in_y, rms
from antoine_db.core.wording import counted, listed


@dataclass(frozen=True, kw_only=True)
class VleComponent:
    name: str
    #: An Antoine equation if it was fitted. For a held curve, the equation at the middle of the data's temperatures.
    equation: Equation
    held: bool
    #: None if it was held, or if the start was estimated from the points.
    start: Antoine | None
    #: At the data's pressure. None if a held curve does not reach it.
    boiling_point_K: float | None
    #: Whether that boiling point was given rather than fitted.
    anchored: bool


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class VleFit(Shown, WithMixtureFindings):
    components: tuple[VleComponent, ...]
    points: VlePoints
    #: The bubble point of each measured x.
    calculated: Equilibrium
    #: How many numbers were free: three for each fitted component, less one for each boiling point given.
    free: int
    #: How many independent combinations of them the data fix. The start settles the others.
    determined: int
    #: The findings, with those on a held curve's ranges and jumps all under the one code `held_curve`.
    signs: tuple[Finding, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        on_held_curves = self.calculated.findings
        signs = (replace(sign, code="held_curve") if sign in on_held_curves else sign for sign in self.findings)
        object.__setattr__(self, "signs", tuple(signs))

    @property
    def sum_of_squares(self) -> float:
        """Σ(Δy)²."""
        return float(np.sum((self.calculated.y - self.points.y) ** 2))

    @property
    def rms_y(self) -> float:
        """The root-mean-square residual in y, without the pure ends."""
        return rms(residuals_in_y(self.points, self.calculated))

    @property
    def rms_T_K(self) -> float | None:
        """The root-mean-square residual in T. None if no temperature was measured."""
        return rms(residuals_in_T(self.points, self.calculated)) if self.points.has_T.any() else None

    @property
    def range_K(self) -> tuple[float, float]:
        """The temperatures that the data span: as measured, and otherwise as calculated."""
        T = np.where(self.points.has_T, self.points.T_K, self.calculated.T_K)
        return float(T.min()), float(T.max())

    def _summary(self) -> str:
        names = listed([component.name for component in self.components])
        return f"{names}, {counted(len(self.points.x), 'point')}, rms residual in y {self.rms_y:.2g}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.VLE_COMPONENT, self.components)]
