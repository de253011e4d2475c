"""Many datasets laid end to end in flat arrays, so that one NumPy call serves them all.

An array "per point" has one entry for each point of every dataset. An array "per dataset" has one for each dataset.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.inputs.values import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

#: Points worked on at once: enough to hide NumPy's overhead, few enough to stay in the processor's cache.
BLOCK_POINTS = 1 << 15


class Groups:
    """Where each dataset lies in the flat arrays. Every dataset must have a point.

    `sum`, `min`, `max` and `any` turn an array per point into one per dataset, and `spread` does the reverse.
    """

    def __init__(self, counts: Indices) -> None:
        self.counts = counts
        self.starts = counts.cumsum() - counts

    @classmethod
    def single(cls, count: int) -> Groups:
        """One dataset of `count` points."""
        return cls(np.array([count], np.intp))

    def __len__(self) -> int:
        return len(self.counts)

    def sum(self, values: Array) -> Array:
        """Sums along the last axis, so `values` may have shape (rows, points)."""
        return np.add.reduceat(values, self.starts, axis=-1)

    def min(self, values: Array) -> Array:
        return np.minimum.reduceat(values, self.starts)

    def max(self, values: Array) -> Array:
        return np.maximum.reduceat(values, self.starts)

    def any(self, condition: Mask) -> Mask:
        return np.logical_or.reduceat(condition, self.starts)

    def spread(self, per_dataset: Array) -> Any:
        """Each dataset's value at each of its points. For one dataset it is a scalar, which broadcasts the same."""
        return per_dataset[0] if len(self.counts) == 1 else per_dataset.repeat(self.counts)

    def rows(self, table: Array) -> Any:
        """A table of shape (rows, datasets), for arithmetic on its rows.

        One dataset's rows come as scalars, on which NumPy is ten times as quick as on arrays of one.
        """
        return table[:, 0] if len(self.counts) == 1 else table

    def points_of(self, dataset: int) -> slice:
        start = self.starts[dataset]
        return slice(start, start + self.counts[dataset])

    def take(self, datasets: Indices) -> tuple[Groups, Indices]:
        """The layout of just these datasets (repeats allowed), and where their points are in this one."""
        taken = Groups(self.counts[datasets])
        shift = (self.starts[datasets] - taken.starts).repeat(taken.counts)
        return taken, np.arange(len(shift)) + shift


def blocks(counts: Indices) -> Iterator[slice]:
    """Runs of datasets that hold about BLOCK_POINTS points each. A larger dataset is a run of its own."""
    ends = counts.cumsum()
    first = 0
    while first < len(counts):
        block_start = ends[first] - counts[first]
        datasets_that_end_in_block = int(ends.searchsorted(block_start + BLOCK_POINTS, side="right"))
        stop = max(datasets_that_end_in_block, first + 1)
        yield slice(first, stop)
        first = stop


def evenly_spaced(count: int, most: int) -> Indices:
    """At most `most` indices into `count` items, evenly spread from the first to the last."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)
