"""Audit a bank a batch of substances at a time, and carry out what the audit finds."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from dataclasses import replace
from itertools import chain
from pathlib import Path

from sqlalchemy import select

from antoine_db.audit.neighbours import SharedConstants
from antoine_db.audit.repair.search import repaired
from antoine_db.audit.results import Audit, SetAudit
from antoine_db.audit.substances import audit_entries
from antoine_db.audit.thresholds import Thresholds
from antoine_db.bank.access import Access
from antoine_db.bank.load.entries import all_substance_ids, load_entries
from antoine_db.bank.load.names import find_substances
from antoine_db.bank.load.rows import load_substances
from antoine_db.bank.store_sets import store_sets
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_path
from antoine_db.core.inputs.files import StrPath, whole_file
from antoine_db.core.progress import Progress
from antoine_db.core.records.entries import Entry
from antoine_db.core.wording import counted
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

_SUBSTANCES_AT_ONCE = 100

Reading = Callable[[], AbstractContextManager[View]]


def audit_bank(
    access: Access,
    substances: Sequence[str],
    thresholds: Thresholds,
    *,
    report: StrPath | None,
    overwrite: bool,
    apply: bool,
    why: str | None,
) -> Audit:
    with ExitStack() as stack:
        page = None
        if report is not None:
            require_path(report)
            if Path(report).suffix.lower() not in (".html", ".htm"):
                raise AntoineDBError(f"the report is an HTML page, so it cannot be {report}.", "End its name in .html.")
            # Claimed first, so that a bad name is refused before the long work and before any change.
            page = stack.enter_context(whole_file(report, overwrite=overwrite))
            page.touch()
        writer = stack.enter_context(access.writing("audit", why)) if apply else None

        def reading() -> AbstractContextManager[View]:
            # What is applied must rest on one state of the bank. Otherwise each read is short, to let writers in.
            return nullcontext(writer.view) if writer else access.reading()

        with reading() as view:
            ids = find_substances(view, substances) if substances else all_substance_ids(view)
        audit = _audited(reading, ids, thresholds, access.progress)
        if writer:
            audit = _applied(writer, audit)
        if page:
            from antoine_db.writers.report import write_report

            entries = chain.from_iterable(batch for batch, _ in _batches(reading, ids))
            write_report(page, audit, entries, overwrite=True, progress=access.progress)
    return audit


def _batches(reading: Reading, ids: Sequence[int]) -> Iterator[tuple[list[Entry], int]]:
    """The entries that are still there, with how many ids are done. No transaction is open between batches."""
    for start in range(0, len(ids), _SUBSTANCES_AT_ONCE):
        batch = ids[start : start + _SUBSTANCES_AT_ONCE]
        with reading() as view:
            present = load_substances(view, batch)
            entries = load_entries(view, [each for each in batch if each in present])
        yield entries, start + len(batch)


def _audited(reading: Reading, ids: Sequence[int], thresholds: Thresholds, progress: Progress) -> Audit:
    progress("Auditing", 0, len(ids))
    shared, batches = _shared_constants(reading), []
    for entries, done in _batches(reading, ids):
        batches.append(audit_entries(entries, thresholds, shared))
        progress("Auditing", done, len(ids))
    return Audit(
        tuple(each for batch in batches for each in batch.sets),
        tuple(each for batch in batches for each in batch.datasets),
    )


def _shared_constants(reading: Reading) -> SharedConstants:
    sets, substances = models.ParameterSet.__table__, models.Substance.__table__
    statement = (
        select(substances.c.id, substances.c.name, sets.c.a, sets.c.b, sets.c.c, sets.c.convention)
        .join_from(sets, substances, sets.c.substance_id == substances.c.id)
        .where(~sets.c.withdrawn, ~substances.c.withdrawn, sets.c.a.is_not(None))
        .order_by(sets.c.id)
    )
    with reading() as view:
        rows = view.connection.execute(statement).all()
    return SharedConstants((row[0], row[1], Antoine(*row[2:])) for row in rows)


def _applied(writer: Writer, audit: Audit) -> Audit:
    """Reject the wrong sets, and add a draft for each repair of a set that has no correction yet."""
    wrong = [each for each in audit.sets if each.verdict == "wrong" and each.set.status in ("active", "draft")]
    edits = {each.set.id: {"status": "rejected", "reason": _grounds(each)} for each in wrong if each.set.id is not None}
    writer.edit(models.ParameterSet, edits)
    corrected = {each.set.parent_id for each in audit.sets}
    drafts = []
    for each in audit.sets:
        if each.repair and each.set.status != "superseded" and each.set.id not in corrected:
            reason = f"repair of set {each.set.id}: {each.repair.cause}"
            if each.repair.alternatives:
                reason += f"; {counted(len(each.repair.alternatives), 'other')} would fit as well"
            draft = replace(repaired(each.set, each.repair), status="draft", parent_id=each.set.id, recency=0)
            drafts.append((each.substance_id, replace(draft, reason=reason)))
    stored = store_sets(writer, drafts)
    writer.summarise(f"rejected {counted(len(edits), 'set')} and drafted {counted(len(stored), 'repair')}")
    return replace(audit, rejected=tuple(edits), drafted=tuple(each.id for each in stored if each.id is not None))


def _grounds(judged: SetAudit) -> str:
    message = judged.findings[0].message
    return f"the audit found it wrong: {message[0].lower()}{message[1:].removesuffix('.')}"
