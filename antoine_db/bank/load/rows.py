"""Substances and sets, from stored rows to what callers see. NumPy is not needed."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Iterable, Sequence
from typing import cast

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.records.sets import FitQuality, ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.readers.identity.wrong_names import MISFILED_FORMULAS, right_name
from antoine_db.store import models
from antoine_db.store.view import Model, View

# Those that it finds are compared in full, so it need not be unique.
_DIGEST_LENGTH = 16


def rows_by_id(view: View, model: type[Model], ids: Collection[int], noun: str) -> list[Model]:
    """The rows with the ids that a user gave, or a refusal that names the first that is missing."""
    for row_id in ids:
        is_whole_number = hasattr(row_id, "__index__") and not isinstance(row_id, bool)
        if not is_whole_number:
            raise InvalidArgument(f"{row_id!r} is not the number of a {noun}.", "Give a whole number.")
    rows = view.rows(model, "id", [int(row_id) for row_id in ids])
    missing = set(ids) - {row.id for row in rows}
    if missing:
        raise AntoineDBError(
            f"the bank has no {noun} {min(missing)}.",
            f"`antoine-db show SUBSTANCE` lists a substance's {noun}s.",
            code="not_found",
        )
    return rows


def load_substances(view: View, ids: Collection[int] | None) -> dict[int, Substance]:
    """These substances, or all of them, by id."""
    return {row.id: _substance_from(row) for row in view.rows(models.Substance, "id", ids)}


def citations(view: View, rows: Sequence[models.ParameterSet | models.Dataset]) -> dict[int | None, str]:
    """The citations of these sets or datasets, by source id."""
    source_ids = {row.source_id for row in rows if row.source_id is not None}
    return {source.id: source.citation for source in view.rows(models.Source, "id", source_ids)}


def sets_from(view: View, rows: Sequence[models.ParameterSet]) -> list[ParameterSet]:
    """The sets of these rows, in the same order. One with no citation has its file's name as its source."""
    substances = load_substances(view, {row.substance_id for row in rows})
    sources = citations(view, rows)
    return [_set_from(row, substances[row.substance_id], sources.get(row.source_id, row.file_name)) for row in rows]


def equation_from(row: models.ParameterSet) -> Equation:
    """The one place where stored constants become an equation. `bank.store_sets` does the reverse."""
    if row.constants is not None:
        return make_equation(row.model, row.constants, row.convention)
    # A constraint holds that A, B and C are there when the other constants are not.
    return Antoine(cast(float, row.a), cast(float, row.b), cast(float, row.c), row.convention)


def constants_digest(equation: Equation) -> str:
    """What an index can find the copies of a set by, for any model but Antoine's."""
    text = f"{equation.model} {equation.convention} {equation.constants}"
    return hashlib.sha256(text.encode()).hexdigest()[:_DIGEST_LENGTH]


def fit_ids_of(rows: Iterable[models.ParameterSet]) -> set[int]:
    """The ids of the fits that gave these sets."""
    return {row.fit_id for row in rows if row.fit_id is not None}


def _substance_from(row: models.Substance) -> Substance:
    """Without the wrong name, or the other compound's formula, that version 0.1 stored for a few of the library's."""
    is_misfiled = row.formula is not None and row.formula == MISFILED_FORMULAS.get(row.cas or "")
    return Substance(
        id=row.id,
        name=right_name(row.name, row.cas) or row.name,
        cas=row.cas,
        formula=None if is_misfiled else row.formula,
        inchi=None if is_misfiled else row.inchi,
        melting_K=row.melting_k,
        boiling_K=row.boiling_k,
        critical_K=row.critical_k,
        critical_Pa=row.critical_pa,
    )


def _set_from(row: models.ParameterSet, substance: Substance, source: str | None) -> ParameterSet:
    return ParameterSet(
        id=row.id,
        substance=substance.name,
        cas=substance.cas,
        equation=equation_from(row),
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
        own_name=row.own_name,
        parent_id=row.parent_id,
        fit=_quality_from(row),
    )


def _quality_from(row: models.ParameterSet) -> FitQuality | None:
    if row.criterion is None:
        return None
    covariance = None if row.covariance is None else tuple(map(tuple, row.covariance))
    # The columns that are cast are null only in a set that has no criterion.
    return FitQuality(
        fit_id=row.fit_id,
        criterion=row.criterion,
        norm=cast(float, row.norm),
        norm_convention=cast(str, row.norm_convention),
        covariance=covariance,
        degrees_of_freedom=cast(int, row.degrees_of_freedom),
        coverage_factor=row.coverage_factor,
        mean_deviation=cast(float, row.mean_deviation),
        worst_deviation=cast(float, row.worst_deviation),
        flags=tuple(map(Flag, row.flags or ())),
    )
