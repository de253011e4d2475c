"""Whether the points that a fit would take now are still those that it took."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any

from sqlalchemy import select

from antoine_db.core.records.sets import ParameterSet
from antoine_db.store import models
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View


def stale_sets(view: View, sets: Iterable[ParameterSet]) -> set[int]:
    """The ids of the fitted sets among these whose points have changed."""
    fit_ids = {fitted.id: fitted.fit.fit_id for fitted in sets if fitted.id and fitted.fit and fitted.fit.fit_id}
    stale = stale_fits(view, fit_ids.values())
    return {set_id for set_id, fit_id in fit_ids.items() if fit_id in stale}


def stale_fits(view: View, fit_ids: Collection[int]) -> set[int]:
    fits = view.rows(models.Fit, "id", fit_ids)
    if not fits:
        return set()
    datasets = defaultdict(list)
    for row in view.rows(models.Dataset, "substance_id", [fit.substance_id for fit in fits]):
        if not row.excluded:
            datasets[row.substance_id].append(row)
    in_use = _points_in_use(view, [row.id for rows in datasets.values() for row in rows])
    taken = points_of_fits(view, fit_ids, used_only=False)
    return {
        fit.id
        for fit in fits
        if taken[fit.id]
        != {point for row in datasets[fit.substance_id] if selects(fit, row) for point in in_use[row.id]}
    }


def selects(fit: Any, dataset: Any) -> bool:
    """Whether a dataset of the fit's substance belongs to the fit's selection."""
    return (dataset.phase, dataset.form) == (fit.phase, fit.form) and (fit.pooled or dataset.id in fit.dataset_ids)


def same_selection(one: Any, other: Any) -> bool:
    """Whether two fits of one substance both pooled one phase and form, or took the same datasets."""
    if one.pooled and other.pooled:
        return bool((one.phase, one.form) == (other.phase, other.form))
    return set(one.dataset_ids) == set(other.dataset_ids)


def points_of_fits(view: View, fit_ids: Collection[int], *, used_only: bool) -> dict[int, set[int]]:
    """The ids of each fit's points, with or without the outliers that it left out."""
    table = models.FitPoint.__table__
    statement = select(table.c.fit_id, table.c.point_id)
    statement = statement.where(table.c.used) if used_only else statement
    points = defaultdict(set)
    for fit_id, point_id in rows_for(view.connection, statement, table.c.fit_id, fit_ids):
        points[fit_id].add(point_id)
    return points


def _points_in_use(view: View, dataset_ids: Collection[int]) -> dict[int, list[int]]:
    points = defaultdict(list)
    for row in view.rows(models.Point, "dataset_id", dataset_ids):
        if not row.excluded:
            points[row.dataset_id].append(row.id)
    return points
