"""What curation gives back: the outcome of a change, the history, and a dataset against its curve."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from antoine_db.core.findings import WithFindings
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet

if TYPE_CHECKING:
    from antoine_db.core.records.datasets import Dataset


@dataclass(frozen=True, kw_only=True)
class Outcome(WithFindings):
    """What a change by hand did."""

    #: Its number in the history, or None if nothing was stored.
    change: int | None
    summary: str
    #: The sets that it added or changed, as they stand after it.
    sets: tuple[ParameterSet, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Change:
    """One entry of the history."""

    #: What `as_of` takes.
    id: int
    made_at: datetime
    author: str
    #: The command.
    action: str
    summary: str
    why: str | None


@dataclass(frozen=True, eq=False)
class DatasetDeviations:
    """A dataset's points against the substance's curve for that phase."""

    dataset: Dataset
    #: Of each point from the curve, in percent: positive when the point is higher. NaN where no set answers.
    deviations: Array
    #: The set that answers at each point.
    set_ids: tuple[int | None, ...]
    #: The ids of the points that an active fit names as outliers.
    outliers: frozenset[int]
