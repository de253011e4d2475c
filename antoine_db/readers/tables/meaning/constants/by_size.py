"""Tell A, B and C by the sizes of their values, where no headers name them: A is small, and B is large."""

from __future__ import annotations

from statistics import median

from antoine_db.readers.tables.cells.headers import QUANTITIES
from antoine_db.readers.tables.cells.numbers import read_number
from antoine_db.readers.tables.layout.table import Table

#: In any convention. B is in the hundreds or thousands.
LARGEST_A = 40

_RUNNING_MARKS = ("ABCD", "abcd", "1234", "0123")


def find_numbered_constants(table: Table) -> list[int]:
    """Three or four columns whose headers differ only in a running letter or digit: AA, BB, CC or C1, C2, C3.

    Gives nothing unless there is just one such group, and its first two columns have the sizes of A and B.
    """
    groups = []
    for first in table.numeric_columns:
        count = _count_running_headers(table, first)
        if count and table.headers[first].role not in QUANTITIES:
            A, B = _typical_size(table, first), _typical_size(table, first + 1)
            if 0 < A < LARGEST_A < B:
                groups.append(list(range(first, first + count)))
    return groups[0] if len(groups) == 1 else []


def find_unheaded_constants(table: Table, columns: list[int]) -> list[int]:
    """Of three or five columns of numbers, the first three or the last three, if only one of those fits."""
    sizes = [_typical_size(table, column) for column in columns]
    starts = [start for start in {0, len(columns) - 3} if sizes[start] < LARGEST_A < sizes[start + 1] == max(sizes)]
    return columns[starts[0] : starts[0] + 3] if len(starts) == 1 else []


def _count_running_headers(table: Table, first: int) -> int:
    """Four, three or none."""
    for count in (4, 3):
        texts = [header.text for header in table.headers[first : first + count]]
        if any(_differ_only_in(texts, marks[:count]) for marks in _RUNNING_MARKS):
            return count
    return 0


def _differ_only_in(texts: list[str], marks: str) -> bool:
    """Whether, wherever the texts differ, the first has the first of `marks`, the second the second, and so on."""
    if len({len(text) for text in texts}) != 1:
        return False
    differences = {"".join(characters) for characters in zip(*texts, strict=True) if len(set(characters)) > 1}
    return differences == {marks}


def _typical_size(table: Table, column: int) -> float:
    """The median of the absolute values. The decimal mark is not settled yet, so a lone point or comma is one."""
    sizes = []
    for number in map(read_number, table.sample_cells(column)):
        if number is not None:
            with_point = number.value(".") if "." in number.digits else None
            sizes.append(abs(with_point or number.value(",") or 0.0))
    return median(sizes) if sizes else 0.0
