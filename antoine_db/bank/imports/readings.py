"""From what the readers found to stored substances, datasets and sets. All or nothing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.imports.registry import Match, Registry
from antoine_db.bank.imports.repeats import Holdings, fingerprint
from antoine_db.bank.store_sets import store_sets
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array
from antoine_db.core.progress import Progress
from antoine_db.core.records.sets import DEFAULT_PRIORITY, ParameterSet
from antoine_db.core.wording import counted
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.records import DatasetRecord, Reading, SetRecord, SubstanceRef
from antoine_db.store import models
from antoine_db.store.writer import Writer

_POINTS_A_STEP = 20_000


@dataclass(frozen=True, kw_only=True)
class ImportReport:
    """How many of each thing were added, or in a dry run would be."""

    substances: int = 0
    datasets: int = 0
    points: int = 0
    sets: int = 0
    #: The substances that the files were taken to be for, new or not.
    names: tuple[str, ...] = ()
    #: The new ones that have no CAS number, such as in-house codes and misspelt names.
    unidentified: tuple[str, ...] = ()
    #: Of those sets: the ones that cannot be right.
    rejected_sets: int = 0
    #: Datasets and sets that the bank had already.
    repeats: int = 0
    skipped_rows: int = 0
    #: Its number in the history, or None if nothing was stored.
    change: int | None = None
    #: For each file, how it was read.
    understood: tuple[tuple[str, tuple[str, ...]], ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        counts = {"substance": self.substances, "dataset": self.datasets, "point": self.points, "set": self.sets}
        return ", ".join(counted(count, noun) for noun, count in counts.items() if count) or "nothing"


def import_readings(
    access: Access, action: str, readings: Sequence[Reading], origin: str, why: str | None, dry_run: bool
) -> ImportReport:
    identify_all(readings, access.progress)
    with access.writing(action, why, dry_run=dry_run) as writer:
        importer = Importer(writer, access.progress)
        for reading in readings:
            importer.add(reading, origin)
        return importer.finish(stored=not dry_run)


def identify_all(readings: Sequence[Reading], progress: Progress) -> None:
    """Do the slow part of matching before the write begins, so that other writers need not wait for it."""
    files = {_named(reading, record): reading.file for reading in readings for record in _records(reading)}
    for done, (ref, file) in enumerate(files.items(), 1):
        try:
            identify(ref)
        except AntoineDBError as error:
            raise _in_file(file, error) from None
        progress("Identifying substances", done, len(files))


class Importer:
    """Adds readings to one change, and keeps the tally."""

    def __init__(self, writer: Writer, progress: Progress) -> None:
        self._writer, self._progress = writer, progress
        self._registry = Registry(writer)
        self._readings: list[Reading] = []
        self._warnings: list[str] = []
        self._repeated: list[dict[str, Any]] = []
        self._names: dict[str, None] = {}
        self._counts = dict.fromkeys(("datasets", "points", "sets", "rejected_sets", "repeats"), 0)

    def add(self, reading: Reading, origin: str) -> None:
        self._readings.append(reading)
        self._warnings += reading.warnings
        try:
            matches = [self._registry.match(_named(reading, record)) for record in _records(reading)]
        except AntoineDBError as error:
            raise _in_file(reading.file, error) from None
        self._registry.flush()
        self._names |= {f"{each.name} ({each.cas})" if each.cas else each.name: None for each in matches}
        of_datasets, of_sets = matches[: len(reading.datasets)], matches[len(reading.datasets) :]
        doubts = list(dict.fromkeys(warning for match in matches for warning in match.warnings))
        if origin == "reference" and doubts:
            doubts = [f"{counted(len(doubts), 'name')} did not match the CAS number; the number was followed."]
        self._warnings += (f"{reading.file}: {doubt}" for doubt in doubts)
        if reading.datasets:
            self._add_datasets(reading, of_datasets)
        if reading.sets:
            self._add_sets(reading, of_sets, origin)

    def finish(self, *, stored: bool) -> ImportReport:
        if self._writer.change_id is not None:
            self._writer.add(models.Repeat, self._repeated)
        report = ImportReport(
            names=tuple(self._names),
            substances=self._registry.added,
            unidentified=tuple(self._registry.unidentified),
            skipped_rows=sum(reading.skipped_rows for reading in self._readings),
            change=self._writer.change_id if stored else None,
            understood=tuple((reading.file, reading.understood) for reading in self._readings),
            warnings=tuple(self._warnings),
            **self._counts,
        )
        files = [_file_name(reading) for reading in self._readings]
        self._writer.summarise(
            f"added {report.summary} from {', '.join(files) if len(files) < 4 else counted(len(files), 'file')}"
        )
        return report

    def _add_datasets(self, reading: Reading, matches: Sequence[Match]) -> None:
        held = Holdings(self._writer.view, models.Dataset, [each.substance_id for each in matches], reading.sha256)
        candidates = zip(matches, reading.datasets, map(fingerprint, reading.datasets), strict=True)
        new = [each for each in candidates if not held.has_dataset(each[0].substance_id, *each[1:])]
        sources = self._writer.source_ids(record.source for _, record, _ in new)
        ids = self._writer.add(
            models.Dataset,
            (
                {
                    "substance_id": match.substance_id,
                    "source_id": sources[record.source],
                    "name_in_source": match.name_in_source,
                    "fingerprint": digest,
                    "file_name": _file_name(reading),
                    "file_sha256": reading.sha256,
                    **{
                        key: getattr(record, key)
                        for key in ("label", "phase", "form", "calculated", "t_unit", "p_unit")
                    },
                }
                for match, record, digest in new
            ),
        )
        points = self._writer.add(models.Point, self._point_rows(ids, [record for _, record, _ in new]))
        for index, old, shared in held.overlaps([(match.substance_id, record) for match, record, _ in new]):
            self._warnings.append(
                f"{reading.file}: {shared} points of {new[index][0].name} (dataset {ids[index]}) are in dataset {old} "
                "too, and will count twice in a fit. Leave one out with `antoine-db dataset exclude`."
            )
        self._counts["datasets"] += len(ids)
        self._counts["points"] += len(points)
        self._tally_repeats(reading, held, len(new), len(matches))

    def _point_rows(self, ids: range, records: Sequence[DatasetRecord]) -> Iterator[dict[str, Any]]:
        done, total = 0, sum(len(record.T_K) for record in records)
        for dataset_id, record in zip(ids, records, strict=True):
            for start in range(0, len(record.T_K), _POINTS_A_STEP):
                part = slice(start, start + _POINTS_A_STEP)
                T, P = record.T_K[part].tolist(), record.P_Pa[part].tolist()
                for t, p, u_t, u_p in zip(
                    T, P, _stated(record.u_T_K, part), _stated(record.u_P_Pa, part), strict=False
                ):
                    yield {"dataset_id": dataset_id, "t_k": t, "p_pa": p, "u_t_k": u_t, "u_p_pa": u_p}
                done += len(T)
                self._progress("Storing points", done, total)

    def _add_sets(self, reading: Reading, matches: Sequence[Match], origin: str) -> None:
        held = Holdings(self._writer.view, models.ParameterSet, [each.substance_id for each in matches], reading.sha256)
        pairs = zip(matches, reading.sets, strict=True)
        candidates = ((match.substance_id, _as_set(record, match, origin)) for match, record in pairs)
        new = [each for each in candidates if not held.has_set(*each)]
        stored = store_sets(self._writer, new, file_name=_file_name(reading), file_sha256=reading.sha256)
        rejected = [after for (_, before), after in zip(new, stored, strict=True) if after.status != before.status]
        if origin != "reference":
            self._warnings += (
                f"{reading.file}: set {each.id} for {each.substance} is rejected and will not answer: {each.reason}."
                for each in rejected
            )
        self._counts["sets"] += len(stored)
        self._counts["rejected_sets"] += len(rejected)
        self._tally_repeats(reading, held, len(new), len(matches))

    def _tally_repeats(self, reading: Reading, held: Holdings, added: int, offered: int) -> None:
        self._counts["repeats"] += offered - added
        self._repeated += ({"table_name": held.model.__tablename__, "row_id": each} for each in sorted(held.repeated))
        if added and reading.file != "-" and (change := held.earlier_version(_file_name(reading))):
            self._warnings.append(
                f"{reading.file}: change {change} took other numbers from a file of this name, and the bank now has "
                f"both. If these replace those, run `antoine-db import undo {change}`; what both have is kept."
            )


def _records(reading: Reading) -> tuple[DatasetRecord | SetRecord, ...]:
    return (*reading.datasets, *reading.sets)


def _named(reading: Reading, record: DatasetRecord | SetRecord) -> SubstanceRef:
    if record.substance is None:
        raise AntoineDBError(f"{reading.file} does not say which substance it is for.", "Name it with --substance.")
    return record.substance


def _in_file(file: str, error: AntoineDBError) -> AntoineDBError:
    return AntoineDBError(f"{file}: {error.message}", error.hint)


def _file_name(reading: Reading) -> str:
    """Without its folder, which means nothing on a colleague's machine."""
    return "standard input" if reading.file == "-" else Path(reading.file).name


def _stated(uncertainties: Array | None, part: slice) -> Iterator[float | None]:
    if uncertainties is None:
        return repeat(None)
    return (None if math.isnan(value) else value for value in uncertainties[part].tolist())


def _as_set(record: SetRecord, match: Match, origin: str) -> ParameterSet:
    return ParameterSet(
        substance=match.name,
        equation=record.equation,
        Tmin_K=record.Tmin_K,
        Tmax_K=record.Tmax_K,
        phase=record.phase,
        form=record.form,
        status=record.status or "active",
        reason="the imported file says so" if record.status == "rejected" else None,
        origin=origin,
        priority=DEFAULT_PRIORITY[origin] if record.priority is None else record.priority,
        source=record.source,
        name_in_source=match.name_in_source,
    )
