"""Which columns of a table are A, B and C, and the limits of their range."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from antoine_db.core.findings import Finding
from antoine_db.readers.tables.cells.headers import CONSTANTS, Header, Role
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.constants.by_size import find_numbered_constants, find_unheaded_constants
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.selection import ColumnsMissing

_DENSITY = re.compile(r"d\W+g")  # d (g/mL)
#: In fewer rows, a column of 1 and 2 may hold values.
_LEAST_NUMBERED_ROWS = 3


@dataclass(frozen=True)
class ConstantColumns:
    """The columns of one set."""

    abc: tuple[int, ...]
    tmin: int | None = None
    tmax: int | None = None
    #: Both limits under one header.
    range: int | None = None
    #: D, E and so on, which an Antoine equation does not have.
    further: tuple[int, ...] = ()


class _LimitColumns(NamedTuple):
    """Those of all the sets in a row."""

    tmin: list[int]
    tmax: list[int]
    range: list[int]


def find_constant_columns(table: Table, notes: Notes) -> list[ConstantColumns]:
    """The columns of each set in a row: one set, unless tables stand side by side."""
    by_letter = [_likeliest(table, letter) for letter in CONSTANTS]
    if all(by_letter):
        return _blocks(table, by_letter, notes)
    if numbered := find_numbered_constants(table):
        abc, fourth = numbered[:3], tuple(numbered[3:])
        is_lettered = "b" in table.headers[abc[1]].text.lower()
        if not is_lettered:
            message = f"A, B and C were taken to be {table.listing(abc)}, by their order and sizes."
            notes.add(Finding("columns_guessed", "suspect", message, column_number(abc[0])))
        return _blocks(table, [[column] for column in abc], notes, fourth)
    if not table.has_header and (unheaded := _without_header(table, notes)):
        return [unheaded]

    if table.with_role("temperature") and table.with_role("pressure"):
        raise ColumnsMissing(f"{notes.name} holds measurements, not constants.", "Use `import data`.")
    lacking = [letter for letter in CONSTANTS if not table.with_role(letter)]
    raise ColumnsMissing(
        f"{notes.name}: no column is headed {' or '.join(lacking)}. It has {table.listing()}.",
        "Give the table a header row, such as: substance, A, B, C, Tmin, Tmax.",
    )


def temperature_columns(table: Table) -> list[int]:
    """Those that may be limits. A boiling point is none."""
    return [column for column in table.with_role("temperature") if not table.headers[column].mentions("boiling")]


def _likeliest(table: Table, letter: Role) -> list[int]:
    """Of the columns with a letter: Antoine's, or else those about pressure, or else those with nothing more."""
    columns = table.with_role(letter)
    columns = [column for column in columns if table.kinds[column] == "number"] or columns
    marked = [column for column in columns if _is_marked_antoine(table.headers[column])]
    about_pressure = [column for column in columns if table.headers[column].mentions("pressure")]
    bare = [column for column in columns if not table.headers[column].qualifier.strip("0123456789")]
    return marked or about_pressure or bare or columns


def _is_marked_antoine(header: Header) -> bool:
    return "ant" in f"{header.text} {header.group}".lower().replace("constant", "")


