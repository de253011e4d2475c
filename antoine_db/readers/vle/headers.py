"""Which headers of a table name a mixture's x, y, T and P."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from antoine_db.readers.tables.cells.headers import QUANTITIES, Header
from antoine_db.readers.tables.cells.text import plain_text
from antoine_db.readers.tables.cells.vocabulary import meanings

#: x for the liquid, y for the vapor.
Symbol = Literal["x", "y"]

#: Words for a composition by mass or volume, and ratios such as w/w and g/g.
BY_MASS = re.compile(
    r"\b(?:wt|weight|mass|masse\w*|massi\w+|massa|masa|m[aá]ssica|peso|gew\w*|масс\w*|vol|volum\w+)\b"
    r"|\b([wv]|k?g) ?/ ?\1\b",
    re.IGNORECASE,
)
#: Words for percent, and a leading 100, as in 100x.
PERCENT = re.compile(r"%|\b(?:per ?cent\w*|pct|prozent)\b|^100(?![0-9])", re.IGNORECASE)

# A longer text over several columns is a title, whose words need not be about those columns.
_LONGEST_GROUP = 29

_MARKUP = re.compile(r"[$_{}]|\\[a-z]+|</?[a-z]+>")
# These find words that are written together and must be parted: mole-fraction, and x1,exp.
_BEFORE_HYPHEN = re.compile(r"\b(mole?|liquid|vapou?r|[xy])-(?=[^\W\d]{3})", re.IGNORECASE)
_NUMBERED_SYMBOL = re.compile(r"\b([xy] ?[0-9]),?(?=[a-z]{2})", re.IGNORECASE)
# A word keeps its inner hyphens and commas, as 1,4-dioxane does.
_WORD = re.compile(r"[^\W_]+(?:[-,][^\W_]+)*")
# x1, xa and xEtOH, but not xylene or yield. The second pair of letters is Cyrillic.
_SYMBOL = re.compile(
    r"(?:100)?(?!(?i:xyl|xen|xan|yield|year|yes|ytt))(?P<letter>[xyXY]|[хуХУ](?![^\W\d]{2}))(?P<suffix>.*)"
)
_LETTERS_FOR_X = "xXхХ"
_PHASE_WORDS: dict[Symbol, re.Pattern[str]] = {
    "x": re.compile(r"liq|l[ií]quid\w*|fl(?:ü|ue)ssig\w*|жидк\w+", re.IGNORECASE),
    "y": re.compile(r"vap|vapou?r|vapeur|gas|dampf\w*|пар[еа]?|паров\w+", re.IGNORECASE),
}
_FILLER = re.compile(
    r"mole?s?|molar\w*|molaire|molen\w+|stoffmengen\w+|k?mol|mo?l?e?frac\w*|frac\w*|fra[çc]\w+|mf|мол\w*|дол\w+"
    r"|per ?cent\w*|pct|prozent|100|phase|fase|фазе|composition|conc\w*|equil\w*|eq|comp|component|dimensionless",
    re.IGNORECASE,
)
# 1 - x, y/x, ln x, Δy.
_DERIVED = re.compile(r"^\W*1 ?-|[xy]\w? ?[-/*×] ?[xy]\w?\b|^(?:ln|log|[dΔδσ])\W*[xy]", re.IGNORECASE)
_OTHER_QUANTITY = re.compile(r"gamma|γ|activity|fugacity|refract|flow|enthalp|densit|viscos", re.IGNORECASE)
# Psat, P*, P1, P°, Pa.
_PURE_PRESSURE = re.compile(r"sat|vap|partial|\*|^\W*p[\W_]*(?:[0-9°ºabs]\b|[0-9])", re.IGNORECASE)
# K1 is an equilibrium ratio and R a reflux ratio here, not kelvin and degrees Rankine.
_RATIO = re.compile(r"K_?[0-9]|R\W*$")


@dataclass(frozen=True)
class Composition:
    """What a header says of a column of compositions."""

    symbol: Symbol
    #: The component's number, as in x1.
    number: int | None = None
    #: Any other mark of the component: a name, or a letter.
    name: str = ""
    percent: bool = False
    by_mass: bool = False


def composition(header: Header) -> Composition | None:
    """The measured composition that a header names, or None.

    >>> from antoine_db.readers.tables.cells.headers import read_header
    >>> composition(read_header("y (n-hexane) / mol %"))
    Composition(symbol='y', number=None, name='n-hexane', percent=True, by_mass=False)
    """
    text = _plain_words(header.text)
    if _DERIVED.search(text) or _OTHER_QUANTITY.search(text) or "computed" in header.words:
        return None
    words = _WORD.findall(text)
    # After x or y, T and P stand for toluene and propane.
    starts_with_symbol = bool(words) and _SYMBOL.fullmatch(words[0]) is not None
    if _names_another_quantity(header) and not starts_with_symbol:
        return None
    symbol, words = _take_symbol(words)
    marks = [word for word in words if word and not _is_filler(word)]
    is_derived = any(_has_meaning(word, {"computed", "uncertainty", "deviation"}) for word in marks)
    if symbol is None or is_derived:
        return None
    digits = [word for word in marks if re.fullmatch("[1-9]", word)]
    group = header.group if len(header.group) <= _LONGEST_GROUP else ""
    return Composition(
        symbol,
        number=int(digits[0]) if digits else None,
        name=" ".join(word for word in marks if word not in digits),
        percent=bool(PERCENT.search(text) or PERCENT.search(group)),
        by_mass=bool(BY_MASS.search(f"{text} {group}")),
    )


def is_temperature(header: Header) -> bool:
    is_bubble_point = "bubble" in header.text.lower() and header.quantity == "temperature"
    return _is_measured(header, "temperature") or (is_bubble_point and "computed" not in header.words)


def is_total_pressure(header: Header) -> bool:
    """P or p/kPa, but not a pure component's P1 or Psat."""
    return _is_measured(header, "pressure") and not _PURE_PRESSURE.search(header.text)


