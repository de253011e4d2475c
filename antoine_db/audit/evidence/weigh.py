"""Weigh all the evidence on one set: which sources support it, and which are against it and not outweighed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from antoine_db.audit.evidence.compare import SourceComparison, compare, of_datasets, sources_of
from antoine_db.audit.evidence.disagreements import Disagreement, find_disagreements
from antoine_db.audit.evidence.sources import (
    COLDEST_K,
    Source,
    Span,
    most_relevant,
    relative_error,
    total_weight,
    weight_of_set,
)
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.records.sets import ParameterSet

#: A set that states no range is compared with the evidence between these pressures, if there is any. They are wider
#: than `limits.USUAL_PRESSURES_PA`, since the set will answer there too.
_LOWEST_LN_P, _HIGHEST_LN_P = math.log(1e2), math.log(3e5)
#: A dataset needs this many points in the range to show a curve's slope and scatter.
FEWEST_TELLING_POINTS = 3
#: With no third source to decide, a set from a good table outweighs sources that are this many times lighter.
_CLEARLY_BETTER = 1.75
#: A table is good from this weight, which lies between those of Perry's and Poling's.
_WEIGHT_OF_GOOD_TABLE = 0.95


@dataclass(frozen=True, eq=False)
class Weighing:
    """One set against `sources`, which are of its phase and independent of it."""

    set: ParameterSet
    sources: Sequence[Source]
    thresholds: Thresholds

    @cached_property
    def span(self) -> Span | None:
        """The temperatures at which the set is compared, or None if there are none."""
        low, high = self.set.Tmin_K, self.set.Tmax_K
        if low is None or high is None:
            return self._span_of_evidence()
        low, high = sorted((low, high))
        return (max(low, COLDEST_K), high) if high > COLDEST_K else None

    @cached_property
    def comparisons(self) -> list[SourceComparison]:
        if self.span is None:
            return []
        relevant_sets = most_relevant([source for source in self.sources if source.kind == "set"], self.span)
        sources = [source for source in self.sources if source.kind != "set" or source in relevant_sets]
        return compare(partial(evaluate_bounded, self.set.equation), self.span, sources, self.thresholds)

    @cached_property
    def supporting(self) -> list[SourceComparison]:
        """The sources that are near the range and agree."""
        near = [comparison for comparison in self.comparisons if comparison.is_near]
        return [comparison for comparison in near if comparison.agrees and self._can_support(comparison.source)]

    @cached_property
    def outweighed(self) -> list[Disagreement]:
        """The disagreements that the other sources decide in favour of the set."""
        return [disagreement for disagreement in self._disagreements if self._is_outweighed(disagreement)]

    @cached_property
    def unresolved(self) -> list[Disagreement]:
        """All the other disagreements. They count against the set."""
        return [disagreement for disagreement in self._disagreements if disagreement not in self.outweighed]

    @cached_property
    def opposing(self) -> list[SourceComparison]:
        """The sources of the unresolved disagreements."""
        return [disagreement.comparison for disagreement in self.unresolved]

    @property
    def supporting_weight(self) -> float:
        return total_weight(sources_of(self.supporting))

    @property
    def opposing_weight(self) -> float:
        return total_weight(sources_of(self.opposing))

    @property
    def is_confirmed_by_data(self) -> bool:
        """Whether a dataset supports the set, and none opposes it."""
        return bool(of_datasets(self.supporting)) and not of_datasets(self.opposing)

    @cached_property
    def _disagreements(self) -> list[Disagreement]:
        disagreements = find_disagreements(self.comparisons)
        if any(disagreement.comparison.source.is_fixed_point for disagreement in disagreements):
            # The estimate would only say the same again.
            return [found for found in disagreements if found.comparison.source.kind != "estimate"]
        return disagreements

    @cached_property
    def _own_weight(self) -> float:
        return weight_of_set(relative_error(self.set))

    def _can_support(self, source: Source) -> bool:
        """An estimate cannot. Nor can the critical point, where the equation is given it as a constant."""
        if source.kind == "critical":
            return "Pc" not in self.set.equation.constants
        return source.kind != "estimate"

    def _is_outweighed(self, disagreement: Disagreement) -> bool:
        comparison = disagreement.comparison
        against = sources_of([comparison, *disagreement.with_source])
        weight_against = total_weight(against)
        if disagreement.with_curve:
            # The set itself counts on its own side.
            return total_weight(sources_of(disagreement.with_curve)) + self._own_weight > weight_against
        if not self.supporting:
            return False

        # No source agrees with the set at these temperatures, but it has support at others.
        kind = comparison.source.kind
        heaviest = max(source.weight for source in against)
        is_clearly_better = self._own_weight > max(weight_against, _WEIGHT_OF_GOOD_TABLE, _CLEARLY_BETTER * heaviest)
        if is_clearly_better and kind != "boiling":
            return True
        if disagreement.with_source:
            return False
        is_measured = any(len(dataset.T) >= FEWEST_TELLING_POINTS for dataset in of_datasets(self.supporting))
        if kind == "boiling":
            return not comparison.is_near
        if kind == "set":
            return comparison.distance > 0 or is_measured
        return kind == "estimate" and is_measured

    def _span_of_evidence(self) -> Span | None:
        """The range, with a missing limit put where the evidence at ordinary pressures ends, or else all of it."""
        low, high = self.set.Tmin_K, self.set.Tmax_K
        inside, at_ordinary_pressure = [], []
        for source in self.sources:
            if source.kind in ("critical", "estimate"):
                continue
            for T, ln_P in zip(source.T.tolist(), source.ln_P.tolist(), strict=True):
                if (low or 0) <= T <= (high or math.inf):
                    inside.append(T)
                    if _LOWEST_LN_P <= ln_P <= _HIGHEST_LN_P:
                        at_ordinary_pressure.append(T)
        temperatures = at_ordinary_pressure or inside
        if not temperatures:
            return None
        return max(low or min(temperatures), COLDEST_K), high or max(temperatures)
