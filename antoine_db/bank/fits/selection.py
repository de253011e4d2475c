"""Which points a fit takes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.names import find_substances
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import Phase
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import counted, numbered
from antoine_db.readers.identity.compounds import Identity
from antoine_db.store import models
from antoine_db.store.view import View

# A fit to more sources than this cites its datasets by number.
_MOST_SOURCES_CITED = 2


@dataclass(frozen=True, eq=False)
class Selection:
    """The points in use of some datasets of one substance, phase and crystal form."""

    datasets: Sequence[Dataset]
    #: Whether these are all the datasets of that phase and form, rather than some that were named.
    pooled: bool
    #: The substance's critical point. It is looked up only for a task that needs it.
    critical_K: float | None = None
    critical_Pa: float | None = None

    @property
    def first(self) -> Dataset:
        """It has the substance, phase and form that all of them share."""
        return self.datasets[0]

    @property
    def title(self) -> str:
        return _title(self.first)

    @cached_property
    def contributing(self) -> list[Dataset]:
        """The datasets that have a point in use."""
        return [dataset for dataset in self.datasets if dataset.in_use.any()]

    @property
    def contributing_ids(self) -> tuple[int, ...]:
        return tuple(dataset.id for dataset in self.contributing)

    @cached_property
    def points(self) -> Points:
        """With their uncertainties, which are NaN where there are none."""
        return Points(
            T=self._in_use(lambda dataset: dataset.T_K),
            P=self._in_use(lambda dataset: dataset.P_Pa),
            u_T=self._in_use(lambda dataset: dataset.u_T_K),
            u_P=self._in_use(lambda dataset: dataset.u_P_Pa),
        )

    @cached_property
    def point_ids(self) -> NDArray[np.int64]:
        return np.concatenate([dataset.point_ids[dataset.in_use] for dataset in self.datasets])

    @cached_property
    def dataset_of_point(self) -> NDArray[np.int64]:
        """The id of each point's dataset."""
        counts = [dataset.in_use.sum() for dataset in self.datasets]
        return np.repeat([dataset.id for dataset in self.datasets], counts)

    def with_critical_point(self, substance: Substance | Identity) -> Selection:
        return replace(self, critical_K=substance.critical_K, critical_Pa=substance.critical_Pa)

    def source(self, count: int) -> str:
        """How a set fitted to `count` of these points names where it came from."""
        datasets = self.contributing
        noun = "calculated point" if all(dataset.calculated for dataset in datasets) else "point"
        sources = list(dict.fromkeys(dataset.source or "an unnamed source" for dataset in datasets))
        cited = numbered("dataset", self.contributing_ids) if len(sources) > _MOST_SOURCES_CITED else "; ".join(sources)
        return f"fit to {counted(count, noun)} of {cited}"

    def _in_use(self, column: Callable[[Dataset], Array]) -> Array:
        return np.concatenate([column(dataset)[dataset.in_use] for dataset in self.datasets])


def pooled(datasets: Iterable[Dataset], phase: Phase | None) -> list[Selection]:
    """One substance's datasets by phase and crystal form, liquid first. These never share an equation."""
    by_state = defaultdict(list)
    for dataset in datasets:
        if phase in (None, dataset.phase):
            by_state[dataset.phase, dataset.form or ""].append(dataset)
    return [Selection(by_state[state], pooled=True) for state in sorted(by_state)]


def load_named(view: View, ids: Sequence[int], substances: Sequence[str], phase: Phase | None) -> tuple[int, Selection]:
    """The id of these datasets' substance, and their points. Any `substances` and `phase` must agree with them."""
    rows = rows_by_id(view, models.Dataset, ids, "dataset")
    datasets = datasets_from(view, rows)
    for dataset in datasets:
        _require_usable_with(dataset, datasets[0], phase)
    selection, substance_id = Selection(datasets, pooled=False), rows[0].substance_id
    if substances and find_substances(view, substances) != [substance_id]:
        raise InvalidArgument(
            f"dataset {rows[0].id} is for {selection.title}, not for {', '.join(substances)}.",
            "`antoine-db show SUBSTANCE` lists a substance's datasets.",
        )
    return substance_id, selection


def check_left_out(others: Sequence[Selection]) -> list[Finding]:
    """For a task that takes one phase and form: the datasets of the others."""
    ids = [dataset_id for selection in others for dataset_id in selection.contributing_ids]
    if not ids:
        return []
    message = f"left out, being for another phase or crystal form: {numbered('dataset', ids)}."
    return [Finding("datasets_left_out", "note", message, {"datasets": len(ids)})]


def _require_usable_with(dataset: Dataset, first: Dataset, phase: Phase | None) -> None:
    if dataset.excluded:
        hint = f"Use `antoine-db dataset restore {dataset.id}` first."
        raise AntoineDBError(f"dataset {dataset.id} is excluded.", hint, code="conflict")
    if phase not in (None, dataset.phase):
        raise InvalidArgument(
            f"dataset {dataset.id} is for the {dataset.phase}, not the {phase}.", "Leave out --phase."
        )
    if (dataset.substance, dataset.phase, dataset.form) != (first.substance, first.phase, first.form):
        raise InvalidArgument(
            f"dataset {first.id} is for {_title(first)}, but dataset {dataset.id} is for {_title(dataset)}.",
            "One fit takes datasets of one substance, phase and crystal form.",
        )


def _title(dataset: Dataset) -> str:
    """The substance, with the phase and crystal form unless it is the liquid."""
    state = []
    if dataset.phase == "solid":
        state.append("solid")
    if dataset.form:
        state.append(dataset.form)
    return f"{dataset.substance} ({', '.join(state)})" if state else dataset.substance
