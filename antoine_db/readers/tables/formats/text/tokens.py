"""A line with spaces between its cells, as words and values."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.numbers import BARE_NUMBER, TIMES_TEN, is_number, is_range
from antoine_db.readers.tables.cells.vocabulary import is_missing, meanings, pattern_for

#: As in "25 мм рт. ст.".
_MOST_WORDS_AFTER_NUMBER = 3

_TRAILING_COMMENT = re.compile(r"\s#\s.*")
_WORD = re.compile(
    r"""
    "[^"]*" (?!\S)                                          # "acetic acid"
    | (?: \S
        | (?<=[0-9]) [\xa0\u2009\u202f] (?=[0-9]{3}(?![0-9]))  # the thin or unbreakable space in 101 325
      )+
    """,
    re.VERBOSE,
)
# What joins two numbers into one cell: 273 - 303, 3.17 ± 0.02, 1.2 × 10-3.
_CONNECTOR = re.compile(rf"[-–—±×x·*÷] | \+/?- | \.\.\.? | {pattern_for('to')}", re.VERBOSE)
_SUFFIX = re.compile(
    rf"""
    (?: ± | \+/- ) .+  # ±0.02
    | {TIMES_TEN}
    | \( [0-9.,]+ \)   # (2)
    | \*+ | %
    """,
    re.VERBOSE,
)
_FORMULA_OR_CAS = re.compile(
    r"""
    (?: [A-Z][a-z]?[0-9]* ){2,}        # CCl4
    | [A-Z][a-z]?[0-9]+                # Br2
    | [0-9]{2,7} - [0-9]{2} - [0-9]    # 56-23-5
    """,
    re.VERBOSE,
)


class Token(NamedTuple):
    text: str
    start: int
    end: int
    #: Whether it is a number, a range or a mark for a missing value.
    is_value: bool


def tokens_of(line: str) -> list[Token]:
    """The words of a line. What makes one value stays together.

    >>> [token.text for token in tokens_of("water 25 °C 3.17 ± 0.02 379. - 573.")]
    ['water', '25 °C', '3.17 ± 0.02', '379. - 573.']
    """
    line = _TRAILING_COMMENT.sub("", line.expandtabs())
    words = list(_WORD.finditer(line))
    # Old tables set a sign apart from its digits. Only wider gaps elsewhere tell it from a missing value.
    may_have_spaced_signs = "  " in line.strip()
    tokens: list[Token] = []
    first = 0
    while first < len(words):
        last = first + 1 if may_have_spaced_signs and _is_spaced_sign(words, first) else first
        start = words[first].start()
        opens_bracket = words[first][0].startswith("(") and is_number(words[first][0][1:])
        if opens_bracket or is_number(words[last][0].strip('"')):
            while more := _count_continuing_words(line, start, words, last):
                last += more
        end = words[last].end()
        text = line[start:end].strip('"')
        tokens.append(Token(text, start, end, _is_value(text)))
        first = last + 1
    return tokens


def shape_of(are_values: Iterable[bool]) -> str:
    """A letter for each part of a line: v for a value and t for text. `water 300 3.5` has the shape tvv."""
    return "".join("v" if is_value else "t" for is_value in are_values)


def has_own_column(word: str) -> bool:
    """Whether a word is a formula, a CAS number or a phase, and so no part of the name beside it."""
    is_name_in_capitals = len(word) > 3 and word.isalpha() and word.isupper()
    is_code = _FORMULA_OR_CAS.fullmatch(word) is not None and not is_name_in_capitals
    return is_code or not meanings(word).isdisjoint(("liquid", "solid"))


def _is_value(text: str) -> bool:
    return is_number(text) or is_missing(text) or (not text[0].isalpha() and is_range(text))


def _is_spaced_sign(words: list[re.Match[str]], index: int) -> bool:
    """Whether a word is the sign in `- 10`."""
    if words[index][0] not in ("-", "−", "+") or index + 1 == len(words):
        return False
    sign, digits = words[index], words[index + 1]
    return digits.start() == sign.end() + 1 and digits[0][0].isdigit()


def _count_continuing_words(line: str, start: int, words: list[re.Match[str]], last: int) -> int:
    """How many more words belong to the value that runs from `start` in the line to the word `last`."""
    following = words[last + 1 : last + 1 + _MOST_WORDS_AFTER_NUMBER]
    if not following or BARE_NUMBER.fullmatch(following[0][0]):
        return 0
    end, next_word = words[last].end(), following[0]
    is_adjacent = next_word.start() == end + 1
    for count in range(len(following), 0, -1):
        new_end = following[count - 1].end()
        whole = line[start:new_end]
        if count == 2 and _is_connector(next_word[0], is_single_spaced=is_adjacent and "  " not in whole):
            if is_number(whole) or is_range(whole):
                return count
        # A lone full stop is a missing value, and not the end of an abbreviated unit.
        elif is_adjacent and find_unit(line[end:new_end]) and not whole.endswith(" ."):
            return count if is_number(whole) or is_range(whole) else 0
    is_suffix = _SUFFIX.fullmatch(next_word[0]) and is_number(line[start : next_word.end()])
    return 1 if is_suffix else 0


def _is_connector(word: str, *, is_single_spaced: bool) -> bool:
    """A ± joins numbers across any gap. A dash with wide gaps around it is a missing value."""
    return _CONNECTOR.fullmatch(word) is not None and (is_single_spaced or word.startswith(("±", "+")))
