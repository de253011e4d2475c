"""`compare starts` and `compare models`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from antoine_db.bank.calls import Calls
from antoine_db.core.equations.convention import CANONICAL

if TYPE_CHECKING:
    from antoine_db.core.records.comparisons import Comparison, ModelTrial, StartTrial


class ComparingCalls(Calls):
    def compare_starts(
        self,
        substance: str | None = None,
        *,
        datasets: Iterable[int] = (),
        phase: str | None = None,
        convention: str = CANONICAL,
    ) -> Comparison[StartTrial]:
        """Where Levenberg–Marquardt ends from three starts under each criterion, beside the optimum."""
        from antoine_db.bank.fits.compare import compare_starts_in_bank

        return compare_starts_in_bank(self._access, substance, datasets, phase, convention)

    def compare_models(
        self,
        substance: str | None = None,
        *,
        datasets: Iterable[int] = (),
        phase: str | None = None,
        points: int = 4,
        Tmin_K: float | None = None,
        Tmax_K: float | None = None,
    ) -> Comparison[ModelTrial]:
        """How well four models predict the rest from a few `points`, spread from `Tmin_K` to `Tmax_K` in K."""
        from antoine_db.bank.fits.compare import compare_models_in_bank

        return compare_models_in_bank(
            self._access, substance, datasets, phase, points=points, Tmin_K=Tmin_K, Tmax_K=Tmax_K
        )
