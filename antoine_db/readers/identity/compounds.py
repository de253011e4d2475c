"""Which substance a file means: by CAS number, then InChI, then name. Offline, from the `chemicals` package."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.names import name_key
from antoine_db.readers.identity import lookup
from antoine_db.readers.identity import nomenclature as names
from antoine_db.readers.identity.cas_numbers import cas_readings_of_date, undashed_cas, written_cas
from antoine_db.readers.identity.catalogue import Entry, catalogue
from antoine_db.readers.identity.fixed_points import measured
from antoine_db.readers.identity.formulas import atoms, same_formula, same_skeleton, standard_inchi
from antoine_db.readers.records import SubstanceRef

__all__ = ["Identity", "boiling_point", "cas_of_name", "identify", "melting_point", "same_formula"]

LONGEST_NAME = 1000

_NOTHING = re.compile(r"[-–—?0\s]*|n/?a|n\.a\.|nan|none|null|unknown", re.IGNORECASE)
_CAS_SHAPE = re.compile(r"[0-9]{2,7}-[0-9]{2}-[0-9]")


@dataclass(frozen=True)
class Identity:
    """A substance as the bank should know it."""

    name: str
    cas: str | None = None
    formula: str | None = None
    inchi: str | None = None
    #: From the catalogue. Each means this compound and no other.
    synonyms: tuple[str, ...] = ()
    #: The file's name, or None if it is no synonym: it is another compound's, or also fits an isomer.
    given_name: str | None = None
    #: The CAS number of the other compound that the file's name means.
    name_belongs_to: str | None = None
    #: Measured values only.
    melting_K: float | None = None
    boiling_K: float | None = None
    critical_K: float | None = None
    critical_Pa: float | None = None
    warnings: tuple[str, ...] = ()


@lru_cache(maxsize=16384)
def identify(ref: SubstanceRef) -> Identity:
    """The substance that `ref` means. One that the catalogue does not know keeps the file's name and has no CAS number.

    >>> identify(SubstanceRef(name="ethyl-alcohol")).cas
    '64-17-5'
    """
    warnings: list[str] = []
    ref = _resolved(ref, warnings)
    entry = catalogue().entry(ref.cas) if ref.cas else None
    if entry:
        warnings += _disagreements(ref, entry)
    named = _named(ref, entry)
    return replace(
        named,
        cas=ref.cas,
        formula=(entry and entry.formula) or (ref.formula if ref.formula and atoms(ref.formula) else None),
        inchi=_inchi(ref, entry),
        synonyms=lookup.synonyms(entry) if entry else (),
        melting_K=measured("Tm", ref.cas),
        boiling_K=measured("Tb", ref.cas),
        critical_K=measured("Tc", ref.cas),
        critical_Pa=measured("Pc", ref.cas),
        warnings=(*warnings, *named.warnings),
    )


def boiling_point(ref: SubstanceRef) -> float | None:
    """The measured normal boiling point in K, or None if it or the substance is not known."""
    return _fixed_point("Tb", ref)


def melting_point(ref: SubstanceRef) -> float | None:
    return _fixed_point("Tm", ref)


def _fixed_point(quantity: str, ref: SubstanceRef) -> float | None:
    try:
        return measured(quantity, _resolved(ref, []).cas)
    except _Unnamed:
        return None


def cas_of_name(name: str) -> str | None:
    """The CAS number of the compound that `name` surely means.

    >>> cas_of_name("o-xylene"), cas_of_name("xylene")
    ('95-47-6', None)
    """
    name = " ".join(name.split())
    entry = lookup.find_name(name) if 0 < len(name) <= LONGEST_NAME else None
    return entry.cas if entry else written_cas(name)


class _Unnamed(AntoineDBError):
    """Nothing usable names the substance."""


def _resolved(ref: SubstanceRef, warnings: list[str]) -> SubstanceRef:
    """`ref` with its fields tidied and with the CAS number that they lead to, if any."""
    name = " ".join((ref.name or "").split()) or None
    cas_text, formula, inchi_text = map(_stated, (ref.cas, ref.formula, ref.inchi))
    if name and len(name) > LONGEST_NAME:
        raise _Unnamed(f"the name {name[:40]!r}... has over {LONGEST_NAME} characters.", "Check the name column.")
    if name and (written_cas(name) or _CAS_SHAPE.fullmatch(name) or cas_readings_of_date(name)):
        name, cas_text = None, cas_text or name
    elif name and name.startswith("InChI=") and standard_inchi(name):
        name, inchi_text = None, inchi_text or name
    inchi = standard_inchi(inchi_text) if inchi_text else None
    if inchi_text and not inchi:
        warnings.append(f"{inchi_text!r} is not an InChI, and was not used.")
    cas = _read_cas(cas_text, name, warnings) if cas_text else None
    if not (name or cas or inchi):
        problem = " ".join(warnings) or "The name is empty."
        raise _Unnamed(f"nothing names the substance. {problem}", "Give its name, or correct the CAS number.")
    entry = lookup.find_inchi(inchi) if inchi and not cas else None
    if name and not cas and not entry:
        entry = _by_name(name, formula, inchi, warnings)
    return SubstanceRef(name, entry.cas if entry else cas, formula, inchi)


def _stated(text: str | None) -> str | None:
    return None if text is None or _NOTHING.fullmatch(text.strip()) else text.strip()


def _read_cas(text: str, name: str | None, warnings: list[str]) -> str | None:
    if cas := written_cas(text):
        return cas
    whose = f" of {name!r}" if name else ""
    named = cas_of_name(name) if name else None
    if (cas := undashed_cas(text)) and (cas == named or (not named and len(text) > 5 and catalogue().entry(cas))):
        warnings.append(f"The CAS number {text!r}{whose} has no dashes; it was read as {cas}.")
        return cas
    # A mistyped 75-09-3 is no date: a spreadsheet would have written the day with two digits.
    readings = [] if _CAS_SHAPE.fullmatch(text) else cas_readings_of_date(text)
    if named in readings:
        readings = [named]
    if len(readings) == 1:
        warnings.append(
            f"The CAS number {text!r}{whose} looks like a date made by a spreadsheet; "
            f"it was read as {readings[0]}, which the check digit confirms."
        )
        return readings[0]
    if readings:
        fault = f"is a date that could be {' or '.join(readings)}"
    else:
        fault = "has a wrong check digit" if _CAS_SHAPE.fullmatch(text) else "is not a valid one"
    warnings.append(f"The CAS number {text!r}{whose} {fault}, and was not used.")
    return None


def _by_name(name: str, formula: str | None, inchi: str | None, warnings: list[str]) -> Entry | None:
    entry = lookup.find_name(name, formula)
    if entry and inchi and not lookup.fits_inchi(entry, inchi):
        warnings.append(f"The InChI of {name!r} is not that of CAS {entry.cas}, so it was not taken for that compound.")
        return None
    if entry is None and formula and (other := lookup.find_name(name)):
        warnings.append(
            f"{name!r} is {other.formula} (CAS {other.cas}), but the file says {formula}, "
            "so it was not taken for that compound."
        )
    elif entry is None and not inchi and (isomers := lookup.isomers_named(name)):
        warnings.append(
            f"{name!r} does not say which isomer it is, so it is kept as a substance of its own. "
            f"Give the full name or the CAS number, such as {lookup.usual_name(isomers[0]) or isomers[0].cas}."
        )
    return entry


def _disagreements(ref: SubstanceRef, entry: Entry) -> list[str]:
    found = []
    if ref.formula and entry.formula and same_formula(ref.formula, entry.formula) is False:
        found.append(f"CAS {entry.cas} is {entry.formula}, but the file says {ref.formula}; the number was followed.")
    if ref.inchi and entry.inchi and not same_skeleton(ref.inchi, entry.inchi):
        found.append(f"The file's InChI for CAS {entry.cas} is another compound's; the number was followed.")
    return found


def _inchi(ref: SubstanceRef, entry: Entry | None) -> str | None:
    if entry and (own := lookup.own_inchi(entry)):
        return own
    if ref.inchi is None or ref.cas is None:
        return ref.inchi
    # Beside a CAS number, an InChI is kept only if it cannot draw another compound's data to this one.
    fits = entry is None or lookup.fits_inchi(entry, ref.inchi)
    return ref.inchi if fits and not catalogue().with_inchi(ref.inchi) else None


def _named(ref: SubstanceRef, entry: Entry | None) -> Identity:
    """The display name, and what becomes of the file's name."""
    if ref.cas is None:
        return Identity(ref.name or ref.inchi or "", given_name=ref.name)
    usual = lookup.usual_name(entry) if entry else None
    if ref.name is None:
        return Identity(usual or _numbered(entry, ref.cas))
    meant = lookup.find_name(ref.name, entry.formula if entry else ref.formula) or lookup.find_name(ref.name)
    if meant and meant is not entry and not _may_be_one(ref, entry, meant):
        warning = (
            f"The name {ref.name!r} belongs to CAS {meant.cas}, but the file gives it CAS {ref.cas}"
            f"{f' ({usual})' if usual else ''}; the number was followed."
        )
        shown = usual or (_numbered(entry, ref.cas) if entry else f"{ref.name} (CAS {ref.cas})")
        return Identity(shown, name_belongs_to=meant.cas, warnings=(warning,))
    if meant is not entry and (meant or (entry and lookup.is_vague(ref.name, entry))):
        return Identity(usual or f"{ref.name} (CAS {ref.cas})")
    proper = _proper_spelling(ref.name, entry, is_known=meant is not None)
    return Identity(proper or usual or ref.name, given_name=ref.name)


