"""Adding and correcting sets by hand, and changing which of them answer."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from antoine_db.bank.load.rows import load_substances, rows_by_id, sets_from
from antoine_db.bank.load.staleness import same_selection
from antoine_db.bank.store_sets import change_status, checked_priority, store_sets
from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.records.sets import ParameterSet, parse_phase
from antoine_db.core.wording import numbered
from antoine_db.store import models
from antoine_db.store.writer import Writer

_OF_EQUATION = ("A", "B", "C", "convention")
_CORRECTABLE = (*_OF_EQUATION, "Tmin_K", "Tmax_K", "phase", "source")


def add(writer: Writer, substance_id: int, equation: Antoine, status: str, fields: Mapping[str, Any]) -> None:
    if not isinstance(equation, Antoine):
        raise AntoineDBError(f"{equation!r:.60} is not an equation.", "Give Antoine(A, B, C, convention).")
    name = load_substances(writer.view, [substance_id])[substance_id].name
    new = ParameterSet(substance=name, equation=equation, status=status, **_checked(fields))
    for held in sets_from(writer.view, writer.view.rows(models.ParameterSet, "substance_id", [substance_id])):
        if all(getattr(held, key) == getattr(new, key) for key in ("equation", "Tmin_K", "Tmax_K", "phase", "source")):
            raise AntoineDBError(
                f"{name} has these constants already, as set {held.id} ({held.status}).",
                "Change it with `antoine-db set activate`, `priority` or `correct`.",
            )
    [stored] = store_sets(writer, [(substance_id, new)])
    writer.summarise(f"added set {stored.id} for {name}")


def correct(writer: Writer, set_id: int, changes: Mapping[str, Any]) -> int:
    """A new set with these fields changed, in place of its parent. Gives the substance's id."""
    if unknown := [key for key in changes if key not in _CORRECTABLE]:
        raise AntoineDBError(f"{unknown[0]!r} cannot be corrected.", f"These can: {', '.join(_CORRECTABLE)}.")
    [row] = rows_by_id(writer.view, models.ParameterSet, [set_id], "set")
    [parent] = sets_from(writer.view, [row])
    if row.status == "superseded":
        raise AntoineDBError(f"set {row.id} is superseded ({row.reason}).", "Correct the set that took its place.")
    equation = Antoine(**{key: changes.get(key, getattr(parent.equation, key)) for key in _OF_EQUATION})
    child = replace(parent, equation=equation, **_checked({k: v for k, v in changes.items() if k not in _OF_EQUATION}))
    if child == parent:
        raise AntoineDBError(f"that would change nothing in set {row.id}.", "Give the values that are to differ.")
    if reason := impossibility(child.equation, child.Tmin_K, child.Tmax_K):
        raise AntoineDBError(f"the correction cannot be right: {reason}.", "Check the values and the convention.")
    # A fit's norm and covariance say nothing of other constants, or of a range that its points do not span.
    origin = "imported" if parent.origin == "fitted" else parent.origin
    status = "draft" if parent.status == "draft" else "active"
    child = replace(child, parent_id=row.id, recency=0, status=status, reason=None, fit=None, origin=origin)
    [stored] = store_sets(writer, [(row.substance_id, child)])
    if row.status != "rejected":
        change_status(writer, [row.id], "superseded", f"corrected by set {stored.id}")
    writer.summarise(f"corrected set {row.id} of {parent.substance} as set {stored.id}: {', '.join(changes)}")
    return int(row.substance_id)


def activate(writer: Writer, set_ids: Collection[int]) -> set[int]:
    """The segments of one fit come back together, and what they compete with is superseded."""
    rows = _named(writer, set_ids)
    for row in rows:
        sets = writer.view.rows(models.ParameterSet, "substance_id", [row.substance_id])
        together = [
            each
            for each in sets
            if each.id == row.id
            or (row.fit_id and (each.fit_id, each.change_id, each.status) == (row.fit_id, row.change_id, row.status))
        ]
        for each in sets_from(writer.view, together):
            if reason := impossibility(each.equation, each.Tmin_K, each.Tmax_K):
                raise AntoineDBError(f"set {each.id} cannot be right: {reason}.", "Use `antoine-db set correct`.")
        ids = {each.id for each in together}
        change_status(writer, _rivals(writer, ids, row.fit_id, sets), "superseded", f"set {row.id} was activated")
        change_status(writer, ids, "active")
    writer.summarise(f"activated {numbered('set', (row.id for row in rows))}")
    return {row.substance_id for row in rows}


def reject(writer: Writer, set_ids: Collection[int], why: str) -> set[int]:
    rows = _named(writer, set_ids)
    change_status(writer, (row.id for row in rows if row.status != "rejected"), "rejected", why)
    writer.summarise(f"rejected {numbered('set', (row.id for row in rows))}")
    return {row.substance_id for row in rows}


def prioritise(writer: Writer, set_id: int, priority: int) -> int:
    [row] = rows_by_id(writer.view, models.ParameterSet, [set_id], "set")
    # The segments of one fit join smoothly only while they rank alike.
    segments = [
        each
        for each in writer.view.rows(models.ParameterSet, "fit_id", [row.fit_id] if row.fit_id else [])
        if each.status == row.status
    ]
    ids = sorted({row.id, *(each.id for each in segments)})
    writer.edit(models.ParameterSet, {each: {"priority": checked_priority(priority)} for each in ids})
    writer.summarise(f"priority of {numbered('set', ids)} from {row.priority} to {priority}")
    return int(row.substance_id)


def _named(writer: Writer, set_ids: Collection[int]) -> list[Any]:
    if not set_ids:
        raise AntoineDBError("no set was named.", "Give one or more ids.")
    return rows_by_id(writer.view, models.ParameterSet, set_ids, "set")


def _rivals(writer: Writer, ids: set[int], fit_id: int | None, sets: list[Any]) -> list[int]:
    """The active sets that are other versions of these: their parents and children, and fits of the same selection."""
    parents = {each.id: each.parent_id for each in sets}

    def root(set_id: int) -> int:
        return root(parents[set_id]) if parents.get(set_id) else set_id

    roots = set(map(root, ids))
    fits = {fit.id: fit for fit in writer.view.rows(models.Fit, "id", {each.fit_id for each in sets} - {None})}
    others = {fit.id for fit in fits.values() if fit_id and fit.id != fit_id and same_selection(fit, fits[fit_id])}
    active = (each for each in sets if each.status == "active" and each.id not in ids)
    return [each.id for each in active if root(each.id) in roots or each.fit_id in others]


def _checked(fields: Mapping[str, Any]) -> dict[str, Any]:
    checked = dict(fields)
    for limit in ("Tmin_K", "Tmax_K"):
        if checked.get(limit) is not None:
            checked[limit] = one_value(checked[limit], "K")
    if "phase" in checked:
        checked["phase"] = parse_phase(checked["phase"]) or "liquid"
    return checked
