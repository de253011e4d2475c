"""The values of one table of mixture data, row by row."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from antoine_db.core.equations.units import Kind, Unit, parse_unit
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.points import complement, impure_ends
from antoine_db.readers.options import TableOptions
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats.grid import Grid
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import read_numbers
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.vle.columns import (
    BY_MASS,
    PERCENT,
    Composition,
    composition,
    is_temperature,
    is_total_pressure,
)

COLUMNS_HINT = "Head the columns x, y and, if measured, T/K; or choose them with --x-column and --y-column."

_PERCENTAGE = re.compile(r"([0-9]+(?:[.,][0-9]+)?)\s?%")


@dataclass(frozen=True, kw_only=True)
class VleOptions(TableOptions):
    t_unit: str | None = None
    #: Each is a header, or a column's number counted from 1.
    x_column: str | int | None = None
    y_column: str | int | None = None
    t_column: str | int | None = None


class _Hundredths(str):
    """A cell that was written with a percent sign."""


def without_percent_signs(grid: Grid) -> Grid:
    """20 % becomes 20e-2, which the table reader takes for a number."""

    def plain(text: str) -> str:
        match = _PERCENTAGE.fullmatch(text)
        return _Hundredths(f"{match[1]}e-2") if match else text

    return replace(
        grid, rows=[type(row)(map(plain, row)) if any(map(_PERCENTAGE.fullmatch, row)) else row for row in grid.rows]
    )


class MixtureTable:
    """Reads the columns of `table`. What it understands and rejects goes to `notes`."""

    def __init__(self, table: Table, options: VleOptions, notes: Notes) -> None:
        self.table, self._options, self._notes = table, options, notes
        self._used: set[int] = set()
        self._kinds = {column: kind for column, each in enumerate(table.headers) if (kind := composition(each))}

    @property
    def has_compositions(self) -> bool:
        return {kind.symbol for kind in self._kinds.values()} == {"x", "y"}

    def compositions(self) -> tuple[Array, Array, str]:
        """The first component's x and y, and its name if the headers give one."""
        (x_column, liquid), (y_column, vapor) = self._choose("x"), self._choose("y")
        if x_column == y_column:
            raise self._notes.refusal(f"{self.table.describe(x_column)} cannot be both x and y.", COLUMNS_HINT)
        if liquid.name and vapor.name and liquid.component != vapor.component and not (liquid.number or vapor.number):
            raise self._notes.refusal(
                f"x is of {liquid.name!r} and y of {vapor.name!r}.", "Give both for the same component."
            )
        x, y = self._fractions(x_column, liquid), self._fractions(y_column, vapor)
        for column, kind, values in ((x_column, liquid, x), (y_column, vapor, y)):
            if np.fmax.reduce([*x, *y]) <= 0.01 and kind.percent:
                raise self._notes.refusal(
                    f"{self.table.describe(column)} is in percent, yet no value is above 1.",
                    "If they are mole fractions, take the percent sign out of the header.",
                )
            is_second = (kind.number or liquid.number or vapor.number) == 2
            of = "mole percent" if kind.percent else "mole fractions"
            of += " of component 2, taken from 1" * is_second
            self._notes.say(f"{kind.symbol} from {self.table.describe(column)}, as {of}")
            if is_second:
                values[:] = complement(values)
        impure = np.flatnonzero(impure_ends(x, y))
        self._reject(
            {at: f"y is {y[at]:g} where x is {x[at]:g}, but a pure liquid gives a pure vapor" for at in impure}
        )
        self._notes.reject(self.table, self.table.faults)
        named = "" if 2 in (liquid.number, vapor.number) else liquid.name or vapor.name
        return x, y, named

    def temperatures(self) -> Array:
        """In K, and NaN where there is none."""
        table, options = self.table, self._options
        if options.t_column is not None:
            columns = [table.find_column(options.t_column, "--t-column")]
        elif table.has_header:
            columns = [column for column in table.numeric_columns if is_temperature(table.headers[column])]
        else:
            columns = [each for each in table.numeric_columns if each not in self._used and not table.counts_rows(each)]
        if not columns:
            if options.t_unit:
                raise self._notes.refusal("no column is headed as a temperature.", "Choose it with --t-column.")
            return np.full(len(table.rows), np.nan)
        given = parse_unit(options.t_unit, "temperature") if options.t_unit else None
        T, *others = (self._in_si(column, "temperature", given) for column in columns)
        if any((abs(each - T) > 0.6).any() for each in others):
            raise self._notes.refusal(f"{table.listing(columns)} could each be T.", "Choose one with --t-column.")
        self._reject({at: f"the temperature is {T[at]:g} K" for at in np.flatnonzero(T <= 0)})
        return T

    def pressures(self) -> Array | None:
        """In Pa, if a column has them."""
        for column in self.table.numeric_columns:
            header = self.table.headers[column]
            if column in self._used or not is_total_pressure(header):
                continue
            numbers = read_numbers(self.table, column, self._options.decimal)
            if (header.unit or numbers.units) and header.scale is not None:
                return self._in_si(column, "pressure", None)
            if np.fmax.reduce(numbers.values) > 1.02 * np.fmin.reduce(numbers.values):
                raise self._notes.refusal(
                    f"the pressure in {self.table.describe(column)} varies.", "Only data at one pressure can be used."
                )
        return None

    def note_unused(self) -> None:
        unused = [column for column in self.table.numeric_columns if column not in self._used]
        if unused:
            self._notes.say(f"passed over {self.table.listing(unused)}")

    def _choose(self, symbol: str) -> tuple[int, Composition]:
        table, wanted = self.table, getattr(self._options, f"{symbol}_column")
        found = [column for column, kind in self._kinds.items() if kind.symbol == symbol]
        if wanted is not None:
            found = [table.find_column(wanted, f"--{symbol}-column")]
        elif not table.has_header:
            found = self._unheaded(symbol)
        found = [column for column in found if any(map(is_number, self.table.cells(column)))]
        if not found:
            raise self._notes.refusal(
                f"no column holds {symbol}, the mole fraction in the {'liquid' if symbol == 'x' else 'vapor'}. "
                f"There are {table.listing(list(range(len(table.headers))))}.",
                COLUMNS_HINT,
            )
        kinds = {column: self._kind(column, symbol) for column in found}
        molar = sorted((each for each in found if not kinds[each].by_mass), key=lambda each: kinds[each].number == 2)
        if not molar:
            raise self._notes.refusal(
                f"{table.describe(found[0])} is by mass or volume.", "Convert the compositions to mole fractions."
            )
        if len(molar) > 1 or (kinds[molar[0]].number or 0) > 2:
            total = sum(self._fractions(column, kinds[column]) for column in molar)
            if len(molar) != 2 or (abs(total - np.ones(1)) > 0.011).any():
                raise self._notes.refusal(
                    f"{table.listing(molar)} cannot be the {symbol} of one binary mixture.",
                    f"Only two components can be used. If several series stand side by side, use --{symbol}-column.",
                )
        return molar[0], kinds[molar[0]]

    def _kind(self, column: int, symbol: str) -> Composition:
        """What the header says, and whether the values are still in percent."""
        header = self.table.headers[column]
        by_mass = bool(BY_MASS.search(header.text) or re.match(r"w_?[0-9]?\b", header.text))
        kind = self._kinds.get(column) or Composition(symbol, None, "", bool(PERCENT.search(header.text)), by_mass)
        in_cells = any(isinstance(text, _Hundredths) for text in self.table.cells(column))
        in_title = re.search(r"(?i)\bmole?[ .-]*(?:%|per ?cent)", " ".join(self.table.above + self.table.below))
        is_large = bool(in_title) and bool((self._numbers(column) > 1).any())
        return replace(kind, symbol=symbol, percent=(kind.percent or is_large) and not in_cells)

    def _unheaded(self, symbol: str) -> list[int]:
        within = [each for each in self.table.numeric_columns if (abs(self._numbers(each) - 0.5) <= 0.5).mean() > 0.5]
        if len(within) != 2:
            raise self._notes.refusal("the table has no header, and it is not clear which are x and y.", COLUMNS_HINT)
        self._notes.warn(f"the table has no header, so {self.table.listing(within)} are taken as x and y, in order.")
        return [within["xy".index(symbol)]]

    def _numbers(self, column: int) -> Array:
        return read_numbers(self.table, column, self._options.decimal).values

    def _fractions(self, column: int, kind: Composition) -> Array:
        self._used.add(column)
        cells, whole = self.table.cells(column), 100 if kind.percent else 1
        numbers = read_numbers(self.table, column, self._options.decimal)
        values, where = numbers.values, self.table.describe(column)
        if whole == 1 and (values > 1).sum() > (values <= 1).sum() and not (values > 100).any():
            raise self._notes.refusal(
                f"{where} runs up to {np.nanmax(values):g}, and mole fractions end at 1.",
                f"If they are mole percent, say so in the header, as in '{kind.symbol} (mol %)'.",
            )
        self._notes.reject(self.table, numbers.faults)
        self._reject({at: f"{cells[at]!r} in {where} is no mole fraction" for at in numbers.units})
        outside = np.flatnonzero((values < -1e-12) | (values > whole + 1e-12))
        self._reject({at: f"{cells[at]} in {where} is not from 0 to {whole}" for at in outside})
        return (values / whole).round(16) if kind.percent else values

    def _in_si(self, column: int, kind: Kind, given: Unit | None) -> Array:
        self._used.add(column)
        header, where = self.table.headers[column], self.table.describe(column)
        numbers = read_numbers(self.table, column, self._options.decimal)
        stated = header.unit or next(iter(numbers.units.values()), None)
        unit = stated or given
        if unit is None or unit.kind != kind or header.scale is None:
            raise self._notes.refusal(
                f"{where} states no unit of {kind}.", "Put it in the header, as in T/K, or give --t-unit."
            )
        if given and given != unit:
            raise self._notes.refusal(f"{where} is in {unit.name}, not {given.name}.", "Leave out --t-unit.")
        self._notes.reject(self.table, numbers.faults)
        self._reject({at: f"{where} is not in {each.name}" for at, each in numbers.units.items() if each != unit})
        self._notes.say(f"{kind[0].upper()} from {where}, in {unit.name}")
        return unit.to_si(numbers.values * header.scale)

    def _reject(self, faults: dict[int, str] | dict[np.intp, str]) -> None:
        self._notes.reject(self.table, {int(at): fault for at, fault in faults.items()})
