"""Which compound a name or an InChI surely means.

PubChem lists `xylene` under o-xylene and `2-butene` under trans-2-butene, so a listed name is only a claim. It is
weighed against the compound's edited names, its isomers and the other compounds that claim it.
"""

from __future__ import annotations

import re
from functools import cache, lru_cache

from antoine_db.core.inputs.names import name_key
from antoine_db.readers.identity import nomenclature as names
from antoine_db.readers.identity.catalogue import Entry, catalogue, letters
from antoine_db.readers.identity.formulas import atoms, same_formula, same_skeleton, without_stereo

MOST_SYNONYMS = 20

_SHORT_WORDS = ("tin", "neon", "iron", "zinc", "lead", "gold", "urea")
# Index names ("benzene, 1,2-dimethyl-") and PubChem's own "chloranyl" style are right, but nobody types them.
_UNTYPED = re.compile(", |[a-z]{3},|anyl")
_OPPOSITES = [("cis", "trans"), ("e", "z"), ("r", "s"), ("+", "-"), ("d", "l"), ("endo", "exo")]
# Refrigerants whose number does not spell their formula.
_NUMBERED_BY_LIST = {600: "C4H10", 601: "C5H12", 702: "H2", 704: "He", 717: "H3N", 718: "H2O", 720: "Ne"}
_NUMBERED_BY_LIST |= {728: "N2", 732: "O2", 740: "Ar", 744: "CO2", 764: "O2S"}


def find_name(name: str, formula: str | None = None) -> Entry | None:
    """The one compound that `name` means and whose formula does not differ from `formula`."""
    entry = _best_wording(name, formula)
    parts = names.names_in(name)
    if entry or parts == [name]:
        return entry
    # What stands beside a name may be a second name, but also "deuterated" or "mixed isomers".
    codes = [part for part in parts if names.is_code(part) and not names.is_abbreviation(part)]
    found = {_best_wording(part, formula) for part in parts if not names.is_code(part)}
    entry = found.pop() if len(found) == 1 else None
    return (
        entry
        if entry and all(spellings(code, entry) or same_formula(code, entry.formula or "") for code in codes)
        else None
    )


def find_inchi(inchi: str) -> Entry | None:
    """The one compound with this InChI."""
    return _foremost([entry for entry in catalogue().with_inchi(inchi) if not _has_wrong_stereo(entry)])


def own_inchi(entry: Entry) -> str | None:
    """The entry's InChI, unless it would also match another compound."""
    return entry.inchi if entry.inchi and find_inchi(entry.inchi) is entry else None


def fits_inchi(entry: Entry, inchi: str) -> bool:
    """Whether the compound can be the one that `inchi` describes, as far as the catalogue tells."""
    if not _has_wrong_stereo(entry):
        return entry.inchi in (None, inchi)
    return same_skeleton(entry.inchi, inchi) and bool(_stereo_marks(entry)) == (inchi != without_stereo(inchi))


def is_vague(name: str, entry: Entry) -> bool:
    """Whether `name` is one of the compound's names without the part that tells it from an isomer."""
    needing_stereo = _names_needing_stereo(entry)
    if needing_stereo and not names.stereo_marks(name) and names.without_stereo_marks(name) in needing_stereo:
        return True
    if entry.inchi is None or names.places(name) or names.is_straight_chain(name):
        return False
    # Custom has settled some, such as propylene oxide and methyl phenylacetate.
    settled = (entry.systematic_name, *entry.listed_names[: entry.is_common or " " in name])
    stem = names.stem(name)
    if letters(name) in map(letters, settled) or stem not in _stems_needing_places(entry, 30):
        return False
    skeleton = without_stereo(entry.inchi)
    return any(
        not same_skeleton(isomer.inchi, skeleton) and stem in _stems_needing_places(isomer, 3)
        for isomer in catalogue().with_formula(skeleton.split("/")[1])
    )


def isomers_named(name: str) -> list[Entry]:
    """The compounds that list `name` although it does not single them out."""
    return [entry for entry in catalogue().with_letters(name) if is_vague(name, entry)]


def could_mean(name: str, entry: Entry) -> bool:
    """Whether some source calls the compound `name`, or that with stereodescriptors, and its own names allow it."""
    bare = names.without_stereo_marks(name)
    if not names.stereo_marks(name) and bare in map(names.without_stereo_marks, _edited_names(entry)):
        return True
    return bool(spellings(name, entry)) and not _contradicts(name, entry)


def spellings(name: str, entry: Entry) -> list[str]:
    """The compound's names that have the letters of `name`."""
    return _by_letters(entry).get(letters(name), [])


