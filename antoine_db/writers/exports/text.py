"""Users' text inside another program's syntax: as a comment, a spreadsheet cell or an identifier."""

from __future__ import annotations

import csv
import io
import re
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import count

from antoine_db.core.records.substance import Substance

_FORMULA_STARTS = tuple("=+-@\t\r'")
_DASHES = dict.fromkeys(map(ord, "‐‑‒–—−"), "-")


def one_line(text: str) -> str:
    r"""`text` with line breaks and other control characters written as escapes.

    >>> print(one_line("a\nb\x1b"))
    a\nb\x1b
    """
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def unaccented(text: str) -> str:
    decomposed = unicodedata.normalize("NFKD", text).translate(_DASHES)
    return "".join(c for c in decomposed if not unicodedata.combining(c))


def comment(prefix: str, paragraphs: Iterable[str], width: int = 110) -> list[str]:
    """Lines that each start with `prefix`. No text in them can end the comment, open one, or join the next line."""
    lines = []
    for paragraph in paragraphs:
        safe = re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)", " ", one_line(paragraph))
        for line in textwrap.wrap(safe, width - len(prefix) - 2, break_on_hyphens=False):
            lines.append(prefix + line + " ." * line.endswith(("\\", "&")))
    return lines


def looks_like_formula(text: str) -> bool:
    return text.startswith(_FORMULA_STARTS)


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """RFC 4180 in UTF-8. An apostrophe goes before text that a spreadsheet would run."""
    text = io.StringIO(newline="")
    csv.writer(text).writerows(
        ("'" + cell if isinstance(cell, str) and looks_like_formula(cell) else cell for cell in row) for row in rows
    )
    return text.getvalue().encode()


def identifiers(
    substances: Sequence[Substance],
    plain: Callable[[str], str | None] = str,
    marked: Callable[[str, str], str] = "{} ({})".format,
    fold: Callable[[str], str] = str,
) -> list[str]:
    """An identifier for each substance, no two of them the same once folded as the target folds them.

    `plain` gives a name's usual identifier, or None if it has none. Such a name, and each of several that would
    share an identifier, is `marked` with the substance's id: neither isomer is left to pass for the other.
    """
    usual = [plain(substance.name) for substance in substances]
    wanted = Counter(map(fold, filter(None, usual)))
    taken, result = set(wanted), []
    for substance, word in zip(substances, usual, strict=True):
        if not word or wanted[fold(word)] > 1:
            marks = (f"{substance.id}X{attempt}" if attempt else str(substance.id) for attempt in count())
            word = next(each for mark in marks if fold(each := marked(substance.name, mark)) not in taken)
            taken.add(fold(word))
        result.append(word)
    return result
