"""Which columns of a table are temperatures and pressures, and which go together."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from antoine_db.core.equations.units import Kind, parse_unit
from antoine_db.readers.options import DataOptions
from antoine_db.readers.plausibility import is_vapor_pressure_curve, scatter
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.numbers import read_number
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.layout.titles import is_compound, stated_units, substance_in
from antoine_db.readers.tables.meaning.columns import read_numbers
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.quantities import units_kind
from antoine_db.readers.tables.meaning.selection import NotThisTable, is_named

OPTIONS = {"temperature": "--t-column", "pressure": "--p-column"}


@dataclass(frozen=True)
class Series:
    """A column of temperatures with its column of pressures, and what their headers say of them."""

    t: int
    p: int
    substance: str | None = None
    dataset: str | None = None
    phase: str | None = None


def find_series(table: Table, options: DataOptions, notes: Notes) -> list[Series]:
    ts, ps = _candidates(table, "temperature", options), _candidates(table, "pressure", options)
    t = None if options.t_column is None else table.find_column(options.t_column, "--t-column")
    p = None if options.p_column is None else table.find_column(options.p_column, "--p-column")
    if t is not None and t == p:
        raise notes.refusal(f"--t-column and --p-column both name {table.describe(t)}.", "Name two columns.")
    if len(ts) > 1 and _alternate(ts, ps) and (t is None) != (p is None) and (t in ts or p in ps):
        t, p = next(pair for pair in zip(ts, ps, strict=True) if pair[0] == t or pair[1] == p)
    ts = [column for column in ts if column != p] if t is None else [t]
    ps = [column for column in ps if column != t] if p is None else [p]
    if not ts or not ps:
        ts, ps = _unnamed(table, ts, ps, options, notes)
    size_limits.require_within(notes.name, max(len(ts), len(ps)), size_limits.MOST_SIDE_BY_SIDE, "tables side by side")
    for column, given in ((ts[0], t), (ps[0], p)):
        header = table.headers[column]
        if given is None and header.role is None and header.qualifier and not is_compound(header.qualifier):
            kind = "temperature" if column in ts else "pressure"
            notes.warn(f"{table.describe(column)} was taken for the {kind}. If it is not, give {OPTIONS[kind]}.")
    if _alternate(ts, ps):
        return _named(table, [Series(t, p) for t, p in zip(ts, ps, strict=True)], options, notes)
    if len(ts) == 1 or len(ps) == 1:
        series = _named(table, [Series(t, p) for t in ts for p in ps], options, None)
        told_apart = {(each.substance, each.phase) for each in series}
        # Several temperatures at one pressure are more often thermometers, as in T_gas and T_water, than substances.
        are_thermometers = len(ts) > 1 and any(
            table.headers[t].role and "boiling" not in table.headers[t].words for t in ts
        )
        if len(told_apart) == len(series) and (None, None) not in told_apart and not are_thermometers:
            return series
    kind, columns = ("temperature", ts) if len(ts) > 1 else ("pressure", ps)
    raise notes.refusal(f"the {kind} could be {table.listing(columns, 'or')}.", f"Choose with {OPTIONS[kind]}.")


def _alternate(ts: list[int], ps: list[int]) -> bool:
    """Whether the columns stand in pairs."""
    if len(ts) != len(ps):
        return False
    return all(max(ts[at], ps[at]) < min(ts[at + 1], ps[at + 1]) for at in range(len(ts) - 1))


def _candidates(table: Table, kind: Kind, options: DataOptions) -> list[int]:
    """The columns with the best claim: by name, then by unit. Measured values come before derived ones."""
    named = table.with_role(kind)
    columns = [column for column in named if table.kinds[column] == "number"] or [
        column for column in table.numeric_columns if _kind_by_unit(table, column) == kind
    ]
    for lesser in ({"ln", "log10", "log"}, {"computed", "antoine"}):
        columns = [column for column in columns if not table.headers[column].words & lesser] or columns
    # Beside a temperature with a unit, a small t without one is the time.
    if any(table.headers[column].unit for column in columns):
        columns = [column for column in columns if table.headers[column].text not in ("t", "t s")]
    # A normal boiling point is repeated on each of a substance's rows.
    columns = [
        column
        for column in columns
        if "boiling" not in table.headers[column].words
        or 2 * len({cell(row, column) for row in table.sample}) > len(table.sample)
    ] or columns
    kept: list[int] = []
    for column in columns:
        if not kept or not _is_same_in_other_unit(table, kept[-1], column, options):
            kept.append(column)
        elif (
            _digits(table, column) > _digits(table, kept[-1])
            and table.headers[column].unit != table.headers[kept[-1]].unit
        ):
            kept[-1] = column
    return kept or named[:1]


def _kind_by_unit(table: Table, column: int) -> str | None:
    header = table.headers[column]
    if header.role not in (None, "C") or header.words & {"other", "temperature", "pressure", "minimum", "maximum"}:
        return None
    if header.unit:
        is_whole_unit = header.text.count("/") <= header.unit.name.count("/") + (header.text[-1] not in ")]")
        return header.unit.kind if is_whole_unit and not (header.role and table.with_role("B")) else None
    written = (read_number(cell(row, column)) for row in table.sample[:20])
    return next((each.unit.kind for each in written if each and each.unit), None) or units_kind(table, column + 1)


def _is_same_in_other_unit(table: Table, one: int, other: int, options: DataOptions) -> bool:
    first, second = table.headers[one].unit, table.headers[other].unit
    if first is None or second is None or first == second:
        return False
    with np.errstate(all="ignore"):
        a = first.to_si(read_numbers(table, one, options.decimal).values)
        b = second.to_si(read_numbers(table, other, options.decimal).values)
        gaps = abs(a - b) / 0.6 if first.kind == "temperature" else abs(a / b - 1) / 0.02
    gaps = gaps[np.isfinite(gaps)]
    return bool(gaps.size and np.median(gaps) < 1)


def _digits(table: Table, column: int) -> float:
    """How finely a column is written, with a little favour to whichever came first."""
    is_pressure = table.headers[column].quantity == "pressure"
    cells = [cell(row, column).replace(",", ".") for row in table.sample]
    return sum(len(text.lstrip("0.") if is_pressure else text.partition(".")[2]) for text in cells) // len(cells)


def _unnamed(
    table: Table, ts: list[int], ps: list[int], options: DataOptions, notes: Notes
) -> tuple[list[int], list[int]]:
    """The columns where headers do not tell: substances' names, or just as many columns as are needed."""
    free = [
        column
        for column in table.numeric_columns
        if column not in ts + ps
        and table.headers[column].role is None
        and table.headers[column].unit is None
        and not table.headers[column].words & {"other", "number", "temperature", "pressure"}
    ]
    needed = (not ts) + (not ps)
    if len(free) > needed:
        free = [column for column in free if not table.counts_rows(column)]
    if needed == 1 and (len(free) == 1 or any(is_compound(table.headers[column].text) for column in free)):
        return ts or free, ps or free
    if needed == len(free) == 2 and (not table.has_header or (options.t_unit and options.p_unit)):
        t, p = _in_order(table, free[0], free[1], options, notes)
        return [t], [p]
    if all(table.with_role(name) for name in "ABC"):
        raise NotThisTable(f"{notes.name} holds constants, not measurements.", "Use `import constants`.")
    lacking = [kind for kind, found in (("temperature", ts), ("pressure", ps)) if not found]
    raise NotThisTable(
        f"{notes.name}: no column is headed as {' or '.join(lacking)}. It has {table.listing()}.",
        f"Choose with {' and '.join(OPTIONS[kind] for kind in lacking)}.",
    )


