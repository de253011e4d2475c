"""A span: one set, over the temperatures for which it is exported."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from antoine_db.core.curves.segments import SLACK_K, Segment, reach
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import kelvin_range, listed

#: Stands in for an upper limit that is not stated, since most targets need a number.
OPEN_TMAX_K = 10000.0
#: Two spans meet if their ends are no further apart than this, since each end has its slack.
TOUCHING_K = 2 * SLACK_K
_MOST_LISTED = 8


@dataclass(frozen=True)
class Span:
    """Limits are in K, and both are included."""

    Tmin_K: float
    Tmax_K: float
    set: ParameterSet
    #: Whether that limit is a stand-in, because neither the set nor the caller gives one.
    open_below: bool = False
    open_above: bool = False

    @property
    def bounded(self) -> bool:
        return not (self.open_below or self.open_above)

    @property
    def width_K(self) -> float:
        return self.Tmax_K - self.Tmin_K

    @property
    def is_point(self) -> bool:
        return self.width_K <= SLACK_K

    @property
    def provenance(self) -> str:
        """The set, its range and its source."""
        fitted_for_the_export = self.set.id is None
        if fitted_for_the_export:
            return f"{self.set.range_text}, {self.set.source}"
        used_range = kelvin_range(self.Tmin_K, self.Tmax_K)
        narrowed = self.bounded and used_range != self.set.range_text
        used_for = f", used for {used_range}" if narrowed else ""
        return f"{self.set.label}{used_for}; source: {source_of(self.set)}"


def spans_within(segments: Iterable[Segment], Tmin_K: float | None, Tmax_K: float | None) -> list[Span]:
    """The parts of `segments` that lie within the caller's limits."""
    spans = []
    for segment in segments:
        low = segment.Tmin_K if Tmin_K is None else max(segment.Tmin_K, Tmin_K)
        high = segment.Tmax_K if Tmax_K is None else min(segment.Tmax_K, Tmax_K)
        if low > high:
            continue
        lowest_possible, highest_possible = reach(segment.set)
        open_below = segment.set.Tmin_K is None and low == lowest_possible
        open_above = segment.set.Tmax_K is None and high == highest_possible
        if open_below:
            low = min(float(math.ceil(low)), high)
        if open_above:
            high = min(high, max(OPEN_TMAX_K, low))
        spans.append(Span(low, high, segment.set, open_below, open_above))
    return spans


def source_of(exported: ParameterSet) -> str:
    if exported.source:
        return exported.source
    return "fitted in the bank" if exported.fit else "not stated"


def labels(spans: Iterable[Span]) -> str:
    """The sets of `spans`, each named once with its range."""
    return listed(list(dict.fromkeys(span.set.label for span in spans)), _MOST_LISTED)


def gaps(spans: Sequence[Span]) -> list[tuple[float, float]]:
    """The ranges in K between `spans` that none of them covers."""
    return [
        (below.Tmax_K, above.Tmin_K) for below, above in pairwise(spans) if above.Tmin_K - below.Tmax_K > TOUCHING_K
    ]


def gaps_text(spans: Sequence[Span]) -> str:
    return listed([kelvin_range(low, high) for low, high in gaps(spans)], _MOST_LISTED)
