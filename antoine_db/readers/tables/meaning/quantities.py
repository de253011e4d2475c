"""A column of temperatures or pressures in kelvin or pascal, by the units that are stated for it."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from antoine_db.core.equations.units import UNITS, Kind, Unit, find_unit
from antoine_db.core.inputs.values import Array
from antoine_db.readers.tables.cells.headers import Header
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import Numbers, read_numbers
from antoine_db.readers.tables.meaning.notes import Notes

_USUAL_COVERAGE = 2.0


@dataclass(eq=False)
class Quantity:
    """NaN stands for a cell that is empty or is in `faults`."""

    si: Array
    #: The unit of most rows.
    unit: Unit
    #: For each row, how much `si` changes with the value as written.
    steps: Array
    #: What followed each ±, in kelvin or pascal.
    spreads: Array
    faults: dict[int, str]


def header_unit(table: Table, column: int, kind: Kind, given: Unit | None, option: str, notes: Notes) -> Unit | None:
    """The header's unit, or else the one `given` with `option`. They must not differ."""
    header = table.headers[column]
    unit = header.unit
    if header.scale is None:
        raise notes.refusal(
            f"{table.describe(column)} has a factor, which authors use both to multiply and to divide.",
            "Write it into the unit, as in p/(10^5 Pa).",
        )
    if unit is not None and unit.kind != kind:
        raise notes.refusal(f"{table.describe(column)} is in {unit.name}, so it is no {kind}.", "Check the column.")
    if kind == "pressure" and "gauge" in header.words and (stated := unit or given) and not stated.is_gauge:
        unit = UNITS.get("psig" if stated.name == "psia" else f"{stated.name}g")
        if unit is None:
            raise notes.refusal(
                f"{table.describe(column)} holds gauge pressures.", "Add the atmosphere's pressure to them."
            )
        given = unit if given == stated else given
    if unit is not None and given is not None and not math.isclose(unit.to_si(7.0), given.to_si(7.0), rel_tol=1e-6):
        raise notes.refusal(
            f"{table.describe(column)} is in {unit.name}, but {option} says {given.name}.",
            f"Leave {option} out, or correct the header.",
        )
    return unit or given


def add_unit_column(table: Table, column: int, kind: Kind, numbers: Numbers) -> None:
    """Take each row's unit from a column of units, if one belongs to `column`."""
    named = [other for other in table.with_role("unit") if table.headers[other].quantity == kind]
    beside = [column + 1] if units_kind(table, column + 1) == kind else []
    for other in (beside or named)[:1]:
        for index, text in enumerate(table.cells(other)):
            if unit := find_unit(text.strip("[]")):
                numbers.units.setdefault(index, unit)
            elif text and not math.isnan(numbers.values[index]):
                numbers.faults[index] = f"{text[:40]!r} in {table.describe(other)} is no unit of {kind}"


def units_kind(table: Table, column: int) -> str | None:
    """What the units in a column measure, if it is a column of units."""
    if (
        column >= len(table.headers)
        or table.kinds[column] != "text"
        or table.headers[column].role not in (None, "unit")
    ):
        return None
    texts = [text for row in table.sample if not is_missing(text := cell(row, column))]
    kinds = Counter(unit.kind for text in texts if (unit := find_unit(text.strip("[]"))))
    return kinds.most_common(1)[0][0] if 2 * kinds.total() > len(texts) else None


def to_si(table: Table, column: int, kind: Kind, numbers: Numbers, default: Unit | None) -> Quantity | None:
    """None if no unit is stated at all. A unit beside a value comes before `default`."""
    if default is None and not numbers.units:
        return None
    header, faults = table.headers[column], dict(numbers.faults)
    rows_of: dict[Unit | None, list[int]] = {}
    for index, unit in numbers.units.items():
        rows_of.setdefault(unit, []).append(index)
    plain = ~np.isnan(numbers.values)
    plain[list(numbers.units)] = False
    rows = {unit: np.array(indexes) for unit, indexes in rows_of.items()}
    rows[default] = np.concatenate((np.flatnonzero(plain), rows.get(default, np.empty(0, dtype=int))))
    si, steps, spreads = (np.full(len(table.rows), math.nan) for _ in range(3))
    spreads[list(numbers.spreads)] = list(numbers.spreads.values())
    with np.errstate(all="ignore"):
        values, slopes = _unscaled(numbers.values, header)
        for each, indexes in rows.items():
            if each is None or each.kind != kind:
                problem = f"is in {each.name}, which is no unit of {kind}" if each else "has no unit"
                faults |= dict.fromkeys(indexes.tolist(), f"the value in {table.describe(column)} {problem}")
            else:
                si[indexes], steps[indexes] = each.to_si(values[indexes]), each.factor * slopes[indexes]
        spreads *= steps
    faults |= dict.fromkeys(np.flatnonzero(abs(si) >= 1e300).tolist(), f"the {kind} is too large")
    si[list(faults)] = math.nan
    usable = [each for each in rows if each is not None]
    return Quantity(si, max(usable, key=lambda each: len(rows[each])), steps, spreads, faults)


def _unscaled(values: Array, header: Header) -> tuple[Array, Array]:
    """The values without the header's factor or logarithm, and their slopes against those written."""
    scale = header.scale or 1.0
    if header.logarithm is None:
        return values * scale, np.full_like(values, scale)
    values = -values if header.text.startswith(tuple("-−–")) else values
    plain = (np.exp(values) if header.logarithm == "ln" else 10.0**values) * scale
    return plain, plain * (1.0 if header.logarithm == "ln" else math.log(10))


def uncertainties(table: Table, column: int, of: Quantity, decimal: str | None, notes: Notes) -> Array | None:
    """Standard uncertainties of `of` from their column; None if it turns out to hold deviations. Adds to its faults."""
    header = table.headers[column]
    cells = table.cells(column)
    is_percent = "%" in header.text or "percent" in header.text.lower() or any(text.endswith("%") for text in cells)
    cells = [text.lstrip("± ").rstrip("% ") if text[:1] == "±" or text[-1:] == "%" else text for text in cells]
    numbers = read_numbers(table, column, decimal, cells)
    negative = np.flatnonzero(numbers.values < 0).tolist()
    if header.scale is None or ("uncertainty" not in header.words and (negative or numbers.faults)):
        notes.say(f"{table.describe(column)} was not read as an uncertainty")
        return None
    with np.errstate(all="ignore"):
        if is_percent or "relative" in header.words:
            steps, how = abs(of.si) * (0.01 if is_percent else 1.0), "in percent" if is_percent else "as a fraction"
        elif header.unit:
            steps, how = np.full_like(of.si, header.unit.factor), f"in {header.unit.name}"
        else:
            steps, how = of.steps.copy(), "in the unit of its value"
        for index, unit in numbers.units.items():
            steps[index] = unit.factor
        coverage = header.coverage or (_USUAL_COVERAGE if "expanded" in header.words else 1.0)
        standard: Array = numbers.values * header.scale * steps / coverage
    unusable = dict.fromkeys(np.flatnonzero((standard < 0) | (standard >= 1e300)).tolist(), "is negative or too large")
    of.faults |= numbers.faults | {index: f"the uncertainty {why}" for index, why in unusable.items()}
    if not np.isnan(standard).all():
        kind = f"expanded uncertainty (divided by {coverage:g})" if coverage != 1 else "standard uncertainty"
        notes.say(f"{kind} of {of.unit.kind}: {table.describe(column)}, {how}")
    return standard
