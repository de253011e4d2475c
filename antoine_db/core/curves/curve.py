"""A substance's vapor-pressure curve across all its segments, detached from any database."""

# NumPy counts one text as ArrayLike too, but here it gives a float.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

import warnings
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from math import exp, inf, nextafter
from typing import TYPE_CHECKING, Any, Literal, get_args, overload

from antoine_db.core import limits
from antoine_db.core.checks.joins import check_falls
from antoine_db.core.checks.physical import impossibility
from antoine_db.core.checks.use import no_range_finding
from antoine_db.core.curves.antoine_arrays import antoine_constants
from antoine_db.core.curves.cautions import Caution
from antoine_db.core.curves.evaluation import Lookup
from antoine_db.core.curves.segments import by_pressure, by_temperature, rank, segments_of, stated_limits
from antoine_db.core.display.shown import Columns, Rows, Shown
from antoine_db.core.equations.protocol import clausius_clapeyron
from antoine_db.core.errors import AntoineDBWarning, InvalidArgument, OutOfRangeError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array, as_float_or_array, require_physical
from antoine_db.core.numeric import any_between, first_nan
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.trust import Trust
from antoine_db.core.wording import listed

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from antoine_db.core.curves.segments import Piece, Segment

OutOfRange = Literal["raise", "nan", "extrapolate"]
_CHOICES = get_args(OutOfRange)


