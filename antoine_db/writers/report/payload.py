"""The data that the page carries. Plots are drawn from it on demand, which keeps thousands of sets to a few MB."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from antoine_db.audit.evidence.sources import Span
from antoine_db.audit.results import FLAGGED, Audit, SetAudit
from antoine_db.core.progress import Progress
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.substance import Substance
from antoine_db.writers.json.text import JsonObject
from antoine_db.writers.report.knots import knots_of
from antoine_db.writers.report.rounding import figure, temperature
from antoine_db.writers.report.rows import Citations, dataset_row, set_fields, set_row, without_blanks
from antoine_db.writers.report.spans import dataset_span, enclosing, set_span, sets_for_comparison

#: A plot a few hundred pixels wide shows no more than this many points of one dataset.
_MOST_POINTS = 400
_MOST_SYNONYMS = 8


@dataclass
class _Listed:
    """The rows of one substance, and the substance as the audit names it."""

    substance: Substance
    set_rows: list[tuple[SetAudit, JsonObject]] = field(default_factory=list)
    dataset_rows: dict[int, JsonObject] = field(default_factory=dict)


def payload(audit: Audit, entries: Iterable[Entry], progress: Progress) -> JsonObject:
    """The rows, worst first; the points and curves of each substance; and the citations."""
    citations = Citations()
    rows, waiting = _list_rows(audit, citations)
    total = len(waiting)
    substances = {}
    for entry in entries:
        if listed := waiting.pop(entry.substance.id, None):
            substances[entry.substance.id] = _plotted_substance(entry, listed, citations)
            progress("Writing the report", len(substances), total)
    # Another writer may have merged a substance away since it was audited. Its sets are then drawn alone.
    for substance_id, listed in waiting.items():
        substances[substance_id] = _plotted_substance(Entry(substance=listed.substance), listed, citations)
    return {"rows": rows, "substances": substances, "sources": citations.in_order()}


def _list_rows(audit: Audit, citations: Citations) -> tuple[list[JsonObject], dict[int, _Listed]]:
    """The flagged sets, then the doubted datasets, then the other sets; and the same rows by substance."""
    by_substance: dict[int, _Listed] = {}

    def listed(substance_id: int, name: str, cas: str | None) -> _Listed:
        return by_substance.setdefault(substance_id, _Listed(Substance(substance_id, name, cas)))

    flagged, datasets, others = [], [], []
    rejected_ids = set(audit.rejected)
    for audited in audit.worst_first():
        row = set_row(audited, citations, just_rejected=audited.set.id in rejected_ids)
        listed(audited.substance_id, audited.set.substance, audited.set.cas).set_rows.append((audited, row))
        if audited.verdict in FLAGGED:
            flagged.append(row)
        else:
            others.append(row)
    for doubted in audit.datasets:
        row = dataset_row(doubted, citations)
        listed(doubted.substance_id, doubted.substance, doubted.cas).dataset_rows[doubted.dataset_id] = row
        datasets.append(row)
    return flagged + datasets + others, by_substance


def _plotted_substance(entry: Entry, listed: _Listed, citations: Citations) -> JsonObject:
    """The evidence and the curves of the substance. Its rows are given their spans on the way."""
    spans = _add_spans(entry, listed)
    compared = sets_for_comparison(entry)
    drawn = {candidate.id: candidate for candidate in compared} if spans else {}
    drawn |= {audited.set.id: audited.set for audited, _ in listed.set_rows}
    return without_blanks(
        name=listed.substance.name,
        cas=entry.substance.cas or listed.substance.cas,
        synonyms=sorted(entry.synonyms, key=len)[:_MOST_SYNONYMS],
        melting=temperature(entry.substance.melting_K),
        boiling=temperature(entry.substance.boiling_K),
        critical=temperature(entry.substance.critical_K),
        datasets=[dataset_points(dataset, citations) for dataset in entry.datasets if dataset.in_use.any()],
        sets=[set_fields(candidate, citations) for candidate in compared],
        knots={set_id: knots_of(candidate.equation, *enclosing(spans)) for set_id, candidate in drawn.items()},
    )


def _add_spans(entry: Entry, listed: _Listed) -> list[Span]:
    """Give each row the temperatures of its plot, and what is drawn in that plot alone."""
    spans = []
    for audited, row in listed.set_rows:
        low, high = set_span(audited, entry)
        spans.append((low, high))
        start, end = audited.set.equation.domain
        row |= without_blanks(
            span=(low, high),
            start=temperature(start) if low < start < high else None,
            end=temperature(end) if low < end < high else None,
        )
        if audited.repair:
            row["repair"]["knots"] = knots_of(audited.repair.equation, low, high)
    for dataset in entry.datasets:
        if dataset.id in listed.dataset_rows:
            spans.append(dataset_span(dataset.phase, entry))
            listed.dataset_rows[dataset.id]["span"] = spans[-1]
    return spans


def dataset_points(dataset: Dataset, citations: Citations) -> JsonObject:
    T, P = dataset.T_K[dataset.in_use], dataset.P_Pa[dataset.in_use]
    evenly_spaced = np.linspace(0, len(T) - 1, min(len(T), _MOST_POINTS)).round().astype(np.intp)
    kept = np.argsort(T, kind="stable")[evenly_spaced]
    return {
        "id": dataset.id,
        "source": citations.index(dataset.source or dataset.label or dataset.file_name),
        "phase": dataset.phase,
        "count": len(T),
        "T": [temperature(value) for value in T[kept].tolist()],
        "P": [figure(value, 7) for value in P[kept].tolist()],
    }
