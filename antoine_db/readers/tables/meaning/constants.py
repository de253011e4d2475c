"""Tables of Antoine constants."""

from __future__ import annotations

import math
import os
from dataclasses import dataclass, replace

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import Unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.values import Array
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.wording import counted
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.plausibility import doubts_about_limits, doubts_about_sets, suggest_convention
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef
from antoine_db.readers.tables.formats.grid import Unplaced
from antoine_db.readers.tables.layout.table import Table, join_some
from antoine_db.readers.tables.meaning.columns import read_numbers, read_required_numbers
from antoine_db.readers.tables.meaning.constant_columns import LARGEST_A, ConstantColumns, find_constant_columns
from antoine_db.readers.tables.meaning.conventions import row_conventions
from antoine_db.readers.tables.meaning.labels import Label, label_columns
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.ranges import read_limits
from antoine_db.readers.tables.meaning.selection import Selection, choose_tables, labelled, titled

_LABELS = ("substance", "cas", "formula", "inchi", "phase", "form", "source", "status", "priority")


@dataclass(frozen=True)
class _Row:
    """A set as it is written."""

    line: int
    label: Label
    abc: tuple[float, float, float]
    convention: str | None
    #: Each with its unit, or with None where nothing states one.
    limits: tuple[tuple[float, Unit | None] | None, ...]


def read_constants_table(path: StrPath, options: ConstantsOptions, progress: Progress = no_progress) -> Reading:
    """The Antoine constants in a table, exactly as written, possible or not. "-" is standard input."""
    if options.convention:
        options = replace(options, convention=str(parse_convention(options.convention)))
    chosen, notes, sha256 = choose_tables(path, options, progress, find_constant_columns)
    selection = Selection(options.substance, notes)
    rows: list[_Row] = []
    steps = notes.steps(2 * sum(len(blocks) for _, blocks in chosen) + 1)
    for (table, blocks), title in zip(chosen, titled([table for table, _ in chosen], options, notes), strict=True):
        for block, columns in enumerate(blocks):
            labels = _label_columns(table, block, len(blocks), options)
            groups = labelled(table, labels, title, selection, options, is_alone=len(chosen) == 1)
            next(steps)
            rows += _rows(table, columns, groups, len(blocks) > 1, options, notes)
            next(steps)
    selection.finish()
    _require_names_and_conventions(rows, notes)
    records = [(row, record) for row in sorted(rows, key=lambda row: row.line) if (record := _record(row, notes))]
    next(steps)
    skipped = notes.settle(options.skip_bad_rows)
    sets = tuple(record for _, record in records)
    if not sets:
        raise notes.refusal("no row has all of A, B and C.", "Check the columns and their values.")
    notes.say(_summary(sets))
    assumed = [record for row, record in records if any(limit and limit[1] is None for limit in row.limits)]
    for doubt in (*doubts_about_sets(sets), *doubts_about_limits(assumed)):
        notes.add(doubt)
    return Reading(os.fspath(path), sha256, (), sets, tuple(notes.understood), skipped, findings=tuple(notes.findings))


def _label_columns(table: Table, block: int, blocks: int, options: ConstantsOptions) -> dict[str, int]:
    """Rows of constants need names, so a first column of text that has no other use holds them."""
    columns = label_columns(table, _LABELS, block, blocks, options.substance)
    unused = [at for at, kind in enumerate(table.kinds) if kind == "text" and table.headers[at].role is None]
    unused = [at for at in unused if any(map(str.isalpha, "".join(table.cells(at)[:20])))]
    is_leading = unused and unused[0] < min(table.numeric_columns[1:2] or [0])
    if is_leading and not columns.keys() & {"substance", "cas", "inchi", "formula"}:
        columns["substance"] = unused[0]
    return columns


def _rows(
    table: Table,
    columns: ConstantColumns,
    groups: dict[Label, list[int]],
    is_shared: bool,
    options: ConstantsOptions,
    notes: Notes,
) -> list[_Row]:
    abc = [read_required_numbers(table, column, options.decimal) for column in columns.abc]
    notes.say(
        f"A, B and C: {table.listing(list(columns.abc))}"
        + ", with decimal commas" * any(each.decimal == "," for each in abc)
    )
    limits = read_limits(table, columns, options, notes)
    conventions = row_conventions(table, options.convention, notes)
    _check_headers(table, columns, set(filter(None, conventions)), notes)
    faults = _further_constants(table, columns, options)
    faults |= _shifted(table, abc[0].values)
    for numbers in (*(numbers for numbers, _ in limits), *abc):
        faults |= numbers.faults
    for column, numbers in zip(columns.abc, abc, strict=True):
        faults |= {
            index: f"the value in {table.describe(column)} has a unit of pressure"
            for index, unit in numbers.units.items()
            if unit.kind == "pressure"
        }
    notes.reject(
        table, {index: fault for index, fault in table.faults.items() if not _only_lacks_limits(table, index, columns)}
    )
    values = np.array([numbers.values for numbers in abc]).T.tolist()
    rows = []
    for label, indexes in groups.items():
        for index in indexes:
            line, (A, B, C) = table.lines[index], values[index]
            if fault := faults.get(index, label.fault):
                notes.reject(table, {index: fault})
            elif not math.isnan(A + B + C) and line not in notes.unreadable:
                ends = tuple(
                    None
                    if math.isnan(value := float(numbers.values[index]))
                    else (value, numbers.units.get(index, unit))
                    for numbers, unit in limits
                )
                rows.append(_Row(line, label, (A, B, C), conventions[index], ends))
            elif not (is_shared and all(map(math.isnan, (A, B, C)))):
                notes.empty.add(line)
    return rows


