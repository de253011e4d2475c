"""A fitted set, made again from the points and settings that were recorded with it."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import cast

import numpy as np

from antoine_db.bank.access import Access
from antoine_db.bank.fits.regression import Failure, regress
from antoine_db.bank.fits.selection import Selection
from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.rows import rows_by_id, sets_from
from antoine_db.bank.load.staleness import points_of_fits
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.deviation import deviation
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.settings import Settings
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.fits import Recomputed
from antoine_db.core.records.sets import ParameterSet
from antoine_db.store import models
from antoine_db.store.view import View

_TEMPERATURES_COMPARED = 101
# Printed constants give back their curve to this relative difference in pressure, so a refit must too.
_SAME_CURVE = 1e-6


def recompute(access: Access, set_id: int) -> Recomputed:
    with access.reading() as view:
        [row] = rows_by_id(view, models.ParameterSet, [set_id], "set")
        if row.fit_id is None:
            raise InvalidArgument(
                f"set {row.id} was not fitted to this bank's measurements.", "Name a set made by `fit`."
            )
        [fit] = view.rows(models.Fit, "id", [row.fit_id])
        [stored] = sets_from(view, [row])
        point_ids = sorted(points_of_fits(view, [fit.id], used_only=True)[fit.id])
        selection = _recorded_selection(view, fit, point_ids, row.substance_id)

    settings = Settings(**fit.settings)
    if isinstance(stored.equation, Wagner):
        # The substance's critical point may have been changed since.
        selection = replace(selection, critical_K=stored.equation.Tc, critical_Pa=stored.equation.Pc)
    # The record says which outliers were dropped, so they are not looked for again.
    [outcome] = regress([selection], replace(settings, drop_outliers=False))
    if isinstance(outcome, Failure):
        raise outcome.error
    same_segment = min(outcome.sets, key=lambda segment: np.abs(_range_of(segment) - _range_of(stored)).sum())
    low, high = _range_of(stored)
    percents = deviation(same_segment.equation, stored.equation, np.linspace(low, high, _TEMPERATURES_COMPARED))
    difference = float(np.abs(percents).max()) / 100
    return Recomputed(
        stored=stored,
        recomputed=same_segment.to(row.convention) if isinstance(stored.equation, Antoine) else same_segment,
        settings=settings,
        point_ids=tuple(point_ids),
        difference=difference,
        findings=() if difference <= _SAME_CURVE else (_not_reproduced(row.id, difference),),
    )


def _not_reproduced(set_id: int, difference: float) -> Finding:
    message = f"set {set_id} does not come out again as it was stored."
    percent = 100 * difference if np.isfinite(difference) else None
    return Finding("not_reproduced", "suspect", message, set_id=set_id, percent=percent)


def _recorded_selection(view: View, fit: models.Fit, point_ids: list[int], substance_id: int) -> Selection:
    """The points that the fit used, whatever has been excluded or withdrawn since."""
    rows_then = view.after(fit.change_id).rows(models.Dataset, "id", fit.dataset_ids)
    # Their substance may since have been merged into another, so they take the one that the set has today.
    rows = [cast(models.Dataset, SimpleNamespace(**vars(row) | {"substance_id": substance_id})) for row in rows_then]
    datasets = [
        replace(dataset, excluded=False, point_excluded=~np.isin(dataset.point_ids, point_ids))
        for dataset in datasets_from(view, rows)
    ]
    return Selection(datasets, fit.pooled)


def _range_of(fitted: ParameterSet) -> Array:
    """Tmin and Tmax in K. A fitted set has both."""
    return np.array([fitted.Tmin_K, fitted.Tmax_K], float)
