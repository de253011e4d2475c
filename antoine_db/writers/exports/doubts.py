"""What `query` would warn of over the exported range. The target will not, so the export says it once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from antoine_db.core.checks.use import DISAGREEMENT, Measurements, boiling_doubts, miss_note
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import SLACK_K, reach
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import listed
from antoine_db.writers.exports.notes import Note, stretch
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.spans import Span, gaps, labels, worst_difference

# Far above any critical pressure. thermo gives None beyond it.
_HIGHEST_PA = 1e10
_MOST_SAMPLES = 50


def doubts(entry: Entry, curve: Curve, spans: Sequence[Span], options: ExportOptions) -> list[Note]:
    name = entry.substance.name
    found = list(_of_range(entry, spans, options))
    for each in {span.set.id: span.set for span in spans}.values():
        found += _of_set(entry, each)
    found += _of_data(entry, spans)
    return [Note(name, code, message) for code, message in found] + list(_worst_rival(curve, spans))


def _of_range(entry: Entry, spans: Sequence[Span], options: ExportOptions) -> Iterator[tuple[str, str]]:
    low, high = spans[0].Tmin_K, spans[-1].Tmax_K
    if low - (options.Tmin_K or low) > SLACK_K or (options.Tmax_K or high) - high > SLACK_K:
        yield "range_not_covered", f"only {stretch(low, high)} of the range asked for is covered."
    if open_between := gaps(spans):
        where = listed([stretch(*gap) for gap in open_between], most=8)
        yield "gap", f"no set covers {where}, so there is no value there."
    if solids := [span for span in spans if span.set.phase == "solid"]:
        yield "solid", f"the target will take the sublimation pressure of {labels(solids)} for a liquid's."
    highest = max((span.set.equation.pressure(span.Tmax_K) for span in spans if span.bounded), default=0.0)
    if highest > _HIGHEST_PA:
        yield "impossible_pressure", f"the pressure reaches {highest:.3g} Pa, which no vapor pressure does."
    critical = entry.substance.critical_K
    if critical is not None and any(span.bounded and span.Tmax_K > critical for span in spans):
        yield "above_critical", f"the range runs past the critical point, {critical:g} K."


def _of_set(entry: Entry, each: ParameterSet) -> Iterator[tuple[str, str]]:
    if not each.has_range:
        yield "no_range", f"{each.label} may not hold where it is used: any limit that it does not state is a stand-in."
    if each.status != "active":
        yield "not_active", f"{each.label} has the status {each.status}, so the bank does not answer from it."
    yield from (("boiling_point", doubt) for doubt in boiling_doubts(entry.substance, each))
    if each.id in entry.stale:
        yield "stale", f"the points of {each.label} have changed since it was fitted."
    if each.fit is not None and each.fit.worst_deviation > 100 * DISAGREEMENT:
        yield "poor_fit", f"{each.label} misses its own points by up to {each.fit.worst_deviation:.3g} %."
    if each.fit is not None and Flag.NO_REDUNDANCY in each.fit.flags:
        yield "poor_fit", f"{each.label}: {Flag.NO_REDUNDANCY.message}"


def _of_data(entry: Entry, spans: Sequence[Span]) -> Iterator[tuple[str, str]]:
    points = [
        (each.phase, T, P)
        for each in entry.datasets
        for T, P in zip(each.T_K[each.in_use].tolist(), each.P_Pa[each.in_use].tolist(), strict=True)
    ]
    data, temperatures = Measurements(points), sorted({T for _, T, _ in points})
    for span in spans:
        inside = [T for T in temperatures if span.Tmin_K <= T <= span.Tmax_K]
        sampled = inside[:: len(inside) // _MOST_SAMPLES + 1] + inside[-1:]
        if misses := [(T, miss) for T in sampled if (miss := data.miss(span.set, T))]:
            yield "disagrees_with_data", miss_note(span.set, *max(misses, key=lambda each: abs(each[1])))


def _worst_rival(curve: Curve, spans: Sequence[Span]) -> Iterator[Note]:
    differences = []
    for span in spans:
        for rival in curve.sets:
            least, most = reach(rival)
            low, high = max(span.Tmin_K, least), min(span.Tmax_K, most)
            # Two sets with open ends always part somewhere, which tells nothing.
            if rival is not span.set and low <= high and (span.bounded or rival.has_range):
                differences.append((*worst_difference(rival.equation, span.set.equation, low, high), rival, span.set))
    if differences:
        percent, T, rival, exported = max(differences, key=lambda difference: difference[0])
        if percent > 100 * DISAGREEMENT:
            said = f"at {T:.7g} K, {rival.label} differs from set {exported.id} by {float(f'{percent:.3g}'):,.12g} %."
            yield Note(curve.substance, "sets_disagree", said, percent)
