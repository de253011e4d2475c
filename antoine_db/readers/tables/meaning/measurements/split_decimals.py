"""Decimal commas without quotes in a comma-separated file.

A row that they make too long is caught by `layout`. Here are those that a spare column absorbs: `40,7,385` under
`T,p,remark`.
"""

from __future__ import annotations

import numpy as np

from antoine_db.core.findings import Finding
from antoine_db.readers.plausibility import scatter
from antoine_db.readers.tables.cells.headers import QUANTITIES
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats.grid import Row, cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import read_roughly
from antoine_db.readers.tables.meaning.measurements.series_names import Series
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.quantities import Quantity

#: The next column holds decimals if so many points or more are so many times nearer to a curve with them.
_FEWEST_POINTS = 4
_TIMES_SMOOTHER = 5
_MOST_POINTS_TRIED = 200
#: A number is out of place if it is so many times the largest in the rest of its column.
_TIMES_LARGER = 10


def check_split_decimals(table: Table, series: Series, T: Quantity, P: Quantity, notes: Notes) -> None:
    """Add such rows to the faults of `P`. Where the next column may as well be a true one, only warn."""
    if table.grid.separator != ",":
        return
    columns = (series.t_column, series.p_column)
    spare = next((column for column in range(max(columns) + 1, len(table.headers)) if _is_spare(table, column)), None)
    if spare is not None:
        for index, text in enumerate(table.cells(spare)):
            if is_number(text) and any(_may_be_split(table.rows[index], column) for column in columns):
                P.faults[index] = _fault(table, index, spare)
    for index in _too_large_in_next_column(table, series.p_column):
        P.faults.setdefault(index, _fault(table, index, series.p_column + 1))
    if not P.faults and _has_decimals_in_next_column(table, series.p_column, T, P):
        message = f"{table.describe(series.p_column + 1)} may hold the decimals of {table.describe(series.p_column)}."
        notes.add(Finding("decimal_mark", "suspect", message, column_number(series.p_column)))


def _fault(table: Table, index: int, column: int) -> str:
    return (
        f"{table.rows[index][column][:40]!r} stands in {table.describe(column)}, so a comma may be part of a value; "
        "give `--decimal .` if none is"
    )


def _too_large_in_next_column(table: Table, column: int) -> list[int]:
    """The rows where the digits after a whole pressure do not fit the column of numbers that they stand in."""
    following = column + 1
    if following not in table.numeric_columns:
        return []
    header = table.headers[following]
    is_own_uncertainty = header.role == "uncertainty" and header.quantity == "pressure" and header.unit is None
    if header.role in QUANTITIES or (header.role == "uncertainty" and not is_own_uncertainty):
        return []
    indexes = [index for index, text in enumerate(table.cells(column)) if text.isdecimal()]
    indexes = [index for index in indexes if _may_be_split(table.rows[index], column)]
    if not indexes:
        return []
    values = read_roughly(table, following)
    if is_own_uncertainty and not header.mentions("relative") and header.mentions("uncertainty"):
        pressures = read_roughly(table, column)
        return [index for index in indexes if values[index] > pressures[index] > 0]
    others = np.delete(values, indexes)
    others = abs(others[~np.isnan(others)])
    if others.size <= len(indexes) or not others.any():
        return []
    return [index for index in indexes if values[index] > _TIMES_LARGER * others.max()]


def _is_spare(table: Table, column: int) -> bool:
    """Whether numbers do not belong in it: it is for text, or has no header and is not filled with them."""
    header = table.headers[column]
    if header.text:
        return header.mentions("remark") or (table.kinds[column] == "text" and header.role in (None, "source"))
    return not all(map(is_number, table.sample_cells(column)))


def _may_be_split(row: Row, column: int) -> bool:
    return cell(row, column).removeprefix("-").isdecimal() and cell(row, column + 1).isdecimal()


def _has_decimals_in_next_column(table: Table, column: int, T: Quantity, P: Quantity) -> bool:
    rows = table.rows[:_MOST_POINTS_TRIED]
    if not all(_may_be_split(row, column) for row in rows):
        return False
    if not table.headers[column + 1].text:
        return True
    if len(rows) < _FEWEST_POINTS:
        return False
    decimals = np.array([float(f"0.{row[column + 1]}") for row in rows])
    T_K, P_Pa, slopes = T.si[: len(rows)], P.si[: len(rows)], P.slopes[: len(rows)]
    return _TIMES_SMOOTHER * scatter(T_K, P_Pa + decimals * slopes) < scatter(T_K, P_Pa)
