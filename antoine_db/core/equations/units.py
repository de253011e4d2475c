"""Temperature and pressure units, as a table of exact factors.

Pint would do this, but loading it would double the time of a query. The tests check the table against it.
"""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import Value

Kind = Literal["temperature", "pressure"]

STANDARD_ATMOSPHERE_PA = 101325.0
_MMHG_PA = 133.322387415
_PSI_PA = 0.45359237 * 9.80665 / 0.0254**2


@dataclass(frozen=True)
class Unit:
    """A unit in which `si = value * factor + offset`, with `si` in kelvin or pascal."""

    name: str
    kind: Kind
    factor: float
    offset: float = 0.0

    @property
    def is_gauge(self) -> bool:
        return self.kind == "pressure" and self.offset != 0

    @property
    def symbol(self) -> str:
        """The name as it is typeset: °C for degC."""
        return self.name.replace("deg", "°")

    def to_si(self, value: Value) -> Value:
        si = value * self.factor + self.offset
        if self.kind == "pressure" or self.name == "K":
            return si
        # -20 degC must be the very same float as 253.15 K, or the end of a range would be missed.
        return round(si, 10) if isinstance(si, float) else si.round(10)

    def from_si(self, si: Value) -> Value:
        return (si - self.offset) / self.factor


def _gauge(name: str, factor: float) -> Unit:
    return Unit(name, "pressure", factor, STANDARD_ATMOSPHERE_PA)


KELVIN = Unit("K", "temperature", 1.0)
PASCAL = Unit("Pa", "pressure", 1.0)

# Each unit with its other spellings, as `_fold` leaves them.
_SPELLINGS: dict[Unit, str] = {
    KELVIN: "kelvin kelvins degk к",
    Unit("degC", "temperature", 1.0, 273.15): "c celsius degcelsius centigrade degcentigrade degс с",
    Unit("degF", "temperature", 5 / 9, 459.67 * 5 / 9): "f fahrenheit degfahrenheit",
    Unit("degR", "temperature", 5 / 9): "r rankine degrankine degra",
    PASCAL: "pascal pascals n/m2 па",
    Unit("uPa", "pressure", 1e-6): "μpa micropascal",
    Unit("mPa", "pressure", 1e-3): "millipascal millipascals",
    Unit("hPa", "pressure", 1e2): "hectopascal hectopascals гпа",
    Unit("kPa", "pressure", 1e3): "kilopascal kilopascals kpaa kn/m2 кпа",
    Unit("MPa", "pressure", 1e6): "megapascal megapascals mpaa mn/m2 n/mm2 мпа",
    Unit("mbar", "pressure", 1e2): "millibar millibars mbara мбар",
    Unit("bar", "pressure", 1e5): "bars bara бар",
    Unit("atm", "pressure", STANDARD_ATMOSPHERE_PA): "atmosphere atmospheres атм",
    Unit("mmHg", "pressure", _MMHG_PA): (
        "mmofhg mmdehg mmofmercury mmdemercure mmdemercurio mmdemercúrio millimetersofmercury millimetresofmercury "
        "ммртст"
    ),
    Unit("cmHg", "pressure", 10 * _MMHG_PA): "cmofhg",
    Unit("inHg", "pressure", 25.4 * _MMHG_PA): "inchhg incheshg inofhg inchesofmercury",
    Unit("Torr", "pressure", STANDARD_ATMOSPHERE_PA / 760): "торр",
    Unit("mTorr", "pressure", STANDARD_ATMOSPHERE_PA / 760e3): "millitorr micronhg micronshg μmhg",
    Unit("psia", "pressure", _PSI_PA): "psi lbf/in2 lb/in2",
    Unit("kgf/cm2", "pressure", 98066.5): "kg/cm2 kp/cm2 kg/cm2a kgf/cm2a кгс/см2",
    _gauge("barg", 1e5): "",
    _gauge("mbarg", 1e2): "",
    _gauge("kPag", 1e3): "",
    _gauge("MPag", 1e6): "",
    _gauge("psig", _PSI_PA): "",
    _gauge("kgf/cm2g", 98066.5): "kg/cm2g",
}
UNITS = {unit.name: unit for unit in _SPELLINGS}
# MPa comes after mPa in the table, so it keeps the spelling that they share.
_BY_SPELLING = {
    spelling: unit for unit, others in _SPELLINGS.items() for spelling in (unit.name.lower(), *others.split())
}
_USUAL = {
    "temperature": "K, degC, degF or degR",
    "pressure": "Pa, hPa, kPa, MPa, mbar, bar, atm, mmHg, Torr, psia, inHg or kgf/cm2",
}
# In these only letter case tells milli from mega.
_MILLI_OR_MEGA = ("mpa", "mpaa", "мпа")
_MEGA_ONLY = ("mpag", "mn/m2")
_NUMBER_AND_UNIT = re.compile(r"\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*?)\s*", re.DOTALL)


