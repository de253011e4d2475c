"""What a bank holds, in brief."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass

from sqlalchemy import func, select

from antoine_db.bank.load.names import substances_named
from antoine_db.bank.load.rows import load_substances
from antoine_db.core.inputs.arguments import require_text
from antoine_db.core.inputs.names import name_key, valid_cas
from antoine_db.core.records.substance import Substance
from antoine_db.store import models
from antoine_db.store.view import View


@dataclass(frozen=True, kw_only=True)
class Listing:
    """One substance, and how much the bank has on it."""

    name: str
    cas: str | None
    formula: str | None
    datasets: int
    points: int
    active_sets: int
    #: The outer limits that its active sets state. There may be gaps between them.
    Tmin_K: float | None
    Tmax_K: float | None


def list_substances(view: View, search: str | None) -> list[Listing]:
    """All substances by name, or those with `search` in a name or CAS number or as their formula, closest first."""
    require_text("a search", search)
    substances = load_substances(view, None)
    if search and search.strip():
        names, text = models.Name.__table__.c, search.strip()
        named = select(names.substance_id).where(~names.withdrawn, names.key.contains(name_key(text), autoescape=True))
        found = set(view.connection.scalars(named))
        substances = {
            number: each
            for number, each in substances.items()
            if number in found or (valid_cas(text) or text) in (each.cas or "") or text == each.formula
        }
    exact = {row.id for row in substances_named(view, search)} if search and search.strip() else set()

    def order(each: Substance) -> tuple[bool, bool, str]:
        return each.id not in exact, name_key(search or "") not in name_key(each.name), each.name.casefold()

    point = models.Point.__table__.c
    sizes = {
        row[0]: row[1]
        for row in view.connection.execute(select(point.dataset_id, func.count()).group_by(point.dataset_id))
    }
    datasets, points = Counter[int](), Counter[int]()
    for row in view.rows(models.Dataset, "substance_id", substances):
        datasets[row.substance_id] += 1
        points[row.substance_id] += sizes.get(row.id, 0)
    active = defaultdict(list)
    for row in view.rows(models.ParameterSet, "substance_id", substances):
        if row.status == "active":
            active[row.substance_id].append(row)
    return [
        Listing(
            name=each.name,
            cas=each.cas,
            formula=each.formula,
            datasets=datasets[each.id],
            points=points[each.id],
            active_sets=len(active[each.id]),
            Tmin_K=min((row.tmin_k for row in active[each.id] if row.tmin_k is not None), default=None),
            Tmax_K=max((row.tmax_k for row in active[each.id] if row.tmax_k is not None), default=None),
        )
        for each in sorted(substances.values(), key=order)
    ]
