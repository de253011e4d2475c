"""Lines whose cells have a character between them: CSV, TSV, Markdown and LaTeX."""

from __future__ import annotations

import csv
import re
from array import array
from collections.abc import Iterable

from antoine_db.core.progress import Progress
from antoine_db.readers.tables.cells.numbers import count_numbers, is_number
from antoine_db.readers.tables.cells.text import COMMENT_MARK
from antoine_db.readers.tables.formats.grid import Grid, ProseRow, QuotedRow, Row, filled_cells
from antoine_db.readers.tables.formats.size_limits import ROWS_PER_REPORT
from antoine_db.readers.tables.formats.text.latex import without_layout

#: Titles and headers are looked for in so many lines from the top.
_TOP_LINES = 150
_MOST_LINES_IN_CELL = 100
#: A row of this many cells or fewer is mostly numbers, which seldom repeat.
_NARROW_ROW = 3
_LINES_IN_BLOCK = 200
_COMMENT_STARTS = "#%!/"
_END_OF_LOCANTS = re.compile(r",[0-9N]{1,2}-[^\W\d]")

_TITLE_WITH_LOCANTS = re.compile(
    r"""
    (?: [^,"]{0,99} [-( #] )?           # Vapor pressure of
    [0-9N]{1,2} (?: ,[0-9N]{1,2} )++ -  # 1,4-
    [^\W\d] [^,"]*+                     # dioxane
    [,\s]*                              # and only empty cells after it
    """,
    re.VERBOSE,
)


def split_delimited(lines: list[str], separator: str, file: str, progress: Progress) -> Grid:
    """A row for each line, or for several where a quoted cell has line breaks in it."""
    rows: list[Row] = []
    line_numbers = array("l")
    # Long tables repeat their names and sources on every row; one copy of each is enough.
    texts: dict[str, str] = {}
    has_markup = separator in ("&", "|")
    may_be_punctuation = separator in (",", ";")
    next_row_start = 0
    for index, line in enumerate(lines):
        if index % ROWS_PER_REPORT == 0 and index:
            texts.clear()
            progress(f"Reading {file}", index, len(lines))
        if index < next_row_start:
            continue
        if index % _LINES_IN_BLOCK == 0 and index >= _TOP_LINES and not has_markup:
            block = lines[index : index + _LINES_IN_BLOCK]
            if _is_plain(block, separator):
                rows += _split_plain(block, separator, texts)
                next_row_start = index + len(block)
                line_numbers.extend(range(index + 1, next_row_start + 1))
                continue

        if separator == "," and "-" in line and _TITLE_WITH_LOCANTS.fullmatch(line):
            cells = [line.strip().rstrip(", ")]
        elif has_markup or '"' in line:
            width_above = len(rows[-1]) if rows else 0
            cells, next_row_start = _split_record(lines, index, separator, width_above)
        else:
            cells = list(map(str.strip, line.split(separator)))
        row = tuple(map(texts.setdefault, cells, cells)) if len(cells) > _NARROW_ROW else tuple(cells)

        may_be_comment = line[:1] in _COMMENT_STARTS
        may_be_title = index < _TOP_LINES and ", " in line and '"' not in line
        if may_be_punctuation and (may_be_comment or may_be_title):
            row = ProseRow(row)
            row.text = line.strip().strip(",; ")
        elif line[:1] == '"' and COMMENT_MARK.match(line, 1) and count_numbers(row[1:]) >= 2:
            row = QuotedRow(row)
        rows.append(row)
        line_numbers.append(index + 1)

    if len(lines) > ROWS_PER_REPORT:
        progress(f"Reading {file}", len(lines), len(lines))
    if separator == "\t" and _is_padded_with_tabs(rows):
        rows = [tuple(filled_cells(row)) for row in rows]
    return Grid(file, rows, line_numbers, separator=separator)


def _is_plain(lines: list[str], separator: str) -> bool:
    """Whether the lines have equally many cells, and none can have a quoted one, or be a comment or a title."""
    text = "".join(lines)
    if '"' in text or _END_OF_LOCANTS.search(text):
        return False
    has_one_width = len({line.count(separator) for line in lines}) == 1
    return has_one_width and {line[:1] for line in lines}.isdisjoint(_COMMENT_STARTS)


def _split_plain(lines: list[str], separator: str, texts: dict[str, str]) -> Iterable[Row]:
    """Lines that have equally many cells are split as one text."""
    cells = list(map(str.strip, separator.join(lines).split(separator)))
    width = len(cells) // len(lines)
    if width > _NARROW_ROW:
        cells = list(map(texts.setdefault, cells, cells))
    return zip(*(cells[column::width] for column in range(width)), strict=True)


def split_line(line: str, separator: str) -> list[str]:
    """The cells of one line, without quotes, markup or outer spaces."""
    if separator == "&":
        line = without_layout(line)
    elif separator == "|":
        line = line.strip().removeprefix("|")
    cells = _split_as_csv([line], separator, strict=False) if '"' in line else None
    # A lone quote, such as a ditto mark, must not join the cells after it.
    if cells is None or (_has_open_quote(line) and len(cells) <= line.count(separator)):
        cells = line.split(separator)
    return list(map(str.strip, cells))


def _split_record(lines: list[str], start: int, separator: str, width_above: int) -> tuple[list[str], int]:
    """The cells that start on a line, and the index of the line after them."""
    line = lines[start]
    if _has_open_quote(line) and not _is_complete_row(line, separator, width_above):
        for end in range(start + 1, min(start + _MOST_LINES_IN_CELL, len(lines))):
            if _has_open_quote(lines[end]):
                cells = _split_as_csv(lines[start : end + 1], separator, strict=True)
                if cells is not None:
                    return list(map(str.strip, cells)), end + 1
            elif _is_unquoted_row_of_values(lines[end], separator):
                break  # The quote was a stray one, and the rows below must not become part of its cell.
    return split_line(line, separator), start + 1


def _has_open_quote(line: str) -> bool:
    return line.count('"') % 2 == 1


def _is_complete_row(line: str, separator: str, width: int) -> bool:
    """Whether a line with an open quote has all its cells, and values after the quote."""
    after_quote = line.rpartition('"')[2].split(separator)
    return line.count(separator) + 1 == width and count_numbers(map(str.strip, after_quote)) >= 2


def _is_unquoted_row_of_values(line: str, separator: str) -> bool:
    return '"' not in line and count_numbers(split_line(line, separator)) >= 2


def _split_as_csv(lines: list[str], separator: str, *, strict: bool) -> list[str] | None:
    try:
        return next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict))
    except (csv.Error, StopIteration):
        return None


def _is_padded_with_tabs(rows: list[Row]) -> bool:
    """Whether runs of tabs only line the columns up. Rows then differ in their tabs, but have as many values."""
    if not any("" in row for row in rows):
        return False
    shapes = {(len(row), len(filled_cells(row))) for row in rows if count_numbers(row) >= 2}
    widths = {width for width, _ in shapes}
    value_counts = {values for _, values in shapes}
    text_rows = [row for row in rows[:_TOP_LINES] if not any(map(is_number, row))]
    # More headers than values mean that the empty cells are missing values.
    headers = max((len(filled_cells(row)) for row in text_rows), default=0)
    return len(widths) > 1 and len(value_counts) == 1 and headers <= min(value_counts)
