"""All that a bank holds on one substance."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from antoine_db.core.checks.use import Known
from antoine_db.core.curves.curve import Curve
from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.records.trust import Trust
from antoine_db.core.wording import counted


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Entry(Shown):
    """A substance with its datasets and its sets of every status, each in order of id."""

    substance: Substance
    synonyms: tuple[str, ...] = ()
    datasets: tuple[Dataset, ...] = ()
    sets: tuple[ParameterSet, ...] = ()
    #: The ids of the points that each fit used, by `set.fit.fit_id`.
    fitted_points: Mapping[int, frozenset[int]] = field(default_factory=dict)
    #: The ids of the active fitted sets whose points have changed since.
    stale: frozenset[int] = frozenset()
    #: The audit's judgement of its sets, by id, where that was asked for.
    trust: Mapping[int | None, Trust] = field(default_factory=dict, repr=False)
    #: How the name that was asked for was read, if it was an abbreviation or a short formula.
    read_as: str | None = None

    def curve(self, phase: str | None = None) -> Curve:
        """The curve of the active sets, of one phase or of both."""
        active = [candidate for candidate in self.sets if candidate.status == "active"]
        of_phase = [candidate for candidate in active if phase in (None, candidate.phase)]
        return Curve(self.substance.name, of_phase, self.trust)

    def _summary(self) -> str:
        return f"{self.substance.name}, {counted(len(self.sets), 'set')}, {counted(len(self.datasets), 'dataset')}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.SET, self.sets, "Sets"), Rows(columns.DATASET, self.datasets, "Datasets")]


def known_from(entry: Entry, curve: Curve) -> Known:
    """What `check_use` needs, for the uses of `curve`."""
    return Known(entry.substance, entry.trust, curve.falls, entry.stale)
