"""`fit` and `convert`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from antoine_db.bank.calls import Calls
from antoine_db.bank.fits.reports import FitReport
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.records.sets import ParameterSet, parse_phase


class FittingCalls(Calls):
    def fit(
        self,
        *substances: str,
        all: bool = False,
        stale: bool = False,
        datasets: Iterable[int] = (),
        phase: str | None = None,
        criterion: str = "LAC",
        convention: str = CANONICAL,
        hold_c: float | None = None,
        weighted: bool = False,
        drop_outliers: bool = False,
        tolerance: float | str | None = None,
        breaks: Sequence[float] = (),
        draft: bool = False,
        dry_run: bool = False,
        why: str | None = None,
    ) -> FitReport:
        """Fit and store the substances named, `all` that can be fitted, some `datasets`, or the `stale` fits.

        A substance's points are pooled, each phase and crystal form apart, and the earlier fit of the same selection
        is superseded. `hold_c` is in `convention`, `tolerance` in percent and `breaks` in K.
        """
        from antoine_db.bank.fits.refit import Refitter
        from antoine_db.bank.fits.regression import Settings

        settings = Settings.checked(
            criterion=criterion,
            convention=convention,
            hold_c=hold_c,
            weighted=weighted,
            drop_outliers=drop_outliers,
            tolerance=tolerance,
            breaks=breaks,
        )
        phase, named = parse_phase(phase), flat(datasets)
        if all == bool(substances or named) and (all or not stale):
            raise AntoineDBError("it is not clear what to fit.", "Name substances or datasets, or else ask for all.")
        if stale and (named or settings != Settings("LAC", CANONICAL, breaks=[])):
            raise AntoineDBError("a stale fit is made again with its own datasets and settings.", "Leave those out.")
        with self._access.writing("fit", why, dry_run=dry_run) as writer:
            refitter = Refitter(writer, self._access.progress, draft=draft, dry_run=dry_run)
            if stale:
                return refitter.stale(substances, phase)
            if named:
                return refitter.datasets(named, substances, phase, settings)
            return refitter.substances(substances, phase, settings)

    def convert(
        self,
        substance: str | None = None,
        *,
        set_id: int | None = None,
        all: bool = False,
        to: str = CANONICAL,
        store: bool = False,
        why: str | None = None,
    ) -> list[ParameterSet]:
        """One set, or the active and draft sets of a substance or of `all`, in the convention `to`.

        With `store`, each conversion supersedes its parent, and no answer changes.
        """
        from antoine_db.bank.curation.convert import chosen_rows, converted, store_converted

        if (substance is not None) + (set_id is not None) + bool(all) != 1:
            raise AntoineDBError("it is not clear what to convert.", "Name a substance or a set, or else ask for all.")
        to = str(parse_convention(to))
        if not store:
            with self._access.reading() as view:
                return converted(view, chosen_rows(view, substance, set_id), to)
        with self._access.writing("convert", why) as writer:
            return store_converted(writer, chosen_rows(writer.view, substance, set_id), to)
