"""`substance`, `dataset`, `set`, `import undo` and `history`. A change to what exists must say `why`."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls
from antoine_db.bank.load.names import UnknownSubstance, find_substance
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.records.sets import DEFAULT_PRIORITY
from antoine_db.store.writer import Writer

if TYPE_CHECKING:
    from antoine_db.bank.curation.datasets import DatasetDeviations
    from antoine_db.bank.curation.history import Change
    from antoine_db.bank.curation.outcome import Outcome
    from antoine_db.bank.fits.recompute import Recomputed


class CuratingCalls(Calls):
    def substance_add(self, name: str, *, why: str | None = None, **facts: Any) -> Outcome:
        """Add a substance. The facts are `cas`, `formula`, `inchi`, `melting_K`, `boiling_K`, `critical_K` and
        `critical_Pa`; the catalogue supplies those that are left out."""
        from antoine_db.bank.curation import substances

        with self._access.writing("substance add", why) as writer:
            substance_id, doubts = substances.add(writer, name, facts)
            return _outcome(writer, [substance_id], doubts)

    def substance_edit(self, substance: str, *, why: str, **facts: Any) -> Outcome:
        """Change the facts that `substance_add` takes. None clears one."""
        from antoine_db.bank.curation import substances

        with self._changing("substance edit", why) as writer:
            return _outcome(writer, [], substances.edit(writer, find_substance(writer.view, substance), facts))

    def substance_rename(self, substance: str, name: str, *, why: str) -> Outcome:
        """Give a substance another name. The old one stays as a synonym."""
        from antoine_db.bank.curation import substances

        with self._changing("substance rename", why) as writer:
            return _outcome(writer, [], substances.rename(writer, find_substance(writer.view, substance), name))

    def substance_synonyms(
        self, substance: str, *, add: Iterable[str] = (), remove: Iterable[str] = (), why: str
    ) -> Outcome:
        """Add or remove synonyms. `show` lists them."""
        from antoine_db.bank.curation import substances

        with self._changing("substance synonyms", why) as writer:
            substance_id = find_substance(writer.view, substance)
            return _outcome(writer, [], substances.change_synonyms(writer, substance_id, flat(add), flat(remove)))

    def substance_merge(self, substance: str, into: str, *, force: bool = False, why: str) -> Outcome:
        """Make two substances one. Without `force`, two CAS numbers, formulas or InChIs are refused."""
        from antoine_db.bank.curation import substances

        with self._changing("substance merge", why) as writer:
            return _outcome(writer, *substances.merge(writer, substance, into, force=force))

    def dataset_show(self, dataset_id: int) -> DatasetDeviations:
        """A dataset's points, with their deviations from the substance's curve."""
        from antoine_db.bank.curation import datasets

        with self._access.reading() as view:
            return datasets.against_curve(view, dataset_id)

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
        from antoine_db.bank.curation import datasets

        with self._changing("dataset edit", why) as writer:
            return _outcome(writer, [datasets.edit(writer, dataset_id, source, phase, calculated)])

    def dataset_exclude(self, dataset_id: int, *, points: Iterable[int] = (), why: str) -> Outcome:
        """Leave some points, or the whole dataset, out of fits and audits."""
        from antoine_db.bank.curation import datasets

        with self._changing("dataset exclude", why) as writer:
            return _outcome(writer, [datasets.mark(writer, dataset_id, flat(points), excluded=True)])

    def dataset_restore(self, dataset_id: int, *, points: Iterable[int] = (), why: str) -> Outcome:
        """Bring back some points; or the dataset if it is excluded, and otherwise all its points."""
        from antoine_db.bank.curation import datasets

        with self._changing("dataset restore", why) as writer:
            return _outcome(writer, [datasets.mark(writer, dataset_id, flat(points), excluded=False)])

    def set_add(
        self,
        substance: str,
        equation: Antoine,
        *,
        Tmin_K: float | None = None,
        Tmax_K: float | None = None,
        phase: str = "liquid",
        source: str | None = None,
        priority: int = DEFAULT_PRIORITY["imported"],
        draft: bool = False,
        why: str | None = None,
    ) -> Outcome:
        """Add constants by hand. Impossible ones come in as rejected."""
        from antoine_db.bank.curation import sets

        fields = {"Tmin_K": Tmin_K, "Tmax_K": Tmax_K, "phase": phase, "source": source, "priority": priority}
        with self._access.writing("set add", why) as writer:
            try:
                substance_id = find_substance(writer.view, substance)
            except UnknownSubstance as error:
                raise AntoineDBError(
                    error.message, f"{error.hint} A new one needs `antoine-db substance add`."
                ) from None
            sets.add(writer, substance_id, equation, "draft" if draft else "active", fields)
            return _outcome(writer, [substance_id])

    def set_correct(self, set_id: int, *, why: str, **changes: Any) -> Outcome:
        """Put a new set in this one's place, with another `A`, `B`, `C`, `convention`, `Tmin_K`, `Tmax_K`, `phase`
        or `source`. Another convention reads the same numbers anew; it does not convert them."""
        from antoine_db.bank.curation import sets

        with self._changing("set correct", why) as writer:
            return _outcome(writer, [sets.correct(writer, set_id, changes)])

    def set_activate(self, *set_ids: int, why: str) -> Outcome:
        """Let sets answer. Their parents and children, and other fits of the same selection, are superseded."""
        from antoine_db.bank.curation import sets

        with self._changing("set activate", why) as writer:
            return _outcome(writer, sets.activate(writer, flat(*set_ids)))

    def set_reject(self, *set_ids: int, why: str) -> Outcome:
        """Stop sets from answering."""
        from antoine_db.bank.curation import sets

        with self._changing("set reject", why) as writer:
            return _outcome(writer, sets.reject(writer, flat(*set_ids), why))

    def set_priority(self, set_id: int, priority: int, *, why: str) -> Outcome:
        """Change a set's priority, and that of the other segments of its fit. The highest answers."""
        from antoine_db.bank.curation import sets

        with self._changing("set priority", why) as writer:
            return _outcome(writer, [sets.prioritise(writer, set_id, priority)])

    def set_recompute(self, set_id: int) -> Recomputed:
        """Fit a set's recorded points again with its recorded settings, and compare. Nothing is stored."""
        from antoine_db.bank.fits.recompute import recompute

        with self._access.reading() as view:
            return recompute(view, set_id)

    def import_undo(self, change: int | None = None, *, dry_run: bool = False, why: str) -> Outcome:
        """Take back an import, by its number in the history; by default the latest."""
        from antoine_db.bank.curation.undo import UNDO, undo_import

        with self._changing(UNDO, why, dry_run=dry_run) as writer:
            outcome = _outcome(writer, *undo_import(writer, change))
        return (
            replace(outcome, change=None, summary=f"nothing was stored; a trial {outcome.summary}")
            if dry_run
            else outcome
        )

    def history(self, substance: str | None = None) -> list[Change]:
        """Every change, oldest first, or those that touched one substance."""
        from antoine_db.bank.curation.history import changes

        with self._access.reading() as view:
            return changes(view, None if substance is None else find_substance(view, substance))

    def _changing(self, action: str, why: str, *, dry_run: bool = False) -> AbstractContextManager[Writer]:
        if not isinstance(why, str) or not why.strip():
            raise AntoineDBError(f"`{action}` needs a reason.", "Say why, for those who read the history years later.")
        return self._access.writing(action, why, dry_run=dry_run)


def _outcome(writer: Writer, substance_ids: Iterable[int], warnings: tuple[str, ...] = ()) -> Outcome:
    from antoine_db.bank.curation.outcome import outcome_of

    return outcome_of(writer, list(substance_ids), warnings)
