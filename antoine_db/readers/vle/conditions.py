"""The temperatures and pressures in the columns of one table of mixture data."""

from __future__ import annotations

import numpy as np

from antoine_db.core.equations.units import Kind, Unit, parse_unit
from antoine_db.core.inputs.values import Array
from antoine_db.core.limits import SAME_TEMPERATURE_K
from antoine_db.readers.vle.headers import is_temperature, is_total_pressure
from antoine_db.readers.vle.pressures import SAME_PRESSURE
from antoine_db.readers.vle.table import MixtureTable

_SYMBOLS: dict[Kind, str] = {"temperature": "T", "pressure": "P"}


def read_temperatures(mixture: MixtureTable) -> Array:
    """In K, and NaN where there is none. The compositions must have been read first."""
    table, t_unit = mixture.table, mixture.options.t_unit
    columns = _temperature_columns(mixture)
    if not columns:
        if t_unit:
            raise mixture.notes.refusal("no column is headed as a temperature.", "Choose it with --t-column.")
        return np.full(len(table.rows), np.nan)
    given_unit = parse_unit(t_unit, "temperature") if t_unit else None
    T, *others = (_read_in_si(mixture, column, "temperature", given_unit) for column in columns)
    if any((abs(other - T) > SAME_TEMPERATURE_K).any() for other in others):
        message = f"{table.listing(columns)} could each be T."
        raise mixture.notes.refusal(message, "Choose one with --t-column.", "needs_option")
    mixture.reject({row: f"the temperature is {T[row]:g} K" for row in np.flatnonzero(T <= 0).tolist()})
    return T


def read_pressures(mixture: MixtureTable) -> Array | None:
    """In Pa, if a column has them with their unit. A column with no unit can only show that the pressure varies."""
    table = mixture.table
    for column in mixture.unused_columns:
        header = table.headers[column]
        if not is_total_pressure(header):
            continue
        numbers = mixture.numbers(column)
        if (header.unit or numbers.units) and header.scale is not None:
            return _filled_down(_read_in_si(mixture, column, "pressure", given_unit=None))
        if np.fmax.reduce(numbers.values) > (1 + SAME_PRESSURE) * np.fmin.reduce(numbers.values):
            message = f"the pressure in {table.describe(column)} varies."
            raise mixture.notes.refusal(message, "Only data at one pressure can be used.")
    return None


def _temperature_columns(mixture: MixtureTable) -> list[int]:
    table, chosen = mixture.table, mixture.options.t_column
    if chosen is not None:
        return [table.find_column(chosen, "--t-column")]
    if table.has_header:
        return [column for column in table.numeric_columns if is_temperature(table.headers[column])]
    return [column for column in mixture.unused_columns if not table.counts_rows(column)]


def _read_in_si(mixture: MixtureTable, column: int, kind: Kind, given_unit: Unit | None) -> Array:
    mixture.used.add(column)
    notes, header, where = mixture.notes, mixture.table.headers[column], mixture.table.describe(column)
    numbers = mixture.numbers(column)
    first_unit_in_cells = next(iter(numbers.units.values()), None)
    unit = header.unit or first_unit_in_cells or given_unit
    if unit is None or unit.kind != kind or header.scale is None:
        hint = "Put it in the header, as in T/K, or give --t-unit."
        raise notes.refusal(f"{where} states no unit of {kind}.", hint, "needs_option")
    if given_unit and given_unit != unit:
        message = f"{where} is in {unit.name}, not {given_unit.name}."
        raise notes.refusal(message, "Leave out --t-unit.", "invalid_argument")
    mixture.reject(numbers.faults)
    mixture.reject({row: f"{where} is not in {other.name}" for row, other in numbers.units.items() if other != unit})
    notes.say(f"{_SYMBOLS[kind]} from {where}, in {unit.name}")
    return unit.to_si(numbers.values * header.scale)


def _filled_down(pressures: Array) -> Array:
    """A pressure is often written in the first row of its group only."""
    rows_with_value = np.where(np.isnan(pressures), 0, np.arange(len(pressures)))
    return pressures[np.maximum.accumulate(rows_with_value)]
