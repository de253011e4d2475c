"""Renaming a substance, and changing its synonyms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from antoine_db.bank.access import Access
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.imports.registry import name_row
from antoine_db.bank.load.names import described, find_substance
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.names import differ_as_formulas, name_key, valid_cas
from antoine_db.core.records.curation import Outcome
from antoine_db.readers.identity.identifiers import LONGEST_NAME, cas_of_name
from antoine_db.store import models
from antoine_db.store.writer import Writer


def rename_substance(access: Access, substance: str, name: str, why: str) -> Outcome:
    """The old name stays as a synonym."""
    with writing_with_reason(access, "substance rename", why) as writer:
        old = writer.view.row(models.Substance, find_substance(writer.view, substance))
        name = checked_name(name)
        _add_name(writer, old.id, name)
        writer.set_column(models.Substance.name, [old.id], name)
        writer.summarise(f"renamed {old.name} to {name}")
        renamed = writer.view.row(models.Substance, old.id)
        return outcome_of(writer, findings=_check_names_of_other_compounds(renamed, [name]))


def change_synonyms(access: Access, substance: str, add: Iterable[str], remove: Iterable[str], why: str) -> Outcome:
    with writing_with_reason(access, "substance synonyms", why) as writer:
        row = writer.view.row(models.Substance, find_substance(writer.view, substance))
        added = [checked_name(name) for name in flat(add)]
        removed = [checked_name(name) for name in flat(remove)]
        for name in removed:
            _remove_synonym(writer, row, name)
        for name in added:
            _add_name(writer, row.id, name)

        descriptions = []
        if added:
            descriptions.append(f"added {'; '.join(added)}")
        if removed:
            descriptions.append(f"removed {'; '.join(removed)}")
        writer.summarise(f"synonyms of {row.name}: {', '.join(descriptions)}")
        return outcome_of(writer, findings=_check_names_of_other_compounds(row, added))


def checked_name(given: str) -> str:
    """The name with single spaces between its words."""
    name = " ".join(given.split()) if isinstance(given, str) else ""
    if not 0 < len(name) <= LONGEST_NAME:
        raise InvalidArgument(f"{given!r:.60} cannot be a name.", f"Give 1 to {LONGEST_NAME} characters.")
    return name


def _add_name(writer: Writer, substance_id: int, name: str) -> None:
    """It may be a catalogue's synonym of another substance, but not a name that a user or a file gave one."""
    if valid_cas(name):
        raise InvalidArgument(f"{name} is a CAS number, not a name.", "Use `antoine-db substance edit --cas`.")
    same_key = writer.view.rows(models.Name, "key", [name_key(name)])
    stated = [row for row in same_key if not row.from_catalogue and not differ_as_formulas(row.name, name)]
    other_owner_ids = [row.substance_id for row in stated if row.substance_id != substance_id]
    if other_owner_ids:
        owner = writer.view.row(models.Substance, min(other_owner_ids))
        raise AntoineDBError(
            f"{name!r} is a name of {described(owner)}.",
            "Remove it there first, or if the two are one use `antoine-db substance merge`.",
            code="conflict",
        )
    if not stated:
        writer.add(models.Name, [name_row(substance_id, name)])


def _remove_synonym(writer: Writer, substance: models.Substance, name: str) -> None:
    key = name_key(name)
    if key == name_key(substance.name):
        message = f"{name!r} is the substance's own name."
        raise AntoineDBError(message, "Use `antoine-db substance rename` first.", code="conflict")
    name_ids = [row.id for row in writer.view.rows(models.Name, "substance_id", [substance.id]) if row.key == key]
    if not name_ids:
        message = f"{name!r} is no synonym of {substance.name}."
        raise AntoineDBError(message, "`antoine-db substance synonyms` lists them.", code="not_found")
    writer.set_column(models.Name.withdrawn, name_ids, True)


def _check_names_of_other_compounds(substance: models.Substance, names: Iterable[str]) -> Iterator[Finding]:
    for name in names:
        cas = cas_of_name(name)
        if cas not in (None, substance.cas):
            message = (
                f"{name!r} is the name of CAS {cas}, but in this bank it now means {described(substance)}, in imports "
                "too. Remove it with `antoine-db substance synonyms --remove` if that is a slip."
            )
            yield Finding("name_of_another_compound", "suspect", message)
