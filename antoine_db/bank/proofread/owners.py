"""Whose constants a flagged row has, where the library or the bank gives them for a substance that the file lacks."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager

from antoine_db.audit.checks.shared_constants import constants_key
from antoine_db.bank.load.trust import load_owners
from antoine_db.bank.proofread.evidence import Gathered, substance_of
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.inputs.names import name_key
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.library.reference import read_reference
from antoine_db.store.view import View


def other_owners(
    flagged: Collection[ParameterSet], gathered: Gathered, bank: AbstractContextManager[View | None]
) -> list[tuple[Substance, Equation]]:
    """Each comes with the constants that it shares. Those of the library have negative ids, which no bank has."""
    keys = {constants_key(stored.equation) for stored in flagged}
    with bank as view:
        in_bank = [] if view is None else load_owners(view, flagged)
    known = {_identifier(entry.substance): entry.substance for entry in gathered.entries.values()}
    return [
        (known.setdefault(_identifier(substance), substance), equation)
        for substance, equation in (*in_bank, *_in_library(keys))
        if constants_key(equation) in keys
    ]


def _in_library(keys: Collection[str]) -> Iterator[tuple[Substance, Equation]]:
    records = [record for reading in read_reference(full=True) for record in reading.sets]
    for number, record in enumerate(records, 1):
        if constants_key(record.equation) in keys:
            yield substance_of(identify(record.substance), -number), record.equation


def _identifier(substance: Substance) -> str:
    return substance.cas or name_key(substance.name)
