"""A table that runs across, with its headers down the side and a column for each point."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from antoine_db.readers.tables.cells.headers import Header, read_header
from antoine_db.readers.tables.cells.numbers import count_numbers, is_number
from antoine_db.readers.tables.formats.grid import (
    Grid,
    MisalignedRow,
    cell,
    filled_cells,
    is_comment,
    is_rule,
    text_of,
)
from antoine_db.readers.tables.layout.header_rows import HeaderTest
from antoine_db.readers.tables.layout.table import Table

#: A grid with more rows runs down.
_MOST_ROWS = 200
#: Two rows with no header run across if each has more numbers than a row of constants can.
_MOST_NUMBERS_IN_SET = 6


class Transposed(NamedTuple):
    grid: Grid
    #: The lines over the table, which were not transposed.
    titles: list[str]


def transpose_if_across(grid: Grid, tables: list[Table], is_known: HeaderTest) -> Transposed | None:
    """The grid with rows for columns, or None if it runs down. `tables` were found by taking it to run down."""
    if len(grid.rows) > _MOST_ROWS or any(sum(map(is_known, table.headers)) >= 2 for table in tables):
        return None
    with_numbers = [index for index, row in enumerate(grid.rows) if any(map(is_number, row)) and not is_comment(row)]
    side_headers = _side_headers(grid, with_numbers, is_known)
    distinct = {header.role or header.quantity or header.text for header in side_headers.values()}
    if len(distinct) < 2 and not _is_two_bare_rows(grid, with_numbers, tables):
        return None

    first, last = _extent(grid, first=min(side_headers or with_numbers), last=with_numbers[-1])
    rows = [row for row in grid.rows[first : last + 1] if not is_rule(row) and not is_comment(row)]
    widths = {len(row) for row in rows}
    if len(widths) > 1 and any(isinstance(row, MisalignedRow) for row in rows):
        return None
    columns = [tuple(cell(row, column) for row in rows) for column in range(max(widths, default=0))]
    transposed = replace(grid, rows=columns, lines=range(1, len(columns) + 1), line_word="column", separator=None)
    return Transposed(transposed, titles=[text_of(row) for row in grid.rows[:first] if not is_rule(row)])


def _side_headers(grid: Grid, indexes: list[int], is_known: HeaderTest) -> dict[int, Header]:
    """Of these rows, those that start with a known header."""
    headers = {index: read_header(filled_cells(grid.rows[index])[0]) for index in indexes}
    return {index: header for index, header in headers.items() if not is_number(header.text) and is_known(header)}


def _is_two_bare_rows(grid: Grid, with_numbers: list[int], tables: list[Table]) -> bool:
    if len(with_numbers) != 2 or any(table.has_header for table in tables):
        return False
    return all(count_numbers(grid.rows[index]) > _MOST_NUMBERS_IN_SET for index in with_numbers)


def _extent(grid: Grid, first: int, last: int) -> tuple[int, int]:
    """Widen the rows with numbers by the rows of text next to them, such as the substances' names."""
    rows = grid.rows
    while first > 0 and len(filled_cells(rows[first - 1])) > 1 and not is_comment(rows[first - 1]):
        first -= 1
    while last + 1 < len(rows) and len(filled_cells(rows[last + 1])) > 1:
        last += 1
    return first, last
