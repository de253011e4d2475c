"""The audit of the whole bank, made in the background and kept until the bank changes."""

from __future__ import annotations

import threading
import time
from dataclasses import dataclass
from functools import partial

from sqlalchemy import URL

from antoine_db.audit.worklist import WorkItem
from antoine_db.core.records.curation import Change
from antoine_db.web import jobs, limits
from antoine_db.web.workers import Worker

#: A request waits only while the audit is younger than this, which is enough for a group's own bank.
_SECONDS_AWAITED = 8.0


@dataclass(frozen=True)
class Audited:
    #: The bank's last change when the audit began.
    change: Change | None
    items: list[WorkItem]
    json: str


class BankAudit:
    def __init__(self, db: URL) -> None:
        self._db = db
        self._worker = Worker()
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._started = 0.0
        self._wanted: Change | None = None
        self._latest: Audited | None = None
        self._failure: Exception | None = None

    def latest(self, change: Change | None) -> Audited | None:
        """The newest audit there is. If that is not as of `change`, another is now being made."""
        with self._lock:
            if self._latest is not None and self._latest.change == change:
                return self._latest
            self._raise_failure()
            self._wanted = change
            if self._thread is None:
                self._started = time.monotonic()
                self._thread = threading.Thread(target=self._audit_until_current, daemon=True)
                self._thread.start()
            thread, seconds_left = self._thread, self._started + _SECONDS_AWAITED - time.monotonic()
        thread.join(max(seconds_left, 0))
        with self._lock:
            self._raise_failure()
            return self._latest

    def close(self) -> None:
        self._worker.stop()

    def _raise_failure(self) -> None:
        """Once, so that the next request tries again."""
        failure, self._failure = self._failure, None
        if failure is not None:
            raise failure

    def _audit_until_current(self) -> None:
        """A request may bring a newer change while an audit is under way."""
        job = partial(jobs.audit_whole_bank, self._db)
        while True:
            change, audited, failure = self._wanted, self._latest, None
            try:
                audited = Audited(change, *self._worker.run(job, limits.SECONDS_FOR_WORKLIST))
            except Exception as error:
                failure = error
            with self._lock:
                self._latest, self._failure = audited, failure
                if failure is not None or self._wanted == change:
                    self._thread = None
                    return
