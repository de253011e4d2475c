"""A file or a sheet as rows of text cells, before anything is made of them.

A row is a plain tuple and a cell a plain string, which keeps long tables small. The few that carry something more are
of the subclasses here.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from antoine_db.core.users_text import remember
from antoine_db.readers.tables.cells.text import is_comment_text, without_comment_mark

Row = tuple[str, ...]
LineWord = Literal["line", "row", "column", "item"]

#: The hint for a file that is of no format that is read.
OTHER_FORMAT_HINT = "Save the table as CSV, xlsx, xls or ods."

_RULE = re.compile(
    r"""
    [-=_*~+|:.─━═┄┼╪╋│┃┌┐└┘├┤┬┴┏┓┡┩┳╇–—\s]*           # +-----+-----+, or nothing
    | \\ (?: hline | [a-z]+rule | (?:begin|end)\{.* )  # LaTeX: \midrule
    """,
    re.VERBOSE,
)


class Span(NamedTuple):
    """Where something stands in a line of text, as the bounds of a slice."""

    start: int
    end: int


class StoredNumber(str):
    """A cell that its file stores as a number, so that no decimal mark is in doubt."""

    __slots__ = ()

    @classmethod
    def of(cls, number: float) -> StoredNumber:
        return cls(repr(number).removesuffix(".0"))


class QuotedRow(tuple[str, ...]):
    """A row of values whose first cell is in quotes, and so is no comment whatever it starts with."""

    __slots__ = ()


class MisalignedRow(tuple[str, ...]):
    """A line of values between spaces that is unlike the others, so that its cells may be in the wrong columns."""

    __slots__ = ()


class ProseRow(tuple[str, ...]):
    """The cells of a line that may be a comment or a title, whose commas would then be punctuation."""

    #: The line as it is written.
    text = ""


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells without outer spaces. Rows differ in length, and an empty line is an empty row."""

    file: str
    rows: Sequence[Row]
    #: For each row, where the user finds it, counted from 1.
    lines: Sequence[int]
    #: What `lines` counts.
    line_word: LineWord = "line"
    sheet: str | None = None
    #: What separates the cells of a text file; a space for any run of spaces. None for a workbook or JSON.
    separator: str | None = None
    #: Where each column stands in the line, if they are aligned.
    spans: tuple[Span, ...] | None = None
    #: The text over and under a table of a web page.
    titles: tuple[str, ...] = ()
    footnotes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        remember(text for row in self.rows for text in row)

    @property
    def name(self) -> str:
        """How a message names it."""
        return self.file if self.sheet is None else f"{self.file}, sheet {self.sheet!r}"


def cell(row: Sequence[str], column: int) -> str:
    """The cell, or nothing if the row ends before it."""
    return row[column] if column < len(row) else ""


def filled_cells(row: Sequence[str]) -> list[str]:
    return [text for text in row if text]


def is_comment(row: Row) -> bool:
    return bool(row) and is_comment_text(row[0]) and not isinstance(row, QuotedRow)


def is_rule(row: Row) -> bool:
    """Whether the row is empty or only draws a line."""
    return all(map(_RULE.fullmatch, row))


def text_of(row: Row, between: str = " ") -> str:
    """A title or a footnote as one text, without its comment mark."""
    if isinstance(row, ProseRow) and row.text:
        return without_comment_mark(row.text)
    return without_comment_mark(between.join(filled_cells(row)))


def title_of(row: Row) -> str:
    """The same with tabs between the cells, so that a name in the first stays apart from the rest."""
    return text_of(row, between="\t")
