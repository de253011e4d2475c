"""`substance`, `dataset`, `set`, `import undo` and `history`. A change to what exists must say `why`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.records.sets import DEFAULT_PRIORITY

if TYPE_CHECKING:
    from antoine_db.core.records.curation import Change, DatasetDeviations, Outcome
    from antoine_db.core.records.fits import Recomputed


class CuratingCalls(Calls):
    def substance_add(self, name: str, *, why: str | None = None, **facts: Any) -> Outcome:
        """Add a substance. The facts are `cas`, `formula`, `inchi`, `melting_K`, `boiling_K`, `critical_K` and
        `critical_Pa`; the catalogue supplies those that are left out."""
        from antoine_db.bank.curation.substances import add_substance

        return add_substance(self._access, name, facts, why)

    def substance_edit(self, substance: str, *, why: str, **facts: Any) -> Outcome:
        """Change the facts that `substance_add` takes. None clears one."""
        from antoine_db.bank.curation.substances import edit_substance

        return edit_substance(self._access, substance, facts, why)

    def substance_rename(self, substance: str, name: str, *, why: str) -> Outcome:
        """Give a substance another name. The old one stays as a synonym."""
        from antoine_db.bank.curation.names import rename_substance

        return rename_substance(self._access, substance, name, why)

    def substance_synonyms(
        self, substance: str, *, add: Iterable[str] = (), remove: Iterable[str] = (), why: str
    ) -> Outcome:
        """Add or remove synonyms. `show` lists them."""
        from antoine_db.bank.curation.names import change_synonyms

        return change_synonyms(self._access, substance, add, remove, why)

    def substance_merge(self, substance: str, into: str, *, force: bool = False, why: str) -> Outcome:
        """Make two substances one. Without `force`, two CAS numbers, formulas or InChIs are refused."""
        from antoine_db.bank.curation.merge import merge_substances

        return merge_substances(self._access, substance, into, force=force, why=why)

    def dataset_show(self, dataset_id: int) -> DatasetDeviations:
        """A dataset's points, with the deviation of each from the substance's curve."""
        from antoine_db.bank.curation.datasets import show_dataset

        return show_dataset(self._access, dataset_id)

    def dataset_edit(
        self,
        dataset_id: int,
        *,
        source: str | None = None,
        phase: str | None = None,
        calculated: bool | None = None,
        why: str,
    ) -> Outcome:
        """Change a dataset's citation, its phase, or whether it is calculated. Its points never change."""
        from antoine_db.bank.curation.datasets import edit_dataset

        return edit_dataset(self._access, dataset_id, source=source, phase=phase, calculated=calculated, why=why)

    def dataset_exclude(self, dataset_id: int, *, points: Iterable[int] = (), why: str) -> Outcome:
        """Leave some points, or the whole dataset, out of fits and audits."""
        from antoine_db.bank.curation.datasets import exclude_points

        return exclude_points(self._access, dataset_id, points, why)

    def dataset_restore(self, dataset_id: int, *, points: Iterable[int] = (), why: str) -> Outcome:
        """Bring back some points; or the dataset if it is excluded, and otherwise all its points."""
        from antoine_db.bank.curation.datasets import restore_points

        return restore_points(self._access, dataset_id, points, why)

    def set_add(
        self,
        substance: str,
        equation: Equation,
        *,
        Tmin_K: float | None = None,
        Tmax_K: float | None = None,
        phase: str = "liquid",
        source: str | None = None,
        priority: int = DEFAULT_PRIORITY["imported"],
        draft: bool = False,
        why: str | None = None,
    ) -> Outcome:
        """Add constants of any model by hand. Impossible ones come in as rejected."""
        from antoine_db.bank.curation.sets import add_set

        return add_set(
            self._access,
            substance,
            equation,
            Tmin_K=Tmin_K,
            Tmax_K=Tmax_K,
            phase=phase,
            source=source,
            priority=priority,
            draft=draft,
            why=why,
        )

    def set_correct(self, set_id: int, *, why: str, **changes: Any) -> Outcome:
        """Put a new set in this one's place, with another `A`, `B`, `C`, `convention`, `Tmin_K`, `Tmax_K`, `phase`
        or `source`; or for any model, some `constants` by name. Another convention or `model` reads the same numbers
        anew; it does not convert them.

        If no number changes, the new set keeps this one's status, rank and fit.
        """
        from antoine_db.bank.curation.corrections import correct_set

        return correct_set(self._access, set_id, changes, why)

    def set_activate(self, *set_ids: int, why: str) -> Outcome:
        """Let sets answer. Their parents and children, and other fits of the same selection, are superseded."""
        from antoine_db.bank.curation.sets import activate_sets

        return activate_sets(self._access, set_ids, why)

    def set_reject(self, *set_ids: int, why: str) -> Outcome:
        """Stop sets from answering."""
        from antoine_db.bank.curation.sets import reject_sets

        return reject_sets(self._access, set_ids, why)

    def set_priority(self, set_id: int, priority: int, *, why: str) -> Outcome:
        """Change a set's priority, and that of the other segments of its fit. The highest answers."""
        from antoine_db.bank.curation.sets import change_priority

        return change_priority(self._access, set_id, priority, why)

    def set_recompute(self, set_id: int) -> Recomputed:
        """Fit a set's recorded points again with its recorded settings, and compare. Nothing is stored."""
        from antoine_db.bank.fits.recompute import recompute

        return recompute(self._access, set_id)

    def import_undo(self, change: int | None = None, *, dry_run: bool = False, why: str) -> Outcome:
        """Take back an import, by its number in the history; by default the latest."""
        from antoine_db.bank.curation.undo import undo_import

        return undo_import(self._access, change, dry_run=dry_run, why=why)

    def history(self, substance: str | None = None) -> list[Change]:
        """Every change, oldest first, or those that touched one substance."""
        from antoine_db.bank.curation.history import history

        return history(self._access, substance)
