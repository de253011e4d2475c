"""What the audit of a file gives back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from antoine_db.audit.file_columns import FILE_COLUMNS, cells_in_order
from antoine_db.audit.results import FLAGGED, Audit, SetAudit
from antoine_db.core.display.columns import positions
from antoine_db.core.display.shown import Rows
from antoine_db.core.findings import Finding
from antoine_db.core.wording import counted

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True)
class FileRow:
    """One row of the file, as its owner knows it."""

    #: Counted from 1. In a file with no lines to speak of, it is the set's place among the others.
    line: int
    #: Such as `line 5`, or `row 5` in a workbook.
    place: str
    #: As typed. None for a row that could not be read.
    name: str | None = None
    #: None for a row that could not be read.
    audited: SetAudit | None = None
    #: Why nothing can be said of it, where that is so.
    unchecked_because: str | None = None

    @property
    def needs_attention(self) -> bool:
        return self.audited is not None and self.audited.verdict in FLAGGED


@dataclass(frozen=True, kw_only=True, repr=False)
class FileAudit(Audit):
    """An audit whose `sets` are the file's. They are in no bank, so their ids mean nothing outside it."""

    file: str
    #: In the order of the file.
    rows: tuple[FileRow, ...]
    #: How the file was read.
    understood: tuple[str, ...] = ()
    #: The doubts about the reading of the file, and about the names in it.
    findings: tuple[Finding, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(str, self.findings))

    def to_frame(self) -> pd.DataFrame:
        """A pandas DataFrame with one row for each of the file's."""
        return Rows(positions(*FILE_COLUMNS), [cells_in_order(row) for row in self.rows]).frame()

    def _summary(self) -> str:
        unread = sum(1 for row in self.rows if row.audited is None)
        summary = f"{self.file}, {super()._summary()}"
        return f"{summary}, {counted(unread, 'row')} not read" if unread else summary

    def _tables(self) -> list[Rows]:
        rows = sorted(self.rows, key=lambda row: (not row.needs_attention, row.unchecked_because is None))
        cells = [cells_in_order(row) for row in rows]
        return [Rows(positions(*FILE_COLUMNS), cells, "Rows that need attention first")]
