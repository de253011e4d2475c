"""A table of constants, from its path to its sets."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import Model, parse_model
from antoine_db.core.equations.models import make_equation
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.wording import counted, listed
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.plausibility import doubts_about_limits, doubts_about_sets
from antoine_db.readers.records import Reading, SetRecord
from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.cells.text import has_letter
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import TOO_LARGE
from antoine_db.readers.tables.meaning.constants.columns import find_constant_columns
from antoine_db.readers.tables.meaning.constants.models import model_column
from antoine_db.readers.tables.meaning.constants.ranges import Limit
from antoine_db.readers.tables.meaning.constants.rows import ModelNotStated, RowReader, WrittenSet
from antoine_db.readers.tables.meaning.constants.unstated import check_assumed, refusal_of_model, require_conventions
from antoine_db.readers.tables.meaning.labels.columns import Block, find_label_columns
from antoine_db.readers.tables.meaning.labels.headings import title_labels
from antoine_db.readers.tables.meaning.labels.label import NAMING_ROLES
from antoine_db.readers.tables.meaning.labels.labelling import Labeller
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.selection import Selection, select_tables

_LABEL_ROLES: tuple[Role, ...] = (
    "substance",
    "cas",
    "formula",
    "inchi",
    "phase",
    "form",
    "source",
    "status",
    "priority",
)
#: Its labels and its rows. Making the records is one more step, after all the blocks.
_STEPS_PER_BLOCK = 2
_ROWS_TRIED_FOR_NAMES = 20
_MOST_CONVENTIONS_LISTED = 3


def read_constants_table(path: StrPath, options: ConstantsOptions, progress: Progress = no_progress) -> Reading:
    """The constants in a table, exactly as written, possible or not. "-" is standard input."""
    if options.convention:
        options = replace(options, convention=str(parse_convention(options.convention)))
    model = parse_model(options.model) if options.model else None
    selection = select_tables(path, options, progress, partial(find_constant_columns, model=model))
    notes = selection.notes
    records = _read_records(selection, options, model)
    skipped_rows = notes.settle(options.skip_bad_rows)
    sets = tuple(record for _, record in records)
    if not sets:
        wanted = "A, B and C" if model in (None, "antoine") else f"the constants of {model}"
        raise notes.refusal(f"no row has all of {wanted}.", "Check the columns and their values.")
    notes.say(_summary(sets))
    with_assumed_unit = [record for written, record in records if _has_limits_in_own_unit(written, record)]
    for finding in (*doubts_about_sets(sets), *doubts_about_limits(with_assumed_unit)):
        notes.add(finding)
    return Reading(
        os.fspath(path),
        selection.sha256,
        sets=sets,
        understood=tuple(notes.understood),
        skipped_rows=skipped_rows,
        left_out=dict.fromkeys(notes.empty, "a value is missing") | notes.unreadable,
        line_word=notes.line_word,
        findings=tuple(notes.findings),
    )


def _read_records(
    selection: Selection, options: ConstantsOptions, model: Model | None
) -> list[tuple[WrittenSet, SetRecord]]:
    """The usable rows of every table, in the order of the file, each with its record."""
    tables, notes = selection.tables, selection.notes
    blocks_by_table = [find_constant_columns(table, notes, model) for table in tables]
    titles = title_labels(tables, options.substance, notes)
    labeller = Labeller(options, notes, is_single_table=len(tables) == 1)
    finish_step = selection.step_counter(_STEPS_PER_BLOCK * sum(map(len, blocks_by_table)) + 1)

    rows: list[WrittenSet] = []
    for table, blocks, title in zip(tables, blocks_by_table, titles, strict=True):
        for position, columns in enumerate(blocks):
            label_columns = _label_columns(table, Block(position, out_of=len(blocks)), options.substance)
            rows_by_label = labeller.rows_by_label(table, label_columns, title)
            finish_step()
            try:
                rows += RowReader(table, columns, options, notes).read(rows_by_label, has_neighbours=len(blocks) > 1)
            except ModelNotStated as unstated:
                raise refusal_of_model(unstated, notes) from None
            finish_step()
    labeller.finish()
    _require_names(rows, notes)
    require_conventions(rows, notes)
    check_assumed(rows, notes)

    records = []
    for written in sorted(rows, key=lambda written: written.line):
        if record := _record(written, notes):
            records.append((written, record))
    finish_step()
    return records


def _label_columns(table: Table, block: Block, wanted: str | None) -> dict[Role, int]:
    """Rows of constants need names, so a leading column of words that has no other use holds them."""
    columns = find_label_columns(table, _LABEL_ROLES, block, wanted)
    if any(role in columns for role in NAMING_ROLES) or len(table.numeric_columns) < 2:
        return columns
    # One column of numbers may come before the names, to count the rows.
    leading = [column for column in table.of_kind("text") if column < table.numeric_columns[1]]
    leading = [column for column in leading if column != model_column(table)]
    for column in leading:
        if table.headers[column].role is None and any(map(has_letter, table.cells(column)[:_ROWS_TRIED_FOR_NAMES])):
            return columns | {"substance": column}
    return columns


def _require_names(rows: list[WrittenSet], notes: Notes) -> None:
    if rows and not any(row.label.substance for row in rows):
        raise notes.refusal("no column names the substance.", "Give it with --substance.", "needs_option")


def _record(written: WrittenSet, notes: Notes) -> SetRecord | None:
    """None for a row that cannot be one, which then goes into `notes`."""
    label, convention = written.label, written.convention.text
    if label.substance is None or convention is None:
        notes.empty.add(written.line)
        return None
    Tmin, Tmax = _in_kelvin(written.low, convention), _in_kelvin(written.high, convention)
    if any(value is not None and abs(value) >= TOO_LARGE for value in (*written.constants.values(), Tmin, Tmax)):
        notes.unreadable[written.line] = "a value is too large"
        return None
    constants = written.constants
    if written.model == "polynomial" and Tmin is not None and Tmax is not None:
        constants = {"Tmin": Tmin, "Tmax": Tmax} | constants
    try:
        equation = make_equation(written.model, constants, convention)
    except AntoineDBError as error:
        notes.unreadable[written.line] = error.message.removesuffix(".")
        if written.model != "antoine":
            notes.advice = error.hint or ""
        return None
    Tmin, Tmax = equation.completed_range(Tmin, Tmax)
    return SetRecord(
        substance=label.substance,
        equation=equation,
        Tmin_K=Tmin,
        Tmax_K=Tmax,
        phase=label.phase or "liquid",
        form=label.form,
        source=label.source,
        priority=label.priority,
        status=label.status,
        line=written.line,
    )


def _in_kelvin(limit: Limit | None, convention: str) -> float | None:
    if limit is None:
        return None
    unit = limit.unit or parse_convention(convention).temperature_unit
    return unit.to_si(limit.value)


def _has_limits_in_own_unit(written: WrittenSet, record: SetRecord) -> bool:
    """Whether a limit without a unit was read in that of the equation. Wagner's is always in kelvin."""
    as_written = parse_convention(written.convention.text or record.equation.convention)
    own = parse_convention(record.equation.convention)
    return written.has_limit_without_unit and as_written.temperature_unit == own.temperature_unit


def _summary(sets: tuple[SetRecord, ...]) -> str:
    substances = {record.substance for record in sets}
    conventions = list(dict.fromkeys(map(_model_and_convention, sets)))
    summary = (
        f"{counted(len(sets), 'set')} of {counted(len(substances), 'substance')} "
        f"in {listed(conventions, _MOST_CONVENTIONS_LISTED)}"
    )
    limits = [limit for record in sets for limit in (record.Tmin_K, record.Tmax_K) if limit is not None]
    if not limits:
        return summary
    start = f"{min(limits):.6g}" if any(record.Tmin_K is not None for record in sets) else "up"
    return f"{summary}, {start} to {max(limits):.6g} K"


def _model_and_convention(record: SetRecord) -> str:
    equation = record.equation
    return equation.convention if equation.model == "antoine" else f"{equation.model} ({equation.convention})"
