"""Which points a fit takes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.points import Points
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.wording import counted, numbered


@dataclass(frozen=True, eq=False)
class Selection:
    """The points in use of some datasets of one substance, phase and form."""

    datasets: Sequence[Dataset]
    #: Whether these are all the datasets of that phase and form, rather than some that were named.
    pooled: bool

    @property
    def first(self) -> Dataset:
        return self.datasets[0]

    @property
    def title(self) -> str:
        state = ", ".join(filter(None, ("solid" * (self.first.phase == "solid"), self.first.form)))
        return f"{self.first.substance} ({state})" if state else self.first.substance

    @property
    def contributing(self) -> list[Dataset]:
        return [each for each in self.datasets if each.in_use.any()]

    @cached_property
    def points(self) -> Points:
        return Points(*(self._joined(name) for name in ("T_K", "P_Pa", "u_T_K", "u_P_Pa")))

    @cached_property
    def point_ids(self) -> NDArray[np.int64]:
        return np.concatenate([each.point_ids[each.in_use] for each in self.datasets])

    @cached_property
    def dataset_ids(self) -> NDArray[np.int64]:
        """The dataset of each point."""
        return np.repeat([each.id for each in self.datasets], [each.in_use.sum() for each in self.datasets])

    def source(self, count: int) -> str:
        """How a set fitted to `count` of these points names where it came from."""
        datasets = self.contributing
        sources = list(dict.fromkeys(each.source or "an unnamed source" for each in datasets))
        points = counted(count, "calculated point" if all(each.calculated for each in datasets) else "point")
        cited = "; ".join(sources) if len(sources) <= 2 else numbered("dataset", (each.id for each in datasets))
        return f"fit to {points} of {cited}"

    def _joined(self, name: str) -> NDArray[np.float64]:
        return np.concatenate([getattr(each, name)[each.in_use] for each in self.datasets])


def pooled(datasets: Iterable[Dataset], phase: str | None) -> list[Selection]:
    """One substance's datasets by phase and crystal form, liquid first. These never share an equation."""
    groups = defaultdict(list)
    for each in datasets:
        if phase in (None, each.phase):
            groups[each.phase, each.form or ""].append(each)
    return [Selection(groups[key], pooled=True) for key in sorted(groups)]


def named(datasets: Sequence[Dataset], phase: str | None) -> Selection:
    first = datasets[0]
    for each in datasets:
        if each.excluded:
            raise AntoineDBError(
                f"dataset {each.id} is excluded.", f"Use `antoine-db dataset restore {each.id}` first."
            )
        if phase not in (None, each.phase):
            raise AntoineDBError(f"dataset {each.id} is for the {each.phase}, not the {phase}.", "Leave out --phase.")
        if (each.substance, each.phase, each.form) != (first.substance, first.phase, first.form):
            one, other = (Selection([dataset], pooled=False).title for dataset in (first, each))
            raise AntoineDBError(
                f"dataset {first.id} is for {one}, but dataset {each.id} is for {other}.",
                "One fit takes datasets of one substance, phase and crystal form.",
            )
    return Selection(datasets, pooled=False)
