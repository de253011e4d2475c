"""Which sheet, which tables and which substance's rows an import is about."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.sets import parse_phase
from antoine_db.core.wording import counted
from antoine_db.readers.options import TableOptions
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import is_comment
from antoine_db.readers.tables.formats.opening import open_file
from antoine_db.readers.tables.layout.find_tables import find_tables
from antoine_db.readers.tables.layout.table import Table, join_some
from antoine_db.readers.tables.layout.titles import substance_in
from antoine_db.readers.tables.meaning.labels import Label, group_rows, phase_in
from antoine_db.readers.tables.meaning.notes import Notes

Columns = TypeVar("Columns")


class NotThisTable(AntoineDBError):
    """A table lacks the columns that are looked for. Another in the file may have them."""


def choose_tables(
    path: StrPath,
    options: TableOptions,
    progress: Progress,
    find_columns: Callable[[Table, Notes], Columns],
    prepare: Callable[[Table], Table] = lambda table: table,
) -> tuple[list[tuple[Table, Columns]], Notes, str]:
    """The tables of the one sheet in which `find_columns` succeeds, the notes so far, and the file's checksum."""
    parse_phase(options.phase)
    opened = open_file(path, options, progress)
    if sum(len(grid.rows) for grid in opened.grids) <= size_limits.BATCH:
        progress = no_progress
    tables = [prepare(table) for grid in opened.grids for table in find_tables(grid, progress=progress)]
    if not tables:
        raise AntoineDBError(
            f"{opened.name} has no rows of numbers.",
            "Give a table with a row for each point or set. A workbook's formulas need their values saved with them.",
        )
    fitting, refusals = [], []
    for table in tables:
        try:
            find_columns(table, Notes(table.grid.name))
        except NotThisTable as refusal:
            refusals.append((len(table.rows), AntoineDBError(refusal.message, refusal.hint)))
            continue
        except AntoineDBError:
            pass  # It is such a table; if it is the one chosen, the refusal comes again.
        fitting.append(table)
    if not fitting:
        raise max(refusals, key=lambda refusal: refusal[0])[1]
    fitting = [table for table in fitting if any(header.role or header.unit for header in table.headers)] or fitting
    sheet, *others = dict.fromkeys(table.grid.sheet for table in fitting)
    if others:
        raise AntoineDBError(
            f"{opened.name} has such a table on the sheets {join_some([repr(name) for name in (sheet, *others)], 20)}.",
            "Choose one with --sheet.",
        )
    notes = Notes(
        fitting[0].grid.name,
        fitting[0].grid.line_word,
        findings=dict.fromkeys(opened.findings),
        progress=progress,
    )
    across = ", running across" * (notes.line_word == "column")
    notes.say(f"read as {opened.format}{f', sheet {sheet!r}' * (sheet is not None)}{across}")
    if around := sum(len(table.above) + len(table.below) for table in fitting):
        notes.say(f"{counted(around, 'line')} of titles and notes")
    for table in tables:
        if table in fitting:
            for reason, lines in table.left_out.items():
                notes.say(f"left out {notes.places(lines)}: {reason}")
            if lines := _commented_names(table):
                notes.warn(
                    f"{notes.places(lines)} would fit the table, but began with a comment mark and so were left out. "
                    "If the mark is part of a name, put the name in quotes in a CSV file."
                )
        elif table.grid.sheet == sheet:
            passed_over = f"passed over the numbers on {notes.places(table.lines)}, which lack the columns to be read"
            # An instrument's settings, or a citation, over the table.
            if len(table.rows) < 4 and table.kinds[:1] == ["text"] and table.lines[-1] < fitting[0].lines[0]:
                notes.say(passed_over)
            else:
                notes.warn(f"{passed_over}.")
    return [(table, find_columns(table, notes)) for table in fitting], notes, opened.sha256


def titled(tables: list[Table], options: TableOptions, notes: Notes) -> list[Label]:
    """For each table, what its titles say of the rows that name no substance themselves."""
    names = [
        next(filter(None, map(substance_in, reversed(table.above[-10:]))), None)
        if not table.with_role("substance")
        else None
        for table in tables
    ]
    if len(tables) == 1:
        return [Label(SubstanceRef(names[0]) if names[0] else None)]
    labels: list[Label] = []
    for table, name in zip(tables, names, strict=True):
        title = table.above[-1].strip(": ") if table.above else None
        phase = phase_in(title) if title and len(title.split()) < 3 else None
        if name:
            labels.append(Label(SubstanceRef(name)))
        elif labels and (title is None or phase):
            labels.append(replace(labels[-1], phase=phase or labels[-1].phase))
        elif title and any(names):
            labels.append(Label(SubstanceRef(title)))
        else:
            labels.append(Label(phase=phase, dataset=None if phase else title))
    titles = [repr(title[:40]) for title in dict.fromkeys(label.dataset for label in labels) if title]
    if len(titles) > 1 and options.substance and not any(table.with_role("substance") for table in tables):
        if any(label.dataset and is_named(SubstanceRef(label.dataset), options.substance) for label in labels):
            return [Label(SubstanceRef(label.dataset)) if label.dataset else label for label in labels]
        notes.warn(f"the tables under {join_some(titles)} were all taken for {options.substance!r}.")
    return labels


