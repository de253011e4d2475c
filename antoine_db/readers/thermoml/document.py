"""The vapor pressures of pure substances in one ThermoML file."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.wording import plural
from antoine_db.readers.records import DatasetRecord, Reading
from antoine_db.readers.safe_xml import read_xml
from antoine_db.readers.streams import OpenFile
from antoine_db.readers.thermoml.blocks import PassedOver, Points, find_columns, is_calculated, read_phase, read_points
from antoine_db.readers.thermoml.paper import Paper

_CHEMSEP_HINT = "It is ChemSep's XML, which holds constants: use `import constants`."
_ROOT = re.compile(rb"<(?:\w+:)?DataReport\b")
_MOST_ROWS_LISTED = 10


class NotThermoML(AntoineDBError):
    """The file is sound XML of another kind."""


def starts_as_thermoml(first_bytes: bytes) -> bool:
    # Without its zero bytes, UTF-16 reads as ASCII.
    return _ROOT.search(first_bytes.replace(b"\0", b"")) is not None


def read_thermoml(path: StrPath) -> Reading:
    """One dataset for each pure substance's vapor pressures, or boiling temperatures at stated pressures.

    Everything else in the file is counted in `understood`. A file may give no datasets at all.
    """
    file = path.name if isinstance(path, OpenFile) else os.fspath(path)
    report, sha256 = read_xml(path)
    if report.tag != "DataReport":
        raise NotThermoML(
            f"{file} is not ThermoML: its root element is <{report.tag[:40]}>, not <DataReport>.",
            _CHEMSEP_HINT if report.tag == "compounds" else "Give a ThermoML file, or save the data as a table.",
            code="unreadable_file",
        )
    paper, tally, datasets = Paper(report, sha256), _Tally(file), []
    for label, block, measured in _properties(report):
        try:
            datasets.append(_dataset(block, measured, paper, label, tally))
        except PassedOver as passed_over:
            tally.passed_over[passed_over.heading] += 1
        except AntoineDBError as error:
            raise AntoineDBError(f"{file}, {label}: {error.message}", error.hint, code=error.code) from None
    if reactions := report.findall("ReactionData"):
        tally.passed_over["reactions"] = len(reactions)
    return Reading(
        file=os.fspath(path),
        sha256=sha256,
        datasets=tuple(datasets),
        understood=_understood(datasets, tally.passed_over),
        findings=tuple(tally.findings),
        skipped_rows=tally.skipped_rows,
    )


@dataclass
class _Tally:
    """What was left out of one file."""

    file: str
    #: How many properties, under each heading.
    passed_over: Counter[str] = field(default_factory=Counter)
    findings: list[Finding] = field(default_factory=list)
    skipped_rows: int = 0

    def add(self, label: str, points: Points) -> None:
        place = f"{self.file}, {label}"
        self._skip(place, points.incomplete_rows, "a missing value or only a limit")
        self._skip(place, points.impossible_rows, "T or P not finite and above 0")
        if points.lacks_coverage_factor:
            message = f"{place}: expanded uncertainties with no coverage factor or confidence were left out."
            self.findings.append(Finding("no_coverage_factor", "note", message))

    def _skip(self, place: str, rows: list[int], fault: str) -> None:
        if not rows:
            return
        listed = ", ".join(map(str, rows[:_MOST_ROWS_LISTED]))
        if others := rows[_MOST_ROWS_LISTED:]:
            listed += f" and {len(others)} more"
        message = f"{place}: skipped for {fault}: row {listed}."
        self.findings.append(Finding("skipped_rows", "suspect", message, {"rows": len(rows)}))
        self.skipped_rows += len(rows)


def _properties(report: Element) -> Iterator[tuple[str, Element, Element]]:
    """Each Property element, after a label that says where it is and the block that holds it."""
    for block_number, block in enumerate(report.findall("PureOrMixtureData"), 1):
        properties = block.findall("Property")
        for number, measured in enumerate(properties, 1):
            label = f"block {block_number}, property {number}" if len(properties) > 1 else f"block {block_number}"
            yield label, block, measured


def _dataset(block: Element, measured: Element, paper: Paper, label: str, tally: _Tally) -> DatasetRecord:
    if len(block.findall("Component")) > 1:
        raise PassedOver("mixtures")
    columns = find_columns(block, measured)
    compound = paper.compound_of(block)
    if compound.find("MulticomponentSubstance") is not None:
        raise PassedOver("mixtures")
    phase, form = read_phase(block, measured)
    points = read_points(block, columns)
    tally.add(label, points)
    if not points.T_K.size:
        raise PassedOver("blocks without points")
    return DatasetRecord(
        substance=paper.substance(compound),
        T_K=points.T_K,
        P_Pa=points.P_Pa,
        t_unit=columns.T.unit.name,
        p_unit=columns.P.unit.name,
        u_T_K=points.u_T_K,
        u_P_Pa=points.u_P_Pa,
        phase=phase,
        form=form,
        source=paper.citation,
        label=label,
        calculated=is_calculated(measured),
    )


def _understood(datasets: list[DatasetRecord], passed_over: Counter[str]) -> tuple[str, ...]:
    lines = [_describe(dataset) for dataset in datasets] or ["ThermoML with no vapor pressures of a pure substance"]
    if passed_over:
        lines.append("passed over: " + ", ".join(f"{heading} ({count})" for heading, count in passed_over.items()))
    return tuple(lines)


def _describe(dataset: DatasetRecord) -> str:
    T, P = dataset.T_K, dataset.P_Pa
    name = dataset.substance.label if dataset.substance else None
    what = ", ".join(filter(None, (name, dataset.phase, dataset.form)))
    points = plural("calculated point" if dataset.calculated else "point", len(T))
    return f"{dataset.label}: {what}: {len(T)} {points}, {T.min():g} to {T.max():g} K, {P.min():g} to {P.max():g} Pa"
