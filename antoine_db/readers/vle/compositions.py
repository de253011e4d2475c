"""The x and y of one table of mixture data."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.points import FRACTION_SLACK, complement, impure_ends
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats.grid import Grid, Row
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.vle.headers import BY_MASS, PERCENT, Composition, Symbol, composition
from antoine_db.readers.vle.table import MixtureTable

COLUMNS_HINT = "Head the columns x, y and, if measured, T/K; or choose them with --x-column and --y-column."

_PHASE_NAMES: dict[Symbol, str] = {"x": "liquid", "y": "vapor"}
# Two mole fractions that are each rounded to two places add up to 1 within this.
_SUM_TOLERANCE = 0.011
_PERCENTAGE_CELL = re.compile(r"([0-9]+(?:[.,][0-9]+)?)\s?%")
_MOLE_PERCENT = re.compile(r"\bmole?[ .-]*(?:%|per ?cent)", re.IGNORECASE)
# w and w1 are the usual symbols of a mass fraction.
_MASS_FRACTION_SYMBOL = re.compile(r"w_?[0-9]?\b")


class Compositions(NamedTuple):
    """The first component's mole fractions, with NaN where a cell is empty or unreadable."""

    x: Array
    y: Array
    #: The headers' name for that component. Empty if they give none.
    component: str


class _Column(NamedTuple):
    position: int
    meaning: Composition


class _Hundredths(str):
    """A cell that was written with a percent sign."""


def without_percent_signs(grid: Grid) -> Grid:
    """20 % becomes 20e-2, which the table reader takes for a number."""

    def plain_cell(text: str) -> str:
        match = _PERCENTAGE_CELL.fullmatch(text)
        return _Hundredths(f"{match[1]}e-2") if match else text

    def plain_row(row: Row) -> Row:
        # A row's type says how it was written, so it is kept.
        return type(row)(map(plain_cell, row)) if any(map(_PERCENTAGE_CELL.fullmatch, row)) else row

    return replace(grid, rows=[plain_row(row) for row in grid.rows])


def has_compositions(table: Table) -> bool:
    """Whether the headers name both an x and a y."""
    return all(_columns_headed(table, symbol) for symbol in _PHASE_NAMES)


def read_compositions(mixture: MixtureTable) -> Compositions:
    liquid, vapor = _choose_column(mixture, "x"), _choose_column(mixture, "y")
    _require_one_component(mixture, liquid, vapor)
    as_written = [_read_fractions(mixture, liquid), _read_fractions(mixture, vapor)]
    largest = np.fmax.reduce(np.concatenate(as_written))
    # A column with no component's number takes that of the other column.
    shared_number = liquid.meaning.number or vapor.meaning.number
    of_first = []
    for column, fractions in zip((liquid, vapor), as_written, strict=True):
        where = mixture.table.describe(column.position)
        if column.meaning.percent and largest <= 0.01:
            raise mixture.notes.refusal(
                f"{where} is in percent, yet no value is above 1.",
                "If they are mole fractions, take the percent sign out of the header.",
            )
        read_as = "mole percent" if column.meaning.percent else "mole fractions"
        if (column.meaning.number or shared_number) == 2:
            read_as += " of component 2, taken from 1"
            fractions = complement(fractions)
        mixture.notes.say(f"{column.meaning.symbol} from {where}, as {read_as}")
        of_first.append(fractions)
    x, y = of_first

    for row in np.flatnonzero(impure_ends(x, y)).tolist():
        mixture.reject({row: f"y is {y[row]:g} where x is {x[row]:g}, but a pure liquid gives a pure vapor"})
    mixture.reject(mixture.table.faults)
    name = liquid.meaning.name or vapor.meaning.name
    name_is_of_second = 2 in (liquid.meaning.number, vapor.meaning.number)
    return Compositions(x, y, "" if name_is_of_second else name)


def _require_one_component(mixture: MixtureTable, liquid: _Column, vapor: _Column) -> None:
    if liquid.position == vapor.position:
        raise mixture.notes.refusal(f"{mixture.table.describe(liquid.position)} cannot be both x and y.", COLUMNS_HINT)
    x_name, y_name = liquid.meaning.name, vapor.meaning.name
    is_numbered = liquid.meaning.number or vapor.meaning.number
    if x_name and y_name and x_name.casefold() != y_name.casefold() and not is_numbered:
        raise mixture.notes.refusal(f"x is of {x_name!r} and y of {y_name!r}.", "Give both for the same component.")


