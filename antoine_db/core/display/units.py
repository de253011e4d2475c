"""Text in the user's units. Messages are written in kelvin and pascal, and are converted here as they are shown.

A message must therefore write a quantity as `300 K` or `300 to 350 K`, and a difference of temperatures with one of the
words in `_STAYS_AFTER`.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from decimal import Decimal
from math import log10
from typing import NamedTuple

from antoine_db.core.equations.units import KELVIN, PASCAL, UNITS, Unit, parse_unit
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.users_text import is_users_text

VARIABLE = "ANTOINE_DB_UNITS"

_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_QUOTED = r"""(?<!\w)'[^'\n]*'(?!\w)|"[^"\n]*"|`[^`\n]*`"""
_NOT_AN_ID = "".join(rf"(?<!\b{noun} )" for noun in ("set", "dataset", "point", "line", "row", "change"))
# What is in quotes was typed or read from a file. It is matched so that the quantities in it are passed over.
_QUANTITY = re.compile(
    rf"{_QUOTED}|(?<![\w.^/-])(?<!\d,){_NOT_AN_ID}"
    rf"(?:(?P<first>{_NUMBER})(?P<link> to | and ))?(?P<last>{_NUMBER}) (?P<unit>K|Pa)(?![\w/]|-\w)"
)
#: A constant of an equation, a difference, or the atmosphere behind a gauge pressure.
_STAYS_BEFORE = ("/(", "±", "± ", "by ", "by up to ", "within ", "typically ", "atmosphere of ", "read against ")
#: A difference, a temperature that is followed by its value in degC, or the two sides of a gauge pressure's conversion.
_STAYS_AFTER = re.compile(
    r" (?:off|away|apart|outside|above|below|beyond|past|higher|lower|too|wide|in T)\b| \([^()]* (?:in P|degC)\)"
    r"| absolute| was added"
)
# In a unit that is no power of ten of the pascal, the last digit of seven would show the rounding of the message.
_FEWEST_DIGITS, _MOST_DIGITS = 4, 6


class DisplayUnits(NamedTuple):
    temperature: Unit = KELVIN
    pressure: Unit = PASCAL

    def overridden_by(self, units: Iterable[Unit]) -> DisplayUnits:
        """Of several units of one kind, the last counts."""
        return self._replace(**{unit.kind: unit for unit in units})


SI = DisplayUnits()


def preferred_units() -> list[Unit]:
    """Those of $ANTOINE_DB_UNITS: at most one for temperature and one for pressure."""
    text = os.environ.get(VARIABLE, "")
    refusal = f"${VARIABLE} is {text!r}, which cannot be read"
    hint = "Set it to a temperature unit, a pressure unit or both, such as degC,kPa."
    try:
        units = [parse_unit(name.strip()) for name in text.split(",") if name.strip()]
    except AntoineDBError as error:
        raise AntoineDBError(f"{refusal}: {error.message}", f"{hint}\n{error.hint}", code=error.code) from None
    if len({unit.kind for unit in units}) < len(units):
        raise InvalidArgument(f"{refusal}: it has two units of one kind.", hint)
    return units


def absolute_unit(unit: Unit) -> Unit:
    """bar for barg. As a gauge pressure, every low pressure would read as -1.013."""
    if not unit.is_gauge:
        return unit
    return next(
        other for other in UNITS.values() if (other.kind, other.factor, other.offset) == (unit.kind, unit.factor, 0)
    )


def converted(text: str, units: DisplayUnits) -> str:
    """
    >>> converted("373.15 K is 25 K away from set 5 (300 to 348.15 K)", DisplayUnits(UNITS["degC"]))
    '100 degC is 25 K away from set 5 (26.85 to 75 degC)'
    """
    if units == SI:
        return text
    return _QUANTITY.sub(lambda match: _converted_quantity(match, units), text)


def _converted_quantity(match: re.Match[str], units: DisplayUnits) -> str:
    if match["unit"] is None or _must_stay(match):
        return match[0]
    unit = units.temperature if match["unit"] == "K" else units.pressure
    numbers = [number for number in (match["first"], match["last"]) if number is not None]
    # A message that names zero or less says that a value is impossible, which only an absolute scale shows.
    if unit in SI or not all(0 < float(number) < 1e300 for number in numbers):
        return match[0]
    convert = _temperature_text if unit.kind == "temperature" else _pressure_text
    values = (match["link"] or "").join(convert(Decimal(number), unit) for number in numbers)
    return f"{values} {unit.name}"


def _must_stay(match: re.Match[str]) -> bool:
    text, start, end = match.string, match.start(), match.end()
    return (
        text.endswith(_STAYS_BEFORE, 0, start) or bool(_STAYS_AFTER.match(text, end)) or is_users_text(text, start, end)
    )


def _temperature_text(kelvin: Decimal, unit: Unit) -> str:
    """With the decimals that it had, but at least two: 373 K is 99.85 degC."""
    decimals = -int(kelvin.as_tuple().exponent)
    if unit.factor != 1:
        # A smaller degree would show the rounding of the last decimal.
        decimals -= 1
    # Adding zero turns -0.0 into 0.0.
    return f"{round(unit.from_si(float(kelvin)), max(decimals, 2)) + 0.0:.10g}"


def _pressure_text(pascal: Decimal, unit: Unit) -> str:
    digits = len(pascal.as_tuple().digits)
    if not log10(unit.factor).is_integer():
        digits = min(max(digits, _FEWEST_DIGITS), _MOST_DIGITS)
    rounded = float(f"{unit.from_si(float(pascal)):.{digits}g}")
    return f"{rounded:.10g}"
