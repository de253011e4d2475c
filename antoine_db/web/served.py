"""The bank that is served, with all that the threads share."""

from __future__ import annotations

from functools import lru_cache

from flask import Flask, current_app
from sqlalchemy import URL

from antoine_db import Databank
from antoine_db.audit.results import Audit
from antoine_db.bank.access import Where, locate
from antoine_db.core.display.units import DisplayUnits, preferred_units
from antoine_db.core.equations.units import UNITS
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.curation import Change
from antoine_db.core.records.listing import Listing
from antoine_db.web import limits
from antoine_db.web.bank_audit import Audited, BankAudit
from antoine_db.web.workers import Workers

_USUAL_UNITS = DisplayUnits(UNITS["degC"], UNITS["kPa"])
_MOST_AUDITS_KEPT = 64


class Served:
    def __init__(self, db: Where) -> None:
        #: The units of a visitor who has chosen none.
        self.units = _USUAL_UNITS.overridden_by(preferred_units())
        self.db = _for_reading(db)
        self.bank = Databank(self.db)
        self.workers = Workers(limits.WORKERS)
        self.bank_audit = BankAudit(self.db)
        # These are kept under the bank's last change, so none is ever out of date.
        self._audit_at = lru_cache(_MOST_AUDITS_KEPT)(self._audit)
        self._list_at = lru_cache(2)(self._list)

    def audit_of(self, substance: str) -> Audit:
        return self._audit_at(self.bank.last_change(), substance)

    def current_audit(self) -> Audited:
        """That of the whole bank as it stands. It is refused while it is being made."""
        change = self.bank.last_change()
        audited = self.bank_audit.latest(change)
        if audited is None or audited.change != change:
            raise AntoineDBError("the whole bank is being audited.", "Ask again in a minute.", code="server_busy")
        return audited

    def own_substances(self) -> list[Listing]:
        """Those with a set or a dataset of the group's own. Their counts are of those alone."""
        return self._list_at(self.bank.last_change(), True)

    def all_substances(self) -> list[Listing]:
        return self._list_at(self.bank.last_change(), False)

    def attach_to(self, app: Flask) -> None:
        app.extensions["antoine_db"] = self

    def close(self) -> None:
        self.bank_audit.close()
        self.workers.close()
        self.bank.close()

    def _audit(self, _: Change | None, substance: str) -> Audit:
        return self.bank.audit(substance)

    def _list(self, _: Change | None, own: bool) -> list[Listing]:
        return self.bank.list(own=own)


def served() -> Served:
    """That of the current request."""
    current: Served = current_app.extensions["antoine_db"]
    return current


def _for_reading(db: Where) -> URL:
    """A file is opened read-only. On a server, every read is a read-only transaction as it is."""
    location = locate(db)
    return location.url or URL.create("sqlite", database=str(location.path), query={"mode": "ro"})
