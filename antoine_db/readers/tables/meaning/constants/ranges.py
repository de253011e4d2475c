"""The limits of each row's range, from two columns or from one cell."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from antoine_db.core.equations.units import Unit, parse_unit
from antoine_db.core.findings import Finding
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.tables.cells.numbers import split_range
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import Numbers, quote_cell, read_numbers, read_roughly
from antoine_db.readers.tables.meaning.constants.columns import ConstantColumns
from antoine_db.readers.tables.meaning.constants.limit_columns import temperature_columns
from antoine_db.readers.tables.meaning.constants.written_equations import WrittenEquation
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.quantities import add_units_from_column, header_unit
from antoine_db.readers.tables.meaning.titles import stated_units

#: Stands for both ends of a cell that is no range, so that they are unreadable and not empty.
_NOT_A_LIMIT = "not a range"
_MAY_HEAD_LOWER_LIMIT = re.compile(r"(?:[TtL].{0,5})?")  # Tlo, LL or nothing


class Limit(NamedTuple):
    """One end of one row's range, as it is written."""

    value: float
    #: None where nothing states one.
    unit: Unit | None


@dataclass(frozen=True)
class Limits:
    """The lower limits of a table's rows, or the upper ones."""

    numbers: Numbers
    #: Of the values that have none beside them.
    unit: Unit | None

    def of_row(self, index: int) -> Limit | None:
        value = float(self.numbers.values[index])
        return None if math.isnan(value) else Limit(value, self.numbers.units.get(index, self.unit))


def read_limits(
    table: Table, columns: ConstantColumns, options: ConstantsOptions, equation: WrittenEquation | None, notes: Notes
) -> tuple[Limits, Limits]:
    """The lower and the upper limits. `equation` is the one written beside the table."""
    given = parse_unit(options.range_unit, "temperature") if options.range_unit else None
    low_column, high_column = _limit_columns(table, columns)
    low_unit = _column_unit(table, low_column, given, notes)
    high_unit = _column_unit(table, high_column, given, notes)
    shared_unit = low_unit or high_unit or stated_units(table.surrounding_text).get("range")
    if shared_unit is None and equation and equation.range_unit:
        shared_unit = parse_unit(equation.range_unit, "temperature")

    if low_column is not None and low_column == high_column:
        low, high = _read_ranges(table, low_column, options.decimal)
    else:
        low, high = _read_column(table, low_column, options.decimal), _read_column(table, high_column, options.decimal)
    for column, numbers in ((low_column, low), (high_column, high)):
        if column is not None:
            _settle_own_units(table, column, numbers)

    used = list(dict.fromkeys(column for column in (low_column, high_column) if column is not None))
    if used:
        otherwise = "the unit beside each value" if high.units else "the convention's unit of temperature"
        notes.say(f"range: {table.listing(used)}, in {shared_unit.name if shared_unit else otherwise}")
    else:
        _note_no_range(table, columns.last, notes)
    return Limits(low, low_unit or shared_unit), Limits(high, high_unit or shared_unit)


def _limit_columns(table: Table, columns: ConstantColumns) -> tuple[int | None, int | None]:
    """The columns of the lower and of the upper limits. They are the same if each cell holds a range."""
    first = columns.range
    if first is None or columns.tmin is not None or columns.tmax is not None:
        return columns.tmin, columns.tmax
    # One header may stand over both limits, with perhaps a column of "to" or of dashes between them.
    numeric = table.numeric_columns
    second = next((column for column in (first + 1, first + 2) if column in numeric), None)
    if first in numeric and second is not None and not table.headers[second].text:
        return first, second
    return first, first


def _column_unit(table: Table, column: int | None, given: Unit | None, notes: Notes) -> Unit | None:
    return None if column is None else header_unit(table, column, "temperature", given, "--range-unit", notes)


def _read_column(table: Table, column: int | None, decimal: str | None) -> Numbers:
    if column is None:
        return Numbers(np.full(len(table.rows), math.nan))
    return read_numbers(table, column, decimal)


def _read_ranges(table: Table, column: int, decimal: str | None) -> tuple[Numbers, Numbers]:
    cells = table.cells(column)
    ends = [_ends_of(text) for text in cells]
    low = read_numbers(table, column, decimal, [text for text, _ in ends])
    high = read_numbers(table, column, decimal, [text for _, text in ends])
    for numbers in (low, high):
        for index in numbers.faults:
            numbers.faults[index] = f"{quote_cell(table, column, cells[index])} is not a range"
    return low, high


def _ends_of(text: str) -> tuple[str, str]:
    if is_missing(text):
        return "", ""
    return split_range(text) or (_NOT_A_LIMIT, _NOT_A_LIMIT)


def _settle_own_units(table: Table, column: int, numbers: Numbers) -> None:
    """Add the units from a column headed `range unit`, and make a fault of any that is not of temperature."""
    if any(table.headers[other].mentions("range") for other in table.with_role("unit")):
        add_units_from_column(table, column, "temperature", numbers)
    for index, unit in numbers.units.items():
        if unit.kind != "temperature":
            numbers.faults[index] = f"a limit is in {unit.name}"


def _note_no_range(table: Table, last_constant: int, notes: Notes) -> None:
    notes.say("range: not stated")
    if unread := _columns_like_limits(table, last_constant):
        message = f"no range was read from {table.listing(unread)}. Head the limits Tmin and Tmax."
        notes.add(Finding("range_not_read", "suspect", message, column_number(unread[0])))


def _columns_like_limits(table: Table, last_constant: int) -> list[int]:
    """Columns that may hold a range after all: temperatures, or two of unknown meaning right after the constants."""
    temperatures = temperature_columns(table)
    if len(temperatures) > 1:
        return temperatures
    pair = [last_constant + 1, last_constant + 2]
    if not all(column in table.numeric_columns and table.headers[column].role is None for column in pair):
        return []
    header = table.headers[pair[0]]
    if header.words - {"temperature"} or not _MAY_HEAD_LOWER_LIMIT.fullmatch(header.text):
        return []
    low, high = read_roughly(table, pair[0]), read_roughly(table, pair[1])
    is_always_lower = (low < high).any() and not (low >= high).any()
    return pair if is_always_lower else []
