"""The start and the end of every change by hand: its reason, and its outcome."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager

from antoine_db.bank.access import Access
from antoine_db.bank.load.rows import load_substances, sets_from
from antoine_db.bank.load.staleness import stale_sets
from antoine_db.core.checks.use import check_boiling_point
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.records.curation import Outcome
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import numbered
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer


def writing_with_reason(
    access: Access, action: str, why: str, *, dry_run: bool = False
) -> AbstractContextManager[Writer]:
    """For a change to what exists, which is refused without a reason."""
    if not isinstance(why, str) or not why.strip():
        raise InvalidArgument(f"`{action}` needs a reason.", "Say why, for those who read the history years later.")
    return access.writing(action, why, dry_run=dry_run)


def outcome_of(writer: Writer, substance_ids: Collection[int] = (), findings: Iterable[Finding] = ()) -> Outcome:
    """What the writer has done. The sets of these substances are checked, and their findings follow those given."""
    view, change_id = writer.view, writer.change_id
    if change_id is None:
        return Outcome(change=None, summary="nothing changed: it was so already")

    rows = view.rows(models.ParameterSet, "substance_id", substance_ids)
    edited_ids = {edit.row_id for edit in view.edits(models.ParameterSet, change_id)}
    changed_rows = [row for row in rows if row.change_id == change_id or row.id in edited_ids]
    changed_sets = sets_from(view, changed_rows)
    return Outcome(
        change=change_id,
        summary=view.row(models.Change, change_id).summary,
        sets=tuple(changed_sets),
        findings=(
            *findings,
            *_check_added_as_rejected(changed_rows, change_id),
            *_check_boiling_points(view, changed_rows, changed_sets),
            *_check_stale(view, rows),
        ),
    )


def _check_added_as_rejected(rows: Sequence[models.ParameterSet], change_id: int) -> Iterator[Finding]:
    for row in rows:
        if row.change_id == change_id and row.status == "rejected":
            message = f"set {row.id} is rejected and will not answer: {row.reason}."
            yield Finding("stored_as_rejected", "wrong", message, set_id=row.id)


def _check_boiling_points(
    view: View, rows: Sequence[models.ParameterSet], sets: Sequence[ParameterSet]
) -> Iterator[Finding]:
    substances = load_substances(view, {row.substance_id for row in rows})
    for row, candidate in zip(rows, sets, strict=True):
        if row.status == "active" and (finding := check_boiling_point(substances[row.substance_id], candidate)):
            yield finding


def _check_stale(view: View, rows: Sequence[models.ParameterSet]) -> Iterator[Finding]:
    active_fits = [row for row in rows if row.status == "active" and row.fit_id is not None]
    stale_ids = sorted(stale_sets(view, sets_from(view, active_fits)))
    if stale_ids:
        message = f"the points of {numbered('set', stale_ids)} have changed. Refit with `antoine-db fit --stale`."
        yield Finding("stale", "suspect", message, set_id=stale_ids[0] if len(stale_ids) == 1 else None)