@cache
def synonyms(entry: Entry) -> tuple[str, ...]:
    """The compound's best names, each of which leads back to it and to no other."""
    numbers = sorted(set(filter(None, map(names.refrigerant_designation, entry.listed_names))))
    kept = [prefix + number for number in numbers if find_name(f"R{number}") is entry for prefix in ("R", "R-")]
    seen = set()
    for name in _candidate_names(entry):
        if len(kept) >= MOST_SYNONYMS:
            break
        if name_key(name) not in seen and (name in _edited_names(entry) or not names.is_junk(name)):
            seen.add(name_key(name))
            if _best_claim(name, None) is entry:
                kept.append(names.uncapitalized(name))
    return tuple(sorted(kept, key=lambda name: names.refrigerant_number(name) is not None))


def usual_name(entry: Entry) -> str | None:
    return next(iter(synonyms(entry)), None)


def _candidate_names(entry: Entry) -> list[str]:
    listed = [name for name in entry.listed_names if not _UNTYPED.search(name)]
    listed = listed[:2] + [name for name in listed[2 : 2 * MOST_SYNONYMS] if names.is_all_chemistry(name)]
    bare = [name[2:] for name in listed[:10] if name[:2] in ("1-", "2-") and name[2:] in listed]
    systematic = [entry.systematic_name] if entry.systematic_name and "anyl" not in entry.systematic_name else []
    return [*entry.handbook_names, *listed[:1], *systematic, *bare, *listed[1:]]


def _best_wording(name: str, formula: str | None) -> Entry | None:
    claims = (_best_claim(wording, formula) for wording in (name, *names.rewordings(name)))
    return next(filter(None, claims), None)


@lru_cache(maxsize=4096)
def _best_claim(name: str, formula: str | None) -> Entry | None:
    claims = [(weight, entry) for entry in catalogue().with_letters(name) if (weight := _weight(name, entry))]
    if not claims:
        return None
    most = max(weight for weight, _ in claims)
    best = [entry for weight, entry in claims if weight == most]
    if formula:
        best = [entry for entry in best if same_formula(formula, entry.formula or "") is not False]
    if len(best) < 2:
        return next(iter(best), None)
    skeletons = {without_stereo(entry.inchi): entry.formula for entry in best if entry.inchi}
    rival_isomers = len(set(skeletons.values())) < len(skeletons)
    return None if rival_isomers else _foremost(best)


def _foremost(entries: list[Entry]) -> Entry | None:
    """Of several CAS numbers for what looks like one compound, the one in general use, if one stands out."""

    def use(entry: Entry) -> tuple[bool, int]:
        return entry.inchi is not None, len(entry.handbook_names) + entry.is_common

    best = [entry for entry in entries if use(entry) == max(map(use, entries))]
    return best[0] if len(best) == 1 else None


def _weight(name: str, entry: Entry) -> int:
    """How well the claim is borne out: 2 for each edited source, 1 for PubChem's list and 1 for heading it.

    Every source has slips (one handbook swaps cyclohexane and methylcyclopentane), so they vote.
    """
    written = spellings(name, entry)
    if names.refrigerant_number(name) is not None:
        return int(bool(written) and _is_its_refrigerant_number(name, entry))
    if names.is_code(name) and name.lower() not in _SHORT_WORDS:
        return 0
    edited = sum(own in written and names.spelled_alike(name, own) for own in _edited_names(entry))
    listed = [
        own for own in written if own in entry.listed_names and names.spelled_alike(name, own, strictly=not edited)
    ]
    rank = entry.listed_names.index(listed[0]) if listed else None
    if not edited and (rank is None or not _is_believable(name, listed[0], rank) or _contradicts(name, entry)):
        return 0
    if names.stereo_marks(name) and _is_unspecified(entry):
        return 0
    return 0 if is_vague(name, entry) else 2 * edited + bool(listed) + (rank == 0)


def _is_believable(typed: str, listed: str, rank: int) -> bool:
    """Whether a name that only PubChem gives is a chemical name, and not a brand or an acronym."""
    if names.is_junk(listed) or (typed.isupper() and len(typed) < 7):
        return False
    if rank == 0:
        return names.has_chemical_ending(listed) or names.has_chemical_root(listed)
    return names.has_chemical_ending(listed) and (rank < 3 or names.has_chemical_root(listed))


