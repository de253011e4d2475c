"""A sample of a substance's points that is small enough to weigh for every query.

The audit and a query take the same sample, so they give the same verdict. A query chooses it from a summary of each
dataset, and never reads the other points.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import PHASES, Phase

# Up to these sizes all is weighed.
_MOST_POINTS, _MOST_DATASETS = 2000, 40
# Beyond them, more evidence changes no verdict.
_DATASETS_IN_SAMPLE, _POINTS_OF_EACH = 12, 80

_Item = TypeVar("_Item")


class Extent(NamedTuple):
    """A summary of one dataset that is not excluded. Its points have consecutive ids."""

    dataset_id: int
    phase: Phase
    point_ids: range
    Tmin_K: float
    Tmax_K: float


def choose_sample(extents: Sequence[Extent]) -> dict[int, list[int]] | None:
    """The ids of the chosen points, by dataset. None if the substance has few enough to take them all."""
    if len(extents) <= _MOST_DATASETS and sum(len(extent.point_ids) for extent in extents) <= _MOST_POINTS:
        return None
    sample = {}
    for phase in PHASES:
        for extent in _spanning([extent for extent in extents if extent.phase == phase]):
            sample[extent.dataset_id] = _evenly(extent.point_ids, _POINTS_OF_EACH)
    return sample


def sample_of(entry: Entry) -> Entry:
    """The entry with the chosen points only, or the entry itself if it has few."""
    datasets = [dataset for dataset in entry.datasets if not dataset.excluded]
    sample = choose_sample([_extent(dataset) for dataset in datasets])
    if sample is None:
        return entry
    chosen = [_with_points(dataset, sample[dataset.id]) for dataset in datasets if dataset.id in sample]
    return replace(entry, datasets=tuple(chosen))


def _extent(dataset: Dataset) -> Extent:
    first = int(dataset.point_ids[0])
    point_ids = range(first, first + len(dataset.point_ids))
    return Extent(dataset.id, dataset.phase, point_ids, float(dataset.T_K.min()), float(dataset.T_K.max()))


def _with_points(dataset: Dataset, point_ids: Sequence[int]) -> Dataset:
    rows = dataset.point_ids.searchsorted(point_ids)
    return replace(
        dataset,
        point_ids=dataset.point_ids[rows],
        T_K=dataset.T_K[rows],
        P_Pa=dataset.P_Pa[rows],
        u_T_K=dataset.u_T_K[rows],
        u_P_Pa=dataset.u_P_Pa[rows],
        point_excluded=dataset.point_excluded[rows],
    )


def _spanning(extents: Sequence[Extent]) -> list[Extent]:
    """The coldest, the hottest, the widest and the newest, and others from all along the temperature axis."""
    if len(extents) <= _DATASETS_IN_SAMPLE:
        return list(extents)
    by_middle = sorted(extents, key=lambda extent: (extent.Tmin_K + extent.Tmax_K, extent.dataset_id))
    notable = [
        min(by_middle, key=lambda extent: extent.Tmin_K),
        max(by_middle, key=lambda extent: extent.Tmax_K),
        max(by_middle, key=lambda extent: extent.Tmax_K - extent.Tmin_K),
        max(by_middle, key=lambda extent: extent.dataset_id),
    ]
    return notable + _evenly(by_middle, _DATASETS_IN_SAMPLE - len(notable))


def _evenly(items: Sequence[_Item], most: int) -> list[_Item]:
    """The first, the last, and others at even steps between them."""
    if len(items) <= most:
        return list(items)
    return [items[step * (len(items) - 1) // (most - 1)] for step in range(most)]
