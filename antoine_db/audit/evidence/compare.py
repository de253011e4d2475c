"""Hold a curve against its witnesses, and where one disagrees, let the others take sides."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from antoine_db.audit.deviations import LN_LIMIT, ln_pressure, median
from antoine_db.audit.evidence.sources import Witness, jury, votes
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.inputs.values import Array

Span = tuple[float, float]

#: d ln P/d ln T of an ordinary liquid near its boiling point.
STEEPNESS = 12.0
#: Distances are in e-folds of pressure. Within NEAR a witness is as good as present; beyond FAR it is not heard.
NEAR, FAR = 1.0, 7.0
_SET_STEPS = np.linspace(0, 1, 7)


@dataclass(frozen=True, eq=False)
class Testimony:
    """A witness's points in a range, or its nearest point when it has none there."""

    witness: Witness
    T: Array
    ln_P: Array
    #: ln(P_curve/P_witness).
    miss: Array
    tolerance: Array
    #: How far outside the range it lies; 0 inside.
    distance: float

    @cached_property
    def excess(self) -> float:
        """The typical miss, as a multiple of the tolerance."""
        return median(np.abs(self.miss) / self.tolerance)

    @cached_property
    def disputed(self) -> NDArray[np.intp]:
        """The indices of the points that disagree in a way that stray points cannot explain."""
        ratio = self.miss / self.tolerance
        if self.excess > 1:
            return np.flatnonzero(np.abs(ratio) > 1)
        if self.witness.kind != "dataset" or np.abs(ratio).max() <= 1.5:
            return np.empty(0, dtype=int)
        needed = 1 if self.witness.smooth else 2 if len(ratio) <= 6 else max(3, len(ratio) // 10)
        side = np.sign(ratio) * (np.abs(ratio) > 1.5)
        runs = np.split(np.arange(len(side)), np.flatnonzero(np.diff(side)) + 1)
        return np.array([index for run in runs if side[run[0]] and len(run) >= needed for index in run], dtype=int)

    @property
    def agrees(self) -> bool:
        return not len(self.disputed)

    @property
    def present(self) -> bool:
        """Whether it can vouch for the curve. Measurements count only inside the range."""
        return self.distance == 0 if self.witness.kind == "dataset" else self.distance <= NEAR


@dataclass(frozen=True, eq=False)
class Dispute:
    """One witness against the curve, with those who side with either over the same temperatures."""

    accuser: Testimony
    allies: tuple[Testimony, ...]
    defenders: tuple[Testimony, ...]

    @property
    def against(self) -> float:
        return votes(each.witness for each in (self.accuser, *self.allies))

    @property
    def defence(self) -> float:
        return votes(each.witness for each in self.defenders)


def hear(
    curve: Callable[[Array], Array], span: Span, witnesses: Iterable[Witness], thresholds: Thresholds
) -> list[Testimony]:
    """What each witness within reach says of `curve`, which gives ln P, over `span`."""
    heard = (_testimony(curve, span, witness, thresholds) for witness in witnesses)
    return [each for each in heard if each is not None]


def _testimony(
    curve: Callable[[Array], Array], span: Span, witness: Witness, thresholds: Thresholds
) -> Testimony | None:
    low, high = max(span[0], witness.span[0]), min(span[1], witness.span[1])
    if witness.constants is not None and low <= high:
        T = low + (high - low) * _SET_STEPS
        ln_P = ln_pressure(witness.constants, T)
    else:
        inside = slice(witness.T.searchsorted(span[0]), witness.T.searchsorted(span[1], side="right"))
        T, ln_P = witness.T[inside], witness.ln_P[inside]
    distance = 0.0
    if not len(T):
        ends = np.clip(witness.T, *span)
        distances = STEEPNESS * np.abs(witness.T - ends) / np.minimum(witness.T, ends)
        nearest = [int(distances.argmin())]
        T, ln_P, distance = witness.T[nearest], witness.ln_P[nearest], float(distances.min())
        if distance > FAR:
            return None
    if witness.kind == "boiling":
        tolerance = STEEPNESS * thresholds.boiling / np.maximum(T, 300.0)
    else:
        # Another set adds its error of fit to that of its measurements, and a lone point has no scatter to judge by.
        loose = witness.kind == "set" or (len(T) == 1 and not witness.smooth)
        tolerance = thresholds.tolerance(ln_P) * (1.5 if loose else 1.0)
    miss = np.minimum(np.maximum(curve(T) - ln_P, -2 * LN_LIMIT), 2 * LN_LIMIT)
    return Testimony(witness, T, ln_P, miss, tolerance + 0.1 * distance + 0.04 * distance**2, distance)


def disputes(testimonies: Sequence[Testimony]) -> list[Dispute]:
    """One for each witness that disagrees and is near enough to accuse. The boiling point always is."""
    accusers = (each for each in testimonies if not each.agrees and (each.present or each.witness.kind == "boiling"))
    by_witness = {each.witness: each for each in testimonies}
    return [_dispute(accuser, by_witness) for accuser in accusers]


def _dispute(accuser: Testimony, testimonies: Mapping[Witness, Testimony]) -> Dispute:
    T, miss = accuser.T[accuser.disputed], accuser.miss[accuser.disputed]
    allies, defenders = [], []
    others = [each for each in testimonies if each is not accuser.witness]
    for other in (testimonies[each] for each in jury(others, (float(T[0]), float(T[-1])))):
        claimed, found, tolerance, beside = _side_by_side(T, miss, other)
        apart, found, same_side = abs(claimed - found), abs(found), found * claimed > 0
        if same_side and (found > tolerance or (beside and found > max(apart, tolerance / 2))):
            allies.append(other)
        # A loose witness that would accept both parties defends neither.
        elif beside and other.distance <= NEAR and found <= tolerance and apart > max(found, tolerance / 2):
            defenders.append(other)
    return Dispute(accuser, tuple(allies), tuple(defenders))


def _side_by_side(T: Array, miss: Array, other: Testimony) -> tuple[float, float, float, bool]:
    """The accuser's miss and the other's, where they come closest; the other's tolerance; whether they meet."""
    reach = math.exp(NEAR / 2 / STEEPNESS)
    if other.witness.kind == "set" and (covered := (other.T[0] / reach <= T) & (other.T[-1] * reach >= T)).any():
        found, tolerance = (np.interp(T[covered], other.T, values) for values in (other.miss, other.tolerance))
        return median(miss[covered]), median(found), median(tolerance), True
    shared = (T[0] / reach <= other.T) & (T[-1] * reach >= other.T)
    beside = bool(shared.any())
    chosen = shared if beside else [int(np.abs(other.T - T[0]).argmin())]
    claimed = np.interp(other.T[chosen], T, miss)
    return median(claimed), median(other.miss[chosen]), median(other.tolerance[chosen]), beside
