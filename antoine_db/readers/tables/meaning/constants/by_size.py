"""Tell A, B and C by the sizes of their values, where no headers name them: A is small, and B is large."""

from __future__ import annotations

from statistics import median

from antoine_db.core.limits import LARGEST_A
from antoine_db.readers.tables.cells.numbers import read_number
from antoine_db.readers.tables.layout.table import Table


def have_antoine_sizes(table: Table, a_column: int, b_column: int) -> bool:
    return 0 < _typical_size(table, a_column) < LARGEST_A < _typical_size(table, b_column)


def find_unheaded_constants(table: Table, columns: list[int]) -> list[int]:
    """Of three or five columns of numbers, the first three or the last three, if only one of those fits."""
    sizes = [_typical_size(table, column) for column in columns]
    starts = [start for start in {0, len(columns) - 3} if sizes[start] < LARGEST_A < sizes[start + 1] == max(sizes)]
    return columns[starts[0] : starts[0] + 3] if len(starts) == 1 else []


def _typical_size(table: Table, column: int) -> float:
    """The median of the absolute values. The decimal mark is not settled yet, so a lone point or comma is one."""
    sizes = []
    for number in map(read_number, table.sample_cells(column)):
        if number is not None:
            with_point = number.value(".") if "." in number.digits else None
            sizes.append(abs(with_point or number.value(",") or 0.0))
    return median(sizes) if sizes else 0.0
