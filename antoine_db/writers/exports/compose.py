"""An export, from entries to bytes."""

from __future__ import annotations

from codecs import BOM_UTF8
from collections.abc import Mapping, Sequence

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.wording import listed
from antoine_db.writers.exports.doubts import check_table
from antoine_db.writers.exports.formats import TABLES, writer
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.result import Export
from antoine_db.writers.exports.selection import NothingToExport, Selection, select
from antoine_db.writers.exports.tables import Table, table_of
from antoine_db.writers.exports.to_csv import check_for_excel

_MOST_NAMES = 7


def compose(entries: Sequence[Entry], format: str, options: ExportOptions, *, named: bool) -> Export:
    """With `named`, the caller asked for each of these substances, so one that has nothing to give is refused."""
    if format in TABLES:
        return _table_export(entries, format, options, named)
    return _simulator_export(entries, format, options, named)


def _table_export(entries: Sequence[Entry], format: str, options: ExportOptions, named: bool) -> Export:
    table = table_of(entries, options)
    if named:
        with_rows = set(table.substances)
        without_rows = [entry.substance.name for entry in entries if entry.substance.name not in with_rows]
        if without_rows:
            raise _no_rows(table, options, f"of {listed(without_rows, _MOST_NAMES)}")
    if not table.rows:
        raise _no_rows(table, options, "in the bank")
    content, findings = writer(format)(table), (*table.findings, *check_table(table.entries))
    if options.excel:
        content = BOM_UTF8 + content
    elif format == "csv":
        findings += check_for_excel(table)
    return Export(
        format=format,
        content=content,
        substances=len(table.substances),
        sets=0 if options.measurements else len(table.rows),
        points=len(table.rows) if options.measurements else 0,
        findings=findings,
    )


def _no_rows(table: Table, options: ExportOptions, whose: str) -> AntoineDBError:
    wanted = f"{options.phase} {table.title}" if options.phase else table.title
    if options.measurements:
        hint = "Leave out --measurements to export sets."
        return AntoineDBError(f"there are no {wanted} in use {whose}.", hint, code="not_found")
    hint = "Use --measurements for the points"
    if any(finding.code == "inactive_left_out" for finding in table.findings):
        hint += ", or --all-statuses for sets that are not active"
    if options.all_statuses:
        return AntoineDBError(f"there are no {wanted} {whose}.", f"{hint}.", code="not_found")
    return AntoineDBError(f"there are no active {wanted} {whose}.", f"{hint}.", code="no_active_set")


def _simulator_export(entries: Sequence[Entry], format: str, options: ExportOptions, named: bool) -> Export:
    selections: list[Selection] = []
    findings: list[Finding] = []
    refusals: dict[Entry, AntoineDBError] = {}
    for entry in entries:
        try:
            selections.append(select(entry, options, format))
        except NothingToExport as error:
            findings.append(_left_out("nothing_to_export", entry, error))
            if named:
                refusals[entry] = error
        except AntoineDBError as error:
            findings.append(_left_out("skipped", entry, error))
            refusals[entry] = error

    can_skip = bool(selections)
    if refusals and not (options.skip and can_skip):
        raise _one_refusal(refusals, can_skip)
    if not selections:
        raise _no_sets(options)
    for selection in selections:
        findings += selection.findings
    return Export(
        format=format,
        content=writer(format)(selections),
        substances=len(selections),
        sets=sum(selection.set_count for selection in selections),
        points=0,
        findings=tuple(findings),
        exported=tuple(exported for selection in selections for exported in selection.exported),
    )


def _left_out(code: str, entry: Entry, error: AntoineDBError) -> Finding:
    return Finding(code, "note", f"left out, as {error.message}", substance=entry.substance.name)


def _one_refusal(refusals: Mapping[Entry, AntoineDBError], can_skip: bool) -> AntoineDBError:
    """The first substance's refusal in full, with the names of the others."""
    first_entry, *other_entries = refusals
    first = refusals[first_entry]
    message, hint = first.message, first.hint
    if other_entries:
        names = listed([entry.substance.name for entry in other_entries], _MOST_NAMES)
        message += f" Nor can these be written as asked: {names}."
    if can_skip:
        hint = f"{hint} Use --skip to leave such substances out."
    return AntoineDBError(message, hint, code=first.code)


def _no_sets(options: ExportOptions) -> AntoineDBError:
    narrowed = options.phase is not None or options.Tmin_K is not None or options.Tmax_K is not None
    where = " in that phase and range" if narrowed else ""
    return AntoineDBError(
        f"the bank has no active set to export{where}.",
        "Import constants, or fit measurements; `antoine-db list` shows what the bank holds.",
        code="no_active_set",
    )
