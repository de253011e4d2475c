"""What the calls on a binary mixture give back."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from antoine_db.core.curves.curve import Curve
from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.findings import WithFindings
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.records.trust import TrustInUse
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.findings import WithMixtureFindings
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.result import VleFit
from antoine_db.core.wording import counted, listed


class Liquid(NamedTuple):
    """A bank's substance, with the curve of its sets for the liquid."""

    substance: Substance
    curve: Curve
    #: The ids of its sets whose points have changed since they were fitted.
    stale: frozenset[int]


@dataclass(frozen=True, repr=False)
class VleReading(Shown, WithFindings):
    """All that one file of mixture data held, and how it was understood."""

    file: str
    sha256: str
    points: VlePoints
    #: The header's name for the component that x and y are of. Empty if it gives none.
    component: str
    #: The titles and comments over the table, where a citation stands.
    title: str
    understood: tuple[str, ...]

    def _summary(self) -> str:
        return f"{self.file}, {counted(len(self.points.x), 'point')}"


@dataclass(frozen=True, eq=False, repr=False)
class VleReport(Shown, WithMixtureFindings):
    """A fit, with the file and the bank's curves behind it. Its findings include those of `fit` and `reading`."""

    fit: VleFit
    reading: VleReading
    #: As the caller named the components, or None.
    names: tuple[str | None, ...]
    #: How the file and the starts were understood.
    understood: tuple[str, ...]
    #: The bank's substance and curve for each component that was held.
    held: tuple[Liquid | None, ...]
    #: The drafts, if they were stored.
    sets: tuple[ParameterSet, ...] = ()
    #: The file that the diagrams were drawn in.
    picture: Path | None = None
    #: The picture's bytes, if a file or a format was asked for.
    picture_content: bytes | None = field(default=None, repr=False)

    def _summary(self) -> str:
        return self.fit._summary()

    def _tables(self) -> list[Rows]:
        return [*self.fit._tables(), Rows(columns.SET, self.sets, "Drafts")]

    def _picture(self) -> bytes | None:
        return self.picture_content


@dataclass(frozen=True, eq=False, repr=False)
class VleDiagram(Shown, WithMixtureFindings):
    """The bubble points of two of a bank's substances. Its findings cover the whole curve, not only the table."""

    substances: tuple[Substance, ...]
    #: Bubble points at even steps of x.
    table: Equilibrium
    #: For each substance, how far to trust each set that the diagram uses.
    trust: tuple[tuple[TrustInUse, ...], ...]
    #: The measured points beside the bank's curves, if any were given. Nothing in it is fitted.
    comparison: VleFit | None
    #: How the file of those points was understood.
    understood: tuple[str, ...]
    #: The file that the diagrams were drawn in.
    picture: Path | None = None
    #: The picture's bytes, if a file or a format was asked for.
    picture_content: bytes | None = field(default=None, repr=False)

    def _summary(self) -> str:
        return f"{listed([substance.name for substance in self.substances])} at {self.table.P_Pa:.7g} Pa"

    def _tables(self) -> list[Rows]:
        return [columns.equilibrium_rows(self.table)]

    def _picture(self) -> bytes | None:
        return self.picture_content
