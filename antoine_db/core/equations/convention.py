"""Conventions: the logarithm, the units and the signs in which a source prints its constants."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from antoine_db.core.equations.units import Unit, find_unit, parse_unit
from antoine_db.core.errors import AntoineDBError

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
        return ",".join(parts + ["+B"] * self.plus_b + ["-C"] * self.minus_c)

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

        def term(positive: bool, number: str) -> str:
            return f"{'+' if positive != number.startswith('-') else '-'} {number.removeprefix('-')}"

        pressure = self.pressure_unit.name
        left = f"{self.logarithm}(P/{f'({pressure})' if '/' in pressure else pressure})"
        return f"{left} = {A} {term(self.plus_b, B)}/(T/{self.temperature_unit.name} {term(not self.minus_c, C)})"


def parse_convention(text: str) -> Convention:
    """Read a convention, with its parts in any order and any usual spelling.

    >>> str(parse_convention("lg; mm Hg; °C"))
    'log10,mmHg,degC'
    """
    if not isinstance(text, str):
        raise AntoineDBError(f"{text!r} is not a convention.", _HINT)
    return _parse(text)


@lru_cache(maxsize=256)
def _parse(text: str) -> Convention:
    found: dict[str, str] = {}
    units: dict[str, Unit] = {}
    for part in _split(text):
        word = re.sub(r"[\s_()]|(?<=.)-", "", unicodedata.normalize("NFKC", part).lower().replace("−", "-"))
        if word == "log":
            raise AntoineDBError(
                f"'log' in the convention {text!r} is ambiguous: sources use it for both bases.",
                "Write log10 or ln.",
            )
        if word in _LOGARITHMS:
            role, value = "logarithm", _LOGARITHMS[word]
        elif word in ("+b", "-b", "+c", "-c"):
            role, value = f"sign of {word[1].upper()}", word[0]
        else:
            unit = _unit_in(text, part)
            role, value, units[unit.kind] = f"{unit.kind} unit", unit.name, unit
        if role in found:
            raise AntoineDBError(f"the convention {text!r} gives the {role} twice.", _HINT)
        found[role] = value
    missing = [role for role in ("logarithm", "pressure unit", "temperature unit") if role not in found]
    if missing:
        raise AntoineDBError(f"the convention {text!r} has no {' and no '.join(missing)}.", _HINT)
    return Convention(
        found["logarithm"],
        units["pressure"],
        units["temperature"],
        plus_b=found.get("sign of B") == "+",
        minus_c=found.get("sign of C") == "-",
    )


def _split(text: str) -> list[str]:
    parts = re.split("[,;|]", text)
    if len(parts) == 1:
        parts = re.split(r"\s+|/(?!c?m+[2²^])", text)
    return [part.strip() for part in parts if part.strip()]


def _unit_in(convention: str, part: str) -> Unit:
    try:
        unit = find_unit(part) or parse_unit(part)
    except AntoineDBError as error:
        raise AntoineDBError(f"in the convention {convention!r}: {error.message}", error.hint) from None
    if unit.is_gauge:
        raise AntoineDBError(
            f"the convention {convention!r} has a gauge unit, and the equation holds for absolute pressure only.",
            "Use an absolute unit, such as bar or psia.",
        )
    return unit
