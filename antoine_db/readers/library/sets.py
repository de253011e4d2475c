"""What the library's readers share: which rows are wanted, and how a table's sets become a reading."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from antoine_db.core.library import LibraryTable
from antoine_db.readers.records import Reading, SetRecord

#: The CAS numbers whose sets are wanted, or None for all.
Wanted = Collection[str] | None

# Air is a mixture: it has a bubble pressure and a dew pressure, and the tables do not say which they give.
_AIR = "132259-10-0"


def is_wanted(cas: str | None, wanted: Wanted) -> bool:
    return cas != _AIR and (wanted is None or cas in wanted)


def as_reading(
    table: LibraryTable,
    sets: Iterable[SetRecord],
    *,
    title: str | None = None,
    convention: str = "ln,Pa,K",
    notes: Sequence[str] = (),
) -> Reading:
    """The sets, with their table's citation and priority. `title` tells apart the files of one table."""
    cited = tuple(replace(record, source=table.citation, priority=table.priority) for record in sets)
    count = "1 set" if len(cited) == 1 else f"{len(cited)} sets"
    model = "" if table.model == "antoine" else f" of {table.model}"
    summary = f"{count}{model} in {convention}, ranges in K, priority {table.priority}"
    return Reading(file=f"reference library: {title or table.title}", sets=cited, understood=(summary, *notes))
