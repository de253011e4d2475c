"""The rows of a table of constants, as they are written. Those that cannot be a set go into the notes."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from antoine_db.core.equations.convention import Triple
from antoine_db.core.findings import Finding
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.tables.formats.grid import MisalignedRow
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import Numbers, read_numbers, read_required_numbers, rows_where
from antoine_db.readers.tables.meaning.constants.by_size import LARGEST_A
from antoine_db.readers.tables.meaning.constants.columns import ConstantColumns
from antoine_db.readers.tables.meaning.constants.conventions import row_conventions
from antoine_db.readers.tables.meaning.constants.ranges import Limit, read_limits
from antoine_db.readers.tables.meaning.labels.label import Label
from antoine_db.readers.tables.meaning.notes import Notes, column_number


@dataclass(frozen=True)
class WrittenSet:
    line: int
    label: Label
    abc: Triple
    convention: str | None
    low: Limit | None
    high: Limit | None

    @property
    def has_limit_without_unit(self) -> bool:
        return any(limit is not None and limit.unit is None for limit in (self.low, self.high))


def read_rows(
    table: Table,
    columns: ConstantColumns,
    rows_by_label: dict[Label, list[int]],
    options: ConstantsOptions,
    notes: Notes,
    *,
    has_neighbours: bool,
) -> list[WrittenSet]:
    """The sets in these columns. With neighbours at its side, a table may end before the rows do."""
    constants = [read_required_numbers(table, column, options.decimal) for column in columns.abc]
    with_commas = ", with decimal commas" if any(numbers.decimal == "," for numbers in constants) else ""
    notes.say(f"A, B and C: {table.listing(columns.abc)}{with_commas}")
    lows, highs = read_limits(table, columns, options, notes)
    conventions = row_conventions(table, options.convention, notes)
    _check_headers(table, columns, dict.fromkeys(filter(None, conventions)), notes)

    # Where a row has several faults, the later of these is reported.
    faults = _other_equations(table, columns, options.decimal) | _shifted_rows(table, constants[0])
    for numbers in (lows.numbers, highs.numbers, *constants):
        faults |= numbers.faults
    faults |= _pressures_for_constants(table, columns, constants)
    for index, fault in table.faults.items():
        if not _only_lacks_limits(table, index, columns):
            notes.reject(table, {index: fault})

    values: list[Triple] = list(zip(*(numbers.values.tolist() for numbers in constants), strict=True))
    written = []
    for label, indexes in rows_by_label.items():
        for index in indexes:
            line, abc = table.lines[index], values[index]
            is_absent = has_neighbours and all(map(math.isnan, abc))
            if row_fault := faults.get(index, label.fault):
                notes.reject(table, {index: row_fault})
            elif not any(map(math.isnan, abc)) and line not in notes.unreadable:
                written.append(
                    WrittenSet(line, label, abc, conventions[index], lows.of_row(index), highs.of_row(index))
                )
            elif not is_absent:
                notes.empty.add(line)
    return written


def _check_headers(table: Table, columns: ConstantColumns, conventions: Iterable[str], notes: Notes) -> None:
    """What the headers of A, B and C say must not be lost: a factor, a sign or a unit."""
    a_column, b_column, c_column = columns.abc
    for column in (a_column, b_column, c_column):
        if table.headers[column].scale != 1:
            raise notes.refusal(f"{table.describe(column)} has a factor.", "Multiply it into the values.")
    for convention in conventions:
        parts = convention.split(",")
        # A column of -B goes with A + B/(T + C), and one of -C with A - B/(T - C).
        for column, sign in ((b_column, "+B"), (c_column, "-C")):
            if table.headers[column].is_negated and sign not in parts:
                hint = f"Give --convention {convention},{sign}."
                raise notes.refusal(f"{table.describe(column)} has a minus sign.", hint, "needs_option")
        # Only C shows which scale of temperature is meant; B is the same in kelvin and in Celsius.
        header = table.headers[c_column]
        if "/" in header.text and header.unit and header.unit.name not in parts:
            message = f"{table.describe(c_column)} is in {header.unit.name}, but was read in {convention}."
            notes.add(Finding("unit_of_c", "suspect", message, column_number(c_column)))


def _other_equations(table: Table, columns: ConstantColumns, decimal: str | None) -> dict[int, str]:
    faults = {}
    for column in columns.further:
        for index in rows_where(abs(read_numbers(table, column, decimal).values) > 0):
            faults[index] = f"{table.describe(column)} is not zero, so this is another equation than Antoine's"
    return faults


def _shifted_rows(table: Table, A: Numbers) -> dict[int, str]:
    """A row that lacks a cell before A has B in its place, which is far larger than any A."""
    width = max(map(len, table.sample), default=0)
    short_rows = [index for index in rows_where(abs(A.values) > 2 * LARGEST_A) if len(table.rows[index]) < width]
    return dict.fromkeys(short_rows, "it has fewer cells than the other rows, and B seems to stand in the column of A")


def _pressures_for_constants(table: Table, columns: ConstantColumns, constants: list[Numbers]) -> dict[int, str]:
    faults = {}
    for column, numbers in zip(columns.abc, constants, strict=True):
        for index, unit in numbers.units.items():
            if unit.kind == "pressure":
                faults[index] = f"the value in {table.describe(column)} has a unit of pressure"
    return faults


def _only_lacks_limits(table: Table, index: int, columns: ConstantColumns) -> bool:
    """Whether a short line between spaces is a name with A, B and C, where the others go on with a range."""
    row, after_constants = table.rows[index], max(columns.abc) + 1
    if not isinstance(row, MisalignedRow) or len(row) != after_constants:
        return False
    if after_constants not in (columns.tmin, columns.range) or table.kinds[0] != "text":
        return False
    # With a number before A, the missing one could be any.
    return table.numeric_columns[:1] == [min(columns.abc)]
