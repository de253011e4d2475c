"""An export, from entries to bytes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.entries import Entry
from antoine_db.core.wording import listed
from antoine_db.writers.exports.formats import ONE_SET, TABLES, writer
from antoine_db.writers.exports.notes import Note, summary
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.rows import table_of
from antoine_db.writers.exports.selection import NothingToExport, Selection, select


@dataclass(frozen=True)
class Export:
    """What was exported, and all that was left out, approximated or is in doubt."""

    format: str
    content: bytes = field(repr=False)
    #: How many of each it holds.
    substances: int
    sets: int
    points: int
    notes: tuple[Note, ...] = field(repr=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes, cut to a few lines of each kind."""
        return summary(self.notes)


def compose(entries: Sequence[Entry], format: str, options: ExportOptions, named: bool) -> Export:
    """With `named`, the caller asked for each of these substances, so one that has nothing to give is refused."""
    if format in TABLES:
        return _of_table(entries, format, options, named)
    selections, notes = _select_all(entries, format in ONE_SET, options, named)
    sets = sum(len({span.set.id for span in each.spans}) for each in selections)
    return Export(format, writer(format)(selections), len(selections), sets, 0, tuple(notes))


def _of_table(entries: Sequence[Entry], format: str, options: ExportOptions, named: bool) -> Export:
    table = table_of(entries, options)
    present = set(table.substances)
    empty = [entry.substance.name for entry in entries if entry.substance.name not in present] if named else []
    if empty or not table.rows:
        kind = " ".join(filter(None, (options.phase, table.title)))
        whose = f"of {listed(empty, most=7)}" if empty else "in the bank"
        if options.measurements:
            raise AntoineDBError(f"there are no {kind} in use {whose}.", "Leave out --measurements to export sets.")
        hint = "Use --measurements for the points" + ", or --all-statuses for sets that are not active" * any(
            note.code == "inactive_left_out" for note in table.notes
        )
        raise AntoineDBError(f"there are no {'active ' * (not options.all_statuses)}{kind} {whose}.", f"{hint}.")
    sets, points = (0, len(table.rows)) if options.measurements else (len(table.rows), 0)
    return Export(format, writer(format)(table), len(table.substances), sets, points, table.notes)


def _select_all(
    entries: Sequence[Entry], one_set: bool, options: ExportOptions, named: bool
) -> tuple[list[Selection], list[Note]]:
    selections: list[Selection] = []
    left_out: list[Note] = []
    refused: list[tuple[str, AntoineDBError]] = []
    for entry in entries:
        try:
            selections.append(select(entry, options, one_set))
        except AntoineDBError as error:
            nothing = isinstance(error, NothingToExport)
            if named or not nothing:
                refused.append((entry.substance.name, error))
            code = "nothing_to_export" if nothing else "skipped"
            left_out.append(Note(entry.substance.name, code, f"left out, as {error.message}"))
    if refused and not (options.skip and selections):
        first, others = refused[0][1], [name for name, _ in refused[1:]]
        raise AntoineDBError(
            first.message + (f" Nor can these be written as asked: {listed(others, most=7)}." if others else ""),
            f"{first.hint}" + " Use --skip to leave such substances out." * bool(selections),
        )
    if not selections:
        raise AntoineDBError(
            "the bank has no active set to export" + " in that phase and range" * _narrowed(options) + ".",
            "Import constants, or fit measurements; `antoine-db list` shows what the bank holds.",
        )
    return selections, left_out + [note for each in selections for note in each.notes]


def _narrowed(options: ExportOptions) -> bool:
    return (options.phase, options.Tmin_K, options.Tmax_K) != (None, None, None)
