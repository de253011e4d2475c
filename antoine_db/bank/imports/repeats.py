"""Recognising measurements and constants that the bank has already.

The stored rows are read before a file is added, so a file is never compared with itself.
"""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence

import numpy as np

from antoine_db.bank.imports.dataset_index import DatasetIndex, comparable_points
from antoine_db.bank.load.rows import citations, equation_from
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import without_noise
from antoine_db.core.records.sets import ParameterSet
from antoine_db.readers.records import STANDARD_INPUT, DatasetRecord, Reading
from antoine_db.store import models
from antoine_db.store.view import View

_Row = models.Dataset | models.ParameterSet


def fingerprint(record: DatasetRecord) -> str:
    """The same for the same points in any order and any units. It is stored, so it must never change."""
    points = np.sort(comparable_points(record.T_K, record.P_Pa))
    return hashlib.sha256(points.astype("<c16").tobytes()).hexdigest()


class _Stored:
    """The datasets or the sets that the bank has on the substances of one file."""

    def __init__(self, rows: Sequence[_Row], sources: Mapping[int | None, str], reading: Reading) -> None:
        """`rows` must include all that came from this file or one of its name. `sources` has citations by id."""
        self._rows = rows
        self._reading = reading
        self._citations = sources
        #: The ids of the rows that the file was found to repeat.
        self.repeated_ids: set[int] = set()

    def check_earlier_version(self) -> list[Finding]:
        """Whether this file, or one of its name, gave other numbers before. Ask after all repeats are marked."""
        if self._reading.file == STANDARD_INPUT:
            return []
        name = self._reading.file_name
        others = [row for row in self._rows if row.id not in self.repeated_ids]
        changes = [row.change_id for row in others if row.file_name == name or self._is_from_this_file(row)]
        if not changes:
            return []
        latest = max(changes)
        message = (
            f"change {latest} took other numbers from a file of this name, and the bank now has both. "
            f"If these replace those, run `antoine-db import undo {latest}`; what both have is kept."
        )
        return [Finding("earlier_version", "suspect", message, {"change": latest})]

    def _mark(self, same_numbers: Iterable[_Row], source: str | None) -> bool:
        """Mark the rows whose source does not differ as repeated. Whether there are any."""
        repeated = {row.id for row in same_numbers if self._may_have_source(row, source)}
        self.repeated_ids |= repeated
        return bool(repeated)

    def _is_from_this_file(self, row: _Row) -> bool:
        return self._reading.sha256 is not None and row.file_sha256 == self._reading.sha256

    def _may_have_source(self, row: _Row, source: str | None) -> bool:
        citation = self._citations.get(row.source_id)
        if self._is_from_this_file(row) or not citation or not source or citation == source:
            return True
        # A DOI stands for the full citation that holds it.
        shorter, longer = sorted((citation.casefold(), source.casefold()), key=len)
        return shorter.startswith("10.") and shorter in longer


class StoredSets(_Stored):
    def __init__(self, view: View, substance_ids: Collection[int], reading: Reading) -> None:
        rows = view.rows(models.ParameterSet, "substance_id", substance_ids)
        super().__init__(rows, citations(view, rows), reading)
        self._by_content: dict[Hashable, list[models.ParameterSet]] = defaultdict(list)
        for row in rows:
            content = (row.phase, row.form, _as_published(equation_from(row), row.tmin_k, row.tmax_k))
            self._by_content[row.substance_id, content].append(row)

    def mark_repeat(self, substance_id: int, new: ParameterSet) -> bool:
        """Whether the bank has this set. If so, its rows join `repeated_ids`."""
        content = (new.phase, new.form, _as_published(new.equation, new.Tmin_K, new.Tmax_K))
        alike = self._by_content.get((substance_id, content), ())
        # A user's copy of a library set is no repeat, since it answers at another priority.
        return self._mark(
            (row for row in alike if row.origin == new.origin or row.priority == new.priority), new.source
        )


class StoredDatasets(_Stored):
    def __init__(self, index: DatasetIndex, substance_ids: Collection[int], reading: Reading) -> None:
        index.load(substance_ids)
        super().__init__(index.from_file(reading, substance_ids), index.citations, reading)
        self._index = index

    def mark_repeat(self, substance_id: int, new: DatasetRecord, digest: str) -> bool:
        """Whether the bank has this dataset, whose fingerprint is `digest`. If so, its rows join `repeated_ids`."""
        return self._mark(self._index.with_content(substance_id, new, digest), new.source)


def _as_published(equation: Equation, Tmin: float | None, Tmax: float | None) -> Hashable:
    """What two sets of any model share if they are printed alike. A workbook prints them without rounding noise."""
    numbers = (*equation.constants.values(), Tmin, Tmax)
    printed = tuple(None if number is None else without_noise(number) for number in numbers)
    return equation.model, equation.convention, tuple(equation.constants), printed
