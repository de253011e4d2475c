"""Whether a fit is stale: whether the points that it would take today differ from those that it took."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING

from sqlalchemy import func, select

from antoine_db.core.records.sets import ParameterSet
from antoine_db.store import models
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View

if TYPE_CHECKING:
    from antoine_db.core.records.datasets import Dataset


def stale_sets(view: View, sets: Iterable[ParameterSet]) -> set[int]:
    """The ids of the fitted sets among these whose points have changed."""
    fit_id_by_set = {}
    for candidate in sets:
        if candidate.id is not None and candidate.fit is not None and candidate.fit.fit_id is not None:
            fit_id_by_set[candidate.id] = candidate.fit.fit_id
    stale = stale_fits(view, fit_id_by_set.values())
    return {set_id for set_id, fit_id in fit_id_by_set.items() if fit_id in stale}


def stale_fits(view: View, fit_ids: Collection[int]) -> set[int]:
    """The ids of the fits among these whose points have changed."""
    fits = view.rows(models.Fit, "id", fit_ids)
    if not fits:
        return set()
    datasets = view.rows(models.Dataset, "substance_id", [fit.substance_id for fit in fits])
    datasets = [dataset for dataset in datasets if not dataset.excluded]
    datasets_by_substance = defaultdict(list)
    for dataset in datasets:
        datasets_by_substance[dataset.substance_id].append(dataset)
    last_edits = _last_edits_of_points(view, min(fit.change_id for fit in fits))
    fits = [fit for fit in fits if _may_be_stale(fit, datasets_by_substance[fit.substance_id], last_edits)]
    dataset_ids = [dataset.id for fit in fits for dataset in datasets_by_substance[fit.substance_id]]
    points_by_dataset = _points_in_use(view, dataset_ids)
    points_taken = points_of_fits(view, [fit.id for fit in fits], used_only=False)

    stale = set()
    for fit in fits:
        points_today: set[int] = set()
        for dataset in datasets_by_substance[fit.substance_id]:
            if selects(fit, dataset):
                points_today.update(points_by_dataset[dataset.id])
        if points_today != points_taken[fit.id]:
            stale.add(fit.id)
    return stale


def selects(fit: models.Fit, dataset: models.Dataset | Dataset) -> bool:
    """Whether a dataset of the fit's substance belongs to the fit's selection."""
    same_state = (dataset.phase, dataset.form) == (fit.phase, fit.form)
    return same_state and (fit.pooled or dataset.id in fit.dataset_ids)


def same_selection(one: models.Fit, other: models.Fit) -> bool:
    """Whether two fits of one substance both pooled one phase and form, or took the same datasets."""
    if one.pooled and other.pooled:
        return (one.phase, one.form) == (other.phase, other.form)
    return set(one.dataset_ids) == set(other.dataset_ids)


def points_of_fits(view: View, fit_ids: Collection[int], *, used_only: bool) -> dict[int, set[int]]:
    """The ids of each fit's points, with or without the outliers that it left out."""
    table = models.FitPoint.__table__
    statement = select(table.c.fit_id, table.c.point_id)
    if used_only:
        statement = statement.where(table.c.used)
    points = defaultdict(set)
    for fit_id, point_id in rows_for(view.connection, statement, table.c.fit_id, fit_ids):
        points[fit_id].add(point_id)
    return points


def _may_be_stale(fit: models.Fit, datasets: Iterable[models.Dataset], last_edits: Mapping[int, int]) -> bool:
    """A fit that selects the datasets that it took, none of whose points were edited since, needs no point read."""
    selected_ids = {dataset.id for dataset in datasets if selects(fit, dataset)}
    has_edited_points = any(last_edits.get(dataset_id, 0) >= fit.change_id for dataset_id in selected_ids)
    return has_edited_points or selected_ids != set(fit.dataset_ids)


def _last_edits_of_points(view: View, since: int) -> dict[int, int]:
    """For each dataset whose points were edited from this change on, the last change that did so."""
    edits, points = models.Edit.__table__, models.Point.__table__
    statement = (
        select(points.c.dataset_id, func.max(edits.c.change_id).label("change_id"))
        .join_from(edits, points, edits.c.row_id == points.c.id)
        .where(edits.c.table_name == models.Point.__tablename__, edits.c.change_id >= since)
        .group_by(points.c.dataset_id)
    )
    return {row.dataset_id: row.change_id for row in view.connection.execute(statement)}


def _points_in_use(view: View, dataset_ids: Collection[int]) -> dict[int, list[int]]:
    """The ids of each dataset's points, but for those that are excluded one by one."""
    points = defaultdict(list)
    for point in view.rows(models.Point, "dataset_id", dataset_ids):
        if not point.excluded:
            points[point.dataset_id].append(point.id)
    return points
