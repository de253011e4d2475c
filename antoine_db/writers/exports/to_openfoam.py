"""Dictionaries for the `Antoine` saturation model of OpenFOAM 13 and 14: ln(P/Pa) = A + B/(C + T/K)."""

import re
from collections.abc import Sequence

from antoine_db.writers.exports.exact_forms import antoine_constants, exact_form
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.text import comment, unaccented

_HEAD = (
    "Antoine constants for OpenFOAM 13 and 14, from antoine-db: p/Pa = exp(A + B/(C + T/K)).",
    "Not for OpenFOAM-dev since July 2026, which reads the same keywords as log10(p/Pa) = A - B/(C + T/K).",
    "OpenFOAM checks no range.",
)
_DICTIONARY = """\
{keyword}
{{
    type    Antoine;
    A       {A!r};
    B       {B!r};
    C       {C!r};
}}"""
_LONGEST_KEYWORD = 100
# A name of only these characters loses nothing but punctuation as a keyword.
_ORDINARY_NAME = re.compile(r"[\w ,.'()\[\]-]+", re.ASCII)
# OpenFOAM's own header, and what is left of a name that has no letter or digit.
_RESERVED = ("FoamFile", "s")


def write(selections: Sequence[Selection]) -> bytes:
    lines = comment("// ", _HEAD)
    keywords = identifiers(selections, plain=_plain_keyword, marked=_marked_keyword)
    for keyword, selection in zip(keywords, selections, strict=True):
        [span] = selection.spans
        A, B, C = antoine_constants(exact_form(span, "openfoam"), "ln,Pa,K,+B")
        lines += ["", *comment("// ", [selection.title, *selection.remarks])]
        lines.append(_DICTIONARY.format(keyword=keyword, A=A, B=B, C=C))
    return "\n".join([*lines, ""]).encode()


def _keyword(name: str) -> str:
    """Letters, digits and underscores, so that it works as a $macro too. A leading digit would start a number."""
    word = "_".join(re.findall(r"[A-Za-z0-9]+", unaccented(name)))[:_LONGEST_KEYWORD]
    return word if word[:1].isalpha() else f"s_{word}".rstrip("_")


def _plain_keyword(name: str) -> str | None:
    """None if the keyword is reserved, or would lose what tells isomers apart, such as a Greek letter or a (+)."""
    spelling, keyword = unaccented(name), _keyword(name)
    is_ordinary = _ORDINARY_NAME.fullmatch(spelling) and len(spelling) <= _LONGEST_KEYWORD and "(-)" not in spelling
    return keyword if is_ordinary and keyword not in _RESERVED else None


def _marked_keyword(name: str, mark: str) -> str:
    return f"{_keyword(name)}_{mark}"
