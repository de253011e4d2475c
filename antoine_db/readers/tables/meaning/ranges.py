"""The limits of each row's range, from two columns or from one cell."""

from __future__ import annotations

import math
import re

import numpy as np

from antoine_db.core.equations.units import Unit, parse_unit
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.tables.cells.numbers import split_range
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.layout.titles import stated_units
from antoine_db.readers.tables.meaning.columns import Numbers, read_numbers
from antoine_db.readers.tables.meaning.constant_columns import ConstantColumns
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.quantities import add_unit_column, header_unit


def read_limits(
    table: Table, columns: ConstantColumns, options: ConstantsOptions, notes: Notes
) -> list[tuple[Numbers, Unit | None]]:
    """The lower and the upper limits, each with the unit that is stated for its column."""
    given = parse_unit(options.range_unit, "temperature") if options.range_unit else None
    places = [columns.tmin, columns.tmax]
    cells: list[list[str] | None] = [None, None]
    if columns.range is not None and places == [None, None]:
        # One header over both ends, which may have a "to" or a dash between them.
        ends_at = [at for at in table.numeric_columns if 0 <= at - columns.range <= 2][:2]
        if ends_at[1:] and ends_at[0] == columns.range and not table.headers[ends_at[1]].text:
            places = [*ends_at]
        else:
            places = [columns.range] * 2
            # A cell that is no range is spoilt, so that it is reported and not taken for both ends.
            ends = [
                ("", "") if is_missing(text) else split_range(text) or (f"{text} …",) * 2
                for text in table.cells(columns.range)
            ]
            cells = [[low for low, _ in ends], [high for _, high in ends]]
    units = [
        None if at is None else header_unit(table, at, "temperature", given, "--range-unit", notes) for at in places
    ]
    shared = units[0] or units[1] or stated_units(table.notes).get("range")
    limits: list[tuple[Numbers, Unit | None]] = []
    for column, own, unit in zip(places, cells, units, strict=True):
        numbers = (
            Numbers(np.full(len(table.rows), math.nan))
            if column is None
            else read_numbers(table, column, options.decimal, own)
        )
        if column is not None and own is not None:
            numbers.faults = {
                index: f"{table.rows[index][column][:40]!r} in {table.describe(column)} is not a range"
                for index in numbers.faults
            }
        if (
            column is not None
            and table.with_role("unit")
            and any("range" in table.headers[at].words for at in table.with_role("unit"))
        ):
            add_unit_column(table, column, "temperature", numbers)
        numbers.faults |= {
            index: f"a limit is in {each.name}" for index, each in numbers.units.items() if each.kind != "temperature"
        }
        limits.append((numbers, unit or shared))
    if used := list(dict.fromkeys(column for column in places if column is not None)):
        beside = "the unit beside each value" if limits[1][0].units else "the convention's unit of temperature"
        notes.say(f"range: {table.listing(used)}, in {shared.name if shared else beside}")
    else:
        notes.say("range: not stated")
        if unread := _like_limits(table, max(columns.abc)):
            notes.warn(f"no range was read from {table.listing(unread)}. Head the limits Tmin and Tmax.")
    return limits


def _like_limits(table: Table, last: int) -> list[int]:
    """Columns that may hold a range after all: temperatures, or two of unknown meaning right after the constants."""
    named = [at for at in table.with_role("temperature") if "boiling" not in table.headers[at].words]
    pair = [at for at in table.numeric_columns if at - last in (1, 2) and table.headers[at].role is None]
    if len(named) > 1:
        return named
    first = table.headers[pair[0]] if len(pair) == 2 else None
    if first is None or first.words - {"temperature"} or not re.fullmatch(r"(?:[TtL].{0,5})?", first.text):
        return []
    low, high = (
        read_numbers(table, at, ".", [text.replace(",", ".") for text in table.cells(at)]).values for at in pair
    )
    return pair if (low < high).any() and not (low >= high).any() else []
