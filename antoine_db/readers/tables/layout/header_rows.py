"""Find the header among the lines over a table's first values. It may take up several lines."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from antoine_db.readers.tables.cells.headers import LABELS, NUMERIC_ROLES, QUANTITIES, Header, read_header
from antoine_db.readers.tables.cells.numbers import count_numbers, is_number
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import Grid, Row, cell, filled_cells, is_comment, is_rule
from antoine_db.readers.tables.layout.header_phrases import has_unit, is_row_of_units
from antoine_db.readers.tables.layout.header_placing import Body, place_header

#: Says whether a header is one that the caller looks for.
HeaderTest = Callable[[Header], bool]

#: A header is looked for in so many lines over the first values.
_LINES_SEARCHED = 30
_MOST_LINES_UNDER_MAIN = 2

# What a known cell adds to the score of its line. Two ordinary ones make a header.
_CLEAR_NAME = 1.25
_ORDINARY = 1.0
_DOUBTFUL = 0.5
_LEAST_SCORE = 2.0
#: A cell with more unknown words is likely to be prose.
_MOST_UNKNOWN_WORDS = 4

_EQUATION = re.compile(
    r"""
    = [ ]? [Aa] [ ]? [-−–+]         # log P = A - B/(T + C)
    | = .* [+^] .* [+^/]            # ln(P/Pc) = (a t + b t^1.5 + ...)/Tr
    | \b[PpTt] [ ]? = [ ]? [^\W\d]  # P = vapor pressure (bar)
    """,
    re.VERBOSE,
)
_MISTYPED_NUMBER = re.compile(r"[0-9]\.\w|\w\.[0-9]")  # 1O.0 or l.228


@dataclass(frozen=True)
class HeaderRows:
    headers: list[Header]
    #: The rows that it takes up, as indexes of the lines given.
    first: int
    last: int
    #: Whether its words are known ones. If not, it only stands where a header would.
    is_known: bool


def find_header(grid: Grid, lines: list[Row], rows_below: list[Row], is_known: HeaderTest) -> HeaderRows | None:
    """The header in `lines`. Its main line is the one with the most known words, and of equal ones the lowest."""
    body = Body.of(rows_below)
    candidates = _candidates(grid, lines, body)
    if not candidates:
        return None
    scores = {index: _score(row, body, is_known) for index, row in candidates.items()}
    best = max(scores, key=lambda index: (scores[index], index))
    has_known_words = scores[best] >= _LEAST_SCORE
    if has_known_words:
        # Names with subscripts score no better than the units under them.
        is_under_names = scores.get(best - 1, 0) >= _LEAST_SCORE and _has_units_but_no_names(candidates[best])
        main = best - 1 if is_under_names else best
    else:
        line_over_numbers = _last_line_over_numbers(lines, candidates, body, is_known)
        if line_over_numbers is None:
            return None
        main = line_over_numbers
    if not is_comment(lines[main]):
        # A comment under the header goes on with it only if it gives units.
        remarks = [index for index, row in candidates.items() if is_comment(lines[index]) and not has_unit(row)]
        candidates = {index: row for index, row in candidates.items() if index <= main or index not in remarks}
    headers, last = _read_lines(candidates, main, body)
    return HeaderRows(headers, main, last, has_known_words)


def _candidates(grid: Grid, lines: list[Row], body: Body) -> dict[int, Row]:
    """By index, the lines that may be part of a header, with their cells over the columns."""
    written = [index for index, row in enumerate(lines) if not is_rule(row)]
    candidates = {}
    for index in written[-_LINES_SEARCHED:]:
        if not _EQUATION.search(lines[index][0]):
            row = place_header(grid, lines[index], body)
            if count_numbers(row) < 2:
                candidates[index] = row
    return candidates


def _score(row: Row, body: Body, is_known: HeaderTest) -> float:
    score = 0.0
    for column, text in enumerate(row):
        header = read_header(text)
        if not text or is_number(text) or not is_known(header):
            continue
        is_misplaced = header.role in NUMERIC_ROLES and body.kind(column) == "text"
        if is_misplaced or len(header.qualifier.split()) > _MOST_UNKNOWN_WORDS:
            score += _DOUBTFUL
        elif header.role and (header.unit or not header.qualifier):
            score += _CLEAR_NAME
        else:
            score += _ORDINARY
    return score


def _has_units_but_no_names(row: Row) -> bool:
    # A bare C is read as a constant, so of the constants only A shows that a line has names.
    return has_unit(row) and not any(read_header(text).role in (*QUANTITIES, "A") for text in row)


def _last_line_over_numbers(
    lines: list[Row], candidates: dict[int, Row], body: Body, is_known: HeaderTest
) -> int | None:
    """The main line of a header of unknown words. Any will do that stand over two columns of numbers."""
    over_numbers = [index for index, row in candidates.items() if _heads_two_numeric_columns(row, body)]
    if not over_numbers:
        return None
    last = over_numbers[-1]
    headers = map(read_header, candidates[last])
    names_quantity = any(is_known(header) and header.role not in LABELS for header in headers)
    if is_comment(lines[last]) and not names_quantity:
        return None
    return last - 1 if last - 1 in over_numbers and is_row_of_units(candidates[last]) else last


def _heads_two_numeric_columns(row: Row, body: Body) -> bool:
    if any(map(is_number, row)):
        return False
    headed = [column for column, text in enumerate(row) if body.kind(column) == "number" and not is_missing(text)]
    return len(headed) >= 2


def _read_lines(candidates: dict[int, Row], main: int, body: Body) -> tuple[list[Header], int]:
    """The headers that the main line and its neighbours make, and the index of the last line used."""
    texts, last = candidates[main], main
    under_main = [index for index in candidates if index > main]
    for index in under_main[:_MOST_LINES_UNDER_MAIN]:
        if not _continues_header(texts, candidates[index], body):
            break
        texts, last = _joined(texts, candidates[index]), index

    above = candidates.get(main - 1, ())
    if last == main and is_row_of_units(above):
        return [read_header(text) for text in _joined(texts, above)], last
    headers, group = [], ""
    for column, text in enumerate(texts):
        # A text over several columns is in the first of them.
        group = cell(above, column) or group
        headers.append(read_header(text, group if text else ""))
    return headers, last


def _continues_header(texts: Row, row: Row, body: Body) -> bool:
    """Whether a row under the header is more of it: units, or the names under a merged cell."""
    if any(map(is_number, row)):
        return False
    if has_unit(row):
        return True
    has_value = any(_MISTYPED_NUMBER.search(text) or "=" in text for text in row)
    if has_value or not _heads_two_numeric_columns(row, body):
        return False
    # A merged cell is saved either with its text repeated, or with empty cells after it.
    names = filled_cells(texts)
    has_repeated_name = len(set(names)) < len(names)
    is_under_empty_cell = any(text and not cell(texts, column) for column, text in enumerate(row))
    has_known_words = any(read_header(text).words - {"missing"} for text in filled_cells(row))
    return has_repeated_name or is_under_empty_cell or has_known_words


def _joined(names: Row, additions: Row) -> Row:
    """Two lines of a header as one. An addition without a name of its own takes the name to its left."""
    joined, last_name = [], ""
    for name, addition in zip_longest(names, additions, fillvalue=""):
        last_name = name or last_name
        is_blank = is_missing(addition.strip("[]() "))
        joined.append(name if is_blank else f"{last_name} {addition}".strip())
    return tuple(joined)
