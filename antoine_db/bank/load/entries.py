"""Whole entries, points included, in a fixed number of queries however many substances there are."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np
from sqlalchemy import select

from antoine_db.bank.load.rows import citations, fit_ids_of, load_substances, sets_from
from antoine_db.bank.load.staleness import points_of_fits, stale_fits
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.substance import Substance
from antoine_db.readers.identity.wrong_names import is_passed_over
from antoine_db.store import models
from antoine_db.store.queries import plain_rows_for
from antoine_db.store.view import View

_Item = TypeVar("_Item")


class _PointColumns(NamedTuple):
    """Columns of the table `points`, as read-only arrays of floats. NULL is NaN."""

    dataset_id: Array
    id: Array
    t_k: Array
    p_pa: Array
    u_t_k: Array
    u_p_pa: Array
    excluded: Array


def all_substance_ids(view: View) -> list[int]:
    return [row.id for row in view.rows(models.Substance)]


def load_entries(view: View, ids: Sequence[int]) -> list[Entry]:
    """The entries of these substances, in the order given."""
    substances = load_substances(view, ids)
    name_rows = view.rows(models.Name, "substance_id", ids)
    dataset_rows = view.rows(models.Dataset, "substance_id", ids)
    set_rows = view.rows(models.ParameterSet, "substance_id", ids)
    names = _by_substance(name_rows, name_rows)
    datasets = _by_substance(dataset_rows, datasets_from(view, dataset_rows))
    sets = _by_substance(set_rows, sets_from(view, set_rows))

    fitted_rows = [row for row in set_rows if row.fit_id is not None]
    fitted_by_substance = _by_substance(fitted_rows, fitted_rows)
    points_by_fit = points_of_fits(view, fit_ids_of(fitted_rows), used_only=True)
    stale_fit_ids = stale_fits(view, fit_ids_of(row for row in fitted_rows if row.status == "active"))

    entries = []
    for substance_id in ids:
        substance = substances[substance_id]
        fitted = fitted_by_substance[substance_id]
        entries.append(
            Entry(
                substance=substance,
                synonyms=_synonyms(substance, names[substance_id]),
                datasets=tuple(datasets[substance_id]),
                sets=tuple(sets[substance_id]),
                fitted_points={fit_id: frozenset(points_by_fit[fit_id]) for fit_id in sorted(fit_ids_of(fitted))},
                stale=frozenset(row.id for row in fitted if row.status == "active" and row.fit_id in stale_fit_ids),
            )
        )
    return entries


def _synonyms(substance: Substance, rows: Sequence[models.Name]) -> tuple[str, ...]:
    names = (row.name for row in rows if not is_passed_over(row.name, substance.cas, from_catalogue=row.from_catalogue))
    return tuple(name for name in dict.fromkeys(names) if name != substance.name)


def datasets_from(
    view: View, rows: Sequence[models.Dataset], point_ids: Collection[int] | None = None
) -> list[Dataset]:
    """The datasets of these rows, with all their points or only those with these ids."""
    substances = load_substances(view, {row.substance_id for row in rows})
    sources = citations(view, rows)
    points = _load_points(view, [row.id for row in rows], point_ids)
    datasets = []
    for row in rows:
        start, stop = points.dataset_id.searchsorted([row.id, row.id + 1])
        datasets.append(
            Dataset(
                id=row.id,
                substance=substances[row.substance_id].name,
                cas=substances[row.substance_id].cas,
                point_ids=points.id[start:stop].astype(np.int64),
                T_K=points.t_k[start:stop],
                P_Pa=points.p_pa[start:stop],
                u_T_K=points.u_t_k[start:stop],
                u_P_Pa=points.u_p_pa[start:stop],
                point_excluded=points.excluded[start:stop] > 0,
                excluded=row.excluded,
                phase=row.phase,
                form=row.form,
                source=sources.get(row.source_id, row.file_name),
                label=row.label,
                calculated=row.calculated,
                t_unit=row.t_unit,
                p_unit=row.p_unit,
                file_name=row.file_name,
                name_in_source=row.name_in_source,
            )
        )
    return datasets


def _load_points(view: View, dataset_ids: Collection[int], point_ids: Collection[int] | None) -> _PointColumns:
    """In order of dataset, then of id. They are read in blocks, so that few are ever held as Python objects."""
    columns = models.Point.__table__.c
    statement = select(*(columns[name] for name in _PointColumns._fields))
    if point_ids is None:
        blocks = plain_rows_for(view.connection, statement, columns.dataset_id, dataset_ids)
    else:
        blocks = plain_rows_for(view.connection, statement, columns.id, point_ids)
    values = chain.from_iterable(chain.from_iterable(blocks))
    table = np.fromiter(values, float).reshape(-1, len(_PointColumns._fields))

    unsorted = _PointColumns(*table.T)
    if view.as_of is not None:
        # Exclusion is all of a point that can be edited.
        for point_id, earlier in view.values_before_later_edits(models.Point).items():
            unsorted.excluded[unsorted.id == point_id] = earlier["excluded"]
    order = np.lexsort((unsorted.id, unsorted.dataset_id))
    in_order = np.ascontiguousarray(table[order].T)
    in_order.flags.writeable = False
    return _PointColumns(*in_order)


def _by_substance(
    rows: Sequence[models.Name | models.Dataset | models.ParameterSet], items: Sequence[_Item]
) -> dict[int, list[_Item]]:
    """Group items by the substance of the row that each came from."""
    grouped = defaultdict(list)
    for row, item in zip(rows, items, strict=True):
        grouped[row.substance_id].append(item)
    return grouped
