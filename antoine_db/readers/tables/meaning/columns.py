"""A column of a table as floats."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.equations.units import Unit
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.values import Array
from antoine_db.readers.tables.cells.numbers import BARE_WITH_COMMA, BARE_WITH_POINT, are_all_bare, read_number
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import StoredNumber
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.decimals import (
    DECIMAL_MARKS,
    find_decimal_mark,
    find_stray_marks,
    groups_thousands,
)

#: A value this large would overflow when it is converted. What is merely implausible is left to `plausibility`.
TOO_LARGE = 1e300


@dataclass(eq=False)
class Numbers:
    """A column's values, one for each row of its table."""

    #: NaN where the cell is empty or unreadable.
    values: Array
    decimal: str = "."
    #: By the row's index: why a cell is unreadable, the unit written beside a value, and what follows its ±.
    faults: dict[int, str] = field(default_factory=dict)
    units: dict[int, Unit] = field(default_factory=dict)
    spreads: dict[int, float] = field(default_factory=dict)
    #: The rows such as 7.384 among decimal commas, whose mark was taken to group thousands.
    grouped: list[int] = field(default_factory=list)


def read_numbers(table: Table, column: int, decimal: str | None = None, cells: list[str] | None = None) -> Numbers:
    """The numbers of a column, or of `cells` made from it. Refuses if `decimal` is None and 1,234 is in doubt."""
    if decimal is not None and decimal not in DECIMAL_MARKS:
        raise InvalidArgument(f"{decimal!r} is not a decimal mark.", "Use --decimal . or --decimal ,")
    if cells is None:
        cells = table.cells(column)
    is_mark_given = decimal is not None
    decimal = decimal or find_decimal_mark(table, column, cells)
    numbers = Numbers(np.empty(0), decimal)
    is_bare = (BARE_WITH_POINT if decimal == "." else BARE_WITH_COMMA).fullmatch
    if decimal == "." and are_all_bare(cells):
        values = list(map(float, cells))
    else:
        values = [
            float(text.replace(",", ".")) if is_bare(text) else _read_cell(table, column, index, text, numbers)
            for index, text in enumerate(cells)
        ]
    numbers.values = np.array(values, dtype=np.float64)
    for index in rows_where(np.isinf(numbers.values)):
        numbers.values[index] = math.nan
        numbers.faults[index] = f"{quote_cell(table, column, cells[index])} is too large"
    if numbers.grouped and not is_mark_given:
        for index in find_stray_marks(numbers.values, numbers.grouped):
            numbers.values[index] = math.nan
            numbers.faults[index] = (
                f"{quote_cell(table, column, cells[index])} seems to have another decimal mark than the rest; "
                f"give `--decimal {decimal}` if its mark groups thousands"
            )
    return numbers


def read_required_numbers(table: Table, column: int, decimal: str | None) -> Numbers:
    """Like `read_numbers`, but NaN is unreadable and not empty: it is what a calculation leaves when it fails."""
    cells = table.cells(column)
    numbers = read_numbers(table, column, decimal, cells)
    for index in rows_where(np.isnan(numbers.values)):
        if cells[index].lower() == "nan":
            numbers.faults[index] = f"{quote_cell(table, column, cells[index])} is not a number"
    return numbers


def read_roughly(table: Table, column: int) -> Array:
    """The values with any comma taken as a decimal mark, for a look at a column that is not imported."""
    return read_numbers(table, column, ".", [text.replace(",", ".") for text in table.cells(column)]).values


def rows_where(condition: NDArray[np.bool_]) -> list[int]:
    indexes: list[int] = np.flatnonzero(condition).tolist()
    return indexes


def quote_cell(table: Table, column: int, text: str) -> str:
    """How a message names a cell: `'31O' in column 1 ('T/K')`."""
    return f"{text[:40]!r} in {table.describe(column)}"


def _read_cell(table: Table, column: int, index: int, text: str, numbers: Numbers) -> float:
    """The value of a cell that is no bare number. Its unit, its spread or its fault is added to `numbers`."""
    if isinstance(text, StoredNumber):
        return float(text)
    if is_missing(text):
        return math.nan
    number = read_number(text)
    if number is None or (number.letter and not _has_footnote(table, number.letter)):
        numbers.faults[index] = f"{quote_cell(table, column, text)} is not a number"
        return math.nan

    value, spread = number.value(numbers.decimal), number.uncertainty(numbers.decimal)
    has_usable_spread = spread is not None and 0 <= spread < math.inf
    if value is None or (number.spread and not has_usable_spread):
        mark = "point" if numbers.decimal == "." else "comma"
        numbers.faults[index] = f"{quote_cell(table, column, text)} is not a number with a decimal {mark}"
        return math.nan
    if number.unit:
        numbers.units[index] = number.unit
    if value and groups_thousands(number.digits, numbers.decimal):
        numbers.grouped.append(index)
    if spread is not None:
        numbers.spreads[index] = spread
    return value


def _has_footnote(table: Table, letter: str) -> bool:
    """Whether a line under the table starts with the letter, as `a Smoothed` and `(a) Smoothed` do."""
    return letter != "%" and any(re.match(rf"\W*{letter}\b", line) for line in table.below)
