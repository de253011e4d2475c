"""The compounds that `chemicals` lists, found by CAS number, InChI, formula or the letters of a name."""

from __future__ import annotations

import re
import string
from array import array
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.inputs.names import valid_cas
from antoine_db.readers.chemicals_files import read_columns, read_file
from antoine_db.readers.identity.formulas import formula_of_inchi

# A later file replaces an earlier one's entry, as in the package. Ions have no vapor pressure and are left out.
_RARE = "Identifiers/chemical identifiers pubchem large.tsv"
_COMMON = (
    "Identifiers/chemical identifiers pubchem small.tsv",
    "Identifiers/chemical identifiers example user db.tsv",
    "Identifiers/Inorganic db.tsv",
)
# Edited tables that give each CAS number one name, with the stereochemistry that PubChem's entries often lack.
_HANDBOOKS = {
    "Misc/Physical Constants of Organic Compounds.csv": "Name",
    "Misc/Physical Constants of Inorganic Compounds.csv": "Chemical",
    "Critical Properties/IUPACOrganicCriticalProps.tsv": "Chemical",
    "Critical Properties/Yaws Collection.tsv": "Chemical",
}
# The critical tables were scanned, and an l in place of a 1 would pass for a stereodescriptor.
_ONE_SCANNED_AS_L = re.compile(r"\bl\b")
_LOWER = bytes.maketrans(string.ascii_uppercase.encode(), string.ascii_lowercase.encode())
_PUNCTUATION = b" -,_."
# The columns of a PubChem line, counted from 0. All the columns after the systematic name hold other names.
_CAS, _FORMULA, _INCHI, _SYSTEMATIC_NAME = 1, 2, 5, 7


@dataclass(frozen=True, eq=False)
class Entry:
    """One CAS number and all that is said of it, unchecked."""

    cas: str
    formula: str | None = None
    inchi: str | None = None
    systematic_name: str = ""
    handbook_names: tuple[str, ...] = ()
    #: PubChem's, the most used first. Some are codes, and some belong to other compounds.
    listed_names: tuple[str, ...] = ()
    #: Whether it is in the package's short lists of much-used compounds.
    is_common: bool = False

    @property
    def edited_names(self) -> tuple[str, ...]:
        """The names that an editor or the rules of nomenclature gave it. They are seldom wrong."""
        return (self.systematic_name, *self.handbook_names)

    @property
    def main_names(self) -> tuple[str, ...]:
        """The name under which each source lists it."""
        return (*self.edited_names, *self.listed_names[:1])


def letters(name: str) -> bytes:
    """What is left of a name without letter case and separators: enough to find candidates, not to decide."""
    return name.encode("utf-8", "replace").translate(_LOWER, _PUNCTUATION)


def spellings(name: str, entry: Entry) -> list[str]:
    """The compound's names that have the letters of `name`."""
    return _names_by_letters(entry).get(letters(name), [])


@lru_cache(maxsize=1024)
def _names_by_letters(entry: Entry) -> dict[bytes, list[str]]:
    grouped: dict[bytes, list[str]] = {}
    for name in dict.fromkeys((*entry.edited_names, *entry.listed_names)):
        grouped.setdefault(letters(name), []).append(name)
    return grouped


@dataclass(frozen=True)
class _NameIndex:
    """Finds CAS numbers by the letters of a name, by binary search. It takes a tenth of a dictionary's memory."""

    #: Of the letters of every name, sorted.
    hashes: NDArray[np.int64]
    #: For each hash, the position of its compound in `cas_numbers`.
    owners: NDArray[np.int32]
    cas_numbers: list[str]

    def find(self, name: str) -> list[str]:
        wanted = hash(letters(name))
        owners = self.owners[self.hashes.searchsorted(wanted) : self.hashes.searchsorted(wanted, "right")]
        return sorted({self.cas_numbers[owner] for owner in owners.tolist()})


