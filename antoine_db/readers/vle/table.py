"""One table of mixture data while its columns are being read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from antoine_db.readers.options import TableOptions
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import Numbers, read_numbers
from antoine_db.readers.tables.meaning.notes import Notes


@dataclass(frozen=True, kw_only=True)
class VleOptions(TableOptions):
    t_unit: str | None = None
    #: Each is a header, or a column's number counted from 1.
    x_column: str | int | None = None
    y_column: str | int | None = None
    t_column: str | int | None = None


@dataclass(eq=False)
class MixtureTable:
    table: Table
    options: VleOptions
    #: What is understood, doubted and rejected goes here.
    notes: Notes
    #: The columns that have been read.
    used: set[int] = field(default_factory=set)

    @property
    def unused_columns(self) -> list[int]:
        return [column for column in self.table.numeric_columns if column not in self.used]

    def numbers(self, column: int) -> Numbers:
        return read_numbers(self.table, column, self.options.decimal)

    def reject(self, faults: Mapping[int, str]) -> None:
        """Note why the rows with these indices cannot be read."""
        self.notes.reject(self.table, faults)
