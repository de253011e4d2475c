"""`Databank.fit`: fit a bank's measurements, and store the fits as one change."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.fits.critical_point import needs_critical_point, require_one_substance
from antoine_db.bank.fits.regression import Failure, regress
from antoine_db.bank.fits.selection import Selection, load_named, pooled
from antoine_db.bank.fits.storing import Finished, Job, plan, store
from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.names import find_substances, phase_meant
from antoine_db.bank.load.rows import load_substances
from antoine_db.bank.load.staleness import selects, stale_fits
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.settings import Settings
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.progress import Progress
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.fits import Fit, FitReport
from antoine_db.core.records.sets import Phase
from antoine_db.core.wording import counted
from antoine_db.store import models
from antoine_db.store.writer import Writer

# This limits the points in memory, and lets the progress bar move.
_SUBSTANCES_AT_ONCE = 500
# The log names the substances of this many fits, and counts more.
_MOST_NAMED_IN_LOG = 3
_DEFAULT_SETTINGS = Settings("LAC", CANONICAL, breaks=[])


def fit_in_bank(
    access: Access,
    substances: Sequence[str],
    *,
    everything: bool,
    stale: bool,
    datasets: Iterable[int],
    phase: str | None,
    curve: bool,
    Tmin_K: float | None,
    Tmax_K: float | None,
    draft: bool,
    dry_run: bool,
    why: str | None,
    **options: Any,
) -> FitReport:
    """`options` are the fields of `Settings`."""
    settings = Settings.checked(**options)
    chosen_phase, dataset_ids = phase_meant(access, substances, phase), flat(datasets)
    if curve:
        if everything or stale or dataset_ids or not substances:
            hint = "Name one, without --all, --stale or --dataset."
            raise InvalidArgument("--curve fits the curve of a substance.", hint)
        # Imported here, so that a fit to measurements does not load the audit.
        from antoine_db.bank.fits.from_curve import fit_curves

        return fit_curves(
            access, substances, settings, chosen_phase, Tmin_K, Tmax_K, store=draft and not dry_run, why=why
        )
    if Tmin_K is not None or Tmax_K is not None:
        raise InvalidArgument("a range was given for a fit to measurements.", "Add curve=True, or leave it out.")
    any_named = bool(substances or dataset_ids)
    if any_named and everything:
        raise InvalidArgument(
            "both all and some substances or datasets were asked for.", "Name some, or else ask for all."
        )
    if not (any_named or everything or stale):
        raise InvalidArgument(
            "it is not clear what to fit.", "Name substances or datasets, or else ask for all or for the stale fits."
        )
    if stale and (dataset_ids or settings != _DEFAULT_SETTINGS):
        raise InvalidArgument("a stale fit is made again with its own datasets and settings.", "Leave those out.")
    require_one_substance(settings, is_one=not everything and len(substances) <= 1)

    with access.writing("fit", why, dry_run=dry_run) as writer:
        run = _FitRun(writer, access.progress, chosen_phase, draft=draft, dry_run=dry_run)
        if stale:
            run.fit_stale(substances)
        elif dataset_ids:
            run.fit_datasets(dataset_ids, substances, settings)
        elif substances:
            run.fit_substances(substances, settings)
        else:
            run.fit_all(settings)
        return run.finish()


class _FitRun:
    """Makes and stores fits, and collects them with the failures. With a `phase`, other phases are passed over."""

    def __init__(self, writer: Writer, progress: Progress, phase: Phase | None, *, draft: bool, dry_run: bool) -> None:
        self._writer, self._view, self._progress = writer, writer.view, progress
        self._phase, self._draft, self._dry_run = phase, draft, dry_run
        self._fits: list[Fit] = []
        self._fitted_substance_ids: set[int] = set()
        #: Each with its substance's id.
        self._failures: list[tuple[int, Failure]] = []

    def fit_substances(self, names: Sequence[str], settings: Settings) -> None:
        """Each of them must give a fit."""
        ids = find_substances(self._view, names)
        if not ids:
            raise self._no_measurements("the bank")
        self._fit_pooled(ids, settings)
        for substance_id in ids:
            self._require_fit(substance_id)

    def fit_all(self, settings: Settings) -> None:
        """At least one substance must give a fit."""
        ids = sorted({row.substance_id for row in self._view.rows(models.Dataset) if self._has_phase(row.phase)})
        if not ids:
            raise self._no_measurements("the bank")
        self._fit_pooled(ids, settings)
        if not self._fits:
            self._require_fit(ids[0])

    def fit_datasets(self, ids: Sequence[int], names: Sequence[str], settings: Settings) -> None:
        substance_id, selection = load_named(self._view, ids, names, self._phase)
        self._run([Job(substance_id, selection, settings)])
        self._require_fit(substance_id)

    def fit_stale(self, names: Sequence[str]) -> None:
        """The active fits whose points have changed, each with its own settings. With no names, all of them."""
        ids = find_substances(self._view, names) if names else None
        set_of_fit = {
            row.fit_id: row
            for row in self._view.rows(models.ParameterSet, "substance_id", ids)
            if row.status == "active" and row.fit_id is not None and self._has_phase(row.phase)
        }
        stale = self._view.rows(models.Fit, "id", stale_fits(self._view, set_of_fit))
        datasets = self._datasets_by_substance([old_fit.substance_id for old_fit in stale])
        for done, old_fit in enumerate(stale, 1):
            self._fit_again(old_fit, set_of_fit[old_fit.id], datasets[old_fit.substance_id])
            self._progress("Fitting", done, len(stale))

    def finish(self) -> FitReport:
        titles = [fit.substance for fit in self._fits]
        subject = ", ".join(titles) if len(titles) <= _MOST_NAMED_IN_LOG else counted(len(titles), "curve")
        self._writer.summarise(f"fitted {subject}")
        return FitReport(fits=tuple(self._fits), skipped=tuple(failure.as_skipped() for _, failure in self._failures))

    def _fit_pooled(self, substance_ids: Sequence[int], settings: Settings) -> None:
        for start in range(0, len(substance_ids), _SUBSTANCES_AT_ONCE):
            batch = substance_ids[start : start + _SUBSTANCES_AT_ONCE]
            datasets = self._datasets_by_substance(batch)
            jobs = []
            for substance_id in batch:
                for selection in pooled(datasets[substance_id], self._phase):
                    jobs.append(Job(substance_id, selection, settings))
            self._run(jobs)
            self._progress("Fitting", start + len(batch), len(substance_ids))

    def _fit_again(self, old_fit: models.Fit, old_set: models.ParameterSet, datasets: Sequence[Dataset]) -> None:
        own = [dataset for dataset in datasets if selects(old_fit, dataset)]
        if own:
            selection = Selection(own, old_fit.pooled)
            self._run([Job(old_fit.substance_id, selection, Settings(**old_fit.settings), stale_set=old_set)])
        else:
            error = CannotFit(f"set {old_set.id} has no points left.", "Reject it with `antoine-db set reject`.")
            self._failures.append((old_fit.substance_id, Failure(self._name_of(old_fit.substance_id), error)))

    def _run(self, jobs: Sequence[Job]) -> None:
        """Fit and store jobs that have the same settings."""
        if not jobs:
            return
        finished = []
        selections, settings = [job.selection for job in jobs], jobs[0].settings
        if needs_critical_point(settings):
            substances = load_substances(self._view, [job.substance_id for job in jobs])
            selections = [job.selection.with_critical_point(substances[job.substance_id]) for job in jobs]
        outcomes = regress(selections, settings)
        for job, outcome in zip(jobs, outcomes, strict=True):
            if isinstance(outcome, Failure):
                self._failures.append((job.substance_id, outcome))
            else:
                finished.append(Finished(job, outcome))
                self._fitted_substance_ids.add(job.substance_id)
        planned = plan(self._view, finished, draft=self._draft)
        if self._dry_run:
            self._fits += [fit for _, fit in planned]
        else:
            self._fits += store(self._writer, planned)

    def _require_fit(self, substance_id: int) -> None:
        if substance_id in self._fitted_substance_ids:
            return
        for failed_id, failure in self._failures:
            if failed_id == substance_id:
                raise failure.as_error()
        raise self._no_measurements(self._name_of(substance_id))

    def _datasets_by_substance(self, substance_ids: Sequence[int]) -> dict[int, list[Dataset]]:
        rows = self._view.rows(models.Dataset, "substance_id", substance_ids)
        by_substance = defaultdict(list)
        for row, dataset in zip(rows, datasets_from(self._view, rows), strict=True):
            by_substance[row.substance_id].append(dataset)
        return by_substance

    def _has_phase(self, phase: Phase) -> bool:
        return self._phase in (None, phase)

    def _name_of(self, substance_id: int) -> str:
        return load_substances(self._view, [substance_id])[substance_id].name

    def _no_measurements(self, owner: str) -> CannotFit:
        of_phase = f" of the {self._phase}" if self._phase else ""
        return CannotFit(f"{owner} has no measurements{of_phase}.", "Add some with `antoine-db import data`.")
