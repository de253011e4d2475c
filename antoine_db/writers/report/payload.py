"""The data that the page carries. Plots are drawn from it on demand, which keeps thousands of sets to a few MB."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from antoine_db.audit.results import VERDICTS, Audit, DatasetAudit, Repair, SetAudit
from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.findings import Finding
from antoine_db.core.progress import Progress
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet

NO_SOURCE = "no source given"
#: A plot a few hundred pixels wide shows no more than this many points of one dataset.
MOST_POINTS = 400
_MOST_SYNONYMS = 8

Json = dict[str, Any]


class _Texts(dict[str, int]):
    """Each citation is sent once, and named elsewhere by its place in the list."""

    def place(self, text: str | None) -> int:
        return self.setdefault(text or NO_SOURCE, len(self))


def payload(audit: Audit, entries: Iterable[Entry], progress: Progress) -> Json:
    """The rows, worst first, and the points and sets of each substance. K and Pa; deviations in percent."""
    sources = _Texts()
    rows = [_set_row(each, sources) for each in audit.worst_first()]
    doubted = [_dataset_row(each, sources) for each in audit.datasets]
    suspects_end = sum(row["verdict"] in VERDICTS[:2] for row in rows)
    rows[suspects_end:suspects_end] = doubted
    rejected = set(audit.rejected)
    for row in rows:
        if row["verdict"] != "dataset" and row["id"] in rejected:
            row["status"] = "rejected by this audit"

    substances: dict[int, Json] = {each.substance_id: _named(each.substance, each.cas) for each in audit.datasets}
    substances |= {each.substance_id: _named(each.set.substance, each.set.cas) for each in audit.sets}
    done = 0
    for entry in entries:
        if entry.substance.id in substances:
            substances[entry.substance.id] |= _evidence(entry, sources)
            done += 1
            progress("Writing the report", done, len(substances))
    return {"rows": rows, "substances": substances, "sources": list(sources)}


def _named(name: str, cas: str | None) -> Json:
    return _filled(name=name, cas=cas)


def _evidence(entry: Entry, sources: _Texts) -> Json:
    witnesses = (
        each
        for each in entry.sets
        if each.status == "active" and impossibility(each.equation, each.Tmin_K, each.Tmax_K) is None
    )
    return _filled(
        cas=entry.substance.cas,
        synonyms=sorted(entry.synonyms, key=len)[:_MOST_SYNONYMS],
        melting=_short(entry.substance.melting_K, 6),
        boiling=_short(entry.substance.boiling_K, 6),
        critical=_short(entry.substance.critical_K, 6),
        datasets=[_points(each, sources) for each in entry.datasets if each.in_use.any()],
        sets=[_set(each, sources) for each in witnesses],
    )


def _points(dataset: Dataset, sources: _Texts) -> Json:
    T, P = dataset.T_K[dataset.in_use], dataset.P_Pa[dataset.in_use]
    kept = np.argsort(T, kind="stable")[np.linspace(0, len(T) - 1, min(len(T), MOST_POINTS)).round().astype(np.intp)]
    return {
        "id": dataset.id,
        "source": sources.place(dataset.source or dataset.label or dataset.file_name),
        "phase": dataset.phase,
        "count": len(T),
        "T": [_short(value, 8) for value in T[kept].tolist()],
        "P": [_short(value, 7) for value in P[kept].tolist()],
    }


def _curve(equation: Antoine, Tmin: float | None, Tmax: float | None) -> Json:
    return _filled(abc=[_short(value, 10) for value in equation.canonical], low=_short(Tmin, 7), high=_short(Tmax, 7))


def _printed(equation: Antoine, Tmin: float | None) -> Json:
    return {"printed": equation.printed(Tmin), "convention": equation.convention}


def _set(each: ParameterSet, sources: _Texts) -> Json:
    curve = _curve(each.equation, each.Tmin_K, each.Tmax_K)
    return {"id": each.id, "source": sources.place(each.source), "phase": each.phase, **curve}


def _set_row(audited: SetAudit, sources: _Texts) -> Json:
    each = audited.set
    return _filled(
        **_set(each, sources),
        **_printed(each.equation, each.Tmin_K),
        substance=audited.substance_id,
        verdict=audited.verdict,
        status=each.status,
        deviation=_short(audited.deviation),
        factor=_short(audited.factor),
        findings=_findings(audited.findings),
        repair=audited.repair and _repair(audited.repair),
        restated=audited.repair and _restated(each, audited.repair),
        comparisons=[
            [
                *(one.dataset_id, sources.place(one.source), one.points, _short(one.Tmin_K, 6), _short(one.Tmax_K, 6)),
                *(_short(one.bias), _short(one.mean), _short(one.worst), one.independent),
            ]
            for one in audited.comparisons
        ],
        norms=[[norm.criterion, _short(norm.of_set), _short(norm.of_refit)] for norm in audited.norms],
        coverage=_short(audited.coverage),
        support=list(audited.supported_by),
    )


def _dataset_row(audited: DatasetAudit, sources: _Texts) -> Json:
    return _filled(
        id=audited.dataset_id,
        source=sources.place(audited.source),
        substance=audited.substance_id,
        verdict="dataset",
        findings=_findings(audited.findings),
    )


def _findings(findings: Iterable[Finding]) -> list[list[str]]:
    return [[each.code, each.severity, each.message] for each in findings]


def _repair(repair: Repair) -> Json:
    return _filled(
        **_curve(repair.equation, repair.Tmin_K, repair.Tmax_K),
        **_printed(repair.equation, repair.Tmin_K),
        cause=repair.cause,
        evidence=repair.evidence,
        before=_short(repair.before),
        after=_short(repair.after),
        alternatives=[_repair(each) for each in repair.alternatives],
    )


def _restated(each: ParameterSet, repair: Repair) -> Json | None:
    """The set in the repair's convention, if the slip shows there as one changed constant."""
    mended = repair.equation
    if each.equation.convention == mended.convention:
        return None
    restated = each.equation.to(mended.convention)
    pairs = list(zip((restated.A, restated.B, restated.C), (mended.A, mended.B, mended.C), strict=True))
    kept = [math.isclose(*pair, rel_tol=1e-6) for pair in pairs]
    if sum(kept) != 2:
        return None
    texts = mended.printed(repair.Tmin_K)
    printed = [text if same else f"{old:.8g}" for text, same, (old, _) in zip(texts, kept, pairs, strict=True)]
    return {"printed": printed, "convention": mended.convention}


def _filled(**fields: Any) -> Json:
    return {name: value for name, value in fields.items() if value is not None and value != []}


def _short(value: float | None, digits: int = 4) -> float | None:
    rounded = math.nan if value is None else float(f"{value:.{digits}g}")
    return rounded if math.isfinite(rounded) else None
