"""What a column holds, by the words of its header."""

from __future__ import annotations

import re
from typing import NamedTuple

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.headers.header import CONSTANTS, LABELS, QUANTITIES, Header, Role
from antoine_db.readers.tables.cells.headers.words import Word
from antoine_db.readers.tables.cells.vocabulary import meanings, meanings_of_all

_LETTERS: tuple[Role, ...] = (*CONSTANTS, "further_constant")
#: A constant's letter is looked for among so many of the first words.
_MOST_WORDS_TO_LETTER = 5

_ENDS_IN_DIVISION = re.compile(r"/ ?\(?$")  # the 1/ of 1/T
_EXPONENT = re.compile(r"\)?\^-?[1-9]")  # the ^2 of T^2
_OPERATOR = re.compile(r"[-/*×·]")
_CRITICAL_OR_REDUCED = re.compile(r"[TPp]_? ?[cr]\b")  # Tc or p_r
_CONDITION = re.compile(
    r"""
    (?: @ | [ ]\w{1,3}[ ] ) [ ]?  # at, bei
    [0-9][0-9.]* [ ]?             # 25
    (?P<unit>°?[ ]?\w+)           # °C
    """,
    re.VERBOSE,
)
# The /s of t/s, or the (min) of t (min).
_ONE_WORD_UNIT = re.compile(r"[ ]? (?: [/(\[,] | in[ ] ) [ ]? (?P<unit>\w+) [)\]]?", re.VERBOSE)
# Of energy, mass, amount or volume, as in kJ/(kg K) and kg/m3.
_UNIT_OF_OTHER_PROPERTY = re.compile(r"\b(?:k?J|k?cal|Btu|BTU|kg|lbm|k?mol|(?:c?m|ft)\^?3)\b|\bW ?/")
# A steam table's internal energy or surface tension: uf, u_g, u liq, u', σf or liquid u.
_PROPERTY_OF_PHASE = re.compile(
    r"\b[uσ][ _,]*(?:(?:fg?|g|lv?|v)\b|liq|vap|sat|evap|['′])|(?:liq|vap)\w*\W+[uσ]\b", re.IGNORECASE
)
_AT_TEMPERATURE = re.compile(r"(?:\bat |@ ?|\()t", re.IGNORECASE)  # P at Tmin, P(Tmin)


class ConstantLetter(NamedTuple):
    role: Role
    word: Word


def find_constant_letter(text: str, words: list[Word]) -> ConstantLetter | None:
    """The constant that the header names, if it names one. Only its first letter from A to G can."""
    meanings_before: set[str] = set()
    for position, word in enumerate(words[:_MOST_WORDS_TO_LETTER]):
        role = next((letter for letter in _LETTERS if letter in meanings(word.text)), None)
        if role is not None:
            letter = ConstantLetter(role, word)
            meanings_after = meanings_of_all(later.text for later in words[position + 1 :])
            return letter if _names_constant(text, letter, meanings_before, meanings_after) else None
        if find_unit(word.text):
            meanings_before.add("unit")
        else:
            meanings_before |= meanings(word.text) or {"unknown"}
    return None


def is_other_property(header: Header, text: str) -> bool:
    """Whether a subscript or a unit shows a property such as an energy, though the header has a T, a p, a u or a K."""
    if _UNIT_OF_OTHER_PROPERTY.search(header.qualifier):
        return True
    return not header.mentions(*QUANTITIES) and _PROPERTY_OF_PHASE.search(text) is not None


