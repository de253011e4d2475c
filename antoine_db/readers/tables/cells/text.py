"""The text of a cell, without the typography that hides what it says."""

from __future__ import annotations

import re
import unicodedata

#: Hyphens, dashes and the minus sign, which all stand for "-".
DASHES = "‐‑‒–—−"
#: A word of letters only.
WORD = re.compile(r"[^\W\d_]+")
COMMENT_MARK = re.compile(
    r"""
    (?: \# (?! N/A | NV\b | [¡¿]?[A-ZÚА-Я/0]+[!?] )  # but not a spreadsheet's #N/A, #DIV/0! or #¡VALOR!
      | % | // | ! | ```
    )
    [#%/!\s]*  # the mark may be repeated
    """,
    re.VERBOSE,
)

_PLAIN_SIGNS = str.maketrans({**dict.fromkeys(DASHES, "-"), **dict.fromkeys("˚º∘ᵒ", "°"), "’": "'"})
_SUPERSCRIPT_NUMBER = re.compile(
    r"""
    [⁺⁻]?[⁰¹²³⁴-⁹]+                       # ⁻³
    | <sup>(?P<tagged>[-+−]?[0-9]+)</sup>  # <sup>-3</sup>
    """,
    re.VERBOSE,
)
_ZERO_WIDTH = re.compile("[\u200b-\u200f\ufeff]")
_PLUS_MINUS = re.compile(r"\+/?-")  # +/- or +-


def plain_text(text: str) -> str:
    """`text` with ordinary signs, spaces and digits. A superscript gets a caret, or 10³ would turn into 103.

    >>> plain_text("−1.5  +/- 10³")
    '-1.5 ± 10^3'
    """
    if not text.isascii() or "<" in text:
        text = text.translate(_PLAIN_SIGNS)
        text = _SUPERSCRIPT_NUMBER.sub(lambda number: "^" + (number["tagged"] or number[0]), text)
        text = unicodedata.normalize("NFKC", _ZERO_WIDTH.sub("", text))
        # Normalizing has turned a superscript minus into a minus sign.
        text = text.translate(_PLAIN_SIGNS)
    return single_spaced(_PLUS_MINUS.sub("±", text))


def single_spaced(text: str) -> str:
    return " ".join(text.split())


def has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


def is_comment_text(text: str) -> bool:
    return COMMENT_MARK.match(text.lstrip()) is not None


def without_comment_mark(text: str) -> str:
    text = text.strip()
    mark = COMMENT_MARK.match(text)
    return text[mark.end() :] if mark else text
