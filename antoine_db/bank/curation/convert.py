"""Stored sets in another convention."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from antoine_db.bank.access import Access
from antoine_db.bank.load.names import find_substance
from antoine_db.bank.load.rows import rows_by_id, sets_from
from antoine_db.bank.store_sets import store_sets
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import MODELS
from antoine_db.core.errors import AntoineDBError, AntoineDBWarning, InvalidArgument
from antoine_db.core.records.sets import ParameterSet, Status
from antoine_db.core.wording import counted, listed, numbered
from antoine_db.store import models
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

_CURRENT: tuple[Status, ...] = ("active", "draft")
# How many calls lie between a warning and the line that called `Databank.convert`.
_CALLER_OF_CONVERT = 6


def convert_sets(
    access: Access,
    substance: str | None,
    *,
    set_id: int | None,
    everything: bool,
    to: str,
    store: bool,
    why: str | None,
) -> list[ParameterSet]:
    choices = [substance is not None, set_id is not None, bool(everything)]
    if choices.count(True) != 1:
        raise InvalidArgument("it is not clear what to convert.", "Name a substance or a set, or else ask for all.")
    convention = str(parse_convention(to))
    if not store:
        with access.reading() as view:
            return _converted(view, _chosen_rows(view, substance, set_id), convention)
    with access.writing("convert", why) as writer:
        return _store_conversions(writer, _chosen_rows(writer.view, substance, set_id), convention)


def _chosen_rows(view: View, substance: str | None, set_id: int | None) -> list[models.ParameterSet]:
    """One set of any status, or else the active and draft sets of a substance or of the bank: Antoine's only."""
    if set_id is not None:
        return _antoine_rows(rows_by_id(view, models.ParameterSet, [set_id], "set"))
    substance_ids = None if substance is None else [find_substance(view, substance)]
    rows = [row for row in view.rows(models.ParameterSet, "substance_id", substance_ids) if row.status in _CURRENT]
    if not rows:
        raise AntoineDBError(
            f"{substance or 'the bank'} has no active or draft set.",
            "Import or fit some, or name one with --set.",
            code="no_active_set",
        )
    return _antoine_rows(rows)


def _antoine_rows(rows: Sequence[models.ParameterSet]) -> list[models.ParameterSet]:
    """The others are named in a warning, or in a refusal if there are no Antoine sets."""
    antoine = [row for row in rows if row.model == Antoine.model]
    others = [row for row in rows if row.model != Antoine.model]
    if not others:
        return antoine
    kinds = listed(sorted({row.model for row in others}), most=len(MODELS))
    message = f"{numbered('set', [row.id for row in others])} ({kinds}) cannot be converted exactly to Antoine's form."
    hint = "`antoine-db fit SUBSTANCE --curve --from T --to T --convention C` gives Antoine constants and their error."
    if not antoine:
        raise AntoineDBError(message, hint, code="wrong_model")
    warnings.warn(f"{message} {hint}", AntoineDBWarning, stacklevel=_CALLER_OF_CONVERT)
    return antoine


def _converted(view: View, rows: Sequence[models.ParameterSet], convention: str) -> list[ParameterSet]:
    return [stored.to(convention) for stored in sets_from(view, rows)]


def _store_conversions(writer: Writer, rows: Sequence[models.ParameterSet], convention: str) -> list[ParameterSet]:
    """Supersede each set with its conversion, which keeps its rank, so that no answer changes.

    A set that is in the convention already is given back as it is.
    """
    conversions = dict(zip((row.id for row in rows), _converted(writer.view, rows, convention), strict=True))
    parents = [row for row in rows if row.convention != convention]
    for parent in parents:
        if parent.status not in _CURRENT:
            message = f"set {parent.id} is {parent.status}, so no conversion of it is stored."
            raise AntoineDBError(message, "Leave out --store.", code="conflict")

    children: list[ParameterSet] = []
    # A conversion keeps its parent's link to mixture data, and `store_sets` takes one such link for each call.
    for vle_fit_id, neighbours in groupby(parents, lambda parent: parent.vle_fit_id):
        new_sets = [
            (parent.substance_id, replace(conversions[parent.id], parent_id=parent.id)) for parent in neighbours
        ]
        children += store_sets(writer, new_sets, vle_fit_id=vle_fit_id)

    edits = {}
    for parent, child in zip(parents, children, strict=True):
        edits[parent.id] = {"status": "superseded", "reason": f"converted to set {child.id}"}
        conversions[parent.id] = child
    writer.edit(models.ParameterSet, edits)
    writer.summarise(f"converted {counted(len(children), 'set')} to {convention}")
    return list(conversions.values())
