"""Adding what several files hold to a bank, as one change."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from antoine_db.bank.imports.added import Added
from antoine_db.bank.imports.against_bank import compare_with_bank
from antoine_db.bank.imports.dataset_index import DatasetIndex
from antoine_db.bank.imports.datasets import add_datasets
from antoine_db.bank.imports.overview import files_in_history, overview_of
from antoine_db.bank.imports.registry import Match, Registry
from antoine_db.bank.imports.sets import add_sets
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.progress import Progress
from antoine_db.core.records.imports import ImportReport
from antoine_db.core.records.sets import Origin
from antoine_db.core.wording import counted
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.records import DatasetRecord, Reading, SetRecord, SubstanceRef
from antoine_db.store import models
from antoine_db.store.writer import Writer

# A long list of warnings is cut short, and these must not be lost.
_CODES_GIVEN_FIRST = ("skipped_file", "skipped_dataset", "far_from_bank")
Record = TypeVar("Record", DatasetRecord, SetRecord)


def identify_all(readings: Sequence[Reading], progress: Progress) -> None:
    """Fill the cache of `identify` before the write begins, so that other writers need not wait for that."""
    places: dict[SubstanceRef, str] = {}
    for reading in readings:
        places |= dict.fromkeys(_substances(reading, (*reading.datasets, *reading.sets)), reading.file)
        for record in reading.sets:
            if record.line is not None:
                places[record.substance] = f"{reading.file}, {reading.place(record.line)}"
    for done, (substance, place) in enumerate(places.items(), 1):
        with _errors_naming(place):
            identify(substance)
        progress("Identifying substances", done, len(places))


class Importer:
    """Call `add` for each file, and then `finish`."""

    def __init__(self, writer: Writer, progress: Progress) -> None:
        self._writer = writer
        self._progress = progress
        self._registry = Registry(writer)
        self._datasets = DatasetIndex(writer.view)
        self._readings: list[Reading] = []
        self._added: list[Added] = []
        self._findings: list[Finding] = []
        self._substance_labels: list[str] = []

    def add(self, reading: Reading, origin: Origin) -> None:
        """Store what the bank lacks of one file. `origin` is that of its sets."""
        of_datasets = self._match(reading, reading.datasets)
        of_sets = self._match(reading, reading.sets, by_usual_name=origin == "reference")
        matches = of_datasets + of_sets
        if matches:
            self._registry.flush()
        reading = _with_names_read(reading, of_datasets, of_sets)
        self._readings.append(reading)
        self._substance_labels += (match.label for match in matches)

        added = []
        if reading.datasets:
            added.append(add_datasets(self._writer, self._datasets, reading, of_datasets, self._progress))
        if reading.sets:
            added.append(add_sets(self._writer, reading, of_sets, origin))
        self._added += added

        findings = _identity_findings(matches, origin)
        for part in added:
            findings += part.findings
        self._findings += reading.findings
        self._findings += (replace(finding, message=f"{reading.file}: {finding.message}") for finding in findings)

    def without_ambiguous(self, reading: Reading) -> Reading:
        """The reading without the datasets whose name fits several of the bank's substances, and with findings."""
        datasets, findings = [], list(reading.findings)
        for dataset in reading.datasets:
            try:
                self._match(reading, [dataset])
                datasets.append(dataset)
            except AntoineDBError as error:
                if error.code != "ambiguous_substance":
                    raise
                findings.append(Finding("skipped_dataset", "suspect", f"{error.message} Its dataset was left out."))
        return replace(reading, datasets=tuple(datasets), findings=tuple(findings))

    def finish(self, *, dry_run: bool = False) -> ImportReport:
        """Complete the change's entry in the history, and report on all the files."""
        # An import that brought nothing new is not in the history, so it cannot be taken back.
        if self._writer.change_id is not None:
            self._writer.add(models.Repeat, self._repeat_rows())
        new_datasets = [dataset for part in self._added for dataset in part.to_compare]
        self._findings += compare_with_bank(self._writer.view, new_datasets, "dataset")
        report = ImportReport(
            substances=self._registry.added,
            datasets=sum(part.datasets for part in self._added),
            points=sum(part.points for part in self._added),
            sets=sum(part.sets for part in self._added),
            names=tuple(dict.fromkeys(self._substance_labels)),
            unidentified=tuple(self._registry.unidentified),
            rejected_sets=sum(part.rejected_sets for part in self._added),
            repeats=sum(part.repeats for part in self._added),
            skipped_rows=sum(reading.skipped_rows for reading in self._readings),
            change=None if dry_run else self._writer.change_id,
            understood=tuple((reading.file, reading.understood) for reading in self._readings),
            skipped_files=tuple(reading.file for reading in self._readings if reading.kind == "left out"),
            overview=overview_of(self._readings),
            findings=tuple(sorted(self._findings, key=lambda finding: finding.code not in _CODES_GIVEN_FIRST)),
        )
        self._writer.summarise(f"added {report.summary} from {files_in_history(self._readings)}")
        return report

    def _match(
        self, reading: Reading, records: Sequence[DatasetRecord | SetRecord], *, by_usual_name: bool = False
    ) -> list[Match]:
        substances = _substances(reading, records)
        with _errors_naming(reading.file):
            return [self._registry.match(substance, by_usual_name=by_usual_name) for substance in substances]

    def _repeat_rows(self) -> Iterator[dict[str, object]]:
        for part in self._added:
            for row_id in sorted(part.repeated_ids):
                yield {"table_name": part.table_name, "row_id": row_id}


def _substances(reading: Reading, records: Sequence[DatasetRecord | SetRecord]) -> list[SubstanceRef]:
    substances = [record.substance for record in records if record.substance is not None]
    if len(substances) < len(records):
        message = f"{reading.file} does not say which substance it is for."
        raise AntoineDBError(message, "Name it with --substance.", code="needs_option")
    return substances


def _with_names_read(reading: Reading, of_datasets: Sequence[Match], of_sets: Sequence[Match]) -> Reading:
    """The reading with a line for each abbreviation, and with the solid phase for a name such as ice."""
    notes = dict.fromkeys(match.read_as for match in (*of_datasets, *of_sets) if match.read_as)
    return replace(
        reading,
        datasets=tuple(map(_in_named_phase, reading.datasets, of_datasets)),
        sets=tuple(map(_in_named_phase, reading.sets, of_sets)),
        understood=(*reading.understood, *notes),
    )


def _in_named_phase(record: Record, match: Match) -> Record:
    return replace(record, phase="solid") if match.is_solid else record


def _identity_findings(matches: Sequence[Match], origin: Origin) -> list[Finding]:
    """Each distinct doubt about a file's substances. A user cannot mend the library's, so those are only counted."""
    findings = list(dict.fromkeys(finding for match in matches for finding in match.findings))
    if origin == "reference":
        findings = [finding for finding in findings if finding.code != "cas_retired"]
    if origin != "reference" or not findings:
        return findings
    message = f"{counted(len(findings), 'name')} did not match the CAS number; the number was followed."
    return [Finding("identifier_conflict", "suspect", message, {"names": len(findings)})]


@contextmanager
def _errors_naming(file: str) -> Iterator[None]:
    try:
        yield
    except AntoineDBError as error:
        raise AntoineDBError(f"{file}: {error.message}", error.hint, code=error.code) from None
