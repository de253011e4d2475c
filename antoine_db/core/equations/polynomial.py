"""ln P as a polynomial in a scaled temperature: the form in which reference equations of state are tabulated."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Self

from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.equations.numerical import NumericalEquation
from antoine_db.core.equations.protocol import ROUNDING_K, finite_constant, finite_constants, printed_sum
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import Value, all_between, clip, nan_unless

_SEARCH_STEPS = 128


@dataclass(frozen=True)
class Polynomial(NumericalEquation):
    """ln(P/Pa) is a polynomial in x = (2T − Tmin − Tmax)/(Tmax − Tmin), with its coefficients highest power first.

    Outside Tmin to Tmax such a polynomial soon runs wild, so there ln P goes on as a straight line in 1/T.

    >>> round(Polynomial((-0.5, 2.0, 11.0), Tmin=300, Tmax=400).pressure(350.0))  # e to the 11
    59874
    """

    model: ClassVar[str] = "polynomial"
    convention: ClassVar[str] = CANONICAL

    coefficients: tuple[float, ...]
    Tmin: float
    Tmax: float
    #: The coefficients of d ln P/dT.
    _derivative: tuple[float, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "coefficients", finite_constants("the coefficients", self.coefficients))
        for name in ("Tmin", "Tmax"):
            object.__setattr__(self, name, finite_constant(name, getattr(self, name)))
        if not 0 < self.Tmin < self.Tmax:
            message = f"a polynomial's Tmin and Tmax cannot be {self.Tmin:g} and {self.Tmax:g} K."
            raise InvalidArgument(message, "They scale its temperature: give both, in rising order and above 0 K.")
        scale = 2 / (self.Tmax - self.Tmin)
        derivative = [scale * power * coefficient for power, coefficient in self._terms if power > 0]
        object.__setattr__(self, "_derivative", tuple(derivative))

    @classmethod
    def from_constants(cls, constants: Mapping[str, float], convention: str | None) -> Self:
        if convention is not None and str(parse_convention(convention)) != CANONICAL:
            raise InvalidArgument(f"a polynomial is in {CANONICAL}, not in {convention}.", "Leave out the convention.")
        count = max(sum(1 for name in constants if re.fullmatch(r"c\d+", name)), 1)
        coefficients = tuple(constants[f"c{power}"] for power in reversed(range(count)))
        return cls(coefficients, constants["Tmin"], constants["Tmax"])

    @property
    def constants(self) -> dict[str, float]:
        """Each coefficient is named for its power of x, so c0 is the constant term."""
        coefficients = {f"c{power}": coefficient for power, coefficient in self._terms}
        return coefficients | {"Tmin": self.Tmin, "Tmax": self.Tmax}

    def ln_pressure(self, T: Value) -> Value:
        if all_between(T, self.Tmin, self.Tmax):
            return _horner(self.coefficients, self._x(T))
        T = nan_unless(T > 0, T)
        nearest = clip(T, self.Tmin, self.Tmax)
        x = self._x(nearest)
        return _horner(self.coefficients, x) + _horner(self._derivative, x) * nearest * (1 - nearest / T)

    def ln_slope(self, T: Value) -> Value:
        if all_between(T, self.Tmin, self.Tmax):
            return _horner(self._derivative, self._x(T))
        T = nan_unless(T > 0, T)
        nearest = clip(T, self.Tmin, self.Tmax)
        return _horner(self._derivative, self._x(nearest)) * (nearest / T) * (nearest / T)

    def completed_range(self, Tmin: float | None, Tmax: float | None) -> tuple[float | None, float | None]:
        return self.Tmin if Tmin is None else Tmin, self.Tmax if Tmax is None else Tmax

    def search_temperatures(self) -> list[float]:
        # Chebyshev's spacing is closest at the ends, where a polynomial of high degree turns most often.
        middle, half = (self.Tmin + self.Tmax) / 2, (self.Tmax - self.Tmin) / 2
        inside = [middle - half * math.cos(math.pi * step / _SEARCH_STEPS) for step in range(_SEARCH_STEPS + 1)]
        # The straight lines outside have no turn, so one temperature on each side is enough.
        coldest, *_, hottest = super().search_temperatures()
        return [min(coldest, self.Tmin / 2), *inside, max(hottest, 2 * self.Tmax)]

    def check_range(self, Tmin: float | None, Tmax: float | None) -> Finding | None:
        for limit in (Tmin, Tmax):
            if limit is not None and not self.Tmin - ROUNDING_K <= limit <= self.Tmax + ROUNDING_K:
                message = f"the range reaches {limit:.7g} K, outside the polynomial's {self.Tmin:g} to {self.Tmax:g} K"
                return Finding("range_past_polynomial", "wrong", message, {"limit_K": limit})
        return super().check_range(Tmin, Tmax)

    def formula(self, Tmin: float | None = None) -> str:
        factors = {0: "", 1: "*x"}
        terms = printed_sum((coefficient, factors.get(power, f"*x^{power}")) for power, coefficient in self._terms)
        return f"ln(P/Pa) = {terms}, x = (2*T/K - {self.Tmin + self.Tmax:.12g})/{self.Tmax - self.Tmin:.12g}"

    def brief_formula(self, Tmin: float | None = None) -> str:
        return f"ln(P/Pa) = a polynomial of degree {len(self.coefficients) - 1} in T"

    @property
    def _terms(self) -> list[tuple[int, float]]:
        """Each power with its coefficient, highest first."""
        return list(zip(reversed(range(len(self.coefficients))), self.coefficients, strict=True))

    def _x(self, T: Value) -> Value:
        return (2 * T - (self.Tmin + self.Tmax)) / (self.Tmax - self.Tmin)


def _horner(coefficients: Sequence[float], x: Value) -> Value:
    """A polynomial by Horner's rule. An array is worked on in place."""
    total = 0 * x
    for coefficient in coefficients:
        total *= x
        total += coefficient
    return total
