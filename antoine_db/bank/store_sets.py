"""Adding sets and changing their status. Every new set passes through here."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import fields, replace

from antoine_db.bank.load.rows import constants_digest
from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.records.sets import DEFAULT_PRIORITY, FitQuality, ParameterSet, Status
from antoine_db.store import models
from antoine_db.store.writer import Writer

_LARGEST_PRIORITY = 1_000_000
# The schema's constraints refuse a number of this size.
_TOO_LARGE_TO_STORE = 1e300
# Each field of a fit's quality has a column of the same name.
_QUALITY_COLUMNS = tuple(field.name for field in fields(FitQuality))


def store_sets(
    writer: Writer,
    sets: Iterable[tuple[int, ParameterSet]],
    *,
    file_name: str | None = None,
    file_sha256: str | None = None,
    vle_fit_id: int | None = None,
) -> list[ParameterSet]:
    """Add each set to the substance with that id, and give them back as stored. Impossible ones become rejected.

    A recency of 0 stands for "newest". The keywords say where all the sets came from.
    """
    substance_ids, stored = [], []
    for set_id, (substance_id, new) in enumerate(sets, writer.next_id(models.ParameterSet)):
        substance_ids.append(substance_id)
        stored.append(screened(replace(new, id=set_id, recency=new.recency or set_id)))
    source_ids = writer.source_ids(new.source for new in stored)
    provenance = {"file_name": file_name, "file_sha256": file_sha256, "vle_fit_id": vle_fit_id}
    rows = (
        {"substance_id": substance_id, "source_id": source_ids[new.source], **_columns(new), **provenance}
        for substance_id, new in zip(substance_ids, stored, strict=True)
    )
    writer.add(models.ParameterSet, rows)
    return stored


def screened(candidate: ParameterSet) -> ParameterSet:
    """The set, rejected with the reason if its constants cannot be right."""
    reason = impossibility(candidate.equation, candidate.Tmin_K, candidate.Tmax_K)
    return candidate if reason is None else replace(candidate, status="rejected", reason=reason)


def change_status(writer: Writer, set_ids: Iterable[int], status: Status, reason: str | None = None) -> None:
    """Give these sets a status. For `rejected`, a reason is required."""
    writer.edit(models.ParameterSet, {set_id: {"status": status, "reason": reason} for set_id in set_ids})


def checked_priority(priority: int) -> int:
    """The priority, if it can be stored."""
    if not isinstance(priority, int) or abs(priority) > _LARGEST_PRIORITY:
        raise InvalidArgument(
            f"the priority {priority!r} is not a whole number within ±{_LARGEST_PRIORITY:,}.",
            f"The highest answers first: fitted sets have {DEFAULT_PRIORITY['fitted']}, "
            f"imported ones {DEFAULT_PRIORITY['imported']}.",
        )
    return priority


def _columns(new: ParameterSet) -> dict[str, object]:
    numbers = (*new.equation.constants.values(), new.Tmin_K or 0, new.Tmax_K or 0)
    if not all(abs(number) < _TOO_LARGE_TO_STORE for number in numbers):
        message = f"a set for {new.substance} has a number beyond any physical size."
        raise AntoineDBError(message, "Check its row.", code="impossible_constants")
    return {
        "parent_id": new.parent_id,
        **_equation_columns(new.equation),
        "tmin_k": new.Tmin_K,
        "tmax_k": new.Tmax_K,
        "phase": new.phase,
        "form": new.form,
        "origin": new.origin,
        "priority": checked_priority(new.priority),
        "recency": new.recency,
        "status": new.status,
        "reason": new.reason,
        "name_in_source": new.name_in_source,
        "own_name": new.own_name,
        **{column: getattr(new.fit, column, None) for column in _QUALITY_COLUMNS},
    }


def _equation_columns(equation: Equation) -> dict[str, object]:
    """The reverse of `bank.load.rows.equation_from`."""
    columns = {"model": equation.model, "convention": equation.convention}
    if isinstance(equation, Antoine):
        return {
            **columns,
            "a": equation.A,
            "b": equation.B,
            "c": equation.C,
            "constants": None,
            "constants_digest": None,
        }
    others = {"constants": equation.constants, "constants_digest": constants_digest(equation)}
    return {**columns, "a": None, "b": None, "c": None, **others}