def _in_order(table: Table, first: int, second: int, options: DataOptions, notes: Notes) -> tuple[int, int]:
    """Temperature first, unless only the other order makes a vapor-pressure curve."""
    stated = stated_units(table.notes)
    t_unit = parse_unit(options.t_unit, "temperature") if options.t_unit else stated.get("temperature")
    p_unit = parse_unit(options.p_unit, "pressure") if options.p_unit else stated.get("pressure")
    if not t_unit or not p_unit:
        return first, second
    a, b = (read_numbers(table, column, options.decimal).values for column in (first, second))
    with np.errstate(all="ignore"):
        usual, swapped = (t_unit.to_si(a), p_unit.to_si(b)), (t_unit.to_si(b), p_unit.to_si(a))
    if not is_vapor_pressure_curve(*swapped):
        return first, second
    if not is_vapor_pressure_curve(*usual):
        notes.warn("the pressure was taken to come first: only so do the points make a vapor-pressure curve.")
        return second, first
    if scatter(*swapped) < scatter(*usual) / 2:
        raise notes.refusal(
            f"no header says whether the temperature is {table.describe(first)} or {table.describe(second)}, "
            "and the values allow both.",
            "Choose with --t-column.",
        )
    return first, second


def _named(table: Table, series: list[Series], options: DataOptions, notes: Notes | None) -> list[Series]:
    """Tell series apart by what their headers add. `notes` is None if they share a column, and so must differ."""
    if len(series) == 1:
        header = table.headers[series[0].p]
        name = header.qualifier if is_compound(header.qualifier) else substance_in(header.group)
        return [replace(series[0], substance=name, phase=_phase(table, series[0].p))]
    ways = [
        [_addition(table, getattr(each, side), part) for each in series]
        for part in ("qualifier", "group")
        for side in ("p", "t")
    ]
    ways = [names for names in ways if len(set(names)) > 1]
    names = next((names for names in ways if any(map(is_compound, names))), ways[0] if ways else [""] * len(series))
    are_runs = all(not name or name.isdigit() or read_header(name).words & {"run", "dataset"} for name in names)
    is_chosen = options.substance and any(name and is_named(SubstanceRef(name), options.substance) for name in names)
    known = sum(map(is_compound, names))
    are_substances = (
        (known if notes else 2 * known > len(names)) or is_chosen or (notes and not are_runs and not options.substance)
    )
    if notes and not are_substances and not are_runs:
        notes.warn(f"the columns of {', '.join(map(repr, names))} were all taken for {options.substance!r}.")
    return [
        replace(
            each,
            substance=name or None if are_substances else None,
            dataset=None if are_substances else name or None,
            phase=_phase(table, each.p),
        )
        for each, name in zip(series, names, strict=True)
    ]


def _addition(table: Table, column: int, part: str) -> str:
    header = table.headers[column]
    if part == "group":
        return substance_in(header.group) or header.group
    return header.text if header.role is None and is_compound(header.text) else header.qualifier


def _phase(table: Table, column: int) -> str | None:
    """A phase that the header spells out. A lone s or l may mean anything."""
    header = table.headers[column]
    words = [
        word
        for word in f"{header.text} {header.group}".replace("_", " ").replace("/", " ").split()
        if len(word.strip("()[],")) > 2
    ]
    said = frozenset().union(*(read_header(word).words for word in words if read_header(word).role is None))
    phases = said & {"liquid", "solid"}
    return next(iter(phases)) if len(phases) == 1 else None
