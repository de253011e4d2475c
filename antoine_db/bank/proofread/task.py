"""Audit the rows of a file."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack, closing, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.file_results import FileAudit, FileRow
from antoine_db.audit.results import SetAudit
from antoine_db.audit.substances import audit_entries
from antoine_db.audit.thresholds import Thresholds
from antoine_db.bank.access import Access, Where
from antoine_db.bank.audit import report_file
from antoine_db.bank.imports.options import checked_options
from antoine_db.bank.proofread.evidence import Gathered, gather
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.files import StrPath, user_path, whole_file
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.entries import Entry
from antoine_db.readers.constants_files import read_constants_file
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.records import Reading

_OUTPUT_FORMATS = ("csv", "xlsx")


@names_wrong_types
def audit_file(
    file: StrPath,
    *,
    db: Where = None,
    report: StrPath | None = None,
    html: bool = False,
    output: StrPath | None = None,
    overwrite: bool = False,
    suspect: float | None = None,
    wrong: float | None = None,
    scatter: float | None = None,
    boiling: float | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> FileAudit:
    """Judge a table of constants against the full library, and against the bank `db` if one is given.

    Nothing is stored. `output` is a .csv or .xlsx file for the findings, and `options` are those of
    `Databank.import_constants`. The other arguments are those of `Databank.audit`.
    """
    thresholds = Thresholds.chosen(suspect=suspect, wrong=wrong, scatter=scatter, boiling=boiling)
    reading_options = checked_options(ConstantsOptions, options)
    with ExitStack() as stack:
        # The files come first, so that a bad name is refused before the work.
        page_file = None if report is None else stack.enter_context(report_file(report, overwrite))
        table_file = None if output is None else stack.enter_context(_output_file(output, file, overwrite))
        reading = read_constants_file(file, reading_options, progress)
        gathered = _gather(reading, db, progress)
        result = _judge(reading, gathered, thresholds, progress)
        if table_file is not None:
            from antoine_db.writers.file_findings import findings_bytes

            table_file.write_bytes(findings_bytes(result, table_file.suffix.lower().removeprefix(".")))
        if page_file is not None or html:
            from antoine_db.writers.report import report_bytes

            page = report_bytes(result, gathered.entries.values(), progress)
            if page_file is not None:
                page_file.write_bytes(page)
            result = replace(result, html=page if html else None)
    return result


def _output_file(output: StrPath, audited_file: StrPath, overwrite: bool) -> Any:
    path: Path = user_path(output)
    if path.suffix.lower().removeprefix(".") not in _OUTPUT_FORMATS:
        raise InvalidArgument(f"the findings cannot be written as {output}.", "End its name in .csv or .xlsx.")
    if path.resolve() == user_path(audited_file).resolve():
        raise InvalidArgument(f"{output} is the file that is being audited.", "Give the findings another name.")
    return whole_file(output, overwrite=overwrite)


def _gather(reading: Reading, db: Where, progress: Progress) -> Gathered:
    if db is None:
        return gather(reading, nullcontext())
    access = Access(db, progress)
    with closing(access.database):
        return gather(reading, access.reading())


def _judge(reading: Reading, gathered: Gathered, thresholds: Thresholds, progress: Progress) -> FileAudit:
    entries = list(gathered.entries.values())
    shared = SharedConstants(
        (entry.substance, stored.equation) for entry in entries for stored in entry.sets if stored.status == "active"
    )
    by_id: dict[int | None, SetAudit] = {}
    for done, entry in enumerate(entries):
        progress("Auditing", done, len(entries))
        by_id |= {audited.set.id: audited for audited in audit_entries([entry], thresholds, shared).sets}

    sets = [by_id[set_id] for set_id in gathered.set_ids]
    return FileAudit(
        sets=tuple(sets),
        file=reading.file,
        rows=_rows(reading, sets, gathered),
        understood=reading.understood,
        findings=(*reading.findings, *dict.fromkeys(gathered.findings)),
    )


def _rows(reading: Reading, sets: Sequence[SetAudit], gathered: Gathered) -> tuple[FileRow, ...]:
    rows = [
        FileRow(line=line, place=reading.place(line), unchecked_because=reason)
        for line, reason in reading.left_out.items()
    ]
    for position, (record, audited) in enumerate(zip(reading.sets, sets, strict=True), 1):
        line = record.line or position
        reason = _why_unchecked(audited, gathered.entries[audited.substance_id])
        name = record.substance.label
        rows.append(FileRow(line=line, place=reading.place(line), name=name, audited=audited, unchecked_because=reason))
    return tuple(sorted(rows, key=lambda row: row.line))


def _why_unchecked(audited: SetAudit, entry: Entry) -> str | None:
    if audited.verdict != "unchecked":
        return None
    if any(finding.code == "only_copies" for finding in audited.findings):
        return "only a copy of it is known"
    if entry.substance.cas is None:
        return "the name is not known"
    return "nothing is known of it at these temperatures"
