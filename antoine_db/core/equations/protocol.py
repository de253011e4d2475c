"""What every vapor-pressure equation can do. Code outside an equation's own module uses nothing else of it."""

# NumPy counts one text as ArrayLike too, but here it gives a float.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, Self, overload, runtime_checkable

from antoine_db.core.equations.convention import signed_term
from antoine_db.core.errors import InvalidArgument, OutOfRangeError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array, as_float_or_array, require_physical
from antoine_db.core.limits import LARGEST_LN
from antoine_db.core.numeric import Value, exp, first_nan, log, nan_unless

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

GAS_CONSTANT = 8.31446261815324  # J/(mol K), exact since the 2019 SI
#: A range that ends at one of an equation's own limits may pass it by a rounding error, as after a change of unit.
ROUNDING_K = 1e-9


@runtime_checkable
class Equation(Protocol):
    """Vapor pressure as a function of temperature, in Pa and K, for one float or an array.

    A model subclasses this and writes the abstract members. Those never refuse a value: where the equation has none,
    they give NaN. `pressure`, `temperature`, `slope` and `heat_of_vaporization` check their input and refuse instead.
    They also take text with its unit, as "100C" or "1 atm", alone or in a list.
    """

    #: The name of the kind of equation.
    model: ClassVar[str]

    if TYPE_CHECKING:

        @property
        def convention(self) -> str:
            """The logarithm and the units in which the constants are written."""

    @classmethod
    def from_constants(cls, constants: Mapping[str, float], convention: str | None) -> Self:
        """The inverse of `constants`, for a model that can be stored. A missing name raises KeyError."""
        raise NotImplementedError

    @property
    @abstractmethod
    def constants(self) -> dict[str, float]:
        """All the constants by name, as published. Those that a fit finds come first."""

    @property
    @abstractmethod
    def domain(self) -> tuple[float, float]:
        """The lowest and highest temperature at which the equation may answer, extrapolated or not."""

    @property
    def label(self) -> str:
        """What a reader must know beside the constants, in one word."""
        return self.model

    @property
    def ln_ceiling(self) -> float:
        """No ln(P/Pa) above this is asked of `temperature_at`."""
        return LARGEST_LN

    @abstractmethod
    def ln_pressure(self, T: Value) -> Value:
        """ln(P/Pa)."""

    @abstractmethod
    def ln_slope(self, T: Value) -> Value:
        """d ln P/dT, in 1/K."""

    @abstractmethod
    def temperature_at(self, ln_P: Value) -> Value:
        """The inverse of `ln_pressure`."""

    def completed_range(self, Tmin: float | None, Tmax: float | None) -> tuple[float | None, float | None]:
        """A source's range, with the limits that it need not state because the constants imply them."""
        return Tmin, Tmax

    def gradient(self, T: float) -> tuple[float, ...]:
        """The change of ln P for a unit change of each constant that a fit finds. Empty for a model with no fitter."""
        return ()

    @abstractmethod
    def check_range(self, Tmin: float | None, Tmax: float | None) -> Finding | None:
        """What makes these constants impossible over a range, by this model's own rules."""

    @abstractmethod
    def formula(self, Tmin: float | None = None) -> str:
        """The equation written out, with enough digits to give back the curve from Tmin upward."""

    @abstractmethod
    def why_undefined(self, T: float) -> str:
        """A sentence that says why `ln_pressure` is NaN at T."""

    def brief_formula(self, Tmin: float | None = None) -> str:
        """The formula, or a description of it where it would fill several lines."""
        return self.formula(Tmin)

    def why_outside(self, T: float) -> str:
        """Where T lies, if it is outside the domain. The words follow "It cannot be extrapolated to, being"."""
        return "where the nearest set's equation gives no pressure that rises with temperature"

    def __str__(self) -> str:
        return self.brief_formula()

    @overload
    def pressure(self, T: float | str) -> float: ...
    @overload
    def pressure(self, T: ArrayLike) -> Array: ...
    def pressure(self, T: Any) -> Any:
        """The vapor pressure in Pa at T in K."""
        T, ln_P = self._checked_ln_pressure(T)
        too_extreme = first_nan(nan_unless(abs(ln_P) < LARGEST_LN, ln_P), T)
        if too_extreme is not None:
            raise OutOfRangeError(
                f"{self} gives no pressure that a float can hold at {too_extreme:g} K.",
                "Check the temperature, the constants and their convention.",
            )
        return exp(ln_P)

    @overload
    def temperature(self, P: float | str) -> float: ...
    @overload
    def temperature(self, P: ArrayLike) -> Array: ...
    def temperature(self, P: Any) -> Any:
        """The temperature in K at which the vapor pressure is P in Pa."""
        P = as_float_or_array(P, "Pa")
        require_physical(P, "Pa")
        T = self.temperature_at(log(P))
        unreached = first_nan(T, P)
        if unreached is not None:
            raise OutOfRangeError(f"{self} never reaches {unreached:g} Pa.", "Check the pressure; it is in pascal.")
        return T

    @overload
    def slope(self, T: float | str) -> float: ...
    @overload
    def slope(self, T: ArrayLike) -> Array: ...
    def slope(self, T: Any) -> Any:
        """dP/dT in Pa/K, at T in K."""
        T = as_float_or_array(T, "K")
        return self.pressure(T) * self.ln_slope(T)

    @overload
    def heat_of_vaporization(self, T: float | str) -> float: ...
    @overload
    def heat_of_vaporization(self, T: ArrayLike) -> Array: ...
    def heat_of_vaporization(self, T: Any) -> Any:
        """ΔH = R·T²·d ln P/dT in J/mol, at T in K.

        This is Clausius and Clapeyron with the compressibility change taken as 1, so it runs high at
        high pressure.
        """
        T, _ = self._checked_ln_pressure(T)
        return clausius_clapeyron(T, self.ln_slope(T))

    def _checked_ln_pressure(self, T: Any) -> tuple[Any, Any]:
        """T as a float or an array, and ln(P/Pa) there."""
        T = as_float_or_array(T, "K")
        require_physical(T, "K")
        ln_P = self.ln_pressure(T)
        undefined = first_nan(ln_P, T)
        if undefined is not None:
            hint = "The equation has no meaning there. Temperatures are in kelvin."
            raise OutOfRangeError(self.why_undefined(undefined), hint)
        return T, ln_P


