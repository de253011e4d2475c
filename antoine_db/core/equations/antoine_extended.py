"""Antoine's equation with the three terms that the Thermodynamics Research Center adds for high pressures."""

from __future__ import annotations

import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Self

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.numerical import NumericalEquation
from antoine_db.core.equations.protocol import check_own_critical_point, finite_constant, printed_sum
from antoine_db.core.equations.units import UNITS
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import Value, clip, power

_NAMES = ("A", "B", "C", "Tc", "t0", "n", "E", "F")
_USUAL_CONVENTION = "log10,Pa,K"
# log10(e), rounded as in the published equation.
_LOG10_E = 0.43429
_LN_10 = math.log(10)
# Far above Tc the terms have no meaning. Holding x here keeps their sum a finite number.
_LARGEST_X = 1e3


@dataclass(frozen=True)
class AntoineExtended(NumericalEquation):
    """log10 P = A − B/(T + C) + 0.43429·xⁿ + E·x⁸ + F·x¹², with x = max(0, (T − t0 − 273.15)/Tc).

    A, B and C are in `convention`, which must have log10. Tc is in K and t0 in degC, as they are published.

    >>> aniline = AntoineExtended(9.4087, 1692.77, -72.71, Tc=699, t0=197, n=4.906, E=452.8, F=-239100)
    >>> round(aniline.pressure(650.0), 3)  # Poling et al. (2001)
    2921169.136
    """

    model: ClassVar[str] = "antoine-extended"

    A: float
    B: float
    C: float
    Tc: float
    t0: float
    n: float
    E: float
    F: float
    convention: str = _USUAL_CONVENTION
    #: The equation without its added terms, which is all of it up to t0.
    antoine: Antoine = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        for name in _NAMES:
            object.__setattr__(self, name, finite_constant(name, getattr(self, name)))
        object.__setattr__(self, "antoine", Antoine(self.A, self.B, self.C, self.convention))
        object.__setattr__(self, "convention", self.antoine.convention)
        if parse_convention(self.convention).logarithm != "log10":
            raise InvalidArgument(f"{self.model} is written in log10, not {self.convention}.", "Check the convention.")
        if self.Tc <= 0 or self.n <= 0:
            message = f"Tc and n must be above zero, not {self.Tc:g} and {self.n:g}."
            raise InvalidArgument(message, "Check the constants.")

    @classmethod
    def from_constants(cls, constants: Mapping[str, float], convention: str | None) -> Self:
        return cls(**{name: constants[name] for name in _NAMES}, convention=convention or _USUAL_CONVENTION)

    @property
    def constants(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in _NAMES}

    def ln_pressure(self, T: Value) -> Value:
        x = self._x(T)
        added = _LOG10_E * power(x, self.n) + self.E * x**8 + self.F * x**12
        return self.antoine.ln_pressure(T) + _LN_10 * added

    def ln_slope(self, T: Value) -> Value:
        x = self._x(T)
        # xⁿ⁻¹ is written as xⁿ/x, so that it is zero up to t0 even where n is 1 or less.
        first = _LOG10_E * self.n * power(x, self.n) / clip(x, sys.float_info.min, math.inf)
        added = first + 8 * self.E * x**7 + 12 * self.F * x**11
        return self.antoine.ln_slope(T) + _LN_10 * added / self.Tc

    def check_range(self, Tmin: float | None, Tmax: float | None) -> Finding | None:
        return (
            self.antoine.check_range(Tmin, Tmax)
            or check_own_critical_point(self.Tc, Tmin, Tmax)
            or super().check_range(Tmin, Tmax)
        )

    def formula(self, Tmin: float | None = None) -> str:
        added = printed_sum([(_LOG10_E, f"*x^{self.n:.10g}"), (self.E, "*x^8"), (self.F, "*x^12")])
        return f"{self.antoine.formula(Tmin)} + {added}, x = max(0, (T/K - {self.start_K:.10g})/{self.Tc:.10g})"

    def why_undefined(self, T: float) -> str:
        return self.antoine.why_undefined(T)

    @property
    def start_K(self) -> float:
        """Where the added terms start."""
        return self.t0 + UNITS["degC"].offset

    def _x(self, T: Value) -> Value:
        return clip((T - self.start_K) / self.Tc, 0.0, _LARGEST_X)
