"""One cell as a number or a range, in the ways that people write them.

The patterns are verbose ones, in which a space is written `[ ]`. Possessive quantifiers (`++`, `*+`, `?+`) never
backtrack, which keeps the patterns fast that every cell meets.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.readers.tables.cells.text import plain_text
from antoine_db.readers.tables.cells.vocabulary import pattern_for

_EXPONENT = r"(?:[eE][+-]?[0-9]{1,3}+)?+"
#: A number as a program writes it: -1.5e3, 379. or .5
BARE_WITH_POINT = re.compile(rf"[+-]? (?: [0-9]++ \.?+ [0-9]*+ | \.[0-9]++ ) {_EXPONENT}", re.VERBOSE)
#: -1,5e3
BARE_WITH_COMMA = re.compile(rf"[+-]? [0-9]++ (?: ,[0-9]++ )?+ {_EXPONENT}", re.VERBOSE)
#: Either of those.
BARE_NUMBER = re.compile(rf"[+-]? (?: [0-9]++ (?: ,[0-9]++ | \.[0-9]*+ )?+ | \.[0-9]++ ) {_EXPONENT}", re.VERBOSE)
_BARE_CELLS = re.compile(rf"(?: {BARE_WITH_POINT.pattern} ; )*+", re.VERBOSE)
TIMES_TEN = r"""
    [ ]? [xXх×*·⋅∙•] [ ]? 10
    (?: [ ]? (?:\^|\*\*) [ ]? [({]? [+-]?[0-9]{1,3} [)}]?  # ×10^-3 or *10**(3)
      | [ ]? [+-][0-9]{1,3}                                # ×10-3
      | [1-9][0-9]?                                        # ×103, whose superscript was lost
    )
