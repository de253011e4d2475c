"""Storing fits in place of the earlier fits of the same points."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from types import SimpleNamespace
from typing import Any, NamedTuple, cast

from antoine_db.bank.fits.colleagues import changes_by_others, with_colleagues
from antoine_db.bank.fits.effects import with_effects
from antoine_db.bank.fits.selection import Selection
from antoine_db.bank.load.rows import fit_ids_of, load_substances, sets_from
from antoine_db.bank.load.staleness import same_selection
from antoine_db.bank.store_sets import change_status, store_sets
from antoine_db.core.fitting.settings import Settings
from antoine_db.core.records.fits import Fit
from antoine_db.core.records.sets import ParameterSet
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer


@dataclass(frozen=True)
class Job:
    """One fit to make."""

    substance_id: int
    selection: Selection
    settings: Settings
    #: When a stale fit is made again: one of its sets. The new sets replace that fit, and take its priority.
    stale_set: models.ParameterSet | None = None


class Finished(NamedTuple):
    job: Job
    fit: Fit


def plan(view: View, finished: Sequence[Finished], *, draft: bool) -> list[Finished]:
    """Each fit as it would be stored: with its status and priority, the sets that it supersedes, and its effects."""
    substance_ids = [job.substance_id for job, _ in finished]
    substances = load_substances(view, substance_ids)
    rows = [row for row in view.rows(models.ParameterSet, "substance_id", substance_ids) if row.status == "active"]
    earlier_fits = {row.id: row for row in view.rows(models.Fit, "id", fit_ids_of(rows))}
    by_others = {} if draft else changes_by_others(view, earlier_fits.values())
    active_rows, active_sets = defaultdict(list), defaultdict(list)
    for row, active in zip(rows, sets_from(view, rows), strict=True):
        active_rows[row.substance_id].append(row)
        active_sets[row.substance_id].append(active)

    planned = []
    for job, fit in finished:
        if job.stale_set is not None:
            fit = replace(fit, sets=tuple(replace(fitted, priority=job.stale_set.priority) for fitted in fit.sets))
        # A curve with an impossible segment replaces nothing, and its other segments do not answer either.
        is_rejected = any(fitted.status == "rejected" for fitted in fit.sets)
        if not is_rejected:
            fit = replace(fit, supersedes=_superseded_by(job, active_rows[job.substance_id], earlier_fits))
            fit = with_effects(fit, substances[job.substance_id], active_sets[job.substance_id])
            fit = with_colleagues(fit, active_rows[job.substance_id], by_others)
        planned.append(Finished(job, as_draft(fit) if draft or is_rejected else fit))
    return planned


def store(writer: Writer, planned: Sequence[Finished]) -> list[Fit]:
    """Write what `plan` gave, and give back the fits with their sets as stored."""
    fit_ids = writer.add(models.Fit, (_fit_columns(job) for job, _ in planned))
    writer.add_columns(models.FitPoint, _point_columns(fit_ids, planned))

    superseded: list[int] = []
    new_sets: list[tuple[int, ParameterSet]] = []
    for fit_id, (job, fit) in zip(fit_ids, planned, strict=True):
        superseded += fit.supersedes
        new_sets += [(job.substance_id, _with_fit_id(fitted, fit_id)) for fitted in fit.sets]
    change_status(writer, superseded, "superseded", "refitted")
    stored = iter(store_sets(writer, new_sets))
    return [replace(fit, sets=tuple(islice(stored, len(fit.sets)))) for _, fit in planned]


def as_draft(fit: Fit) -> Fit:
    """The fit with no set that answers, and so with none that it supersedes. A rejected set stays rejected."""
    sets = (fitted if fitted.status == "rejected" else replace(fitted, status="draft") for fitted in fit.sets)
    return replace(fit, sets=tuple(sets), supersedes=())


def _superseded_by(
    job: Job, active_rows: Sequence[models.ParameterSet], earlier_fits: dict[int, models.Fit]
) -> tuple[int, ...]:
    """The ids of the active sets that come from the same selection, or from the stale fit that is made again."""
    if not earlier_fits:
        return ()
    new_fit = cast(models.Fit, SimpleNamespace(**_fit_columns(job)))
    stale_fit_id = None if job.stale_set is None else job.stale_set.fit_id
    ids = []
    for row in active_rows:
        if row.fit_id is None or row.fit_id not in earlier_fits:
            continue
        if row.fit_id == stale_fit_id or same_selection(earlier_fits[row.fit_id], new_fit):
            ids.append(row.id)
    return tuple(ids)


def _with_fit_id(fitted: ParameterSet, fit_id: int) -> ParameterSet:
    assert fitted.fit is not None
    return replace(fitted, fit=replace(fitted.fit, fit_id=fit_id))


def _fit_columns(job: Job) -> dict[str, Any]:
    return {
        "substance_id": job.substance_id,
        "phase": job.selection.first.phase,
        "form": job.selection.first.form,
        "pooled": job.selection.pooled,
        "dataset_ids": [dataset.id for dataset in job.selection.datasets],
        "settings": dict(vars(job.settings)),
    }


def _point_columns(fit_ids: Sequence[int], planned: Sequence[Finished]) -> dict[str, list[int]]:
    of_fit: list[int] = []
    point_ids: list[int] = []
    for fit_id, (job, _) in zip(fit_ids, planned, strict=True):
        of_fit += [fit_id] * len(job.selection.point_ids)
        point_ids += job.selection.point_ids.tolist()
    # The fits of one batch share no point.
    outliers = [outlier for _, fit in planned for outlier in fit.outliers]
    outlier_ids = {outlier.point_id for outlier in outliers}
    dropped_ids = {outlier.point_id for outlier in outliers if outlier.dropped}
    return {
        "fit_id": of_fit,
        "point_id": point_ids,
        "outlier": [point_id in outlier_ids for point_id in point_ids],
        "used": [point_id not in dropped_ids for point_id in point_ids],
    }
