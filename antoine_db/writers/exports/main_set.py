"""Leaving out what lies beyond the ends of a set that holds for nearly the whole liquid range.

The full library has such a set for most common substances. A solid's set, or a few kelvin of a poorer one, often
answers beyond it. Those should not stand in the way of the main set, nor spoil a fit to it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from antoine_db.core.curves.segments import reach
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import kelvin_range, numbered
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.spans import Span

#: What lies beyond one end is left out if it adds no more than this share to the main set's stretch of the liquid.
_LONGEST_SHARE_LEFT_OUT = 0.1


def within_main_set(
    substance: Substance, spans: list[Span], options: ExportOptions
) -> tuple[list[Span], list[Finding]]:
    """`spans` without the short ends, and a finding that names them. An end for which the caller gave a limit stays.

    An Antoine set is never a main set: it holds over too little of the liquid range.
    """
    liquids = [span for span in spans if span.set.phase == "liquid" and span.bounded]
    if not liquids:
        return spans, []
    main = _widest_set(liquids)
    if isinstance(main.equation, Antoine):
        return spans, []
    low, high = reach(main)
    others = [span for span in spans if span.set is not main]
    below = [span for span in others if span.Tmax_K <= low] if options.Tmin_K is None else []
    above = [span for span in others if span.Tmin_K >= high] if options.Tmax_K is None else []
    longest = _LONGEST_SHARE_LEFT_OUT * sum(span.width_K for span in spans if span.set is main)
    short_ends = [end for end in (below, above) if end and _liquid_width(substance, end) <= longest]
    if not short_ends:
        return spans, []
    left_out = [span for end in short_ends for span in end]
    message = f"{main.label} answers for most of the liquid range. Left out: {'; '.join(map(_end_text, short_ends))}."
    return [span for span in spans if span not in left_out], [Finding("segments_left_out", "note", message)]


def _end_text(end: Sequence[Span]) -> str:
    sets = numbered("set", dict.fromkeys(span.set.id for span in end))
    if end[0].open_below:
        return f"below {end[-1].Tmax_K:.7g} K, from {sets}"
    if end[-1].open_above:
        return f"above {end[0].Tmin_K:.7g} K, from {sets}"
    return f"{kelvin_range(end[0].Tmin_K, end[-1].Tmax_K)}, from {sets}"


def _widest_set(spans: Sequence[Span]) -> ParameterSet:
    """The set that answers over the most kelvin."""
    widths: dict[int | None, float] = defaultdict(float)
    for span in spans:
        widths[span.set.id] += span.width_K
    return max((span.set for span in spans), key=lambda candidate: widths[candidate.id])


def _liquid_width(substance: Substance, spans: Sequence[Span]) -> float:
    """The kelvin for which a liquid's set with a full range answers, between the melting and the critical point."""
    width = 0.0
    for span in spans:
        if span.set.phase == "liquid" and span.bounded:
            low = max(span.Tmin_K, substance.melting_K or span.Tmin_K)
            high = min(span.Tmax_K, substance.critical_K or span.Tmax_K)
            width += max(high - low, 0.0)
    return width
