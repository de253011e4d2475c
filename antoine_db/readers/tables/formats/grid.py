"""A file or a sheet as rows of text cells, before anything is made of them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

Row = tuple[str, ...]
Span = tuple[int, int]

# A spreadsheet's error values also start with a hash.
COMMENT = re.compile(r"(?:#(?!N/A|NV\b|[¡¿]?[A-ZÚА-Я/0]+[!?])|%|//|!|```)[#%/!\s]*")
_RULE = re.compile(r"[-=_*~+|:.─━═┄┼╪╋│┃┌┐└┘├┤┬┴┏┓┡┩┳╇–—\s]*|\\(?:hline|[a-z]+rule|(?:begin|end)\{.*)")


class Quoted(tuple[str, ...]):
    """A row of values whose first cell is in quotes, and so is no comment whatever it starts with."""

    __slots__ = ()


class Exact(str):
    """A cell that its file stores as a number, so that no decimal mark is in doubt."""

    __slots__ = ()

    @classmethod
    def of(cls, number: float) -> Exact:
        return cls(repr(number).removesuffix(".0"))


class Unplaced(tuple[str, ...]):
    """A line of values between spaces that is unlike the others, so that its cells may be in the wrong columns."""

    __slots__ = ()


class Prose(tuple[str, ...]):
    """The cells of a comment or a title, with its text as written, in case its commas part no cells."""

    text = ""


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells without outer spaces. Rows differ in length, and an empty line is an empty row."""

    file: str
    rows: Sequence[Row]
    #: For each row, where the user finds it, counted from 1.
    lines: Sequence[int]
    #: What `lines` counts: line, row, column or item.
    line_word: str = "line"
    sheet: str | None = None
    #: What parts the cells of a text file; a space for any run of spaces. None for a workbook or JSON.
    separator: str | None = None
    #: Where each column stands in the line, if they are aligned.
    spans: tuple[Span, ...] | None = None

    @property
    def name(self) -> str:
        """How a message names it."""
        return self.file if self.sheet is None else f"{self.file}, sheet {self.sheet!r}"


def cell(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def is_comment(row: Row) -> bool:
    return bool(row and COMMENT.match(row[0].lstrip())) and not isinstance(row, Quoted)


def is_rule(row: Row) -> bool:
    """Whether the row is empty or only draws a line."""
    return all(map(_RULE.fullmatch, row))


def text_of(row: Row) -> str:
    """A title or a footnote as one text."""
    text = (isinstance(row, Prose) and row.text) or " ".join(filter(None, row)).strip()
    mark = COMMENT.match(text)
    return text[mark.end() :] if mark else text
