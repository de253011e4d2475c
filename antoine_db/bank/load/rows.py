"""Substances and sets, from stored rows to what callers see. NumPy is not needed."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.records.sets import FitQuality, ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.store import models
from antoine_db.store.view import View


def load_substances(view: View, ids: Collection[int] | None) -> dict[int, Substance]:
    return {
        row.id: Substance(
            row.id,
            row.name,
            row.cas,
            row.formula,
            row.inchi,
            row.melting_k,
            row.boiling_k,
            row.critical_k,
            row.critical_pa,
        )
        for row in view.rows(models.Substance, "id", ids)
    }


def citations(view: View, rows: Sequence[Any]) -> dict[int | None, str]:
    """The citations of these sets or datasets, by source id."""
    ids = {row.source_id for row in rows} - {None}
    return {source.id: source.citation for source in view.rows(models.Source, "id", ids)}


def sets_from(view: View, rows: Sequence[Any]) -> list[ParameterSet]:
    substances = load_substances(view, {row.substance_id for row in rows})
    sources = citations(view, rows)
    return [_set(row, substances[row.substance_id], sources.get(row.source_id, row.file_name)) for row in rows]


def rows_by_id(view: View, model: type[models.Base], ids: Collection[int], noun: str) -> list[Any]:
    """The rows with these ids, or a refusal that names the first that is missing."""
    for each in ids:
        if isinstance(each, bool) or not hasattr(each, "__index__"):
            raise AntoineDBError(f"{each!r} is not the number of a {noun}.", "Give a whole number.")
    rows = view.rows(model, "id", [int(each) for each in ids])
    if missing := set(ids) - {row.id for row in rows}:
        raise AntoineDBError(
            f"the bank has no {noun} {min(missing)}.", f"`antoine-db show SUBSTANCE` lists a substance's {noun}s."
        )
    return rows


def _set(row: Any, substance: Substance, source: str | None) -> ParameterSet:
    return ParameterSet(
        id=row.id,
        substance=substance.name,
        cas=substance.cas,
        equation=Antoine(row.a, row.b, row.c, row.convention),
        Tmin_K=row.tmin_k,
        Tmax_K=row.tmax_k,
        phase=row.phase,
        form=row.form,
        status=row.status,
        reason=row.reason,
        origin=row.origin,
        priority=row.priority,
        recency=row.recency,
        source=source,
        name_in_source=row.name_in_source,
        parent_id=row.parent_id,
        fit=None if row.criterion is None else _quality(row),
    )


def _quality(row: Any) -> FitQuality:
    return FitQuality(
        fit_id=row.fit_id,
        criterion=row.criterion,
        norm=row.norm,
        norm_convention=row.norm_convention,
        covariance=row.covariance and tuple(map(tuple, row.covariance)),
        degrees_of_freedom=row.degrees_of_freedom,
        coverage_factor=row.coverage_factor,
        mean_deviation=row.mean_deviation,
        worst_deviation=row.worst_deviation,
        flags=tuple(map(Flag, row.flags)),
    )
