"""Wagner's equation, which holds from the triple point to the critical point."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from string import ascii_lowercase
from typing import ClassVar, Self

from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.equations.numerical import COLDEST_K, NumericalEquation, geometric_steps
from antoine_db.core.equations.protocol import (
    ROUNDING_K,
    check_own_critical_point,
    finite_constant,
    finite_constants,
    printed_sum,
)
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.limits import LOWEST_CRITICAL_PRESSURE_PA
from antoine_db.core.numeric import Value, nan_unless

_MOST_TERMS = 12
_EXPONENT_NAMES = [f"n{number}" for number in range(1, _MOST_TERMS + 1)]
# Below this, dividing by Tr twice would leave the range of a float.
_LEAST_TR = 1e-100


@dataclass(frozen=True)
class Wagner(NumericalEquation):
    """ln(P/Pc) = (a·τ + b·τ^1.5 + c·τ^2.5 + d·τ^5)/Tr, with Tr = T/Tc and τ = 1 − Tr.

    Tc in K and Pc in Pa belong to the constants. Other `exponents` give other terms, one for each coefficient.

    >>> toluene = Wagner((-7.316, 1.59425, -1.93165, -3.7222), Tc=591.8, Pc=4106000)  # Poling et al. (2001)
    >>> round(toluene.pressure(400.0), 3)
    157085.398
    """

    model: ClassVar[str] = "wagner"
    convention: ClassVar[str] = CANONICAL
    usual_exponents: ClassVar[tuple[float, ...]] = (1.0, 1.5, 2.5, 5.0)

    coefficients: tuple[float, ...]
    Tc: float
    Pc: float
    exponents: tuple[float, ...] = usual_exponents
    _terms: tuple[tuple[float, float], ...] = field(init=False, repr=False, compare=False)
    _ln_Pc: float = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        coefficients = finite_constants("the coefficients", self.coefficients)
        exponents = finite_constants("the exponents", self.exponents)
        if len(coefficients) != len(exponents) or len(exponents) > _MOST_TERMS:
            raise InvalidArgument(
                f"{self.model} has {len(exponents)} terms here, and {len(coefficients)} coefficients were given.",
                f"Give one coefficient for each exponent, and at most {_MOST_TERMS}.",
            )
        if min(exponents) < 1:
            raise InvalidArgument(f"an exponent of τ is {min(exponents):g}.", "Each must be 1 or more.")
        for name in ("Tc", "Pc"):
            value = finite_constant(name, getattr(self, name))
            if value <= 0:
                raise InvalidArgument(f"{name} must be above zero, not {value:g}.", "Give Tc in K and Pc in Pa.")
            object.__setattr__(self, name, value)
        object.__setattr__(self, "coefficients", coefficients)
        object.__setattr__(self, "exponents", exponents)
        object.__setattr__(self, "_terms", tuple(zip(coefficients, exponents, strict=True)))
        object.__setattr__(self, "_ln_Pc", math.log(self.Pc))

    @classmethod
    def from_constants(cls, constants: Mapping[str, float], convention: str | None) -> Self:
        """The convention gives the units of Tc and Pc."""
        stated = tuple(constants[name] for name in takewhile(constants.__contains__, _EXPONENT_NAMES))
        exponents = stated or cls.usual_exponents
        coefficients = tuple(constants[letter] for letter in ascii_lowercase[: len(exponents)])
        Tc, Pc = finite_constant("Tc", constants["Tc"]), finite_constant("Pc", constants["Pc"])
        if convention is not None:
            units = parse_convention(convention)
            if units.logarithm != "ln" or units.plus_b or units.minus_c:
                raise InvalidArgument(f"{cls.model} is written in ln, not in {units}.", "Give a convention with ln.")
            Tc, Pc = units.temperature_unit.to_si(Tc), units.pressure_unit.to_si(Pc)
        return cls(coefficients, Tc, Pc, exponents)

    @property
    def constants(self) -> dict[str, float]:
        """a, b, c and so on, Tc and Pc; and the exponents n1, n2 and so on, if they are not the usual ones."""
        constants = dict(zip(ascii_lowercase, self.coefficients, strict=False)) | {"Tc": self.Tc, "Pc": self.Pc}
        if self.exponents != self.usual_exponents:
            constants |= dict(zip(_EXPONENT_NAMES, self.exponents, strict=False))
        return constants

    def ln_pressure(self, T: Value) -> Value:
        Tr = self._reduced(T)
        tau = abs(1 - Tr)
        total = 0 * tau
        for coefficient, exponent in self._terms:
            total += coefficient * tau**exponent
        return self._ln_Pc + total / Tr

    def ln_slope(self, T: Value) -> Value:
        Tr = self._reduced(T)
        tau = abs(1 - Tr)
        # The derivative of τⁿ/Tr with respect to Tr is −τⁿ⁻¹·(n·Tr + τ)/Tr².
        total = 0 * tau
        for coefficient, exponent in self._terms:
            total += coefficient * tau ** (exponent - 1) * (exponent * Tr + tau)
        return -total / Tr / Tr / self.Tc

    def completed_range(self, Tmin: float | None, Tmax: float | None) -> tuple[float | None, float | None]:
        return Tmin, self.Tc if Tmax is None else Tmax

    def gradient(self, T: float) -> tuple[float, ...]:
        Tr = self._reduced(T)
        return tuple(abs(1 - Tr) ** exponent / Tr for exponent in self.exponents)

    def search_temperatures(self) -> list[float]:
        return geometric_steps(min(COLDEST_K, self.Tc / 2), self.Tc)

    def check_range(self, Tmin: float | None, Tmax: float | None) -> Finding | None:
        if self.Pc < LOWEST_CRITICAL_PRESSURE_PA:
            message = f"Pc is {self.Pc:g} Pa, below any critical pressure, so it is likely in another unit"
            return Finding("impossible_value", "wrong", message, {"Pc_Pa": self.Pc})
        past_critical_point = check_own_critical_point(self.Tc, Tmin, Tmax)
        if past_critical_point is not None:
            return past_critical_point
        return super().check_range(Tmin, None if Tmax is None else min(Tmax, self.Tc))

    def formula(self, Tmin: float | None = None) -> str:
        powers = ["t" if exponent == 1 else f"t^{exponent:g}" for exponent in self.exponents]
        terms = printed_sum(zip(self.coefficients, (f"*{power}" for power in powers), strict=True))
        return f"ln(P/({self.Pc:.10g} Pa)) = ({terms})/(1 - t), t = 1 - T/({self.Tc:.10g} K)"

    def why_undefined(self, T: float) -> str:
        return f"{T:g} K is above the critical temperature of these Wagner constants, {self.Tc:g} K."

    def why_outside(self, T: float) -> str:
        if T > self.Tc:
            return f"above the critical temperature of the nearest set, {self.Tc:.7g} K"
        return super().why_outside(T)

    def _reduced(self, T: Value) -> Value:
        """Tr, or NaN where the equation has no value."""
        Tr = T / self.Tc
        return nan_unless((Tr > _LEAST_TR) & (T <= self.Tc + ROUNDING_K), Tr)


@dataclass(frozen=True)
class Wagner36(Wagner):
    """ln(P/Pc) = (a·τ + b·τ^1.5 + c·τ³ + d·τ⁶)/Tr: Wagner's first form, in which McGarry's table is given.

    >>> toluene = Wagner36((-7.28607, 1.38091, -2.83433, -2.79168), Tc=591.72, Pc=4106450)  # McGarry (1983)
    >>> round(toluene.pressure(400.0), 3)
    157190.029
    """

    model: ClassVar[str] = "wagner36"
    usual_exponents: ClassVar[tuple[float, ...]] = (1.0, 1.5, 3.0, 6.0)

    exponents: tuple[float, ...] = field(default=usual_exponents, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.exponents != self.usual_exponents:
            raise InvalidArgument("the exponents of wagner36 are 1, 1.5, 3 and 6.", "For others, use the model wagner.")
