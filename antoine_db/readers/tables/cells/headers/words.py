"""A header's text as words, and the unit that some of them spell."""

from __future__ import annotations

import re
from typing import NamedTuple

from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.readers.tables.cells.headers.header import CONSTANTS, LABELS, LOGARITHMS, QUANTITIES
from antoine_db.readers.tables.cells.vocabulary import LONGEST_WORD, meanings

#: Meanings of a cell among the values. In a header they tell nothing.
_CELL_MEANINGS = {"yes", "no", "missing"}
#: What a word may mean that has another joined to it, as Temp has in TempC.
_PREFIX_MEANINGS = {
    *(*QUANTITIES, *LABELS, *CONSTANTS, *LOGARITHMS),
    *("boiling", "antoine", "filler", "uncertainty", "deviation", "other", "gauge", "minimum", "maximum"),
}
#: The same for a single letter, as in Psat and dT.
_LETTER_PREFIX_MEANINGS = {*QUANTITIES, "uncertainty", "deviation"}
#: Many long words start with a P or a T, so what follows a single letter is split further only if it is shorter.
_LONG_SUFFIX = 12
#: As in "мм рт. ст." and "mm of Hg".
_MOST_WORDS_IN_UNIT = 4
#: These are Fahrenheit and Rankine in temp_f and temp_r, but no units in h_f and u_r.
_SUBSCRIPTS = ("f", "r")

_WORD = re.compile(
    r"""
    °? [ ]? [^\W_]+                                  # letters and digits, after any degree sign
    (?: (?: - | (?<=[0-9]),(?=[0-9]) ) [^\W_]+ )*    # the rest of 1,4-dioxane
    (?: ° (?![^\W_]) )?                              # P°
    | [%±]
    """,
    re.VERBOSE,
)
_CRITICAL_OR_REDUCED_T = re.compile(r"T_? ?[cr]\b")  # Tc or T_r
_PER_AREA = re.compile(r"(?P<force>\w+) [ ·⋅.] (?P<length>c?m+) \^?-2", re.VERBOSE)  # N m-2
_ENDS_IN_STEREO_PREFIX = re.compile(r"\([-+±RSEZ,0-9]+\)-$")  # (+)- or (2R,3S)-


class Word(NamedTuple):
    text: str
    #: Where it starts in the header.
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def meanings(self) -> frozenset[str]:
        """Its meanings, with any degree sign left off, so that P° is a pressure."""
        return meanings(self.text.strip("° "))

    def cut(self, position: int) -> tuple[Word, Word]:
        return Word(self.text[:position], self.start), Word(self.text[position:], self.start + position)


def split_words(text: str) -> list[Word]:
    """The words of a header. Known words that are written as one come apart.

    >>> [word.text for word in split_words("TempC, Psat of p-xylene")]
    ['Temp', 'C', 'P', 'sat', 'of', 'p-xylene']
    """
    words = []
    for match in _WORD.finditer(text):
        letters = match[0].removeprefix(" ")
        words += _split_joined(Word(letters, match.end() - len(letters)))
    return words


def take_unit(text: str, words: list[Word], constant: Word | None) -> tuple[Unit | None, list[Word]]:
    """The unit, and the other words. The longest run of words that spells one counts, and of those the last.

    `constant` is the word that names a constant, and so is no unit: the C of "Antoine C".
    """
    if _CRITICAL_OR_REDUCED_T.match(text):  # Not Celsius or Rankine.
        return None, words
    for length in range(_MOST_WORDS_IN_UNIT, 0, -1):
        for first in range(len(words) - length, -1, -1):
            run = words[first : first + length]
            # In "P a" the P is the pressure, and no part of Pa.
            starts_with_symbol = first == 0 and length > 1 and meanings(run[0].text) and run[0].end < run[1].start
            if constant in run or starts_with_symbol:
                continue
            spelling = text[run[0].start : run[-1].end]
            if len(spelling) == 1 and first > 0 and _is_name_after_label(text, words[first - 1], run[0]):
                continue
            if spelling in _SUBSCRIPTS and first > 0 and not _names_temperature(words):
                continue
            if unit := _unit_spelled(spelling):
                return unit, words[:first] + words[first + length :]
    return None, words


