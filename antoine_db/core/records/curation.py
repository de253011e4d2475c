"""What curation gives back: the outcome of a change, the history, and a dataset against its curve."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from antoine_db.core.display import columns
from antoine_db.core.display.shown import ResultList, Rows, Shown
from antoine_db.core.findings import WithFindings
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted

if TYPE_CHECKING:
    from antoine_db.core.records.datasets import Dataset


@dataclass(frozen=True, kw_only=True, repr=False)
class Outcome(Shown, WithFindings):
    """What a change by hand did."""

    #: Its number in the history, or None if nothing was stored.
    change: int | None
    summary: str
    #: The sets that it added or changed, as they stand after it.
    sets: tuple[ParameterSet, ...] = ()

    def _summary(self) -> str:
        return self.summary if self.change is None else f"change {self.change}, {self.summary}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.SET, self.sets)]


@dataclass(frozen=True, kw_only=True, repr=False)
class Change(Shown):
    """One entry of the history."""

    #: What `as_of` takes.
    id: int
    made_at: datetime
    author: str
    #: The command.
    action: str
    summary: str
    why: str | None

    def _summary(self) -> str:
        return f"{self.id}, {self.made_at:%Y-%m-%d}, {self.author}, {self.summary}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.CHANGE, [self])]


class History(ResultList[Change]):
    _columns = columns.CHANGE


@dataclass(frozen=True, eq=False, repr=False)
class DatasetDeviations(Shown):
    """A dataset's points against the substance's curve for that phase."""

    dataset: Dataset
    #: Of each point from the curve, in percent: positive when the point is higher. NaN where no set answers.
    deviations: Array
    #: The set that answers at each point.
    set_ids: tuple[int | None, ...]
    #: The ids of the points that an active fit names as outliers.
    outliers: frozenset[int]

    def _summary(self) -> str:
        return f"dataset {self.dataset.id} of {self.dataset.substance}, {counted(len(self.deviations), 'point')}"

    def _tables(self) -> list[Rows]:
        dataset = self.dataset
        rows = columns.array_rows(
            point_id=dataset.point_ids,
            T_K=dataset.T_K,
            P_Pa=dataset.P_Pa,
            deviation_percent=self.deviations,
            set_id=self.set_ids,
            in_use=dataset.in_use,
            outlier=[point_id in self.outliers for point_id in dataset.point_ids],
        )
        return [rows]
