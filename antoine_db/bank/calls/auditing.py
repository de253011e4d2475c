"""`audit`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.bank.calls import Calls
from antoine_db.core.inputs.files import StrPath

if TYPE_CHECKING:
    from antoine_db.audit.results import Audit


class AuditingCalls(Calls):
    def audit(
        self,
        *substances: str,
        report: StrPath | None = None,
        html: bool = False,
        overwrite: bool = False,
        apply: bool = False,
        why: str | None = None,
        suspect: float | None = None,
        wrong: float | None = None,
        scatter: float | None = None,
        boiling: float | None = None,
    ) -> Audit:
        """Give a verdict on every set of these substances, or of the whole bank, and write it to `report` as HTML.

        With `html`, the result's `html` holds that page as bytes, and no file is needed.
        Only `apply` changes the bank: it rejects the wrong sets and adds the repairs as drafts. The thresholds
        `suspect` and `wrong` are in percent, `boiling` is in K, and `scatter` is a factor for each decade under 10 kPa.
        """
        from antoine_db.bank.audit import audit_bank

        return audit_bank(
            self._access,
            substances,
            report=report,
            html=html,
            overwrite=overwrite,
            apply=apply,
            why=why,
            suspect=suspect,
            wrong=wrong,
            scatter=scatter,
            boiling=boiling,
        )
