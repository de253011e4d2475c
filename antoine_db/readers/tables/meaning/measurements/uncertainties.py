"""Columns of uncertainties: which column each is about, and its values as standard uncertainties."""

from __future__ import annotations

import re

import numpy as np

from antoine_db.core.equations.units import Kind
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.readers.tables.cells.headers import QUANTITIES, Header
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import TOO_LARGE, read_numbers, rows_where
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.quantities import Quantity

#: Of an expanded uncertainty that states none. It stands for a level of confidence of 95 %.
_USUAL_COVERAGE = 2.0
#: The typical uncertainty is at most this share of its value: under a header such as u(p), and under one such as Δp
#: or `error`, which may mean something else.
_LARGEST_SHARE: dict[Kind, float] = {"temperature": 0.1, "pressure": 1.0}
_LARGEST_SHARE_IF_VAGUE: dict[Kind, float] = {"temperature": 0.02, "pressure": 0.5}
_LARGEST_SHARE_IF_BARE: dict[Kind, float] = {"temperature": 0.02, "pressure": 0.1}
# These are also the symbols of internal energy and of surface tension.
_BARE_SYMBOL = re.compile(r"\W*(?:u|σ|sigma)\W*", re.IGNORECASE)


def add_uncertainties(table: Table, quantities: dict[int, Quantity], decimal: str | None, notes: Notes) -> None:
    """Give each of `quantities`, which are by column, its uncertainties, unless it has some beside its values."""
    for column in table.with_role("uncertainty"):
        subject = _subject_column(table, column)
        if subject in quantities and np.isnan(quantities[subject].uncertainties).all():
            _read_into(quantities[subject], table, column, decimal, notes)


def _subject_column(table: Table, column: int) -> int | None:
    """The column that a column of uncertainties is about: the nearest of its quantity, by choice to its left."""
    header = table.headers[column]
    is_about_something_else = bool(header.qualifier) and not header.quantity
    if is_about_something_else or _is_among_other_properties(table, header) or _holds_residuals(table, header):
        return None
    candidates = [other for other in table.numeric_columns if table.headers[other].role != "uncertainty"]
    if header.quantity:
        by_name = [other for other in candidates if table.headers[other].role == header.quantity]
        candidates = by_name or [other for other in candidates if table.headers[other].quantity == header.quantity]
        if header.qualifier:
            candidates = [other for other in candidates if table.headers[other].qualifier == header.qualifier]
    if to_the_left := [other for other in candidates if other < column]:
        return to_the_left[-1]
    return candidates[0] if candidates and header.quantity else None


def _is_among_other_properties(table: Table, header: Header) -> bool:
    """Whether it is like the u of `T, p, u, h, s`."""
    if not _BARE_SYMBOL.fullmatch(header.text):
        return False
    unknown = [column for column in table.numeric_columns if table.headers[column].role is None]
    return any(column > table.headers.index(header) for column in unknown)


def _holds_residuals(table: Table, header: Header) -> bool:
    """Beside calculated values, a Δp is the difference from them."""
    if header.mentions("computed"):
        return True
    return not header.mentions("uncertainty") and any(other.mentions("computed") for other in table.headers)


def _read_into(quantity: Quantity, table: Table, column: int, decimal: str | None, notes: Notes) -> None:
    """Set the quantity's uncertainties and add to its faults, unless the column's values cannot be such."""
    header, cells = table.headers[column], table.cells(column)
    is_percent = "%" in header.text or "percent" in header.text.lower() or any(text.endswith("%") for text in cells)
    numbers = read_numbers(table, column, decimal, [_without_signs(text) for text in cells])
    is_vague = not (header.mentions("uncertainty") and header.mentions(*QUANTITIES))
    # Under such a header, all the values must fit. Under a clear one, a value that does not is a slip.
    is_deviation = is_vague and bool((numbers.values < 0).any())
    is_deviation = is_deviation or (bool(numbers.faults) and not header.mentions("uncertainty"))
    if header.scale is None or is_deviation:
        notes.say(f"{table.describe(column)} was not read as an uncertainty")
        return

    coverage = header.coverage or (_USUAL_COVERAGE if header.mentions("expanded") else 1.0)
    with np.errstate(all="ignore"):
        factors, how = _factors_to_si(header, quantity, is_percent)
        for index, unit in numbers.units.items():
            factors[index] = unit.factor
        standard = numbers.values * header.scale * factors / coverage
        shares = abs(standard / quantity.si)
    limits = _LARGEST_SHARE_IF_VAGUE if is_vague else _LARGEST_SHARE
    largest = (_LARGEST_SHARE_IF_BARE if _BARE_SYMBOL.fullmatch(header.text) else limits)[quantity.unit.kind]
    if np.count_nonzero(shares > largest) > np.count_nonzero(shares <= largest):
        message = (
            f"{table.describe(column)} is too large for an uncertainty of the {quantity.unit.kind}, and was not read."
        )
        notes.add(Finding("uncertainty_not_read", "suspect", message, column_number(column)))
        return

    unusable = rows_where((standard < 0) | (standard >= TOO_LARGE))
    quantity.uncertainties = standard
    quantity.faults |= numbers.faults
    quantity.faults |= dict.fromkeys(unusable, "the uncertainty is negative or too large")
    if not np.isnan(standard).all():
        kind = "standard uncertainty" if coverage == 1 else f"expanded uncertainty (divided by {coverage:g})"
        notes.say(f"{kind} of {quantity.unit.kind}: {table.describe(column)}, {how}")


def _without_signs(text: str) -> str:
    """`±0.5` and `0.5 %` as bare numbers."""
    return text.lstrip("± ").rstrip("% ") if text.startswith("±") or text.endswith("%") else text


def _factors_to_si(header: Header, quantity: Quantity, is_percent: bool) -> tuple[Array, str]:
    """For each row, what turns an uncertainty as written into kelvin or pascal; and that in words for the user."""
    if is_percent:
        return abs(quantity.si) * 0.01, "in percent"
    if header.mentions("relative"):
        return abs(quantity.si), "as a fraction"
    if header.unit:
        return np.full_like(quantity.si, header.unit.factor), f"in {header.unit.name}"
    return quantity.slopes.copy(), "in the unit of its value"
