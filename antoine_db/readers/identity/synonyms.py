"""The names of a compound that the bank keeps: those that people type, and that mean no other compound."""

from __future__ import annotations

import re
from functools import cache

from antoine_db.core.inputs.names import name_key
from antoine_db.readers.identity import nomenclature
from antoine_db.readers.identity.catalogue import Entry
from antoine_db.readers.identity.everyday import listed_name
from antoine_db.readers.identity.lookup import find_as_written, find_name
from antoine_db.readers.identity.refrigerants import is_refrigerant_name, refrigerant_designation

MOST_SYNONYMS = 20

# Index names ("benzene, 1,2-dimethyl-") and PubChem's own "chloranyl" style are right, but nobody types them.
_NEVER_TYPED = re.compile(", |[a-z]{3},|anyl")
# PubChem's first names may be everyday ones. Later ones must be chemical in every word.
_EVERYDAY_NAMES = 2
_NAMES_TRIED_WITHOUT_LOCANT = 10


@cache
def synonyms(entry: Entry) -> tuple[str, ...]:
    """The compound's names, best first. Each leads back to it and to no other."""
    kept = _refrigerant_names(entry)
    tried = set()
    for name in _candidates(entry):
        if len(kept) >= MOST_SYNONYMS:
            break
        key = name_key(name)
        if key in tried or (name not in entry.edited_names and nomenclature.is_junk(name)):
            continue
        tried.add(key)
        if find_as_written(name, None) is entry:
            kept.append(nomenclature.uncapitalized(name))
    # Refrigerant numbers are sure of a place, but come last, since the first name is the one shown.
    return tuple(sorted(kept, key=is_refrigerant_name))


def usual_name(entry: Entry) -> str | None:
    """The compound's best name, or None if it shares all its names with others."""
    return established_name(entry) or next(iter(synonyms(entry)), None)


def established_name(entry: Entry) -> str | None:
    """The name in the table of everyday names, or else one that both the best handbook and PubChem put first.

    The second holds for much-used compounds only. For a rare one, the two may have copied the same slip.
    """
    if name := listed_name(entry.cas):
        return name
    if not entry.is_common:
        return None
    first_names = {name_key(name) for name in entry.handbook_names[:1]} & set(map(name_key, entry.listed_names[:1]))
    agreed = [name for name in synonyms(entry)[:1] if name_key(name) in first_names]
    return agreed[0] if agreed and ", " not in agreed[0] else None


def _refrigerant_names(entry: Entry) -> list[str]:
    designations = set(map(refrigerant_designation, entry.listed_names)) - {""}
    names: list[str] = []
    for designation in sorted(designations):
        if find_name(f"R{designation}") is entry:
            names += (f"R{designation}", f"R-{designation}")
    return names


def _candidates(entry: Entry) -> list[str]:
    """The names that may be synonyms, best first."""
    typed = [name for name in entry.listed_names if not _NEVER_TYPED.search(name)]
    listed = typed[:_EVERYDAY_NAMES]
    listed += filter(nomenclature.is_all_chemistry, typed[_EVERYDAY_NAMES : 2 * MOST_SYNONYMS])
    # Propanone stands far down the list, but is as good as 2-propanone near its top.
    leading = listed[:_NAMES_TRIED_WITHOUT_LOCANT]
    without_locant = [name[2:] for name in leading if name.startswith(("1-", "2-")) and name[2:] in listed]
    systematic = [entry.systematic_name] if entry.systematic_name and "anyl" not in entry.systematic_name else []
    return [*entry.handbook_names, *listed[:1], *systematic, *without_locant, *listed[1:]]
