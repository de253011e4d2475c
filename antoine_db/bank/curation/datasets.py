"""Looking at a dataset against the curve, and leaving points out."""

from __future__ import annotations

import warnings
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from antoine_db.bank.load.entries import load_entries
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.core.errors import AntoineDBError, AntoineDBWarning
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import parse_phase
from antoine_db.core.wording import numbered
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer


@dataclass(frozen=True, eq=False)
class DatasetDeviations:
    dataset: Dataset
    #: How far each point lies above the substance's curve for that phase, in percent. NaN where no set answers.
    deviations: Array
    #: The set that answers at each point.
    set_ids: tuple[int | None, ...]
    #: The ids of the points that an active fit names as outliers.
    outliers: frozenset[int]


def against_curve(view: View, dataset_id: int) -> DatasetDeviations:
    [row] = rows_by_id(view, models.Dataset, [dataset_id], "dataset")
    [entry] = load_entries(view, [row.substance_id])
    dataset = next(each for each in entry.datasets if each.id == row.id)
    curve = entry.curve(dataset.phase)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AntoineDBWarning)
        deviations = 100 * (dataset.P_Pa / curve.pressure(dataset.T_K, out_of_range="nan") - 1)
    set_ids = tuple(
        curve.locate(T, "K", False)[0].set.id if deviation == deviation else None
        for T, deviation in zip(dataset.T_K.tolist(), deviations.tolist(), strict=True)
    )
    fit_ids = {each.fit.fit_id for each in curve.sets if each.fit} - {None}
    named = {point.point_id for point in view.rows(models.FitPoint, "fit_id", fit_ids) if point.outlier}
    return DatasetDeviations(dataset, deviations, set_ids, frozenset(named.intersection(dataset.point_ids.tolist())))


def mark(writer: Writer, dataset_id: int, points: Collection[int], *, excluded: bool) -> int:
    """Exclude or restore some points, or the dataset if none are named. Gives the substance's id."""
    [row] = rows_by_id(writer.view, models.Dataset, [dataset_id], "dataset")
    own = {point.id for point in writer.view.rows(models.Point, "dataset_id", [row.id])}
    if strangers := [each for each in points if each not in own]:
        raise AntoineDBError(
            f"dataset {row.id} has no point {strangers[0]!r}: its points are {min(own)} to {max(own)}.",
            f"`antoine-db dataset show {row.id}` lists them.",
        )
    if points:
        if row.excluded and not excluded:
            raise AntoineDBError(f"the whole of dataset {row.id} is excluded.", "Restore it first, with no --point.")
        writer.edit(models.Point, {int(each): {"excluded": excluded} for each in points})
    elif row.excluded or excluded:
        # Points that were excluded one by one stay so when their dataset comes back.
        writer.edit(models.Dataset, {row.id: {"excluded": excluded}})
    else:
        writer.edit(models.Point, {each: {"excluded": False} for each in own})
    which = (
        f"{numbered('point', sorted(set(points)))} of "
        if points
        else ""
        if row.excluded or excluded
        else "all points of "
    )
    writer.summarise(f"{'excluded' if excluded else 'restored'} {which}dataset {row.id}")
    return int(row.substance_id)


def edit(writer: Writer, dataset_id: int, source: str | None, phase: str | None, calculated: bool | None) -> int:
    """Change what is said of a dataset; None leaves a thing as it is. Gives the substance's id."""
    [row] = rows_by_id(writer.view, models.Dataset, [dataset_id], "dataset")
    given = {"source": source, "phase": parse_phase(phase), "calculated": calculated}
    changes: dict[str, Any] = {key: value for key, value in given.items() if value is not None}
    if not changes:
        raise AntoineDBError("nothing was given to change.", "Give a source, a phase, or whether it is calculated.")
    summary = ", ".join(f"{key} to {value}" for key, value in changes.items())
    if source is not None:
        changes["source_id"] = writer.source_ids([changes.pop("source")])[source]
    if changes.get("phase", row.phase) != row.phase:
        changes["form"] = None
    writer.edit(models.Dataset, {row.id: changes})
    writer.summarise(f"changed dataset {row.id}: {summary}")
    return int(row.substance_id)
