"""One table of a grid: its headers, its rows of values, and the text around it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.headers import Header
from antoine_db.readers.tables.cells.numbers import is_number, split_range
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import Grid, Row, cell

_SAMPLE = 200


class Aside(NamedTuple):
    """A line of text among the rows."""

    #: The index of the row that follows it.
    before: int
    line: int
    text: str
    is_comment: bool
    #: The column that it stands in; None for a comment.
    column: int | None = None


@dataclass(eq=False)
class Table:
    """Columns are counted from 0 here, and from 1 for the user."""

    grid: Grid
    #: One for each column. A column without a header has an empty one.
    headers: list[Header] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    #: For each row, where the user finds it.
    lines: list[int] = field(default_factory=list)
    #: Titles and comments over the table, and footnotes under it.
    above: list[str] = field(default_factory=list)
    below: list[str] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    #: By the row's index, why its cells cannot be trusted to be in their columns.
    faults: dict[int, str] = field(default_factory=dict)
    #: The lines of the rows that were left out, under the reason.
    left_out: dict[str, list[int]] = field(default_factory=dict)
    #: The bank wrote it, so each text is to be taken as it stands.
    is_export: bool = False

    @property
    def has_header(self) -> bool:
        return any(header.text for header in self.headers)

    @property
    def notes(self) -> list[str]:
        """All the text over and under the rows."""
        return [*self.above, *(aside.text for aside in self.asides if not aside.before), *self.below]

    @cached_property
    def sample(self) -> list[Row]:
        """Enough rows, from all over, to tell what a column holds."""
        count = len(self.rows)
        indexes = [*range(min(count, _SAMPLE)), *range(_SAMPLE, count, count // _SAMPLE + 1)]
        return [self.rows[index] for index in [index for index in indexes if index not in self.faults] or indexes]

    @cached_property
    def kinds(self) -> list[str]:
        """For each column, what it mostly holds: "number", "range", "text", or "" for nothing."""
        return [kind_of([cell(row, column) for row in self.sample]) for column in range(len(self.headers))]

    @property
    def numeric_columns(self) -> list[int]:
        return [column for column, kind in enumerate(self.kinds) if kind == "number"]

    def cells(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def with_role(self, role: str) -> list[int]:
        return [column for column, header in enumerate(self.headers) if header.role == role]

    def counts_rows(self, column: int) -> bool:
        """Whether the column only numbers the rows."""
        cells = [cell(row, column) for row in self.rows[:_SAMPLE]]
        return any(cells == [str(first + index) for index in range(len(cells))] for first in (0, 1))

    def place(self, index: int) -> str:
        """How a message names a row: `line 12`."""
        return f"{self.grid.line_word} {self.lines[index]}"

    def describe(self, column: int) -> str:
        """How a message names a column: `column 2 ('T/K')`."""
        text = self.headers[column].text
        word = "row" if self.grid.line_word == "column" else "column"
        return f"{word} {column + 1}" + (f" ({text[:60]!r})" if text else "")

    def find_column(self, wanted: str | int, option: str) -> int:
        """The column that the user names with `option`, by its header or by its number."""
        key = "".join(str(wanted).split())
        texts = ["".join(header.text.split()) for header in self.headers]
        for found in (
            [column for column in range(len(texts)) if key == str(column + 1)],
            [column for column, text in enumerate(texts) if text and text == key],
            [column for column, text in enumerate(texts) if text and text.casefold() == key.casefold()],
            [
                column
                for column, header in enumerate(self.headers)
                if _starts_with_word(header.text, str(wanted).strip())
            ],
        ):
            if len(found) == 1:
                return found[0]
            if found:
                raise AntoineDBError(
                    f"{self.grid.name}: {option} {wanted!r} fits {self.listing(found)}.", "Give the column's number."
                )
        raise AntoineDBError(
            f"{self.grid.name} has no column {wanted!r} for {option}.",
            f"It has {self.listing()}.",
        )

    def listing(self, columns: Iterable[int] | None = None, word: str = "and") -> str:
        """How a message names these columns, or all."""
        columns = range(len(self.headers)) if columns is None else columns
        return join_some([self.describe(column) for column in columns], 12, word)


def kind_of(cells: list[str]) -> str:
    filled = [text for text in cells if not is_missing(text)]
    if not filled:
        return ""
    if 2 * sum(map(is_number, filled)) >= len(filled):
        return "number"
    return "range" if 2 * sum(split_range(text) is not None for text in filled) >= len(filled) else "text"


def join_some(items: list[str], most: int = 6, word: str = "and") -> str:
    """`a, b and c`, or the first few and how many more."""
    shown = items if len(items) <= most else [*items[:most], f"{len(items) - most:,} more"]
    return f" {word} ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def _starts_with_word(text: str, key: str) -> bool:
    return bool(key) and text.casefold().startswith(key.casefold()) and not text[len(key) : len(key) + 1].isalnum()