def _check_headers(table: Table, columns: ConstantColumns, conventions: set[str], notes: Notes) -> None:
    """What the headers of A, B and C say must not be lost: a factor, a sign or a unit."""
    for column, sign in zip(columns.abc, ("", "+B", "-C"), strict=True):
        header = table.headers[column]
        if header.scale != 1:
            raise notes.refusal(f"{table.describe(column)} has a factor.", "Multiply it into the values.")
        for convention in conventions:
            if sign and header.text.startswith(tuple("-−–")) and sign not in convention:
                raise notes.refusal(
                    f"{table.describe(column)} has a minus sign.", f"Give --convention {convention},{sign}."
                )
            # Only C shows which scale of temperature is meant; B is the same in kelvin and in Celsius.
            if sign == "-C" and "/" in header.text and header.unit and header.unit.name not in convention.split(","):
                notes.warn(f"{table.describe(column)} is in {header.unit.name}, but was read in {convention}.")


def _only_lacks_limits(table: Table, index: int, columns: ConstantColumns) -> bool:
    """Whether a short line between spaces ends with C, where the others go on with a range."""
    row, last = table.rows[index], max(columns.abc)
    is_next = last + 1 in (columns.tmin, columns.range) and table.kinds[0] == "text"
    return (
        isinstance(row, Unplaced) and is_next and len(row) == last + 1 and table.numeric_columns[0] == min(columns.abc)
    )


def _shifted(table: Table, A: Array) -> dict[int, str]:
    """A row that lacks a cell before A has B in its place."""
    width = max(map(len, table.sample), default=0)
    return {
        index: "it has fewer cells than the other rows, and B seems to stand in the column of A"
        for index in np.flatnonzero(abs(A) > 2 * LARGEST_A).tolist()
        if len(table.rows[index]) < width
    }


def _further_constants(table: Table, columns: ConstantColumns, options: ConstantsOptions) -> dict[int, str]:
    faults = {}
    for column in columns.further:
        for index in np.flatnonzero(abs(read_numbers(table, column, options.decimal).values) > 0).tolist():
            faults[index] = f"{table.describe(column)} is not zero, so this is another equation than Antoine's"
    return faults


def _require_names_and_conventions(rows: list[_Row], notes: Notes) -> None:
    if rows and not any(row.label.substance for row in rows):
        raise notes.refusal("no column names the substance.", "Give it with --substance.")
    if lacking := [row for row in rows if row.convention is None]:
        where = f" for {notes.places(row.line for row in lacking)}" * (len(lacking) < len(rows))
        suggestion = suggest_convention([(row.label.substance, row.abc) for row in lacking if row.label.substance])
        raise notes.refusal(
            f"no convention is stated{where}: the logarithm and the units in which A, B and C are meant.",
            f"{suggestion} Check that against the source."
            if suggestion
            else "Give it with --convention, such as log10,mmHg,degC or ln,kPa,K.",
        )


def _record(row: _Row, notes: Notes) -> SetRecord | None:
    label = row.label
    if label.substance is None or row.convention is None:
        notes.empty.add(row.line)
        return None
    own = parse_convention(row.convention).temperature_unit
    low, high = (limit and (limit[1] or own).to_si(limit[0]) for limit in row.limits)
    try:
        if any(abs(value or 0) >= 1e300 for value in (*row.abc, low, high)):
            raise AntoineDBError("a value is too large.")
        equation = Antoine(*row.abc, row.convention)
    except AntoineDBError as error:
        notes.unreadable[row.line] = error.message.removesuffix(".")
        return None
    phase = label.phase or "liquid"
    return SetRecord(
        label.substance, equation, low, high, phase, label.form, label.source, label.priority, label.status
    )


def _summary(sets: tuple[SetRecord, ...]) -> str:
    substances: set[SubstanceRef] = {each.substance for each in sets}
    conventions = join_some(list(dict.fromkeys(each.equation.convention for each in sets)), most=3)
    limits = [limit for each in sets for limit in (each.Tmin_K, each.Tmax_K) if limit is not None]
    span = f", {min(limits):.6g} to {max(limits):.6g} K" if limits else ""
    return f"{counted(len(sets), 'set')} of {counted(len(substances), 'substance')} in {conventions}{span}"
