"""Audit the rows of a file."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.file_results import FileAudit, FileRow
from antoine_db.audit.repair.candidates import TYPING_WORDS
from antoine_db.audit.results import FLAGGED, SetAudit
from antoine_db.audit.substances import audit_entries
from antoine_db.audit.thresholds import Thresholds
from antoine_db.bank.access import Access, Where
from antoine_db.bank.audit import report_file
from antoine_db.bank.imports.options import checked_options
from antoine_db.bank.proofread.evidence import Gathered, gather, without_unnamed
from antoine_db.bank.proofread.owners import other_owners
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath, user_path, whole_file
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.entries import Entry
from antoine_db.readers.constants_files import read_constants_file
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.records import Reading
from antoine_db.store.view import View

_OUTPUT_FORMATS = ("csv", "xlsx")
#: Begins one read of the bank that was named, or of none.
_ReadBank = Callable[[], AbstractContextManager[View | None]]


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
        reading = without_unnamed(read_constants_file(file, reading_options, progress))
        read_bank = _reader_of(db, progress, stack)
        gathered = gather(reading, read_bank())
        result = _as_result(reading, gathered, _judge(gathered, read_bank, thresholds, progress))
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


def _reader_of(db: Where, progress: Progress, stack: ExitStack) -> _ReadBank:
    if db is None:
        return nullcontext
    access = Access(db, progress)
    stack.callback(access.database.close)
    return access.reading


def _judge(gathered: Gathered, read_bank: _ReadBank, thresholds: Thresholds, progress: Progress) -> list[SetAudit]:
    """The verdicts on the file's sets, in its order."""
    entries = list(gathered.entries.values())
    owners = [
        (entry.substance, stored.equation) for entry in entries for stored in entry.sets if stored.status == "active"
    ]
    by_id = _audit_by_id(entries, SharedConstants(owners), thresholds, progress)

    # The rest of the library takes a second to read, so it is searched only for constants that are in doubt.
    flagged = [by_id[set_id] for set_id in gathered.set_ids if by_id[set_id].verdict in FLAGGED]
    if flagged and (others := other_owners([audited.set for audited in flagged], gathered, read_bank())):
        again = [gathered.entries[substance_id] for substance_id in {audited.substance_id for audited in flagged}]
        by_id |= _audit_by_id(again, SharedConstants([*owners, *others]), thresholds, progress)
    return [by_id[set_id] for set_id in gathered.set_ids]


def _audit_by_id(
    entries: Sequence[Entry], shared: SharedConstants, thresholds: Thresholds, progress: Progress
) -> dict[int | None, SetAudit]:
    by_id: dict[int | None, SetAudit] = {}
    for done, entry in enumerate(entries):
        progress("Auditing", done, len(entries))
        by_id |= {audited.set.id: audited for audited in audit_entries([entry], thresholds, shared).sets}
    return by_id


def _as_result(reading: Reading, gathered: Gathered, sets: Sequence[SetAudit]) -> FileAudit:
    return FileAudit(
        sets=tuple(sets),
        file=reading.file,
        rows=_rows(reading, sets, gathered),
        understood=reading.understood,
        findings=(*_findings_on_file(reading, sets), *dict.fromkeys(gathered.findings)),
    )


def _findings_on_file(reading: Reading, sets: Sequence[SetAudit]) -> Sequence[Finding]:
    """The reader blames the convention if most rows boil wrongly. The audit may know each row's own slip instead."""
    flagged = [audited for audited in sets if audited.verdict in FLAGGED]
    if flagged and all(map(_has_slip_of_its_own, flagged)):
        return [finding for finding in reading.findings if finding.code != "wrong_convention"]
    return reading.findings


def _has_slip_of_its_own(audited: SetAudit) -> bool:
    is_mistyped = audited.repair is not None and audited.repair.kind in TYPING_WORDS
    return is_mistyped or any(finding.code == "shared_constants" for finding in audited.doubts)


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