@dataclass
class Selection:
    """Applies --substance: it names the rows that have no substance, and picks among those that have."""

    wanted: str | None
    notes: Notes
    seen: dict[SubstanceRef, bool] = field(default_factory=dict)
    passed_over: int = 0
    is_used: bool = False

    def apply(self, label: Label, rows: int, picks: bool) -> Label | None:
        """The label for so many rows, or None if they are another substance's. Unless it `picks`, the option wins."""
        if not self.wanted:
            return label
        own = label.substance
        if own is not None and own not in self.seen:
            self.seen[own] = is_named(own, self.wanted)
        if own is not None and not self.seen[own] and picks:
            self.passed_over += rows
            return None
        if own is not None and not self.seen[own]:
            self.notes.warn(f"it names {own.name!r}, but was read as {self.wanted!r}, as --substance says.")
        self.is_used = True
        return label if own is not None and picks else replace(label, substance=SubstanceRef(self.wanted))

    def finish(self) -> None:
        if self.wanted and self.seen and not self.is_used:
            names = [repr(display_name(substance)[:60]) for substance in self.seen]
            raise self.notes.refusal(
                f"no row is of {self.wanted!r}; it has {join_some(list(dict.fromkeys(names)))}.",
                "Give one of them with --substance, or leave --substance out to read them all.",
            )
        if self.passed_over:
            self.notes.say(f"passed over {counted(self.passed_over, 'row')} of other substances than {self.wanted!r}")


def labelled(
    table: Table, columns: dict[str, int], title: Label, selection: Selection, options: TableOptions, *, is_alone: bool
) -> dict[Label, list[int]]:
    """The rows that are wanted, by their full label. `title` is what the headers and titles say of them all."""
    notes = selection.notes
    if columns:
        notes.say("; ".join(f"{role}: {table.describe(column)}" for role, column in columns.items()))
    groups = group_rows(table, columns, notes)
    has_names = any(label.substance for label in groups)
    is_named_by_cells = has_names and bool(columns.keys() & {"substance", "cas", "inchi"})
    wanted: dict[Label, list[int]] = {}
    for label, indexes in groups.items():
        substance = label.substance or title.substance
        if substance is None and is_named_by_cells:
            notes.empty.update(table.lines[index] for index in indexes)
            continue
        if substance and not is_named_by_cells:
            notes.say(f"substance: {display_name(substance)!r}, as the file says")
        phase = label.phase or title.phase or parse_phase(options.phase)
        if options.phase and phase != parse_phase(options.phase):
            notes.warn(f"rows that are marked {phase} stay so, though --phase says {options.phase}.")
        full = replace(label, substance=substance, phase=phase or "liquid", dataset=label.dataset or title.dataset)
        full = replace(full, source=label.source or options.source)
        if chosen := selection.apply(full, len(indexes), picks=has_names or not is_alone):
            wanted[chosen] = sorted(wanted[chosen] + indexes) if chosen in wanted else indexes
    return wanted


def display_name(substance: SubstanceRef) -> str:
    return substance.name or substance.cas or substance.inchi or ""


def is_named(substance: SubstanceRef, wanted: str) -> bool:
    """Whether `wanted`, a name, a synonym or a CAS number, means the substance."""
    from antoine_db.readers.identity.compounds import cas_of_name, identify

    wanted = wanted.strip()
    for text in filter(None, (substance.name, substance.cas, substance.inchi)):
        if name_key(text) == name_key(wanted) and not differ_as_formulas(text, wanted):
            return True
    try:
        return (cas := cas_of_name(wanted)) is not None and identify(substance).cas == cas
    except AntoineDBError:
        return False


def _commented_names(table: Table) -> list[int]:
    """The lines such as `#2 fuel oil,300,100`, which may be a row of values or one that was commented out."""
    if table.kinds[:1] != ["text"]:
        return []
    return [
        line
        for row, line in zip(table.grid.rows, table.grid.lines, strict=True)
        if is_comment(row) and len(row) == len(table.kinds) and sum(map(is_number, row[1:])) >= 2
    ]
