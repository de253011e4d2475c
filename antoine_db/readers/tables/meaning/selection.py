"""Which sheet of a file, and which tables on it, an import is about."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from antoine_db.core.errors import AntoineDBError, ErrorCode
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.sets import parse_phase
from antoine_db.core.wording import counted, listed
from antoine_db.readers.options import TableOptions
from antoine_db.readers.tables.cells.headers import CONSTANTS, QUANTITIES
from antoine_db.readers.tables.cells.numbers import count_numbers
from antoine_db.readers.tables.formats.grid import is_comment, text_of, title_of
from antoine_db.readers.tables.formats.opening import OpenedFile, open_file
from antoine_db.readers.tables.formats.size_limits import ROWS_PER_REPORT
from antoine_db.readers.tables.layout.find_tables import find_tables
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.labels.heading_rows import lift_headings, names_compound
from antoine_db.readers.tables.meaning.notes import Notes, line_numbers
from antoine_db.readers.tables.meaning.titles import TITLE_LINES, substance_in

#: Looks for the columns that a reader needs, and raises `ColumnsMissing` if the table lacks them.
ColumnFinder = Callable[[Table, Notes], object]

_MOST_SHEETS_LISTED = 20
#: An instrument's settings, or a citation, take up no more rows than this.
_MOST_ROWS_OF_PREAMBLE = 3
_ON_TOPIC = re.compile(r"antoine|vapou?r.pressure|saturat", re.IGNORECASE)
_OTHER_PROPERTY = re.compile(
    "heat capacity|shomate|enthalpy|entropy|viscosity|density|conductivity|tension|henry|superheated|compressed",
    re.IGNORECASE,
)


class ColumnsMissing(AntoineDBError):
    """A table lacks the columns that are looked for. Another in the file may have them."""

    code: ErrorCode = "unreadable_file"


@dataclass(frozen=True)
class Selection:
    """The tables to read, and what is known of their file."""

    tables: list[Table]
    notes: Notes
    sha256: str
    #: It reports nothing for a short file.
    progress: Progress

    def step_counter(self, total: int) -> Callable[[], None]:
        """A function that reports one more of `total` steps as done each time it is called."""
        steps = iter(range(1, total + 1))
        return lambda: self.progress(f"Reading the values of {self.notes.name}", next(steps), total)


def select_tables(
    path: StrPath,
    options: TableOptions,
    progress: Progress,
    find_columns: ColumnFinder,
    reshape: Callable[[Table], Table] | None = None,
    narrow: Callable[[list[Table]], list[Table]] | None = None,
) -> Selection:
    """The tables in which `find_columns` succeeds, after any `reshape`; of those, the ones that `narrow` keeps.

    They must all be on one sheet.
    """
    parse_phase(options.phase)  # A mistyped option is refused before a long file is read.
    opened = open_file(path, options, progress)
    if sum(len(grid.rows) for grid in opened.grids) <= ROWS_PER_REPORT:
        progress = no_progress
    tables = [table for grid in opened.grids for table in find_tables(grid, progress=progress)]
    if not tables:
        raise _no_table_error(opened)
    if reshape is not None:
        tables = [reshape(table) for table in tables]
    tables = lift_headings(tables)

    chosen = _without_other_properties(_with_columns(tables, find_columns))
    if narrow is not None:
        chosen = narrow(chosen)
    _hand_titles_down(tables, chosen)
    _require_one_sheet(opened, chosen)
    notes = _start_notes(opened, chosen)
    other_tables = 0
    for table in tables:
        if table in chosen:
            _note_rows_left_out(table, notes)
        elif table.grid.sheet == chosen[0].grid.sheet:
            if _is_plainly_other(table, chosen[0]):
                other_tables += 1
            else:
                _note_passed_over(table, chosen[0], notes)
    if other_tables:
        notes.say(f"passed over {counted(other_tables, 'table')} of derived or other values")
    return Selection(chosen, notes, opened.sha256, progress)


def _no_table_error(opened: OpenedFile) -> AntoineDBError:
    if opened.grids and opened.grids[0].line_word == "item":
        message = f"{opened.name}: nothing in it has numbers under the keys A and B, or T and P."
        return AntoineDBError(message, "Give one object for each set or point.", code="unreadable_file")
    message = f"{opened.name} has no rows of numbers."
    for grid in opened.grids:
        short = [index for index, row in enumerate(grid.rows[:ROWS_PER_REPORT]) if count_numbers(row) == 1]
        if len(short) > 1:
            example = f"{grid.line_word} {grid.lines[short[0]]}: {text_of(grid.rows[short[0]])[:60]!r}"
            message = f"{grid.name} has no rows of numbers: a row needs two, and none has more than one ({example})."
            break
    hint = "Give a table with a row for each point or set."
    if any(grid.sheet is not None for grid in opened.grids):
        hint += " A workbook's formulas need their values saved with them."
    return AntoineDBError(message, hint, code="unreadable_file")


def _with_columns(tables: list[Table], find_columns: ColumnFinder) -> list[Table]:
    """The tables that have the columns; of those, the ones with known headers if there are any."""
    fitting: list[Table] = []
    refusals: dict[Table, ColumnsMissing] = {}
    for table in tables:
        try:
            find_columns(table, Notes(table.grid.name))
        except ColumnsMissing as refusal:
            refusals[table] = refusal
            continue
        except AntoineDBError:
            pass  # It is such a table. If it is chosen, the reader meets this refusal again.
        fitting.append(table)
    if not fitting:
        likeliest = max(refusals, key=lambda table: (_has_points_or_sets(table), len(table.rows)))
        raise refusals[likeliest]
    return [table for table in fitting if _has_known_header(table)] or fitting


def _without_other_properties(tables: list[Table]) -> list[Table]:
    """Beside a table of vapor pressures, one of heat capacities may have columns A, B and C too."""
    on_topic = [table for table in tables if any(map(_ON_TOPIC.search, table.above[-TITLE_LINES:]))]
    if not on_topic:
        return tables
    same_headers = [table.headers for table in on_topic]
    return [
        table
        for table in tables
        if table.headers in same_headers or not any(map(_OTHER_PROPERTY.search, table.above[-TITLE_LINES:]))
    ]


def _is_plainly_other(table: Table, first_chosen: Table) -> bool:
    """Whether leaving it out needs no warning: it is headed as derived values, or is another table of a web page."""
    is_derived = any(header.logarithm or header.mentions("computed") for header in table.headers)
    has_own_substance = _starts_with_text(table) or any(map(substance_in, table.above[-1:]))
    return (is_derived and not has_own_substance) or table.grid is not first_chosen.grid


def _hand_titles_down(tables: list[Table], chosen: list[Table]) -> None:
    """A substance that is named over or in a few rows of its properties is also that of the table under them."""
    for table, following in pairwise(tables):
        if table not in chosen and table.grid is following.grid:
            lines = list(table.above)
            if table.has_header:
                lines.append(table.headers[0].text)
            elif len(table.rows) == 1:
                lines.append(title_of(table.rows[0]))
            following.above = list(filter(names_compound, lines[-TITLE_LINES:])) + following.above


def _has_known_header(table: Table) -> bool:
    return any(header.role or header.unit for header in table.headers)


def _has_points_or_sets(table: Table) -> bool:
    """Its refusal then names the other command."""
    roles = {table.headers[column].role for column in table.numeric_columns}
    return roles.issuperset(QUANTITIES) or roles.issuperset(CONSTANTS)


def _require_one_sheet(opened: OpenedFile, tables: list[Table]) -> None:
    sheets = list(dict.fromkeys(repr(table.grid.sheet) for table in tables))
    if len(sheets) > 1:
        raise AntoineDBError(
            f"{opened.name} has such a table on the sheets {listed(sheets, _MOST_SHEETS_LISTED)}.",
            "Choose one with --sheet.",
            code="needs_option",
        )


def _start_notes(opened: OpenedFile, tables: list[Table]) -> Notes:
    grid = tables[0].grid
    notes = Notes(grid.name, grid.line_word, findings=dict.fromkeys(opened.findings))
    description = f"read as {opened.format}"
    if grid.sheet is not None:
        description += f", sheet {grid.sheet!r}"
    if grid.line_word == "column":
        description += ", running across"
    notes.say(description)
    if lines_of_text := sum(len(table.above) + len(table.below) for table in tables):
        notes.say(f"{counted(lines_of_text, 'line')} of titles and notes")
    return notes


def _note_rows_left_out(table: Table, notes: Notes) -> None:
    for reason, lines in table.left_out.items():
        notes.say(f"left out {notes.places(lines)}: {reason}")
    if lines := _comments_that_fit(table):
        message = (
            f"{notes.places(lines)} would fit the table, but began with a comment mark and so were left out. "
            "If the mark is part of a name, put the name in quotes in a CSV file."
        )
        notes.add(Finding("row_taken_for_comment", "suspect", message, line_numbers(lines)))


def _comments_that_fit(table: Table) -> list[int]:
    """The lines such as `#2 fuel oil,300,100`, which may be a row of values or one that was commented out."""
    if not _starts_with_text(table):
        return []
    return [
        line
        for row, line in zip(table.grid.rows, table.grid.lines, strict=True)
        if len(row) == len(table.headers)
        and not row[0][:1].isalnum()
        and is_comment(row)
        and count_numbers(row[1:]) >= 2
    ]


def _note_passed_over(table: Table, first_chosen: Table, notes: Notes) -> None:
    message = f"passed over the numbers on {notes.places(table.lines)}, which lack the columns to be read"
    is_above = table.lines[-1] < first_chosen.lines[0]
    is_preamble = is_above and len(table.rows) <= _MOST_ROWS_OF_PREAMBLE and _starts_with_text(table)
    if is_preamble:
        notes.say(message)
    else:
        notes.add(Finding("table_passed_over", "suspect", f"{message}.", line_numbers(table.lines)))


def _starts_with_text(table: Table) -> bool:
    return 0 in table.of_kind("text")
