"""Aligned columns: a token belongs to the column that it stands under."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats.grid import Row, Span
from antoine_db.readers.tables.formats.text.tokens import Token, has_own_column

#: Outlying lines are looked for only so many characters from the left.
_WIDEST_LINE = 400
#: A position is blank if at most one line in so many has anything there.
_LINES_PER_OUTLIER = 20


def find_columns(lines: list[list[Token]]) -> tuple[Span, ...] | None:
    """Where the columns of these lines of values stand, or None if they are not aligned."""
    return _aligned_columns(lines) or _aligned_columns(_without_outliers(lines))


def row_by_position(tokens: list[Token], spans: tuple[Span, ...]) -> Row | None:
    """None if a value stands between two columns, across them, or in one with another."""
    cells = [""] * len(spans)
    previous = None
    for token in tokens:
        column = _column_of(token, previous, spans)
        if column is None:
            return None
        if previous and cells[column] and not _can_share_cell(previous, token):
            return None
        cells[column] = f"{cells[column]} {token.text}".lstrip()
        previous = token
    return tuple(cells)


def _column_of(token: Token, previous: Token | None, spans: tuple[Span, ...]) -> int | None:
    first, last = _column_at(token.start, spans), _column_at(token.end - 1, spans)
    starts_inside = first >= 0 and token.start < spans[first].end
    continues_text = previous is not None and not previous.is_value and not token.is_value
    column = first if starts_inside or continues_text else last
    if column < 0:
        return None
    if token.is_value and (column != last or token.start >= spans[column].end):
        return None
    return column


def _column_at(position: int, spans: Sequence[Span]) -> int:
    """The last column that starts at or before a position in the line; -1 if none does."""
    return bisect_right(spans, position, key=lambda span: span.start) - 1


def _aligned_columns(lines: list[list[Token]]) -> tuple[Span, ...] | None:
    """The columns, if gaps run through all the lines and leave each value a column of its own."""
    spans = _spans_between_gaps(lines)
    if len(spans) < 2 or len(spans) > max(map(len, lines)):
        return None
    # The space in 2 120 groups digits only if wider gaps set the columns apart.
    has_wide_gaps = any(token.start > previous.end + 1 for line in lines for previous, token in pairwise(line))
    starts = [span.start for span in spans]
    # The spans in which some line starts a cell. The others only ever hold the later words of a name.
    cell_starts: set[int] = set()
    for line in lines:
        placed = [(bisect_right(starts, token.start) - 1, token) for token in line]
        cell_starts.add(placed[0][0])
        for (previous_index, previous), (index, token) in pairwise(placed):
            if token.start == previous.end + 1 and _is_one_text(previous, token):
                continue
            if index != previous_index:
                cell_starts.add(index)
            elif not _can_share_cell(previous, token) or (previous.is_value and token.is_value and not has_wide_gaps):
                return None
    edges = [*sorted(cell_starts), len(spans)]
    return tuple(Span(spans[first].start, spans[after - 1].end) for first, after in pairwise(edges))


def _spans_between_gaps(lines: list[list[Token]]) -> list[Span]:
    """The places of all the tokens, with those merged that overlap or touch."""
    merged: list[Span] = []
    for start, end in sorted({(token.start, token.end) for line in lines for token in line}):
        if merged and start <= merged[-1].end:
            merged[-1] = Span(merged[-1].start, max(end, merged[-1].end))
        else:
            merged.append(Span(start, end))
    return merged


def _without_outliers(lines: list[list[Token]]) -> list[list[Token]]:
    """Drop the lines that fill a position which nearly all leave blank, as an overlong name does.

    Gives nothing unless more than two lines are left, and more than half.
    """
    places = Counter((token.start, token.end) for line in lines for token in line if token.end <= _WIDEST_LINE)
    lines_at_position = [0] * _WIDEST_LINE
    for (start, end), count in places.items():
        for position in range(start, end):
            lines_at_position[position] += count
    few = max(1, len(lines) // _LINES_PER_OUTLIER)
    outlying = {(start, end) for start, end in places if min(lines_at_position[start:end]) <= few}
    kept = [line for line in lines if outlying.isdisjoint((token.start, token.end) for token in line)]
    return kept if len(kept) > max(2, len(lines) / 2) else []


def _is_one_text(previous: Token, token: Token) -> bool:
    """Whether a token goes on with the text before it: `acetic acid`, or the year in `Stull, 1947`."""
    if previous.is_value:
        return False
    if token.is_value:
        return previous.text.endswith(",") and token.text.isdigit()
    return not has_own_column(previous.text) and not has_own_column(token.text)


def _can_share_cell(previous: Token, token: Token) -> bool:
    """Whether two tokens under one column can be one cell: any words, `Freon 12`, or the groups of `101 325`."""
    if not previous.is_value and not token.is_value:
        return True
    if token.start > previous.end + 1:
        return False
    if previous.is_value and token.is_value:
        return is_number(f"{previous.text} {token.text}")
    return (previous.text + token.text).isalnum() or _is_one_text(previous, token)
