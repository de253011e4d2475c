"""Adding a substance, changing its facts, and withdrawing it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.curation.facts import (
    FACT_COLUMNS,
    FIXED_POINT_COLUMNS,
    columns_from_facts,
    require_ordered_fixed_points,
)
from antoine_db.bank.curation.names import checked_name
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.imports.registry import Registry, name_row
from antoine_db.bank.load.names import described, find_substance, substances_named
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.records.curation import Outcome
from antoine_db.readers.identity.compounds import Identity, identify
from antoine_db.readers.identity.identifiers import cas_of_name
from antoine_db.readers.records import SubstanceRef
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer


def add_substance(access: Access, name: str, facts: Mapping[str, Any], why: str | None) -> Outcome:
    """It is identified as an import would identify it, and the catalogue supplies the facts that are left out."""
    with access.writing("substance add", why) as writer:
        name = checked_name(name)
        columns = columns_from_facts(facts)
        stated = SubstanceRef(name, cas=columns.get("cas"), formula=columns.get("formula"), inchi=columns.get("inchi"))
        registry = Registry(writer)
        match = registry.match(stated, as_code=True)
        registry.flush()
        if not registry.added:
            raise AntoineDBError(
                f"the bank has {name!r} already, as {match.name}.",
                "Change it with `antoine-db substance edit` or `synonyms`.",
                code="conflict",
            )

        substance_id = match.substance_id
        fixed_points = {column: value for column, value in columns.items() if column in FIXED_POINT_COLUMNS}
        writer.edit(models.Substance, {substance_id: fixed_points})
        # The registry prefers the catalogue's name. The user's own is used instead, unless it was not accepted.
        if any(row.name == name for row in writer.view.rows(models.Name, "substance_id", [substance_id])):
            writer.set_column(models.Substance.name, [substance_id], name)
        added = writer.view.row(models.Substance, substance_id)
        require_ordered_fixed_points(added)
        writer.summarise(f"added {described(added)}")
        return outcome_of(writer, findings=(*match.findings, *_check_code(added, stated)))


def edit_substance(access: Access, substance: str, facts: Mapping[str, Any], why: str) -> Outcome:
    """A fact of None is cleared. With a new CAS number come the catalogue's facts and synonyms for it."""
    with writing_with_reason(access, "substance edit", why) as writer:
        old = writer.view.row(models.Substance, find_substance(writer.view, substance))
        columns = columns_from_facts(facts)
        if not columns:
            raise InvalidArgument("nothing was given to change.", "Give an identifier or a fixed point.")

        findings: tuple[Finding, ...] = ()
        cas = columns.get("cas")
        if cas is not None and cas != old.cas:
            _require_unused_cas(writer.view, cas, old.id)
            identity = identify(SubstanceRef(old.name, cas))
            columns = _catalogue_columns(identity, old) | columns
            _replace_catalogue_names(writer, identity, old)
            findings = identity.findings
        writer.edit(models.Substance, {old.id: columns})
        require_ordered_fixed_points(writer.view.row(models.Substance, old.id))
        writer.summarise(f"changed {old.name}: {_differences(old, columns)}")
        return outcome_of(writer, findings=findings)


def withdraw_substances(writer: Writer, substance_ids: Iterable[int]) -> None:
    # The CAS number is freed, since no two rows may share one.
    writer.edit(models.Substance, {substance_id: {"withdrawn": True, "cas": None} for substance_id in substance_ids})


def _check_code(added: models.Substance, stated: SubstanceRef) -> list[Finding]:
    """A finding if the new substance's name is an everyday abbreviation of a compound."""
    usual = identify(stated)
    if not usual.read_as:
        return []
    message = (
        f"{added.name!r} usually means {usual.name}, but in this bank it is a code of your own. "
        f"If it is that compound, use `antoine-db substance edit --cas {usual.cas}` or `substance merge`."
    )
    return [Finding("name_of_another_compound", "note", message)]


def _require_unused_cas(view: View, cas: str, substance_id: int) -> None:
    for owner in substances_named(view, cas):
        if owner.id != substance_id:
            message = f"{cas} is the CAS number of {owner.name}."
            raise AntoineDBError(message, "If they are one, use `antoine-db substance merge`.", code="conflict")


def _catalogue_columns(identity: Identity, old: models.Substance) -> dict[str, Any]:
    """The facts to take from the catalogue for a new CAS number."""
    columns = {column: getattr(identity, fact) for fact, column in FACT_COLUMNS.items()}
    if old.cas is not None:
        # The facts that came with the old number were those of another compound.
        return columns
    return {column: value for column, value in columns.items() if getattr(old, column) is None}


def _replace_catalogue_names(writer: Writer, identity: Identity, old: models.Substance) -> None:
    """Withdraw the synonyms of the old CAS number's compound, and add those of the new one."""
    if old.cas is not None:
        names = writer.view.rows(models.Name, "substance_id", [old.id])
        old_synonym_ids = [name.id for name in names if _comes_from_cas(name, old)]
        writer.set_column(models.Name.withdrawn, old_synonym_ids, True)
    writer.add(models.Name, (name_row(old.id, synonym, from_catalogue=True) for synonym in identity.synonyms))


def _comes_from_cas(name: models.Name, substance: models.Substance) -> bool:
    """Whether it is a synonym that means the compound with the substance's CAS number."""
    if name.from_catalogue:
        return True
    return name.name != substance.name and cas_of_name(name.name) == substance.cas


def _differences(old: models.Substance, columns: Mapping[str, Any]) -> str:
    changed = {column: new for column, new in columns.items() if getattr(old, column) != new}
    return ", ".join(f"{column} from {getattr(old, column)} to {new}" for column, new in changed.items())
