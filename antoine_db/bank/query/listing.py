"""`list` and `show`: what a bank holds."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace
from typing import TYPE_CHECKING

from sqlalchemy import func, select

from antoine_db.bank.access import Access
from antoine_db.bank.load.library import suggests_full_library
from antoine_db.bank.load.names import find_substance, how_read
from antoine_db.bank.load.rows import load_substances
from antoine_db.bank.load.scope import Covered, Scope, find_covered
from antoine_db.bank.query.search import search_substances
from antoine_db.core.inputs.arguments import require_text
from antoine_db.core.records.listing import Listing
from antoine_db.core.records.substance import Substance
from antoine_db.store import models
from antoine_db.store.view import View

if TYPE_CHECKING:
    from antoine_db.core.records.entries import Entry


@suggests_full_library
def show(access: Access, name: str) -> Entry:
    # Imported here because it loads NumPy, which `list` does not need.
    from antoine_db.bank.load.entries import load_entries

    with access.reading() as view:
        [entry] = load_entries(view, [find_substance(view, name)])
        return replace(entry, read_as=how_read(view, name))


def list_substances(access: Access, search: str | None, scope: Scope) -> list[Listing]:
    """All substances by name, or those with `search` in a name or CAS number or as their formula, closest first."""
    require_text("a search", search)
    with access.reading() as view:
        substances = sorted(load_substances(view, None).values(), key=lambda substance: substance.name.casefold())
        within_synonyms: dict[int, str | None] = {}
        if search and search.strip():
            hits = search_substances(view, substances, search.strip())
            substances = [hit.substance for hit in hits]
            within_synonyms = {hit.substance.id: hit.within_synonym for hit in hits}
        covered = find_covered(view, scope)
        if covered is None:
            ids = [substance.id for substance in substances]
            sets, datasets = (
                view.rows(models.ParameterSet, "substance_id", ids),
                view.rows(models.Dataset, "substance_id", ids),
            )
            return _listings(view, substances, Covered(sets, datasets), within_synonyms)
        covered_ids = covered.substance_ids
        substances = [substance for substance in substances if substance.id in covered_ids]
        return _listings(view, substances, covered, within_synonyms)


def _listings(
    view: View, substances: list[Substance], covered: Covered, within_synonyms: dict[int, str | None]
) -> list[Listing]:
    dataset_id = models.Point.__table__.c.dataset_id
    counts = view.connection.execute(select(dataset_id, func.count().label("points")).group_by(dataset_id))
    sizes = {row.dataset_id: row.points for row in counts}
    datasets: Counter[int] = Counter()
    points: Counter[int] = Counter()
    for dataset in covered.datasets:
        datasets[dataset.substance_id] += 1
        points[dataset.substance_id] += sizes.get(dataset.id, 0)
    active: dict[int, list[models.ParameterSet]] = defaultdict(list)
    for row in covered.sets:
        if row.status == "active":
            active[row.substance_id].append(row)
    return [
        Listing(
            name=substance.name,
            cas=substance.cas,
            formula=substance.formula,
            datasets=datasets[substance.id],
            points=points[substance.id],
            active_sets=len(active[substance.id]),
            Tmin_K=min((row.tmin_k for row in active[substance.id] if row.tmin_k is not None), default=None),
            Tmax_K=max((row.tmax_k for row in active[substance.id] if row.tmax_k is not None), default=None),
            within_synonym=within_synonyms.get(substance.id),
        )
        for substance in substances
    ]
