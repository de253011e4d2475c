"""Bytes to text, in whichever encoding they were saved."""

from __future__ import annotations

import codecs
import re

from antoine_db.core.equations.units import find_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.vocabulary import meanings

# UTF-32 comes first, because its mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("cp1252", "cp1251", "cp850", "mac_roman", "cp866", "koi8_r")
_OTHER_PAGES = ("cp1250", "gb18030", "cp932", "cp949", "big5")
_SAMPLE = 2**16
_FOREIGN_WORD = re.compile(r"[°º]? ?[^\W\d_]+°?|(?<![^\s,;(0-9])[±×](?![^\s,;)0-9])")
_CELL = re.compile(r'(?:[^;,\t\r\n"]|, )+')
# What the western languages need, never three in a row. In other code pages these bytes are mostly drawing signs.
_WESTERN = re.compile(r"(?:[\x00-\x7f]++|[àáâãäçèéêëíîïñóôõöùúûüßÀÁÂÃÄÇÉÊÍÑÓÔÕÖÚÜ°º±²³µ·×–]{1,2}+(?![^\x00-\x7f]))*+")
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")


def decode(content: bytes, name: str, encoding: str | None) -> tuple[str, str, bool]:
    """The text, the name of its encoding, and whether that is sure."""
    encoding = encoding or _marked(content)
    if encoding:
        try:
            return content.decode(encoding).lstrip("\ufeff"), encoding, True
        except LookupError:
            raise AntoineDBError(f"unknown encoding {encoding!r}.", "Use one such as utf-8 or cp1252.") from None
        except ValueError:
            raise AntoineDBError(
                f"{name} is not valid {encoding} text.", "Give its encoding with --encoding, or save it as UTF-8."
            ) from None
    start = content[:_SAMPLE]
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", start)) > 8 + len(start) // 20 or start.startswith(b"%PDF"):
        raise AntoineDBError(f"{name} is neither text nor a workbook.", "Save the table as CSV, xlsx, xls or ods.")
    text = content.decode("utf-8-sig", "surrogateescape")
    stray = _NOT_UTF8.findall(text)
    if not stray:
        return text, "utf-8", True
    if content.startswith(codecs.BOM_UTF8) or len(re.findall("[\x80-\ud7ff]", text)) >= sum(map(len, stray)):
        mended = _NOT_UTF8.sub(lambda run: run[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text)
        return mended, "utf-8 with some cp1252", False
    sample = b"\n".join(match[0] for match in re.finditer(rb"(?m)^.*[\x80-\xff].*", content[: 16 * _SAMPLE]))
    page, sure = _code_page(sample[:_SAMPLE])
    return content.decode(page, "replace"), page, sure


def _marked(content: bytes) -> str | None:
    if marked := next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None):
        return marked
    even, odd = content[:_SAMPLE:2], content[1:_SAMPLE:2]
    for encoding, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 20:
            return encoding
    return None


def _known_share(text: str) -> tuple[int, int]:
    """How many of the characters beyond ASCII stand in known words or whole headers, and how many there are."""
    known = total = 0
    for part in list(dict.fromkeys(part for part in _CELL.findall(text) if not part.isascii()))[:200]:
        header = read_header(part)
        if header.role and header.unit and not header.qualifier and not re.search(r"[^\w\s!-~°º²]", part):
            words = [part]
        else:
            words = [word for word in map(str.strip, _FOREIGN_WORD.findall(part)) if _is_known(word)]
        known += sum(not letter.isascii() for word in words for letter in word)
        total += sum(not letter.isascii() for letter in part)
    return known, total


def _is_known(word: str) -> bool:
    # A lone Cyrillic letter is a symbol in the vocabulary, and proves nothing.
    is_compound_word = len(word) > 9 and not read_header(word).qualifier
    return word in "±×" or (len(word) > 1 and bool(meanings(word) or find_unit(word) or is_compound_word))


def _code_page(sample: bytes) -> tuple[str, bool]:
    """Tables have too little text for statistics, so the page that spells known headers and units comes first."""

    texts = {page: sample.decode(page, "replace") for page in _CODE_PAGES}
    known = {page: _known_share(text) for page, text in texts.items()}
    best, second = sorted(_CODE_PAGES, key=lambda page: -known[page][0])[:2]
    if best == "cp1252" and _WESTERN.fullmatch(texts[best]):
        return best, True
    if count := known[best][0]:
        return best, count == known[best][1] or count > known[second][0] + 2
    if not re.search(rb"[\x80-\xff]{3}", sample):
        return next((page for page in _CODE_PAGES if _WESTERN.fullmatch(texts[page])), "cp1252"), False
    if all(re.fullmatch("[А-ЯЁ]?[а-яё]*", word) for word in re.findall(r"[^\x00-\x7f]+", texts["cp1251"])):
        return "cp1251", False
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[^\s,;]*[\x80-\xff][^\s,;]*", sample[:4096]))
    match = from_bytes(words, cp_isolation=[*_CODE_PAGES[:2], *_OTHER_PAGES]).best()
    return match.encoding if match else "cp1252", False