"""

_LONGEST_NUMBER = 100  # characters
_EXPONENT_LETTERS = "eEdDеЕ"  # Fortran writes D, and the last two are Cyrillic.
_POWER = rf"(?: [{_EXPONENT_LETTERS}] [+-]?[0-9]{{1,3}} | {TIMES_TEN} )"
# Digits with any marks between them, as in - 1 234,5. `_VALID_DIGITS` checks the marks.
_DIGITS = r"(?:[+-][ ]?)? (?: [0-9]+ (?:[.,' ][0-9]+)* \.? | [.,][0-9]+ )"
_NUMBER = re.compile(
    rf"""
    (?: \( (?=.*±) )?                                 # the bracket of (3.17 ± 0.02)×10^3
    (?P<digits>{_DIGITS}) (?P<power>{_POWER})?
    (?: [ ]? \(? ± [ ]? (?P<spread>{_DIGITS})         # 3.17 ± 0.02
        (?P<spread_power>{_POWER})? (?P<percent>[ ]?%)? \)?
      | [ ]? \( (?P<bracketed>[0-9]+(?:[.,][0-9]+)?) \)  # 3.17(2) or 3.17 (0.02)
    )?
    (?P<shared_power>{_POWER})?                       # of the value and its spread alike
    [ ]? (?P<rest>.*)                                 # a unit or a footnote's letter
    """,
    re.VERBOSE,
)
# 3.17 kPa ± 0.02 kPa
_UNIT_TWICE = re.compile(
    r"(?P<value>.*[0-9]) [ ]? (?P<unit>[^0-9±]+?) [ ]? (?P<spread>±.*?) [ ]? (?P=unit)", re.VERBOSE
)
_SUPERSCRIPT_LETTER = re.compile("(?:[ᵃᵇᶜᵈᵉᶠᵍ]|<sup>[a-z]</sup>)$")
_FOOTNOTE_MARK = re.compile(
    r"""
    [ ]?
    (?: [*†‡§]+
      | \[ [0-9a-z]{1,3} \]  # [12]
      | \^[a-z]              # ^a
      | \( [a-z] \)          # (a)
      | [ ]\#.*              # a comment
    ) $
    """,
    re.VERBOSE,
)
# The letter c is missing, since it is read as Celsius.
_TRAILING_LETTER = re.compile("[abd-h%]")

# One end of a range, as in -20,5 or 3e2; and a unit of temperature, as in °C, K or deg F.
_LIMIT = r"(?:[+-][ ]?)? [0-9]+ (?:[.,][0-9]+)* \.? (?:[eE][+-]?[0-9]+)?"
_LIMIT_UNIT = r"°?[ ]?[A-ZСК]? | deg[ ]?[A-Z]"
_RANGE = re.compile(
    rf"""
    [(\[]? (?: {pattern_for("minimum")} [ ] )?  # from
    (?P<low>{_LIMIT}) [ ]? (?P<low_unit>{_LIMIT_UNIT}) [ ]?
    (?: - | \.\.\.? | [~÷/;] | ,[ ]
      | [<≤]=? [ ]? [Tt] [ ]? [<≤]=?            # 1 < T < 100
      | {pattern_for("to")}
    ) [ ]?
    (?P<high>{_LIMIT}) [ ]? (?P<high_unit>{_LIMIT_UNIT}) [)\]]?
    """,
    re.VERBOSE,
)


def _valid_digits(decimal: str, grouping: str) -> re.Pattern[str]:
    """The digits of a number that has `decimal` as its decimal mark."""
    return re.compile(
        rf"""
        [+-]? [ ]?
        (?: (?: [0-9]+ | [1-9][0-9]{{0,2}} (?:[{grouping}' ][0-9]{{3}})+ )       # 1234, or 1'234 in groups
            (?: [{decimal}] (?: [0-9]* | (?:[0-9]{{3}}[ ])+ [0-9]{{1,3}} ) )?  # .611657, or .611 657 in groups
          | [{decimal}] [0-9]+
        )
        """,
        re.VERBOSE,
    )


_VALID_DIGITS = {".": _valid_digits(".", ","), ",": _valid_digits(",", ".")}


class Spread(NamedTuple):
    """An uncertainty as it is written beside a value."""

    digits: str
    exponent: int
    #: As in 3.17 ± 0.02, in 3.17 ± 1 % and in 3.17(2).
    kind: Literal["absolute", "percent", "last digits"]


@dataclass(frozen=True, slots=True)
class WrittenNumber:
    """A number as it is written. It has a value only once the table has shown which mark is the decimal one."""

    digits: str
    exponent: int = 0
    unit: Unit | None = None
    spread: Spread | None = None
    #: A letter after the number, which is harmless only if a footnote has it; or a percent sign, which never is.
    letter: str | None = None

    def value(self, decimal: str) -> float | None:
        """None if the digits cannot have this decimal mark."""
        return _to_float(self.digits, self.exponent, decimal)

    def uncertainty(self, decimal: str) -> float | None:
        """In the unit of the value. None if there is none, or if it cannot have this decimal mark."""
        if self.spread is None:
            return None
        exponent = self.spread.exponent
        if self.spread.kind == "last digits":
            decimals = self.digits.partition(decimal)[2].replace(" ", "")
            exponent -= len(decimals)
        spread = _to_float(self.spread.digits, exponent, decimal)
        if spread is not None and self.spread.kind == "percent":
            return abs(self.value(decimal) or 0.0) * spread / 100
        return spread


@lru_cache(maxsize=4096)
def read_number(text: str) -> WrittenNumber | None:
    """The number that a cell holds, or None.

    >>> read_number("−1,2×10⁻³").value(","), read_number("3.17(2) kPa").uncertainty(".")
    (-0.0012, 0.02)
    """
    text = text.partition(" #")[0]
    if len(text) > _LONGEST_NUMBER:
        return None
    match = _NUMBER.fullmatch(_normalized(text))
    if match is None or not any(valid.fullmatch(match["digits"]) for valid in _VALID_DIGITS.values()):
        return None
    if _has_unclear_power(match):
        return None

    unit = letter = None
    if rest := match["rest"]:
        unit = find_unit(rest.strip("[]"))
        if unit is None:
            if not _TRAILING_LETTER.fullmatch(rest):
                return None
            letter = rest
    exponent = _exponent(match["power"]) + _exponent(match["shared_power"])
    return WrittenNumber(match["digits"], exponent, unit, _spread(match, exponent), letter)


def is_number(text: str) -> bool:
    if not text or text[0].isalpha():
        return False
    return BARE_NUMBER.fullmatch(text) is not None or read_number(text) is not None


def are_all_bare(cells: list[str]) -> bool:
    """Whether every cell is a `BARE_WITH_POINT`. One match for all is several times quicker than one for each."""
    text = ";".join(cells) + ";"
    return text.count(";") == len(cells) and _BARE_CELLS.fullmatch(text) is not None


def count_numbers(cells: Iterable[str]) -> int:
    return sum(map(is_number, cells))


def split_range(text: str) -> tuple[str, str] | None:
    """The two ends of a range in one cell, each with the unit if there is one.

    >>> split_range("379. - 573."), split_range("−20 to −5 °C")
    (('379.', '573.'), ('-20 °C', '-5 °C'))
    """
    if len(text) > _LONGEST_NUMBER:
        return None
    match = _RANGE.fullmatch(plain_text(text))
    if match is None:
        return None
    low = f"{match['low']} {match['low_unit'] or match['high_unit']}".strip()
    high = f"{match['high']} {match['high_unit'] or match['low_unit']}".strip()
    return (low, high) if is_number(low) and is_number(high) else None


def is_range(text: str) -> bool:
    return split_range(text) is not None


def _normalized(text: str) -> str:
    """The cell in the form that `_NUMBER` expects."""
    text = plain_text(_SUPERSCRIPT_LETTER.sub("*", text))
    # A spreadsheet marks a number that is stored as text with an apostrophe.
    text = _FOOTNOTE_MARK.sub("", text).removeprefix("'")
    if text.startswith("10^"):
        text = f"1×{text}"
    if "±" in text and (parts := _UNIT_TWICE.fullmatch(text)):
        text = f"{parts['value']} {parts['spread']} {parts['unit']}"
    return text


def _has_unclear_power(match: re.Match[str]) -> bool:
    if match["power"]:
        return match["shared_power"] is not None
    # In 3.17 ± 0.02 × 10^3 the power may or may not be the value's too. In 3.17 ± 2e-2 it is not.
    return match["spread_power"] is not None and match["spread_power"][0] not in "eE"


def _spread(match: re.Match[str], value_exponent: int) -> Spread | None:
    if bracketed := match["bracketed"]:
        return Spread(bracketed, value_exponent, "last digits" if bracketed.isdigit() else "absolute")
    if match["spread"] is None:
        return None
    exponent = _exponent(match["spread_power"])
    if match["percent"]:
        return Spread(match["spread"], exponent, "percent")
    return Spread(match["spread"], exponent + _exponent(match["shared_power"]), "absolute")


def _exponent(power: str | None) -> int:
    """The -3 of e-3 or of ×10^(-3)."""
    if not power:
        return 0
    if power[0] in _EXPONENT_LETTERS:
        return int(power[1:])
    return int(re.sub(r"[^-0-9]", "", power.partition("10")[2]))


def _to_float(digits: str, exponent: int, decimal: str) -> float | None:
    if not _VALID_DIGITS[decimal].fullmatch(digits):
        return None
    grouping_marks = "[,' ]" if decimal == "." else "[.' ]"
    bare = re.sub(grouping_marks, "", digits).replace(",", ".")
    return float(f"{bare}e{exponent}")
