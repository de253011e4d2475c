"""Telling the user of a wait for a lock."""

from __future__ import annotations

import logging
import time
from dataclasses import dataclass, field

from antoine_db.core.progress import Progress
from antoine_db.store.location import Location

_LOG = logging.getLogger("antoine_db")

#: A shorter wait is not worth a message.
SILENT_SECONDS = 0.5


@dataclass
class Wait:
    """One wait, which starts when this is made."""

    location: Location
    progress: Progress
    limit_seconds: float
    #: What is waited for, such as "another writer".
    cause: str
    _start: float = field(default_factory=time.monotonic)
    _is_logged: bool = False

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start

    def report(self, holder: str | None = None) -> None:
        """Show progress. Once the wait is long enough it is also logged, since a batch job shows no progress."""
        self.progress(f"Waiting for {self.cause}", int(self.seconds), int(self.limit_seconds))
        if self._is_logged or self.seconds < SILENT_SECONDS:
            return
        self._is_logged = True
        who = f" ({holder})" if holder else ""
        _LOG.warning(
            f"Waiting for {self.cause}{who} to finish with {self.location}, for up to {self.limit_seconds:g} s."
        )
