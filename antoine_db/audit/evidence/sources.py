"""The sources of evidence on a curve, and their weights: datasets, other sets and the normal boiling point."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from antoine_db.audit.numerics import LN_ATMOSPHERE, bounded, evaluate_bounded
from antoine_db.core import limits
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.core.records.substance import Substance

SourceKind = Literal["dataset", "set", "boiling"]
#: The lowest and the highest temperature, in K.
Span = tuple[float, float]

#: Best first. Any two of the lesser sources outweigh one dataset, and neither does alone.
WEIGHTS: dict[SourceKind, float] = {"dataset": 1.0, "set": 0.6, "boiling": 0.5}
#: What all the further datasets of one publication add to the first. They share its apparatus and its sample.
_WEIGHT_OF_REPEATS = 0.3
#: Water has hundreds of datasets. To compare them all with each other would take the cube of that.
_MOST_OF_A_KIND = 10
#: Two sets that differ by less than this in ln P are copies of one original.
_COPY_TOLERANCE = 5e-4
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

    @cached_property
    def span(self) -> Span:
        return float(self.T[0]), float(self.T[-1])

    @property
    def label(self) -> str:
        return "the normal boiling point" if self.kind == "boiling" else f"{self.kind} {self.id}"

    def applies_to(self, phase: Phase, form: str | None) -> bool:
        """Whether it is for this phase, and not for another crystal form."""
        return self.phase == phase and (form is None or self.form in (None, form))


def total_weight(sources: Iterable[Source]) -> float:
    """The weight of these sources together, with each origin counted once."""
    first_of_origin: dict[Hashable, Source] = {}
    repeated_origins: set[Hashable] = set()
    for source in sources:
        first = first_of_origin.setdefault(source.origin, source)
        if source is not first and source.kind == "dataset":
            repeated_origins.add(source.origin)
    weight = sum(WEIGHTS[source.kind] for source in first_of_origin.values())
    return weight + _WEIGHT_OF_REPEATS * len(repeated_origins)


def most_relevant(sources: Sequence[Source], span: Span) -> list[Source]:
    """The few of each kind that cover most of `span`, or come nearest to it."""
    if len(sources) <= _MOST_OF_A_KIND:
        return list(sources)

    def overlap_K(source: Source) -> float:
        return min(span[1], source.span[1]) - max(span[0], source.span[0])

    ranked = sorted(sources, key=overlap_K, reverse=True)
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


def boiling_sources(substance: Substance) -> list[Source]:
    """The normal boiling point, if there is one."""
    boiling = substance.boiling_K
    # What is listed for a substance that melts above it is a sublimation point.
    if boiling is None or boiling < (substance.melting_K or 0):
        return []
    return [Source(kind="boiling", T=np.array([boiling]), ln_P=np.array([LN_ATMOSPHERE]), origin="boiling")]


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
            T=ends,
            ln_P=evaluate_bounded(equation, ends),
            origin=("set", parameter_set.id),
            phase=parameter_set.phase,
            form=parameter_set.form,
            equation=equation,
            calculated=True,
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
