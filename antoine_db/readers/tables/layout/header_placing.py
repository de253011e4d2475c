"""Put the cells of a header line over their columns. In a text file it is often split otherwise than the values."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.headers import CONSTANTS, NUMERIC_ROLES, QUANTITIES, read_header
from antoine_db.readers.tables.cells.text import COMMENT_MARK
from antoine_db.readers.tables.formats.grid import Grid, Row, Span, cell, filled_cells
from antoine_db.readers.tables.layout.header_phrases import (
    is_row_of_units,
    phrase_spans,
    phrases_of,
    phrases_up_to_units,
    words_of,
)
from antoine_db.readers.tables.layout.table import ColumnKind, kind_of

_LONGEST_HEADER_LINE = 5_000  # characters
#: A header may have so many more names than there are columns, as for remarks that were never written.
_MOST_SURPLUS_NAMES = 2

_WIDE_GAP = re.compile(r"\s{2,}|\t")
_WIDE_GAP_BETWEEN_WORDS = re.compile(r"\S\s{2,}\S")
_COMMA_BETWEEN_HEADERS = re.compile(
    r"""
    ,
    (?! [^(\[]* [)\]] )                    # not inside brackets: p (kPa, gauge)
    (?! (?<=[0-9N],) [0-9N]{1,2} [-,] )    # not between locants: 1,4-dioxane
    """,
    re.VERBOSE,
)
_OTHER_SEPARATORS = (_WIDE_GAP, re.compile(";"), re.compile(r"\|"), _COMMA_BETWEEN_HEADERS)


@dataclass(frozen=True)
class Body:
    """The rows of values under a header."""

    rows: list[Row]
    kinds: list[ColumnKind]
    #: The columns that have anything in them.
    filled: list[int]
    #: How many cells the rows have.
    widths: set[int]

    @classmethod
    def of(cls, rows: list[Row]) -> Body:
        widths = {len(row) for row in rows}
        kinds, filled = [], []
        for column in range(max(widths)):
            cells = [cell(row, column) for row in rows]
            kinds.append(kind_of(cells))
            if any(cells):
                filled.append(column)
        return cls(rows, kinds, filled, widths)

    def kind(self, column: int) -> ColumnKind:
        return self.kinds[column] if column < len(self.kinds) else "empty"


def place_header(grid: Grid, row: Row, body: Body) -> Row:
    """The line with a cell for each column, if a way is found to split it so."""
    if grid.separator is None or sum(map(len, row)) > _LONGEST_HEADER_LINE:
        return row
    line = grid.separator.join(row)
    if mark := COMMENT_MARK.match(line.lstrip()):
        # Spaces replace the mark, so that the words stay over their columns.
        mark_end = len(line) - len(line.lstrip()) + mark.end()
        line = " " * mark_end + line[mark_end:]
        is_only_mark = not row[0].strip("#%/! ")
        first_cell = "" if is_only_mark else line.split(grid.separator)[0].strip()
        row = (first_cell, *row[1:])
    if grid.separator == " ":
        return _split_to_fit(line, row, body) or _place_spaced(line, body, grid.spans)
    return _place_delimited(row, body, grid.separator) or _split_to_fit(line, row, body) or row


def _place_delimited(row: Row, body: Body, separator: str) -> Row | None:
    """The cells as the table's separator splits them, if they fit the body."""
    if separator == "," and len(row) > max(body.widths):
        rejoined = _with_own_commas(row)
        if len(rejoined) in body.widths:
            return rejoined
    names = filled_cells(row)
    if len(names) < 2:
        return None
    has_other_width = len(row) not in body.widths
    is_one_short = has_other_width and len(row) + 1 in body.widths and len(names) < len(body.filled)
    if is_one_short and _has_row_names(body, first_header=names[0]):
        return ("", *row)
    heads_every_column = all(cell(row, column) for column in body.filled)
    is_padded_with_tabs = separator == "\t" and has_other_width
    is_wide_enough = len(row) >= min(body.widths) and not is_padded_with_tabs
    return row if heads_every_column or is_wide_enough else None


