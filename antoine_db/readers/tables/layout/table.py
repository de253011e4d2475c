"""One table of a grid: its headers, its rows of values, and the text around it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.wording import listed
from antoine_db.readers.tables.cells.headers import Header, Role
from antoine_db.readers.tables.cells.numbers import count_numbers, is_range
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import Grid, Row, cell

ColumnKind = Literal["number", "range", "text", "empty"]

#: A sample has so many rows from the top, and as many from all over the rest.
_SAMPLE_ROWS = 200
_MOST_COLUMNS_LISTED = 12


class Aside(NamedTuple):
    """A line of text among the rows."""

    #: The index of the row that follows it.
    before: int
    line: int
    text: str
    is_comment: bool
    #: The column that it stands in; None for a comment.
    column: int | None = None
    #: Why it is unreadable unless it is a heading, if it has the shape of a row.
    fault: str | None = None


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
    #: By the row's index, why its cells may be in the wrong columns. Such a row must not be used.
    faults: dict[int, str] = field(default_factory=dict)
    #: The lines of the rows that were left out, under the reason.
    left_out: dict[str, list[int]] = field(default_factory=dict)
    #: The bank wrote it, so each text is to be taken as it stands.
    is_export: bool = False

    @property
    def has_header(self) -> bool:
        return any(header.text for header in self.headers)

    @property
    def surrounding_text(self) -> list[str]:
        """All the lines of text over and under the rows."""
        under_header = [aside.text for aside in self.asides if aside.before == 0]
        return [*self.above, *under_header, *self.below]

    @cached_property
    def sample(self) -> list[Row]:
        """Enough rows, from all over, to tell what a column holds. Faulty ones are taken only if all are."""
        count = len(self.rows)
        step = count // _SAMPLE_ROWS + 1
        indexes = [*range(min(count, _SAMPLE_ROWS)), *range(_SAMPLE_ROWS, count, step)]
        sound = [index for index in indexes if index not in self.faults]
        return [self.rows[index] for index in sound or indexes]

    @cached_property
    def kinds(self) -> list[ColumnKind]:
        """For each column, what it mostly holds."""
        return [kind_of(self.sample_cells(column)) for column in range(len(self.headers))]

    @property
    def numeric_columns(self) -> list[int]:
        return self.of_kind("number")

    def of_kind(self, wanted: ColumnKind) -> list[int]:
        return [column for column, kind in enumerate(self.kinds) if kind == wanted]

    def with_role(self, role: Role) -> list[int]:
        return [column for column, header in enumerate(self.headers) if header.role == role]

    def cells(self, column: int) -> list[str]:
        # `cell` is written out, to save a call for each row of a long table.
        return [row[column] if column < len(row) else "" for row in self.rows]

    def sample_cells(self, column: int) -> list[str]:
        return [cell(row, column) for row in self.sample]

    def counts_rows(self, column: int) -> bool:
        """Whether the column only numbers the rows, from 0 or from 1."""
        cells = [cell(row, column) for row in self.rows[:_SAMPLE_ROWS]]
        numbers = [str(number) for number in range(len(cells) + 1)]
        return cells in (numbers[:-1], numbers[1:])

    def add_row(self, row: Row, line: int) -> None:
        self.rows.append(row)
        self.lines.append(line)

    def leave_out(self, line: int, reason: str) -> None:
        self.left_out.setdefault(reason, []).append(line)

    def place(self, index: int) -> str:
        """How a message names a row: `line 12`."""
        return f"{self.grid.line_word} {self.lines[index]}"

    def describe(self, column: int) -> str:
        """How a message names a column: `column 2 ('T/K')`. In a table that ran across, the user sees a row."""
        word = "row" if self.grid.line_word == "column" else "column"
        text = self.headers[column].text
        return f"{word} {column + 1} ({text[:60]!r})" if text else f"{word} {column + 1}"

    def listing(self, columns: Iterable[int] | None = None, conjunction: str = "and") -> str:
        """How a message names these columns, or all."""
        if columns is None:
            columns = range(len(self.headers))
        return listed([self.describe(column) for column in columns], _MOST_COLUMNS_LISTED, conjunction)

    def find_column(self, wanted: str | int, option: str) -> int:
        """The column that the user names with `option`: by its number, its header, or the first words of that."""
        key = _without_spaces(str(wanted))
        texts = {column: header.text for column, header in enumerate(self.headers) if header.text}
        by_number = [column for column in range(len(self.headers)) if key == str(column + 1)]
        exactly = [column for column, text in texts.items() if _without_spaces(text) == key]
        in_any_case = [column for column, text in texts.items() if _without_spaces(text).casefold() == key.casefold()]
        by_start = [column for column, text in texts.items() if _starts_with_words(text, str(wanted).strip())]
        found = by_number or exactly or in_any_case or by_start
        if not found:
            raise InvalidArgument(
                f"{self.grid.name} has no column {wanted!r} for {option}.", f"It has {self.listing()}."
            )
        if len(found) > 1:
            raise InvalidArgument(
                f"{self.grid.name}: {option} {wanted!r} fits {self.listing(found)}.", "Give the column's number."
            )
        return found[0]


def kind_of(cells: list[str]) -> ColumnKind:
    """What half or more of the cells that are not missing hold."""
    filled = [text for text in cells if not is_missing(text)]
    if not filled:
        return "empty"
    if count_numbers(filled) >= len(filled) / 2:
        return "number"
    if sum(map(is_range, filled)) >= len(filled) / 2:
        return "range"
    return "text"


def _without_spaces(text: str) -> str:
    return "".join(text.split())


def _starts_with_words(text: str, words: str) -> bool:
    next_character = text[len(words) : len(words) + 1]
    return bool(words) and text.casefold().startswith(words.casefold()) and not next_character.isalnum()
