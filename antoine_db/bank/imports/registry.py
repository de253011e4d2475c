"""One substance, however it is named: match what a file names to the bank's substances, adding the new ones."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from sqlalchemy import select

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.readers.identity.compounds import Identity, cas_of_name, identify, same_formula
from antoine_db.readers.records import SubstanceRef
from antoine_db.store import models
from antoine_db.store.writer import Writer

Row = dict[str, Any]


@dataclass(frozen=True)
class Match:
    substance_id: int
    name: str
    cas: str | None
    #: The file's name, if it belongs to another compound.
    name_in_source: str | None = None
    warnings: tuple[str, ...] = ()


class Registry:
    """The bank's substances in memory, for the length of one change. `flush` writes what has been learnt."""

    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        self._rows: dict[int, Row] = {row.id: row._asdict() for row in writer.view.rows(models.Substance)}
        self._by_cas = {row["cas"]: row for row in self._rows.values() if row["cas"]}
        self._by_inchi = {row["inchi"]: row for row in self._rows.values() if row["inchi"]}
        self._stated: dict[str, list[tuple[str, Row]]] = defaultdict(list)
        names = models.Name.__table__
        for name in writer.connection.execute(select(names).where(~names.c.withdrawn, ~names.c.from_catalogue)):
            self._stated[name.key].append((name.name, self._rows[name.substance_id]))
        self._ids = count(writer.next_id(models.Substance))
        self._matches: dict[SubstanceRef, Match] = {}
        self._new: dict[int, Row] = {}
        self._edits: dict[int, Row] = defaultdict(dict)
        self._new_names: list[Row] = []
        self.added = 0
        #: The names of the new substances that have no CAS number.
        self.unidentified: list[str] = []

    def match(self, ref: SubstanceRef) -> Match:
        if ref not in self._matches:
            self._matches[ref] = self._match(ref)
        return self._matches[ref]

    def flush(self) -> None:
        self._writer.add(models.Substance, self._new.values())
        self._writer.edit(models.Substance, self._edits)
        self._writer.add(models.Name, self._new_names)
        self.added += len(self._new)
        self.unidentified += (row["name"] for row in self._new.values() if row["cas"] is None)
        self._new, self._edits, self._new_names = {}, defaultdict(dict), []

    def _match(self, ref: SubstanceRef) -> Match:
        identity = _set_apart(ref, identify(ref))
        # A name alone means what the group has made it mean in this bank, whatever the catalogue says.
        if ref.name and not ref.cas and not ref.inchi:
            own = [row for row in self._named(ref.name) if _formulas_agree(row["formula"], ref.formula)]
            if own and not any(row["cas"] == identity.cas for row in own if identity.cas):
                row = _only(own, ref.name)
                if identity.cas is None:
                    self._learn(row, identity)
                    return Match(row["id"], row["name"], row["cas"])
                meaning = f"{ref.name!r} is the name of CAS {identity.cas}, but in this bank it means {row['name']}."
                return Match(
                    row["id"],
                    row["name"],
                    row["cas"],
                    warnings=(meaning,) if row["name"] != ref.name or row["cas"] else (),
                )
        row = self._known(identity) or self._add(identity)
        self._learn(row, identity)
        return Match(
            row["id"], row["name"], row["cas"], ref.name if identity.name_belongs_to else None, identity.warnings
        )

    def _known(self, identity: Identity) -> Row | None:
        # After a merge, the second CAS number lives on as a name.
        if identity.cas and (row := self._by_cas.get(identity.cas) or next(iter(self._named(identity.cas)), None)):
            return row
        row = self._by_inchi.get(identity.inchi)
        if row and _may_be_one(row, identity):
            return row
        named = [row for row in self._named(identity.given_name or identity.name) if _may_be_one(row, identity)]
        return _only(named, identity.name) if named else None

    def _named(self, name: str) -> list[Row]:
        stated = self._stated.get(name_key(name), ())
        return list({row["id"]: row for known, row in stated if not differ_as_formulas(known, name)}.values())

    def _add(self, identity: Identity) -> Row:
        number = next(self._ids)
        marks = (identity.cas and f"CAS {identity.cas}", identity.formula, f"substance {number}")
        names = (identity.name, *(f"{identity.name} ({mark})" for mark in marks if mark))
        name = next((name for name in names if not self._named(name)), names[-1])
        row: Row = {**dict.fromkeys(_facts(identity)), "id": number, "name": name}
        self._rows[number] = self._new[number] = row
        self._state(row, name)
        return row

    def _learn(self, row: Row, identity: Identity) -> None:
        """Keep the file's name, and the identifiers that the substance lacks."""
        if identity.given_name:
            self._state(row, identity.given_name)
        if row["cas"] is not None:
            return
        facts = {column: value for column, value in _facts(identity).items() if row[column] is None and value}
        row.update(facts)
        if facts and row["id"] not in self._new:
            self._edits[row["id"]].update(facts)
        if "inchi" in facts:
            self._by_inchi.setdefault(row["inchi"], row)
        if "cas" in facts:
            self._by_cas[row["cas"]] = row
            self._new_names += (name_row(row["id"], name, from_catalogue=True) for name in identity.synonyms)

    def _state(self, row: Row, name: str) -> None:
        if not any(each is row for each in self._named(name)):
            self._stated[name_key(name)].append((name, row))
            self._new_names.append(name_row(row["id"], name))


def name_row(substance_id: int, name: str, *, from_catalogue: bool = False) -> Row:
    return {"substance_id": substance_id, "name": name, "key": name_key(name), "from_catalogue": from_catalogue}


def _set_apart(ref: SubstanceRef, identity: Identity) -> Identity:
    """A known compound keeps its name when a formula or InChI shows that the file means another."""
    if identity.cas or not (ref.name and (ref.formula or ref.inchi) and cas_of_name(ref.name)):
        return identity
    return replace(identity, name=f"{ref.name} ({ref.formula or identity.inchi})", given_name=None)


def _facts(identity: Identity) -> Row:
    return {
        "cas": identity.cas,
        "formula": identity.formula,
        "inchi": identity.inchi,
        "melting_k": identity.melting_K,
        "boiling_k": identity.boiling_K,
        "critical_k": identity.critical_K,
        "critical_pa": identity.critical_Pa,
    }


def _may_be_one(row: Row, identity: Identity) -> bool:
    clash = any(
        row[key] and given and row[key] != given for key, given in (("cas", identity.cas), ("inchi", identity.inchi))
    )
    return not clash and _formulas_agree(row["formula"], identity.formula)


def _formulas_agree(one: str | None, other: str | None) -> bool:
    return not one or not other or same_formula(one, other) is not False


def _only(rows: list[Row], name: str) -> Row:
    if len(rows) > 1:
        rows = [row for row in rows if row["cas"] is None and name_key(row["name"]) == name_key(name)] or rows
    if len(rows) > 1:
        listed = "; ".join(row["cas"] or row["name"] for row in rows)
        raise AntoineDBError(
            f"{name!r} is a name of {len(rows)} substances in the bank: {listed}.", "Give its CAS number."
        )
    return rows[0]
