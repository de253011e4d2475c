"""Decimal commas without quotes in a comma-separated file.

A row that they make too long is caught by `layout`. Here are those that a spare column absorbs: `40,7,385` under
`T,p,remark`.
"""

from __future__ import annotations

import numpy as np

from antoine_db.core.findings import Finding
from antoine_db.readers.plausibility import scatter
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats.grid import Row, cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.measurements.series_names import Series
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.quantities import Quantity

#: The next column holds decimals if so many points or more are so many times nearer to a curve with them.
_FEWEST_POINTS = 4
_TIMES_SMOOTHER = 5
_MOST_POINTS_TRIED = 200


def check_split_decimals(table: Table, series: Series, T: Quantity, P: Quantity, notes: Notes) -> None:
    """Add such rows to the faults of `P`. Where the next column may as well be a true one, only warn."""
    if table.grid.separator != ",":
        return
    columns = (series.t_column, series.p_column)
    spare = next((column for column in range(max(columns) + 1, len(table.headers)) if _is_spare(table, column)), None)
    if spare is not None:
        for index, text in enumerate(table.cells(spare)):
            if is_number(text) and any(_may_be_split(table.rows[index], column) for column in columns):
                P.faults[index] = (
                    f"{text[:40]!r} stands in {table.describe(spare)}, so a comma may be part of a value; "
                    "give `--decimal .` if none is"
                )
    if not P.faults and _has_decimals_in_next_column(table, series.p_column, T, P):
        message = f"{table.describe(series.p_column + 1)} may hold the decimals of {table.describe(series.p_column)}."
        notes.add(Finding("decimal_mark", "suspect", message, column_number(series.p_column)))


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
