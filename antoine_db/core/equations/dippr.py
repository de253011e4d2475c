"""DIPPR's equation 101, and Aspen's PLXANT, which includes both it and Antoine's."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Self

from antoine_db.core.equations.convention import CANONICAL, Convention, parse_convention, signed_term
from antoine_db.core.equations.numerical import NumericalEquation
from antoine_db.core.equations.protocol import check_pole, finite_constant, printed_constant, printed_sum
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import Value, log, nan_unless, power

# Published exponents are from about -4 to 7. Within this, no power of a temperature leaves the range of a float.
_LARGEST_EXPONENT = 50.0


@dataclass(frozen=True)
class Plxant(NumericalEquation):
    """ln P = C1 + C2/(T + C3) + C4·T + C5·ln T + C6·T^C7.

    `convention` gives the units of P and T, and the base of both logarithms. The methods take and give K and Pa.
    """

    model: ClassVar[str] = "plxant"

    C1: float
    C2: float
    C3: float = 0.0
    C4: float = 0.0
    C5: float = 0.0
    C6: float = 0.0
    C7: float = 0.0
    convention: str = CANONICAL
    #: The seven constants in ln,Pa,K.
    si: tuple[float, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        convention = _settle(self, 7)
        if convention.temperature_unit.offset and (self.C5 or self.C6):
            raise _needs_absolute_temperature(self.model, convention)
        object.__setattr__(self, "si", _in_si(convention, *self.constants.values()))

    @classmethod
    def from_constants(cls, constants: Mapping[str, float], convention: str | None) -> Self:
        C1, C2, C3, C4, C5, C6, C7 = (constants[name] for name in _names(7))
        return cls(C1, C2, C3, C4, C5, C6, C7, convention or CANONICAL)

    @property
    def constants(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in _names(7)}

    def ln_pressure(self, T: Value) -> Value:
        C1, C2, C3, C4, C5, C6, C7 = self.si
        T = nan_unless(T > max(-C3, 0), T)
        return C1 + C2 / (T + C3) + C4 * T + C5 * log(T) + C6 * power(T, C7)

    def ln_slope(self, T: Value) -> Value:
        _, C2, C3, C4, C5, C6, C7 = self.si
        T = nan_unless(T > max(-C3, 0), T)
        return -C2 / (T + C3) / (T + C3) + C4 + (C5 + C6 * C7 * power(T, C7)) / T

    def check_range(self, Tmin: float | None, Tmax: float | None) -> Finding | None:
        return check_pole(-self.si[2], Tmin, Tmax) or super().check_range(Tmin, Tmax)

    def formula(self, Tmin: float | None = None) -> str:
        convention = parse_convention(self.convention)
        T = f"T/{convention.temperature_unit.name}"
        denominator = f"{T} {signed_term(printed_constant(self.C3))}" if self.C3 else T
        terms = [
            (self.C1, ""),
            (self.C2, f"/({denominator})"),
            (self.C4, f"*({T})"),
            (self.C5, f"*{convention.logarithm}({T})"),
            (self.C6, f"*({T})^{self.C7:g}"),
        ]
        return f"{convention.left_side} = {printed_sum(terms)}"


@dataclass(frozen=True)
class Dippr101(NumericalEquation):
    """ln P = C1 + C2/T + C3·ln T + C4·T^C5.

    `convention` gives the units of P and T, and the base of both logarithms. The methods take and give K and Pa.

    >>> toluene = Dippr101(76.945, -6729.8, -8.179, 5.3017e-6, 2)  # Perry's Handbook, table 2-8
    >>> round(toluene.pressure(400.0), 3)
    157091.461
    """

    model: ClassVar[str] = "dippr101"

    C1: float
    C2: float
    C3: float = 0.0
    C4: float = 0.0
    C5: float = 0.0
    convention: str = CANONICAL
    #: The five constants in ln,Pa,K.
    si: tuple[float, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        convention = _settle(self, 5)
        if convention.temperature_unit.offset:
            raise _needs_absolute_temperature(self.model, convention)
        C1, C2, _, _, C3, C4, C5 = _in_si(convention, self.C1, self.C2, 0.0, 0.0, self.C3, self.C4, self.C5)
        object.__setattr__(self, "si", (C1, C2, C3, C4, C5))

    @classmethod
    def from_constants(cls, constants: Mapping[str, float], convention: str | None) -> Self:
        C1, C2, C3, C4, C5 = (constants[name] for name in _names(5))
        return cls(C1, C2, C3, C4, C5, convention or CANONICAL)

    @property
    def constants(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in _names(5)}

    def ln_pressure(self, T: Value) -> Value:
        C1, C2, C3, C4, C5 = self.si
        T = nan_unless(T > 0, T)
        return C1 + C2 / T + C3 * log(T) + C4 * power(T, C5)

    def ln_slope(self, T: Value) -> Value:
        _, C2, C3, C4, C5 = self.si
        T = nan_unless(T > 0, T)
        return (-C2 / T + C3 + C4 * C5 * power(T, C5)) / T

    def gradient(self, T: float) -> tuple[float, ...]:
        """For C1 to C4. A fit holds C5."""
        convention = parse_convention(self.convention)
        degrees, base = convention.temperature_unit.from_si(T), convention.ln_base
        return base, base / degrees, math.log(degrees), base * power(degrees, self.C5)

    def formula(self, Tmin: float | None = None) -> str:
        return Plxant(self.C1, self.C2, 0.0, 0.0, self.C3, self.C4, self.C5, self.convention).formula()


def _names(count: int) -> list[str]:
    return [f"C{number}" for number in range(1, count + 1)]


def _settle(equation: Plxant | Dippr101, count: int) -> Convention:
    """Check a new equation's constants, of which the last is an exponent, and give its convention one spelling."""
    names = _names(count)
    for name in names:
        object.__setattr__(equation, name, finite_constant(name, getattr(equation, name)))
    exponent = getattr(equation, names[-1])
    if abs(exponent) > _LARGEST_EXPONENT:
        raise InvalidArgument(f"{names[-1]} is the exponent of T, and cannot be {exponent:g}.", "Check the constants.")
    convention = parse_convention(equation.convention)
    if convention.plus_b or convention.minus_c:
        message = f"the signs in the convention {convention} are for Antoine constants, not for {equation.model}."
        raise InvalidArgument(message, "Leave out +B and -C.")
    object.__setattr__(equation, "convention", str(convention))
    return convention


def _needs_absolute_temperature(model: str, convention: Convention) -> InvalidArgument:
    return InvalidArgument(
        f"{model} has a logarithm or a power of T, so T cannot be in {convention.temperature_unit.name}.",
        "Give a convention with K or degR.",
    )


def _in_si(convention: Convention, *constants: float) -> tuple[float, ...]:
    """PLXANT's constants in ln,Pa,K. If the temperature unit has an offset, C5 and C6 must be zero."""
    C1, C2, C3, C4, C5, C6, C7 = constants
    base, degree, offset = convention.ln_base, convention.temperature_unit.factor, convention.temperature_unit.offset
    return (
        base * (C1 - C4 * offset / degree) - C5 * math.log(degree) + math.log(convention.pressure_unit.factor),
        base * C2 * degree,
        C3 * degree - offset,
        base * C4 / degree,
        C5,
        base * C6 / degree**C7,
        C7,
    )
