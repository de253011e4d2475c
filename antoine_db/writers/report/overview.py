"""The data from which `overview.js` draws whole substances."""

from __future__ import annotations

from collections.abc import Iterable

from antoine_db.audit.evidence.sources import Span
from antoine_db.core.curves.segments import Segment, reach, segments_of
from antoine_db.core.equations.units import Unit
from antoine_db.core.library import table_of
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import PHASES, ParameterSet
from antoine_db.writers.json.text import JsonObject
from antoine_db.writers.report.knots import knots_of
from antoine_db.writers.report.payload import dataset_points
from antoine_db.writers.report.rounding import temperature
from antoine_db.writers.report.rows import Citations
from antoine_db.writers.report.spans import measured_temperatures, sets_for_comparison, span_of


def overview_payload(
    entries: Iterable[Entry],
    t_unit: Unit,
    p_unit: Unit,
    *,
    baseline: str,
    span: Span | None = None,
    with_solids: bool = False,
) -> JsonObject:
    """One plot for each entry, of its active sets and its points in use, over `span` in K or over them all.

    A solid's sets run down to pressures that would flatten the rest, so they widen the plot only `with_solids`.
    `baseline` is what the plot calls the curve of the sets that answer. `p_unit` must be absolute.
    """
    citations = Citations()
    overviews = [
        _overview(entry, citations, span or _whole_span(entry, with_solids)) | {"baseline": baseline}
        for entry in entries
    ]
    units = {
        "T": {"name": t_unit.symbol, "factor": t_unit.factor, "offset": t_unit.offset},
        "P": {"name": p_unit.symbol, "factor": p_unit.factor},
    }
    return {"overviews": overviews, "sources": citations.in_order(), "units": units}


def short_source(parameter_set: ParameterSet) -> str | None:
    """A table of the library goes by its title."""
    table = table_of(parameter_set.source) if parameter_set.origin == "reference" else None
    return parameter_set.source if table is None else table.title


def _whole_span(entry: Entry, with_solids: bool) -> Span:
    sets = sets_for_comparison(entry)
    chosen = [candidate for candidate in sets if with_solids or candidate.phase == "liquid"]
    return span_of(chosen or sets, [T for phase in PHASES for T in measured_temperatures(entry, phase)])


def _overview(entry: Entry, citations: Citations, span: Span) -> JsonObject:
    sets = sets_for_comparison(entry)
    # Each phase has its own curve, since a solid answers when it is asked for, even where a liquid covers it.
    segments = [segment for phase in PHASES for segment in segments_of(drawn for drawn in sets if drawn.phase == phase)]
    return {
        "name": entry.substance.name,
        "span": span,
        "melting": temperature(entry.substance.melting_K),
        "boiling": temperature(entry.substance.boiling_K),
        "critical": temperature(entry.substance.critical_K),
        "datasets": [dataset_points(dataset, citations) for dataset in entry.datasets if dataset.in_use.any()],
        "sets": [_drawn_set(drawn, segments, span, citations) for drawn in sets],
        "segments": [
            {"set": sets.index(segment.set), "low": temperature(segment.Tmin_K), "high": temperature(segment.Tmax_K)}
            for segment in segments
        ],
    }


def _drawn_set(drawn: ParameterSet, segments: list[Segment], span: Span, citations: Citations) -> JsonObject:
    low, high = reach(drawn)
    return {
        "name": f"{drawn.name}, solid" if drawn.phase == "solid" else drawn.name,
        "source": citations.index(short_source(drawn)),
        "phase": drawn.phase,
        "low": temperature(drawn.Tmin_K),
        "high": temperature(drawn.Tmax_K),
        "knots": knots_of(drawn.equation, *span),
        "answersThroughout": Segment(low, high, drawn) in segments,
    }
