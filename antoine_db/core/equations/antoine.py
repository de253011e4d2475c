"""The Antoine equation, with its convention."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, overload

from antoine_db.core.equations.convention import CANONICAL, Triple, parse_convention
from antoine_db.core.errors import AntoineDBError, OutOfRangeError
from antoine_db.core.inputs.values import Array, as_float_or_array, require_physical

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

GAS_CONSTANT = 8.31446261815324  # J/(mol K), exact since the 2019 SI

#: Beyond this, exp() leaves the range of a float.
LARGEST_LN = 700.0


@dataclass(frozen=True)
class Antoine:
    """log P = A − B/(T + C), with A, B and C expressed in `convention`.

    Whatever the convention, the methods take and give kelvin and pascal, as floats or arrays.

    >>> water = Antoine(3.55959, 643.748, -198.043, "log10,bar,K")  # NIST Chemistry WebBook
    >>> round(water.pressure(450.0), 1)
    1010644.6
    >>> round(water.to("ln,psia,degF").B, 4)
    2668.1122
    """

    A: float
    B: float
    C: float
    convention: str
    #: A, B and C in ln,Pa,K.
    canonical: Triple = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        convention = parse_convention(self.convention)
        for name in "ABC":
            object.__setattr__(self, name, finite_constant(name, getattr(self, name)))
        object.__setattr__(self, "convention", str(convention))
        object.__setattr__(self, "canonical", convention.to_canonical(self.A, self.B, self.C))
        if not all(map(math.isfinite, self.canonical)):
            raise AntoineDBError(f"the constants {self.A:g}, {self.B:g}, {self.C:g} are too large.", "Check them.")

    def __str__(self) -> str:
        return parse_convention(self.convention).formula(*self.printed())

    @property
    def pole(self) -> float:
        """The temperature in K at which T + C is zero. Nothing is evaluated at or below it."""
        return -self.canonical[2]

    def to(self, convention: str = CANONICAL) -> Antoine:
        """The same curve, with its constants in another convention."""
        target = parse_convention(convention)
        if str(target) == self.convention:
            return self
        return Antoine(*target.from_canonical(*self.canonical), str(target))

    @overload
    def pressure(self, T: float) -> float: ...
    @overload
    def pressure(self, T: ArrayLike) -> Array: ...
    def pressure(self, T: Any) -> float | Array:
        """The vapor pressure in Pa at T in K."""
        A, B, C = self.canonical
        T = self._above_pole(T)
        ln_P = A - B / (T + C)
        if not _all(abs(ln_P) < LARGEST_LN):
            raise OutOfRangeError(
                f"{self} gives no pressure that a float can hold at {_first(T, abs(ln_P) >= LARGEST_LN):g} K.",
                "Check the temperature, the constants and their convention.",
            )
        return math.exp(ln_P) if isinstance(ln_P, float) else _numpy().exp(ln_P)

    @overload
    def temperature(self, P: float) -> float: ...
    @overload
    def temperature(self, P: ArrayLike) -> Array: ...
    def temperature(self, P: Any) -> float | Array:
        """The temperature in K at which the vapor pressure is P in Pa."""
        A, B, C = self.canonical
        P = as_float_or_array(P, "Pa")
        require_physical(P, "Pa")
        below_limit = A - (math.log(P) if isinstance(P, float) else _numpy().log(P))
        unreached: Any = below_limit * B <= 0
        if not _any(unreached):
            T: float | Array = B / below_limit - C
            unreached = T <= 0
            if not _any(unreached):
                return T
        raise OutOfRangeError(
            f"{self} never reaches {_first(P, unreached):g} Pa.", "Check the pressure; it is in pascal."
        )

    @overload
    def slope(self, T: float) -> float: ...
    @overload
    def slope(self, T: ArrayLike) -> Array: ...
    def slope(self, T: Any) -> float | Array:
        """dP/dT = P·B/(T + C)² in Pa/K, at T in K."""
        _, B, C = self.canonical
        T = self._above_pole(T)
        slope: float | Array = self.pressure(T) * B / (T + C) / (T + C)
        return slope

    @overload
    def heat_of_vaporization(self, T: float) -> float: ...
    @overload
    def heat_of_vaporization(self, T: ArrayLike) -> Array: ...
    def heat_of_vaporization(self, T: Any) -> float | Array:
        """ΔH = R·B·T²/(T + C)² in J/mol, at T in K.

        This is Clausius and Clapeyron with the compressibility change taken as 1, so it runs high at
        high pressure.
        """
        _, B, C = self.canonical
        T = self._above_pole(T)
        heat: float | Array = GAS_CONSTANT * B * (T / (T + C)) ** 2
        return heat

    def printed(self, Tmin: float | None = None) -> tuple[str, str, str]:
        """A, B and C with the digits needed to give back the curve to 1e-6, from Tmin in K upward."""
        A, B, C = self.canonical
        # Rounding tells most at the cold end. With no range, take that to be where P is 1 µPa.
        distance = Tmin + C if Tmin is not None else abs(B) / max(abs(A) + 14, 1)
        distance = distance if distance > 0 else 1.0
        scales = parse_convention(self.convention).scales
        leverage = (scales[0], scales[1] / distance, scales[2] * B / distance / distance)
        constants = (self.A, self.B, self.C)
        a, b, c = (_shortest(value, abs(lever)) for value, lever in zip(constants, leverage, strict=True))
        return a, b, c

    def _above_pole(self, T: Any) -> Any:
        T = as_float_or_array(T, "K")
        require_physical(T, "K")
        if _any(below := self.pole >= T):
            raise OutOfRangeError(
                f"{_first(T, below):g} K is at or below the pole of {self}, which is at {self.pole:g} K.",
                "The equation has no meaning there. Temperatures are in kelvin.",
            )
        return T


def finite_constant(name: str, value: Any) -> float:
    """`value` as a float, or a refusal that calls it `name`."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise AntoineDBError(f"{name} must be a finite number, not {value!r}.", "Check the constants.")
    return number


def impossibility(equation: Antoine, Tmin: float | None, Tmax: float | None) -> str | None:
    """Why these constants cannot be right over this range in K, or None if they can."""
    if Tmin is not None and Tmax is not None and Tmin > Tmax:
        return f"the range is reversed ({Tmin:g} to {Tmax:g} K)"
    A, B, C = equation.canonical
    if B <= 0:
        sign = "zero" if B == 0 else f"{equation.B:g} in {equation.convention}"
        return f"B is {sign}, so the pressure does not rise with temperature"
    for limit in (Tmin, Tmax):
        if limit is None:
            continue
        if limit <= 0:
            return f"the range reaches {limit:g} K"
        if limit + C <= 0:
            return f"the pole, at {-C:g} K, is in or above the range"
        if abs(A - B / (limit + C)) >= LARGEST_LN:
            return f"the pressure at {limit:g} K is beyond any physical size"
    return None


def _shortest(value: float, leverage: float) -> str:
    for digits in range(8, 18):
        text = f"{value + 0.0:.{digits}g}"
        if abs(float(text) - value) * leverage <= 2e-7:
            break
    return text


def _numpy() -> Any:
    import numpy

    return numpy


def _any(condition: Any) -> bool:
    return condition if isinstance(condition, bool) else bool(condition.any())


def _all(condition: Any) -> bool:
    return condition if isinstance(condition, bool) else bool(condition.all())


def _first(values: Any, condition: Any) -> float:
    return values if isinstance(values, float) else float(values[condition][0])
