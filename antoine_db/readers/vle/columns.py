"""Which columns of a table hold a mixture's x, y, T and P."""

from __future__ import annotations

import re
from dataclasses import dataclass

from antoine_db.readers.tables.cells.headers import QUANTITIES, Header
from antoine_db.readers.tables.cells.numbers import plain_text
from antoine_db.readers.tables.cells.vocabulary import meanings

BY_MASS = re.compile(
    r"\b(?:wt|weight|mass|masse\w*|massi\w+|massa|masa|m[aá]ssica|peso|gew\w*|масс\w*|vol|volum\w+)\b"
    r"|\b([wv]|k?g) ?/ ?\1\b",
    re.IGNORECASE,
)
PERCENT = re.compile(r"%|\b(?:per ?cent\w*|pct|prozent)\b|^100(?![0-9])", re.IGNORECASE)

_WORD = re.compile(r"[^\W_]+(?:[-,][^\W_]+)*")
# x1, xa and xEtOH, but not xylene or yield. The second pair is Cyrillic.
_SYMBOL = re.compile(r"(?:100)?(?!(?i:xyl|xen|xan|yield|year|yes|ytt))([xyXY]|[хуХУ](?![^\W\d]{2}))(.*)")
_PHASES = {
    "x": re.compile(r"liq|l[ií]quid\w*|fl(?:ü|ue)ssig\w*|жидк\w+", re.IGNORECASE),
    "y": re.compile(r"vap|vapou?r|vapeur|gas|dampf\w*|пар[еа]?|паров\w+", re.IGNORECASE),
}
_FILLER = re.compile(
    r"mole?s?|molar\w*|molaire|molen\w+|stoffmengen\w+|k?mol|mo?l?e?frac\w*|frac\w*|fra[çc]\w+|mf|мол\w*|дол\w+"
    r"|per ?cent\w*|pct|prozent|100|phase|fase|фазе|composition|conc\w*|equil\w*|eq|comp|component|dimensionless",
    re.IGNORECASE,
)
_DERIVED = re.compile(r"^\W*1 ?-|[xy]\w? ?[-/*×] ?[xy]\w?\b|^(?:ln|log|[dΔδσ])\W*[xy]", re.IGNORECASE)
_OTHER_QUANTITY = re.compile(r"gamma|γ|activity|fugacity|refract|flow|enthalp|densit|viscos", re.IGNORECASE)


@dataclass(frozen=True)
class Composition:
    """What a header says of a column of compositions."""

    #: x for the liquid, y for the vapor.
    symbol: str
    #: The component's number, as in x1.
    number: int | None = None
    #: Any other mark of the component: a name, or a letter.
    name: str = ""
    percent: bool = False
    by_mass: bool = False

    @property
    def component(self) -> int | str:
        return self.number or self.name.casefold()


def composition(header: Header) -> Composition | None:
    """The measured composition that a header names, or None.

    >>> from antoine_db.readers.tables.cells.headers import read_header
    >>> composition(read_header("y (n-hexane) / mol %"))
    Composition(symbol='y', number=None, name='n-hexane', percent=True, by_mass=False)
    """
    text = " ".join(re.sub(r"[$_{}]|\\[a-z]+|</?[a-z]+>", " ", plain_text(header.text)).split())
    text = re.sub(r"(?i)\b(mole?|liquid|vapou?r|[xy])-(?=[^\W\d]{3})", r"\1 ", text)
    text = re.sub(r"(?i)\b([xy] ?[0-9]),?(?=[a-z]{2})", r"\1 ", text)
    words = _WORD.findall(text)
    if _DERIVED.search(text) or _OTHER_QUANTITY.search(text) or "computed" in header.words:
        return None
    marked = next((match for word in words if (match := _SYMBOL.fullmatch(word))), None)
    leads = marked is not None and words[0] == marked[0]
    # After x or y, T and P stand for toluene and propane.
    is_other = header.words & {*QUANTITIES, "uncertainty", "deviation"} or (
        header.unit and "fraction" not in header.words
    )
    if is_other and not leads:
        return None
    if marked:
        symbol = "x" if marked[1] in "xXхХ" else "y"
        words = [(marked[2] or "") if word == marked[0] else word for word in words]
    else:
        phases = [symbol for symbol, word in _PHASES.items() if any(map(word.fullmatch, words))]
        if len(phases) != 1:
            return None
        [symbol] = phases
    rest = [word for word in words if word and not _says_nothing(word)]
    if any(len(word) > 1 and meanings(word) & {"computed", "uncertainty", "deviation"} for word in rest):
        return None
    numbers = [word for word in rest if re.fullmatch("[1-9]", word)]
    context = f"{text} {header.group}"
    return Composition(
        symbol,
        int(numbers[0]) if numbers else None,
        " ".join(word for word in rest if word not in numbers),
        percent=bool(PERCENT.search(text) or (len(header.group) < 30 and PERCENT.search(header.group))),
        by_mass=bool(BY_MASS.search(context if len(header.group) < 30 else text)),
    )


def is_temperature(header: Header) -> bool:
    is_bubble_point = "bubble" in header.text.lower() and header.quantity == "temperature"
    return _is_measured(header, "temperature") or (is_bubble_point and "computed" not in header.words)


def is_total_pressure(header: Header) -> bool:
    """P or p/kPa, but not a pure component's P1 or Psat."""
    return _is_measured(header, "pressure") and not re.search(
        r"(?i)sat|vap|partial|\*|^\W*p[\W_]*(?:[0-9°ºabs]\b|[0-9])", header.text
    )


def knows(header: Header) -> bool:
    return composition(header) is not None or is_temperature(header) or is_total_pressure(header)


def _is_measured(header: Header, quantity: str) -> bool:
    is_bare_unit = header.role is None and header.unit is not None and not header.words - {"C"}
    is_named = header.role == quantity or (is_bare_unit and header.quantity == quantity)
    is_derived = "computed" in header.words or header.logarithm or re.match(r"K_?[0-9]|R\W*$", header.text)
    return is_named and not is_derived and composition(header) is None


def _says_nothing(word: str) -> bool:
    is_known = len(word) > 1 and meanings(word) & {"filler", "measured", "of"}
    return bool(is_known or _FILLER.fullmatch(word) or any(each.fullmatch(word) for each in _PHASES.values()))
