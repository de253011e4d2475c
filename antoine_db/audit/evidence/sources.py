"""The sources of evidence on a curve, and their weights: datasets, other sets and what the fixed points show."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from antoine_db.audit.numerics import bounded, evaluate_bounded
from antoine_db.audit.trust import usual_errors
from antoine_db.core import limits
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet, Phase

SourceKind = Literal["dataset", "set", "boiling", "critical", "estimate"]
#: The lowest and the highest temperature, in K.
Span = tuple[float, float]

#: Best first. Two ordinary sets, or one and the boiling point, outweigh one dataset, and neither does alone.
WEIGHTS: dict[SourceKind, float] = {"dataset": 1.0, "set": 0.6, "boiling": 0.5, "critical": 0.35, "estimate": 0.25}
#: A set weighs more or less than an ordinary one by the root of its usual error, within these limits.
_LIGHTEST_SET, _HEAVIEST_SET = 0.55, 3.0
#: The usual errors of tables are compared at 1 kPa, where they differ more than at the boiling point.
_LN_P_OF_QUALITY = np.log([1e3])
_LABELS: dict[SourceKind, str] = {
    "boiling": "the normal boiling point",
    "critical": "the critical point",
    "estimate": "the estimate from the boiling and critical points",
}
#: What all the further datasets of one publication add to the first. They share its apparatus and its sample.
_WEIGHT_OF_REPEATS = 0.3
#: Water has hundreds of datasets. To compare them all with each other would take the cube of that.
_MOST_OF_A_KIND = 10
#: Two sets that differ by less than this in ln P are copies of one original.
_COPY_TOLERANCE = 5e-4
#: Even the best tables are extrapolations below 100 Pa.
LOWEST_WELL_KNOWN_LN_P = math.log(100.0)
#: Nothing is compared outside these temperatures, so that ratios of temperatures stay finite.
COLDEST_K, _HOTTEST_K = 1e-3, 1e6


@dataclass(frozen=True, kw_only=True, eq=False)
class Source:
    """Pressures in order of temperature. A set has its two ends here, and `equation` for what lies between."""

    kind: SourceKind
    #: Of the dataset or the set.
    id: int | None = None
    T: Array
    ln_P: Array
    #: Sources of one origin are not independent, and share one weight.
    origin: Hashable
    phase: Phase = "liquid"
    form: str | None = None
    equation: Equation | None = None
    #: Calculated values have no scatter, so one of them is enough to show a fault.
    calculated: bool = False
    citation: str | None = None
    #: For a set: how messages name it.
    name: str | None = None
    #: For a set: the usual error of its table, over that of a set of unknown origin.
    relative_error: float = 1.0

    @cached_property
    def span(self) -> Span:
        return float(self.T[0]), float(self.T[-1])

    @property
    def label(self) -> str:
        return self.name or _LABELS.get(self.kind) or f"{self.kind} {self.id}"

    @property
    def weight(self) -> float:
        return weight_of_set(self.relative_error) if self.kind == "set" else WEIGHTS[self.kind]

    @property
    def is_fixed_point(self) -> bool:
        return self.kind in ("boiling", "critical")

    @cached_property
    def well_known_from_K(self) -> float:
        """For a set: the temperature above which its pressure is well enough known to judge a part of another."""
        if self.equation is None or not self.ln_P[0] < LOWEST_WELL_KNOWN_LN_P < self.ln_P[-1]:
            return self.span[0]
        return self.equation.temperature_at(LOWEST_WELL_KNOWN_LN_P + 1e-6)

    def applies_to(self, phase: Phase, form: str | None) -> bool:
        """Whether it is for this phase, and not for another crystal form."""
        return self.phase == phase and (form is None or self.form in (None, form))


def relative_error(parameter_set: ParameterSet) -> float:
    """The usual error of the set's table, over that of a set of unknown origin."""
    if parameter_set.source is None:
        return 1.0
    of_unknown = usual_errors.of_set(replace(parameter_set, source=None), _LN_P_OF_QUALITY)
    return float(usual_errors.of_set(parameter_set, _LN_P_OF_QUALITY)[0] / of_unknown[0])


