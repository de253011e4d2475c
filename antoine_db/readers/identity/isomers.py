"""Telling isomers apart: whether a name or an InChI singles out one compound of the catalogue.

A locant is the 2 of 2-butanol or the o of o-xylene. A stereo mark is a stereodescriptor, such as cis or (R).
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from antoine_db.readers.identity import nomenclature
from antoine_db.readers.identity.catalogue import Entry, catalogue, letters, spellings
from antoine_db.readers.identity.formulas import formula_of_inchi, same_skeleton, without_stereo
from antoine_db.readers.identity.nomenclature import stereo_marks, without_stereo_marks

_OPPOSITE_MARKS = ({"cis", "trans"}, {"e", "z"}, {"r", "s"}, {"+", "-"}, {"d", "l"}, {"endo", "exo"})
# How many of PubChem's names are searched for one with locants. Another isomer must have it among its first few,
# since the later ones are often wrong.
_OWN_NAMES_SEARCHED = 30
_ISOMERS_NAMES_SEARCHED = 3


def fits_inchi(entry: Entry, inchi: str) -> bool:
    """Whether the compound can be the one that `inchi` describes, as far as the catalogue tells."""
    if not has_wrong_stereo(entry):
        return entry.inchi in (None, inchi)
    is_one_stereoisomer = bool(stereo_marks_of(entry))
    return same_skeleton(entry.inchi, inchi) and is_one_stereoisomer == _has_stereo_layers(inchi)


def is_vague(name: str, entry: Entry) -> bool:
    """Whether `name` is one of the compound's names without the part that tells it from an isomer."""
    return _lacks_stereo_marks(name, entry) or _lacks_locants(name, entry)


def isomers_named(name: str) -> list[Entry]:
    """The compounds that list `name` although it does not single them out."""
    return [entry for entry in catalogue().with_letters(name) if is_vague(name, entry)]


def could_mean(name: str, entry: Entry) -> bool:
    """Whether some source calls the compound `name`, or that with stereo marks, and its own names allow it."""
    if not stereo_marks(name) and without_stereo_marks(name) in map(without_stereo_marks, entry.edited_names):
        return True
    return bool(spellings(name, entry)) and not means_another_isomer(name, entry)


def means_another_isomer(name: str, entry: Entry) -> bool:
    """Whether the stereo marks, the locants or the branching in `name` contradict the compound's main names."""
    if _has_other_stereo_marks(name, entry):
        return True
    typed, main_names = _parts(name), _parts_of_main_names(entry)
    own_locants = [
        own.locants for own in main_names if own.stem == typed.stem and len(own.locants) == len(typed.locants)
    ]
    if own_locants and typed.locants not in own_locants:
        return True
    own_branches = [own.branches for own in main_names if own.chain == typed.chain]
    return bool(own_branches) and typed.branches not in own_branches


@cache
def stereo_marks_of(entry: Entry) -> frozenset[str]:
    """The stereo marks in the compound's main names. It has none unless it is one stereoisomer."""
    # PubChem's first name for an unspecified compound is often one stereoisomer's, so a handbook overrules it.
    names = entry.edited_names if entry.handbook_names else entry.main_names
    marks = frozenset(mark for name in names for mark in stereo_marks(name))
    return frozenset() if marks and is_unspecified(entry) else marks


def has_wrong_stereo(entry: Entry) -> bool:
    """Whether the names and the InChI differ on it being one stereoisomer. Most rare compounds' InChIs say nothing."""
    if entry.inchi is None:
        return False
    if _has_stereo_layers(entry.inchi):
        return is_unspecified(entry)
    return bool(stereo_marks_of(entry))


@cache
def is_unspecified(entry: Entry) -> bool:
    """Whether the number is for a compound whose stereoisomers have their own, as 2-hexene is.

    PubChem often gives such a number the structure and the names of one isomer.
    """
    if entry.inchi is None or not entry.handbook_names or any(map(stereo_marks, entry.handbook_names)):
        return False
    own_names = set(map(without_stereo_marks, entry.handbook_names))
    for other in catalogue().with_formula(formula_of_inchi(entry.inchi)):
        is_stereoisomer = other is not entry and same_skeleton(other.inchi, entry.inchi)
        if is_stereoisomer and any(
            stereo_marks(name) and without_stereo_marks(name) in own_names for name in other.main_names
        ):
            return True
    return False


def _has_stereo_layers(inchi: str) -> bool:
    return inchi != without_stereo(inchi)


def _has_other_stereo_marks(name: str, entry: Entry) -> bool:
    typed = stereo_marks(name)
    if not typed:
        return False
    own = stereo_marks_of(entry)
    if not own:
        return True
    return any(typed & pair and own & pair and not typed & own & pair for pair in _OPPOSITE_MARKS)


def _lacks_stereo_marks(name: str, entry: Entry) -> bool:
    """As `2-butene` does for trans-2-butene."""
    incomplete = _names_that_need_stereo_marks(entry)
    return bool(incomplete) and not stereo_marks(name) and without_stereo_marks(name) in incomplete


def _lacks_locants(name: str, entry: Entry) -> bool:
    """As `xylene` does for o-xylene: this compound and an isomer both have the name, with locants added."""
    if entry.inchi is None or nomenclature.locants(name) or nomenclature.is_straight_chain(name):
        return False
    stem = nomenclature.stem(name)
    if _is_customary(name, entry) or stem not in _stems_with_locants(entry, _OWN_NAMES_SEARCHED):
        return False
    return any(
        not same_skeleton(other.inchi, entry.inchi) and stem in _stems_with_locants(other, _ISOMERS_NAMES_SEARCHED)
        for other in catalogue().with_formula(formula_of_inchi(entry.inchi))
    )


def _is_customary(name: str, entry: Entry) -> bool:
    """Whether custom has given a name without locants to this isomer, as propylene oxide and methyl phenylacetate."""
    customary = [entry.systematic_name]
    if entry.is_common or " " in name:
        customary += entry.listed_names[:1]
    return letters(name) in map(letters, customary)


@cache
def _names_that_need_stereo_marks(entry: Entry) -> set[str]:
    """A stereoisomer's names with their marks taken off, but for those that a handbook prints without any."""
    if not stereo_marks_of(entry):
        return set()
    marked = [name for name in (*entry.edited_names, *entry.listed_names) if stereo_marks(name)]
    unmarked = [name for name in entry.handbook_names if not stereo_marks(name)]
    return set(map(without_stereo_marks, (*marked, entry.systematic_name))) - set(map(without_stereo_marks, unmarked))


@cache
def _stems_with_locants(entry: Entry, listed_names_searched: int) -> set[str]:
    """The stems of the compound's names that have locants. The N of N-methylaniline counts as one."""
    names = (*entry.edited_names, *entry.listed_names[:listed_names_searched])
    with_locants = [name for name in names if nomenclature.locants(name)]
    on_nitrogen = [name.partition("-")[2] for name in names if name.lower().startswith(("n-", "n,n-"))]
    return set(map(nomenclature.stem, with_locants + on_nitrogen))


class _NameParts(NamedTuple):
    stem: str
    locants: tuple[str, ...]
    chain: str
    branches: list[str]


def _parts(name: str) -> _NameParts:
    chain, branches = nomenclature.branching(name)
    return _NameParts(nomenclature.stem(name), nomenclature.locants(name), chain, branches)


@cache
def _parts_of_main_names(entry: Entry) -> list[_NameParts]:
    return [_parts(name) for name in entry.main_names]
