"""What a change by hand gives back."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from antoine_db.bank.load.rows import load_substances, sets_from
from antoine_db.bank.load.staleness import stale_sets
from antoine_db.core.checks.use import check_boiling_point
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import numbered
from antoine_db.store import models
from antoine_db.store.writer import Writer


@dataclass(frozen=True, kw_only=True)
class Outcome:
    #: Its number in the history, or None if the bank was that way already.
    change: int | None
    summary: str
    #: The sets that it added or changed, as they now stand.
    sets: tuple[ParameterSet, ...] = ()
    warnings: tuple[str, ...] = ()


def outcome_of(writer: Writer, substance_ids: Collection[int], warnings: tuple[str, ...] = ()) -> Outcome:
    view, change = writer.view, writer.change_id
    if change is None:
        return Outcome(change=None, summary="nothing changed: it was so already")
    edits = view.rows(models.Edit, "change_id", [change])
    edited = {each.row_id for each in edits if each.table_name == models.ParameterSet.__tablename__}
    rows = view.rows(models.ParameterSet, "substance_id", substance_ids)
    sets = sets_from(view, [row for row in rows if row.change_id == change or row.id in edited])
    added = {row.id for row in rows if row.change_id == change}
    warnings += tuple(
        f"set {each.id} is rejected and will not answer: {each.reason}."
        for each in sets
        if each.id in added and each.status == "rejected"
    )
    substances, owners = load_substances(view, substance_ids), {row.id: row.substance_id for row in rows}
    warnings += tuple(
        doubt.message
        for each in sets
        if each.status == "active" and (doubt := check_boiling_point(substances[owners[each.id]], each))
    )
    if stale := stale_sets(view, sets_from(view, [row for row in rows if row.status == "active" and row.fit_id])):
        warnings += (
            f"the points of {numbered('set', sorted(stale))} have changed. Refit with `antoine-db fit --stale`.",
        )
    [logged] = view.rows(models.Change, "id", [change])
    return Outcome(change=change, summary=logged.summary, sets=tuple(sets), warnings=warnings)
