"""Names that the library or the catalogue gives to the wrong compound, from `seeds/wrong-names.csv`.

An import does not store them. A bank from version 0.1 holds them already, so they are passed over when it is read.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from antoine_db.core.inputs.names import name_key
from antoine_db.core.resources import seed_rows

#: CAS numbers under which the catalogue has another compound altogether, each with that compound's formula.
MISFILED_FORMULAS = {
    "359-62-6": "C36H56O14",
    "753-58-2": "C13H15NO4S2",
    "7606-79-3": "C18H19N3O6S",
    "62185-29-9": "C9H20O",
}


@dataclass(frozen=True)
class WrongName:
    cas: str
    name: str
    #: Whether it fits this compound and others too, as dihydroxybenzene does. If not, it is another compound's.
    is_vague: bool
    #: Only where the wrong name is the one in the library's table.
    right_name: str | None


def wrong_name(name: str, cas: str | None) -> WrongName | None:
    """The table's row, if `name` is listed as wrong for this CAS number."""
    listed = _by_cas().get(cas or "")
    return listed.get(name_key(name)) if listed else None


def right_name(name: str, cas: str | None) -> str | None:
    """The compound's real name, if `name` is the library's slip for it.

    >>> right_name("Dodecanol", "112-54-9"), right_name("Dodecanol", "112-53-8")
    ('dodecanal', None)
    """
    wrong = wrong_name(name, cas)
    return wrong.right_name if wrong else None


def slips_corrected_to(name: str) -> list[WrongName]:
    """The library's slips whose right name this is."""
    key = name_key(name)
    corrected = (wrong for listed in _by_cas().values() for wrong in listed.values())
    return [wrong for wrong in corrected if wrong.right_name and name_key(wrong.right_name) == key]


def is_passed_over(name: str, cas: str | None, *, from_catalogue: bool) -> bool:
    """Whether a name in a bank is one of these. A synonym that a user chose stays, whatever it means elsewhere."""
    if from_catalogue:
        return cas in MISFILED_FORMULAS or wrong_name(name, cas) is not None
    return right_name(name, cas) is not None


@cache
def _by_cas() -> dict[str, dict[str, WrongName]]:
    index: dict[str, dict[str, WrongName]] = {}
    for row in seed_rows("wrong-names.csv"):
        wrong = WrongName(row["cas"], row["name"], row["means"] == "several compounds", row["right_name"] or None)
        index.setdefault(wrong.cas, {})[name_key(wrong.name)] = wrong
    return index
