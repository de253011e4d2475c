"""Storing the datasets of one file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.bank.imports.added import Added
from antoine_db.bank.imports.against_bank import Imported
from antoine_db.bank.imports.dataset_index import DatasetIndex
from antoine_db.bank.imports.registry import Match
from antoine_db.bank.imports.repeats import StoredDatasets, fingerprint
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.progress import Progress
from antoine_db.readers.records import DatasetRecord, Reading
from antoine_db.store import models
from antoine_db.store.writer import Writer

# Points become Python objects this many at a time, which take several times the memory.
_POINTS_AT_ONCE = 20_000


@dataclass(frozen=True)
class _NewDataset:
    match: Match
    record: DatasetRecord
    fingerprint: str


def add_datasets(
    writer: Writer, index: DatasetIndex, reading: Reading, matches: Sequence[Match], progress: Progress
) -> Added:
    """Store the datasets that the bank lacks. `matches` has the substance of each dataset of the file."""
    stored = StoredDatasets(index, {match.substance_id for match in matches}, reading)
    new = []
    for match, record in zip(matches, reading.datasets, strict=True):
        digest = fingerprint(record)
        if not stored.mark_repeat(match.substance_id, record, digest):
            new.append(_NewDataset(match, record, digest))

    source_ids = writer.source_ids(dataset.record.source for dataset in new)
    ids = writer.add(models.Dataset, (_row(dataset, source_ids[dataset.record.source], reading) for dataset in new))
    by_id = dict(zip(ids, new, strict=True))
    for dataset_id, dataset in by_id.items():
        index.note_added(dataset.match.substance_id, dataset_id)
    points = _add_points(writer, by_id, progress)
    return Added(
        datasets=len(new),
        points=points,
        repeats=len(matches) - len(new),
        table_name=models.Dataset.__tablename__,
        repeated_ids=stored.repeated_ids,
        findings=[*_check_overlaps(index, by_id), *stored.check_earlier_version()] if new else [],
        to_compare=[_as_imported(dataset_id, dataset, reading) for dataset_id, dataset in by_id.items()],
    )


def _check_overlaps(index: DatasetIndex, new: dict[int, _NewDataset]) -> Iterator[Finding]:
    index.load_points({dataset.match.substance_id for dataset in new.values()})
    for dataset_id, dataset in new.items():
        for other_id, shared in index.overlaps(dataset.match.substance_id, dataset.record):
            message = (
                f"{shared} points of {dataset.match.name} (dataset {dataset_id}) are in dataset {other_id} "
                "too, and will count twice in a fit. Leave one out with `antoine-db dataset exclude`."
            )
            numbers = {"points": shared, "dataset_id": dataset_id, "other_dataset_id": other_id}
            yield Finding("overlapping_datasets", "suspect", message, numbers)


def _as_imported(dataset_id: int, dataset: _NewDataset, reading: Reading) -> Imported:
    match, record = dataset.match, dataset.record
    title = f"{reading.file}: dataset {dataset_id} of {match.name}"
    return Imported(title, match.substance_id, record.phase, record.T_K, record.P_Pa, record.t_unit, record.p_unit)


def _row(dataset: _NewDataset, source_id: int | None, reading: Reading) -> dict[str, object]:
    record = dataset.record
    return {
        "substance_id": dataset.match.substance_id,
        "source_id": source_id,
        "label": record.label,
        "phase": record.phase,
        "form": record.form,
        "calculated": record.calculated,
        "t_unit": record.t_unit,
        "p_unit": record.p_unit,
        "file_name": reading.file_name,
        "file_sha256": reading.sha256,
        "name_in_source": dataset.match.name_in_source,
        "fingerprint": dataset.fingerprint,
    }


def _add_points(writer: Writer, datasets: dict[int, _NewDataset], progress: Progress) -> int:
    """Store the points of the datasets with these ids, and give their number."""
    records = [dataset.record for dataset in datasets.values()]
    if not records:
        return 0
    sizes = [len(record.T_K) for record in records]
    total = sum(sizes)
    columns: dict[str, NDArray[Any]] = {
        "dataset_id": np.repeat(list(datasets), sizes),
        "t_k": np.concatenate([record.T_K for record in records]),
        "p_pa": np.concatenate([record.P_Pa for record in records]),
        "excluded": np.zeros(total, bool),
        **_uncertainties("u_t_k", [record.u_T_K for record in records], sizes),
        **_uncertainties("u_p_pa", [record.u_P_Pa for record in records], sizes),
    }
    for start in range(0, total, _POINTS_AT_ONCE):
        stop = min(start + _POINTS_AT_ONCE, total)
        writer.add_columns(models.Point, {name: values[start:stop].tolist() for name, values in columns.items()})
        progress("Storing points", stop, total)
    return total


def _uncertainties(name: str, parts: Sequence[Array | None], sizes: Sequence[int]) -> dict[str, NDArray[Any]]:
    """The column by its name, with None for each point that has none. If no point has one, there is no column."""
    if all(part is None for part in parts):
        return {}
    filled = [np.full(size, np.nan) if part is None else part for part, size in zip(parts, sizes, strict=True)]
    values = np.concatenate(filled)
    column = values.astype(object)
    column[np.isnan(values)] = None
    return {name: column}
