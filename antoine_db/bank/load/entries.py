"""Whole entries, points included, in a fixed number of queries however many substances there are."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import islice
from typing import Any

import numpy as np
from sqlalchemy import select

from antoine_db.bank.load.rows import citations, load_substances, sets_from
from antoine_db.bank.load.staleness import points_of_fits, stale_fits
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.store import models
from antoine_db.store.queries import rows_for
from antoine_db.store.view import View

_POINTS_AT_ONCE = 50_000


def all_substance_ids(view: View) -> list[int]:
    return [row.id for row in view.rows(models.Substance)]


def load_entries(view: View, ids: Sequence[int]) -> list[Entry]:
    """The entries of these substances, in the order given."""
    substances = load_substances(view, ids)
    names = view.rows(models.Name, "substance_id", ids)
    dataset_rows = view.rows(models.Dataset, "substance_id", ids)
    set_rows = view.rows(models.ParameterSet, "substance_id", ids)
    synonyms = _by_substance(names, [row.name for row in names])
    datasets = _by_substance(dataset_rows, datasets_from(view, dataset_rows))
    sets = _by_substance(set_rows, sets_from(view, set_rows))

    fitted = [row for row in set_rows if row.fit_id is not None]
    fit_ids = _by_substance(fitted, [row.fit_id for row in fitted])
    points = points_of_fits(view, {row.fit_id for row in fitted}, used_only=True)
    active = [row for row in fitted if row.status == "active"]
    changed = stale_fits(view, {row.fit_id for row in active})
    stale = {row.id for row in active if row.fit_id in changed}
    return [
        Entry(
            substance=substances[each],
            synonyms=tuple(name for name in dict.fromkeys(synonyms[each]) if name != substances[each].name),
            datasets=tuple(datasets[each]),
            sets=tuple(sets[each]),
            fitted_points={fit_id: frozenset(points[fit_id]) for fit_id in fit_ids[each]},
            stale=frozenset(one.id for one in sets[each] if one.id in stale),
        )
        for each in ids
    ]


def datasets_from(view: View, rows: Sequence[Any]) -> list[Dataset]:
    """The datasets of these rows, with their points as they stand now."""
    substances = load_substances(view, {row.substance_id for row in rows})
    sources = citations(view, rows)
    owners, ids, T, P, u_T, u_P, excluded = _point_columns(view, [row.id for row in rows])
    datasets = []
    for row in rows:
        own = slice(*owners.searchsorted([row.id, row.id + 1]))
        datasets.append(
            Dataset(
                id=row.id,
                substance=substances[row.substance_id].name,
                cas=substances[row.substance_id].cas,
                point_ids=ids[own].astype(np.int64),
                T_K=T[own],
                P_Pa=P[own],
                u_T_K=u_T[own],
                u_P_Pa=u_P[own],
                point_excluded=excluded[own] > 0,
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


def _point_columns(view: View, dataset_ids: Collection[int]) -> Array:
    """One row for each of the columns selected, in order of dataset and point. NULL becomes NaN."""
    point = models.Point.__table__.c
    statement = select(point.dataset_id, point.id, point.t_k, point.p_pa, point.u_t_k, point.u_p_pa, point.excluded)
    rows = rows_for(view.connection, statement, point.dataset_id, dataset_ids)
    blocks = [np.empty((0, 7))]
    while block := list(map(tuple, islice(rows, _POINTS_AT_ONCE))):
        blocks.append(np.array(block, float))
    table = np.concatenate(blocks)
    columns: Array = np.ascontiguousarray(table[np.lexsort((table[:, 1], table[:, 0]))].T)
    columns.flags.writeable = False
    return columns


def _by_substance(rows: Sequence[Any], values: Sequence[Any]) -> dict[int, list[Any]]:
    grouped = defaultdict(list)
    for row, value in zip(rows, values, strict=True):
        grouped[row.substance_id].append(value)
    return grouped