class Catalogue:
    """Lines are parsed only when asked for, and each index is built on first use."""

    def __init__(self) -> None:
        common: dict[str, bytes] = {}
        for file in _COMMON:
            common |= _lines_by_cas(file)
        self._common = set(common)
        self._lines = _lines_by_cas(_RARE) | common
        self._handbook_names = _handbook_names_by_cas()
        self._entries: dict[str, Entry | None] = {}

    def entry(self, cas: str) -> Entry | None:
        if cas not in self._entries:
            self._entries[cas] = self._parse(cas)
        return self._entries[cas]

    def with_inchi(self, inchi: str) -> list[Entry]:
        return [entry for entry in self.with_formula(formula_of_inchi(inchi)) if entry.inchi == inchi]

    def with_formula(self, formula: str) -> list[Entry]:
        """The compounds whose InChI begins with this formula."""
        return self._entries_of(self._by_formula.get(formula.encode(), []))

    def with_letters(self, name: str) -> list[Entry]:
        """The compounds that may list `name`, however it is punctuated."""
        return self._entries_of(self._name_index.find(name))

    def _entries_of(self, cas_numbers: list[str]) -> list[Entry]:
        return [entry for entry in map(self.entry, cas_numbers) if entry]

    def _parse(self, cas: str) -> Entry | None:
        handbook_names = tuple(self._handbook_names.get(cas, ()))
        # The package makes up numbers for compounds that have none.
        if valid_cas(cas) != cas or (cas not in self._lines and not handbook_names):
            return None
        if cas not in self._lines:
            return Entry(cas, handbook_names=handbook_names)
        cells = self._lines[cas].decode("utf-8", "replace").split("\t")
        inchi = cells[_INCHI].removeprefix("InChI=").removeprefix("1S/")
        return Entry(
            cas=cas,
            formula=cells[_FORMULA] or None,
            inchi=f"InChI=1S/{inchi}" if inchi else None,
            systematic_name=cells[_SYSTEMATIC_NAME],
            handbook_names=handbook_names,
            listed_names=tuple(filter(None, cells[_SYSTEMATIC_NAME + 1 :])),
            is_common=cas in self._common,
        )

    @cached_property
    def _by_formula(self) -> dict[bytes, list[str]]:
        index = defaultdict(list)
        for cas, line in self._lines.items():
            inchi = line.split(b"\t", _INCHI + 1)[_INCHI]
            index[inchi.partition(b"/")[0]].append(cas)
        return index

    @cached_property
    def _name_index(self) -> _NameIndex:
        hashes, counts = array("q"), []
        for line in self._lines.values():
            # This is `letters` for a whole line at once, which is many times faster.
            names = line.translate(_LOWER, _PUNCTUATION).split(b"\t")[_SYSTEMATIC_NAME:]
            hashes.extend(map(hash, names))
            counts.append(len(names))
        for handbook_names in self._handbook_names.values():
            hashes.extend(hash(letters(name)) for name in handbook_names)
            counts.append(len(handbook_names))
        order = np.argsort(hashes)
        owners = np.repeat(np.arange(len(counts), dtype=np.int32), counts)
        return _NameIndex(np.asarray(hashes)[order], owners[order], [*self._lines, *self._handbook_names])


def _lines_by_cas(file: str) -> dict[str, bytes]:
    return {line.split(b"\t", _CAS + 1)[_CAS].decode(): line for line in read_file(file).split(b"\n") if line}


def _handbook_names_by_cas() -> dict[str, list[str]]:
    names = defaultdict(list)
    for file, column in _HANDBOOKS.items():
        was_scanned = file.startswith("Critical")
        for cas, name in read_columns(file, column):
            if name and not (was_scanned and _ONE_SCANNED_AS_L.search(name)):
                names[cas].append(name)
    return dict(names)


@cache
def catalogue() -> Catalogue:
    return Catalogue()
