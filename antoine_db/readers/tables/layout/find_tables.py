"""Find the tables in a grid, among its titles, rules, comments and footnotes."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import groupby

from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.tables.cells.headers import Header, read_header
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.cells.vocabulary import is_missing, meanings
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import Grid, Row, Unplaced, cell, is_comment, is_rule, text_of
from antoine_db.readers.tables.layout.header_rows import HeaderRows, Knows, find_header
from antoine_db.readers.tables.layout.split_values import mended
from antoine_db.readers.tables.layout.table import Aside, Table

_EXPORT_HEADERS = {"substance", "cas", "formula", "inchi", "phase", "form", "source"}
_LOOK_AHEAD = 50


def is_known(header: Header) -> bool:
    """Whether the vocabulary or the table of units knows a header."""
    return header.role is not None or (header.unit is not None and not header.qualifier)


def find_tables(grid: Grid, knows: Knows = is_known, progress: Progress = no_progress) -> list[Table]:
    """The tables of a grid, from the top. One that runs across is turned to run down.

    A row of values has two numbers or more. A header is a line over such rows with two cells that `knows` accepts,
    or failing that any line of words right over them.
    """
    size_limits.require_within(grid.name, max(map(len, grid.rows), default=0), size_limits.MOST_COLUMNS, "columns")
    if grid.rows and set(grid.rows[0]) >= _EXPORT_HEADERS:
        return [_export(grid)]
    tables = _stacked(grid, knows, progress)
    if turned := _turned(grid, tables, knows):
        above = [text_of(row) for row in grid.rows[: turned[1]] if not is_rule(row)]
        tables = _stacked(turned[0], knows)
        for table in tables:
            table.above[:0] = above
    return tables


def _export(grid: Grid) -> Table:
    kept = [index for index in range(1, len(grid.rows)) if any(grid.rows[index])]
    table = Table(grid, list(map(read_header, grid.rows[0])), is_export=True)
    table.rows, table.lines = [grid.rows[index] for index in kept], [grid.lines[index] for index in kept]
    return mended(table)


def _has_values(row: Row) -> bool:
    count = 0
    for text in reversed(row):
        if is_number(text):
            count += 1
            if count == 2:
                return not is_comment(row) and not (row[0][:1].isalpha() and (_is_total(row) or _is_citation(row)))
    return False


def _is_total(row: Row) -> bool:
    return "total" in meanings(text_of(row[:1]).rstrip(":. "))


def _is_citation(row: Row) -> bool:
    return bool(row) and ":" in row[0] and "source" in meanings(row[0].partition(":")[0])


def _stacked(grid: Grid, knows: Knows, progress: Progress = no_progress) -> list[Table]:
    rows = grid.rows
    has_values: list[bool] = []
    for done in range(0, len(rows), size_limits.BATCH):
        has_values += map(_has_values, rows[done : done + size_limits.BATCH])
        progress(f"Finding the table in {grid.name}", len(has_values), len(rows))
    tables: list[Table] = []
    gap, start = range(0), 0
    for is_values, members in groupby(has_values):
        run = range(start, start := start + sum(1 for _ in members))
        if not is_values:
            gap = run
            continue
        lines = [rows[index] for index in gap]
        found = None
        if not all(map(is_rule, lines)):
            ahead = range(run.start, min(run.start + _LOOK_AHEAD, len(rows)))
            found = find_header(
                grid,
                lines,
                [rows[index] for index in (ahead if len(run) < 2 else run[:500]) if has_values[index]],
                knows,
            )
        if found and tables and is_comment(lines[found.first]) and _is_remark(found):
            found = None
        if found and (found.is_known or not tables or any(map(is_rule, lines[: found.first]))):
            _begin(tables, grid, gap, found)
        elif tables:
            _take_in(tables[-1], gap)
        else:
            _begin(tables, grid, gap, None, rows[run.start])
        if (
            len(run) > 1
            and not tables[-1].has_header
            and not tables[-1].rows
            and _numbers_the_columns(rows[run.start], grid)
        ):
            tables[-1].left_out["the columns' numbers"] = [grid.lines[run.start]]
            run = run[1:]
        tables[-1].rows += rows[run.start : run.stop]
        tables[-1].lines += grid.lines[run.start : run.stop]
        gap = range(0)
    if tables:
        _end(tables[-1], gap)
    return [mended(table) for table in tables]


def _numbers_the_columns(row: Row, grid: Grid) -> bool:
    """Whether it is the 0,1 that pandas writes over columns without names."""
    cells = row[not row[0] :]
    return grid.separator == "," and cells == tuple(map(str, range(len(cells))))


def _is_remark(found: HeaderRows) -> bool:
    """Whether a comment only mentions quantities, as `# pressure rising, temperature stable` does."""
    return any(header.qualifier for header in found.headers) and not any(header.unit for header in found.headers)


def _begin(tables: list[Table], grid: Grid, gap: range, found: HeaderRows | None, first: Row = ()) -> None:
    """Start a table after the lines `gap`."""
    size_limits.require_within(grid.name, len(tables) + 1, size_limits.MOST_TABLES, "tables")
    if found:
        over, under = gap[: found.first], gap[found.last + 1 :]
    else:
        # With no header, a first row that lacks a value is still a row.
        count = len(gap)
        while count and _is_broken_row(grid.rows[gap[count - 1]], first):
            count -= 1
        over, under = gap[:count], gap[count:]
    like = _typical_row(tables[-1]) if tables else ()
    while over and _is_broken_row(grid.rows[over[0]], like):
        _take_in(tables[-1], over[:1])
        over = over[1:]
    titles = [text_of(grid.rows[index]) for index in over if not is_rule(grid.rows[index])]
    tables.append(Table(grid, list(found.headers) if found else [], above=list(filter(None, titles))))
    _take_in(tables[-1], under)


def _typical_row(table: Table) -> Row:
    """The last row, with a number in each column that has one in the rows near either end."""
    near = [*reversed(table.rows[-_LOOK_AHEAD:]), table.rows[0]]
    columns = ([cell(row, column) for row in near] for column in range(max(map(len, near))))
    return tuple(next(filter(is_number, cells), cells[0]) for cells in columns)


def _is_broken_row(row: Row, like: Row) -> bool:
    """Whether a row has a number in a column where `like` has one."""
    is_text = is_comment(row) or _is_citation(row)
    return not is_text and any(is_number(a) and is_number(b) for a, b in zip(row, like, strict=False))


def _take_in(table: Table, indexes: range) -> None:
    """Add the lines between rows of values: a row with too few numbers stays a row, to be skipped or refused."""
    for index in indexes:
        row, line = table.grid.rows[index], table.grid.lines[index]
        filled = [text for text in row if text]
        if is_rule(row):
            continue
        if _is_total(row):
            table.left_out.setdefault("a total", []).append(line)
        elif (
            is_comment(row) and len(re.findall(r"[0-9]+(?:\.[0-9]+)?", text := text_of(row))) > 1 and text[0].isdigit()
        ):
            table.left_out.setdefault("commented out", []).append(line)
        elif is_comment(row) or (len(filled) == 1 and not is_number(filled[0])):
            column = None if is_comment(row) else row.index(filled[0])
            table.asides.append(Aside(len(table.rows), line, text_of(row), is_comment(row), column))
        else:
            table.rows.append(row)
            table.lines.append(line)


def _end(table: Table, gap: range) -> None:
    """After the last values come rows that lack one, and then the footnotes."""
    rows, last = table.grid.rows, _typical_row(table)
    count, is_apart = 0, False
    for place, index in enumerate(gap, 1):
        row = rows[index]
        is_apart = is_apart or is_rule(row)
        # After a gap, one word is enough: a spreadsheet has its slope and intercept there.
        is_prose = any(
            (" " in text and not is_number(text)) or (is_apart and text[:1].isalpha() and not is_missing(text))
            for text, other in zip(row, last, strict=False)
            if is_number(other)
        )
        is_spoilt = (
            len(row) == len(table.rows[-1]) and all(row) and not is_prose and not is_comment(row) and not is_rule(row)
        )
        if (
            _is_total(row)
            or (is_spoilt and not is_apart)
            or (_is_broken_row(row, last) and not (is_prose and is_apart))
        ):
            count = place
    _take_in(table, gap[:count])
    table.below += [text_of(rows[index]) for index in gap[count:] if not is_rule(rows[index])]


def _turned(grid: Grid, tables: list[Table], knows: Knows) -> tuple[Grid, int] | None:
    """The grid with rows for columns, and the row where it starts, if its headers run down the side."""
    if len(grid.rows) > 200:
        return None
    used = [index for index, row in enumerate(grid.rows) if any(map(is_number, row)) and not is_comment(row)]
    labels = {index: read_header(next(filter(None, grid.rows[index]))) for index in used}
    named = [index for index, label in labels.items() if not is_number(label.text) and knows(label)]
    roles = {labels[index].role or labels[index].quantity or labels[index].text for index in named}
    has_header = any(sum(map(knows, table.headers)) >= 2 for table in tables)
    is_bare_pair = len(used) == 2 and all(sum(map(is_number, grid.rows[index])) > 6 for index in used)
    if has_header or not (len(roles) >= 2 or (is_bare_pair and not any(table.has_header for table in tables))):
        return None
    first, last = (named or used)[0], used[-1]
    while first and sum(map(bool, grid.rows[first - 1])) > 1 and not is_comment(grid.rows[first - 1]):
        first -= 1
    while last + 1 < len(grid.rows) and sum(map(bool, grid.rows[last + 1])) > 1:
        last += 1
    rows = [row for row in grid.rows[first : last + 1] if not is_rule(row) and not is_comment(row)]
    if any(isinstance(row, Unplaced) for row in rows) and len(set(map(len, rows))) > 1:
        return None
    columns = [tuple(cell(row, column) for row in rows) for column in range(max(map(len, rows), default=0))]
    return replace(grid, rows=columns, lines=range(1, len(columns) + 1), line_word="column", separator=None), first
