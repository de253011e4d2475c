"""Audit a bank a batch of substances at a time, and carry out what the audit finds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from dataclasses import replace
from itertools import chain
from pathlib import Path

from antoine_db.audit.results import (
    FLAGGED,
    Audit,
    DatasetAudit,
    Repair,
    SetAudit,
    StillAnswering,
    largest_deviation_first,
)
from antoine_db.audit.reviews import with_reviews
from antoine_db.audit.substances import audit_entries
from antoine_db.audit.thresholds import Thresholds
from antoine_db.bank.access import Access
from antoine_db.bank.load.entries import all_substance_ids, load_entries
from antoine_db.bank.load.names import find_substances
from antoine_db.bank.load.rows import load_substances, sets_from
from antoine_db.bank.load.scope import Covered, Scope, find_covered, starter_dataset_ids
from antoine_db.bank.load.trust import load_shared_constants
from antoine_db.bank.store_sets import store_sets
from antoine_db.core.curves.segments import segments_of, stated_limits
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.files import StrPath, user_path, whole_file
from antoine_db.core.progress import Progress
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

#: Few enough that their points take little memory, and that a writer does not wait long for the read to end.
_SUBSTANCES_AT_ONCE = 100

#: Starts one read of the bank.
Reading = Callable[[], AbstractContextManager[View]]


def audit_bank(
    access: Access,
    substances: Sequence[str],
    scope: Scope,
    *,
    report: StrPath | None,
    html: bool,
    overwrite: bool,
    apply: bool,
    why: str | None,
    suspect: float | None,
    wrong: float | None,
    scatter: float | None,
    boiling: float | None,
) -> Audit:
    thresholds = Thresholds.chosen(suspect=suspect, wrong=wrong, scatter=scatter, boiling=boiling)
    with ExitStack() as stack:
        # The file comes first, so that a bad name is refused before the long work and before any change.
        page_file = None if report is None else stack.enter_context(report_file(report, overwrite))
        writer = stack.enter_context(access.writing("audit", why)) if apply else None

        def reading() -> AbstractContextManager[View]:
            # What is applied must rest on one state of the bank. Otherwise each read is short, to let writers in.
            return nullcontext(writer.view) if writer else access.reading()

        with reading() as view:
            ids = find_substances(view, substances) if substances else all_substance_ids(view)
            covered = find_covered(view, scope)
        if covered is not None:
            ids = covered.substances_among(ids)
        audit = _narrowed(_audit_in_batches(reading, ids, thresholds, access.progress), covered)
        if writer:
            audit = _apply(writer, audit)
        if page_file or html:
            page = _report(audit, reading, ids, page_file, access.progress)
            audit = replace(audit, html=page if html else None)
    return audit


@contextmanager
def report_file(path: StrPath, overwrite: bool) -> Iterator[Path]:
    """A temporary file that is known to be writable. It becomes `path` if the block does not raise."""
    if user_path(path).suffix.lower() not in (".html", ".htm"):
        raise InvalidArgument(f"the report is an HTML page, so it cannot be {path}.", "End its name in .html.")
    with whole_file(path, overwrite=overwrite) as temporary:
        temporary.touch()
        yield temporary


def _report(audit: Audit, reading: Reading, ids: Sequence[int], file: Path | None, progress: Progress) -> bytes:
    from antoine_db.writers.report import report_bytes, write_report

    entries = chain.from_iterable(_load(reading, batch) for batch in _batches(ids))
    if file is None:
        return report_bytes(audit, entries, progress)
    return write_report(file, audit, entries, overwrite=True, progress=progress)


def _audit_in_batches(reading: Reading, ids: Sequence[int], thresholds: Thresholds, progress: Progress) -> Audit:
    progress("Auditing", 0, len(ids))
    with reading() as view:
        shared = load_shared_constants(view, _sets_if_few(view, ids))
        not_ours = starter_dataset_ids(view)
    sets: list[SetAudit] = []
    datasets: list[DatasetAudit] = []
    done = 0
    for batch in _batches(ids):
        audit = audit_entries(_load(reading, batch), thresholds, shared)
        with reading() as view:
            reviews = {row.id: row.reviews for row in view.rows(models.ParameterSet, "substance_id", batch)}
        sets += [with_reviews(audited, reviews.get(audited.set.id or 0)) for audited in audit.sets]
        datasets += [replace(doubted, is_own=doubted.dataset_id not in not_ours) for doubted in audit.datasets]
        done += len(batch)
        progress("Auditing", done, len(ids))
    return Audit(tuple(sets), tuple(datasets))


def _sets_if_few(view: View, ids: Sequence[int]) -> list[ParameterSet] | None:
    """For a few substances, reading every other set of a large bank would take far longer than their audit."""
    if len(ids) > _SUBSTANCES_AT_ONCE:
        return None
    return sets_from(view, view.rows(models.ParameterSet, "substance_id", ids))


def _narrowed(audit: Audit, covered: Covered | None) -> Audit:
    if covered is None:
        return audit
    set_ids, dataset_ids = covered.set_ids, covered.dataset_ids
    return Audit(
        tuple(audited for audited in audit.sets if audited.set.id in set_ids),
        tuple(doubted for doubted in audit.datasets if doubted.dataset_id in dataset_ids),
    )


def _batches(ids: Sequence[int]) -> list[Sequence[int]]:
    return [ids[start : start + _SUBSTANCES_AT_ONCE] for start in range(0, len(ids), _SUBSTANCES_AT_ONCE)]


def _load(reading: Reading, ids: Sequence[int]) -> list[Entry]:
    """The entries of those of the substances that another writer has not taken away since the audit began."""
    with reading() as view:
        present = load_substances(view, ids)
        return load_entries(view, [substance_id for substance_id in ids if substance_id in present])


def _apply(writer: Writer, audit: Audit) -> Audit:
    rejected = _reject_wrong_sets(writer, audit)
    drafted = _draft_repairs(writer, audit)
    writer.summarise(f"rejected {counted(len(rejected), 'set')} and drafted {counted(len(drafted), 'repair')}")
    still_answering = _still_answering(writer.view, audit)
    return replace(audit, rejected=rejected, drafted=drafted, still_answering=still_answering)


def _still_answering(view: View, audit: Audit) -> tuple[StillAnswering, ...]:
    """The curves are made again, since a flagged set may take the place of one that was just rejected."""
    flagged = [audited for audited in audit.sets if audited.verdict in FLAGGED]
    rows = view.rows(models.ParameterSet, "substance_id", {audited.substance_id for audited in flagged})
    rows = [row for row in rows if row.status == "active"]
    # A solid's set answers when its phase is asked for, even where a liquid's covers it.
    sets_of_curves = defaultdict(list)
    for row, stored in zip(rows, sets_from(view, rows), strict=True):
        sets_of_curves[row.substance_id, stored.phase].append(stored)
    ranges = defaultdict(list)
    for sets in sets_of_curves.values():
        for segment in segments_of(sets):
            ranges[segment.set.id].append(stated_limits(segment))
    answering = largest_deviation_first(audited for audited in flagged if audited.set.id in ranges)
    return tuple(StillAnswering(audited, tuple(ranges[audited.set.id])) for audited in answering)


def _reject_wrong_sets(writer: Writer, audit: Audit) -> tuple[int, ...]:
    edits = {}
    for audited in audit.unresolved:
        if audited.set.id is not None:
            edits[audited.set.id] = {"status": "rejected", "reason": reason_for(audited)}
    writer.edit(models.ParameterSet, edits)
    return tuple(edits)


def reason_for(audited: SetAudit) -> str:
    """What is stored as the reason of a set that the audit found wrong or suspect."""
    sentence = audited.findings[0].message
    return f"the audit found it {audited.verdict}: {sentence[0].lower()}{sentence[1:].removesuffix('.')}"


def _draft_repairs(writer: Writer, audit: Audit) -> tuple[int, ...]:
    """Add a draft for each repair of a set that has no correction yet."""
    corrected_ids = {audited.set.parent_id for audited in audit.sets}
    drafts = [
        (audited.substance_id, _draft(audited.set, audited.repair))
        for audited in audit.sets
        if audited.repair and audited.set.status != "superseded" and audited.set.id not in corrected_ids
    ]
    return tuple(stored.id for stored in store_sets(writer, drafts) if stored.id is not None)


def _draft(faulty: ParameterSet, repair: Repair) -> ParameterSet:
    reason = f"repair of {faulty.name}: {repair.cause}"
    if repair.alternatives:
        reason += f"; {counted(len(repair.alternatives), 'other')} would fit as well"
    return replace(repair.applied_to(faulty), status="draft", reason=reason, parent_id=faulty.id, recency=0)
