"""Bytes to text, in whichever encoding they were saved."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.readers.tables.formats.grid import OTHER_FORMAT_HINT
from antoine_db.readers.tables.formats.text.code_pages import guess_code_page

# UTF-32 comes first, because its mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE_BYTES = 2**16
_CONTROL_CHARACTER = re.compile(rb"[\x00-\x08\x0e-\x19]")
# Instruments leave a few control characters in their text: this many, and this share of the bytes.
_STRAY_CONTROLS = 8
_SHARE_OF_CONTROLS = 0.05
# What "surrogateescape" makes of bytes that are not UTF-8.
_INVALID_BYTES = re.compile("[\udc80-\udcff]+")
_VALID_NON_ASCII = re.compile("[\x80-\ud7ff]")


class Decoded(NamedTuple):
    text: str
    #: In words for the user.
    encoding: str
    is_sure: bool


def decode(content: bytes, name: str, encoding: str | None) -> Decoded:
    """The text, in `encoding` if the user gave one."""
    encoding = encoding or _utf16_or_utf32(content)
    if encoding:
        return Decoded(_decode_as(content, name, encoding), encoding, is_sure=True)
    if _is_binary(content[:_SAMPLE_BYTES]):
        raise AntoineDBError(f"{name} is neither text nor a workbook.", OTHER_FORMAT_HINT, code="unreadable_file")

    text = content.decode("utf-8-sig", "surrogateescape")
    invalid_bytes = 0 if text.isascii() else sum(map(len, _INVALID_BYTES.findall(text)))
    if not invalid_bytes:
        return Decoded(text, "utf-8", is_sure=True)
    is_mostly_utf8 = content.startswith(codecs.BOM_UTF8) or len(_VALID_NON_ASCII.findall(text)) >= invalid_bytes
    if is_mostly_utf8:
        return Decoded(_INVALID_BYTES.sub(_as_cp1252, text), "utf-8 with some cp1252", is_sure=False)
    page, is_sure = guess_code_page(content)
    return Decoded(content.decode(page, "replace"), page, is_sure)


def _decode_as(content: bytes, name: str, encoding: str) -> str:
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise InvalidArgument(f"unknown encoding {encoding!r}.", "Use one such as utf-8 or cp1252.") from None
    except ValueError:
        raise AntoineDBError(
            f"{name} is not valid {encoding} text.",
            "Give its encoding with --encoding, or save it as UTF-8.",
            code="unreadable_file",
        ) from None


def _utf16_or_utf32(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[:_SAMPLE_BYTES:2], content[1:_SAMPLE_BYTES:2]
    if _is_utf16(high_bytes=odd, low_bytes=even):
        return "utf-16-le"
    if _is_utf16(high_bytes=even, low_bytes=odd):
        return "utf-16-be"
    return None


def _is_utf16(high_bytes: bytes, low_bytes: bytes) -> bool:
    """A table is mostly ASCII, whose high byte is zero and whose low byte is not."""
    return high_bytes.count(0) > len(high_bytes) / 2 and low_bytes.count(0) < len(low_bytes) / 20


def _is_binary(start: bytes) -> bool:
    controls = len(_CONTROL_CHARACTER.findall(start))
    return controls > _STRAY_CONTROLS + _SHARE_OF_CONTROLS * len(start)


def _as_cp1252(invalid: re.Match[str]) -> str:
    return invalid[0].encode(errors="surrogateescape").decode("cp1252", "replace")
