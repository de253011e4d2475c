"""The name under which a substance is shown, and whether the file's name for it may become a synonym."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.findings import Finding
from antoine_db.core.inputs.names import name_key
from antoine_db.readers.identity import nomenclature
from antoine_db.readers.identity.catalogue import Entry, spellings
from antoine_db.readers.identity.formulas import same_formula, same_skeleton
from antoine_db.readers.identity.isomers import could_mean, is_vague
from antoine_db.readers.identity.lookup import find_name
from antoine_db.readers.identity.refrigerants import is_refrigerant_name
from antoine_db.readers.identity.rewordings import names_in
from antoine_db.readers.identity.slips import has_wrong_ending, missing_element, rightful_owner
from antoine_db.readers.identity.synonyms import usual_name
from antoine_db.readers.identity.wrong_names import wrong_name
from antoine_db.readers.records import SubstanceRef


@dataclass(frozen=True)
class Names:
    shown: str
    #: The file's name, if it may become a synonym.
    given: str | None = None
    #: If the file's name means another compound: its CAS number, and the finding that says so.
    belongs_to: str | None = None
    conflict: Finding | None = None


def choose_names(ref: SubstanceRef, entry: Entry | None) -> Names:
    """`ref` is resolved, and `entry` is what the catalogue has under its CAS number."""
    if ref.cas is None:
        return Names(ref.name or ref.inchi or "", given=ref.name)
    usual = usual_name(entry) if entry else None
    if ref.name is None:
        return Names(usual or _name_with_number(entry, ref.cas))
    if wrong := wrong_name(ref.name, ref.cas):
        shown = wrong.right_name or usual or _name_with_number(entry, ref.cas)
        return Names(shown) if wrong.is_vague else _without_wrong_name(ref.name, ref.cas, shown)

    by_name = find_name(ref.name, entry.formula if entry else ref.formula) or find_name(ref.name)
    numbered = f"{ref.name} (CAS {ref.cas})"
    if by_name is not None and by_name is not entry:
        if _is_right_after_all(ref.name, ref.cas, entry, by_name):
            return Names(usual or numbered)
        shown = usual or (_name_with_number(entry, ref.cas) if entry else numbered)
        return Names(shown, belongs_to=by_name.cas, conflict=_conflict(ref, usual, by_name))
    if by_name is None and entry is not None:
        if is_vague(ref.name, entry):
            return Names(usual or numbered)
        if refused := _without_slip(ref.name, entry, usual):
            return refused
    proper = _proper_spelling(ref.name, entry, is_in_catalogue=by_name is not None)
    return Names(proper or usual or ref.name, given=ref.name)


def _without_wrong_name(name: str, cas: str, shown: str) -> Names:
    owner = find_name(name)
    message = f"The name {name!r} is not that of CAS {cas} ({shown}), which the file gives it; the number was followed."
    conflict = Finding("identifier_conflict", "suspect", message)
    return Names(shown, belongs_to=owner.cas if owner else None, conflict=conflict)


def _without_slip(name: str, entry: Entry, usual: str | None) -> Names | None:
    """The names to use if the file's name cannot be this compound's, although it leads to no other."""
    if owner := rightful_owner(name, entry):
        meaning = f"is {owner.formula}"
    elif element := missing_element(name, entry):
        meaning = f"states the element {element}"
    elif has_wrong_ending(name, entry):
        meaning = "has the ending of another kind of compound"
    else:
        return None
    shown = usual or _name_with_number(entry, entry.cas)
    message = (
        f"The name {name!r} {meaning}, but the file gives it CAS {entry.cas} ({shown}, {entry.formula}); "
        "the number was followed."
    )
    conflict = Finding("identifier_conflict", "suspect", message)
    return Names(shown, belongs_to=owner.cas if owner else None, conflict=conflict)


def _conflict(ref: SubstanceRef, usual: str | None, by_name: Entry) -> Finding:
    stated = f"CAS {ref.cas} ({usual})" if usual else f"CAS {ref.cas}"
    message = (
        f"The name {ref.name!r} belongs to CAS {by_name.cas}, but the file gives it {stated}; the number was followed."
    )
    return Finding("identifier_conflict", "suspect", message)


def _name_with_number(entry: Entry | None, cas: str) -> str:
    """For a compound that shares all its names with others."""
    known_names = (*entry.handbook_names, entry.systematic_name) if entry else ()
    name = next(filter(None, known_names), None)
    return f"{name} (CAS {cas})" if name else f"CAS {cas}"


def _is_right_after_all(name: str, cas: str, entry: Entry | None, by_name: Entry) -> bool:
    """Whether a name that leads to another number only leaves out the stereochemistry, or the compound has two."""
    if entry is None:
        return cas in by_name.listed_names
    if same_skeleton(entry.inchi, by_name.inchi) and not nomenclature.stereo_marks(name):
        return True
    formulas_differ = same_formula(entry.formula or "", by_name.formula or "") is False
    return not formulas_differ and could_mean(name, entry)


def _proper_spelling(name: str, entry: Entry | None, *, is_in_catalogue: bool) -> str | None:
    """The file's name as it should be shown, or None if it is a code or a table's shorthand."""
    if entry is None:
        return name
    if not is_in_catalogue:
        is_chemical = nomenclature.has_chemical_ending(name) and nomenclature.has_chemical_root(name)
        is_one_name = not nomenclature.is_junk(name) and names_in(name) == [name]
        return name if is_chemical and is_one_name else None
    alike = [listed for listed in spellings(name, entry) if name_key(listed) == name_key(name)]
    if not alike or is_refrigerant_name(name):
        return None
    # Tables in aligned columns write ethyl-alcohol.
    has_lost_spaces = name.count(" ") < alike[0].count(" ")
    return nomenclature.uncapitalized(alike[0]) if has_lost_spaces else name
