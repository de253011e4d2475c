"""The temperatures that the plot of each row shows."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from antoine_db.audit.evidence.sources import Span
from antoine_db.audit.results import SetAudit
from antoine_db.core import limits
from antoine_db.core.checks.physical import check_possible
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.writers.report.rounding import temperature

_IF_NOTHING_IS_KNOWN: Span = (250.0, 450.0)
#: An equation that starts between these multiples of the span's top explains an empty plot, so the span is
#: widened to this multiple of where it starts.
_STARTS_NEAR, _PAST_START = (0.9, 2.0), 1.15


def sets_for_comparison(entry: Entry) -> list[ParameterSet]:
    return [
        candidate
        for candidate in entry.sets
        if candidate.status == "active" and not check_possible(candidate.equation, candidate.Tmin_K, candidate.Tmax_K)
    ]


def set_span(audited: SetAudit, entry: Entry) -> Span:
    """The ranges of the set and of its repair, and all the evidence of its phase."""
    subjects = [audited.set]
    if audited.repair:
        subjects.append(audited.repair.applied_to(audited.set))
    others = [other for other in sets_for_comparison(entry) if other.phase == audited.set.phase]
    low, high = span_of([*subjects, *others], measured_temperatures(entry, audited.set.phase))
    start = audited.set.equation.domain[0]
    if _STARTS_NEAR[0] * high < start < _STARTS_NEAR[1] * high:
        high = temperature(_PAST_START * start) or high
    return low, high


def dataset_span(phase: Phase, entry: Entry) -> Span:
    sets = [candidate for candidate in sets_for_comparison(entry) if candidate.phase == phase]
    return span_of(sets, measured_temperatures(entry, phase))


def enclosing(spans: Sequence[Span]) -> Span:
    return min(low for low, _ in spans), max(high for _, high in spans)


def measured_temperatures(entry: Entry, phase: Phase) -> list[float | None]:
    """The ends of each dataset, and the boiling point."""
    temperatures = [entry.substance.boiling_K] if phase == "liquid" else []
    for dataset in entry.datasets:
        T = dataset.T_K[dataset.in_use]
        if dataset.phase == phase and len(T) > 0:
            temperatures += [float(T.min()), float(T.max())]
    return temperatures


def span_of(sets: Sequence[ParameterSet], measured: Iterable[float | None]) -> Span:
    temperatures = _drawable(measured)
    for candidate in sets:
        temperatures |= _drawable([candidate.Tmin_K, candidate.Tmax_K])
    if len(temperatures) < 2:
        for candidate in sets:
            temperatures |= _drawable(candidate.equation.temperature_at(math.log(P)) for P in limits.USUAL_PRESSURES_PA)
    return (min(temperatures), max(temperatures)) if temperatures else _IF_NOTHING_IS_KNOWN


def _drawable(temperatures: Iterable[float | None]) -> set[float]:
    return {T for T in map(temperature, temperatures) if T is not None and T > 0}
