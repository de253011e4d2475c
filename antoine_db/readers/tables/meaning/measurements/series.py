"""Which column of temperatures goes with which column of pressures."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from antoine_db.core.equations.units import Kind, parse_unit
from antoine_db.core.findings import Finding
from antoine_db.readers.options import DataOptions
from antoine_db.readers.plausibility import fits_boiling_point, is_vapor_pressure_curve, scatter
from antoine_db.readers.tables.cells.headers import CONSTANTS, QUANTITIES
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import read_numbers
from antoine_db.readers.tables.meaning.measurements.candidates import find_candidates, without_repeats
from antoine_db.readers.tables.meaning.measurements.series_names import Series, name_separate_pairs, name_shared_pairs
from antoine_db.readers.tables.meaning.notes import Notes, column_number
from antoine_db.readers.tables.meaning.selection import ColumnsMissing
from antoine_db.readers.tables.meaning.titles import is_compound, stated_units

_COLUMN_OPTIONS: dict[Kind, str] = {"temperature": "--t-column", "pressure": "--p-column"}


def find_series(table: Table, options: DataOptions, notes: Notes) -> list[Series]:
    """One series, or several that stand side by side or share a column. Refuses if the columns are in doubt."""
    t_columns, p_columns = _columns_by_header_and_option(table, options, notes)
    if not t_columns or not p_columns:
        t_columns, p_columns = _with_unnamed_columns(table, t_columns, p_columns, options, notes)
    size_limits.check_side_by_side(notes.name, max(len(t_columns), len(p_columns)))
    if options.t_column is None:
        _check_unknown_header(table, t_columns[0], "temperature", notes)
    if options.p_column is None:
        _check_unknown_header(table, p_columns[0], "pressure", notes)

    if _stand_in_pairs(t_columns, p_columns):
        pairs = [Series(*pair) for pair in zip(t_columns, p_columns, strict=True)]
        return name_separate_pairs(table, pairs, options.substance, notes)
    if len(t_columns) == 1 or (len(p_columns) == 1 and not _are_thermometers(table, t_columns)):
        pairs = [Series(t_column, p_column) for t_column in t_columns for p_column in p_columns]
        if named := name_shared_pairs(table, pairs, options.substance):
            return named
    # A fitted curve beside the points has temperatures of its own.
    derived = set(table.with_role("pressure")).difference(p_columns)
    t_columns = [column for column in t_columns if column + 1 not in derived or column < p_columns[0]] or t_columns
    t_columns, p_columns = without_repeats(table, t_columns), without_repeats(table, p_columns)
    if len(t_columns) == len(p_columns) == 1:
        return name_separate_pairs(table, [Series(t_columns[0], p_columns[0])], options.substance, notes)
    kind: Kind = "temperature" if len(t_columns) > 1 else "pressure"
    columns = t_columns if len(t_columns) > 1 else p_columns
    raise notes.refusal(
        f"the {kind} could be {table.listing(columns, 'or')}.", f"Choose with {_COLUMN_OPTIONS[kind]}.", "needs_option"
    )


def _columns_by_header_and_option(table: Table, options: DataOptions, notes: Notes) -> tuple[list[int], list[int]]:
    """The columns of temperatures and those of pressures. Either list may be empty."""
    t_columns = find_candidates(table, "temperature", options.decimal)
    p_columns = find_candidates(table, "pressure", options.decimal)
    t_given = None if options.t_column is None else table.find_column(options.t_column, "--t-column")
    p_given = None if options.p_column is None else table.find_column(options.p_column, "--p-column")
    if t_given is not None and t_given == p_given:
        message = f"--t-column and --p-column both name {table.describe(t_given)}."
        raise notes.refusal(message, "Name two columns.", "invalid_argument")

    # Of pairs side by side, one option is enough to choose a pair.
    if (t_given is None or p_given is None) and _stand_in_pairs(t_columns, p_columns):
        for t_column, p_column in zip(t_columns, p_columns, strict=True):
            if t_column == t_given or p_column == p_given:
                return [t_column], [p_column]
    return _after_options(t_columns, t_given, p_given), _after_options(p_columns, p_given, t_given)


def _after_options(candidates: list[int], given: int | None, given_for_other: int | None) -> list[int]:
    if given is not None:
        return [given]
    return [column for column in candidates if column != given_for_other]


def _stand_in_pairs(t_columns: list[int], p_columns: list[int]) -> bool:
    if len(t_columns) != len(p_columns):
        return False
    pairs = zip(t_columns, p_columns, strict=True)
    return all(max(left) < min(right) for left, right in pairwise(pairs))


def _are_thermometers(table: Table, t_columns: list[int]) -> bool:
    """Several temperatures at one pressure are more often thermometers, as T_gas and T_water are, than substances."""
    headers = [table.headers[column] for column in t_columns]
    return any(header.role and not header.mentions("boiling") for header in headers)


def _check_unknown_header(table: Table, column: int, kind: Kind, notes: Notes) -> None:
    header = table.headers[column]
    if header.role is None and header.qualifier and not is_compound(header.qualifier):
        message = f"{table.describe(column)} was taken for the {kind}. If it is not, give {_COLUMN_OPTIONS[kind]}."
        notes.add(Finding("columns_guessed", "suspect", message, column_number(column)))


def _with_unnamed_columns(
    table: Table, t_columns: list[int], p_columns: list[int], options: DataOptions, notes: Notes
) -> tuple[list[int], list[int]]:
    """Where headers do not tell: columns that are headed by substances, or just as many columns as are needed."""
    lacking = [kind for kind, found in zip(QUANTITIES, (t_columns, p_columns), strict=True) if not found]
    taken = t_columns + p_columns
    free = [column for column in table.numeric_columns if column not in taken and _is_unnamed(table, column)]
    if len(free) > len(lacking):
        free = [column for column in free if not table.counts_rows(column)]

    if len(lacking) == 1:
        if len(free) == 1 or any(is_compound(table.headers[column].text) for column in free):
            return t_columns or free, p_columns or free
    elif len(free) == 2 and (not table.has_header or (options.t_unit and options.p_unit)):
        first, second = free
        if _is_pressure_first(table, first, second, options, notes):
            return [second], [first]
        return [first], [second]

    if all(table.with_role(letter) for letter in CONSTANTS):
        raise ColumnsMissing(f"{notes.name} holds constants, not measurements.", "Use `import constants`.")
    raise ColumnsMissing(
        f"{notes.name}: no column is headed as {' or '.join(lacking)}. It has {table.listing()}.",
        f"Choose with {' and '.join(_COLUMN_OPTIONS[kind] for kind in lacking)}.",
        code="needs_option",
    )


def _is_unnamed(table: Table, column: int) -> bool:
    header = table.headers[column]
    return header.role is None and header.unit is None and not header.mentions("other", "number", *QUANTITIES)


def _is_pressure_first(table: Table, first: int, second: int, options: DataOptions, notes: Notes) -> bool:
    """Of two unnamed columns the temperature is first, unless only the other order makes a vapor-pressure curve."""
    stated = stated_units(table.surrounding_text)
    t_unit = parse_unit(options.t_unit, "temperature") if options.t_unit else stated.get("temperature")
    p_unit = parse_unit(options.p_unit, "pressure") if options.p_unit else stated.get("pressure")
    if not t_unit or not p_unit:
        return False
    left = read_numbers(table, first, options.decimal).values
    right = read_numbers(table, second, options.decimal).values
    with np.errstate(all="ignore"):
        usual = t_unit.to_si(left), p_unit.to_si(right)
        swapped = t_unit.to_si(right), p_unit.to_si(left)

    if not is_vapor_pressure_curve(*swapped):
        return False
    if not is_vapor_pressure_curve(*usual):
        message = "the pressure was taken to come first: only so do the points make a vapor-pressure curve."
        notes.add(Finding("columns_guessed", "suspect", message))
        return True
    if options.substance:
        fits_usual, fits_swapped = (fits_boiling_point(options.substance, *points) for points in (usual, swapped))
        if fits_swapped and not fits_usual:
            message = f"the pressure was taken to come first: only so do the points fit {options.substance!r}."
            notes.add(Finding("columns_guessed", "suspect", message))
        if fits_usual != fits_swapped:
            return fits_swapped
    is_swapped_much_straighter = scatter(*swapped) < scatter(*usual) / 2
    if is_swapped_much_straighter:
        raise notes.refusal(
            f"no header says whether the temperature is {table.describe(first)} or {table.describe(second)}, "
            "and the values allow both.",
            "Choose with --t-column.",
            "needs_option",
        )
    return False
