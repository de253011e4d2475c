"""Storing the sets of one file."""

from __future__ import annotations

from collections.abc import Sequence

from antoine_db.bank.imports.added import Added
from antoine_db.bank.imports.against_bank import active_sets, compare_sets_with_bank
from antoine_db.bank.imports.registry import Match
from antoine_db.bank.imports.repeats import StoredSets
from antoine_db.bank.store_sets import store_sets
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import DEFAULT_PRIORITY, Origin, ParameterSet
from antoine_db.readers.records import Reading, SetRecord
from antoine_db.store import models
from antoine_db.store.writer import Writer


def add_sets(writer: Writer, reading: Reading, matches: Sequence[Match], origin: Origin) -> Added:
    """Store the sets that the bank lacks. `matches` has the substance of each set of the file."""
    stored = StoredSets(writer.view, {match.substance_id for match in matches}, reading)
    new = []
    for match, record in zip(matches, reading.sets, strict=True):
        candidate = _as_set(record, match, origin)
        if not stored.mark_repeat(match.substance_id, candidate):
            new.append((match.substance_id, candidate))

    # Where the whole file is in a wrong convention, that has been said once. The library has an audit of its own.
    is_compared = origin != "reference" and all(finding.code != "wrong_convention" for finding in reading.findings)
    substance_ids = [substance_id for substance_id, _ in new]
    known = active_sets(writer.view, set(substance_ids)) if is_compared else {}
    added = store_sets(writer, new, file_name=reading.file_name, file_sha256=reading.sha256)
    # Do not report a set that the file itself marks as rejected.
    rejected = [after for (_, before), after in zip(new, added, strict=True) if after.status != before.status]
    # A user cannot mend the library's impossible sets, so those are only counted.
    findings = [] if origin == "reference" else [_rejection(impossible) for impossible in rejected]
    findings += compare_sets_with_bank(known, zip(substance_ids, added, strict=True))
    if new:
        findings += stored.check_earlier_version()
    return Added(
        sets=len(added),
        rejected_sets=len(rejected),
        repeats=len(matches) - len(new),
        table_name=models.ParameterSet.__tablename__,
        repeated_ids=stored.repeated_ids,
        findings=findings,
    )


def _rejection(rejected: ParameterSet) -> Finding:
    message = f"{rejected.name} for {rejected.substance} is rejected and will not answer: {rejected.reason}."
    return Finding("stored_as_rejected", "wrong", message, set_id=rejected.id)


def _as_set(record: SetRecord, match: Match, origin: Origin) -> ParameterSet:
    return ParameterSet(
        substance=match.name,
        equation=record.equation,
        Tmin_K=record.Tmin_K,
        Tmax_K=record.Tmax_K,
        phase=record.phase,
        form=record.form,
        status=record.status or "active",
        reason="the imported file says so" if record.status == "rejected" else None,
        origin=origin,
        priority=DEFAULT_PRIORITY[origin] if record.priority is None else record.priority,
        source=record.source,
        name_in_source=match.name_in_source,
        own_name=match.own_name if origin == "imported" else None,
    )