def is_mixture_header(header: Header) -> bool:
    return composition(header) is not None or is_temperature(header) or is_total_pressure(header)


def _plain_words(text: str) -> str:
    """The text without LaTeX or HTML, and with one space between its words."""
    text = " ".join(_MARKUP.sub(" ", plain_text(text)).split())
    text = _BEFORE_HYPHEN.sub(r"\1 ", text)
    return _NUMBERED_SYMBOL.sub(r"\1 ", text)


def _names_another_quantity(header: Header) -> bool:
    has_other_word = bool(header.words & {*QUANTITIES, "uncertainty", "deviation"})
    has_other_unit = header.unit is not None and "fraction" not in header.words
    return has_other_word or has_other_unit


def _take_symbol(words: list[str]) -> tuple[Symbol | None, list[str]]:
    """x or y, by its letter or else by the name of its phase, and the words without that letter."""
    for symbol_word in words:
        if match := _SYMBOL.fullmatch(symbol_word):
            others = [match["suffix"] if word == symbol_word else word for word in words]
            return ("x" if match["letter"] in _LETTERS_FOR_X else "y"), others
    named = [symbol for symbol, pattern in _PHASE_WORDS.items() if any(map(pattern.fullmatch, words))]
    return (named[0] if len(named) == 1 else None), words


def _is_measured(header: Header, quantity: str) -> bool:
    # The vocabulary takes the C of "°C" for a word of its own.
    is_bare_unit = header.role is None and header.unit is not None and header.words <= {"C"}
    is_named = header.role == quantity or (is_bare_unit and header.quantity == quantity)
    is_derived = "computed" in header.words or header.logarithm or _RATIO.match(header.text)
    return is_named and not is_derived and composition(header) is None


def _is_filler(word: str) -> bool:
    """Whether a word says nothing of which component is meant."""
    names_phase = any(pattern.fullmatch(word) for pattern in _PHASE_WORDS.values())
    return names_phase or _has_meaning(word, {"filler", "measured", "of"}) or _FILLER.fullmatch(word) is not None


def _has_meaning(word: str, wanted: set[str]) -> bool:
    """A single letter has none here: it marks a component, as in xA."""
    return len(word) > 1 and bool(meanings(word) & wanted)