def find_role(header: Header, text: str, words: list[Word]) -> Role | None:
    """The role of a header that names no constant. `text` is its cleaned text, and `words` do not include the unit."""
    if _is_derived(text, words) or header.mentions("other") or _mixes_quantities(header):
        return None
    if header.mentions("unit") and header.unit is None:
        return "unit"
    if header.mentions("uncertainty") or (header.mentions("deviation") and header.quantity):
        return "uncertainty"

    ends = _range_ends(words)
    if header.quantity == "pressure" and (ends or header.mentions("range")):
        return None
    if len(ends) == 2 or (header.mentions("range") and not ends):
        return "range"
    if ends and (header.mentions("range", *QUANTITIES) or not header.qualifier):
        return "tmin" if "minimum" in ends else "tmax"

    if header.mentions("boiling", *QUANTITIES):
        kind = header.quantity if header.mentions(*QUANTITIES) else "temperature"
        return kind if header.unit is None or header.unit.kind == kind else None
    if header.unit is not None:
        return None
    if header.mentions("base") or (header.logarithm and not header.qualifier):
        return "base"
    return _label_role(header)


def _names_constant(text: str, letter: ConstantLetter, before: set[str], after: frozenset[str]) -> bool:
    """Whether a letter is a constant, given the meanings of the words before and after it."""
    word = letter.word
    # A letter after a unit marks a footnote or an absolute pressure: kPa b, kPa(A).
    is_mark = "unit" in before and (word.text[0].islower() or text[word.start - 1] == "(")
    is_uncertainty = bool(before & {"uncertainty", "deviation"})
    if (is_mark or is_uncertainty) and "antoine" not in before:
        return False
    if letter.role == "further_constant":
        is_difference = not after.isdisjoint(QUANTITIES)  # dT
        if is_difference or before - {"antoine", "filler", "of"}:
            return False
    if not before or "antoine" in before:
        return True
    # After other words, C is mostly Celsius. The Cyrillic В, which means "in", is never a constant there.
    if word.text in ("A", "B", "a", "b"):
        return "temperature" not in before
    is_final_c = word.text in ("C", "c") and text[word.start - 1] in " _." and word.end == len(text)
    return is_final_c and before <= {"pressure", "filler", "other_unit", "solid", "unit"}  # Psat_C


def _is_derived(text: str, words: list[Word]) -> bool:
    """Whether it is something made of T or P, or shares their letter: 1/T, P/P0, T^2, Tc, t/s, P at 25 °C."""
    symbols = [word for word in words if not word.meanings.isdisjoint(QUANTITIES)]
    if not symbols:
        return False
    first, last = symbols[0], symbols[-1]
    before, between, after = text[: first.start], text[first.end : last.start], text[last.end :]
    if _ENDS_IN_DIVISION.search(before) or _OPERATOR.search(between) or _EXPONENT.match(after):
        return True
    if _CRITICAL_OR_REDUCED.match(text):
        return True
    if any(find_unit(condition["unit"]) for condition in _CONDITION.finditer(after)):
        return True
    unit = _ONE_WORD_UNIT.fullmatch(after)
    has_other_unit = unit is not None and "other_unit" in meanings(unit["unit"])
    # t (min) is a time, but T (min) is a lower limit.
    return has_other_unit and text[first.start : last.end] != "T"


def _mixes_quantities(header: Header) -> bool:
    """Whether it names both T and P, other than as Psat_Tmin does, which is a limit of temperature."""
    if not header.words.issuperset(QUANTITIES):
        return False
    is_limit = header.mentions("minimum", "maximum", "range") and not _AT_TEMPERATURE.search(header.text)
    has_pressure_unit = header.unit is not None and header.unit.kind == "pressure"
    return has_pressure_unit or not is_limit


def _range_ends(words: list[Word]) -> set[str]:
    """Which of "minimum" and "maximum" the words name."""
    ends: set[str] = set()
    for word in words:
        if "filler" not in word.meanings:
            ends |= word.meanings & {"minimum", "maximum"}
    # The "de" and "von" of "pression de vapeur" mean "from" only where no word follows.
    if words and "minimum" in words[-1].meanings:
        ends.add("minimum")
    return ends


def _label_role(header: Header) -> Role | None:
    role = next((label for label in LABELS if label in header.words), None)
    # "CAS no." holds CAS numbers, but "compound no." holds no names.
    if header.mentions("number") and role not in ("cas", "dataset", "source"):
        return None
    return role
