"""Which compound a name or an InChI surely means.

PubChem lists `xylene` under o-xylene and `2-butene` under trans-2-butene, so a listed name is not enough. Every
source has slips (one handbook swaps cyclohexane and methylcyclopentane), so each compound that lists the name gets
votes from its sources, and the one with the most votes is taken.
"""

from __future__ import annotations

from functools import lru_cache

from antoine_db.readers.identity import isomers, nomenclature
from antoine_db.readers.identity.catalogue import Entry, catalogue, spellings
from antoine_db.readers.identity.formulas import same_formula, without_stereo
from antoine_db.readers.identity.refrigerants import is_refrigerant_name, number_spells_formula
from antoine_db.readers.identity.rewordings import is_abbreviation, names_in, rewordings
from antoine_db.readers.identity.wrong_names import is_passed_over

_VOTES_OF_AN_EDITED_NAME = 2
_VOTES_FOR_BEING_LISTED = 1
_VOTES_FOR_BEING_LISTED_FIRST = 1
# Real names that are short enough to look like codes.
_SHORT_NAMES = ("tin", "neon", "iron", "zinc", "lead", "gold", "urea")
_LONGEST_ACRONYM = 6
# PubChem lists the most used names first. Brands come after about this many.
_LEADING_NAMES = 3
_DOUBLE_BOND_MARKS = frozenset({"e", "z", "cis", "trans"})


def find_name(name: str, formula: str | None = None) -> Entry | None:
    """The one compound that `name` means and whose formula does not differ from `formula`."""
    entry = _find_any_wording(name, formula)
    parts = names_in(name)
    if entry or parts == [name]:
        return entry
    return _find_by_parts(parts, formula)


@lru_cache(maxsize=4096)
def find_as_written(name: str, formula: str | None) -> Entry | None:
    """The compound with the most votes for `name`, with no other wording tried."""
    votes = {entry: _votes(name, entry) for entry in catalogue().with_letters(name)}
    most = max(votes.values(), default=0)
    if most == 0:
        return None
    leaders = [entry for entry in votes if votes[entry] == most]
    if formula:
        leaders = [entry for entry in leaders if same_formula(formula, entry.formula or "") is not False]
    if len(leaders) == 1:
        return leaders[0]
    return None if _include_isomers(leaders) else _most_used(leaders)


def find_inchi(inchi: str) -> Entry | None:
    """The one compound with this InChI."""
    return _most_used([entry for entry in catalogue().with_inchi(inchi) if not isomers.has_wrong_stereo(entry)])


def own_inchi(entry: Entry) -> str | None:
    """The entry's InChI, unless it would also match another compound."""
    return entry.inchi if entry.inchi and find_inchi(entry.inchi) is entry else None


def _find_any_wording(name: str, formula: str | None) -> Entry | None:
    for wording in (name, *rewordings(name)):
        if entry := find_as_written(wording, formula):
            return entry
    return None


def _find_by_parts(parts: list[str], formula: str | None) -> Entry | None:
    """The compound of a cell with several parts, if all agree.

    What stands beside a name may be a second name, but also "deuterated", "D6" or "mixed isomers".
    """
    found = {_find_any_wording(part, formula) for part in parts if not nomenclature.is_code(part)}
    entry = found.pop() if len(found) == 1 else None
    if entry is None:
        return None
    codes = [part for part in parts if nomenclature.is_code(part) and not is_abbreviation(part)]
    codes_agree = all(spellings(code, entry) or same_formula(code, entry.formula or "") for code in codes)
    return entry if codes_agree else None


def _include_isomers(entries: list[Entry]) -> bool:
    """Whether two of these have one formula and different skeletons."""
    formula_by_skeleton = {without_stereo(entry.inchi): entry.formula for entry in entries if entry.inchi}
    return len(set(formula_by_skeleton.values())) < len(formula_by_skeleton)


def _most_used(entries: list[Entry]) -> Entry | None:
    """Of several CAS numbers for what looks like one compound, the one in general use, if one stands out."""
    leaders = [entry for entry in entries if _usage(entry) == max(map(_usage, entries))]
    return leaders[0] if len(leaders) == 1 else None


def _usage(entry: Entry) -> tuple[bool, int]:
    """Ranks by having a known structure, and then by the number of tables that list the compound."""
    tables = len(entry.handbook_names) + (1 if entry.is_common else 0)
    return entry.inchi is not None, tables


def _votes(name: str, entry: Entry) -> int:
    """How well the sources support `name` as this compound's. Zero rules it out."""
    same_letters = spellings(name, entry)
    if any(is_passed_over(spelling, entry.cas, from_catalogue=True) for spelling in same_letters):
        return 0
    if is_refrigerant_name(name):
        return _VOTES_FOR_BEING_LISTED if same_letters and _is_its_refrigerant_name(name, entry) else 0
    if nomenclature.is_code(name) and name.lower() not in _SHORT_NAMES:
        return 0

    edited = [own for own in entry.edited_names if own in same_letters and nomenclature.spelled_alike(name, own)]
    listed = [
        own
        for own in same_letters
        if own in entry.listed_names and nomenclature.spelled_alike(name, own, may_add_spaces=bool(edited))
    ]
    if not edited and not (listed and _is_believable(name, listed[0], entry)):
        return 0
    if nomenclature.stereo_marks(name) and isomers.is_unspecified(entry):
        return 0
    if isomers.is_vague(name, entry):
        return 0

    votes = _VOTES_OF_AN_EDITED_NAME * len(edited)
    if listed:
        votes += _VOTES_FOR_BEING_LISTED
        if listed[0] == entry.listed_names[0]:
            votes += _VOTES_FOR_BEING_LISTED_FIRST
    return votes


def _is_believable(typed: str, listed: str, entry: Entry) -> bool:
    """Whether a name that only PubChem gives is a chemical name of this isomer, and not a brand or an acronym."""
    is_acronym = typed.isupper() and len(typed) <= _LONGEST_ACRONYM
    if is_acronym or nomenclature.is_junk(listed):
        return False
    # The further down the list a name stands, the more it must look like a chemical name.
    position = entry.listed_names.index(listed)
    if position == 0:
        looks_chemical = nomenclature.has_chemical_ending(listed) or nomenclature.has_chemical_root(listed)
    elif position < _LEADING_NAMES:
        looks_chemical = nomenclature.has_chemical_ending(listed)
    else:
        looks_chemical = nomenclature.has_chemical_ending(listed) and nomenclature.has_chemical_root(listed)
    return looks_chemical and not isomers.means_another_isomer(typed, entry)


def _is_its_refrigerant_name(name: str, entry: Entry) -> bool:
    """Whether the number spells the compound's formula, as a drug's R-code does not, and says E or Z if it must."""
    if isomers.stereo_marks_of(entry) & _DOUBLE_BOND_MARKS and not nomenclature.stereo_marks(name):
        return False
    return number_spells_formula(name, entry.formula or "")
