"""A column of temperatures or pressures in kelvin or pascal, by the units that are stated for it."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.equations.units import UNITS, Kind, Unit, find_unit
from antoine_db.core.inputs.values import Array
from antoine_db.readers.tables.cells.headers import Header
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import TOO_LARGE, Numbers, quote_cell, rows_where
from antoine_db.readers.tables.meaning.notes import Notes

#: Two units are the same if they convert this value alike. Any will do at which no two scales cross.
_TEST_VALUE = 7.0
#: Torr and mmHg differ by less.
_SAME_UNIT_TOLERANCE = 1e-6


@dataclass(eq=False)
class Quantity:
    """One value for each row of a table. NaN stands for a cell that is empty or is in `faults`."""

    si: Array
    #: The unit of most rows.
    unit: Unit
    #: The derivative of `si` by the value as written, which converts an uncertainty.
    slopes: Array
    #: Standard uncertainties, in kelvin or pascal.
    uncertainties: Array
    #: By the row's index.
    faults: dict[int, str]


def header_unit(table: Table, column: int, kind: Kind, given: Unit | None, option: str, notes: Notes) -> Unit | None:
    """The header's unit, or else the one `given` with `option`. They must not differ."""
    header, where = table.headers[column], table.describe(column)
    if header.scale is None:
        raise notes.refusal(
            f"{where} has a factor, which authors use both to multiply and to divide.",
            "Write it into the unit, as in p/(10^5 Pa).",
        )
    unit = header.unit or given
    if unit is None:
        return None
    if unit.kind != kind:
        raise notes.refusal(f"{where} is in {unit.name}, so it is no {kind}.", "Check the column.")

    if kind == "pressure" and header.mentions("gauge") and not unit.is_gauge:
        gauge_unit = UNITS.get("psig" if unit.name == "psia" else f"{unit.name}g")
        if gauge_unit is None:
            raise notes.refusal(f"{where} holds gauge pressures.", "Add the atmosphere's pressure to them.")
        if given == unit:
            return gauge_unit
        unit = gauge_unit
    if given is not None and not is_same_unit(unit, given):
        raise notes.refusal(
            f"{where} is in {unit.name}, but {option} says {given.name}.",
            f"Leave {option} out, or correct the header.",
            "invalid_argument",
        )
    return unit


def add_units_from_column(table: Table, column: int, kind: Kind, numbers: Numbers) -> None:
    """Take each row's unit from a column of units: the one after `column`, or else one headed as that of `kind`."""
    named = [other for other in table.with_role("unit") if table.headers[other].quantity == kind]
    if kind_of_units_in(table, column + 1) == kind:
        unit_column = column + 1
    elif named:
        unit_column = named[0]
    else:
        return
    for index, text in enumerate(table.cells(unit_column)):
        if unit := _unit_in_cell(text):
            numbers.units.setdefault(index, unit)
        elif text and not math.isnan(numbers.values[index]):
            numbers.faults[index] = f"{quote_cell(table, unit_column, text)} is no unit of {kind}"


def kind_of_units_in(table: Table, column: int) -> Kind | None:
    """What the units in a column measure, if most of its cells are units."""
    if column not in table.of_kind("text") or table.headers[column].role not in (None, "unit"):
        return None
    texts = [text for text in table.sample_cells(column) if not is_missing(text)]
    kinds = Counter(unit.kind for unit in map(_unit_in_cell, texts) if unit)
    return kinds.most_common(1)[0][0] if kinds.total() > len(texts) / 2 else None


def to_si(table: Table, column: int, kind: Kind, numbers: Numbers, default: Unit | None) -> Quantity | None:
    """None if no unit is stated at all. A unit beside a value comes before `default`."""
    if default is None and not numbers.units:
        return None
    rows_by_unit = _rows_by_unit(numbers, default)
    faults = dict(numbers.faults)
    si, slopes, uncertainties = (np.full(len(table.rows), math.nan) for _ in range(3))
    uncertainties[list(numbers.spreads)] = list(numbers.spreads.values())
    with np.errstate(all="ignore"):
        values, slopes_in_unit = _without_factor_and_logarithm(numbers.values, table.headers[column])
        for unit, rows in rows_by_unit.items():
            if unit is not None and unit.kind == kind:
                si[rows] = unit.to_si(values[rows])
                slopes[rows] = unit.factor * slopes_in_unit[rows]
            else:
                problem = f"is in {unit.name}, which is no unit of {kind}" if unit else "has no unit"
                faults |= dict.fromkeys(rows.tolist(), f"the value in {table.describe(column)} {problem}")
        uncertainties *= slopes
    faults |= dict.fromkeys(rows_where(abs(si) >= TOO_LARGE), f"the {kind} is too large")
    si[list(faults)] = math.nan
    units = [unit for unit in rows_by_unit if unit is not None]
    commonest = max(units, key=lambda unit: len(rows_by_unit[unit]))
    return Quantity(si, commonest, slopes, uncertainties, faults)


def is_same_unit(one: Unit, other: Unit) -> bool:
    return math.isclose(one.to_si(_TEST_VALUE), other.to_si(_TEST_VALUE), rel_tol=_SAME_UNIT_TOLERANCE)


def _unit_in_cell(text: str) -> Unit | None:
    return find_unit(text.strip("[]"))


def _rows_by_unit(numbers: Numbers, default: Unit | None) -> dict[Unit | None, NDArray[np.intp]]:
    with_own_unit: dict[Unit | None, list[int]] = {}
    for index, unit in numbers.units.items():
        with_own_unit.setdefault(unit, []).append(index)
    is_in_default = ~np.isnan(numbers.values)
    is_in_default[list(numbers.units)] = False
    is_in_default[with_own_unit.get(default, [])] = True
    rows = {unit: np.array(indexes) for unit, indexes in with_own_unit.items()}
    rows[default] = np.flatnonzero(is_in_default)
    return rows


def _without_factor_and_logarithm(written: Array, header: Header) -> tuple[Array, Array]:
    """The values in the header's unit, and their derivatives by those written."""
    scale = header.scale or 1.0
    if header.logarithm is None:
        return written * scale, np.full_like(written, scale)
    logarithms = -written if header.is_negated else written
    if header.logarithm == "ln":
        values = np.exp(logarithms) * scale
        return values, values
    values = 10.0**logarithms * scale
    return values, values * math.log(10)
