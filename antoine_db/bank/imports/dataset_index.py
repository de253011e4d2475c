"""The datasets that a bank has, indexed for the length of one import.

Each is read once, however many files name its substance, so the time of an import grows with its size alone.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable

import numpy as np
from numpy.typing import NDArray

from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.rows import citations
from antoine_db.core.inputs.values import Array
from antoine_db.readers.records import DatasetRecord, Reading
from antoine_db.store import models
from antoine_db.store.view import View

# About ten digits: a change of unit does not disturb them, and no two measurements share them by chance.
_BITS_COMPARED = 33
# One shared point may be a fixed point, such as the normal boiling point, that both sources quote.
_FEWEST_SHARED_POINTS = 2
# A point that many datasets have is remembered for the latest few. A warning for each pair would tell no more.
_MOST_DATASETS_OF_A_POINT = 8


class DatasetIndex:
    """For each file, call `load` before asking, and `note_added` after storing."""

    def __init__(self, view: View) -> None:
        self._view = view
        #: By source id.
        self.citations: dict[int | None, str] = {}
        self._by_content: dict[Hashable, list[models.Dataset]] = defaultdict(list)
        # Those from before this import, under their file's name and under its checksum.
        self._by_file: dict[str | None, list[models.Dataset]] = defaultdict(list)
        self._sizes: dict[int, int] = {}

        # By the id of each substance that was loaded.
        self._added_ids: dict[int, list[int]] = {}
        self._with_unread_points: dict[int, list[models.Dataset]] = defaultdict(list)
        self._datasets_of_point: dict[int, dict[complex, tuple[int, ...]]] = defaultdict(dict)

    def load(self, substance_ids: Collection[int]) -> None:
        """Bring the index up to date for these substances."""
        unseen = [substance_id for substance_id in substance_ids if substance_id not in self._added_ids]
        earlier = self._view.rows(models.Dataset, "substance_id", unseen)
        for row in earlier:
            self._by_file[row.file_name].append(row)
            self._by_file[row.file_sha256].append(row)

        added_ids = []
        for substance_id in substance_ids:
            added_ids += self._added_ids.get(substance_id, [])
            self._added_ids[substance_id] = []
        rows = earlier + self._view.rows(models.Dataset, "id", added_ids)
        self.citations |= citations(self._view, rows)
        for row in rows:
            self._by_content[row.substance_id, row.phase, row.form, row.fingerprint].append(row)
            if not row.excluded:
                self._with_unread_points[row.substance_id].append(row)

    def note_added(self, substance_id: int, dataset_id: int) -> None:
        self._added_ids[substance_id].append(dataset_id)

    def with_content(self, substance_id: int, record: DatasetRecord, fingerprint: str) -> list[models.Dataset]:
        return self._by_content.get((substance_id, record.phase, record.form, fingerprint), [])

    def from_file(self, reading: Reading, substance_ids: Collection[int]) -> list[models.Dataset]:
        """The datasets that earlier imports took from this file, or from one of its name."""
        rows = self._by_file.get(reading.file_name, []) + self._by_file.get(reading.sha256, [])
        return [row for row in rows if row.substance_id in substance_ids]

    def load_points(self, substance_ids: Iterable[int]) -> None:
        """Prepare `overlaps` for these substances."""
        rows = [row for substance_id in substance_ids for row in self._with_unread_points.pop(substance_id, [])]
        for row, dataset in zip(rows, datasets_from(self._view, rows), strict=True):
            self._sizes[row.id] = len(dataset.T_K)
            known = self._datasets_of_point[row.substance_id]
            new = dict.fromkeys(comparable_points(dataset.T_K, dataset.P_Pa).tolist(), (row.id,))
            shared = {point: (*known[point], row.id)[-_MOST_DATASETS_OF_A_POINT:] for point in new if point in known}
            known.update(new | shared)

    def overlaps(self, substance_id: int, new: DatasetRecord) -> list[tuple[int, int]]:
        """The id of each dataset in use that shares half of the smaller one's points or more, and how many."""
        known = self._datasets_of_point.get(substance_id)
        if not known:
            return []
        points = comparable_points(new.T_K, new.P_Pa).tolist()
        counts = Counter(dataset_id for point in points for dataset_id in known.get(point, ()))
        return [
            (dataset_id, shared)
            for dataset_id, shared in sorted(counts.items())
            if shared >= max(_FEWEST_SHARED_POINTS, min(self._sizes[dataset_id], len(points)) / 2)
        ]


def comparable_points(T: Array, P: Array) -> NDArray[np.complex128]:
    """Each point rounded, as the one complex number T + iP, so that NumPy can sort and compare points."""
    points: NDArray[np.complex128] = _rounded(T) + 1j * _rounded(P)
    return points


def _rounded(values: Array) -> Array:
    mantissa, exponent = np.frexp(values)
    rounded: Array = np.ldexp(np.round(mantissa * 2.0**_BITS_COMPARED), exponent - _BITS_COMPARED)
    return rounded
