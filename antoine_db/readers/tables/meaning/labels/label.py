"""What is said of a row besides its numbers, and how the words for that are read."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.core.records.sets import PHASES, Phase, Status
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.cells.text import WORD, single_spaced
from antoine_db.readers.tables.cells.vocabulary import meanings_of_all
from antoine_db.readers.tables.layout.table import Table

#: The columns of which one is enough to identify a substance.
IDENTIFYING_ROLES: tuple[Role, ...] = ("substance", "cas", "inchi")
#: A formula serves as the name where nothing better is given.
NAMING_ROLES: tuple[Role, ...] = (*IDENTIFYING_ROLES, "formula")

_LONGEST_PHASE_TEXT = 100
# The apostrophe that keeps a spreadsheet from taking '+-limonene for a formula.
_FORMULA_GUARD = re.compile(r"'[=+\-@\t\r']")
_INVISIBLE = re.compile(
    r"""
    \x1b \[ [0-9;]* m                            # a terminal's colour code
    | [\x00-\x08\x0e-\x1f\x7f\xad\u200b\ufeff]   # control characters, the soft hyphen and zero-width spaces
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Label:
    substance: SubstanceRef | None = None
    phase: Phase | None = None
    form: str | None = None
    source: str | None = None
    dataset: str | None = None
    calculated: bool = False
    status: Status | None = None
    priority: int | None = None
    #: Where the rows start that stand under a heading which was not understood, and so may name another substance.
    unknown_heading: int | None = None
    #: Why the rows that have this label cannot be read.
    fault: str | None = None


def clean_text(table: Table, text: str) -> str:
    """A cell's text as it is stored. That of an export loses only its guard."""
    is_text_file = table.grid.separator is not None
    if is_text_file and _FORMULA_GUARD.match(text):
        text = text[1:]
    if table.is_export:
        return text
    return single_spaced(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)))


def phase_in(text: str) -> Phase | None:
    """The phase that a text names, if it names just one.

    >>> phase_in("liq."), phase_in("crystal II"), phase_in("solid-liquid")
    ('liquid', 'solid', None)
    """
    return only_phase(meanings_of_all(WORD.findall(text[:_LONGEST_PHASE_TEXT])))


def only_phase(meanings: frozenset[str]) -> Phase | None:
    phases = [phase for phase in PHASES if phase in meanings]
    return phases[0] if len(phases) == 1 else None


def display_name(substance: SubstanceRef) -> str:
    return substance.name or substance.cas or substance.inchi or ""


def is_named(substance: SubstanceRef, wanted: str) -> bool:
    """Whether `wanted`, a name, a synonym or a CAS number, means the substance."""
    from antoine_db.readers.identity.compounds import identify

    wanted = wanted.strip()
    for text in (substance.name, substance.cas, substance.inchi):
        if text and name_key(text) == name_key(wanted) and not differ_as_formulas(text, wanted):
            return True
    try:
        cas = identify(SubstanceRef(wanted)).cas
        return cas is not None and identify(substance).cas == cas
    except AntoineDBError:
        return False
