"""Saying whose fit a new one supersedes, if it was someone else's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from antoine_db.core.findings import Finding
from antoine_db.core.records.fits import Fit
from antoine_db.core.wording import numbered
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import author


def changes_by_others(view: View, fits: Iterable[models.Fit]) -> dict[int | None, models.Change]:
    """By the id of each fit that someone else made: the change in which they did."""
    change_ids = {fit.id: fit.change_id for fit in fits}
    us = author()
    changes = {row.id: row for row in view.rows(models.Change, "id", change_ids.values()) if row.author != us}
    return {fit_id: changes[change_id] for fit_id, change_id in change_ids.items() if change_id in changes}


def with_colleagues(
    fit: Fit, active_rows: Iterable[models.ParameterSet], by_others: Mapping[int | None, models.Change]
) -> Fit:
    """The fit, with a finding for each fit of someone else's that it supersedes."""
    set_ids: dict[int | None, list[int]] = {}
    for row in active_rows:
        if row.id in fit.supersedes and row.fit_id in by_others:
            set_ids.setdefault(row.fit_id, []).append(row.id)
    if not set_ids:
        return fit
    findings = [_finding(ids, by_others[fit_id]) for fit_id, ids in set_ids.items()]
    return replace(fit, findings=(*fit.findings, *findings))


def _finding(set_ids: list[int], change: models.Change) -> Finding:
    message = (
        f"the fit that it supersedes ({numbered('set', set_ids)}) was made by {change.author} "
        f"on {change.made_at:%Y-%m-%d at %H:%M} UTC, in change {change.id}."
    )
    return Finding("supersedes_colleague", "note", message, {"change": change.id}, set_id=set_ids[0])
