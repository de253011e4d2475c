"""Marking an audit's findings on a set as reviewed."""

from __future__ import annotations

from collections.abc import Collection

from antoine_db.audit.reviews import review_of
from antoine_db.audit.substances import verdicts_only
from antoine_db.bank.access import Access
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.curation.sets import named_rows
from antoine_db.bank.load.entries import load_entries
from antoine_db.bank.load.trust import load_shared_constants
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import require_text
from antoine_db.core.records.curation import Outcome
from antoine_db.core.wording import listed, numbered
from antoine_db.store import models
from antoine_db.store.view import View


def review_sets(access: Access, set_ids: Collection[int], code: str | None, why: str) -> Outcome:
    require_text("a code", code)
    with writing_with_reason(access, "set review", why) as writer:
        rows = named_rows(writer.view, set_ids)
        doubts = _doubts_by_set(writer.view, sorted({row.substance_id for row in rows}))
        codes: dict[str, None] = {}
        for row in rows:
            findings = _chosen(row.id, doubts[row.id], code)
            reviews = {finding.code: review_of(finding, why) for finding in findings}
            writer.edit(models.ParameterSet, {row.id: {"reviews": (row.reviews or {}) | reviews}})
            codes |= dict.fromkeys(reviews)
        writer.summarise(f"reviewed {listed(list(codes))} of {numbered('set', (row.id for row in rows))}")
        return outcome_of(writer, {row.substance_id for row in rows})


def _doubts_by_set(view: View, substance_ids: list[int]) -> dict[int | None, tuple[Finding, ...]]:
    entries = load_entries(view, substance_ids)
    shared = load_shared_constants(view, [stored for entry in entries for stored in entry.sets])
    return {audited.set.id: audited.doubts for entry in entries for audited in verdicts_only(entry, shared)}


def _chosen(set_id: int, doubts: tuple[Finding, ...], code: str | None) -> list[Finding]:
    chosen = [finding for finding in doubts if code in (None, finding.code)]
    if chosen:
        return chosen
    if not doubts:
        raise AntoineDBError(f"the audit has nothing against set {set_id}.", "It needs no review.", code="not_found")
    hint = f"Its findings are {listed([finding.code for finding in doubts])}."
    raise AntoineDBError(f"set {set_id} has no finding {code!r}.", hint, code="not_found")
