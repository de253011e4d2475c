"""Lines and tables laid out for a width. No word or number is ever split."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from antoine_db.core.equations.units import UNITS

_GAP = "  "
_UNIT = "|".join(map(re.escape, ("%", *UNITS)))
_BAR_OF_A_CHART = r"\|[ #.?]+\|"
_SHORT_COMMAND = r"\S*`[^`]{1,50}`\S*"
_NOUN_OF_A_NUMBER = r"\(?(?:set|dataset|line|change) (?=\d)"
_UNIT_OF_A_NUMBER = rf"(?<=\d) (?:{_UNIT})(?!\w)\S*"
#: What stays on one line, with the spaces before it.
_WORD = re.compile(rf"( *)({_BAR_OF_A_CHART}|{_SHORT_COMMAND}|(?:{_NOUN_OF_A_NUMBER})?\S+(?:{_UNIT_OF_A_NUMBER})?)")
#: A column of text is not wrapped narrower than this.
_NARROWEST_TEXT = 22
#: The same for a first column, whose long cells take a line of their own.
_NARROWEST_NAMES = 12


@dataclass(frozen=True)
class Column:
    header: str
    cells: Sequence[str]
    right_aligned: bool


def text_width(text: str) -> int:
    """How many columns a terminal gives the text: two for a wide character, and none for an accent."""
    if text.isascii():
        return len(text)
    characters = [character for character in text if not unicodedata.combining(character)]
    return sum(2 if unicodedata.east_asian_width(character) in ("W", "F") else 1 for character in characters)


def wrapped(line: str, width: int) -> list[str]:
    """What follows the first line is indented further, if the line is indented at all.

    >>> wrapped("  it boils at 373.15 K", 20)
    ['  it boils at', '    373.15 K']
    """
    indent = len(line) - len(line.lstrip(" "))
    return _broken(line, width, " " * (indent + 2) if indent else "")


def table_lines(columns: Sequence[Column], indent: int, width: int | None) -> list[str]:
    """One line for each row if there is no `width`, or if they fit it.

    Otherwise headers and text are wrapped in their columns, and the last columns go below each row as far as need be.
    """
    widths = [max(map(text_width, (column.header, *column.cells))) for column in columns]
    if width is None or _total(widths) <= width - indent:
        rows = zip(*([column.header, *column.cells] for column in columns), strict=True)
        lines = [_joined(row, columns, widths) for row in rows]
        lines = lines if lines[0] else lines[1:]
    else:
        lines = _fitted_lines(columns, width - indent)
    return [" " * indent + line for line in lines]


def _fitted_lines(columns: Sequence[Column], width: int) -> list[str]:
    widths = _fitted_widths(columns, width)
    beside, below = columns[: len(widths)], columns[len(widths) :]
    headers = [_broken(column.header, room) for column, room in zip(beside, widths, strict=True)]
    height = max(map(len, headers))
    level_headers = [[""] * (height - len(header)) + header for header in headers]
    lines = [_joined(parts, beside, widths) for parts in zip(*level_headers, strict=True) if any(parts)]
    for index in range(len(columns[0].cells)):
        lines += _row_lines([column.cells[index] for column in beside], beside, widths)
        lines += _lines_below([(column.header, column.cells[index]) for column in below], width)
    return lines


def _fitted_widths(columns: Sequence[Column], width: int) -> list[int]:
    """The widths of as many columns, from the left, as can stand side by side."""
    widths = [_least_width(column, is_first=index == 0) for index, column in enumerate(columns)]
    while len(widths) > 1 and _total(widths) > width:
        widths.pop()
    for _ in range(width - _total(widths)):
        cramped = [index for index, room in enumerate(widths) if any(len(cell) > room for cell in columns[index].cells)]
        if not cramped:
            break
        widths[min(cramped, key=widths.__getitem__)] += 1
    return widths


def _least_width(column: Column, *, is_first: bool) -> int:
    widest = max(map(text_width, column.cells))
    if column.right_aligned:
        of_cells = widest
    elif is_first:
        of_cells = min(widest, _NARROWEST_NAMES)
    else:
        of_cells = max(min(widest, _NARROWEST_TEXT), *map(_longest_word, set(column.cells)))
    return max(of_cells, _longest_word(column.header))


def _row_lines(cells: Sequence[str], columns: Sequence[Column], widths: Sequence[int]) -> list[str]:
    lines = []
    if text_width(cells[0]) > widths[0]:
        lines = _broken(cells[0], _total(widths))
        cells = ["", *cells[1:]]
    parts = [_broken(cell, room) for cell, room in zip(cells, widths, strict=True)]
    return lines + [_joined(row, columns, widths) for row in zip_longest(*parts, fillvalue="") if any(row)]


def _lines_below(cells: Sequence[tuple[str, str]], width: int) -> list[str]:
    """Each cell after its header, and as many to a line as fit."""
    margin = " " * 4
    lines: list[str] = []
    for text in (f"{header}: {cell}" if header else cell for header, cell in cells if cell):
        if lines and text_width(f"{lines[-1]}; {text}") <= width:
            lines[-1] += f"; {text}"
        else:
            lines += wrapped(margin + text, width)
    return lines


def _broken(text: str, width: int, margin: str = "") -> list[str]:
    """A word that is wider than `width` gets a line of its own. `margin` starts each line but the first."""
    if text_width(text) <= width:
        return [text]
    lines = [""]
    for spaces, word in _WORD.findall(text):
        if not lines[-1] or text_width(lines[-1] + spaces + word) <= width:
            lines[-1] += spaces + word
        else:
            lines.append(margin + word if text_width(margin + word) <= width else word)
    return lines


def _longest_word(text: str) -> int:
    return max((text_width(word) for _, word in _WORD.findall(text)), default=0)


def _total(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _joined(cells: Sequence[str], columns: Sequence[Column], widths: Sequence[int]) -> str:
    padded = []
    for cell, column, width in zip(cells, columns, widths, strict=True):
        padding = " " * (width - text_width(cell))
        padded.append(padding + cell if column.right_aligned else cell + padding)
    return _GAP.join(padded).rstrip()
