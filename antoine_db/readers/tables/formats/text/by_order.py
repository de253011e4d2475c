"""Columns that are not aligned: cells are counted from the left. Each value is one, and so is each run of words."""

from __future__ import annotations

from collections import Counter
from itertools import groupby
from typing import NamedTuple

from antoine_db.readers.tables.formats.grid import MisalignedRow, Row
from antoine_db.readers.tables.formats.text.tokens import Token, has_own_column, shape_of

#: The first or last word of a run is a column if it is a formula, a CAS number or a phase in this share of the lines.
_SHARE_OF_LINES = 0.7


class _Part(NamedTuple):
    """One value, or a run of words."""

    is_value: bool
    words: list[str]


class _OwnColumns(NamedTuple):
    """Whether the first and the last word of a run are cells of their own, as in `CCl4 carbon tetrachloride`."""

    first: bool = False
    last: bool = False


def rows_by_order(lines: dict[int, list[Token]]) -> dict[int, Row]:
    """The cells of each line. A line whose shape is not the usual one is marked as misaligned."""
    parts = {index: _parts(tokens) for index, tokens in lines.items()}
    shapes = {index: _shape(line) for index, line in parts.items()}
    counts = Counter(shapes.values())
    usual_shape = max(counts, key=lambda shape: (counts[shape], len(shape)), default="")
    usual_lines = [line for index, line in parts.items() if shapes[index] == usual_shape]
    own_columns = {}
    for position, letter in enumerate(usual_shape):
        if letter == "t":
            own_columns[position] = _find_own_columns([line[position].words for line in usual_lines])

    rows: dict[int, Row] = {}
    for index, line in parts.items():
        cells: list[str] = []
        for position, part in enumerate(line):
            cells += _cells(part.words, own_columns.get(position, _OwnColumns()))
        rows[index] = tuple(cells) if shapes[index] == usual_shape else MisalignedRow(cells)
    return rows


def _parts(tokens: list[Token]) -> list[_Part]:
    """All that follows the last pair of values is one part, since a citation has numbers in it too."""
    last_pair = shape_of(token.is_value for token in tokens).rfind("vv")
    end = last_pair + 2 if last_pair >= 0 else len(tokens)
    parts: list[_Part] = []
    for is_value, run in groupby(tokens[:end], key=lambda token: token.is_value):
        words = [token.text for token in run]
        if is_value:
            parts += [_Part(is_value, [word]) for word in words]
        else:
            parts.append(_Part(is_value, words))
    if end < len(tokens):
        parts.append(_Part(is_value=False, words=[token.text for token in tokens[end:]]))
    return parts


def _shape(parts: list[_Part]) -> str:
    # Some lines may have a remark at the end, and others none.
    return shape_of(part.is_value for part in parts).rstrip("t")


def _find_own_columns(runs: list[list[str]]) -> _OwnColumns:
    """`runs` has the same run of words from each line. A word is split off only if a name is left in every line."""
    if any(len(words) < 2 for words in runs):
        return _OwnColumns()
    leaves_no_name = any(len(words) == 2 and has_own_column(words[0]) for words in runs)
    return _OwnColumns(
        first=_mostly_have_own_column([words[0] for words in runs]),
        last=_mostly_have_own_column([words[-1] for words in runs]) and not leaves_no_name,
    )


def _mostly_have_own_column(words: list[str]) -> bool:
    return sum(map(has_own_column, words)) >= _SHARE_OF_LINES * len(words)


def _cells(words: list[str], own_columns: _OwnColumns) -> list[str]:
    first, last = "", ""
    if own_columns.first:
        first, *words = words
    if own_columns.last and words:
        *words, last = words
    return [text for text in (first, " ".join(words), last) if text]