class Curve(Shown):
    """Active sets flattened into ordered, disjoint `segments`. Temperatures are in K and pressures in Pa.

    A value may also be text with its unit, as "100C" or "1 atm", alone or in a list.
    Where no set covers a value, `out_of_range` chooses between an OutOfRangeError, NaN, and the nearest set.
    An answer from a set that states no range, or past the melting or critical point, comes with an AntoineDBWarning.
    A curve can be pickled.
    """

    #: Only a curve from a bank knows its substance's fixed points.
    _cautions: tuple[Caution, ...] = ()

    def __init__(
        self, substance: str, sets: Iterable[ParameterSet], trust: Mapping[int | None, Trust] | None = None
    ) -> None:
        self.substance = substance
        #: The audit's judgement of each set, by id. A curve from a bank has it.
        self.trust = {} if trust is None else trust
        #: In the order in which they answer.
        self.sets = tuple(sorted(_possible(sets), key=rank))
        self.segments = segments_of(self.sets)
        self._lookups: dict[tuple[str, bool], Lookup] = {}

        # A solver calls `pressure` with one float millions of times, so that case gets tables of its own.
        strict = self._lookup("K", extrapolate=False)
        edges_of_cautions = [T for low, high, _ in self._cautions for T in (low, nextafter(high, inf))]
        self._edges = sorted({*strict.edges, *edges_of_cautions})
        quiet = [self._piece_without_warning(strict, T) for T in (-inf, *self._edges)]
        self._antoine_constants = [antoine_constants(piece) if piece else None for piece in quiet]
        self._equations = [piece.set.equation if piece else None for piece in quiet]

    @overload
    def pressure(self, T: float | str, out_of_range: OutOfRange = ...) -> float: ...
    @overload
    def pressure(self, T: ArrayLike, out_of_range: OutOfRange = ...) -> Array: ...
    def pressure(self, T: Any, out_of_range: OutOfRange = "raise") -> Any:
        """The vapor pressure in Pa at T in K: a float, or an array of any shape."""
        if isinstance(T, float) and out_of_range in _CHOICES:
            index = bisect_right(self._edges, T)
            constants = self._antoine_constants[index]
            if constants is not None:
                A, B, C = constants
                return exp(A - B / (T + C))
            equation = self._equations[index]
            if equation is not None:
                return exp(equation.ln_pressure(T))
        return self._evaluate(Lookup.pressure, T, "K", out_of_range)

    @overload
    def temperature(self, P: float | str, out_of_range: OutOfRange = ...) -> float: ...
    @overload
    def temperature(self, P: ArrayLike, out_of_range: OutOfRange = ...) -> Array: ...
    def temperature(self, P: Any, out_of_range: OutOfRange = "raise") -> Any:
        """The temperature in K at P in Pa. A pressure inside a jump gives the temperature of the join."""
        return self._evaluate(Lookup.temperature, P, "Pa", out_of_range)

    @overload
    def slope(self, T: float | str, out_of_range: OutOfRange = ...) -> float: ...
    @overload
    def slope(self, T: ArrayLike, out_of_range: OutOfRange = ...) -> Array: ...
    def slope(self, T: Any, out_of_range: OutOfRange = "raise") -> Any:
        """dP/dT in Pa/K at T in K, of the set that answers there."""
        return self._evaluate(_slope, T, "K", out_of_range)

    @overload
    def heat_of_vaporization(self, T: float | str, out_of_range: OutOfRange = ...) -> float: ...
    @overload
    def heat_of_vaporization(self, T: ArrayLike, out_of_range: OutOfRange = ...) -> Array: ...
    def heat_of_vaporization(self, T: Any, out_of_range: OutOfRange = "raise") -> Any:
        """ΔH = R·T²·d ln P/dT in J/mol at T in K. Where a solid's set answers, it is the heat of sublimation.

        It takes the vapor as ideal, so it runs high at high pressure, and does not go to zero at the critical point.
        Over 5 bar it comes with an AntoineDBWarning.
        """
        return self._evaluate(_heat_of_vaporization, T, "K", out_of_range)

    @overload
    def expected_error(self, T: float | str, out_of_range: OutOfRange = ...) -> float: ...
    @overload
    def expected_error(self, T: ArrayLike, out_of_range: OutOfRange = ...) -> Array: ...
    def expected_error(self, T: Any, out_of_range: OutOfRange = "raise") -> Any:
        """The margin, in percent of the pressure at T in K, that holds the true value nine times in ten."""
        if any(segment.set.id not in self.trust for segment in self.segments):
            raise InvalidArgument("this curve has not been judged against a bank.", "Get one with bank.curve().")
        return self._evaluate(self._expected_error, T, "K", out_of_range)

    @cached_property
    def falls(self) -> tuple[Finding, ...]:
        """A finding for each join at which the pressure falls."""
        return tuple(check_falls(self.segments))

    def _piece_without_warning(self, lookup: Lookup, T: float) -> Piece | None:
        piece = lookup.pieces[bisect_right(lookup.edges, T)]
        is_cautioned = any(low <= T <= high for low, high, _ in self._cautions)
        return piece if piece and piece.set.has_range and not is_cautioned else None

    def _expected_error(self, lookup: Lookup, T: Any) -> Any:
        return lookup.apply(lambda piece, values: self.trust[piece.set.id].expected_error(values), T)

    def locate(self, value: float, unit: str, extrapolate: bool) -> tuple[Piece, float]:
        """The piece that answers a temperature in K or a pressure in Pa, and its answer."""
        lookup = self._lookup(unit, extrapolate)
        piece = lookup.piece_at(value)
        if piece is None:
            raise self._refusal(value, unit, "--extrapolate")
        result = lookup.pressure(float(value)) if unit == "K" else lookup.temperature(float(value))
        return piece, result

    def _lookup(self, unit: str, extrapolate: bool) -> Lookup:
        if (unit, extrapolate) not in self._lookups:
            flatten = by_temperature if unit == "K" else by_pressure
            self._lookups[unit, extrapolate] = Lookup(flatten(self.segments, extrapolate))
        return self._lookups[unit, extrapolate]

    def _evaluate(self, function: Callable[[Lookup, Any], Any], given: Any, unit: str, out_of_range: str) -> Any:
        if not isinstance(out_of_range, str) or out_of_range not in _CHOICES:
            raise InvalidArgument(f"unknown out_of_range {out_of_range!r:.60}.", "Use 'raise', 'nan' or 'extrapolate'.")
        lookup = self._lookup(unit, extrapolate=out_of_range == "extrapolate")
        values: Any = as_float_or_array(given, unit)
        results = function(lookup, values)
        if out_of_range != "nan":
            uncovered = first_nan(results, values)
            if uncovered is not None:
                raise self._refusal(uncovered, unit, "out_of_range='extrapolate'")
        unranged = [piece.set for low, high, piece in lookup.unranged if any_between(values, low, high)]
        messages = [no_range_finding(candidate).message for candidate in unranged]
        T = values if unit == "K" else results
        messages += [message for low, high, message in self._cautions if any_between(T, low, high)]
        for message in dict.fromkeys(messages):
            warnings.warn(message, AntoineDBWarning, stacklevel=3)
        return results

    def _refusal(self, value: float, unit: str, option: str) -> OutOfRangeError:
        require_physical(value, unit)
        if not self.segments:
            return OutOfRangeError(f"{self.substance} has no set that can answer.", "Fit or import one.")
        claims = self._lookup(unit, extrapolate=False).claims
        below = [claim.owner.set for claim in claims if claim.high < value]
        above = [claim.owner.set for claim in claims if claim.low > value]
        nearest = below[-1:] + above[:1]
        described = " and ".join(dict.fromkeys(_describe(candidate, unit) for candidate in nearest))
        message = f"no set for {self.substance} covers {value:.9g} {unit}. Nearest: {described}."

        extrapolated = self._lookup(unit, extrapolate=True).piece_at(value)
        if extrapolated is not None:
            return OutOfRangeError(message, f"Use {option} to answer from set {extrapolated.set.id}.")
        reason = nearest[0].equation.why_outside(value) if unit == "K" else "beyond what that equation reaches"
        return OutOfRangeError(message, f"It cannot be extrapolated to, being {reason}. Check the value and its unit.")

    def _summary(self) -> str:
        labels = [segment.set.label for segment in self.segments]
        return f"{self.substance}, {listed(labels, 3) or 'no sets'}"

    def _tables(self) -> list[Rows]:
        shown: Columns[Segment] = {
            "Tmin_K": lambda segment: stated_limits(segment)[0],
            "Tmax_K": lambda segment: stated_limits(segment)[1],
            "set_id": lambda segment: segment.set.id,
            "phase": lambda segment: segment.set.phase,
            "verdict": lambda segment: getattr(self.trust.get(segment.set.id), "verdict", None),
            "equation": lambda segment: segment.set.equation.formula(segment.set.Tmin_K),
            "source": lambda segment: segment.set.source,
        }
        return [Rows(shown, self.segments, "Which set answers where")]


