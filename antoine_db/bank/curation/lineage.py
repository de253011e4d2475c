"""How the stored sets of one substance are related.

A set that is converted, corrected or repaired is the *parent* of the new set, and all that descend from one set are
its *lineage*. A child with its parent's curve, from a conversion or from a correction that changed no number, is a
*version* of it. Versions share one `recency`, which is the id of the first of them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable

from antoine_db.store import models


def versions_by_first_id(rows: Iterable[models.ParameterSet]) -> dict[int, list[models.ParameterSet]]:
    """The rows, grouped by the id of the first set that had their curve."""
    versions = defaultdict(list)
    for row in rows:
        versions[row.recency].append(row)
    return versions


def is_approximation(row: models.ParameterSet) -> bool:
    """Whether `fit --curve` made the set. It names a parent, but does not take its place: it starts a lineage."""
    is_new_curve = row.recency == row.id
    return row.origin == "fitted" and row.parent_id is not None and is_new_curve


def lineage_roots(rows: Iterable[models.ParameterSet]) -> dict[int, int]:
    """The id of each set's earliest ancestor. The rows must be in order of id, so that parents come first."""
    roots: dict[int, int] = {}
    for row in rows:
        if row.parent_id is None or is_approximation(row):
            roots[row.id] = row.id
        else:
            # A parent that was withdrawn is not among the rows, and is the root itself.
            roots[row.id] = roots.get(row.parent_id, row.parent_id)
    return roots


def descendants(rows: Iterable[models.ParameterSet], ancestor_ids: Collection[int]) -> list[models.ParameterSet]:
    """The rows that descend from these sets, without the sets themselves. They must be in order of id."""
    family = set(ancestor_ids)
    found = []
    for row in rows:
        if row.parent_id in family and row.id not in family:
            family.add(row.id)
            found.append(row)
    return found


def other_segments(row: models.ParameterSet, rows: Iterable[models.ParameterSet]) -> list[models.ParameterSet]:
    """The other segments of the row's fit, in one version each.

    That is one in the row's convention if there is one. Of those it is the newest that is not superseded, or else
    the newest.
    """
    if row.fit_id is None:
        return []

    def preference(version: models.ParameterSet) -> tuple[bool, bool, int]:
        return version.convention == row.convention, version.status != "superseded", version.id

    segments = versions_by_first_id(other for other in rows if other.fit_id == row.fit_id)
    return [max(versions, key=preference) for first_id, versions in segments.items() if first_id != row.recency]