def _fold(text: str) -> str:
    """One spelling for the many ways to write a unit.

    >>> _fold("° C"), _fold("degrees Celsius"), _fold("kg/cm² (abs)"), _fold("bar gauge")
    ('degc', 'degcelsius', 'kg/cm2', 'barg')
    """
    # The ring, the ordinal sign and the o of oF stand in for a degree sign. NFKC would take the first two apart.
    text = re.sub(r"[˚º∘ᵒ]|\bo ?(?=[CFKRСcс]\b)", "°", text)
    text = unicodedata.normalize("NFKC", text).lower()
    # Spaces, punctuation, the sign of a power and a hyphen between letters do not count.
    text = re.sub(r"[\s._^()]|\*\*|(?<=[^\W\d])-(?=[^\W\d])", "", text)
    text = re.sub(r"(?<=.)(absolute|abs)$", "", text)
    text = re.sub(r"(?<=.)gauge$", "g", text)
    # C° is °C.
    text = re.sub(r"^(.)°$", r"°\1", text)
    return re.sub(r"^(°|degrees?|grados?|grad)", "deg", text)


@lru_cache(maxsize=1024)
def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells, or None if it spells none or could be either of two."""
    spelling = _fold(text)
    if spelling not in _MILLI_OR_MEGA + _MEGA_ONLY:
        return _BY_SPELLING.get(spelling)
    prefix, second, *_ = (letter for letter in unicodedata.normalize("NFKC", text) if letter.isalpha())
    if prefix.isupper():
        return _BY_SPELLING.get(spelling)
    # A small m means milli only beside a capital. In text that is all lower case it tells nothing.
    if spelling in _MILLI_OR_MEGA and second.isupper():
        return UNITS["mPa"]
    return None


def parse_unit(text: str, kind: Kind | None = None) -> Unit:
    """The unit that `text` spells, which must be of `kind` if one is given."""
    unit = find_unit(text) if isinstance(text, str) else None
    if unit is not None and kind in (None, unit.kind):
        return unit
    hint = f"Use {_USUAL[kind]}." if kind else f"Use {_USUAL['temperature']}; or {_USUAL['pressure']}."
    if unit is not None:
        message = f"{text!r} is a unit of {unit.kind}, not of {kind}."
    elif _fold(str(text)) in _MILLI_OR_MEGA:
        message, hint = f"the unit {text!r} is ambiguous.", "Write MPa (mega) or mPa (milli)."
    else:
        message = f"unknown {kind} unit {text!r}." if kind else f"unknown unit {text!r}."
    raise AntoineDBError(message, hint, code="unknown_unit")


def parse_quantity(text: str, kind: Kind | None = None) -> tuple[float, Unit]:
    """Read a typed temperature or pressure: its value in kelvin or pascal, and the unit it was typed in.

    >>> parse_quantity("-40C")[0], parse_quantity("1.5 bar")[0]
    (233.15, 150000.0)
    """
    example = "Write a number and its unit, such as 90C, 363.15K, 1atm or 2.5bar."
    match = _NUMBER_AND_UNIT.fullmatch(text.replace("−", "-").replace("–", "-"))
    if match is None:
        raise InvalidArgument(f"{text!r} is not a {kind or 'temperature or a pressure'}.", example)
    number, unit_text = match.groups()
    if not unit_text:
        raise InvalidArgument(f"{text!r} has no unit.", example)
    if unit_text.startswith(","):
        raise InvalidArgument(f"the comma in {text!r} is ambiguous.", "Use a decimal point and no thousands separator.")
    unit = parse_unit(unit_text, kind)
    si = unit.to_si(float(number))
    if not 0 < si < math.inf:
        si_name = "K" if unit.kind == "temperature" else "Pa"
        raise InvalidArgument(
            f"{text!r} is {si:g} {si_name}: a {unit.kind} must be finite and above 0 {si_name}.",
            "Check the value and its unit.",
        )
    return si, unit


def gauge_finding(typed: str, absolute: float) -> Finding:
    atmosphere = STANDARD_ATMOSPHERE_PA
    message = f"{typed} is a gauge pressure: it was read against {atmosphere:g} Pa, as {absolute:.7g} Pa absolute."
    return Finding("gauge_pressure", "note", message, {"P_Pa": absolute})
