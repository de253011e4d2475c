"""Recognising measurements and constants that the bank has already."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.rows import citations
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.readers.records import DatasetRecord
from antoine_db.store import models
from antoine_db.store.view import View

# About ten digits: a change of unit does not disturb them, and no two measurements share them by chance.
_BITS_COMPARED = 33


def fingerprint(record: DatasetRecord) -> str:
    """The same for the same points in any order and any units."""
    return hashlib.sha256(np.sort(_pairs(record.T_K, record.P_Pa)).astype("<c16").tobytes()).hexdigest()


class Holdings:
    """What the bank had on some substances before one file was added. A file is never compared with itself."""

    def __init__(self, view: View, model: type[models.Base], substance_ids: Sequence[int], sha256: str | None) -> None:
        self.model, self._view, self._sha256 = model, view, sha256
        self._rows = view.rows(model, "substance_id", substance_ids)
        self._citations = citations(view, self._rows)
        self._alike = defaultdict(list)
        #: The ids of the rows that the file was found to repeat.
        self.repeated: set[int] = set()
        for row in self._rows:
            content = row.fingerprint if model is models.Dataset else (row.a, row.b, row.c, row.convention)
            self._alike[row.substance_id, row.phase, row.form, content].append(row)

    def has_dataset(self, substance_id: int, record: DatasetRecord, digest: str) -> bool:
        alike = self._alike.get((substance_id, record.phase, record.form, digest), ())
        return self._repeats(row for row in alike if self._same_source(row, record.source))

    def has_set(self, substance_id: int, new: ParameterSet) -> bool:
        constants = (new.equation.A, new.equation.B, new.equation.C, new.equation.convention)
        return self._repeats(
            row
            for row in self._alike.get((substance_id, new.phase, new.form, constants), ())
            if (row.tmin_k, row.tmax_k) == (new.Tmin_K, new.Tmax_K)
            and (row.origin == new.origin or row.priority == new.priority)
            and self._same_source(row, new.source)
        )

    def earlier_version(self, file_name: str) -> int | None:
        """The latest change that took something else on these substances from this file, or one of its name."""
        others = (row for row in self._rows if row.id not in self.repeated)
        same_file = (row for row in others if row.file_name == file_name or row.file_sha256 == (self._sha256 or ""))
        return max((row.change_id for row in same_file), default=None)

    def overlaps(self, added: Sequence[tuple[int, DatasetRecord]]) -> Iterator[tuple[int, int, int]]:
        """For each new dataset that repeats much of an old one: its index, the old one's id, and how many points."""
        touched = {substance_id for substance_id, _ in added}
        rows = [row for row in self._rows if row.substance_id in touched and not row.excluded]
        held = defaultdict(list)
        for row, dataset in zip(rows, datasets_from(self._view, rows), strict=True):
            held[row.substance_id].append((row.id, _pairs(dataset.T_K, dataset.P_Pa)))
        for index, (substance_id, record) in enumerate(added):
            for dataset_id, old in held[substance_id]:
                shared = int(np.isin(_pairs(record.T_K, record.P_Pa), old).sum())
                if shared >= max(2, min(len(old), len(record.T_K)) / 2):
                    yield index, dataset_id, shared

    def _repeats(self, rows: Iterable[Any]) -> bool:
        ids = {row.id for row in rows}
        self.repeated |= ids
        return bool(ids)

    def _same_source(self, row: Any, source: str | None) -> bool:
        if self._sha256 is not None and row.file_sha256 == self._sha256:
            return True
        held, given = self._citations.get(row.source_id), source
        if not held or not given or held == given:
            return True
        # A DOI stands for the full citation that holds it.
        short, long = sorted((held.casefold(), given.casefold()), key=len)
        return short.startswith("10.") and short in long


def _pairs(T: Array, P: Array) -> NDArray[np.complex128]:
    """Each point as one number, so that points can be sorted and compared."""
    rounded = []
    for values in (T, P):
        fraction, exponent = np.frexp(values)
        rounded.append(np.ldexp(np.round(fraction * 2.0**_BITS_COMPARED), exponent - _BITS_COMPARED))
    pairs: NDArray[np.complex128] = rounded[0] + 1j * rounded[1]
    return pairs
