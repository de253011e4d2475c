"""Signs that a name and a CAS number do not belong together, where the name leads to no one compound."""

from __future__ import annotations

import re

from antoine_db.readers.identity import nomenclature
from antoine_db.readers.identity.catalogue import Entry, catalogue, letters, spellings
from antoine_db.readers.identity.formulas import atoms, same_formula
from antoine_db.readers.identity.lookup import find_name
from antoine_db.readers.identity.wrong_names import MISFILED_FORMULAS

# The parts of a name that state an element. Fluorene and fluoranthene have no fluorine.
_ELEMENT_IN_NAME = {
    "F": re.compile("fluor(?!en|anth|esc)"),
    "Cl": re.compile("chlor"),
    "Br": re.compile("brom"),
    "I": re.compile("iod[oi]"),
    "N": re.compile("amin[eo]|amide|nitr[oia]"),
    "S": re.compile("thi[oa]|sul[fp]"),
    "P": re.compile("phosph"),
}
# The endings of each group differ by a letter or two, and name different compounds.
_CONFUSED_ENDINGS = (("ol", "al", "one"), ("ane", "ene", "yne"), ("amine", "amide"))
# Further down PubChem's list, a name is too often another compound's to speak against a file.
_LEADING_NAMES = 40


def missing_element(name: str, entry: Entry) -> str | None:
    """An element that the name states and the compound's formula lacks."""
    text = nomenclature.plain(name)
    # Thiophene-free benzene names what it does not contain.
    if "free" in text or not _is_foreign_name(name, entry):
        return None
    stated = [element for element, pattern in _ELEMENT_IN_NAME.items() if pattern.search(text)]
    counts = atoms(entry.formula) if stated and entry.formula else None
    return next((element for element in stated if counts and element not in counts), None)


def has_wrong_ending(name: str, entry: Entry) -> bool:
    """Whether `name` is a main name of the compound but for its ending, as hexenol is for hexenal."""
    text = nomenclature.plain(name)
    with_other_endings = [
        text.removesuffix(ending) + other
        for endings in _CONFUSED_ENDINGS
        for ending in endings
        if text.endswith(ending)
        for other in endings
        if other != ending
    ]
    main_names = set(map(letters, entry.main_names))
    return any(letters(other) in main_names for other in with_other_endings) and _is_foreign_name(name, entry)


def is_misfiled(entry: Entry, name: str | None) -> bool:
    """Whether PubChem has another compound under this number. It does so for some that no handbook lists."""
    if entry.cas in MISFILED_FORMULAS:
        return True
    if name is None or entry.handbook_names or entry.is_common:
        return False
    return missing_element(name, entry) is not None and find_name(name) is None


def rightful_owner(name: str, entry: Entry) -> Entry | None:
    """A compound that has this name, if all that have it differ in formula from `entry`: dodecanol is no aldehyde."""
    if entry.formula is None or not _is_foreign_name(name, entry):
        return None
    owners = [other for other in catalogue().with_letters(name) if other.formula and _goes_by(name, other)]
    all_differ = all(same_formula(entry.formula, other.formula or "") is False for other in owners)
    return owners[0] if owners and all_differ else None


def _is_foreign_name(name: str, entry: Entry) -> bool:
    """Whether `name` is a chemical name, not a code, and no source gives it to the compound."""
    if spellings(name, entry):
        return False
    is_chemical = nomenclature.has_chemical_ending(name) and nomenclature.has_chemical_root(name)
    return is_chemical and not nomenclature.is_junk(name)


def _goes_by(name: str, entry: Entry) -> bool:
    return letters(name) in map(letters, (*entry.edited_names, *entry.listed_names[:_LEADING_NAMES]))
