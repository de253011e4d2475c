"""The audit's judgement of sets, worked out from the bank as it stands, so that it is never out of date."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from sqlalchemy import ColumnElement, func, or_, select

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.evidence.sample import Extent, choose_sample
from antoine_db.audit.substances import trust_in_sets
from antoine_db.bank.load.entries import datasets_from
from antoine_db.bank.load.rows import constants_digest, equation_from, fit_ids_of, load_substances, sets_from
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.progress import Progress
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.core.records.substance import Substance
from antoine_db.store import models
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View

# With more sets than this, reading all the bank's is quicker than searching for those with the same constants.
_MOST_SETS_SEARCHED_FOR = 500
# SQLite refuses an expression that is a thousand terms deep.
_CONDITIONS_AT_ONCE = 400
_ENTRIES_BETWEEN_REPORTS = 100


def load_judged_curve(
    view: View, substance: Substance, rows: Sequence[models.ParameterSet], phase: Phase | None
) -> Curve:
    """A substance's curve, with the trust in the sets that answer. `rows` are all its sets, of every status."""
    datasets = _sampled_datasets(view, substance.id)
    fitted_points = {
        fit.id: frozenset(_point_ids(dataset for dataset in datasets if dataset.id in fit.dataset_ids))
        for fit in view.rows(models.Fit, "id", fit_ids_of(rows))
    }
    sets = sets_from(view, rows)
    entry = Entry(substance=substance, datasets=tuple(datasets), sets=tuple(sets), fitted_points=fitted_points)
    curve = entry.curve(phase)
    answering_ids = {segment.set.id for segment in curve.segments}
    curve.trust = trust_in_sets(entry, answering_ids, load_shared_constants(view, sets))
    return curve


def with_trust(entries: Sequence[Entry], shared: SharedConstants, progress: Progress) -> list[Entry]:
    """The entries, each with the trust in all its sets."""
    judged = []
    for entry in entries:
        judged.append(replace(entry, trust=trust_in_sets(entry, None, shared)))
        if len(judged) % _ENTRIES_BETWEEN_REPORTS == 0:
            progress("Auditing", len(judged), len(entries))
    return judged


def load_shared_constants(view: View, sets: Collection[ParameterSet] | None = None) -> SharedConstants:
    """Who else has the constants of these sets, or of any."""
    return SharedConstants(load_owners(view, sets))


def load_owners(view: View, sets: Collection[ParameterSet] | None) -> list[tuple[Substance, Equation]]:
    """The substance and equation of each set that may have the constants of one of these, or of every set.

    Only active sets count. Constants that were corrected or rejected are no longer claimed for their substance.
    """
    if sets is None or len(sets) > _MOST_SETS_SEARCHED_FOR:
        rows = view.rows(models.ParameterSet, "status", ["active"])
    else:
        rows = view.rows(models.ParameterSet, "id", _ids_of_similar_sets(view, sets))
    rows = [row for row in rows if row.status == "active"]
    substances = load_substances(view, {row.substance_id for row in rows})
    return [(substances[row.substance_id], equation_from(row)) for row in rows if row.substance_id in substances]


def _ids_of_similar_sets(view: View, sets: Iterable[ParameterSet]) -> set[int]:
    """Through the indexes: the Antoine sets with the same B in any convention, and the other sets' exact copies."""
    columns = models.ParameterSet.__table__.c
    ranges: set[tuple[float, float]] = set()
    conditions: list[ColumnElement[bool]] = []
    for candidate in sets:
        equation = candidate.equation
        if isinstance(equation, Antoine):
            ranges.update(equation.ranges_of_b())
        else:
            conditions.append(columns.constants_digest == constants_digest(equation))
    conditions += [columns.b.between(low, high) for low, high in ranges]
    ids: set[int] = set()
    for start in range(0, len(conditions), _CONDITIONS_AT_ONCE):
        any_of_them = or_(*conditions[start : start + _CONDITIONS_AT_ONCE])
        ids.update(view.connection.scalars(select(columns.id).where(any_of_them)))
    return ids


def _sampled_datasets(view: View, substance_id: int) -> list[Dataset]:
    rows = {row.id: row for row in view.rows(models.Dataset, "substance_id", [substance_id]) if not row.excluded}
    points = models.Point.__table__.c
    summary = select(
        points.dataset_id, func.min(points.id), func.max(points.id), func.min(points.t_k), func.max(points.t_k)
    ).group_by(points.dataset_id)
    extents = [
        Extent(dataset_id, rows[dataset_id].phase, range(first, last + 1), low, high)
        for dataset_id, first, last, low, high in rows_for(view.connection, summary, points.dataset_id, rows)
    ]
    sample = choose_sample(extents)
    if sample is None:
        return datasets_from(view, list(rows.values()))
    point_ids = [point_id for chosen in sample.values() for point_id in chosen]
    return datasets_from(view, [row for row in rows.values() if row.id in sample], point_ids)


def _point_ids(datasets: Iterable[Dataset]) -> list[int]:
    return [point_id for dataset in datasets for point_id in dataset.point_ids.tolist()]
