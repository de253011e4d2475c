"""A set over the temperatures for which it is exported, and how far two sets lie apart."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from antoine_db.core.curves.segments import SLACK_K
from antoine_db.core.equations.convention import Triple
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import listed
from antoine_db.writers.exports.notes import stretch


@dataclass(frozen=True)
class Span:
    """Limits are in K, and both are included."""

    Tmin_K: float
    Tmax_K: float
    set: ParameterSet
    #: False where a limit is a stand-in, because neither the set nor the caller gives one.
    bounded: bool = True

    @property
    def is_point(self) -> bool:
        return self.Tmax_K - self.Tmin_K <= SLACK_K

    def constants(self, convention: str) -> Triple:
        """A, B and C to 15 digits, so that a published 1838.675 does not become 1838.6750000000002."""
        equation = self.set.equation.to(convention)
        A, B, C = (float(f"{value:.15g}") for value in (equation.A, equation.B, equation.C))
        return A, B, C

    @property
    def provenance(self) -> str:
        """The set, its range and its source."""
        each = self.set
        if each.id is None:
            return f"{each.range_text}, {each.source}"
        narrowed = self.bounded and stretch(self.Tmin_K, self.Tmax_K) != each.range_text
        used = f", used for {stretch(self.Tmin_K, self.Tmax_K)}" if narrowed else ""
        return f"{each.label}{used}; source: {source_of(each)}"


def source_of(each: ParameterSet) -> str:
    return each.source or ("fitted in the bank" if each.fit else "not stated")


def labels(spans: Iterable[Span]) -> str:
    return listed(list(dict.fromkeys(span.set.label for span in spans)), most=8)


def gaps(spans: Sequence[Span]) -> list[tuple[float, float]]:
    return [(a.Tmax_K, b.Tmin_K) for a, b in pairwise(spans) if b.Tmin_K - a.Tmax_K > 2 * SLACK_K]
