"""A fitted set, made again from the points and settings that were recorded with it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from types import SimpleNamespace

import numpy as np

from antoine_db.bank.fits.regression import Settings, regress
from antoine_db.bank.fits.selection import Selection
from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.rows import rows_by_id, sets_from
from antoine_db.bank.load.staleness import points_of_fits
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.sets import ParameterSet
from antoine_db.store import models
from antoine_db.store.view import View


@dataclass(frozen=True, kw_only=True)
class Recomputed:
    stored: ParameterSet
    #: In the stored set's convention. It is not stored.
    recomputed: ParameterSet
    settings: Settings
    point_ids: tuple[int, ...]
    #: The largest relative difference of their pressures over the range.
    difference: float


def recompute(view: View, set_id: int) -> Recomputed:
    [row] = rows_by_id(view, models.ParameterSet, [set_id], "set")
    if row.fit_id is None:
        raise AntoineDBError(f"set {row.id} was not fitted to this bank's measurements.", "Name a set made by `fit`.")
    [fit] = view.rows(models.Fit, "id", [row.fit_id])
    [stored] = sets_from(view, [row])
    used = sorted(points_of_fits(view, [fit.id], used_only=True)[fit.id])
    # Datasets that were withdrawn since still hold their points.
    then = View(view.connection, fit.change_id).rows(models.Dataset, "id", fit.dataset_ids)
    rows = [SimpleNamespace(**vars(each) | {"substance_id": row.substance_id}) for each in then]
    datasets = [
        replace(each, excluded=False, point_excluded=~np.isin(each.point_ids, used))
        for each in datasets_from(view, rows)
    ]
    settings = Settings(**fit.settings)
    # The record says which outliers were dropped, so they are not looked for again.
    [again] = regress([Selection(datasets, fit.pooled)], replace(settings, drop_outliers=False))
    if isinstance(again, AntoineDBError):
        raise again
    T = np.linspace(row.tmin_k, row.tmax_k, 101)
    match = min(
        again.sets, key=lambda each: abs((each.Tmin_K or 0) - row.tmin_k) + abs((each.Tmax_K or 0) - row.tmax_k)
    )
    difference = float(np.abs(match.equation.pressure(T) / stored.equation.pressure(T) - 1).max())
    return Recomputed(
        stored=stored,
        recomputed=match.to(row.convention),
        settings=settings,
        point_ids=tuple(used),
        difference=difference,
    )
