"""What can speak for or against a curve: datasets, other sets and the normal boiling point."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from antoine_db.audit.deviations import LN_ATMOSPHERE, LN_LIMIT, ln_pressure
from antoine_db.core.equations.convention import Triple
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

#: Votes. Any two of the lesser witnesses outvote one dataset, and neither does alone.
WEIGHTS = {"dataset": 1.0, "set": 0.6, "boiling": 0.5}
#: What further datasets of one source add to its vote. They share its apparatus and its sample.
_REPEAT = 0.3
#: A set that states no range is trusted between these pressures, as most tables fit them there.
_USUAL_PA = (1e3, 2e5)
_PHYSICAL_K = (1e-3, 1e6)
#: Two sets that differ by less than this in ln P come from one original.
_COPY = 5e-4
_JURY = 10


@dataclass(frozen=True, eq=False)
class Witness:
    """Pressures in order of temperature. A set has its two ends here, and `constants` for what lies between."""

    kind: str
    id: int | None
    T: Array
    ln_P: Array
    #: Witnesses of one origin share one vote.
    origin: Hashable
    phase: str = "liquid"
    form: str | None = None
    constants: Triple | None = None
    #: Calculated values have no scatter, so one of them is enough to show a fault.
    smooth: bool = False
    source: str | None = None

    @cached_property
    def span(self) -> tuple[float, float]:
        return float(self.T[0]), float(self.T[-1])

    @property
    def label(self) -> str:
        return "the normal boiling point" if self.kind == "boiling" else f"{self.kind} {self.id}"

    def speaks_of(self, phase: str, form: str | None) -> bool:
        return self.phase == phase and (form is None or self.form in (None, form))


def votes(witnesses: Iterable[Witness]) -> float:
    first: dict[Hashable, Witness] = {}
    repeated: set[Hashable] = set()
    for each in witnesses:
        if first.setdefault(each.origin, each) is not each and each.kind == "dataset":
            repeated.add(each.origin)
    return sum(WEIGHTS[each.kind] for each in first.values()) + _REPEAT * len(repeated)


def jury(witnesses: Sequence[Witness], span: tuple[float, float]) -> list[Witness]:
    """The few of each kind that cover most of `span`, or come nearest to it.

    Water has hundreds of datasets. To hear each on each would take the cube of that, and seldom change a vote.
    """
    if len(witnesses) <= _JURY:
        return list(witnesses)
    ranked = sorted(witnesses, key=lambda each: max(span[0], each.span[0]) - min(span[1], each.span[1]))
    return [each for kind in WEIGHTS for each in [one for one in ranked if one.kind == kind][:_JURY]]


def dataset_witness(dataset: Dataset) -> Witness | None:
    """The points in use, if there are any."""
    chosen = dataset.in_use
    if not chosen.any():
        return None
    T, P = dataset.T_K[chosen], dataset.P_Pa[chosen]
    order = np.argsort(T, kind="stable")
    ln_P = np.clip(np.log(P[order]), -LN_LIMIT, LN_LIMIT)
    # A file's name stands in for a source that is not stated, and says nothing of where its datasets came from.
    origin = ("dataset", dataset.id if dataset.source in (None, dataset.file_name) else dataset.source)
    witness = Witness("dataset", dataset.id, T[order], ln_P, origin, dataset.phase, dataset.form)
    return replace(witness, smooth=dataset.calculated, source=dataset.source)


def boiling_witness(substance: Substance) -> list[Witness]:
    boiling = substance.boiling_K
    # What is listed for a substance that melts above it is a sublimation point.
    if boiling is None or boiling < (substance.melting_K or 0):
        return []
    return [Witness("boiling", None, np.array([boiling]), np.array([LN_ATMOSPHERE]), "boiling")]


def set_witnesses(sets: Sequence[ParameterSet]) -> list[Witness]:
    """Possible sets as witnesses. Copies of one original, as tables are full of, share an origin."""
    witnesses: list[Witness] = []
    for each in sets:
        span = trusted_span(each)
        if span is None:
            continue
        T, constants = np.array(span), each.equation.canonical
        ln_P = ln_pressure(constants, T)
        witness = Witness("set", each.id, T, ln_P, ("set", each.id), each.phase, each.form, constants, smooth=True)
        original = next((other for other in witnesses if is_copy(constants, other)), witness)
        witnesses.append(replace(witness, origin=original.origin))
    return witnesses


def is_copy(constants: Triple, witness: Witness) -> bool:
    if witness.constants is None:
        return False
    (A, B, C), (a, b, c), (low, high) = constants, witness.constants, witness.span
    temperatures = (low, (low + high) / 2, high)
    return low + min(C, c) > 0 and all(abs(A - B / (T + C) - a + b / (T + c)) < _COPY for T in temperatures)


def trusted_span(candidate: ParameterSet) -> tuple[float, float] | None:
    """The stated range, with a missing limit put where the set gives the usual pressure."""
    A, B, C = candidate.equation.canonical
    usual = [B / (A - math.log(P)) - C if math.log(P) < A else math.nan for P in _USUAL_PA]
    low = usual[0] if candidate.Tmin_K is None else candidate.Tmin_K
    high = usual[1] if candidate.Tmax_K is None else candidate.Tmax_K
    return (low, high) if _PHYSICAL_K[0] < low <= high < _PHYSICAL_K[1] else None


def lineage(entry: Entry) -> dict[int | None, int | None]:
    """The id of each set's earliest ancestor."""
    parents = {each.id: each.parent_id for each in entry.sets}
    roots: dict[int | None, int | None] = {}
    for child in parents:
        line = [child]
        while (parent := parents.get(line[-1])) is not None and parent not in line:
            line.append(parent)
        roots[child] = line[-1]
    return roots


def own_datasets(entry: Entry, candidate: ParameterSet) -> frozenset[int]:
    """The ids of the datasets that the set, or the set that it was made from, was fitted to.

    The points that a fit left out of a dataset are of the same experiment, and no more independent than the rest.
    """
    seen: set[int | None] = set()
    ancestor: ParameterSet | None = candidate
    while ancestor is not None and ancestor.id not in seen:
        if ancestor.fit is not None and ancestor.fit.fit_id is not None:
            points = entry.fitted_points.get(ancestor.fit.fit_id, frozenset())
            return frozenset(each.id for each in entry.datasets if not points.isdisjoint(each.point_ids.tolist()))
        seen.add(ancestor.id)
        parent_id = ancestor.parent_id
        ancestor = next((each for each in entry.sets if parent_id is not None and each.id == parent_id), None)
    return frozenset()