def _contradicts(name: str, entry: Entry) -> bool:
    """Whether `name` points to another isomer than the compound's own names do."""
    if marks := names.stereo_marks(name):
        own = _stereo_marks(entry)
        if not own:
            return True
        for pair in _OPPOSITES:
            if marks & set(pair) and own & set(pair) and not marks & own & set(pair):
                return True
    stem, places, (chain, prefixes) = names.stem(name), names.places(name), names.branching(name)
    headings = _heading_parts(entry)
    rivals = [own for own_stem, own, _, _ in headings if own_stem == stem and len(own) == len(places)]
    if rivals and places not in rivals:
        return True
    branches = [own for _, _, own_chain, own in headings if own_chain == chain]
    return bool(branches) and prefixes not in branches


def _is_its_refrigerant_number(name: str, entry: Entry) -> bool:
    """Whether `name` is a refrigerant number that spells the compound's formula, as a drug's R-code does not."""
    if _stereo_marks(entry) & {"e", "z", "cis", "trans"} and not names.stereo_marks(name):
        return False
    number = names.refrigerant_number(name)
    counts = atoms(entry.formula or "") if number else None
    if number is None or counts is None:
        return False
    if number in _NUMBERED_BY_LIST:
        return bool(same_formula(_NUMBERED_BY_LIST[number], entry.formula or ""))
    spelled = (number // 100 % 10 + 1, number // 10 % 10 - 1, number % 10)
    return set(counts) <= {"C", "H", "F", "Cl", "Br"} and spelled == tuple(counts.get(each, 0) for each in "CHF")


def _has_wrong_stereo(entry: Entry) -> bool:
    """Whether the names and the InChI differ on it being one stereoisomer. Most rarer ones have lost their layers."""
    if entry.inchi is None:
        return False
    return bool(_stereo_marks(entry)) if entry.inchi == without_stereo(entry.inchi) else _is_unspecified(entry)


@cache
def _is_unspecified(entry: Entry) -> bool:
    """Whether the number is for a compound whose stereoisomers have their own, as 2-hexene is.

    PubChem often gives such a number the structure and the names of one isomer.
    """
    if entry.inchi is None or not entry.handbook_names or any(map(names.stereo_marks, entry.handbook_names)):
        return False
    own, skeleton = set(map(names.without_stereo_marks, entry.handbook_names)), without_stereo(entry.inchi)
    return any(
        names.stereo_marks(name) and names.without_stereo_marks(name) in own
        for other in catalogue().with_formula(skeleton.split("/")[1])
        if other is not entry and same_skeleton(other.inchi, skeleton)
        for name in _headings(other)
    )


def _edited_names(entry: Entry) -> tuple[str, ...]:
    return (entry.systematic_name, *entry.handbook_names)


def _headings(entry: Entry) -> tuple[str, ...]:
    return (*_edited_names(entry), *entry.listed_names[:1])


@cache
def _heading_parts(entry: Entry) -> list[tuple[str, tuple[str, ...], str, list[str]]]:
    return [(names.stem(name), names.places(name), *names.branching(name)) for name in _headings(entry)]


@cache
def _stereo_marks(entry: Entry) -> frozenset[str]:
    marks = frozenset[str]().union(*map(names.stereo_marks, _stereo_headings(entry)))
    return frozenset() if marks and _is_unspecified(entry) else marks


def _stereo_headings(entry: Entry) -> tuple[str, ...]:
    # PubChem's first name for an unspecified compound is often one stereoisomer's, so a handbook overrules it.
    return _edited_names(entry) if entry.handbook_names else _headings(entry)


@cache
def _names_needing_stereo(entry: Entry) -> set[str]:
    if not _stereo_marks(entry):
        return set()
    marked = [name for name in (*_edited_names(entry), *entry.listed_names) if names.stereo_marks(name)]
    unmarked = [name for name in entry.handbook_names if not names.stereo_marks(name)]
    bare = {names.without_stereo_marks(name) for name in (*marked, entry.systematic_name)}
    return bare - set(map(names.without_stereo_marks, unmarked))


@cache
def _stems_needing_places(entry: Entry, depth: int) -> set[str]:
    own = (*_edited_names(entry), *entry.listed_names[:depth])
    on_nitrogen = [name.partition("-")[2] for name in own if name.lower().startswith(("n-", "n,n-"))]
    return set(map(names.stem, [*filter(names.places, own), *on_nitrogen]))


@lru_cache(maxsize=1024)
def _by_letters(entry: Entry) -> dict[bytes, list[str]]:
    grouped: dict[bytes, list[str]] = {}
    for name in dict.fromkeys((*_edited_names(entry), *entry.listed_names)):
        grouped.setdefault(letters(name), []).append(name)
    return grouped
