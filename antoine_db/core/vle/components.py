"""A pure component as the solver needs it, whether it is one equation or a bank's curve."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.checks.use import no_range_finding
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import Piece, by_temperature
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError, OutOfRangeError
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.vle.raoult import HOTTEST_K, Roots, Stretch

ORDINALS = ("component 1", "component 2")

# A set's place in the order of answering is the cost of a stretch, and extrapolating costs more than any place.
_EXTRAPOLATION_COST = 1e6


class Component:
    """`stretches` covers every temperature, by extrapolation where it must; `pieces` says where that is."""

    def __init__(self, source: Antoine | Curve, name: str) -> None:
        self.name = name
        self.stretches: list[Stretch] = []
        self.pieces: list[Piece | None] = []
        if isinstance(source, Antoine):
            if reason := impossibility(source, None, None):
                raise AntoineDBError(f"for {name}, {reason}.", "Check the constants and their convention.")
            self.source: Antoine | Curve = source
            self._add(source.pole, HOTTEST_K, source, None, 0)
        elif isinstance(source, Curve):
            self.name, self.source = source.substance, liquid_curve(source)
            places = {id(each): place for place, each in enumerate(self.source.sets)}
            for low, high, piece in by_temperature(self.source.segments, extrapolate=True):
                cost = places[id(piece.set)] + _EXTRAPOLATION_COST * piece.extrapolated
                self._add(low, high, piece.set.equation, piece, cost)
        else:
            raise AntoineDBError(
                f"{name} must be an Antoine or a Curve, not {source!r:.60}.",
                "Give Antoine(A, B, C, convention), or bank.curve(name).",
            )
        self._leave_empty_until(HOTTEST_K)

    def in_range(self, stretches: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Whether each of these stretches is within a stated range. A bare equation has none to leave."""
        covered = [each is None or (each.set.has_range and not each.extrapolated) for each in self.pieces]
        return np.array(covered)[stretches]

    def sets(self, stretches: NDArray[np.intp]) -> tuple[ParameterSet, ...]:
        """The sets behind these stretches, from cold to hot."""
        pieces = (self.pieces[index] for index in np.unique(stretches))
        return tuple({id(piece.set): piece.set for piece in pieces if piece}.values())

    def equation_at(self, T: float) -> Antoine:
        if isinstance(self.source, Antoine):
            return self.source
        return self.source.locate(T, "K", extrapolate=True)[0].set.equation

    def boiling_point(self, P: float) -> float | None:
        """In K at P in Pa, extrapolated where it must be. None if P is never reached."""
        try:
            if isinstance(self.source, Antoine):
                return self.source.temperature(P)
            return self.source.locate(P, "Pa", extrapolate=True)[1]
        except OutOfRangeError:
            return None

    def ln_pressures(self, T: Array) -> Array:
        """ln(P/Pa) at T in K, extrapolated where it must be, and NaN below the pole."""
        index = np.searchsorted([each.low for each in self.stretches], T, "right") - 1
        A, B, C = np.array([each.constants or (math.nan,) * 3 for each in self.stretches])[index].T
        ln_P: Array = A - B / np.maximum(T + C, 1e-9)
        return ln_P

    def doubts(self, roots: Roots, position: int, present: NDArray[np.bool_], extrapolate: bool) -> Iterator[str]:
        """The reasons to doubt this component's pressures at the solutions. Unasked extrapolation is refused."""
        T, stretches = roots.T[present], roots.stretches[position, present]
        for index in np.unique(stretches):
            piece = self.pieces[index]
            if piece is None or not piece.extrapolated:
                continue
            span = span_text(T[stretches == index])
            if not extrapolate:
                raise OutOfRangeError(
                    f"no set for {self.name} covers {span}, where the mixture boils. Nearest: {piece.set.label}.",
                    f"Use --extrapolate (extrapolate=True in Python) to answer from set {piece.set.id}.",
                )
            yield f"at {span}, {self.name} is extrapolated from {piece.set.label}."
        yield from (no_range_finding(each).message for each in self.sets(stretches) if not each.has_range)
        for join in np.unique(roots.T[roots.jumps[position]]):
            yield f"the curve of {self.name} jumps at {join:.6g} K; compositions in the jump get that temperature."

    def _add(self, low: float, high: float, equation: Antoine, piece: Piece | None, cost: float) -> None:
        low, high = max(low, 0.0), min(high, HOTTEST_K)
        if low < HOTTEST_K:
            self._leave_empty_until(low)
            self.stretches.append(Stretch(low, high, equation.canonical, cost))
            self.pieces.append(piece)

    def _leave_empty_until(self, T: float) -> None:
        reached = math.nextafter(self.stretches[-1].high, math.inf) if self.stretches else 0.0
        if reached < T:
            self.stretches.append(Stretch(reached, T, None))
            self.pieces.append(None)


def liquid_curve(curve: Curve) -> Curve:
    """Raoult's law takes the liquid's pressure, even below the melting point."""
    liquid = Curve(curve.substance, (each for each in curve.sets if each.phase == "liquid"))
    if not liquid.sets:
        raise AntoineDBError(
            f"{curve.substance} has no active set for the liquid.", "Import constants for it, or fit its data."
        )
    return liquid


def span_text(T: Array) -> str:
    low, high = f"{T.min():.5g}", f"{T.max():.5g}"
    return f"{low} K" if low == high else f"{low} to {high} K"
