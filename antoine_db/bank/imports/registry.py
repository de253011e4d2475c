"""Matching the substances that a file names to the bank's, and adding the new ones."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import count

from sqlalchemy import select

from antoine_db.bank.load.rows import load_substances
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding, WithFindings
from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.core.records.substance import Substance
from antoine_db.readers.identity.compounds import Identity, cas_of_name, identify, identify_as_code, same_formula
from antoine_db.readers.identity.everyday import is_solid_of
from antoine_db.readers.identity.wrong_names import right_name
from antoine_db.readers.records import SubstanceRef
from antoine_db.store import models
from antoine_db.store.writer import Writer

# The fields that an `Identity` can add to a `Substance`, each with its column.
_FACT_COLUMNS = {
    "cas": "cas",
    "formula": "formula",
    "inchi": "inchi",
    "melting_K": "melting_k",
    "boiling_K": "boiling_k",
    "critical_K": "critical_k",
    "critical_Pa": "critical_pa",
}


@dataclass(frozen=True)
class Match(WithFindings):
    """The bank's substance for one that a file names."""

    substance_id: int
    name: str
    cas: str | None
    #: The file's name, if it belongs to another compound.
    name_in_source: str | None = None
    #: The file's name, if it is a right one but not the bank's.
    own_name: str | None = None
    #: How an abbreviation or a short formula was read.
    read_as: str | None = None
    #: Whether the file's name is that of the solid, as ice is.
    is_solid: bool = False

    @property
    def label(self) -> str:
        return f"{self.name} ({self.cas})" if self.cas else self.name


class Registry:
    """The bank's substances in memory, for the length of one change. Nothing is written until `flush`."""

    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        self._substances = load_substances(writer.view, None)
        self._id_by_cas = {known.cas: known.id for known in self._substances.values() if known.cas}
        self._id_by_inchi = {known.inchi: known.id for known in self._substances.values() if known.inchi}
        # The names that a user or a file stated, by their key, each with its substance's id.
        self._stated_names: dict[str, list[tuple[str, int]]] = defaultdict(list)
        names = models.Name.__table__
        for row in writer.connection.execute(select(names).where(~names.c.withdrawn, ~names.c.from_catalogue)):
            owner = self._substances.get(row.substance_id)
            if not (owner and right_name(row.key, owner.cas)):
                self._stated_names[row.key].append((row.name, row.substance_id))
        self._next_ids = count(writer.next_id(models.Substance))
        self._matches: dict[SubstanceRef, Match] = {}

        # What is still to be written.
        self._new_ids: set[int] = set()
        self._edits: dict[int, dict[str, object]] = defaultdict(dict)
        self._new_names: list[dict[str, object]] = []

        #: How many substances have been added.
        self.added = 0
        #: The names of those that have no CAS number.
        self.unidentified: list[str] = []

    def match(self, ref: SubstanceRef, *, as_code: bool = False, by_usual_name: bool = False) -> Match:
        """The substance that `ref` means. It is added if it is new: under the file's name, unless `by_usual_name`.

        With `as_code`, an abbreviation is the group's own code.
        """
        if ref not in self._matches:
            identity = _distinct_from_namesake(ref, identify_as_code(ref) if as_code else identify(ref))
            if by_usual_name and identity.usual_name:
                identity = replace(identity, name=identity.usual_name)
            found = self._match_by_own_name(ref, identity) or self._match_by_identity(ref, identity)
            self._matches[ref] = _with_file_name(found, ref, identity)
        return self._matches[ref]

    def flush(self) -> None:
        """Write the new substances, and the identifiers and names that the others have gained."""
        new = [self._substances[substance_id] for substance_id in sorted(self._new_ids)]
        self._writer.add(models.Substance, map(_substance_row, new))
        self._writer.edit(models.Substance, self._edits)
        self._writer.add(models.Name, self._new_names)
        self.added += len(new)
        self.unidentified += (substance.name for substance in new if substance.cas is None)
        self._new_ids.clear()
        self._edits.clear()
        self._new_names.clear()

    def _match_by_own_name(self, ref: SubstanceRef, identity: Identity) -> Match | None:
        """A name alone means what it already means in this bank. None if it has no meaning but the catalogue's."""
        if not ref.name or ref.cas or ref.inchi:
            return None
        named = [known for known in self._with_name(ref.name) if _formulas_agree(known.formula, ref.formula)]
        catalogue_agrees = identity.cas is not None and any(known.cas == identity.cas for known in named)
        if not named or catalogue_agrees:
            return None
        substance = _the_one_named(named, ref.name)
        findings: tuple[Finding, ...] = ()
        if identity.cas is None:
            substance = self._complete(substance, identity)
        elif not identity.read_as and (substance.name != ref.name or substance.cas):
            message = f"{ref.name!r} is the name of CAS {identity.cas}, but in this bank it means {substance.name}."
            findings = (Finding("name_of_another_compound", "suspect", message),)
        return Match(substance.id, substance.name, substance.cas, findings=findings)

    def _match_by_identity(self, ref: SubstanceRef, identity: Identity) -> Match:
        substance = self._complete(self._find(identity) or self._add(identity), identity)
        name_in_source = ref.name if identity.name_belongs_to else None
        if identity.retired_cas and identity.retired_cas != substance.cas:
            self._add_name(substance.id, identity.retired_cas)
        return Match(
            substance.id,
            substance.name,
            substance.cas,
            name_in_source,
            read_as=identity.read_as,
            findings=identity.findings,
        )

    def _find(self, identity: Identity) -> Substance | None:
        """By CAS number, then InChI, then name."""
        # A bank from an earlier version may have a substance under the retired number.
        if identity.retired_cas and identity.retired_cas in self._id_by_cas:
            return self._substances[self._id_by_cas[identity.retired_cas]]
        if identity.cas:
            if identity.cas in self._id_by_cas:
                return self._substances[self._id_by_cas[identity.cas]]
            # After a merge, the second CAS number is kept as a name.
            if merged := self._with_name(identity.cas):
                return merged[0]
        if identity.inchi and identity.inchi in self._id_by_inchi:
            substance = self._substances[self._id_by_inchi[identity.inchi]]
            if _may_be_the_same(substance, identity):
                return substance
        named = self._with_name(identity.given_name or identity.name)
        named = [known for known in named if _may_be_the_same(known, identity)]
        return _the_one_named(named, identity.name) if named else None

    def _with_name(self, name: str) -> list[Substance]:
        """The substances for which a user or a file has stated this name."""
        stated = self._stated_names.get(name_key(name), ())
        ids = [substance_id for spelling, substance_id in stated if not differ_as_formulas(spelling, name)]
        return [self._substances[substance_id] for substance_id in dict.fromkeys(ids)]

    def _add(self, identity: Identity) -> Substance:
        """A new substance, with a name and nothing else as yet."""
        substance_id = next(self._next_ids)
        substance = Substance(substance_id, self._free_name(identity, substance_id))
        self._substances[substance_id] = substance
        self._new_ids.add(substance_id)
        self._add_name(substance_id, substance.name)
        return substance

    def _free_name(self, identity: Identity, substance_id: int) -> str:
        """The identity's name, with something added in brackets if another substance has it."""
        candidates = [identity.name]
        if identity.cas:
            candidates.append(f"{identity.name} (CAS {identity.cas})")
        if identity.formula:
            candidates.append(f"{identity.name} ({identity.formula})")
        for name in candidates:
            if not self._with_name(name):
                return name
        return f"{identity.name} (substance {substance_id})"

    def _complete(self, substance: Substance, identity: Identity) -> Substance:
        """Give the substance the file's name and, unless it has a CAS number, the facts that it lacks."""
        if identity.given_name:
            self._add_name(substance.id, identity.given_name)
        if substance.cas is not None:
            return substance
        lacking = [fact for fact in _FACT_COLUMNS if getattr(substance, fact) is None]
        gained = {fact: getattr(identity, fact) for fact in lacking if getattr(identity, fact)}
        if not gained:
            return substance
        if substance.id not in self._new_ids:
            self._edits[substance.id] |= {_FACT_COLUMNS[fact]: value for fact, value in gained.items()}
        if "inchi" in gained:
            self._id_by_inchi.setdefault(gained["inchi"], substance.id)
        if "cas" in gained:
            self._id_by_cas[gained["cas"]] = substance.id
            self._new_names += (name_row(substance.id, name, from_catalogue=True) for name in identity.synonyms)
        self._substances[substance.id] = replace(substance, **gained)
        return self._substances[substance.id]

    def _add_name(self, substance_id: int, name: str) -> None:
        if all(known.id != substance_id for known in self._with_name(name)):
            self._stated_names[name_key(name)].append((name, substance_id))
            self._new_names.append(name_row(substance_id, name))