def unknown_part(text: str, words: list[Word]) -> str:
    """The text from the first word that is not in the vocabulary to the last. It may be a substance's name."""
    unknown = [word for word in words if word.meanings <= _CELL_MEANINGS]
    if not unknown:
        return ""
    start, end = unknown[0].start, unknown[-1].end
    if prefix := _ENDS_IN_STEREO_PREFIX.search(text[:start]):
        start = prefix.start()
    part = text[start:end]
    has_open_bracket = part.count("(") > part.count(")")
    return f"{part})" if has_open_bracket and text.startswith(")", end) else part


def _split_joined(word: Word) -> list[Word]:
    """A word as the known words that are joined in it: TempC, Psat, Dampfdruck, T-min."""
    if _is_known(word.text) or len(word.text) > LONGEST_WORD:
        return [word]
    if "-" in word.text:
        return _split_at_hyphen(word)
    return _split_after_known_prefix(word) or _split_before_quantity(word) or [word]


def _is_known(text: str) -> bool:
    return bool(meanings(text) or find_unit(text))


def _split_at_hyphen(word: Word) -> list[Word]:
    head, from_hyphen = word.cut(word.text.index("-"))
    _, tail = from_hyphen.cut(1)
    rest = _split_joined(tail)
    is_tail_known = _is_known(tail.text) or len(rest) > 1
    # The p of p-xylene is no pressure.
    is_locant = len(head.text) == 1 and head.text.islower() and not is_tail_known
    return [head, *rest] if meanings(head.text) and not is_locant else [word]


def _split_after_known_prefix(word: Word) -> list[Word]:
    """The longest prefix is tried first. Gives nothing if none fits."""
    for length in range(len(word.text) - 1, 0, -1):
        head, tail = word.cut(length)
        head_meanings = meanings(head.text)
        if length == 2 and "other" in head_meanings:  # Tmin is not Tm + in.
            continue
        if length == 2 and "filler" in head_meanings and len(tail.text) == 1 and tail.text.islower():
            continue  # Int is not in + t.
        if tail.text.isdigit() and not head_meanings.isdisjoint(CONSTANTS):  # A1
            return [head, tail]
        if head_meanings.isdisjoint(_LETTER_PREFIX_MEANINGS if length == 1 else _PREFIX_MEANINGS):
            continue
        rest = _split_joined(tail) if length > 1 or len(tail.text) < _LONG_SUFFIX else [tail]
        is_camel_case = length > 2 and head.text[-1].islower() and tail.text[0].isupper()
        if _is_known_suffix(tail.text) or len(rest) == 2 or is_camel_case:
            return [head, *rest]
    return []


def _is_known_suffix(text: str) -> bool:
    # A final s or l ends too many words to mean a phase.
    return bool(text.isdigit() or find_unit(text) or meanings(text) - _CELL_MEANINGS - {"liquid", "solid"})


def _split_before_quantity(word: Word) -> list[Word]:
    """Wassertemperatur: any three letters or more, and then a quantity in five or more."""
    for length in range(3, len(word.text) - 4):
        head, tail = word.cut(length)
        if not meanings(tail.text).isdisjoint(QUANTITIES):
            return [head, tail]
    return []


def _names_temperature(words: list[Word]) -> bool:
    return any(word.meanings & {"temperature", "boiling", "minimum", "maximum", "range"} for word in words)


def _is_name_after_label(text: str, before: Word, letter: Word) -> bool:
    """Whether a letter is a name, as the C of "sample C" is."""
    return text[before.end : letter.start] == " " and "label" in meanings(before.text)


def _unit_spelled(spelling: str) -> Unit | None:
    if unit := find_unit(spelling) or find_unit(spelling.replace("-", "")):
        return unit
    per_area = _PER_AREA.fullmatch(spelling)
    return find_unit(f"{per_area['force']}/{per_area['length']}2") if per_area else None
