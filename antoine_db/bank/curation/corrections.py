"""Correcting a set. The correction is a new set, which names the old one as its parent and takes its place.

If a number changes, the new set is a new curve: it answers, ranks as the newest, and is no fit. If none does, it is
the same curve under another source or phase, and keeps its parent's status, rank and fit.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from antoine_db.bank.access import Access
from antoine_db.bank.curation.outcome import outcome_of, writing_with_reason
from antoine_db.bank.load.rows import rows_by_id, sets_from
from antoine_db.bank.store_sets import change_status, store_sets
from antoine_db.core.checks.physical import impossibility
from antoine_db.core.curves.segments import SLACK_K
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.model_names import parse_model
from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import optional_kelvin, require_text
from antoine_db.core.records.curation import Outcome
from antoine_db.core.records.sets import ParameterSet, parse_phase
from antoine_db.store import models

_CORRECTABLE = ("A", "B", "C", "constants", "model", "convention", "Tmin_K", "Tmax_K", "phase", "source")


def correct_set(access: Access, set_id: int, changes: Mapping[str, Any], why: str) -> Outcome:
    with writing_with_reason(access, "set correct", why) as writer:
        for field in changes:
            if field not in _CORRECTABLE:
                raise InvalidArgument(f"{field!r} cannot be corrected.", f"These can: {', '.join(_CORRECTABLE)}.")
        [row] = rows_by_id(writer.view, models.ParameterSet, [set_id], "set")
        if row.status == "superseded":
            message = f"set {row.id} is superseded ({row.reason})."
            raise AntoineDBError(message, "Correct the set that took its place.", code="conflict")
        [parent] = sets_from(writer.view, [row])
        corrected = _with_changes(parent, changes)
        if corrected == parent:
            raise InvalidArgument(f"that would change nothing in set {row.id}.", "Give the values that are to differ.")

        child = replace(corrected, parent_id=row.id)
        if _same_numbers(child, parent):
            [stored] = store_sets(writer, [(row.substance_id, child)], vle_fit_id=row.vle_fit_id)
            writer.set_column(models.ParameterSet.reviews, [stored.id or 0], row.reviews)
        else:
            [stored] = store_sets(writer, [(row.substance_id, _as_new_curve(child))])
        if row.status != "rejected":
            change_status(writer, [row.id], "superseded", f"corrected by set {stored.id}")
        writer.summarise(f"corrected set {row.id} of {parent.substance} as set {stored.id}: {', '.join(changes)}")

        findings = []
        if row.vle_fit_id is not None and stored.source != parent.source:
            findings.append(_mixture_source_replaced(parent, stored))
        return outcome_of(writer, [row.substance_id], findings)


def _with_changes(parent: ParameterSet, changes: Mapping[str, Any]) -> ParameterSet:
    phase = parse_phase(changes.get("phase", parent.phase)) or "liquid"
    source = changes.get("source", parent.source)
    require_text("a source", source)
    return replace(
        parent,
        equation=_corrected_equation(parent.equation, changes),
        Tmin_K=_corrected_limit(changes.get("Tmin_K", parent.Tmin_K), parent.Tmin_K),
        Tmax_K=_corrected_limit(changes.get("Tmax_K", parent.Tmax_K), parent.Tmax_K),
        phase=phase,
        # A crystal form belongs to the old phase.
        form=parent.form if phase == parent.phase else None,
        source=source or None,
    )


def _corrected_equation(old: Equation, changes: Mapping[str, Any]) -> Equation:
    """Another model or convention reads the same numbers anew."""
    antoine_constants = {name: changes[name] for name in "ABC" if name in changes}
    if antoine_constants and not isinstance(old, Antoine):
        raise AntoineDBError(
            f"A, B and C are Antoine's constants, and this set's model is {old.model}.",
            f"Use --constant NAME=VALUE (constants= in Python), with one of {', '.join(old.constants)}.",
            code="wrong_model",
        )
    named = changes.get("constants", {})
    if not isinstance(named, Mapping):
        raise InvalidArgument(f"constants must map names to numbers, not be {named!r:.60}.", "Write {'B': 1300}.")
    model, convention = parse_model(changes.get("model", old.model)), changes.get("convention", old.convention)
    return make_equation(model, {**old.constants, **named, **antoine_constants}, convention)


def _corrected_limit(given: object, old: float | None) -> float | None:
    """The new limit in K. One that differs from the old only by the rounding of a change of unit is the old one."""
    if given is old:
        # It is not checked again, since a rejected set may have an impossible limit.
        return old
    new = optional_kelvin(given)
    if new is not None and old is not None and abs(new - old) <= SLACK_K:
        return old
    return new


def _same_numbers(one: ParameterSet, other: ParameterSet) -> bool:
    return (one.equation, one.Tmin_K, one.Tmax_K) == (other.equation, other.Tmin_K, other.Tmax_K)


def _as_new_curve(child: ParameterSet) -> ParameterSet:
    """Without what held only for its parent's numbers."""
    if reason := impossibility(child.equation, child.Tmin_K, child.Tmax_K):
        message = f"the correction cannot be right: {reason}."
        raise AntoineDBError(message, "Check the values and the convention.", code="impossible_constants")
    return replace(
        child,
        status="draft" if child.status == "draft" else "active",
        reason=None,
        recency=0,  # `store_sets` makes it the newest.
        # A fit's norm and covariance say nothing of other constants, or of a range that its points do not span.
        fit=None,
        origin="imported" if child.origin == "fitted" else child.origin,
    )


def _mixture_source_replaced(parent: ParameterSet, child: ParameterSet) -> Finding:
    """The source of a set that was fitted to mixture data is the only place where answers show the fit's doubts."""
    message = (
        f"{child.name} comes from a fit to mixture data, and its answers will not show the source that it had: "
        f"{parent.source}."
    )
    return Finding("mixture_source_replaced", "note", message, set_id=child.id)
