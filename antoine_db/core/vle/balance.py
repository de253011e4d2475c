"""The equation that Raoult's law sets, and its root where each component keeps one equation.

A bubble point has Σ x·Pᵢ/P = 1 and a dew point Σ y·P/Pᵢ = 1. Both are Σ z·(Pᵢ/P)^power = 1, where z holds the
given phase's mole fractions and the power is +1 or −1. The sum is taken in logarithms, so that it cannot overflow.

Axis 0 of every two-dimensional array here is the component, and axis 1 the composition.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array

PointKind = Literal["bubble", "dew"]

# Bisection alone would need about 60.
_MOST_STEPS = 200
# A root is found when the sum is this near to 1, or when its bracket is this share of T. Both are near rounding.
_EXCESS_TOLERANCE = 1e-13
_BRACKET_TOLERANCE = 1e-14


class SmoothRoots(NamedTuple):
    T: Array
    #: Both components' mole fractions in the other phase.
    fractions: Array
    #: d ln Pᵢ/dT, and zero for a component that is absent.
    slopes: Array


class Balance:
    """Raoult's law at P in Pa, for the first component's mole fractions `z` in the given phase."""

    def __init__(self, z: Array, P: float, kind: PointKind) -> None:
        self.z, self.P, self.kind = z, P, kind
        self._ln_P = math.log(P)
        self._power = 1 if kind == "bubble" else -1
        self._given = np.array([z, 1 - z])
        self.present = self._given > 0
        self._ln_given = np.log(np.where(self.present, self._given, 1.0))

    def subset(self, chosen: NDArray[np.bool_]) -> Balance:
        return self if chosen.all() else Balance(self.z[chosen], self.P, self.kind)

    def excess_at(self, equations: Sequence[Equation | None], T: float) -> Array:
        """A value for each composition that rises through zero at its root. NaN where a pressure is missing."""
        return self._excess_and_fractions(_ln_pressures_at(equations, T))[0]

    def fractions_in_jump(
        self, below: Sequence[Equation | None], above: Sequence[Equation | None], join_K: float
    ) -> Array:
        """The other phase's mole fractions, as far across a jump in pressure as makes them add up to 1."""
        start = np.exp(self._ln_terms(_ln_pressures_at(below, math.nextafter(join_K, 0.0))))
        end = np.exp(self._ln_terms(_ln_pressures_at(above, join_K)))
        share_of_jump = (1 - start.sum(0)) / (end - start).sum(0)
        fractions: Array = start + (end - start) * share_of_jump
        return fractions

    def slopes(self, equations: Sequence[Equation | None], T: Array) -> Array:
        """d ln Pᵢ/dT, and zero for a component that is absent."""
        slopes = [T * math.nan if equation is None else equation.ln_slope(T) for equation in equations]
        return np.where(self.present, slopes, 0.0)

    def solve_between(
        self, equations: Sequence[Equation | None], low_K: float, high_K: float, guess: Array | None = None
    ) -> SmoothRoots:
        """The roots, which must all lie from `low_K` to `high_K`. A `guess` of them saves steps.

        This is the safeguarded Newton method: a bisection replaces any step that leaves the bracket, or that is
        more than half of the step before last.
        """
        # A mixture's root lies between the boiling points of the components that it holds.
        boiling = np.array([[self._boiling_point_within(equation, low_K, high_K)] for equation in equations])
        low = np.where(self.present, boiling, math.inf).min(0)
        high = np.where(self.present, boiling, 0.0).max(0)
        first_T = (self._given * boiling).sum(0) if guess is None else guess
        # Unlike clip, these replace NaN.
        T: Array = np.fmin(np.fmax(first_T, low), high)
        last_step = step_before_last = 2 * (high - low)
        for _ in range(_MOST_STEPS):
            ln_pressures = [T * math.nan if equation is None else equation.ln_pressure(T) for equation in equations]
            excess, fractions = self._excess_and_fractions(np.array(ln_pressures))
            slopes = self.slopes(equations, T)
            low, high = np.where(excess < 0, T, low), np.where(excess > 0, T, high)
            done = (abs(excess) < _EXCESS_TOLERANCE) | (high - low <= _BRACKET_TOLERANCE * T)
            if done.all():
                return SmoothRoots(T, fractions, slopes)
            newton_step = -excess / (fractions[0] * slopes[0] + fractions[1] * slopes[1])
            newton_T = T + newton_step
            is_safe = (newton_T >= low) & (newton_T <= high) & (abs(newton_step) <= step_before_last / 2)
            next_T = np.where(done, T, np.where(is_safe, newton_T, (low + high) / 2))
            step_before_last, last_step = last_step, abs(next_T - T)
            T = next_T
        raise AntoineDBError(
            f"Raoult's law could not be solved for the mole fraction {self.z[~done][0]:g}.",
            "Check both components' constants and their convention.",
            code="impossible_constants",
        )

    def _boiling_point_within(self, equation: Equation | None, low_K: float, high_K: float) -> float:
        """The boiling point, or the limit that is nearest to it. A component with no equation gets `low_K`."""
        if equation is None or equation.ln_pressure(low_K) >= self._ln_P:
            return low_K
        if equation.ln_pressure(high_K) <= self._ln_P:
            return high_K
        return min(max(equation.temperature_at(self._ln_P), low_K), high_K)

    def _excess_and_fractions(self, ln_pressures: Array) -> tuple[Array, Array]:
        ln_terms = self._ln_terms(ln_pressures)
        ln_sum = np.logaddexp(ln_terms[0], ln_terms[1])
        return self._power * ln_sum, np.exp(ln_terms - ln_sum)

    def _ln_terms(self, ln_pressures: Array) -> Array:
        # A component that is absent needs no pressure.
        return np.where(self.present, self._ln_given + self._power * (ln_pressures - self._ln_P), -math.inf)


def _ln_pressures_at(equations: Sequence[Equation | None], T: float) -> Array:
    """A column of each component's ln(P/Pa) at one temperature."""
    return np.array([[math.nan if equation is None else equation.ln_pressure(T)] for equation in equations])