def _numbered(entry: Entry | None, cas: str) -> str:
    """A display name for a compound that has no name of its own."""
    shared = next(filter(None, (*entry.handbook_names, entry.systematic_name)), None) if entry else None
    return f"{shared} (CAS {cas})" if shared else f"CAS {cas}"


def _may_be_one(ref: SubstanceRef, entry: Entry | None, meant: Entry) -> bool:
    """Whether the name is right after all: it only leaves out the stereochemistry, or the compound has two numbers."""
    name = ref.name or ""
    if entry is None:
        return ref.cas in meant.listed_names
    if same_skeleton(entry.inchi, meant.inchi) and not names.stereo_marks(name):
        return True
    return same_formula(entry.formula or "", meant.formula or "") is not False and lookup.could_mean(name, entry)


def _proper_spelling(name: str, entry: Entry | None, is_known: bool) -> str | None:
    """The file's name as it should be shown, or None if it is a code or a table's shorthand."""
    if entry is None:
        return name
    if not is_known:
        is_chemical = names.has_chemical_ending(name) and names.has_chemical_root(name)
        return name if is_chemical and not names.is_junk(name) and names.names_in(name) == [name] else None
    alike = [listed for listed in lookup.spellings(name, entry) if name_key(listed) == name_key(name)]
    if not alike or names.refrigerant_number(name) is not None:
        return None
    # Tables in aligned columns write ethyl-alcohol.
    return names.uncapitalized(alike[0]) if name.count(" ") < alike[0].count(" ") else name