def _with_own_commas(row: Row) -> Row:
    """The headers of `T, °C,p (kPa, gauge)`, whose own commas were taken for separators."""
    cells: list[str] = []
    for text in row:
        if cells and _is_rest_of_header(cells[-1], text):
            cells[-1] += f", {text}"
        else:
            cells.append(text)
    return tuple(cells)


def _is_rest_of_header(start: str, text: str) -> bool:
    header, unit = read_header(start), find_unit(text)
    has_open_bracket = header.text.count("(") > header.text.count(")")
    is_its_unit = unit is not None and header.unit is None and header.quantity == unit.kind
    return has_open_bracket or is_its_unit


def _has_row_names(body: Body, first_header: str) -> bool:
    """Whether the first column holds row numbers or names, which often have no header of their own."""
    first_cells = [row[0] for row in body.rows[:3]]
    if first_cells == ["1", "2", "3"][: len(first_cells)]:
        return True
    return body.kind(0) == "text" and read_header(first_header).role in NUMERIC_ROLES


def _split_to_fit(line: str, row: Row, body: Body) -> Row | None:
    """The first way of splitting the line that gives a name for each filled column."""
    for names in _ways_to_split(line, row):
        if len(names) == len(body.filled):
            return _over_columns(names, body.filled)
    return None


def _ways_to_split(line: str, row: Row) -> Iterator[list[str]]:
    """No way is offered that would separate a unit from its name."""
    if len(filled_cells(row)) > 1:
        yield filled_cells(row)
    for separator in _OTHER_SEPARATORS:
        names = [text.strip().strip('"') for text in separator.split(line) if text.strip()]
        if not any(map(find_unit, names[1:])) or all(map(find_unit, names)):
            yield names
    yield phrases_of(line)
    yield phrases_up_to_units(line, at_capitals=False)
    yield phrases_up_to_units(line, at_capitals=True)
    words = words_of(line)
    has_lone_unit = any(header.unit and not header.role for header in map(read_header, words))
    if not has_lone_unit or is_row_of_units(words):
        yield words


def _place_spaced(line: str, body: Body, spans: tuple[Span, ...] | None) -> Row:
    """A line with more or fewer phrases than there are columns. If it fits in no way, it stays one cell."""
    phrases = phrases_of(line)
    if spans:
        if by_position := _by_position(line, spans):
            return by_position
    elif len(phrases) + 1 == len(body.filled) and _has_row_names(body, first_header=cell(phrases, 0)):
        return _over_columns(phrases, body.filled[1:])
    if _differs_only_in_remarks(phrases, body):
        return _over_columns(phrases, body.filled)
    return (line.strip(),)


def _differs_only_in_remarks(phrases: list[str], body: Body) -> bool:
    """Columns of remarks at the end may lack a header, and such a header may lack its column."""
    unheaded, surplus = body.filled[len(phrases) :], phrases[len(body.filled) :]
    if len(phrases) < 2 or len(surplus) > _MOST_SURPLUS_NAMES:
        return False
    has_unheaded_numbers = any(body.kind(column) == "number" for column in unheaded)
    lacks_needed_column = any(read_header(phrase).role in (*QUANTITIES, *CONSTANTS) for phrase in surplus)
    return not has_unheaded_numbers and not lacks_needed_column


def _by_position(line: str, spans: tuple[Span, ...]) -> Row | None:
    """Each phrase over the column that it is nearest to, unless two names would share one."""
    cells = [""] * len(spans)
    for place in phrase_spans(line):
        is_past_last_column = place.start > spans[-1].end
        if is_past_last_column and cells[-1]:
            break
        distances = [max(span.start - place.end, place.start - span.end) for span in spans]
        column = distances.index(min(distances))
        phrase = line[place.start : place.end]
        if read_header(cells[column]).role and read_header(phrase).role:
            return None
        cells[column] = f"{cells[column]} {phrase}".strip()
    # A sentence runs on over the gaps between columns; headers keep apart.
    is_prose = not _WIDE_GAP_BETWEEN_WORDS.search(line) and len(filled_cells(cells)) > 1
    return None if is_prose else tuple(cells)


def _over_columns(names: list[str], columns: list[int]) -> Row:
    by_column = dict(zip(columns, names, strict=False))
    return tuple(by_column.get(column, "") for column in range(max(columns, default=-1) + 1))
