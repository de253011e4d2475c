"""Fitting a bank's measurements, and storing the fits in place of the earlier ones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from antoine_db.bank.fits.effects import with_effects
from antoine_db.bank.fits.regression import Settings, regress
from antoine_db.bank.fits.reports import Fit, FitReport
from antoine_db.bank.fits.selection import Selection, named, pooled
from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.names import find_substances
from antoine_db.bank.load.rows import load_substances, rows_by_id, sets_from
from antoine_db.bank.load.staleness import same_selection, selects, stale_fits
from antoine_db.bank.store_sets import change_status, store_sets
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.progress import Progress
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted
from antoine_db.store import models
from antoine_db.store.writer import Writer

_SUBSTANCES_AT_ONCE = 200


@dataclass(frozen=True)
class _Job:
    substance_id: int
    selection: Selection
    settings: Settings
    #: For a stale fit: that fit, and the priority of its sets.
    replaces: int | None = None
    priority: int | None = None

    @property
    def row(self) -> dict[str, Any]:
        first = self.selection.first
        return {
            "substance_id": self.substance_id,
            "phase": first.phase,
            "form": first.form,
            "pooled": self.selection.pooled,
            "dataset_ids": [each.id for each in self.selection.datasets],
            "settings": asdict(self.settings),
        }


class Refitter:
    """Runs fits within one change."""

    def __init__(self, writer: Writer, progress: Progress, *, draft: bool, dry_run: bool) -> None:
        self._writer, self._view, self._progress = writer, writer.view, progress
        self._draft, self._dry_run = draft, dry_run
        self._fits: list[Fit] = []
        self._failures: list[tuple[int, str, AntoineDBError]] = []
        self._fitted: set[int] = set()

    def substances(self, names: Sequence[str], phase: str | None, settings: Settings) -> FitReport:
        """Those named, each of which must give a fit; or with no names, all that can be fitted."""
        if names:
            ids = find_substances(self._view, names)
        else:
            ids = sorted({row.substance_id for row in self._view.rows(models.Dataset) if phase in (None, row.phase)})
        for start in range(0, len(ids), _SUBSTANCES_AT_ONCE):
            batch = ids[start : start + _SUBSTANCES_AT_ONCE]
            datasets = self._datasets(batch)
            self._run([_Job(each, one, settings) for each in batch for one in pooled(datasets[each], phase)])
            self._progress("Fitting", start + len(batch), len(ids))
        for each in ids if names or not self._fits else ():
            self._require_fit(each, phase)
        if not ids:
            raise AntoineDBError(
                f"the bank has no measurements{_of(phase)}.", "Add some with `antoine-db import data`."
            )
        return self._report()

    def datasets(self, ids: Sequence[int], names: Sequence[str], phase: str | None, settings: Settings) -> FitReport:
        rows = rows_by_id(self._view, models.Dataset, ids, "dataset")
        selection = named(datasets_from(self._view, rows), phase)
        substance_id = rows[0].substance_id
        if names and find_substances(self._view, names) != [substance_id]:
            raise AntoineDBError(
                f"dataset {rows[0].id} is for {selection.title}, not for {', '.join(names)}.",
                "`antoine-db show SUBSTANCE` lists a substance's datasets.",
            )
        self._run([_Job(substance_id, selection, settings)])
        self._require_fit(substance_id, phase)
        return self._report()

    def stale(self, names: Sequence[str], phase: str | None) -> FitReport:
        """The active fits whose points have changed, each with its own settings."""
        ids = find_substances(self._view, names) if names else None
        active = [row for row in self._view.rows(models.ParameterSet, "substance_id", ids) if row.status == "active"]
        sets = {row.fit_id: row for row in active if row.fit_id is not None and phase in (None, row.phase)}
        fits = self._view.rows(models.Fit, "id", stale_fits(self._view, sets))
        datasets = self._datasets([fit.substance_id for fit in fits])
        for done, fit in enumerate(fits, 1):
            old = sets[fit.id]
            if own := [each for each in datasets[fit.substance_id] if selects(fit, each)]:
                selection = Selection(own, fit.pooled)
                self._run([_Job(fit.substance_id, selection, Settings(**fit.settings), fit.id, old.priority)])
            else:
                gone = AntoineDBError(f"set {old.id} has no points left.", "Reject it with `antoine-db set reject`.")
                self._failures.append((fit.substance_id, sets_from(self._view, [old])[0].substance, gone))
            self._progress("Fitting", done, len(fits))
        return self._report()

    def _datasets(self, substance_ids: Sequence[int]) -> dict[int, list[Any]]:
        rows = self._view.rows(models.Dataset, "substance_id", substance_ids)
        grouped = defaultdict(list)
        for row, dataset in zip(rows, datasets_from(self._view, rows), strict=True):
            grouped[row.substance_id].append(dataset)
        return grouped

    def _run(self, jobs: Sequence[_Job]) -> None:
        """Fit and store jobs that have the same settings."""
        if not jobs:
            return
        done = []
        for job, outcome in zip(jobs, regress([job.selection for job in jobs], jobs[0].settings), strict=True):
            if isinstance(outcome, Fit):
                done.append((job, outcome))
                self._fitted.add(job.substance_id)
            else:
                self._failures.append((job.substance_id, job.selection.title, outcome))
        compared = list(self._compared(done))
        self._fits += [fit for _, fit in compared] if self._dry_run else self._stored(compared)

    def _compared(self, done: Sequence[tuple[_Job, Fit]]) -> Iterator[tuple[_Job, Fit]]:
        """Each fit with what it replaces and what that does to the answers."""
        ids = [job.substance_id for job, _ in done]
        rows = [row for row in self._view.rows(models.ParameterSet, "substance_id", ids) if row.status == "active"]
        earlier = {fit.id: fit for fit in self._view.rows(models.Fit, "id", {row.fit_id for row in rows} - {None})}
        substances, active = load_substances(self._view, ids), defaultdict(list)
        for row, each in zip(rows, sets_from(self._view, rows), strict=True):
            active[row.substance_id].append((earlier.get(row.fit_id), each))
        for job, fit in done:
            held, selection = active[job.substance_id], models.Fit(**job.row)
            replaced = [
                each.id
                for old, each in held
                if each.id and old and (old.id == job.replaces or same_selection(old, selection))
            ]
            sets = [each if job.priority is None else replace(each, priority=job.priority) for each in fit.sets]
            if any(each.status == "rejected" for each in sets):
                yield job, replace(fit, sets=tuple(each if each.reason else _draft(each) for each in sets))
                continue
            fit = replace(fit, sets=tuple(sets), supersedes=tuple(replaced))
            fit = with_effects(fit, substances[job.substance_id], [each for _, each in held])
            yield job, replace(fit, sets=tuple(map(_draft, sets)), supersedes=()) if self._draft else fit

    def _stored(self, done: Sequence[tuple[_Job, Fit]]) -> list[Fit]:
        fit_ids = self._writer.add(models.Fit, (job.row for job, _ in done))
        numbered = list(zip(fit_ids, done, strict=True))
        self._writer.add(models.FitPoint, (row for number, each in numbered for row in _point_rows(number, *each)))
        change_status(self._writer, (each for _, fit in done for each in fit.supersedes), "superseded", "refitted")
        sets = [
            (job.substance_id, replace(each, fit=each.fit and replace(each.fit, fit_id=number)))
            for number, (job, fit) in numbered
            for each in fit.sets
        ]
        stored = iter(store_sets(self._writer, sets))
        return [replace(fit, sets=tuple(next(stored) for _ in fit.sets)) for _, fit in done]

    def _require_fit(self, substance_id: int, phase: str | None) -> None:
        if substance_id in self._fitted:
            return
        for owner, title, error in self._failures:
            if owner == substance_id:
                raise AntoineDBError(f"{title}: {error.message}", error.hint)
        name = load_substances(self._view, [substance_id])[substance_id].name
        raise AntoineDBError(f"{name} has no measurements{_of(phase)}.", "Add some with `antoine-db import data`.")

    def _report(self) -> FitReport:
        titles = [fit.substance for fit in self._fits]
        self._writer.summarise(f"fitted {', '.join(titles) if len(titles) < 4 else counted(len(titles), 'curve')}")
        skipped = tuple((title, " ".join(str(error).split("\n"))) for _, title, error in self._failures)
        return FitReport(fits=tuple(self._fits), skipped=skipped)


def _draft(each: ParameterSet) -> ParameterSet:
    return replace(each, status="draft")


def _of(phase: str | None) -> str:
    return f" of the {phase}" if phase else ""


def _point_rows(fit_id: int, job: _Job, fit: Fit) -> Iterator[dict[str, Any]]:
    dropped = {each.point_id: each.dropped for each in fit.outliers}
    for point_id in job.selection.point_ids.tolist():
        yield {
            "fit_id": fit_id,
            "point_id": point_id,
            "outlier": point_id in dropped,
            "used": not dropped.get(point_id),
        }
