"""Abbreviations, short formulas and usual names, from `seeds/everyday-names.csv`, and the names of mixtures.

A query reads these tables, so this module loads neither `chemicals` nor NumPy.
"""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.core.resources import seed_rows
from antoine_db.readers.identity.refrigerants import refrigerant_designation

# In a name this short, capitals mark someone's code: CA is not calcium.
_LONGEST_SYMBOL = 2
_LONGEST_NAME = 100
# The refrigerant numbers from 400 to 599 are given to blends.
_BLEND_DESIGNATION = re.compile(r"[45][0-9]{2}[a-z]?")
# Words that say only that a solvent is pure: `Ethanol (abs.)`, `dry THF`, `Acetone, HPLC grade`.
_PURE = r"(?:abs(?:olute|\.)?|anhydrous|anhyd\.?|dry|pure|p\.a\.|(?:HPLC|GC|ACS|reagent|analytical)(?: grade)?)"
_PURITY = re.compile(rf"^{_PURE} +|,? +{_PURE}$| *\({_PURE}\)$", re.IGNORECASE)


@dataclass(frozen=True)
class Meaning:
    """A compound that an everyday name stands for."""

    cas: str
    #: Its usual name.
    name: str
    formula: str
    #: Whether the name is that of the solid, as ice is.
    is_solid: bool = False

    @property
    def label(self) -> str:
        return f"{'solid ' if self.is_solid else ''}{self.name} ({self.cas})"

    def reading_of(self, text: str) -> str:
        """How a note says that `text` was taken for this compound."""
        return f"{text.strip()!r} is read as {self.label}"


def meanings_of(text: str) -> list[Meaning]:
    """Every compound that `text` stands for. Letter case counts only where it makes another formula.

    >>> [[meaning.name for meaning in meanings_of(text)] for text in ("thf", "Co", "co")]
    [['tetrahydrofuran'], ['cobalt'], ['carbon monoxide', 'cobalt']]
    """
    text = unicodedata.normalize("NFKC", text).strip()
    if _key(text) not in _by_key() and len(text) <= _LONGEST_NAME:
        text = _PURITY.sub("", text)
    listed = _by_key().get(_key(text), [])
    exact = [meaning for spelling, meaning in listed if spelling == text]
    if exact or (len(text) <= _LONGEST_SYMBOL and not text.islower()):
        return exact
    return [meaning for spelling, meaning in listed if not differ_as_formulas(spelling, text)]


def names_a_solid(text: str) -> bool:
    return any(meaning.is_solid for meaning in meanings_of(text))


def is_solid_of(text: str, cas: str | None) -> bool:
    """Whether `text` names the solid of the compound with this CAS number, as ice does that of water."""
    return any(meaning.is_solid and meaning.cas == cas for meaning in meanings_of(text))


def listed_name(cas: str) -> str | None:
    """The usual name of a compound in the table."""
    compound = compounds().get(cas)
    return compound.name if compound else None


def mixture_named(text: str) -> str | None:
    """What kind of mixture `text` is, or None if it is not known as one.

    >>> mixture_named("R-410A"), mixture_named("R-438A"), mixture_named("R-32")
    ('a blend of R32 and R125', 'a blend of refrigerants', None)
    """
    text = text.strip()
    is_blend = _BLEND_DESIGNATION.fullmatch(refrigerant_designation(name_key(text)))
    return _mixtures().get(_key(text), "a blend of refrigerants" if is_blend else None)


@cache
def compounds() -> dict[str, Meaning]:
    """The compounds of the table, by CAS number."""
    return {row["cas"]: Meaning(row["cas"], row["name"], row["formula"]) for row in seed_rows("everyday-names.csv")}


@cache
def _by_key() -> dict[str, list[tuple[str, Meaning]]]:
    """Each name as the table spells it, with its compound."""
    index = defaultdict(list)
    for row in seed_rows("everyday-names.csv"):
        compound = compounds()[row["cas"]]
        for spelling in filter(None, (compound.name, *row["other_names"].split(";"))):
            index[_key(spelling)].append((spelling, compound))
        if spelling := row["name_of_solid"]:
            solid = Meaning(compound.cas, compound.name, compound.formula, is_solid=True)
            index[_key(spelling)].append((spelling, solid))
    return dict(index)


@cache
def _mixtures() -> dict[str, str]:
    return {_key(row["name"]): row["description"] for row in seed_rows("mixtures.csv")}


def _key(name: str) -> str:
    """R134a, R-134a and HFC-134a share a key, and so do isopropanol and iso-propanol."""
    key = re.sub("^iso ", "iso", name_key(name))
    designation = refrigerant_designation(key)
    return f"r{designation.lower()}" if designation else key
