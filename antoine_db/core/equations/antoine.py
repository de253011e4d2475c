"""The Antoine equation, with its convention."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Self

from antoine_db.core.equations.convention import CANONICAL, Triple, parse_convention
from antoine_db.core.equations.protocol import Equation, check_pole, finite_constant
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.limits import LARGEST_LN
from antoine_db.core.numeric import Value, nan_unless

#: Stands for "no upper limit" in a domain. Unlike infinity, it can be averaged and stepped past.
UNBOUNDED_K = 1e300
_COLDEST_K = 1e-6
# Rounding one constant may change ln P by this much, so that all three stay within 1e-6.
_ROUNDING_IN_LN_P = 2e-7
# Two values of B that agree to six digits differ by less than this share.
_SAME_B = 2e-5


@dataclass(frozen=True)
class Antoine(Equation):
    """log P = A − B/(T + C), with A, B and C expressed in `convention`.

    Whatever the convention, the methods take and give kelvin and pascal, as floats or arrays.

    >>> water = Antoine(3.55959, 643.748, -198.043, "log10,bar,K")  # NIST Chemistry WebBook
    >>> round(water.pressure(450.0), 1)
    1010644.6
    >>> round(water.to("ln,psia,degF").B, 4)
    2668.1122
    """

    model: ClassVar[str] = "antoine"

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
            raise InvalidArgument(f"the constants {self.A:g}, {self.B:g}, {self.C:g} are too large.", "Check them.")

    @classmethod
    def from_constants(cls, constants: Mapping[str, float], convention: str | None) -> Self:
        if convention is None:
            raise InvalidArgument("Antoine constants need their convention.", "Give one, such as log10,mmHg,degC.")
        return cls(constants["A"], constants["B"], constants["C"], convention)

    @property
    def constants(self) -> dict[str, float]:
        return {"A": self.A, "B": self.B, "C": self.C}

    @property
    def label(self) -> str:
        return self.convention

    @property
    def pole(self) -> float:
        """The temperature in K at which T + C is zero. Nothing is evaluated at or below it."""
        return -self.canonical[2]

    @property
    def domain(self) -> tuple[float, float]:
        """From just above the pole, where the pressure is first large enough for a float, upward."""
        A, B, C = self.canonical
        limit = LARGEST_LN - 1
        low = B / (A + limit) - C if A + limit > 0 else UNBOUNDED_K
        high = B / (A - limit) - C if A - limit > 0 else UNBOUNDED_K
        return max(low, math.nextafter(self.pole, math.inf), _COLDEST_K), high

    @property
    def ln_ceiling(self) -> float:
        # ln P approaches A but never reaches it.
        return min(self.canonical[0] - 1e-9, LARGEST_LN)

    def to(self, convention: str = CANONICAL) -> Antoine:
        """The same curve, with its constants in another convention."""
        target = parse_convention(convention)
        if str(target) == self.convention:
            return self
        return Antoine(*target.from_canonical(*self.canonical), str(target))

    def ln_pressure(self, T: Value) -> Value:
        A, B, C = self.canonical
        return A - B / nan_unless(T + C > 0, T + C)

    def ln_slope(self, T: Value) -> Value:
        _, B, C = self.canonical
        above_pole = nan_unless(T + C > 0, T + C)
        return B / above_pole / above_pole

    def temperature_at(self, ln_P: Value) -> Value:
        A, B, C = self.canonical
        T = B / nan_unless((A - ln_P) * B > 0, A - ln_P) - C
        return nan_unless(T > 0, T)

    def gradient(self, T: float) -> Triple:
        _, B, C = self.canonical
        scale_A, scale_B, scale_C = parse_convention(self.convention).scales
        return scale_A, -scale_B / (T + C), scale_C * B / (T + C) / (T + C)

    def check_range(self, Tmin: float | None, Tmax: float | None) -> Finding | None:
        if self.canonical[1] <= 0:
            value = "zero" if self.canonical[1] == 0 else f"{self.B:g} in {self.convention}"
            message = f"B is {value}, so the pressure does not rise with temperature"
            return Finding("sign_of_b", "wrong", message, {"B": self.B})
        return check_pole(self.pole, Tmin, Tmax)

    def formula(self, Tmin: float | None = None) -> str:
        return parse_convention(self.convention).formula(*self.printed(Tmin))

    def why_undefined(self, T: float) -> str:
        return f"{T:g} K is at or below the pole of {self}, which is at {self.pole:g} K."

    def why_outside(self, T: float) -> str:
        return "at, below or just above the nearest set's pole"

    def ranges_of_b(self) -> list[tuple[float, float]]:
        """Narrow ranges that hold the B of these constants in every convention. The pressure unit does not change B."""
        sizes = [abs(self.canonical[1]) / base / degree for base in (1, math.log(10)) for degree in (1, 5 / 9)]
        ranges = [(size * (1 - _SAME_B), size * (1 + _SAME_B)) for size in sizes]
        return ranges + [(-high, -low) for low, high in ranges]

    def printed(self, Tmin: float | None = None) -> tuple[str, str, str]:
        """A, B and C with the digits needed to give back the curve to 1e-6, from Tmin in K upward."""
        A, B, C = self.canonical
        # Rounding matters most at the cold end. With no range, take that to be where P is 1 µPa.
        above_pole = Tmin + C if Tmin is not None else abs(B) / max(abs(A) + 14, 1)
        if above_pole <= 0:
            above_pole = 1.0
        scale_A, scale_B, scale_C = parse_convention(self.convention).scales
        return (
            _shortest_text(self.A, scale_A),
            _shortest_text(self.B, scale_B / above_pole),
            _shortest_text(self.C, scale_C * B / above_pole / above_pole),
        )


def require_antoine(equation: Equation, task: str) -> Antoine:
    """The equation, for a task that needs A, B and C. `task` begins a sentence: "a change of convention"."""
    if not isinstance(equation, Antoine):
        raise AntoineDBError(
            f"{task} needs Antoine constants, and this set's model is {equation.model}.",
            "Choose an Antoine set.",
            code="wrong_model",
        )
    return equation


def _shortest_text(value: float, effect_on_ln_P: float) -> str:
    for digits in range(8, 18):
        # Adding zero turns -0.0 into 0.0.
        text = f"{value + 0.0:.{digits}g}"
        if abs((float(text) - value) * effect_on_ln_P) <= _ROUNDING_IN_LN_P:
            break
    return text
