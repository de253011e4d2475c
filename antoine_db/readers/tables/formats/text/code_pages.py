"""Which legacy code page a table was saved in.

Tables have too little text for statistics, so the page under which their headers and units are known words comes first.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.vocabulary import meanings

#: The pages of the vocabulary's languages, the commonest first.
_USUAL_PAGES = ("cp1252", "cp1251", "cp850", "mac_roman", "cp866", "koi8_r")
#: Those among which statistics choose, as the last resort.
_PAGES_BY_STATISTICS = ("cp1252", "cp1251", "cp1250", "gb18030", "cp932", "cp949", "big5")
_BYTES_SEARCHED = 2**20
_SAMPLE_BYTES = 2**16
_BYTES_FOR_STATISTICS = 4096
_MOST_CELLS_TRIED = 200
#: A page is sure if it explains more than this many characters that the next best does not.
_CLEAR_LEAD = 2
#: A longer word may be several known ones joined, as Sättigungsdampfdruck is.
_LONGEST_SIMPLE_WORD = 9

_NON_ASCII_LINE = re.compile(rb"^.*[\x80-\xff].*", re.MULTILINE)
_NON_ASCII_WORD = re.compile(rb"[^\s,;]*[\x80-\xff][^\s,;]*")
_THREE_NON_ASCII = re.compile(rb"[\x80-\xff]{3}")
_NON_ASCII_RUN = re.compile(r"[^\x00-\x7f]+")
_RUSSIAN_WORD = re.compile("[А-ЯЁ]?[а-яё]*")
# The text between separators. A comma before a space is taken to be part of it, as in "T, °C".
_CELL = re.compile(r'(?:[^;,\t\r\n"]|, )+')
_WORD_OR_SIGN = re.compile(
    r"""
    [°º]? [ ]? [^\W\d_]+ °?                  # a word, °C or P°
    | (?<![^\s,;(0-9]) [±×] (?![^\s,;)0-9])  # a sign that is not inside a word
    """,
    re.VERBOSE,
)
_UNUSUAL_IN_HEADER = re.compile(r"[^\w\s!-~°º²]")
# Text from another code page that is read as a western one has other characters than these, or longer runs of them.
_WESTERN_TEXT = re.compile(
    r"""
    (?: [\x00-\x7f]++                                                  # ASCII
      | [àáâãäçèéêëíîïñóôõöùúûüßÀÁÂÃÄÇÉÊÍÑÓÔÕÖÚÜ°º±²³µ·×–]{1,2}+ (?![^\x00-\x7f])  # never three in a row
    )*+
    """,
    re.VERBOSE,
)


class Guess(NamedTuple):
    page: str
    is_sure: bool


class _Score(NamedTuple):
    """Counts of the characters beyond ASCII."""

    in_known_words: int
    total: int


def guess_code_page(content: bytes) -> Guess:
    sample = b"\n".join(_NON_ASCII_LINE.findall(content[:_BYTES_SEARCHED]))[:_SAMPLE_BYTES]
    texts = {page: sample.decode(page, "replace") for page in _USUAL_PAGES}
    scores = {page: _score(text) for page, text in texts.items()}
    best, second, *_ = sorted(_USUAL_PAGES, key=lambda page: -scores[page].in_known_words)
    if best == "cp1252" and _WESTERN_TEXT.fullmatch(texts[best]):
        return Guess(best, is_sure=True)
    known, total = scores[best]
    if known:
        return Guess(best, is_sure=known == total or known > scores[second].in_known_words + _CLEAR_LEAD)
    return Guess(_page_without_known_words(sample, texts), is_sure=False)


def _page_without_known_words(sample: bytes, texts: dict[str, str]) -> str:
    if not _THREE_NON_ASCII.search(sample):
        return next((page for page, text in texts.items() if _WESTERN_TEXT.fullmatch(text)), "cp1252")
    if all(map(_RUSSIAN_WORD.fullmatch, _NON_ASCII_RUN.findall(texts["cp1251"]))):
        return "cp1251"
    from charset_normalizer import from_bytes

    words = b" ".join(_NON_ASCII_WORD.findall(sample[:_BYTES_FOR_STATISTICS]))
    match = from_bytes(words, cp_isolation=list(_PAGES_BY_STATISTICS)).best()
    return match.encoding if match else "cp1252"


def _score(text: str) -> _Score:
    distinct_cells = dict.fromkeys(cell for cell in _CELL.findall(text) if not cell.isascii())
    known = total = 0
    for cell in list(distinct_cells)[:_MOST_CELLS_TRIED]:
        known += _count_non_ascii(_known_part(cell))
        total += _count_non_ascii(cell)
    return _Score(known, total)


def _known_part(cell: str) -> str:
    """The whole cell if it is a header with a role and a unit, and otherwise its known words."""
    header = read_header(cell)
    if header.role and header.has_clear_unit and not _UNUSUAL_IN_HEADER.search(cell):
        return cell
    words = map(str.strip, _WORD_OR_SIGN.findall(cell))
    return "".join(filter(_is_known, words))


def _is_known(word: str) -> bool:
    if len(word) == 1:
        # A lone Cyrillic letter is a symbol in the vocabulary, and proves nothing.
        return word in ("±", "×")
    is_compound_word = len(word) > _LONGEST_SIMPLE_WORD and not read_header(word).qualifier
    return bool(meanings(word) or find_unit(word) or is_compound_word)


def _count_non_ascii(text: str) -> int:
    return sum(map(len, _NON_ASCII_RUN.findall(text)))
