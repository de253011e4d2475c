"""A header line with only spaces in it, as one phrase for each column: `Vapor pressure in mm Hg` is one."""

from __future__ import annotations

import re
from collections.abc import Sequence

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.headers import CONSTANTS, LOGARITHMS, QUANTITIES, Header, read_header
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.cells.vocabulary import is_missing, meanings
from antoine_db.readers.tables.formats.grid import Span

_WORD = re.compile(
    r"""
    "[^"]*"
    | (?: \( [^()]* \) | \[ [^\[\]]* \] | \S )+  # p(mm Hg): a space inside brackets ends no word
    """,
    re.VERBOSE,
)
_LINK_OF_TITLE = re.compile(
    r"(?:vs|versus|against|and|as|at|with|und|über|gegen|bei|als|y|et|en|e|и|от)\b", re.IGNORECASE
)
_LIMITS = ("tmin", "tmax")
#: Words that come before a column's name, as in "Antoine A", and those that come after, as in "p calc".
_LEADING_MEANINGS = ("filler", "antoine", "measured", "computed", *LOGARITHMS)
_TRAILING_MEANINGS = ("filler", "measured", "computed", "unit")


def words_of(line: str) -> list[str]:
    return [word.strip('"') for word in _WORD.findall(line)]


def phrases_of(line: str) -> list[str]:
    """
    >>> phrases_of("Compound name T min (K) Vapor pressure in mm Hg")
    ['Compound name', 'T min (K)', 'Vapor pressure in mm Hg']
    """
    return [line[start:end].strip('",') for start, end in phrase_spans(line)]


def phrase_spans(line: str) -> list[Span]:
    spans: list[Span] = []
    for word in _WORD.finditer(line):
        is_adjacent = bool(spans) and word.start() == spans[-1].end + 1
        if is_adjacent and _continues_phrase(line[spans[-1].start : spans[-1].end], word[0]):
            spans[-1] = Span(spans[-1].start, word.end())
        else:
            spans.append(Span(word.start(), word.end()))
    return spans


def phrases_up_to_units(line: str, *, at_capitals: bool) -> list[str]:
    """For words that are not known: a header ends with its unit, and `at_capitals` also before a capitalized word.

    Gives nothing for a title, such as `p in kPa versus T in K`.

    >>> phrases_up_to_units("Run no Bath temp in C Cell pressure [mm Hg]", at_capitals=True)
    ['Run no', 'Bath temp in C', 'Cell pressure [mm Hg]']
    """
    phrases: list[str] = []
    for word in words_of(line):
        if phrases and not _starts_header(phrases[-1], word, at_capitals=at_capitals):
            phrases[-1] += f" {word}"
        else:
            phrases.append(word)
    roles = [read_header(phrase).role for phrase in phrases]
    is_title = any(map(_LINK_OF_TITLE.match, phrases)) or any(map(is_number, words_of(line)))
    return phrases if all(kind in roles for kind in QUANTITIES) and not is_title else []


def _starts_header(phrase: str, word: str, *, at_capitals: bool) -> bool:
    if word[0] in "([/" or word == "Hg":
        return False
    header = read_header(phrase)
    if header.unit or phrase.endswith((")", "]")):
        return True
    return at_capitals and word.istitle() and not find_unit(word) and not _continues_phrase(phrase, word)


def has_unit(cells: Sequence[str]) -> bool:
    return any(read_header(text).has_clear_unit for text in cells)


def is_row_of_units(cells: Sequence[str]) -> bool:
    return all(is_missing(text) or find_unit(text.strip("[]/ ")) for text in cells) and has_unit(cells)


def _continues_phrase(phrase: str, word: str) -> bool:
    """Whether `word` is more of the header `phrase`. The first case that applies decides."""
    before, after, both = read_header(phrase), read_header(word), read_header(f"{phrase} {word}")
    needs_unit = before.unit is None
    # Two units are two headers, unless together they spell one.
    if before.has_clear_unit and before.role is None and after.unit:
        return both.has_clear_unit
    # p (kPa), p / kPa, mm Hg
    if word[0] in "([/" or phrase.endswith("/") or word == "Hg":
        return True
    # T 1, T 2
    if before.role == "temperature" and needs_unit and word.removesuffix(",") in ("1", "2"):
        return True
    # Temperatura de ebullición. A symbol as short as Tb or bp starts a header of its own.
    if after.mentions("boiling") and len(word) > 3 and _only_first_is_temperature(before, after):
        return needs_unit
    # Vapor pressure, Antoine A
    if before.role is None:
        return needs_unit and before.mentions(*_LEADING_MEANINGS)
    # Min temperature
    if before.role in _LIMITS and after.role == "temperature" and not before.mentions("temperature"):
        return True
    # T °C, T C
    if after.has_clear_unit and after.words <= {"C"}:
        return needs_unit and both.unit is not None and before.role in (*QUANTITIES, *_LIMITS)
    # T min, Temperature range
    if before.role == "temperature" and after.role in (*_LIMITS, "range"):
        return needs_unit and not after.mentions("temperature")
    # Compound name, Chemical formula
    if before.role == "substance" and after.role in ("substance", "formula"):
        return "name" in word.lower() or phrase.lower() == "chemical"
    return needs_unit and _is_trailing_word(before, word)


def _only_first_is_temperature(first: Header, second: Header) -> bool:
    return first.mentions("temperature") and not second.mentions("temperature")


def _is_trailing_word(before: Header, word: str) -> bool:
    """Whether it is like the last word of `p calc`, `CAS no.` or `p in mm`."""
    if word.lower() == "mm":
        return True
    if read_header(word).role in (*CONSTANTS, "further_constant"):
        return False
    word_meanings = meanings(word.strip(".,"))
    return not word_meanings.isdisjoint(_TRAILING_MEANINGS) or (before.role == "cas" and "number" in word_meanings)
