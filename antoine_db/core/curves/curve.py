"""A substance's vapor-pressure curve across all its segments, detached from any database."""

from __future__ import annotations

import math
import warnings
from bisect import bisect_right
from collections.abc import Iterable
from math import exp
from typing import TYPE_CHECKING, Any, Literal, overload

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.checks.use import no_range_finding
from antoine_db.core.curves.evaluation import Lookup
from antoine_db.core.curves.segments import Piece, by_pressure, by_temperature, rank, segments_of
from antoine_db.core.errors import AntoineDBError, AntoineDBWarning, OutOfRangeError
from antoine_db.core.inputs.values import Array, as_float_or_array, require_physical
from antoine_db.core.records.sets import ParameterSet

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

OutOfRange = Literal["raise", "nan", "extrapolate"]
_CHOICES = frozenset(("raise", "nan", "extrapolate"))


class Curve:
    """Active sets flattened into ordered, disjoint `segments`. Temperatures are in K and pressures in Pa.

    Where no set covers a value, `out_of_range` chooses between an OutOfRangeError, NaN, and the nearest set.
    An answer from a set that states no range comes with an AntoineDBWarning. A curve can be pickled.
    """

    def __init__(self, substance: str, sets: Iterable[ParameterSet]) -> None:
        self.substance = substance
        possible = (each for each in sets if impossibility(each.equation, each.Tmin_K, each.Tmax_K) is None)
        #: In the order in which they answer.
        self.sets = tuple(sorted(possible, key=rank))
        self.segments = segments_of(self.sets)
        self._lookups: dict[tuple[str, bool], Lookup] = {}
        # A solver calls `pressure` with one float millions of times, so that case gets a table of its own.
        strict = self._lookup("K", extrapolate=False)
        self._edges = strict.edges
        self._constants = [
            each.set.equation.canonical if each and each.set.has_range else None for each in strict.pieces
        ]

    def __repr__(self) -> str:
        return f"<Curve of {self.substance}: {', '.join(segment.set.label for segment in self.segments)}>"

    @overload
    def pressure(self, T: float, out_of_range: OutOfRange = ...) -> float: ...
    @overload
    def pressure(self, T: ArrayLike, out_of_range: OutOfRange = ...) -> Array: ...
    def pressure(self, T: Any, out_of_range: OutOfRange = "raise") -> float | Array:
        """The vapor pressure in Pa at T in K: a float, or an array of any shape."""
        if isinstance(T, float) and out_of_range in _CHOICES:
            constants = self._constants[bisect_right(self._edges, T)]
            if constants is not None:
                A, B, C = constants
                return exp(A - B / (T + C))
        return self._evaluate(T, "K", out_of_range)

    @overload
    def temperature(self, P: float, out_of_range: OutOfRange = ...) -> float: ...
    @overload
    def temperature(self, P: ArrayLike, out_of_range: OutOfRange = ...) -> Array: ...
    def temperature(self, P: Any, out_of_range: OutOfRange = "raise") -> float | Array:
        """The temperature in K at P in Pa. A pressure inside a jump gives the temperature of the join."""
        return self._evaluate(P, "Pa", out_of_range)

    def locate(self, value: float, unit: str, extrapolate: bool) -> tuple[Piece, float]:
        """The piece that answers a temperature in K or a pressure in Pa, and its answer."""
        lookup = self._lookup(unit, extrapolate)
        piece = lookup.piece_at(value)
        if piece is None:
            raise self._refusal(value, unit, "--extrapolate")
        return piece, lookup.pressure(value) if unit == "K" else lookup.temperature(value)

    def _lookup(self, unit: str, extrapolate: bool) -> Lookup:
        if (unit, extrapolate) not in self._lookups:
            flatten = by_temperature if unit == "K" else by_pressure
            self._lookups[unit, extrapolate] = Lookup(flatten(self.segments, extrapolate))
        return self._lookups[unit, extrapolate]

    def _evaluate(self, given: Any, unit: str, out_of_range: str) -> float | Array:
        if out_of_range not in _CHOICES:
            raise AntoineDBError(f"unknown out_of_range {out_of_range!r}.", "Use 'raise', 'nan' or 'extrapolate'.")
        extrapolate = out_of_range == "extrapolate"
        lookup = self._lookup(unit, extrapolate)
        values = as_float_or_array(given, unit)
        result: float | Array
        if isinstance(values, float):
            result = lookup.pressure(values) if unit == "K" else lookup.temperature(values)
            missed = values if math.isnan(result) else None
        else:
            result = lookup.pressures(values) if unit == "K" else lookup.temperatures(values)
            missed = float(values[result != result][0]) if result.size and math.isnan(result.max()) else None
        if missed is not None and out_of_range != "nan":
            raise self._refusal(missed, unit, "out_of_range='extrapolate'")
        if lookup.unranged:
            used = (piece.set for low, high, piece in lookup.unranged if _any_between(values, low, high))
            for note in dict.fromkeys(no_range_finding(candidate).message for candidate in used):
                warnings.warn(note, AntoineDBWarning, stacklevel=3)
        return result

    def _refusal(self, value: float, unit: str, option: str) -> OutOfRangeError:
        require_physical(value, unit)
        if not self.segments:
            return OutOfRangeError(f"{self.substance} has no set that can answer.", "Fit or import one.")
        claims = self._lookup(unit, extrapolate=False).claims
        sides = [each for each in claims if each.high < value][-1:] + [each for each in claims if each.low > value][:1]
        nearest = " and ".join(dict.fromkeys(_describe(each.owner.set, unit) for each in sides))
        message = f"no set for {self.substance} covers {value:.9g} {unit}. Nearest: {nearest}."
        beyond = self._lookup(unit, extrapolate=True).piece_at(value)
        if beyond is not None:
            return OutOfRangeError(message, f"Use {option} to answer from set {beyond.set.id}.")
        reason = (
            "at, below or just above the nearest set's pole" if unit == "K" else "beyond what that equation reaches"
        )
        return OutOfRangeError(message, f"It cannot be extrapolated to, being {reason}. Check the value and its unit.")


def _any_between(values: float | Array, low: float, high: float) -> bool:
    return low <= values <= high if isinstance(values, float) else bool(((values >= low) & (values <= high)).any())


def _describe(candidate: ParameterSet, unit: str) -> str:
    if unit == "K" or candidate.Tmin_K is None or candidate.Tmax_K is None:
        return candidate.label
    low, high = (candidate.equation.pressure(T) for T in (candidate.Tmin_K, candidate.Tmax_K))
    return f"{candidate.label[:-1]}, {low:.6g} to {high:.6g} Pa)"