def weight_of_set(relative_error: float) -> float:
    return min(max(WEIGHTS["set"] / math.sqrt(relative_error), _LIGHTEST_SET), _HEAVIEST_SET)


def total_weight(sources: Iterable[Source]) -> float:
    """The weight of these sources together. Each origin counts once, with its heaviest source."""
    weights: dict[Hashable, float] = {}
    first_of_origin: dict[Hashable, Source] = {}
    repeated_origins: set[Hashable] = set()
    for source in sources:
        weights[source.origin] = max(source.weight, weights.get(source.origin, 0.0))
        first = first_of_origin.setdefault(source.origin, source)
        if source is not first and source.kind == "dataset":
            repeated_origins.add(source.origin)
    return sum(weights.values()) + _WEIGHT_OF_REPEATS * len(repeated_origins)


def most_relevant(sources: Sequence[Source], span: Span) -> list[Source]:
    """The few of each kind that cover most of `span`, with the better sets first, or else come nearest to it."""
    if len(sources) <= _MOST_OF_A_KIND:
        return list(sources)

    def overlap_K(source: Source) -> float:
        return min(span[1], source.span[1]) - max(span[0], source.span[0])

    def relevance(source: Source) -> float:
        overlap = overlap_K(source)
        return overlap * source.weight if overlap > 0 else overlap

    ranked = sorted(sources, key=relevance, reverse=True)
    chosen = []
    for kind in WEIGHTS:
        of_kind = [source for source in ranked if source.kind == kind]
        chosen += of_kind[:_MOST_OF_A_KIND]
    return chosen


def dataset_source(dataset: Dataset) -> Source:
    """The points in use, of which there must be some."""
    T, P = dataset.T_K[dataset.in_use], dataset.P_Pa[dataset.in_use]
    order = np.argsort(T, kind="stable")
    # A file's name stands in for a missing citation, and does not show that its datasets have one origin.
    is_cited = dataset.source not in (None, dataset.file_name)
    return Source(
        kind="dataset",
        id=dataset.id,
        T=T[order],
        ln_P=bounded(np.log(P[order])),
        origin=("dataset", dataset.source if is_cited else dataset.id),
        phase=dataset.phase,
        form=dataset.form,
        calculated=dataset.calculated,
        citation=dataset.source,
    )


def set_sources(sets: Iterable[ParameterSet]) -> list[Source]:
    """The sets as sources. Tables are full of copies, and those of one original share its origin."""
    sources: list[Source] = []
    for parameter_set in sets:
        span = trusted_span(parameter_set)
        if span is None:
            continue
        equation, ends = parameter_set.equation, np.array(span)
        source = Source(
            kind="set",
            id=parameter_set.id,
            name=parameter_set.name,
            T=ends,
            ln_P=evaluate_bounded(equation, ends),
            origin=("set", parameter_set.id),
            phase=parameter_set.phase,
            form=parameter_set.form,
            equation=equation,
            calculated=True,
            relative_error=relative_error(parameter_set),
        )
        original = next((earlier for earlier in sources if is_copy(equation, earlier)), None)
        sources.append(source if original is None else replace(source, origin=original.origin))
    return sources


def is_copy(equation: Equation, source: Source) -> bool:
    """Whether the source is a set that has this equation's curve, to within rounding."""
    other = source.equation
    if other is None:
        return False
    low, high = source.span
    temperatures = (low, (low + high) / 2, high)
    return all(abs(equation.ln_pressure(T) - other.ln_pressure(T)) < _COPY_TOLERANCE for T in temperatures)


def trusted_span(candidate: ParameterSet) -> Span | None:
    """The stated range, with a missing limit put where the set gives the usual pressure of such a limit."""
    low, high = candidate.Tmin_K, candidate.Tmax_K
    usual_low_Pa, usual_high_Pa = limits.USUAL_PRESSURES_PA
    if low is None:
        low = candidate.equation.temperature_at(math.log(usual_low_Pa))
    if high is None:
        high = candidate.equation.temperature_at(math.log(usual_high_Pa))
    return (low, high) if COLDEST_K < low <= high < _HOTTEST_K else None
