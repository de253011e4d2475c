"""The audit with which the full library arrives: wrong sets are rejected, and suspect ones are ranked down.

The library is judged by its own sets and the substances' fixed points. A user's data take no part, so every bank gets
the same library, and a mistake in those data cannot cost it a good set.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.results import SetAudit
from antoine_db.audit.substances import verdicts_only
from antoine_db.bank.audit import reason_for
from antoine_db.bank.load.library import LIBRARY_AUDIT, curated_set_ids
from antoine_db.bank.load.rows import load_substances, sets_from
from antoine_db.core.library import table_of
from antoine_db.core.progress import Progress
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.imports import ImportReport
from antoine_db.core.wording import counted
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Columns, Writer

_SUBSTANCES_AT_ONCE = 100


def audit_library(importing: Writer, report: ImportReport, progress: Progress) -> ImportReport:
    """Audit the library after an import of it, in the same transaction but as a change of its own.

    It gives the import's report with the audit's part added. After an import that added nothing, it does nothing.
    """
    if importing.change_id is None:
        return report
    writer = Writer(importing.connection, LIBRARY_AUDIT, f"the full library came with change {importing.change_id}")
    curated_ids = curated_set_ids(writer.view)
    edits: dict[int, Columns] = {}
    for audited in _verdicts(_library_entries(writer.view), progress):
        set_id = audited.set.id
        if set_id is not None and set_id not in curated_ids and (edit := _edit_for(audited)):
            edits[set_id] = edit
    writer.edit(models.ParameterSet, edits)

    rejected = sum("status" in edit for edit in edits.values())
    ranked_down = len(edits) - rejected
    writer.summarise(f"rejected {counted(rejected, 'wrong set')}, ranked down {counted(ranked_down, 'suspect set')}")
    is_dry_run = report.change is None
    return replace(
        report, wrong_sets=rejected, suspect_sets=ranked_down, audit_change=None if is_dry_run else writer.change_id
    )


def _library_entries(view: View) -> list[Entry]:
    """Each substance that has active sets from the library, with those alone."""
    rows = [row for row in view.rows(models.ParameterSet, "origin", ["reference"]) if row.status == "active"]
    sets_by_substance = defaultdict(list)
    for row, stored in zip(rows, sets_from(view, rows), strict=True):
        sets_by_substance[row.substance_id].append(stored)
    substances = load_substances(view, sets_by_substance)
    return [
        Entry(substance=substances[substance_id], sets=tuple(sets)) for substance_id, sets in sets_by_substance.items()
    ]


def _verdicts(entries: Sequence[Entry], progress: Progress) -> Iterator[SetAudit]:
    shared = SharedConstants((entry.substance, stored.equation) for entry in entries for stored in entry.sets)
    for start in range(0, len(entries), _SUBSTANCES_AT_ONCE):
        batch = entries[start : start + _SUBSTANCES_AT_ONCE]
        for entry in batch:
            yield from verdicts_only(entry, shared)
        progress("Auditing the library", start + len(batch), len(entries))


def _edit_for(audited: SetAudit) -> Columns | None:
    """The columns that a verdict changes, or None if it changes nothing."""
    if audited.verdict == "wrong":
        return {"status": "rejected", "reason": reason_for(audited)}
    table = table_of(audited.set.source)
    if audited.verdict == "suspect" and table is not None and audited.set.priority > table.suspect_priority:
        return {"priority": table.suspect_priority, "reason": reason_for(audited)}
    return None
