"""A column of a table as floats, under the decimal mark that the table itself shows."""

from __future__ import annotations

import math
import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from antoine_db.core.equations.units import Unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array
from antoine_db.readers.tables.cells.numbers import PLAIN, read_number
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import Exact, cell
from antoine_db.readers.tables.layout.table import Table

_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_COMMA_DECIMAL = re.compile(r"[+-]?[0-9]++(?:,[0-9]++)?+(?:[eE][+-]?[0-9]{1,3}+)?+")
_ENOUGH = 1_000  # Cells that show one mark only.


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


def read_numbers(table: Table, column: int, decimal: str | None = None, cells: list[str] | None = None) -> Numbers:
    """The numbers of a column, or of `cells` made from it. Refuses if `decimal` is None and 1,234 is in doubt."""
    if decimal not in (None, ".", ","):
        raise AntoineDBError(f"{decimal!r} is not a decimal mark.", "Use --decimal . or --decimal ,")
    cells = table.cells(column) if cells is None else cells
    decimal = decimal or _decimal_mark(table, column, cells)
    numbers = Numbers(np.empty(0), decimal)
    is_simple = (PLAIN if decimal == "." else _COMMA_DECIMAL).fullmatch
    numbers.values = np.array(
        [
            float(text.replace(",", ".")) if is_simple(text) else _read(table, column, index, text, numbers)
            for index, text in enumerate(cells)
        ],
        dtype=np.float64,
    )
    for index in np.flatnonzero(np.isinf(numbers.values)).tolist():
        numbers.values[index] = math.nan
        numbers.faults[index] = f"{cells[index][:40]!r} in {table.describe(column)} is too large"
    return numbers


def read_required_numbers(table: Table, column: int, decimal: str | None) -> Numbers:
    """Like `read_numbers`, but NaN is unreadable and not empty: it is what a calculation leaves when it fails."""
    cells = table.cells(column)
    numbers = read_numbers(table, column, decimal, cells)
    for index in np.flatnonzero(np.isnan(numbers.values)).tolist():
        if cells[index].lower() == "nan":
            numbers.faults[index] = f"{cells[index]!r} in {table.describe(column)} is not a number"
    return numbers


def doubt_about_decimals(table: Table, column: int) -> str | None:
    """A sentence if a column that was read with decimal points could well have been written with decimal commas."""
    cells = [cell(row, column) for row in table.sample]
    if table.grid.separator == ";" and _evidence(cells)[1]:
        if _evidence([cell(row, at) for row in table.sample for at in table.numeric_columns])[0]:
            return None
        return f"the points in {table.describe(column)} were read as decimal. If they group thousands, give --decimal ,"
    after = column + 1
    if table.grid.separator == "," and table.headers[column].text and after in table.numeric_columns:
        is_whole = "".join(cells + [cell(row, after) for row in table.sample]).replace("-", "").isdecimal()
        if is_whole and not table.headers[after].text:
            return f"{table.describe(after)} has no header, and may hold the decimals of {table.describe(column)}."
    return None


def _read(table: Table, column: int, index: int, text: str, numbers: Numbers) -> float:
    if isinstance(text, Exact):
        return float(text)
    if is_missing(text):
        return math.nan
    written = read_number(text)
    letter = written and written.letter
    if letter == "%" or (letter and not any(re.match(rf"\W*{letter}\b", note) for note in table.below)):
        written = None
    value = written.value(numbers.decimal) if written else None
    spread = written.uncertainty(numbers.decimal) if written else None
    if written is None or value is None or (written.spread and (spread is None or not 0 <= spread < math.inf)):
        mark = f" with a decimal {'point' if numbers.decimal == '.' else 'comma'}" if written else ""
        numbers.faults[index] = f"{text[:40]!r} in {table.describe(column)} is not a number{mark}"
        return math.nan
    if written.unit:
        numbers.units[index] = written.unit
    if spread is not None:
        numbers.spreads[index] = spread
    return value


def _evidence(cells: list[str]) -> tuple[Counter[str], list[str]]:
    """How many cells can have only a decimal point, or only a decimal comma; and the cells that can have either."""
    votes: Counter[str] = Counter()
    doubtful = []
    for text in cells:
        if isinstance(text, Exact) or ("." not in text and "," not in text) or not (written := read_number(text)):
            continue
        marks = [mark for mark in ".," if written.value(mark) is not None]
        if len(marks) == 1:
            votes[marks[0]] += 1
            if votes.total() == _ENOUGH:
                break
        elif _GROUPED.fullmatch(written.digits):
            # Nobody groups the thousands of a number that has an exponent.
            if written.exponent or "e" in text.lower():
                votes[written.digits[-4]] += 1
            else:
                doubtful.append(written.digits)
        elif written.spread and (mark := next((mark for mark in ".," if mark in written.spread), None)):
            votes[mark] += 1
    return votes, doubtful


def _decimal_mark(table: Table, column: int, cells: list[str]) -> str:
    votes, doubtful = _evidence(cells)
    if not votes and not doubtful:
        return "."
    if not votes:
        others = [cell(row, other) for row in table.sample for other in table.numeric_columns if other != column]
        votes = _evidence(others)[0]
    if votes:
        return "," if votes[","] > votes["."] else "."
    marks = {digits[-4] for digits in doubtful}
    # In 611, 872, 1.228 the point is likely to group thousands.
    smallest = min(float(digits.replace(",", ".")) for digits in doubtful)
    looks_grouped = any(len(text) == 3 and text.isdecimal() and int(text) > 10 * abs(smallest) for text in cells)
    if marks == {"."} and (table.grid.separator == "," or not looks_grouped):
        return "."
    if marks == {","} and table.grid.separator == ";" and not looks_grouped:
        return ","
    example = doubtful[0]
    raise AntoineDBError(
        f"{table.grid.name}: {example!r} in {table.describe(column)} could be {example.replace(',', '.')} or "
        f"{re.sub('[.,]', '', example)}, and no other number shows which.",
        "Give the decimal mark, with --decimal . or --decimal ,",
    )
