"""A header cell's text to a `Header`."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.headers.cleaning import take_coverage_factor, take_scale, without_markup
from antoine_db.readers.tables.cells.headers.header import QUANTITIES, Header
from antoine_db.readers.tables.cells.headers.roles import find_constant_letter, find_role, is_other_property
from antoine_db.readers.tables.cells.headers.words import Word, split_words, take_unit, unknown_part
from antoine_db.readers.tables.cells.text import single_spaced, without_comment_mark

_LONGEST_HEADER = 200  # characters
_EMPTY_IN_PANDAS = re.compile(r"Unnamed: [0-9]+")
_EXPANDED_UNCERTAINTY = re.compile(r"\bU ?\(")  # U(p)
_RELATIVE_UNCERTAINTY = re.compile(r"\bu_?r ?\(", re.IGNORECASE)  # ur(p)


@lru_cache(maxsize=4096)
def read_header(text: str, group: str = "") -> Header:
    """Understand a header cell. `group` is the text that spans it in the row above.

    >>> header = read_header("P sat (piperidine) (mm Hg)")
    >>> header.role, header.unit.name, header.qualifier
    ('pressure', 'mmHg', 'piperidine')
    """
    if _EMPTY_IN_PANDAS.fullmatch(text):
        return Header()
    header = _read_alone(text)
    above = _read_alone(group)
    if above.role and above.role not in ("source", "substance", "dataset"):
        # Such as "kPa" under "Pressure": it is understood, but tells no role.
        is_fragment = header.role is None and not header.qualifier and (header.unit or header.words)
        if is_fragment:
            header = _read_alone(f"{group} {text}")
        elif header.unit is None and above.unit and above.quantity == (header.quantity or "temperature"):
            header = replace(header, unit=above.unit, scale=above.scale)
    return replace(header, text=single_spaced(without_comment_mark(text)) or text, group=group)


def _read_alone(written: str) -> Header:
    if len(written) > _LONGEST_HEADER:
        return Header()
    text, coverage = take_coverage_factor(without_markup(written))
    text, scale = take_scale(text)
    words = split_words(text)
    letter = find_constant_letter(text, words)
    unit, words = take_unit(text, words, letter.word if letter else None)
    header = Header(written, unit=unit, scale=scale, words=_meanings(text, words), qualifier=unknown_part(text, words))
    if letter:
        # A bare C may yet turn out to head a column of degrees Celsius.
        return replace(header, role=letter.role, unit=unit or find_unit(text))
    role = find_role(header, text, words)
    if role in (None, "uncertainty", *QUANTITIES) and is_other_property(header, text):
        return replace(header, unit=None, words=header.words | {"other"})
    return replace(header, role=role, coverage=coverage)


def _meanings(text: str, words: list[Word]) -> frozenset[str]:
    """The meanings of the words, and those that only the way of writing an uncertainty shows."""
    found = {meaning for word in words for meaning in word.meanings}
    # A capital U tells nothing in a header that is all in capitals.
    if _EXPANDED_UNCERTAINTY.search(text) and not text.isupper():
        found.add("expanded")
    if _RELATIVE_UNCERTAINTY.search(text):
        found |= {"uncertainty", "relative"}
    return frozenset(found)
