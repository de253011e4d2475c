"""Which mark is the decimal one in a column. Only numbers such as 1,234 and 1.234 can be read either way."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.readers.tables.cells.numbers import read_number
from antoine_db.readers.tables.formats.grid import StoredNumber, cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.notes import column_number

DECIMAL_MARKS = (".", ",")

_ENOUGH_VOTES = 1_000
_MAY_GROUP_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # 12,350


class _Evidence(NamedTuple):
    #: For each mark, how many cells can be read only with that as the decimal one.
    votes: Counter[str]
    #: The digits of the cells that can be read either way.
    ambiguous: list[str]


def find_decimal_mark(table: Table, column: int, cells: list[str]) -> str:
    """The mark that these cells of a column show, or else the other columns, or else the file's separator."""
    votes, ambiguous = _evidence(cells)
    if not votes and not ambiguous:
        return "."
    if not votes:
        others = [other for other in table.numeric_columns if other != column]
        votes = _evidence(_sample_of(table, others)).votes
    if votes:
        return "," if votes[","] > votes["."] else "."

    marks = {_mark_in(digits) for digits in ambiguous}
    looks_grouped = _looks_grouped(cells, ambiguous)
    if marks == {"."} and (table.grid.separator == "," or not looks_grouped):
        return "."
    if marks == {","} and table.grid.separator == ";" and not looks_grouped:
        return ","
    example = ambiguous[0]
    as_decimal, as_grouped = example.replace(",", "."), example.replace(_mark_in(example), "")
    raise AntoineDBError(
        f"{table.grid.name}: {example!r} in {table.describe(column)} could be {as_decimal} or {as_grouped}, "
        "and no other number shows which.",
        "Give the decimal mark, with --decimal . or --decimal ,",
        code="needs_option",
    )


def check_decimal_points(table: Table, column: int) -> Finding | None:
    """A finding if a column that was read with decimal points could well have been written with decimal commas."""
    if table.grid.separator != ";" or not _is_ambiguous_throughout(table, column):
        return None
    message = f"the points in {table.describe(column)} were read as decimal. If they group thousands, give --decimal ,"
    return Finding("decimal_mark", "suspect", message, column_number(column))


def groups_thousands(digits: str, decimal: str) -> bool:
    """Whether a number such as 7.384 is read as 7384, because `decimal` is the other mark."""
    return decimal not in digits and _MAY_GROUP_THOUSANDS.fullmatch(digits) is not None


def find_stray_marks(values: Array, grouped: list[int]) -> list[int]:
    """Of the rows whose mark was taken to group thousands, those that fit their neighbours better with a decimal one.

    Such is one 7.384 between 4,246 and 12,35.
    """
    is_certain = np.isfinite(values) & (values != 0)
    is_certain[grouped] = False
    certain = np.flatnonzero(is_certain)
    if not certain.size:
        return []
    # A steam table ends with a leap, from 101.325 to 22,064.
    high_end = certain.size if values[certain[-1]] > values[certain[0]] else 0
    strays = []
    for index, position in zip(grouped, np.searchsorted(certain, grouped).tolist(), strict=True):
        neighbour = float(abs(values[certain[max(position - 1, 0) : position + 1]]).max())
        as_grouped = abs(values[index])
        as_decimal = as_grouped / 1000
        breaks_order = certain.size > 1 and position == high_end and as_decimal < neighbour / 2
        if neighbour / as_decimal < as_grouped / neighbour and not breaks_order:
            strays.append(index)
    return strays


def _evidence(cells: Iterable[str]) -> _Evidence:
    votes: Counter[str] = Counter()
    ambiguous = []
    for text in cells:
        if isinstance(text, StoredNumber) or ("." not in text and "," not in text):
            continue
        # A column such as 293.150 has no vote in any cell, so every cell comes here.
        if _MAY_GROUP_THOUSANDS.fullmatch(text):
            ambiguous.append(text)
            continue
        number = read_number(text)
        if number is None:
            continue
        possible = [mark for mark in DECIMAL_MARKS if number.value(mark) is not None]
        if len(possible) == 1:
            votes[possible[0]] += 1
            if votes.total() >= _ENOUGH_VOTES:
                break
        elif _MAY_GROUP_THOUSANDS.fullmatch(number.digits):
            # Nobody groups the thousands of a number that has an exponent.
            if number.exponent or "e" in text.lower():
                votes[_mark_in(number.digits)] += 1
            else:
                ambiguous.append(number.digits)
        elif number.spread and (mark := _mark_in(number.spread.digits)):
            votes[mark] += 1
    return _Evidence(votes, ambiguous)


def _mark_in(digits: str) -> str:
    return next((mark for mark in DECIMAL_MARKS if mark in digits), "")


def _sample_of(table: Table, columns: list[int]) -> list[str]:
    return [cell(row, column) for row in table.sample for column in columns]


def _looks_grouped(cells: list[str], ambiguous: list[str]) -> bool:
    """In 611, 872, 1.228 the point is likely to group thousands: as a decimal one, it makes a tenfold drop or more."""
    smallest = min(float(digits.replace(",", ".")) for digits in ambiguous)
    hundreds = (int(text) for text in cells if len(text) == 3 and text.isdecimal())
    return any(value > 10 * abs(smallest) for value in hundreds)


def _is_ambiguous_throughout(table: Table, column: int) -> bool:
    """Whether the column has numbers that can be read either way, and no column shows which is right."""
    if not _evidence(table.sample_cells(column)).ambiguous:
        return False
    return not _evidence(_sample_of(table, table.numeric_columns)).votes