def _possible(sets: Iterable[ParameterSet]) -> list[ParameterSet]:
    """The sets whose constants can be right over their range."""
    candidates = list(sets) if isinstance(sets, Iterable) else [sets]
    for candidate in candidates:
        if not isinstance(candidate, ParameterSet):
            raise InvalidArgument(f"a curve is made of sets, not of {candidate!r:.60}.", "Get one with bank.curve().")
    return [
        candidate
        for candidate in candidates
        if impossibility(candidate.equation, candidate.Tmin_K, candidate.Tmax_K) is None
    ]


def _slope(lookup: Lookup, T: Any) -> Any:
    return lookup.pressure(T) * lookup.ln_slope(T)


def _heat_of_vaporization(lookup: Lookup, T: Any) -> Any:
    if any_between(lookup.pressure(T), limits.NEARLY_IDEAL_VAPOR_PA, inf):
        message = "over 5 bar a vapor is far from ideal, and this heat of vaporization is too high, often by over 10 %."
        warnings.warn(message, AntoineDBWarning, stacklevel=4)
    return clausius_clapeyron(T, lookup.ln_slope(T))


def _describe(candidate: ParameterSet, unit: str) -> str:
    """A set with its range, and with the pressures at its ends if a pressure was asked about."""
    if unit == "K" or candidate.Tmin_K is None or candidate.Tmax_K is None:
        return candidate.label
    low, high = candidate.equation.pressure(candidate.Tmin_K), candidate.equation.pressure(candidate.Tmax_K)
    return f"{candidate.label.removesuffix(')')}, {low:.6g} to {high:.6g} Pa)"
