"""Go down a grid, and divide it into tables with their titles, headers, remarks and footnotes.

The grid is a sequence of runs of values, with gaps of other lines between them. A gap with a header in it starts a new
table. Any other gap is part of the table above. Runs and gaps are ranges of the grid's row indexes.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import Grid, Row, cell, filled_cells, is_comment, is_rule, text_of, title_of
from antoine_db.readers.tables.layout.header_rows import HeaderRows, HeaderTest, find_header
from antoine_db.readers.tables.layout.row_kinds import (
    is_commented_out,
    is_incomplete_row,
    is_total,
    which_have_values,
)
from antoine_db.readers.tables.layout.split_values import fit_rows_to_columns
from antoine_db.readers.tables.layout.table import Aside, Table

#: Where one row is too little to go by, so many rows near it are looked at.
_NEARBY_ROWS = 50
#: A header is matched to so many of the rows under it.
_MOST_ROWS_UNDER_HEADER = 500
_ROWS_MARKED_AT_ONCE = 500


def find_stacked_tables(grid: Grid, is_known: HeaderTest, progress: Progress = no_progress) -> list[Table]:
    are_values = _mark_rows_of_values(grid, progress)
    tables: list[Table] = []
    last_run_end = 0
    for run in _runs_of_values(are_values):
        gap = range(last_run_end, run.start)
        last_run_end = run.stop
        above = tables[-1] if tables else None
        header = _header_in_gap(grid, gap, run, are_values, is_known)
        if above is None or (header and _starts_new_table(grid, gap, header)):
            size_limits.check_stacked(grid.name, len(tables) + 1)
            tables.append(_start_table(grid, gap, header, above))
        else:
            _add_gap(above, gap)
        _add_run(tables[-1], run)
    if tables:
        _add_ending(tables[-1], range(last_run_end, len(grid.rows)))
    for table in tables:
        fit_rows_to_columns(table)
    return tables


def _mark_rows_of_values(grid: Grid, progress: Progress) -> list[bool]:
    are_values: list[bool] = []
    for start in range(0, len(grid.rows), size_limits.ROWS_PER_REPORT):
        rows = grid.rows[start : start + size_limits.ROWS_PER_REPORT]
        for first in range(0, len(rows), _ROWS_MARKED_AT_ONCE):
            are_values += which_have_values(rows[first : first + _ROWS_MARKED_AT_ONCE])
        progress(f"Finding the table in {grid.name}", len(are_values), len(grid.rows))
    return are_values


def _runs_of_values(are_values: list[bool]) -> Iterator[range]:
    start = 0
    for is_values, group in groupby(are_values):
        stop = start + len(list(group))
        if is_values:
            yield range(start, stop)
        start = stop


def _header_in_gap(
    grid: Grid, gap: range, run: range, are_values: list[bool], is_known: HeaderTest
) -> HeaderRows | None:
    lines = [grid.rows[index] for index in gap]
    if all(map(is_rule, lines)):
        return None
    if len(run) > 1:
        under = run[:_MOST_ROWS_UNDER_HEADER]
    else:
        under = range(run.start, min(run.start + _NEARBY_ROWS, len(grid.rows)))
    return find_header(grid, lines, [grid.rows[index] for index in under if are_values[index]], is_known)


def _starts_new_table(grid: Grid, gap: range, header: HeaderRows) -> bool:
    """Under another table, a header of unknown words counts only if an empty line or a rule sets it apart."""
    if is_comment(grid.rows[gap[header.first]]) and _only_mentions_quantities(header):
        return False
    return header.is_known or any(is_rule(grid.rows[index]) for index in gap[: header.first])


def _only_mentions_quantities(header: HeaderRows) -> bool:
    """Whether it is a remark such as `# pressure rising, temperature stable`."""
    has_unknown_words = any(column.qualifier for column in header.headers)
    return has_unknown_words and not any(column.unit for column in header.headers)


def _start_table(grid: Grid, gap: range, header: HeaderRows | None, above: Table | None) -> Table:
    """The table that starts in `gap`. Incomplete rows at the top of the gap are added to the table `above`."""
    if header:
        over, under = gap[: header.first], gap[header.last + 1 :]
    else:
        # With no header, a first row that lacks a value is still a row.
        count = _count_incomplete_rows(grid, gap[::-1], typical=grid.rows[gap.stop])
        over, under = gap[: len(gap) - count], gap[len(gap) - count :]
    if above is not None:
        count = _count_incomplete_rows(grid, over, _typical_row(above))
        _add_gap(above, over[:count])
        over = over[count:]
    titles = [text for text in _texts(grid, over) if text]
    table = Table(grid, list(header.headers) if header else [], above=titles)
    _add_gap(table, under)
    return table


def _count_incomplete_rows(grid: Grid, indexes: range, typical: Row) -> int:
    """How many of these lines are incomplete rows, up to the first that is not."""
    count = 0
    while count < len(indexes) and is_incomplete_row(grid.rows[indexes[count]], typical):
        count += 1
    return count


def _typical_row(table: Table) -> Row:
    """The last row, with a number in each column that has one in the rows near either end."""
    near = [*reversed(table.rows[-_NEARBY_ROWS:]), table.rows[0]]
    typical = []
    for column in range(max(map(len, near))):
        cells = [cell(row, column) for row in near]
        typical.append(next(filter(is_number, cells), cells[0]))
    return tuple(typical)


def _texts(grid: Grid, indexes: range) -> list[str]:
    return [title_of(grid.rows[index]) for index in indexes if not is_rule(grid.rows[index])]


def _add_run(table: Table, run: range) -> None:
    grid = table.grid
    is_top_of_table = not table.has_header and not table.rows
    if is_top_of_table and len(run) > 1 and _is_pandas_column_numbers(grid, grid.rows[run.start]):
        table.leave_out(grid.lines[run.start], "the columns' numbers")
        run = run[1:]
    table.rows += grid.rows[run.start : run.stop]
    table.lines += grid.lines[run.start : run.stop]


def _is_pandas_column_numbers(grid: Grid, row: Row) -> bool:
    """Whether it is the `0,1` that pandas writes over columns without names, or its `,0,1` with an index."""
    cells = row if row[0] else row[1:]
    return grid.separator == "," and cells == tuple(str(number) for number in range(len(cells)))


def _add_gap(table: Table, gap: range) -> None:
    """Add the lines between rows of values. A row with too few numbers stays a row, to be skipped or refused."""
    for index in gap:
        row, line = table.grid.rows[index], table.grid.lines[index]
        if is_rule(row):
            continue
        filled = filled_cells(row)
        if is_total(row):
            table.leave_out(line, "a total")
        elif is_commented_out(row):
            table.leave_out(line, "commented out")
        elif is_comment(row):
            table.asides.append(Aside(len(table.rows), line, title_of(row), is_comment=True))
        elif len(filled) == 1 and not is_number(filled[0]):
            column = row.index(filled[0])
            table.asides.append(Aside(len(table.rows), line, text_of(row), is_comment=False, column=column))
        else:
            table.add_row(row, line)


def _add_ending(table: Table, gap: range) -> None:
    """After the last values come any rows that are incomplete or mistyped, and then the footnotes."""
    typical = _typical_row(table)
    first_footnote = 0
    is_set_apart = False
    for position, index in enumerate(gap):
        row = table.grid.rows[index]
        is_set_apart = is_set_apart or is_rule(row)
        if _is_late_row(row, typical, len(table.rows[-1]), is_set_apart=is_set_apart):
            first_footnote = position + 1
    _add_gap(table, gap[:first_footnote])
    table.below += _texts(table.grid, gap[first_footnote:])


def _is_late_row(row: Row, typical: Row, width: int, *, is_set_apart: bool) -> bool:
    """Whether a line after the last values is a row. `is_set_apart` says that an empty line or a rule came before."""
    if is_total(row):
        return True
    under_numbers = [text for text, usual in zip(row, typical, strict=False) if is_number(usual)]
    has_prose = any(" " in text and not is_number(text) for text in under_numbers)
    if is_set_apart:
        # There, one word is enough: a spreadsheet has its slope and intercept under the table.
        has_word = any(text[:1].isalpha() and not is_missing(text) for text in under_numbers)
        return is_incomplete_row(row, typical) and not has_prose and not has_word
    is_mistyped = len(row) == width and all(row) and not has_prose and not is_comment(row)
    return is_mistyped or is_incomplete_row(row, typical)