def clausius_clapeyron(T: Value, ln_slope: Value) -> Value:
    """The heat of vaporization in J/mol that d ln P/dT implies for an ideal vapor."""
    return GAS_CONSTANT * T * (T * ln_slope)


def check_pole(pole: float, Tmin: float | None, Tmax: float | None) -> Finding | None:
    """For a model that divides by T + C."""
    coldest = Tmax if Tmin is None else Tmin
    if coldest is None or not 0 < coldest <= pole:
        return None
    message = f"the pole, at {pole:g} K, is in or above the range"
    return Finding("pole_in_range", "wrong", message, {"pole_K": pole, "limit_K": coldest})


def check_own_critical_point(Tc: float, Tmin: float | None, Tmax: float | None) -> Finding | None:
    """For a model that has a critical temperature among its constants."""
    hottest = Tmin if Tmax is None else Tmax
    if hottest is None or hottest <= Tc + ROUNDING_K:
        return None
    message = f"the range reaches {hottest:.7g} K, past the set's own critical temperature of {Tc:.7g} K"
    return Finding("range_past_tc", "wrong", message, {"Tc_K": Tc, "limit_K": hottest})


def printed_constant(value: float) -> str:
    """All the digits of a published constant, and enough of a fitted one to give back the curve."""
    return f"{value:.12g}"


def printed_sum(terms: Iterable[tuple[float, str]]) -> str:
    """Each term is a coefficient and the text that follows it. Terms that are zero are left out.

    >>> printed_sum([(-2.5, ""), (0.0, "*T"), (-3.0, "/T")])
    '-2.5 - 3/T'
    """
    first, *others = [printed_constant(value) + factor for value, factor in terms if value] or ["0"]
    return " ".join([first, *map(signed_term, others)])


def finite_constants(name: str, values: Any) -> tuple[float, ...]:
    """One or more constants as floats."""
    is_list = isinstance(values, Iterable) and not isinstance(values, str | bytes) and getattr(values, "ndim", 1) == 1
    constants = tuple(finite_constant(f"each of {name}", value) for value in values) if is_list else ()
    if not constants:
        raise InvalidArgument(f"{name} must be a list of numbers, not {values!r:.60}.", "Check the constants.")
    return constants


def finite_constant(name: str, value: Any) -> float:
    """`value` as a float, or a refusal that calls it `name`."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise InvalidArgument(f"{name} must be a finite number, not {value!r:.60}.", "Check the constants.")
    return number
