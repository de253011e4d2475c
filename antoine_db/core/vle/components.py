"""A pure component as the solver needs it, whether it is one equation or a bank's curve, of any model."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.checks.use import no_range_finding
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError, InvalidArgument, OutOfRangeError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.vle.stretches import stretches_of_curve, stretches_of_equation
from antoine_db.core.wording import kelvin_range

#: The names of components that were given none.
ORDINALS = ("component 1", "component 2")


@dataclass(frozen=True)
class SetUse:
    """The temperatures in K at which a set gave a component's pressure, with no other set in between."""

    set: ParameterSet
    Tmin_K: float
    Tmax_K: float
    #: Whether any of them is outside the set's range.
    extrapolated: bool


class Component:
    """A curve brings its own name, and `name` is for a bare equation.

    Where a method takes `T` and `indices`, those are the solutions' temperatures and the stretch that gave each.
    """

    def __init__(self, source: Equation | Curve, name: str) -> None:
        self.source: Equation | Curve
        if isinstance(source, Curve):
            self.name = source.substance
            self.source = _liquid_curve(source)
            self.stretches = stretches_of_curve(self.source)
        elif isinstance(source, Equation):
            if reason := impossibility(source, None, None):
                hint = "Check the constants and their convention."
                raise AntoineDBError(f"for {name}, {reason}.", hint, code="impossible_constants")
            self.name = name
            self.source = source
            self.stretches = stretches_of_equation(source)
        else:
            raise InvalidArgument(
                f"{name} must be an equation or a Curve, not {source!r:.60}.",
                "Give Antoine(A, B, C, convention), or bank.curve(name).",
            )

    def equation_at(self, T: float) -> Equation:
        """The equation that answers at T in K, extrapolated where it must be."""
        if not isinstance(self.source, Curve):
            return self.source
        piece, _ = self.source.locate(T, "K", extrapolate=True)
        return piece.set.equation

    def boiling_point(self, P: float) -> float | None:
        """In K at P in Pa, extrapolated where it must be. None if P is never reached."""
        try:
            if not isinstance(self.source, Curve):
                return self.source.temperature(P)
            _, T = self.source.locate(P, "Pa", extrapolate=True)
        except OutOfRangeError:
            return None
        return T

    def ln_pressures(self, T: Array) -> Array:
        """ln(P/Pa) at T in K, extrapolated where it must be, and NaN where there is no pressure."""
        ln_P = np.full(T.shape, math.nan)
        for stretch in self.stretches:
            inside = (stretch.low <= T) & (stretch.high >= T)
            if stretch.equation is not None and inside.any():
                ln_P[inside] = stretch.equation.ln_pressure(T[inside])
        return ln_P

    def in_range(self, indices: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Whether each of these stretches is within a stated range."""
        return np.array([stretch.in_range for stretch in self.stretches])[indices]

    def uses(self, T: Array, indices: NDArray[np.intp]) -> tuple[SetUse, ...]:
        """Which sets answered where, from cold to hot. A bare equation has none."""
        uses: list[SetUse] = []
        last_index = -1
        for index in np.unique(indices):
            stretch, used_T = self.stretches[index], T[indices == index]
            if stretch.set is None:
                continue
            use = SetUse(stretch.set, float(used_T.min()), float(used_T.max()), stretch.extrapolated)
            continues_last_use = bool(uses) and uses[-1].set is stretch.set and index == last_index + 1
            if continues_last_use:
                colder = uses.pop()
                use = replace(use, Tmin_K=colder.Tmin_K, extrapolated=colder.extrapolated or use.extrapolated)
            uses.append(use)
            last_index = index
        return tuple(uses)

    def check_ranges(self, T: Array, indices: NDArray[np.intp], extrapolate: bool) -> Iterator[Finding]:
        """Where a set is extrapolated, which is refused without `extrapolate`, and which sets state no range."""
        for index in np.unique(indices):
            stretch, used_T = self.stretches[index], T[indices == index]
            if stretch.set is not None and stretch.extrapolated:
                yield self._extrapolation(stretch.set, float(used_T.min()), float(used_T.max()), extrapolate)
        for used in sets_used(self.uses(T, indices)):
            if not used.has_range:
                yield replace(no_range_finding(used), substance=self.name)

    def jump_finding(self, join_K: float) -> Finding:
        message = f"the curve of {self.name} jumps at {join_K:.6g} K; compositions in the jump get that temperature."
        return Finding("in_jump", "note", message, {"T_K": join_K}, Tmin_K=join_K, Tmax_K=join_K, substance=self.name)

    def _extrapolation(self, nearest: ParameterSet, low: float, high: float, is_allowed: bool) -> Finding:
        span = kelvin_range(low, high, digits=5)
        if not is_allowed:
            raise OutOfRangeError(
                f"no set for {self.name} covers {span}, where the mixture boils. Nearest: {nearest.label}.",
                f"Use --extrapolate (extrapolate=True in Python) to answer from set {nearest.id}.",
            )
        message = f"at {span}, {self.name} is extrapolated from {nearest.label}."
        return Finding(
            "extrapolated", "suspect", message, Tmin_K=low, Tmax_K=high, set_id=nearest.id, substance=self.name
        )


def sets_used(uses: tuple[SetUse, ...]) -> tuple[ParameterSet, ...]:
    """The set of each use, once. Sets are told apart by identity, since one that is not stored has no id."""
    return tuple({id(use.set): use.set for use in uses}.values())


def _liquid_curve(curve: Curve) -> Curve:
    """Raoult's law takes the liquid's pressure, even below the melting point."""
    liquid = Curve(curve.substance, (candidate for candidate in curve.sets if candidate.phase == "liquid"))
    if not liquid.sets:
        raise AntoineDBError(
            f"{curve.substance} has no active set for the liquid.",
            "Import constants for it, or fit its data.",
            code="no_active_set",
        )
    return liquid