def _choose_column(mixture: MixtureTable, symbol: Symbol) -> _Column:
    """The column of x or of y. Where both components have one, it is the first component's."""
    table, notes = mixture.table, mixture.notes
    candidates = [_Column(place, _meaning(mixture, place, symbol)) for place in _candidates(mixture, symbol)]
    if not candidates:
        raise notes.refusal(
            f"no column holds {symbol}, the mole fraction in the {_PHASE_NAMES[symbol]}. There are {table.listing()}.",
            COLUMNS_HINT,
        )
    molar = [column for column in candidates if not column.meaning.by_mass]
    if not molar:
        message = f"{table.describe(candidates[0].position)} is by mass or volume."
        raise notes.refusal(message, "Convert the compositions to mole fractions.")
    molar.sort(key=lambda column: column.meaning.number == 2)
    if not _are_of_binary(mixture, molar):
        raise notes.refusal(
            f"{table.listing([column.position for column in molar])} cannot be the {symbol} of one binary mixture.",
            f"Only two components can be used. If several series stand side by side, use --{symbol}-column.",
        )
    return molar[0]


def _are_of_binary(mixture: MixtureTable, columns: list[_Column]) -> bool:
    """Whether this is one column of component 1 or 2, or two columns that add up to 1."""
    if len(columns) == 1:
        return columns[0].meaning.number in (None, 1, 2)
    totals = np.sum([_read_fractions(mixture, column) for column in columns], axis=0)
    return len(columns) == 2 and not (abs(totals - 1) > _SUM_TOLERANCE).any()


def _candidates(mixture: MixtureTable, symbol: Symbol) -> list[int]:
    """The columns with numbers that may hold x or y: by the user's choice, by their headers, or by their place."""
    table = mixture.table
    chosen = mixture.options.x_column if symbol == "x" else mixture.options.y_column
    if chosen is not None:
        columns = [table.find_column(chosen, f"--{symbol}-column")]
    elif table.has_header:
        columns = _columns_headed(table, symbol)
    else:
        columns = [_column_by_place(mixture, symbol)]
    return [column for column in columns if any(map(is_number, table.cells(column)))]


def _columns_headed(table: Table, symbol: Symbol) -> list[int]:
    meanings = map(composition, table.headers)
    return [column for column, meaning in enumerate(meanings) if meaning is not None and meaning.symbol == symbol]


def _column_by_place(mixture: MixtureTable, symbol: Symbol) -> int:
    """With no header, x and y are the two columns whose values are mostly from 0 to 1."""
    table = mixture.table
    columns = []
    for column in table.numeric_columns:
        values = mixture.numbers(column).values
        if np.mean((values >= 0) & (values <= 1)) > 0.5:
            columns.append(column)
    if len(columns) != 2:
        raise mixture.notes.refusal("the table has no header, and it is not clear which are x and y.", COLUMNS_HINT)
    message = f"the table has no header, so {table.listing(columns)} are taken as x and y, in order."
    mixture.notes.add(Finding("columns_guessed", "suspect", message))
    x_column, y_column = columns
    return x_column if symbol == "x" else y_column


def _meaning(mixture: MixtureTable, column: int, symbol: Symbol) -> Composition:
    """What the header says of the column. `percent` is set where its numbers must still be divided by 100."""
    table = mixture.table
    header = table.headers[column]
    meaning = composition(header)
    if meaning is None:
        by_mass = bool(BY_MASS.search(header.text) or _MASS_FRACTION_SYMBOL.match(header.text))
        meaning = Composition(symbol, percent=bool(PERCENT.search(header.text)), by_mass=by_mass)
    title_says_percent = _MOLE_PERCENT.search(" ".join(table.above + table.below)) is not None
    percent_by_title = title_says_percent and bool((mixture.numbers(column).values > 1).any())
    divided_already = any(isinstance(text, _Hundredths) for text in table.cells(column))
    return replace(meaning, symbol=symbol, percent=(meaning.percent or percent_by_title) and not divided_already)


def _read_fractions(mixture: MixtureTable, column: _Column) -> Array:
    """The column as mole fractions. Rows that hold none are rejected."""
    mixture.used.add(column.position)
    cells, where = mixture.table.cells(column.position), mixture.table.describe(column.position)
    numbers = mixture.numbers(column.position)
    values, in_percent = numbers.values, column.meaning.percent
    looks_like_percent = np.count_nonzero(values > 1) > np.count_nonzero(values <= 1) and not (values > 100).any()
    if looks_like_percent and not in_percent:
        raise mixture.notes.refusal(
            f"{where} runs up to {np.nanmax(values):g}, and mole fractions end at 1.",
            f"If they are mole percent, say so in the header, as in '{column.meaning.symbol} (mol %)'.",
        )
    whole = 100 if in_percent else 1
    outside = np.flatnonzero((values < -FRACTION_SLACK) | (values > whole + FRACTION_SLACK)).tolist()
    mixture.reject(numbers.faults)
    mixture.reject({row: f"{cells[row]!r} in {where} is no mole fraction" for row in numbers.units})
    mixture.reject({row: f"{cells[row]} in {where} is not from 0 to {whole}" for row in outside})
    # Rounded, so that 37.6 % is shown and stored as 0.376.
    return (values / 100).round(16) if in_percent else values
