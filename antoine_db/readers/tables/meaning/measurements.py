"""Tables of measured vapor pressures."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA, Kind, parse_unit
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.values import Array
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.wording import counted
from antoine_db.readers.options import DataOptions
from antoine_db.readers.plausibility import doubts_about_datasets
from antoine_db.readers.records import DatasetRecord, Reading, SubstanceRef
from antoine_db.readers.tables.formats.grid import cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.layout.titles import speaks_of_gauge, stated_units
from antoine_db.readers.tables.meaning.columns import doubt_about_decimals, read_numbers, read_required_numbers
from antoine_db.readers.tables.meaning.labels import Label, label_columns
from antoine_db.readers.tables.meaning.matrix import unfolded
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.quantities import Quantity, add_unit_column, header_unit, to_si, uncertainties
from antoine_db.readers.tables.meaning.selection import Selection, choose_tables, labelled, titled
from antoine_db.readers.tables.meaning.series import Series, find_series

_LABELS = ("substance", "cas", "formula", "inchi", "dataset", "phase", "form", "source", "calculated")
_UNIT_OPTIONS: dict[Kind, str] = {"temperature": "--t-unit", "pressure": "--p-unit"}


@dataclass(eq=False)
class _Part:
    """Points of one label from one pair of columns."""

    #: T, P and their uncertainties, as four rows.
    points: Array
    units: tuple[str, str]
    place: str


def read_data_table(path: StrPath, options: DataOptions, progress: Progress = no_progress) -> Reading:
    """The measurements in a table, as one dataset for each substance, phase and source. "-" is standard input."""
    chosen, notes, sha256 = choose_tables(
        path, options, progress, lambda table, notes: find_series(table, options, notes), unfolded
    )
    selection = Selection(options.substance, notes)
    parts: dict[Label, list[_Part]] = {}
    steps = notes.steps(3 * sum(len(series) for _, series in chosen))
    for (table, series), title in zip(chosen, titled([table for table, _ in chosen], options, notes), strict=True):
        for block, each in enumerate(series):
            columns = label_columns(table, _LABELS, block, len(series), options.substance)
            named = Label(
                SubstanceRef(each.substance) if each.substance else title.substance, each.phase or title.phase
            )
            named = replace(named, dataset=each.dataset or title.dataset)
            T, P = _quantities(table, each, options, notes)
            next(steps)
            groups = labelled(table, columns, named, selection, options, is_alone=len(chosen) == len(series) == 1)
            next(steps)
            for label, part in _parts(table, series, each, T, P, groups, notes):
                parts.setdefault(_apart(label, part, parts), []).append(part)
            next(steps)
        _warn_of_mixture(table, notes)
        _warn_of_groups(table, columns, notes)
    selection.finish()
    skipped = notes.settle(options.skip_bad_rows)
    datasets = tuple(_dataset(label, members, options) for label, members in parts.items())
    if not datasets:
        raise notes.refusal("no row has both a temperature and a pressure.", "Check the columns and their values.")
    notes.say(_summary(datasets))
    for doubt in doubts_about_datasets(datasets):
        notes.add(doubt)
    return Reading(
        os.fspath(path), sha256, datasets, (), tuple(notes.understood), skipped, findings=tuple(notes.findings)
    )


def _quantities(table: Table, series: Series, options: DataOptions, notes: Notes) -> tuple[Quantity, Quantity]:
    T = _quantity(table, series.t, "temperature", options.t_unit, options, notes)
    P = _quantity(table, series.p, "pressure", options.p_unit, options, notes)
    if T is None or P is None:
        lacking = {
            kind: column
            for kind, column, found in zip(_UNIT_OPTIONS, (series.t, series.p), (T, P), strict=True)
            if not found
        }
        which = " or ".join(f"the {kind} in {table.describe(column)}" for kind, column in lacking.items())
        raise notes.refusal(
            f"{'no units' if len(lacking) > 1 else 'no unit'} stated for {which}.",
            f"Use {' and '.join(_UNIT_OPTIONS[kind] for kind in lacking)}.",
        )
    for column in table.with_role("uncertainty"):
        owner = _owner(table, column)
        of = T if owner == series.t else P if owner == series.p else None
        if of and np.isnan(of.spreads).all():
            standard = uncertainties(table, column, of, options.decimal, notes)
            of.spreads = of.spreads if standard is None else standard
    if P.unit.is_gauge:
        notes.warn(f"the pressures are gauge readings; {STANDARD_ATMOSPHERE_PA:g} Pa was added for the atmosphere.")
    elif speaks_of_gauge(table.notes):
        notes.warn(
            f"its text speaks of gauge pressures, but {P.unit.name} is absolute and was read so. "
            "If they are gauge readings, write a unit such as barg in the header."
        )
    return T, P


def _quantity(
    table: Table, column: int, kind: Kind, given: str | None, options: DataOptions, notes: Notes
) -> Quantity | None:
    header = table.headers[column]
    if header.logarithm == "log":
        raise notes.refusal(
            f"{table.describe(column)} holds logarithms, but does not say to which base.",
            "Write log10 or ln in the header.",
        )
    unit = header_unit(table, column, kind, parse_unit(given, kind) if given else None, _UNIT_OPTIONS[kind], notes)
    how = "" if header.unit else f", as {_UNIT_OPTIONS[kind]} says" if unit else ", as written beside the values"
    if not header.unit and (stated := stated_units(table.notes).get(kind)):
        if unit is None:
            unit, how = stated, ", as the text around the table says"
        elif unit != stated:
            notes.warn(
                f"its text gives the {kind} in {stated.name}, but {_UNIT_OPTIONS[kind]} {unit.name} was followed."
            )
    numbers = read_required_numbers(table, column, options.decimal)
    if not options.decimal and numbers.decimal == "." and (doubt := doubt_about_decimals(table, column)):
        notes.warn(doubt)
    add_unit_column(table, column, kind, numbers)
    quantity = to_si(table, column, kind, numbers, unit)
    if quantity:
        names = dict.fromkeys(each.name for each in (quantity.unit, *set(numbers.units.values())))
        factor = f"{header.scale:g} " * (header.scale != 1)
        form = f", as its {header.logarithm}" * bool(header.logarithm) + ", with decimal commas" * (
            numbers.decimal == ","
        )
        notes.say(f"{kind}: {table.describe(column)}, in {factor}{' and '.join(names)}{how}{form}")
    return quantity


def _owner(table: Table, column: int) -> int | None:
    """The column that a column of uncertainties is about: the nearest of its quantity, by choice to its left."""
    header = table.headers[column]
    if header.qualifier and not header.quantity:
        return None
    kin = [other for other in table.numeric_columns if table.headers[other].role != "uncertainty"]
    if header.quantity:
        of_kind = [other for other in kin if table.headers[other].role == header.quantity]
        kin = of_kind or [other for other in kin if table.headers[other].quantity == header.quantity]
        kin = [other for other in kin if header.qualifier in ("", table.headers[other].qualifier)]
    if "computed" in header.words or (
        "uncertainty" not in header.words and any("computed" in each.words for each in table.headers)
    ):
        return None
    return max((other for other in kin if other < column), default=kin[0] if kin and header.quantity else None)


def _parts(
    table: Table,
    all_series: list[Series],
    series: Series,
    T: Quantity,
    P: Quantity,
    groups: dict[Label, list[int]],
    notes: Notes,
) -> list[tuple[Label, _Part]]:
    """The usable points under each label. The other rows go into `notes`."""
    faults = _not_above_zero(table, series, T, P, notes) | P.faults | T.faults | table.faults
    is_faulty = np.zeros(len(table.rows), dtype=bool)
    is_faulty[list(faults)] = True
    is_empty = np.isnan(T.si) | np.isnan(P.si)
    # Side by side, one series may end before another; a shared column has values for both.
    own = [
        each.si
        for each, side in ((T, "t"), (P, "p"))
        if [getattr(s, side) for s in all_series].count(getattr(series, side)) == 1
    ]
    is_absent = np.isnan(own).all(axis=0) & (len(all_series) > 1)
    points = np.array([T.si, P.si, T.spreads, P.spreads])
    notes.reject(table, table.faults)
    parts = []
    for label, members in groups.items():
        indexes = np.array(members)
        if label.fault:
            notes.reject(table, dict.fromkeys(members, label.fault))
            continue
        notes.reject(table, {index: faults[index] for index in indexes[is_faulty[indexes]].tolist()})
        notes.empty.update(table.lines[index] for index in indexes[(is_empty & ~is_absent)[indexes]].tolist())
        if (used := indexes[~is_empty[indexes] & ~is_faulty[indexes]]).size:
            place = f"columns {series.t + 1} and {series.p + 1}" if len(all_series) > 1 else ""
            parts.append((label, _Part(points[:, used], (T.unit.name, P.unit.name), place)))
    return parts


def _not_above_zero(table: Table, series: Series, T: Quantity, P: Quantity, notes: Notes) -> dict[int, str]:
    faults = {}
    for index in np.flatnonzero(P.si <= 0).tolist():
        faults[index] = f"the pressure {table.rows[index][series.p]} is at or below zero"
        if not P.unit.is_gauge and index not in T.faults:
            notes.advice = "They may be gauge readings: if so, give a gauge unit, such as --p-unit barg."
    for index in np.flatnonzero(T.si <= 0).tolist():
        faults[index] = f"the temperature {table.rows[index][series.t]} is at or below absolute zero"
        notes.advice = f"Check that the temperatures are in {T.unit.name}."
    return faults


def _apart(label: Label, part: _Part, parts: dict[Label, list[_Part]]) -> Label:
    """Pairs of columns with the same label are one dataset only if the one goes on where the other ends."""
    earlier = parts.get(label)
    if not earlier or earlier[-1].place == part.place or part.points[0].min() >= earlier[-1].points[0].max():
        return label
    return replace(label, dataset=f"{label.dataset}, {part.place}" if label.dataset else part.place)


def _dataset(label: Label, parts: list[_Part], options: DataOptions) -> DatasetRecord:
    T, P, u_T, u_P = np.ascontiguousarray(np.concatenate([part.points for part in parts], axis=1))
    return DatasetRecord(
        label.substance,
        T,
        P,
        *parts[0].units,
        u_T_K=None if np.isnan(u_T).all() else u_T,
        u_P_Pa=None if np.isnan(u_P).all() else u_P,
        phase=label.phase or "liquid",
        form=label.form,
        source=label.source,
        label=label.dataset,
        calculated=options.calculated or label.calculated,
    )


def _warn_of_mixture(table: Table, notes: Notes) -> None:
    for column in table.numeric_columns:
        header = table.headers[column]
        if "fraction" in header.words and header.role is None and not header.unit:
            values = read_numbers(table, column, ".", [text.replace(",", ".") for text in table.cells(column)]).values
            if ((values > 0) & (values < 1)).any() and not (values > 1).any():
                notes.warn(
                    f"{table.describe(column)} looks like a composition, but the rows were read as a pure substance's."
                )
                return


def _warn_of_groups(table: Table, used: dict[str, int], notes: Notes) -> None:
    """A column that was not understood may be all that tells two substances apart."""
    if used.keys() & {"substance", "cas", "inchi", "formula", "dataset"}:
        return
    for column, header in enumerate(table.headers):
        if header.role is None and (table.kinds[column] == "text" or "substance" in header.words):
            names = [cell(row, column) for row in table.sample]
            is_named = all(any(map(str.isalpha, name)) for name in names) or "substance" in header.words
            if is_named and 1 < len(set(names)) == len(list(groupby(names))) <= len(names) / 2:
                notes.warn(
                    f"{table.describe(column)} sorts the rows into groups, which were read as one. "
                    "Head it `substance` or `dataset` to keep them apart."
                )


def _summary(datasets: tuple[DatasetRecord, ...]) -> str:
    T, P = np.concatenate([each.T_K for each in datasets]), np.concatenate([each.P_Pa for each in datasets])
    substances = len({each.substance for each in datasets})
    of = f" in {counted(len(datasets), 'dataset')} of {counted(substances, 'substance')}" * (len(datasets) > 1)
    return f"{counted(T.size, 'point')}{of}, {T.min():.6g} to {T.max():.6g} K, {P.min():.6g} to {P.max():.6g} Pa"
