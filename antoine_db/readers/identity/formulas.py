"""Comparing molecular formulas and InChIs."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

_FORMULA = re.compile(r"(?:(?:[A-Z][a-z]?|\))(?:[1-9][0-9]{0,3})?|\()+")
_INCHI = re.compile(r"(?:InChI=)?1S?/([A-Z0-9][A-Za-z0-9.]*(?:/[a-z][^/\s]*)*)", re.IGNORECASE)
_STEREO_LAYER = re.compile(r"/[btms][^/]*")
_LONGEST_FORMULA = 200
_HYDROGEN_ISOTOPES = ("D", "T")
# As in H20 and N20.
_ZERO_FOR_OXYGEN = re.compile(r"[A-Z][0-9]+0[0-9]?")
# SI may be silicon, or sulfur and iodine.
_AMBIGUOUS_IN_CAPITALS = re.compile("SI|SN|NI")


def same_formula(one: str, other: str) -> bool | None:
    """Whether two formulas count the same atoms, or None if either cannot be read.

    >>> same_formula("CH3CH2OH", "C2H6O"), same_formula("CO", "Co"), same_formula("H20", "H2O")
    (True, False, None)
    """
    first, second = atoms(one), atoms(other)
    return None if first is None or second is None else first == second


@lru_cache(maxsize=16384)
def atoms(formula: str) -> dict[str, int] | None:
    """How many of each element, or None if `formula` is not a plain molecular formula."""
    from chemicals.elements import nested_formula_parser, periodic_table

    text = re.sub(r"[\s_]", "", unicodedata.normalize("NFKC", formula))
    if text.isupper():
        # Old tables are in capitals. L and R are no elements, so these two have no other reading.
        text = text.replace("CL", "Cl").replace("BR", "Br")
    if len(text) > _LONGEST_FORMULA or not _FORMULA.fullmatch(text) or text.count("(") != text.count(")"):
        return None
    symbols = set(re.findall("[A-Z][a-z]?", text))
    if not symbols or not all(symbol in periodic_table or symbol in _HYDROGEN_ISOTOPES for symbol in symbols):
        return None
    if _ZERO_FOR_OXYGEN.fullmatch(text) or _AMBIGUOUS_IN_CAPITALS.search(text):
        return None
    try:
        return {symbol: round(count) for symbol, count in nested_formula_parser(text, check=False).items()}
    except (ValueError, IndexError):
        return None


def standard_inchi(text: str) -> str | None:
    """`text` as an InChI with the standard prefix, or None if it is not an InChI."""
    match = _INCHI.fullmatch(text.strip())
    return f"InChI=1S/{match[1]}" if match else None


def formula_of_inchi(inchi: str) -> str:
    """
    >>> formula_of_inchi("InChI=1S/H2O/h1H2")
    'H2O'
    """
    return inchi.split("/")[1]


def without_stereo(inchi: str) -> str:
    """What the InChIs of all the stereoisomers of a compound share."""
    return _STEREO_LAYER.sub("", inchi)


def same_skeleton(one: str | None, other: str | None) -> bool:
    """Whether two InChIs are known and differ at most in stereochemistry."""
    return one is not None and other is not None and without_stereo(one) == without_stereo(other)
