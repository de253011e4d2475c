"""One cell as a number, in the ways that people write them."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.readers.tables.cells.vocabulary import either_of

#: A number as a program writes it.
PLAIN = re.compile(r"[+-]?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]{1,3}+)?+")

#: The same, with either decimal mark.
SIMPLE = re.compile(PLAIN.pattern.replace(r"\.?+[0-9]*+", r"(?:,[0-9]++|\.[0-9]*+)?+"))

_LONGEST = 100
_SIGNS = str.maketrans({**dict.fromkeys("‐‑‒–—−", "-"), **dict.fromkeys("˚º∘ᵒ", "°"), "’": "'"})
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+|<sup>([-+−]?[0-9]+)</sup>")
_DIGITS = r"(?:[+-] ?)?(?:[0-9]+(?:[.,' ][0-9]+)*\.?|[.,][0-9]+)"
TIMES_TEN = r" ?[xXх×*·⋅∙•] ?10(?: ?(?:\^|\*\*) ?[({]?[+-]?[0-9]{1,3}[)}]?| ?[+-][0-9]{1,3}|[1-9][0-9]?)"
_POWER = rf"(?:[eEdDеЕ][+-]?[0-9]{{1,3}}|{TIMES_TEN})"
_NUMBER = re.compile(
    rf"(?P<open>\((?=.*±))?(?P<digits>{_DIGITS})(?P<power>{_POWER})?"
    rf"(?: ?\(?± ?(?P<spread>{_DIGITS})(?P<spread_power>{_POWER})?(?P<percent> ?%)?\)?"
    rf"| ?\((?P<bracketed>[0-9]+(?:[.,][0-9]+)?)\))?"
    rf"(?P<shared_power>{_POWER})? ?(?P<rest>.*)"
)
_UNIT_BEFORE_SPREAD = re.compile(r"(.*[0-9]) ?([^0-9±]+?) ?(±.*?) ?\2")
_FOOTNOTE = re.compile(r" ?(?:[*†‡§]+|\[[0-9a-z]{1,3}\]|\^[a-z]|\([a-z]\)| #.*)$")
_END = r"([+-]?[0-9]+(?:[.,][0-9]+)*\.?(?:[eE][+-]?[0-9]+)?) ?(°? ?[A-ZСК]?|deg ?[A-Z])"
_BETWEEN = rf"(?:-|\.\.\.?|[~÷/;]|, |[<≤]=? ?[Tt] ?[<≤]=?|{either_of('to')})"
_RANGE = re.compile(rf"[(\[]?(?:{either_of('minimum')} )?{_END} ?{_BETWEEN} ?{_END}[)\]]?")
_UNDER = {
    mark: re.compile(
        rf"[+-]? ?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}' ][0-9]{{3}})+)"
        rf"(?:[{mark}](?:[0-9]*|(?:[0-9]{{3}} )+[0-9]{{1,3}}))?|[{mark}][0-9]+)"
    )
    for mark, other in (".,", ",.")
}


@dataclass(frozen=True, slots=True)
class Written:
    """A number as it is written. Its value waits for the table to say which mark is the decimal one."""

    digits: str
    exponent: int = 0
    unit: Unit | None = None
    #: What follows a ± or stands in brackets.
    spread: str | None = None
    spread_exponent: int = 0
    #: The spread is a percentage ("%"), counts in the last digits ("last"), or is as it stands ("").
    spread_kind: str = ""
    #: A letter after the number, which is harmless only if a footnote has it; or a percent sign, which never is.
    letter: str | None = None

    def value(self, decimal: str) -> float | None:
        return _to_float(self.digits, self.exponent, decimal)

    def uncertainty(self, decimal: str) -> float | None:
        if self.spread is None:
            return None
        places = len(self.digits.partition(decimal)[2].replace(" ", "")) if self.spread_kind == "last" else 0
        spread = _to_float(self.spread, self.spread_exponent - places, decimal)
        if spread is not None and self.spread_kind == "%":
            return abs(self.value(decimal) or 0.0) * spread / 100
        return spread


def plain_text(text: str) -> str:
    """`text` with ordinary signs, spaces and digits. A raised number gets a caret, or 10³ would turn into 103."""
    if not text.isascii() or "<" in text:
        text = _RAISED.sub(lambda raised: "^" + (raised[1] or raised[0]), text.translate(_SIGNS))
        text = unicodedata.normalize("NFKC", re.sub("[\u200b-\u200f\ufeff]", "", text)).translate(_SIGNS)
    return " ".join(re.sub(r"\+/?-", "±", text).split())


@lru_cache(maxsize=4096)
def read_number(text: str) -> Written | None:
    """The number that a cell holds, or None.

    >>> read_number("−1,2×10⁻³").value(","), read_number("3.17(2) kPa").uncertainty(".")
    (-0.0012, 0.02)
    """
    text = text.partition(" #")[0]
    if len(text) > _LONGEST:
        return None
    text = _FOOTNOTE.sub("", plain_text(re.sub("(?:[ᵃᵇᶜᵈᵉᶠᵍ]|<sup>[a-z]</sup>)$", "*", text)))
    text = re.sub(r"^10(?=\^)", "1×10", text.removeprefix("'"))
    if "±" in text and (twice := _UNIT_BEFORE_SPREAD.fullmatch(text)):
        text = f"{twice[1]} {twice[3]} {twice[2]}"
    match = _NUMBER.fullmatch(text)
    if match is None or not any(under.fullmatch(match["digits"]) for under in _UNDER.values()):
        return None
    rest = match["rest"]
    unit = find_unit(rest.strip("[]")) if rest else None
    letter = rest if re.fullmatch("[abd-h%]", rest) and not unit else None
    own, spreads, shared = (_exponent(match[name]) for name in ("power", "spread_power", "shared_power"))
    # In 3.17 ± 0.02 × 10^3 the power may or may not be the value's too.
    unclear = match["spread_power"] and not match["power"] and match["spread_power"][0] not in "eE"
    if (rest and not unit and not letter) or unclear or (match["power"] and match["shared_power"]):
        return None
    if match["percent"]:
        return Written(match["digits"], own + shared, unit, match["spread"], spreads, "%", letter)
    if bracketed := match["bracketed"]:
        kind = "last" if bracketed.isdigit() else ""
        return Written(match["digits"], own + shared, unit, bracketed, own + shared, kind, letter)
    return Written(match["digits"], own + shared, unit, match["spread"], spreads + shared, "", letter)


def is_number(text: str) -> bool:
    return bool(text) and not text[0].isalpha() and bool(SIMPLE.fullmatch(text) or read_number(text))


def split_range(text: str) -> tuple[str, str] | None:
    """The two ends of a range in one cell, each with the unit if there is one.

    >>> split_range("379. - 573."), split_range("−20 to −5 °C")
    (('379.', '573.'), ('-20 °C', '-5 °C'))
    """
    match = _RANGE.fullmatch(plain_text(text)) if len(text) <= _LONGEST else None
    if match is None:
        return None
    low, high = f"{match[1]} {match[2] or match[4]}".strip(), f"{match[3]} {match[4] or match[2]}".strip()
    return (low, high) if is_number(low) and is_number(high) else None


def _exponent(power: str | None) -> int:
    if not power:
        return 0
    return int(power[1:] if power[0] in "eEdDеЕ" else re.sub(r"[^-0-9]", "", power.partition("10")[2]))


def _to_float(digits: str, exponent: int, decimal: str) -> float | None:
    if not _UNDER[decimal].fullmatch(digits):
        return None
    bare = re.sub("[,' ]" if decimal == "." else "[.' ]", "", digits).replace(",", ".")
    return float(f"{bare}e{exponent}")
