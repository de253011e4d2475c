"""Which columns of a table of constants hold the limits of the range."""

from __future__ import annotations

from typing import NamedTuple

from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.notes import Notes


class LimitColumns(NamedTuple):
    """Those of all the sets in a row."""

    tmin: list[int]
    tmax: list[int]
    range: list[int]


def find_limit_columns(table: Table, last_constants: list[int], taken: set[int], notes: Notes) -> LimitColumns:
    """`last_constants` has a column of each set in a row. The columns that are `taken` hold constants."""
    limits = LimitColumns(
        tmin=_headed_limits(table, "tmin", last_constants, taken, notes),
        tmax=_headed_limits(table, "tmax", last_constants, taken, notes),
        range=_headed_limits(table, "range", last_constants, taken, notes),
    )
    return limits if any(limits) else _limits_under_other_headers(table, len(last_constants))


def temperature_columns(table: Table) -> list[int]:
    """Those that may be limits. A boiling point is none."""
    return [column for column in table.with_role("temperature") if not table.headers[column].mentions("boiling")]


def _headed_limits(table: Table, role: Role, last_constants: list[int], taken: set[int], notes: Notes) -> list[int]:
    columns = [column for column in table.with_role(role) if column not in taken]
    if role == "range":
        columns = [column for column in columns if table.kinds[column] != "text"] or columns
    if len(columns) <= len(last_constants):
        return columns
    columns = [column for column in columns if not table.headers[column].qualifier] or columns
    columns = [column for column in columns if table.headers[column].mentions("temperature")] or columns
    # The others are the same limit in another unit, or the limits of other equations.
    notes.say(f"of {table.listing(columns)}, the nearest to the constants was read")
    return [_next_or_last(columns, last) for last in last_constants]


def _next_or_last(columns: list[int], start: int) -> int:
    """The first of `columns` after `start`, or the last if none comes after it."""
    return next((column for column in columns if column >= start), columns[-1])


def _limits_under_other_headers(table: Table, set_count: int) -> LimitColumns:
    """A column whose cells are ranges, or two temperatures next to each other, such as T1 and T2."""
    ranges = [
        column
        for column in table.of_kind("range")
        if table.headers[column].role in (None, "temperature") and table.headers[column].quantity != "pressure"
    ]
    if len(ranges) == set_count:
        return LimitColumns(tmin=[], tmax=[], range=ranges)
    temperatures = temperature_columns(table)
    lows, highs = temperatures[::2], temperatures[1::2]
    if len(lows) == set_count and highs == [low + 1 for low in lows]:
        return LimitColumns(tmin=lows, tmax=highs, range=[])
    return LimitColumns(tmin=[], tmax=[], range=[])
