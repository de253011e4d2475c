"""Making two substances one."""

from __future__ import annotations

from collections.abc import Collection

from antoine_db.bank.access import Access
from antoine_db.bank.curation.facts import FACT_COLUMNS
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.curation.substances import withdraw_substances
from antoine_db.bank.imports.registry import name_row
from antoine_db.bank.load.names import described, find_substance
from antoine_db.bank.load.rows import fit_ids_of
from antoine_db.bank.load.staleness import same_selection
from antoine_db.bank.store_sets import change_status
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.records.curation import Outcome
from antoine_db.readers.identity.formulas import same_formula
from antoine_db.store import models
from antoine_db.store.writer import Writer


def merge_substances(access: Access, substance: str, into: str, *, force: bool, why: str) -> Outcome:
    """Move all that `substance` has to `into`. Its names become synonyms."""
    with writing_with_reason(access, "substance merge", why) as writer:
        view = writer.view
        merged = view.row(models.Substance, find_substance(view, substance))
        kept = view.row(models.Substance, find_substance(view, into))
        if merged.id == kept.id:
            raise InvalidArgument(
                f"{substance!r} and {into!r} are one substance already.", "There is nothing to merge."
            )
        if not force:
            _require_same_compound(merged, kept)

        moved_dataset_ids = {row.id for row in view.rows(models.Dataset, "substance_id", [merged.id])}
        # First, since it frees the CAS number that the other may take.
        withdraw_substances(writer, [merged.id])
        for model in (models.Name, models.Dataset, models.Fit, models.ParameterSet):
            rows = view.rows(model, "substance_id", [merged.id])
            writer.set_column(model.substance_id, [row.id for row in rows], kept.id)
        _pass_on_facts(writer, merged, kept)
        _supersede_older_fits(writer, kept.id)
        findings = _exclude_repeated_datasets(writer, kept.id, moved_dataset_ids)
        writer.summarise(f"merged {described(merged)} into {described(kept)}")
        return outcome_of(writer, [kept.id], findings)


def _require_same_compound(one: models.Substance, other: models.Substance) -> None:
    differences = []
    # No two substances share a CAS number, so two numbers always differ.
    if one.cas and other.cas:
        differences.append(f"CAS numbers {one.cas} and {other.cas}")
    if one.inchi and other.inchi and one.inchi != other.inchi:
        differences.append("different InChIs")
    if one.formula and other.formula and same_formula(one.formula, other.formula) is False:
        differences.append(f"formulas {one.formula} and {other.formula}")
    if differences:
        message = f"{one.name} and {other.name} have {', and '.join(differences)}."
        raise AntoineDBError(message, "If they are one all the same, use --force.", code="conflict")


def _pass_on_facts(writer: Writer, merged: models.Substance, kept: models.Substance) -> None:
    """Fill in the facts that the kept substance lacks. A second CAS number becomes one of its names."""
    lacking = [column for column in FACT_COLUMNS.values() if getattr(kept, column) is None]
    writer.edit(models.Substance, {kept.id: {column: getattr(merged, column) for column in lacking}})
    if merged.cas and kept.cas:
        writer.add(models.Name, [name_row(kept.id, merged.cas)])


def _supersede_older_fits(writer: Writer, substance_id: int) -> None:
    """Of the active fits of one selection, only the newest stays."""
    sets = writer.view.rows(models.ParameterSet, "substance_id", [substance_id])
    active = [row for row in sets if row.status == "active"]
    fits = writer.view.rows(models.Fit, "id", fit_ids_of(active))
    older_fit_ids = set()
    for fit in fits:
        if any(other.id > fit.id and same_selection(fit, other) for other in fits):
            older_fit_ids.add(fit.id)
    change_status(writer, [row.id for row in active if row.fit_id in older_fit_ids], "superseded", "merged")


def _exclude_repeated_datasets(writer: Writer, substance_id: int, moved_ids: Collection[int]) -> list[Finding]:
    """Points that both substances had would count twice in a fit, so the later dataset is excluded."""
    first_with_content: dict[tuple[str, str | None, str], int] = {}
    repeated_ids = []
    findings = []
    for dataset in writer.view.rows(models.Dataset, "substance_id", [substance_id]):
        if dataset.excluded:
            continue
        first_id = first_with_content.setdefault((dataset.phase, dataset.form, dataset.fingerprint), dataset.id)
        one_from_each_substance = (dataset.id in moved_ids) != (first_id in moved_ids)
        if one_from_each_substance:
            repeated_ids.append(dataset.id)
            message = f"dataset {dataset.id} has the points of dataset {first_id}, and was excluded."
            findings.append(Finding("repeated_dataset_excluded", "note", message))
    writer.set_column(models.Dataset.excluded, repeated_ids, True)
    return findings
