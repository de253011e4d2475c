"""What zero means in a panel of deviations."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.intervals import above
from antoine_db.core.curves.segments import Segment
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.fitting.groups import Indices
from antoine_db.core.fitting.quality import quality_of
from antoine_db.core.inputs.values import Array
from antoine_db.core.limits import LARGEST_LN
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet


def ln_pressure(equation: Antoine, T: Array) -> Array:
    """ln(P/Pa) at T in K, and NaN where the equation has no value. Wrong constants must be drawn too."""
    A, B, C = equation.canonical
    with np.errstate(all="ignore"):
        ln_P = A - B / (T + C)
        return np.where((T + C > 0) & (np.abs(ln_P) < LARGEST_LN), ln_P, np.nan)


@dataclass(frozen=True)
class Baseline:
    """The curve that one phase's points and sets are compared with. Past its ends, the nearest segment goes on."""

    segments: tuple[Segment, ...]
    description: str
    #: The fit made for the picture, when the bank has no curve.
    trial: ParameterSet | None = None

    def segment_at(self, T: Array) -> Indices:
        borders = [
            lower.Tmax_K if _adjoin(lower, upper) else (lower.Tmax_K + upper.Tmin_K) / 2
            for lower, upper in pairwise(self.segments)
        ]
        return np.searchsorted(borders, T)

    def ln_pressure(self, T: Array) -> Array:
        ln_P, which = np.empty(len(T)), self.segment_at(T)
        for index, segment in enumerate(self.segments):
            ln_P[which == index] = ln_pressure(segment.set.equation, T[which == index])
        return ln_P

    def ln_slope(self, T: Array) -> Array:
        """d(ln P)/dT, in 1/K."""
        _, B, C = np.array([segment.set.equation.canonical for segment in self.segments])[self.segment_at(T)].T
        slope: Array = B / np.where(T + C > 0, T + C, np.nan) ** 2
        return slope

    def joins(self) -> list[tuple[float, float]]:
        """Each temperature at which one set takes over from another, with the step in ln P."""
        joins = []
        for lower, upper in pairwise(self.segments):
            if _adjoin(lower, upper):
                before, after = self.ln_pressure(np.array([lower.Tmax_K, upper.Tmin_K]))
                joins.append((upper.Tmin_K, float(after - before)))
        return joins

    def gaps(self, low: float, high: float) -> list[tuple[float, float]]:
        """The stretches from `low` to `high` in K that no segment covers."""
        starts = [low, *(max(segment.Tmax_K, low) for segment in self.segments)]
        ends = [*(min(segment.Tmin_K, high) for segment in self.segments), high]
        return [(start, end) for start, end in zip(starts, ends, strict=True) if end - start > 1e-6]


def baseline_of(entry: Entry, phase: str) -> Baseline | None:
    """The bank's curve; failing that a fit to the points; failing that the sets that are not active."""
    if segments := entry.curve(phase).segments:
        return Baseline(segments, "the bank's curve")
    if trial := _trial_fit(entry, phase):
        segments = Curve(entry.substance.name, [trial]).segments
        if segments:
            return Baseline(segments, "a fit to the points", trial)
    inactive = (each for each in entry.sets if each.phase == phase and each.status != "superseded")
    segments = Curve(entry.substance.name, inactive).segments
    return Baseline(segments, "the sets shown, though none is active") if segments else None


def _adjoin(lower: Segment, upper: Segment) -> bool:
    return above(lower.Tmax_K) == upper.Tmin_K


def _trial_fit(entry: Entry, phase: str) -> ParameterSet | None:
    datasets = [each for each in entry.datasets if each.phase == phase]
    if not datasets:
        return None
    T = np.concatenate([each.T_K[each.in_use] for each in datasets])
    [result] = fit_many([(T, np.concatenate([each.P_Pa[each.in_use] for each in datasets]))])
    if result.equation is None:
        return None
    return ParameterSet(
        substance=entry.substance.name,
        equation=result.equation,
        Tmin_K=float(T.min()),
        Tmax_K=float(T.max()),
        phase=phase,
        fit=quality_of(result),
    )