def name_row(substance_id: int, name: str, *, from_catalogue: bool = False) -> dict[str, object]:
    """A row for the table of names."""
    return {"substance_id": substance_id, "name": name, "key": name_key(name), "from_catalogue": from_catalogue}


def _substance_row(substance: Substance) -> dict[str, object]:
    return {"name": substance.name, **{column: getattr(substance, fact) for fact, column in _FACT_COLUMNS.items()}}


def _with_file_name(match: Match, ref: SubstanceRef, identity: Identity) -> Match:
    """The match, with what the file's name adds to it."""
    if not ref.name or ref.name == match.name:
        return match
    is_right_name = identity.given_name is not None or identity.read_as is not None
    return replace(match, own_name=ref.name if is_right_name else None, is_solid=is_solid_of(ref.name, match.cas))


def _distinct_from_namesake(ref: SubstanceRef, identity: Identity) -> Identity:
    """When a formula or an InChI shows that the file does not mean the compound that it names, use another name.

    Otherwise the file would take that name from the known compound.
    """
    is_contradicted = identity.cas is None and bool(ref.formula or ref.inchi)
    if is_contradicted and ref.name and cas_of_name(ref.name):
        return replace(identity, name=f"{ref.name} ({ref.formula or identity.inchi})", given_name=None)
    return identity


def _may_be_the_same(substance: Substance, identity: Identity) -> bool:
    """Whether no identifier that both have differs."""
    for known, given in ((substance.cas, identity.cas), (substance.inchi, identity.inchi)):
        if known and given and known != given:
            return False
    return _formulas_agree(substance.formula, identity.formula)


def _formulas_agree(one: str | None, other: str | None) -> bool:
    """True also if either is missing or cannot be read."""
    return not one or not other or same_formula(one, other) is not False


def _the_one_named(substances: list[Substance], name: str) -> Substance:
    """Of several with this name, prefer the one that has it as its main name and has no CAS number to be found by."""
    preferred = [known for known in substances if known.cas is None and name_key(known.name) == name_key(name)]
    candidates = preferred or substances
    if len(candidates) > 1:
        listing = "; ".join(known.cas or known.name for known in candidates)
        message = f"{name!r} is a name of {len(candidates)} substances in the bank: {listing}."
        raise AntoineDBError(message, "Give its CAS number.", code="ambiguous_substance")
    return candidates[0]
