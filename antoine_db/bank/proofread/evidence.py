"""A file's rows as sets, each among all that the library and a bank have on its substance. Nothing is stored."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from itertools import count

from antoine_db.bank.load.entries import load_entries
from antoine_db.bank.load.names import substances_named
from antoine_db.bank.store_sets import screened
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.names import name_key
from antoine_db.core.library import table_of
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import DEFAULT_PRIORITY, Origin, ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.readers.identity.compounds import Identity, identify
from antoine_db.readers.identity.everyday import is_solid_of
from antoine_db.readers.identity.identifiers import UnnamedSubstance
from antoine_db.readers.library.reference import read_reference
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef
from antoine_db.store import models
from antoine_db.store.view import View


@dataclass
class Gathered:
    #: By substance id. Each has the file's sets, the bank's and the library's.
    entries: dict[int, Entry] = field(default_factory=dict)
    #: For each of the file's records, in their order, the id of its set.
    set_ids: list[int | None] = field(default_factory=list)
    #: About the names in the file.
    findings: list[Finding] = field(default_factory=list)


def without_unnamed(reading: Reading) -> Reading:
    """The rows that name no substance are left out with that reason, so that the others can still be checked."""
    sets, left_out = [], dict(reading.left_out)
    for position, record in enumerate(reading.sets, 1):
        line = record.line or position
        try:
            identify(record.substance)
        except UnnamedSubstance:
            left_out[line] = "it has no name or valid CAS number"
        else:
            sets.append(replace(record, line=line))
    return replace(reading, sets=tuple(sets), left_out=left_out)


def gather(reading: Reading, bank: AbstractContextManager[View | None]) -> Gathered:
    """`bank` is one read of the user's bank, if one was named.

    The catalogue and the library take seconds to load. That is done outside the read, which keeps writers waiting.
    """
    identities = [identify(record.substance) for record in reading.sets]
    with bank as view:
        gatherer = _Gatherer(view)
        for position, (record, identity) in enumerate(zip(reading.sets, identities, strict=True), 1):
            gatherer.add_row(record, identity, reading.place(record.line or position), reading.file_name)
    gatherer.add_library()
    return gatherer.gathered


def substance_of(identity: Identity, substance_id: int) -> Substance:
    return Substance(
        substance_id,
        identity.name,
        cas=identity.cas,
        formula=identity.formula,
        inchi=identity.inchi,
        melting_K=identity.melting_K,
        boiling_K=identity.boiling_K,
        critical_K=identity.critical_K,
        critical_Pa=identity.critical_Pa,
    )


class _Gatherer:
    def __init__(self, view: View | None) -> None:
        self.gathered = Gathered()
        self._view = view
        # New numbers follow the bank's, so that none means two things.
        self._set_ids = count(self._last_id(models.ParameterSet) + 1)
        self._substance_ids = count(self._last_id(models.Substance) + 1)
        self._by_key: dict[str, int] = {}

    def add_row(self, record: SetRecord, identity: Identity, place: str, file_name: str) -> None:
        substance_id = self._in_bank(record.substance, identity)
        if substance_id is None:
            substance_id = self._outside_bank(identity)
        self.gathered.findings += [replace(finding, substance=place) for finding in identity.findings]
        record = replace(record, source=record.source or file_name)
        if is_solid_of(record.substance.name or "", self.gathered.entries[substance_id].substance.cas):
            record = replace(record, phase="solid")
        self.gathered.set_ids.append(self._add_set(substance_id, record, identity, "imported", place).id)

    def add_library(self) -> None:
        """The library's sets of these substances, but for those that the bank has."""
        by_cas = {entry.substance.cas: entry for entry in self.gathered.entries.values() if entry.substance.cas}
        for reading in read_reference(full=True, cas_numbers=by_cas):
            for record in reading.sets:
                identity, table = identify(record.substance), table_of(record.source)
                entry = by_cas.get(identity.cas or "")
                if entry is not None and table is not None and not _has(entry.sets, record):
                    self._add_set(entry.substance.id, record, identity, "reference", _without_comma(table.title))

    def _in_bank(self, ref: SubstanceRef, identity: Identity) -> int | None:
        """A name alone means what it means in the bank, which may be a code of the group's own."""
        if self._view is None:
            return None
        for text in (ref.cas or ref.name, identity.cas):
            matches = substances_named(self._view, text) if text else []
            if len(matches) == 1:
                substance_id = matches[0].id
                if substance_id not in self.gathered.entries:
                    [self.gathered.entries[substance_id]] = load_entries(self._view, [substance_id])
                return substance_id
        return None

    def _outside_bank(self, identity: Identity) -> int:
        key = identity.cas or name_key(identity.name)
        if key not in self._by_key:
            substance = substance_of(identity, next(self._substance_ids))
            self._by_key[key] = substance.id
            self.gathered.entries[substance.id] = Entry(substance=substance)
        return self._by_key[key]

    def _add_set(
        self, substance_id: int, record: SetRecord, identity: Identity, origin: Origin, alias: str
    ) -> ParameterSet:
        entry, set_id = self.gathered.entries[substance_id], next(self._set_ids)
        added = ParameterSet(
            id=set_id,
            alias=alias,
            substance=entry.substance.name,
            cas=entry.substance.cas,
            equation=record.equation,
            Tmin_K=record.Tmin_K,
            Tmax_K=record.Tmax_K,
            phase=record.phase,
            form=record.form,
            status=record.status or "active",
            origin=origin,
            priority=DEFAULT_PRIORITY[origin] if record.priority is None else record.priority,
            recency=set_id,
            source=record.source,
            name_in_source=record.substance.name if identity.name_belongs_to else None,
        )
        self.gathered.entries[substance_id] = replace(entry, sets=(*entry.sets, screened(added)))
        return added

    def _last_id(self, model: type[models.Base]) -> int:
        return 0 if self._view is None else self._view.last_id(model)


def _without_comma(title: str) -> str:
    """
    >>> _without_comma("Poling, Wagner")
    'Poling (Wagner)'
    """
    book, _, part = title.partition(", ")
    return f"{book} ({part})" if part else book


def _has(sets: Sequence[ParameterSet], record: SetRecord) -> bool:
    return any(
        stored.origin == "reference"
        and (stored.equation, stored.Tmin_K, stored.Tmax_K) == (record.equation, record.Tmin_K, record.Tmax_K)
        for stored in sets
    )