def _blocks(
    table: Table, by_letter: list[list[int]], notes: Notes, fourth: tuple[int, ...] = ()
) -> list[ConstantColumns]:
    """Group the columns of A, of B and of C into sets, each with its limits."""
    a_columns, b_columns, c_columns = by_letter
    count = len(a_columns)
    size_limits.check_side_by_side(notes.name, count)
    limits = _LimitColumns(
        tmin=_headed_limits(table, "tmin", count, c_columns, notes),
        tmax=_headed_limits(table, "tmax", count, c_columns, notes),
        range=_headed_limits(table, "range", count, c_columns, notes),
    )
    if not any(limits):
        limits = _limits_under_other_headers(table, count)

    # Tables side by side repeat their limits or their names too. Otherwise the letters are another equation's.
    are_side_by_side = count in (len(limits.tmin), len(limits.range), len(table.with_role("substance")))
    are_complete = len(b_columns) == len(c_columns) == count
    if not are_complete or (count > 1 and not are_side_by_side):
        listing = table.listing(sorted(a_columns + b_columns + c_columns))
        raise notes.refusal(
            f"several columns could be Antoine's constants: {listing}.",
            "Head the right ones Antoine A, Antoine B and Antoine C, or remove the others.",
        )
    blocks = []
    for position, abc in enumerate(zip(*by_letter, strict=True)):
        tmin, tmax, both = (columns[position] if len(columns) == count else None for columns in limits)
        blocks.append(ConstantColumns(abc, tmin, tmax, both, further=(*_further_constants(table, max(abc)), *fourth)))
    return blocks


def _headed_limits(table: Table, role: Role, set_count: int, c_columns: list[int], notes: Notes) -> list[int]:
    columns = table.with_role(role)
    if role == "range":
        columns = [column for column in columns if table.kinds[column] != "text"] or columns
    if len(columns) <= set_count:
        return columns
    columns = [column for column in columns if not table.headers[column].qualifier] or columns
    columns = [column for column in columns if table.headers[column].mentions("temperature")] or columns
    # The others are the same limit in another unit, or the limits of other equations.
    notes.say(f"of {table.listing(columns)}, the nearest to the constants was read")
    return [_next_or_last(columns, c_column) for c_column in c_columns]


def _next_or_last(columns: list[int], start: int) -> int:
    """The first of `columns` after `start`, or the last if none comes after it."""
    return next((column for column in columns if column >= start), columns[-1])


def _limits_under_other_headers(table: Table, set_count: int) -> _LimitColumns:
    """A column whose cells are ranges, or two temperatures next to each other, such as T1 and T2."""
    ranges = [
        column
        for column in table.of_kind("range")
        if table.headers[column].role in (None, "temperature") and table.headers[column].quantity != "pressure"
    ]
    if len(ranges) == set_count:
        return _LimitColumns(tmin=[], tmax=[], range=ranges)
    temperatures = temperature_columns(table)
    lows, highs = temperatures[::2], temperatures[1::2]
    if len(lows) == set_count and highs == [low + 1 for low in lows]:
        return _LimitColumns(tmin=lows, tmax=highs, range=[])
    return _LimitColumns(tmin=[], tmax=[], range=[])


def _further_constants(table: Table, last: int) -> list[int]:
    """The columns of D, E and so on, between a set's `last` column and the next set."""
    next_set = next((column for column in table.with_role("A") if column > last), len(table.headers))
    further = []
    for column in table.with_role("further_constant"):
        text = table.headers[column].text
        # Away from C, only a bare capital letter is taken for a constant.
        is_constant = (column == last + 1 or text in ("D", "E", "F", "G")) and not _DENSITY.match(text)
        if last < column < next_set and is_constant:
            further.append(column)
    return further


def _without_header(table: Table, notes: Notes) -> ConstantColumns | None:
    """Three columns of numbers are A, B and C. The limits are in two more, in a column of ranges, or absent."""
    numeric, ranges = table.numeric_columns, table.of_kind("range")
    if len(table.rows) >= _LEAST_NUMBERED_ROWS:
        numeric = [column for column in numeric if not table.counts_rows(column)]
    if (len(numeric), len(ranges)) not in ((3, 0), (3, 1), (5, 0)):
        return None
    abc = find_unheaded_constants(table, numeric)
    if not abc:
        return None
    message = f"there is no header; A, B and C were taken to be {table.listing(abc)}, by their sizes."
    notes.add(Finding("columns_guessed", "suspect", message, column_number(abc[0])))
    if limits := [column for column in numeric if column not in abc]:
        return ConstantColumns(tuple(abc), tmin=limits[0], tmax=limits[1])
    return ConstantColumns(tuple(abc), range=ranges[0] if ranges else None)
