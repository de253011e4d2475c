"""The columns that may hold a table's temperatures, or its pressures, going by their headers and units."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from antoine_db.core.equations.units import Kind
from antoine_db.core.limits import SAME_TEMPERATURE_K
from antoine_db.readers.tables.cells.headers import QUANTITIES, Header
from antoine_db.readers.tables.cells.numbers import read_number
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import read_numbers
from antoine_db.readers.tables.meaning.quantities import kind_of_units_in

#: Two columns of pressures in different units are the same if rounding to a few digits explains their difference.
SAME_PRESSURE = 0.02
#: A unit beside the values is looked for in so many rows.
_ROWS_TRIED_FOR_UNIT = 20


def find_candidates(table: Table, kind: Kind, decimal: str | None) -> list[int]:
    """The columns with the best claim: by name, then by unit. Measured values come before derived ones."""
    headers = table.headers
    named = table.with_role(kind)
    by_name = [column for column in named if table.kinds[column] == "number"]
    by_unit = [column for column in table.numeric_columns if _kind_by_unit(table, column) == kind]
    if by_name:
        by_unit = [column for column in by_unit if headers[column].has_clear_unit]

    columns = _prefer(by_name + by_unit, lambda column: not is_computed(headers[column]))
    columns = _prefer(columns, lambda column: not headers[column].logarithm)
    columns = _prefer(columns, lambda column: column in by_name)
    if any(headers[column].unit and not _is_gauge(headers[column]) for column in columns):
        columns = [column for column in columns if not _is_gauge(headers[column])]
    if any(headers[column].unit for column in columns):
        # Beside a temperature with a unit, a small t without one is the time.
        columns = [column for column in columns if headers[column].text not in ("t", "t s")]
    columns = _prefer(columns, lambda column: not _is_normal_boiling_point(table, column))
    # A column that is headed so but holds no numbers is still the one, so that its cells are reported.
    return _one_for_each_quantity(table, columns, decimal) or named[:1]


def is_computed(header: Header) -> bool:
    return header.mentions("computed", "antoine")


def without_repeats(table: Table, columns: list[int]) -> list[int]:
    """A wide table repeats its first column on the right, to guide the eye."""
    first_with_values: dict[object, int] = {}
    for column in columns:
        first_with_values.setdefault((table.headers[column].unit, *table.cells(column)), column)
    return list(first_with_values.values())


def _is_gauge(header: Header) -> bool:
    return header.mentions("gauge") or (header.unit is not None and header.unit.is_gauge)


def _prefer(columns: list[int], is_better: Callable[[int], bool]) -> list[int]:
    return [column for column in columns if is_better(column)] or columns


def _kind_by_unit(table: Table, column: int) -> Kind | None:
    """What a column with no known name measures, by the unit in its header, beside its values or in the next column."""
    header = table.headers[column]
    if header.role not in (None, "C") or header.mentions("other", "minimum", "maximum", *QUANTITIES):
        return None
    if header.unit:
        is_antoine_constant = header.role == "C" and bool(table.with_role("B"))
        if is_antoine_constant or _has_compound_unit(header.text, header.unit.name):
            return None
        return header.unit.kind
    for number in map(read_number, table.sample_cells(column)[:_ROWS_TRIED_FOR_UNIT]):
        if number and number.unit:
            return number.unit.kind
    return kind_of_units_in(table, column + 1)


def _has_compound_unit(text: str, unit_name: str) -> bool:
    """Whether the unit is only part of one such as J/K. Without brackets, one slash is that of `water/kPa`."""
    other_slashes = text.count("/") - unit_name.count("/")
    return other_slashes > (0 if text.endswith((")", "]")) else 1)


def _is_normal_boiling_point(table: Table, column: int) -> bool:
    """That is repeated on each of a substance's rows, unlike a boiling point at each row's pressure."""
    if not table.headers[column].mentions("boiling"):
        return False
    cells = table.sample_cells(column)
    return len(set(cells)) <= len(cells) / 2


def _one_for_each_quantity(table: Table, columns: list[int], decimal: str | None) -> list[int]:
    """Of neighbours that hold the same values in different units, the one with more digits."""
    kept: list[int] = []
    for column in columns:
        if not kept or not _is_same_in_other_unit(table, kept[-1], column, decimal):
            kept.append(column)
        elif _mean_digits(table, column) > _mean_digits(table, kept[-1]):
            kept[-1] = column
    return kept


def _is_same_in_other_unit(table: Table, one: int, other: int, decimal: str | None) -> bool:
    one_unit, other_unit = table.headers[one].unit, table.headers[other].unit
    if one_unit is None or other_unit is None or one_unit == other_unit:
        return False
    with np.errstate(all="ignore"):
        one_si = one_unit.to_si(read_numbers(table, one, decimal).values)
        other_si = other_unit.to_si(read_numbers(table, other, decimal).values)
        if one_unit.kind == "temperature":
            differences, tolerance = abs(one_si - other_si), SAME_TEMPERATURE_K
        else:
            differences, tolerance = abs(one_si / other_si - 1), SAME_PRESSURE
    differences = differences[np.isfinite(differences)]
    return bool(differences.size and np.median(differences) < tolerance)


def _mean_digits(table: Table, column: int) -> int:
    """Significant digits for a pressure, and decimals for a temperature. Rounded down, so that near ties are ties."""
    cells = [text.replace(",", ".") for text in table.sample_cells(column)]
    if table.headers[column].quantity == "pressure":
        digits = [text.lstrip("0.") for text in cells]
    else:
        digits = [text.partition(".")[2] for text in cells]
    return sum(map(len, digits)) // len(cells)
