"""Which of a bank's sets and datasets a task covers: the group's own, those of one source, or those of one import."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeVar

from antoine_db.bank.load.rows import citations, rows_by_id
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.arguments import require_text
from antoine_db.core.records.sets import OWN_ORIGINS
from antoine_db.store import models
from antoine_db.store.view import View

if TYPE_CHECKING:
    from antoine_db.core.records.entries import Entry

Row = TypeVar("Row", models.ParameterSet, models.Dataset)

# A dataset has no origin of its own. Only this change brings any that are not the group's.
_STARTER_ACTION = "import starter"


@dataclass(frozen=True)
class Scope:
    """The filters that a caller gave. A set or dataset must pass them all."""

    own: bool = False
    source: str | None = None
    import_change: int | None = None

    @property
    def is_everything(self) -> bool:
        return not self.own and self.source is None and self.import_change is None


@dataclass(frozen=True)
class Covered:
    """What a scope covers. The rest of the bank is still evidence."""

    sets: Sequence[models.ParameterSet]
    datasets: Sequence[models.Dataset]

    @property
    def set_ids(self) -> set[int]:
        return {row.id for row in self.sets}

    @property
    def dataset_ids(self) -> set[int]:
        return {row.id for row in self.datasets}

    @property
    def substance_ids(self) -> set[int]:
        return {row.substance_id for row in self.sets} | {row.substance_id for row in self.datasets}

    def substances_among(self, substance_ids: Sequence[int]) -> list[int]:
        """Those that have something covered, in the same order. It is refused if there are none."""
        with_something = self.substance_ids
        chosen = [substance_id for substance_id in substance_ids if substance_id in with_something]
        if not chosen:
            raise AntoineDBError(
                "no set or dataset passes --own, --source and --import.",
                "`antoine-db history` lists the imports, and `antoine-db show SUBSTANCE` the sources.",
                code="not_found",
            )
        return chosen

    def narrowed(self, entries: Sequence[Entry]) -> list[Entry]:
        """The entries with only what is covered."""
        set_ids, dataset_ids = self.set_ids, self.dataset_ids
        return [
            replace(
                entry,
                sets=tuple(stored for stored in entry.sets if stored.id in set_ids),
                datasets=tuple(dataset for dataset in entry.datasets if dataset.id in dataset_ids),
            )
            for entry in entries
        ]


def find_covered(view: View, scope: Scope) -> Covered | None:
    """None if the scope is the whole bank."""
    if scope.is_everything:
        return None
    sets, datasets = view.rows(models.ParameterSet), view.rows(models.Dataset)
    if scope.import_change is not None:
        brought = _brought_by(view, scope.import_change)
        sets = _with_descendants(sets, scope.import_change, brought[models.ParameterSet.__tablename__])
        repeated = brought[models.Dataset.__tablename__]
        datasets = [row for row in datasets if row.change_id == scope.import_change or row.id in repeated]
    if scope.own:
        not_ours = starter_dataset_ids(view)
        sets = [row for row in sets if row.origin in OWN_ORIGINS]
        datasets = [row for row in datasets if row.id not in not_ours]
    if scope.source is not None:
        sets, datasets = _citing(view, sets, scope.source), _citing(view, datasets, scope.source)
    return Covered(sets, datasets)


def starter_dataset_ids(view: View) -> set[int]:
    """The only datasets that are not the group's own."""
    change_ids = [change.id for change in view.rows(models.Change, "action", [_STARTER_ACTION])]
    return {row.id for row in view.rows(models.Dataset, "change_id", change_ids)}


def _brought_by(view: View, change_id: int) -> dict[str, set[int]]:
    """By table, the ids of the rows that an import brought though the bank had them already."""
    [change] = rows_by_id(view, models.Change, [change_id], "change")
    if not change.action.startswith("import") or change.action == "import undo":
        message = f"change {change.id} is `{change.action}`, not an import."
        raise InvalidArgument(message, "`antoine-db history` lists the changes.")
    repeated: dict[str, set[int]] = {models.ParameterSet.__tablename__: set(), models.Dataset.__tablename__: set()}
    for repeat in view.rows(models.Repeat, "change_id", [change.id]):
        repeated[repeat.table_name].add(repeat.row_id)
    return repeated


def _with_descendants(
    sets: Sequence[models.ParameterSet], change_id: int, repeated_ids: set[int]
) -> list[models.ParameterSet]:
    """An import's sets, with their repairs, corrections and conversions. A parent comes before its children."""
    chosen: dict[int | None, models.ParameterSet] = {}
    for row in sets:
        if row.change_id == change_id or row.id in repeated_ids or row.parent_id in chosen:
            chosen[row.id] = row
    return list(chosen.values())


def _citing(view: View, rows: Sequence[Row], text: str) -> list[Row]:
    """Those with the text in their citation or their file's name, in any letter case."""
    require_text("a source", text)
    if not text.strip():
        raise InvalidArgument("the source to look for is empty.", "Give a part of a citation or of a file's name.")
    wanted, sources = text.strip().casefold(), citations(view, rows)
    return [
        row
        for row in rows
        if wanted in sources.get(row.source_id, "").casefold() or wanted in (row.file_name or "").casefold()
    ]
