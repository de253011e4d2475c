"""The compounds that `chemicals` lists, found by CAS number, InChI, formula or the letters of a name."""

from __future__ import annotations

import re
import string
from array import array
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from antoine_db.core.inputs.names import valid_cas
from antoine_db.readers.chemicals_files import read_columns, read_file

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
_FIRST_NAME = 7


@dataclass(frozen=True, eq=False)
class Entry:
    """One CAS number and all that is said of it, unchecked."""

    cas: str
    formula: str | None
    inchi: str | None
    systematic_name: str
    handbook_names: tuple[str, ...]
    #: PubChem's, the most used first. Some are codes, and some belong to other compounds.
    listed_names: tuple[str, ...]
    #: Whether it is in the package's short lists of much-used compounds.
    is_common: bool


def letters(name: str) -> bytes:
    """What is left of a name without letter case and separators: enough to find candidates, not to decide."""
    return name.encode("utf-8", "replace").translate(_LOWER, _PUNCTUATION)


class Catalogue:
    """Lines are parsed only when asked for, and each index is built on first use."""

    def __init__(self) -> None:
        common = {cas: line for name in _COMMON for cas, line in _lines_by_cas(name).items()}
        self._common = set(common)
        self._lines = _lines_by_cas(_RARE) | common
        self._handbook_names: dict[str, list[str]] = defaultdict(list)
        for table, column in _HANDBOOKS.items():
            for cas, name in read_columns(table, column):
                if name and not (table.startswith("Critical") and _ONE_SCANNED_AS_L.search(name)):
                    self._handbook_names[cas].append(name)
        self._entries: dict[str, Entry | None] = {}

    def entry(self, cas: str) -> Entry | None:
        if cas not in self._entries:
            self._entries[cas] = self._parse(cas)
        return self._entries[cas]

    def with_inchi(self, inchi: str) -> list[Entry]:
        formula = inchi.split("/")[1]
        return [entry for entry in self.with_formula(formula) if entry.inchi == inchi]

    def with_formula(self, formula: str) -> list[Entry]:
        """The compounds whose InChI begins with this formula."""
        return self._entries_of(self._by_formula.get(formula.encode(), []))

    def with_letters(self, name: str) -> list[Entry]:
        """The compounds that may list `name`, however it is punctuated."""
        numbers, hashes, owners = self._by_letters
        wanted = hash(letters(name))
        found = owners[hashes.searchsorted(wanted) : hashes.searchsorted(wanted, "right")]
        return self._entries_of(sorted({numbers[owner] for owner in found.tolist()}))

    def _entries_of(self, numbers: list[str]) -> list[Entry]:
        return [entry for entry in map(self.entry, numbers) if entry]

    def _parse(self, cas: str) -> Entry | None:
        handbook_names = tuple(self._handbook_names.get(cas, ()))
        # The package makes up numbers for compounds that have none.
        if valid_cas(cas) != cas or (cas not in self._lines and not handbook_names):
            return None
        if cas not in self._lines:
            return Entry(cas, None, None, "", handbook_names, (), is_common=False)
        _, _, formula, _, _, inchi, _, systematic, *listed = self._lines[cas].decode("utf-8", "replace").split("\t")
        inchi = inchi.removeprefix("InChI=").removeprefix("1S/")
        return Entry(
            cas,
            formula or None,
            f"InChI=1S/{inchi}" if inchi else None,
            systematic,
            handbook_names,
            tuple(filter(None, listed)),
            is_common=cas in self._common,
        )

    @cached_property
    def _by_formula(self) -> dict[bytes, list[str]]:
        index = defaultdict(list)
        for cas, line in self._lines.items():
            index[line.split(b"\t", 6)[5].partition(b"/")[0]].append(cas)
        return index

    @cached_property
    def _by_letters(self) -> tuple[list[str], np.ndarray, np.ndarray]:
        """CAS numbers, the sorted hashes of all names, and whose each is: a tenth of a dictionary's memory."""
        hashes, counts = array("q"), []
        for line in self._lines.values():
            names = line.translate(_LOWER, _PUNCTUATION).split(b"\t")[_FIRST_NAME:]
            hashes.extend(map(hash, names))
            counts.append(len(names))
        for handbook_names in self._handbook_names.values():
            hashes.extend(hash(letters(name)) for name in handbook_names)
            counts.append(len(handbook_names))
        order = np.argsort(hashes)
        owners = np.repeat(np.arange(len(counts), dtype=np.int32), counts)
        return [*self._lines, *self._handbook_names], np.asarray(hashes)[order], owners[order]


def _lines_by_cas(name: str) -> dict[str, bytes]:
    return {line.split(b"\t", 2)[1].decode(): line for line in read_file(name).split(b"\n") if line}


@cache
def catalogue() -> Catalogue:
    return Catalogue()
