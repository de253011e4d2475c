"""Storing the datasets of one file."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from antoine_db.bank.imports.added import Added
from antoine_db.bank.imports.registry import Match
from antoine_db.bank.imports.repeats import StoredDatasets, fingerprint
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.progress import Progress
from antoine_db.readers.records import DatasetRecord, Reading
from antoine_db.store import models
from antoine_db.store.writer import Writer

# Points become rows this many at a time, so that a large dataset is not held twice in memory.
_POINTS_AT_ONCE = 20_000


@dataclass(frozen=True)
class _NewDataset:
    match: Match
    record: DatasetRecord
    fingerprint: str


def add_datasets(writer: Writer, reading: Reading, matches: Sequence[Match], progress: Progress) -> Added:
    """Store the datasets that the bank lacks. `matches` has the substance of each dataset of the file."""
    stored = StoredDatasets(writer.view, {match.substance_id for match in matches}, reading)
    new = []
    for match, record in zip(matches, reading.datasets, strict=True):
        digest = fingerprint(record)
        if not stored.mark_repeat(match.substance_id, record, digest):
            new.append(_NewDataset(match, record, digest))

    source_ids = writer.source_ids(dataset.record.source for dataset in new)
    ids = writer.add(models.Dataset, (_row(dataset, source_ids[dataset.record.source], reading) for dataset in new))
    by_id = dict(zip(ids, new, strict=True))
    point_ids = writer.add(models.Point, _point_rows(by_id, progress))
    return Added(
        datasets=len(new),
        points=len(point_ids),
        repeats=len(matches) - len(new),
        table_name=models.Dataset.__tablename__,
        repeated_ids=stored.repeated_ids,
        findings=[*_check_overlaps(stored, by_id), *stored.check_earlier_version()] if new else [],
    )


def _check_overlaps(stored: StoredDatasets, new: dict[int, _NewDataset]) -> Iterator[Finding]:
    stored_points = stored.points_in_use({dataset.match.substance_id for dataset in new.values()})
    for dataset_id, dataset in new.items():
        for old in stored_points.get(dataset.match.substance_id, ()):
            if shared := old.overlap_with(dataset.record):
                message = (
                    f"{shared} points of {dataset.match.name} (dataset {dataset_id}) are in dataset {old.dataset_id} "
                    "too, and will count twice in a fit. Leave one out with `antoine-db dataset exclude`."
                )
                numbers = {"points": shared, "dataset_id": dataset_id, "other_dataset_id": old.dataset_id}
                yield Finding("overlapping_datasets", "suspect", message, numbers)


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


def _point_rows(datasets: dict[int, _NewDataset], progress: Progress) -> Iterator[dict[str, object]]:
    done, total = 0, sum(len(dataset.record.T_K) for dataset in datasets.values())
    for dataset_id, dataset in datasets.items():
        record = dataset.record
        for start in range(0, len(record.T_K), _POINTS_AT_ONCE):
            batch = slice(start, min(start + _POINTS_AT_ONCE, len(record.T_K)))
            columns = (
                record.T_K[batch].tolist(),
                record.P_Pa[batch].tolist(),
                _uncertainties(record.u_T_K, batch),
                _uncertainties(record.u_P_Pa, batch),
            )
            for T, P, u_T, u_P in zip(*columns, strict=True):
                yield {"dataset_id": dataset_id, "t_k": T, "p_pa": P, "u_t_k": u_T, "u_p_pa": u_P}
            done += batch.stop - batch.start
            progress("Storing points", done, total)


def _uncertainties(values: Array | None, batch: slice) -> list[float | None]:
    """None for each point that has none."""
    if values is None:
        return [None for _ in range(batch.start, batch.stop)]
    return [None if math.isnan(value) else value for value in values[batch].tolist()]
