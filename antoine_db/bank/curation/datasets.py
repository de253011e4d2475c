"""Listing datasets, looking at one against the curve, leaving points out, and changing what is said of a dataset."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from antoine_db.bank.access import Access
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.load.entries import datasets_from, load_entries
from antoine_db.bank.load.names import find_substance
from antoine_db.bank.load.rows import rows_by_id
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.evaluation import Lookup
from antoine_db.core.curves.segments import by_temperature
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.records.curation import DatasetDeviations, Outcome
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import parse_phase
from antoine_db.core.wording import numbered
from antoine_db.store import models
from antoine_db.store.view import View


def list_datasets(access: Access, substance: str | None) -> list[Dataset]:
    with access.reading() as view:
        substance_ids = None if substance is None else [find_substance(view, substance)]
        return datasets_from(view, view.rows(models.Dataset, "substance_id", substance_ids))


def show_dataset(access: Access, dataset_id: int) -> DatasetDeviations:
    with access.reading() as view:
        row = _dataset_row(view, dataset_id)
        [entry] = load_entries(view, [row.substance_id])
        curve = entry.curve(row.phase)
        outlier_ids = _outliers(view, curve)
    [dataset] = [dataset for dataset in entry.datasets if dataset.id == row.id]

    # Unlike the curve itself, its lookup neither refuses a temperature nor warns of a set with no range.
    lookup = Lookup(by_temperature(curve.segments, extrapolate=False))
    pieces = map(lookup.piece_at, dataset.T_K.tolist())
    return DatasetDeviations(
        dataset=dataset,
        deviations=percent_from_ln(np.log(dataset.P_Pa / lookup.pressure(dataset.T_K))),
        set_ids=tuple(None if piece is None else piece.set.id for piece in pieces),
        outliers=frozenset(outlier_ids.intersection(dataset.point_ids.tolist())),
    )


def exclude_points(access: Access, dataset_id: int, points: Iterable[int], why: str) -> Outcome:
    """Exclude these points, or the whole dataset if none are named."""
    with writing_with_reason(access, "dataset exclude", why) as writer:
        dataset = _dataset_row(writer.view, dataset_id)
        point_ids = _checked_point_ids(writer.view, dataset, flat(points))
        if point_ids:
            writer.set_column(models.Point.excluded, point_ids, True)
            writer.summarise(f"excluded {numbered('point', point_ids)} of dataset {dataset.id}")
        else:
            writer.set_column(models.Dataset.excluded, [dataset.id], True)
            writer.summarise(f"excluded dataset {dataset.id}")
        return outcome_of(writer, [dataset.substance_id])


def restore_points(access: Access, dataset_id: int, points: Iterable[int], why: str) -> Outcome:
    """Restore these points. If none are named: the dataset if it is excluded, and otherwise all its points."""
    with writing_with_reason(access, "dataset restore", why) as writer:
        dataset = _dataset_row(writer.view, dataset_id)
        point_ids = _checked_point_ids(writer.view, dataset, flat(points))
        if point_ids and dataset.excluded:
            message = f"the whole of dataset {dataset.id} is excluded."
            raise AntoineDBError(message, "Restore it first, with no --point.", code="conflict")
        if point_ids:
            writer.set_column(models.Point.excluded, point_ids, False)
            writer.summarise(f"restored {numbered('point', point_ids)} of dataset {dataset.id}")
        elif dataset.excluded:
            # Points that were excluded one by one stay so when their dataset comes back.
            writer.set_column(models.Dataset.excluded, [dataset.id], False)
            writer.summarise(f"restored dataset {dataset.id}")
        else:
            writer.set_column(models.Point.excluded, _all_point_ids(writer.view, dataset), False)
            writer.summarise(f"restored all points of dataset {dataset.id}")
        return outcome_of(writer, [dataset.substance_id])


def edit_dataset(
    access: Access, dataset_id: int, *, source: str | None, phase: str | None, calculated: bool | None, why: str
) -> Outcome:
    """None leaves a thing as it is."""
    with writing_with_reason(access, "dataset edit", why) as writer:
        dataset = _dataset_row(writer.view, dataset_id)
        new_phase = parse_phase(phase)
        given = {"source": source, "phase": new_phase, "calculated": calculated}
        descriptions = [f"{name} to {value}" for name, value in given.items() if value is not None]
        if not descriptions:
            raise InvalidArgument(
                "nothing was given to change.", "Give a source, a phase, or whether it is calculated."
            )

        columns: dict[str, Any] = {}
        if new_phase not in (None, dataset.phase):
            # A crystal form belongs to the old phase.
            columns.update(phase=new_phase, form=None)
        if calculated is not None:
            columns.update(calculated=calculated)
        if source is not None:
            columns.update(source_id=writer.source_ids([source])[source])
        writer.edit(models.Dataset, {dataset.id: columns})
        writer.summarise(f"changed dataset {dataset.id}: {', '.join(descriptions)}")
        return outcome_of(writer, [dataset.substance_id])


def _dataset_row(view: View, dataset_id: int) -> models.Dataset:
    [row] = rows_by_id(view, models.Dataset, [dataset_id], "dataset")
    return row


def _outliers(view: View, curve: Curve) -> set[int]:
    """The ids of the points that the curve's fits name as outliers."""
    fit_ids = {fitted.fit.fit_id for fitted in curve.sets if fitted.fit and fitted.fit.fit_id is not None}
    return {point.point_id for point in view.rows(models.FitPoint, "fit_id", fit_ids) if point.outlier}


def _all_point_ids(view: View, dataset: models.Dataset) -> set[int]:
    return {point.id for point in view.rows(models.Point, "dataset_id", [dataset.id])}


def _checked_point_ids(view: View, dataset: models.Dataset, given: Sequence[int]) -> list[int]:
    """The given ids, in order and each once. One that is not of this dataset is refused."""
    own_ids = _all_point_ids(view, dataset)
    for point_id in given:
        if point_id not in own_ids:
            raise AntoineDBError(
                f"dataset {dataset.id} has no point {point_id!r}: its points are {min(own_ids)} to {max(own_ids)}.",
                f"`antoine-db dataset show {dataset.id}` lists them.",
                code="not_found",
            )
    return sorted({int(point_id) for point_id in given})
