"""One answer from a curve, with every reason to doubt it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from antoine_db.core.checks.use import (
    DISAGREEMENT,
    GROSS,
    Measurements,
    boiling_doubts,
    difference,
    distance,
    in_words,
    miss_note,
)
from antoine_db.core.curves.curve import Curve, no_range_note
from antoine_db.core.curves.segments import SLACK_K, Piece, reach
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

# An equation still holds to about 1 % this far beyond its range, so it can check a set that has no rival.
_NEIGHBOUR_K = 10.0
_NEIGHBOUR_DISAGREEMENT = 0.10
# Published melting points vary by about this much.
_MELTING_MARGIN_K = 1.0
_SPOIL_ANY_ANSWER = (Flag.LARGE_SCATTER, Flag.NO_REDUNDANCY)
_SPOIL_EXTRAPOLATION = (Flag.NO_FINITE_OPTIMUM, Flag.C_POORLY_DETERMINED, Flag.C_IMPLAUSIBLE, Flag.NARROW_RANGE)


@dataclass(frozen=True)
class Answer:
    """A point on a substance's curve, and the set that gave it."""

    substance: str
    T_K: float
    P_Pa: float
    #: Which of the two was asked for: `pressure` or `temperature`.
    solved_for: str
    set: ParameterSet
    #: False when extrapolated, and when the set states no range.
    in_range: bool
    extrapolated: bool
    #: The 95 % confidence interval of what was solved for, in Pa or K. Fitted sets only.
    interval: tuple[float, float] | None
    warnings: tuple[str, ...]

    @property
    def set_id(self) -> int | None:
        return self.set.id

    @property
    def phase(self) -> str:
        return self.set.phase


def answer(
    curve: Curve, substance: Substance, value: float, unit: str, extrapolate: bool, data: Measurements | None = None
) -> Answer:
    """The pressure at `value` if its `unit` is K, or the temperature if it is Pa."""
    piece, result = curve.locate(value, unit, extrapolate)
    T, P = (value, result) if unit == "K" else (result, value)
    doubts = (*_doubts_of_piece(piece, T, P), *_rivals(curve, piece.set, T), *_doubts_of_state(substance, piece.set, T))
    if data is not None and (miss := data.miss(piece.set, T)) is not None:
        doubts += (miss_note(piece.set, T, miss),)
    return Answer(
        substance=curve.substance,
        T_K=T,
        P_Pa=P,
        solved_for="pressure" if unit == "K" else "temperature",
        set=piece.set,
        in_range=piece.set.has_range and not piece.extrapolated,
        extrapolated=piece.extrapolated,
        interval=_interval(piece.set, T, P, unit),
        warnings=doubts,
    )


def _interval(answering: ParameterSet, T: float, P: float, unit: str) -> tuple[float, float] | None:
    margin = answering.log_margin(T)
    if margin is None:
        return None
    if unit == "K":
        factor = math.exp(min(margin, 200.0))
        return P / factor, P * factor
    _, B, C = answering.equation.canonical
    kelvins = margin * (T + C) * (T + C) / B
    return max(T - kelvins, 0.0), T + kelvins


def _doubts_of_piece(piece: Piece, T: float, P: float) -> Iterator[str]:
    answering, fit = piece.set, piece.set.fit
    if piece.extrapolated:
        yield f"{T:.7g} K is extrapolated from {answering.label}."
    elif not answering.has_range:
        yield no_range_note(answering)
    if piece.jump_from is not None:
        yield (
            f"{P:.7g} Pa lies in the jump between {piece.jump_from.label} and {answering.label}, so the answer is "
            "the temperature of their join."
        )
    spoiling = _SPOIL_ANY_ANSWER + (_SPOIL_EXTRAPOLATION if piece.extrapolated else ())
    if fit is not None:
        yield from (f"set {answering.id}: {flag.message}" for flag in fit.flags if flag in spoiling)
        if fit.worst_deviation > 100 * DISAGREEMENT and Flag.LARGE_SCATTER not in fit.flags:
            yield f"set {answering.id} misses its own points by up to {fit.worst_deviation:.3g} %."


def _rivals(curve: Curve, answering: ParameterSet, T: float) -> Iterator[str]:
    others = [each for each in curve.sets if each is not answering]
    covering = [each for each in others if distance(each, T) <= SLACK_K]
    for rival in covering:
        if abs(share := difference(rival, answering, T)) > DISAGREEMENT:
            yield f"at {T:.7g} K, {rival.label} gives {in_words(share)} set {answering.id}, which answers."
    if not covering:
        yield from _distant_rivals([each for each in others if each.phase == answering.phase], answering, T)


def _distant_rivals(others: list[ParameterSet], answering: ParameterSet, T: float) -> Iterator[str]:
    """With no rival at T: those that end near it, or else those that share another part of the set's range."""
    if neighbours := [each for each in others if distance(each, T) <= _NEIGHBOUR_K]:
        shares = [difference(each, answering, T) for each in neighbours]
        if min(map(abs, shares)) > _NEIGHBOUR_DISAGREEMENT:
            yield (
                f"{neighbours[0].label}, extrapolated by {distance(neighbours[0], T):.2g} K to {T:.7g} K, gives "
                f"{in_words(shares[0])} set {answering.id}, which answers."
            )
        return
    low, high = reach(answering)
    shared = [(each, max(low, reach(each)[0]), min(high, reach(each)[1])) for each in others if each.has_range]
    middles = [(each, (start + end) / 2) for each, start, end in shared if start <= end]
    shares = [difference(each, answering, middle) for each, middle in middles]
    if shares and min(map(abs, shares)) > GROSS:
        rival, middle = middles[0]
        yield f"where they overlap, at {middle:.7g} K, {rival.label} gives {in_words(shares[0])} set {answering.id}."


def _doubts_of_state(substance: Substance, answering: ParameterSet, T: float) -> Iterator[str]:
    critical, melting = substance.critical_K, substance.melting_K
    if critical is not None and critical < T:
        yield f"{T:.7g} K is above the critical point of {substance.name}, {critical:g} K: there is no vapor pressure."
    yield from boiling_doubts(substance, answering)
    if melting is None:
        return
    side, sign = ("below", -1) if answering.phase == "liquid" else ("above", 1)
    if sign * (T - melting) > _MELTING_MARGIN_K:
        yield (
            f"{T:.7g} K is {side} the melting point of {substance.name}, {melting:g} K, and set {answering.id} is for "
            f"the {answering.phase}."
        )
