"""Adding sets and changing their status. Every new set passes through here."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.sets import FitQuality, ParameterSet
from antoine_db.store import models
from antoine_db.store.writer import Writer

_LARGEST_PRIORITY = 1_000_000
_QUALITY_COLUMNS = tuple(FitQuality.__dataclass_fields__)


def store_sets(writer: Writer, sets: Iterable[tuple[int, ParameterSet]], **columns: Any) -> list[ParameterSet]:
    """Add each set to the substance with that id, and give them back as stored. Impossible ones become rejected.

    A recency of 0 stands for "newest". `columns` (file_name, file_sha256, vle_fit_id) go on every row.
    """
    first = writer.next_id(models.ParameterSet)
    numbered = [
        (substance_id, screened(replace(each, id=number, recency=each.recency or number)))
        for number, (substance_id, each) in enumerate(sets, first)
    ]
    sources = writer.source_ids(each.source for _, each in numbered)
    writer.add(
        models.ParameterSet,
        (
            {"substance_id": substance_id, "source_id": sources[each.source], **_row(each), **columns}
            for substance_id, each in numbered
        ),
    )
    return [each for _, each in numbered]


def screened(candidate: ParameterSet) -> ParameterSet:
    """The set, rejected with the reason if its constants cannot be right."""
    reason = impossibility(candidate.equation, candidate.Tmin_K, candidate.Tmax_K)
    return candidate if reason is None else replace(candidate, status="rejected", reason=reason)


def change_status(writer: Writer, set_ids: Iterable[int], status: str, reason: str | None = None) -> None:
    """A rejected set needs a reason."""
    writer.edit(models.ParameterSet, {each: {"status": status, "reason": reason} for each in set_ids})


def checked_priority(priority: int) -> int:
    if not isinstance(priority, int) or abs(priority) > _LARGEST_PRIORITY:
        raise AntoineDBError(
            f"the priority {priority!r} is not a whole number within ±{_LARGEST_PRIORITY:,}.",
            "The highest answers first: fitted sets have 40, imported ones 30.",
        )
    return priority


def _row(each: ParameterSet) -> dict[str, Any]:
    numbers = (each.equation.A, each.equation.B, each.equation.C, each.Tmin_K or 0, each.Tmax_K or 0)
    if not all(abs(number) < 1e300 for number in numbers):
        raise AntoineDBError(f"a set for {each.substance} has a number beyond any physical size.", "Check its row.")
    return {
        "parent_id": each.parent_id,
        "a": each.equation.A,
        "b": each.equation.B,
        "c": each.equation.C,
        "convention": each.equation.convention,
        "tmin_k": each.Tmin_K,
        "tmax_k": each.Tmax_K,
        "phase": each.phase,
        "form": each.form,
        "origin": each.origin,
        "priority": checked_priority(each.priority),
        "recency": each.recency,
        "status": each.status,
        "reason": each.reason,
        "name_in_source": each.name_in_source,
        **{column: getattr(each.fit, column, None) for column in _QUALITY_COLUMNS},
    }
