"""`export`, and DataFrames."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls

if TYPE_CHECKING:
    import pandas as pd

    from antoine_db.core.inputs.files import StrPath
    from antoine_db.writers.exports.result import Export


class ExportingCalls(Calls):
    def export(
        self,
        *substances: str | Iterable[str],
        format: str,
        output: StrPath | None = None,
        overwrite: bool = False,
        measurements: bool = False,
        convention: str | None = None,
        phase: str | None = None,
        all_statuses: bool = False,
        sets: int | Iterable[int] = (),
        Tmin_K: Any = None,
        Tmax_K: Any = None,
        fit: bool = False,
        skip: bool = False,
    ) -> Export:
        """One substance, several or all as a table, or as constants for a simulator; written to `output` if given.

        Where a simulator holds one set and a substance has several segments, choose `sets` by id, or `Tmin_K` and
        `Tmax_K`, or `fit` one set to them, or `skip` the substance. The result's `findings` say all that was left
        out, approximated or is in doubt.
        """
        from antoine_db.bank.export import export

        return export(
            self._access,
            substances,
            format=format,
            output=output,
            overwrite=overwrite,
            measurements=measurements,
            convention=convention,
            phase=phase,
            all_statuses=all_statuses,
            sets=sets,
            Tmin_K=Tmin_K,
            Tmax_K=Tmax_K,
            fit=fit,
            skip=skip,
        )

    def sets_frame(
        self,
        *substances: str | Iterable[str],
        convention: str | None = None,
        phase: str | None = None,
        all_statuses: bool = False,
    ) -> pd.DataFrame:
        """The active sets, or all, one to a row. Each is in its own convention unless one is given."""
        from antoine_db.bank.export import sets_frame

        return sets_frame(self._access, substances, convention=convention, phase=phase, all_statuses=all_statuses)

    def measurements_frame(self, *substances: str | Iterable[str], phase: str | None = None) -> pd.DataFrame:
        """The points in use, one to a row, in K and Pa. An AntoineDBWarning counts the excluded ones."""
        from antoine_db.bank.export import measurements_frame

        return measurements_frame(self._access, substances, phase=phase)
