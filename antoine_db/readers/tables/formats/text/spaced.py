"""Lines with spaces between their cells: which of them hold values, and how those are put into columns."""

from __future__ import annotations

import re
from collections import Counter

from antoine_db.core.progress import Progress
from antoine_db.readers.tables.cells.numbers import BARE_NUMBER, count_numbers, is_number
from antoine_db.readers.tables.cells.text import is_comment_text
from antoine_db.readers.tables.formats.grid import Grid, MisalignedRow, Row, Span
from antoine_db.readers.tables.formats.size_limits import ROWS_PER_REPORT
from antoine_db.readers.tables.formats.text.by_order import rows_by_order
from antoine_db.readers.tables.formats.text.by_position import find_columns, row_by_position
from antoine_db.readers.tables.formats.text.tokens import Token, shape_of, tokens_of

# A long file whose lines are nearly all bare numbers, as many in each, is split at its spaces without a closer look.
# Only its first lines and its other lines are read as tokens, which is several times slower.
_LONG_FILE = 20_000  # lines
_SHARE_OF_BARE_LINES = 0.9
_LINES_LOOKED_AT = 2_000

_BARE_LINE = re.compile(
    rf"""
    [ \t]*+
    (?: {BARE_NUMBER.pattern} (?: [ \t]++ | (?=[\r\n]|$) ) ){{2,}}+  # 300.0   3536.8
    \s*
    """,
    re.VERBOSE,
)


def split_spaced(lines: list[str], file: str, progress: Progress) -> Grid:
    """A row for each line. A line of prose or a header stays one cell, as written."""
    is_bare = [_BARE_LINE.fullmatch(line) is not None for line in lines]
    bare_width = _width_of_long_bare_table(lines, is_bare)
    tokens: dict[int, list[Token]] = {}
    for index, line in enumerate(lines):
        if index % ROWS_PER_REPORT == 0 and index:
            progress(f"Reading {file}", index, len(lines))
        needs_no_look = bare_width is not None and is_bare[index] and len(tokens) > _LINES_LOOKED_AT
        if not needs_no_look and not is_comment_text(line):
            tokens[index] = tokens_of(line)

    value_lines = _lines_of_values(tokens)
    spans = find_columns(list(value_lines.values()))
    if spans and bare_width is not None and len(spans) != bare_width:
        spans = None
    placed = _rows_of_values(tokens, value_lines, spans)

    rows: list[Row] = []
    for index, line in enumerate(lines):
        if index in placed:
            rows.append(placed[index])
        elif is_bare[index] and index not in tokens:
            rows.append(tuple(line.split()))
        elif line.strip():
            rows.append((line.expandtabs().rstrip(),))
        else:
            rows.append(())
    if len(lines) > ROWS_PER_REPORT:
        progress(f"Reading {file}", len(lines), len(lines))
    return Grid(file, rows, range(1, len(rows) + 1), separator=" ", spans=spans)


def _width_of_long_bare_table(lines: list[str], is_bare: list[bool]) -> int | None:
    """How many numbers each bare line has, or None if the file is not such a table."""
    if is_bare.count(True) <= max(_LONG_FILE, _SHARE_OF_BARE_LINES * len(lines)):
        return None
    widths = {len(line.split()) for line, bare in zip(lines, is_bare, strict=True) if bare}
    return widths.pop() if len(widths) == 1 else None


def _lines_of_values(tokens: dict[int, list[Token]]) -> dict[int, list[Token]]:
    """Prose has numbers too, but seldom two in a row, and seldom the same shape on three lines."""
    shapes = {}
    for index, line in tokens.items():
        if count_numbers(token.text for token in line) >= 2:
            shapes[index] = re.sub("t+", "t", shape_of(token.is_value for token in line))
    if not shapes:
        return {}
    accepted = {shape for shape in shapes.values() if "vv" in shape}
    usual, count = Counter(shapes.values()).most_common(1)[0]
    if count >= 3 or not accepted:
        accepted.add(usual)
    return {index: tokens[index] for index, shape in shapes.items() if shape in accepted}


def _rows_of_values(
    tokens: dict[int, list[Token]], value_lines: dict[int, list[Token]], spans: tuple[Span, ...] | None
) -> dict[int, Row]:
    """By the line's index: the cells of the lines of values, and of those that seem to have lost a value."""
    rows = {} if spans else rows_by_order(value_lines)
    most_tokens = max(map(len, value_lines.values()), default=2)
    for index, line in tokens.items():
        if index in rows or not line:
            continue
        if index in value_lines or (len(line) <= most_tokens and _is_incomplete_row(line)):
            row = row_by_position(line, spans) if spans else None
            rows[index] = row or _row_of_tokens(line, expected_width=len(spans or ()))
    return rows


def _is_incomplete_row(tokens: list[Token]) -> bool:
    """Whether a short line with one number is a row that lacks a value, and not a title such as `Table 3`."""
    if tokens[0].is_value:
        return any(is_number(token.text) for token in tokens)
    last = tokens[-1].text
    return len(tokens) > 1 and is_number(last) and not last.isdigit()


def _row_of_tokens(tokens: list[Token], expected_width: int) -> Row:
    cells = [token.text for token in tokens]
    is_misaligned = count_numbers(cells) >= 2 and len(cells) != expected_width
    return MisalignedRow(cells) if is_misaligned else tuple(cells)
