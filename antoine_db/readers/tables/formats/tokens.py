"""A line between spaces as words and values."""

from __future__ import annotations

import re
from typing import NamedTuple

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.numbers import SIMPLE, TIMES_TEN, is_number, split_range
from antoine_db.readers.tables.cells.vocabulary import either_of, is_missing

_WORD = re.compile(r'"[^"]*"(?!\S)|(?:\S|(?<=[0-9])[\xa0\u2009\u202f](?=[0-9]{3}(?![0-9])))+')
_JOINS = re.compile(rf"[-–—±×x·*÷]|\+/?-|\.\.\.?|{either_of('to')}")
_CONTINUES = re.compile(rf"(?:±|\+/-).+|{TIMES_TEN}|\([0-9.,]+\)|\*+|%")


class Token(NamedTuple):
    text: str
    start: int
    end: int
    #: "n" for a number, a range or a mark for a missing value; "t" for text.
    kind: str


def tokens_of(line: str) -> list[Token]:
    """The words of a line. What makes one value stays together: `3.17 ± 0.02`, `25 °C`, `379. - 573.`."""
    line = re.sub(r"\s#\s.*", "", line.expandtabs())
    words = list(_WORD.finditer(line))
    tokens: list[Token] = []
    has_wide_gaps = "  " in line.strip()
    index = 0
    while index < len(words):
        first = last = words[index]
        index += 1
        # Old tables set a sign apart from its digits. Only wider gaps elsewhere tell it from a missing value.
        is_sign = first[0] in ("-", "−", "+") and index < len(words) and has_wide_gaps
        if is_sign and words[index].start() == first.end() + 1 and words[index][0][0].isdigit():
            last, index = words[index], index + 1
        is_value = is_number(last[0].strip('"')) or (first[0][0] == "(" and is_number(first[0][1:]))
        while is_value and (more := _continuation(line, first.start(), last.end(), words[index : index + 3])):
            index += more
            last = words[index - 1]
        text = line[first.start() : last.end()].strip('"')
        is_value = is_number(text) or is_missing(text) or (not text[0].isalpha() and split_range(text) is not None)
        tokens.append(Token(text, first.start(), last.end(), "n" if is_value else "t"))
    return tokens


def _continuation(line: str, start: int, end: int, following: list[re.Match[str]]) -> int:
    """How many of the next words belong to the value that ends at `end`."""
    if not following or SIMPLE.fullmatch(word := following[0][0]):
        return 0
    is_close = following[0].start() == end + 1
    for count in range(len(following), 0, -1):
        whole = line[start : following[count - 1].end()]
        if count == 2 and _JOINS.fullmatch(word) and (word[0] in "±+" or (is_close and "  " not in whole)):
            if is_number(whole) or split_range(whole):
                return count
        elif is_close and find_unit(line[end : following[count - 1].end()]) and not whole.endswith(" ."):
            return count if is_number(whole) or split_range(whole) else 0
    return int(bool(_CONTINUES.fullmatch(word)) and is_number(line[start : following[0].end()]))
