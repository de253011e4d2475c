"""Conventions: the logarithm, the units and the signs in which a source prints its constants."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from antoine_db.core.equations.units import Unit, find_unit, parse_unit
from antoine_db.core.errors import AntoineDBError, InvalidArgument

CANONICAL = "ln,Pa,K"

Triple = tuple[float, float, float]

_LOGARITHMS = {
    **dict.fromkeys(("ln", "loge", "e", "basee", "exp", "natural"), "ln"),
    **dict.fromkeys(("log10", "lg", "10", "base10", "decimal"), "log10"),
}
_HINT = "Write the logarithm, the pressure unit and the temperature unit, such as log10,mmHg,degC or ln,kPa,K,+B."


@dataclass(frozen=True)
class Convention:
    """How A, B and C are to be read: log P = A − B/(T + C), unless `plus_b` or `minus_c` turns a sign."""

    logarithm: str
    pressure_unit: Unit
    temperature_unit: Unit
    plus_b: bool = False
    minus_c: bool = False

    def __str__(self) -> str:
        parts = [self.logarithm, self.pressure_unit.name, self.temperature_unit.name]
        if self.plus_b:
            parts.append("+B")
        if self.minus_c:
            parts.append("-C")
        return ",".join(parts)

    @property
    def ln_base(self) -> float:
        return math.log(10) if self.logarithm == "log10" else 1.0

    @property
    def scales(self) -> Triple:
        """How much each canonical constant changes for a unit change of this convention's."""
        degree = self.temperature_unit.factor
        return (
            self.ln_base,
            self.ln_base * degree * (-1 if self.plus_b else 1),
            degree * (-1 if self.minus_c else 1),
        )

    def to_canonical(self, A: float, B: float, C: float) -> Triple:
        a, b, c = self.scales
        return A * a + math.log(self.pressure_unit.factor), B * b, C * c - self.temperature_unit.offset

    def from_canonical(self, A: float, B: float, C: float) -> Triple:
        a, b, c = self.scales
        return (A - math.log(self.pressure_unit.factor)) / a, B / b, (C + self.temperature_unit.offset) / c

    def formula(self, A: str = "A", B: str = "B", C: str = "C") -> str:
        """The equation written out, with symbols or with printed numbers.

        >>> parse_convention("log10,bar,K").formula("3.56", "643.7", "-198")
        'log10(P/bar) = 3.56 - 643.7/(T/K - 198)'
        """
        return f"{self.left_side} = {self.right_side(A, B, C, f'T/{self.temperature_unit.name}')}"

    def right_side(self, A: str, B: str, C: str, T: str) -> str:
        denominator = f"{T} {signed_term(C, subtract=self.minus_c)}"
        return f"{A} {signed_term(B, subtract=not self.plus_b)}/({denominator})"

    @property
    def left_side(self) -> str:
        """The left side of an equation in this convention, as `log10(P/bar)`."""
        unit = self.pressure_unit.name
        return f"{self.logarithm}(P/({unit}))" if "/" in unit else f"{self.logarithm}(P/{unit})"


def signed_term(number: str, *, subtract: bool = False) -> str:
    """A printed number as a term of a sum, with one sign before it.

    >>> signed_term("-198"), signed_term("-198", subtract=True), signed_term("B", subtract=True)
    ('- 198', '+ 198', '- B')
    """
    negative = number.startswith("-") != subtract
    return f"{'-' if negative else '+'} {number.removeprefix('-')}"


def parse_convention(text: str) -> Convention:
    """Read a convention, with its parts in any order and any usual spelling.

    >>> str(parse_convention("lg; mm Hg; °C"))
    'log10,mmHg,degC'
    """
    if not isinstance(text, str):
        raise InvalidArgument(f"{text!r} is not a convention.", _HINT)
    return _parse(text)


@lru_cache(maxsize=256)
def _parse(text: str) -> Convention:
    found: dict[str, str] = {}
    units: dict[str, Unit] = {}
    for part in _split(text):
        word = _fold(part)
        if word == "log":
            raise InvalidArgument(
                f"'log' in the convention {text!r} is ambiguous: sources use it for both bases.",
                "Write log10 or ln.",
            )
        if word in _LOGARITHMS:
            role, value = "logarithm", _LOGARITHMS[word]
        elif word in ("+b", "-b", "+c", "-c"):
            role, value = f"sign of {word[1].upper()}", word[0]
        else:
            unit = _unit_in(text, part)
            units[unit.kind] = unit
            role, value = f"{unit.kind} unit", unit.name
        if role in found:
            raise InvalidArgument(f"the convention {text!r} gives the {role} twice.", _HINT)
        found[role] = value
    missing = [role for role in ("logarithm", "pressure unit", "temperature unit") if role not in found]
    if missing:
        raise InvalidArgument(f"the convention {text!r} has no {' and no '.join(missing)}.", _HINT)
    return Convention(
        found["logarithm"],
        units["pressure"],
        units["temperature"],
        plus_b=found.get("sign of B") == "+",
        minus_c=found.get("sign of C") == "-",
    )


def _fold(part: str) -> str:
    """A part in lower case, without spaces, brackets and hyphens. A leading minus stays, for -C."""
    word = unicodedata.normalize("NFKC", part).lower().replace("−", "-")
    return re.sub(r"[\s_()]|(?<=.)-", "", word)


def _split(text: str) -> list[str]:
    parts = re.split("[,;|]", text)
    if len(parts) == 1:
        # Spaces or slashes separate the parts instead, but for the slash in a unit such as kgf/cm2.
        parts = re.split(r"\s+|/(?!c?m+[2²^])", text)
    return [part.strip() for part in parts if part.strip()]


def _unit_in(convention: str, part: str) -> Unit:
    try:
        unit = find_unit(part) or parse_unit(part)
    except AntoineDBError as error:
        message = f"in the convention {convention!r}: {error.message}"
        raise AntoineDBError(message, error.hint, code=error.code) from None
    if unit.is_gauge:
        raise InvalidArgument(
            f"the convention {convention!r} has a gauge unit, and the equation holds for absolute pressure only.",
            "Use an absolute unit, such as bar or psia.",
        )
    return unit
