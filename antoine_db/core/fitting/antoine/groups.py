"""Many datasets laid end to end in flat arrays, so that one NumPy call serves them all."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.inputs.values import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

#: Points worked on at once: enough to hide NumPy's overhead, few enough to stay in the cache.
BLOCK_POINTS = 1 << 15


class Groups:
    """Where each dataset lies in the flat arrays. None is empty."""

    def __init__(self, counts: Indices) -> None:
        self.counts = counts
        self.starts = counts.cumsum() - counts

    def __len__(self) -> int:
        return len(self.counts)

    def sum(self, values: Array) -> Array:
        return np.add.reduceat(values, self.starts, axis=-1)

    def min(self, values: Array) -> Array:
        return np.minimum.reduceat(values, self.starts)

    def max(self, values: Array) -> Array:
        return np.maximum.reduceat(values, self.starts)

    def any(self, condition: Mask) -> Mask:
        return np.logical_or.reduceat(condition, self.starts)

    def spread(self, per_dataset: Array) -> Any:
        """One value for each dataset, as one for each point."""
        return per_dataset[0] if len(self.counts) == 1 else per_dataset.repeat(self.counts)

    def rows(self, table: Array) -> Any:
        """`table`, which has a column for each dataset, to do arithmetic on row by row.

        One dataset's rows come as scalars, on which NumPy is ten times as quick as on arrays of one.
        """
        return table[:, 0] if len(self.counts) == 1 else table

    def take(self, datasets: Indices) -> tuple[Groups, Indices]:
        """The layout of just these datasets (repeats allowed), and where their points are in this one."""
        taken = Groups(self.counts[datasets])
        shift = (self.starts[datasets] - taken.starts).repeat(taken.counts)
        return taken, np.arange(len(shift)) + shift


def blocks(counts: Indices) -> Iterator[slice]:
    """Runs of datasets that hold about BLOCK_POINTS points each; a larger dataset is a run of its own."""
    ends = counts.cumsum()
    first = 0
    while first < len(counts):
        room = ends[first] - counts[first] + BLOCK_POINTS
        last = max(int(ends.searchsorted(room, side="right")), first + 1)
        yield slice(first, last)
        first = last
