"""Users' text inside another program's syntax: as a comment, or as a cell that a spreadsheet will open."""

from __future__ import annotations

import csv
import io
import re
import textwrap
import unicodedata
from collections.abc import Iterable

# The apostrophe is here because `import` takes one off the start of a cell.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")
_TO_ASCII_DASH = dict.fromkeys(map(ord, "‐‑‒–—−"), "-")
# The place between the two characters of /* or */.
_INSIDE_COMMENT_MARK = re.compile(r"(?<=\*)(?=/)|(?<=/)(?=\*)")
# At the end of a line, these join the next line to it: one in C-like syntax, and one in Aspen Plus.
_CONTINUATION_MARKS = ("\\", "&")


def one_line(text: str) -> str:
    r"""`text` with line breaks and other control characters written as escapes.

    >>> print(one_line("a\nb\x1b"))
    a\nb\x1b
    """
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else _escape(character) for character in text)


def unaccented(text: str) -> str:
    """
    >>> unaccented("Landolt–Börnstein")
    'Landolt-Bornstein'
    """
    decomposed = unicodedata.normalize("NFKD", text).translate(_TO_ASCII_DASH)
    return "".join(character for character in decomposed if not unicodedata.combining(character))


def comment(prefix: str, paragraphs: Iterable[str], width: int = 110) -> list[str]:
    """Lines that each start with `prefix`. No text in them can end the comment, open one, or join the next line."""
    guard = " ."
    lines = []
    for paragraph in paragraphs:
        safe = _INSIDE_COMMENT_MARK.sub(" ", one_line(paragraph))
        for line in textwrap.wrap(safe, width - len(prefix) - len(guard), break_on_hyphens=False):
            ending = guard if line.endswith(_CONTINUATION_MARKS) else ""
            lines.append(prefix + line + ending)
    return lines


def looks_like_formula(text: str) -> bool:
    return text.startswith(_FORMULA_STARTS)


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """RFC 4180 in UTF-8. An apostrophe goes before text that a spreadsheet would run."""
    text = io.StringIO(newline="")
    csv.writer(text).writerows(map(_guarded, row) for row in rows)
    return text.getvalue().encode()


def _guarded(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and looks_like_formula(cell) else cell


def _escape(character: str) -> str:
    return character.encode("unicode_escape").decode()
