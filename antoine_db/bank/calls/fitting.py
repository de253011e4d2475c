"""`fit` and `convert`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from antoine_db.bank.calls import Calls
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.records.fits import FitReport
from antoine_db.core.records.sets import ParameterSet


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
        from antoine_db.bank.fits.refit import fit_in_bank

        return fit_in_bank(
            self._access,
            substances,
            everything=all,
            stale=stale,
            datasets=datasets,
            phase=phase,
            criterion=criterion,
            convention=convention,
            hold_c=hold_c,
            weighted=weighted,
            drop_outliers=drop_outliers,
            tolerance=tolerance,
            breaks=breaks,
            draft=draft,
            dry_run=dry_run,
            why=why,
        )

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
        from antoine_db.bank.curation.convert import convert_sets

        return convert_sets(self._access, substance, set_id=set_id, everything=all, to=to, store=store, why=why)
