"""Letting a writer in between the reads of many threads.

SQLite holds one lock on a file for the whole process. A read that starts while another is under way joins that lock,
and does not notice a waiting writer. Reads that always overlap, as in a busy server, would keep it out for ever.
"""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

#: How long the process may keep its lock while another is writing.
_SECONDS_HELD = 0.1
#: How long a new read waits for those under way. One of them may be a long backup.
_MOST_SECONDS_WAITED = 2.0


class OverlappingReads:
    def __init__(self, path: Path) -> None:
        self._journal = f"{os.path.realpath(path)}-journal"
        self._changed = threading.Condition()
        self._threads: list[int] = []
        self._due_to_end = 0.0

    @contextmanager
    def joined(self) -> Iterator[None]:
        """The block is one read. It starts only after the others have ended, if a writer may be waiting for that."""
        thread = threading.get_ident()
        with self._changed:
            if thread not in self._threads and self._keeps_writer_waiting():
                self._wait_for_others()
            if not self._threads:
                self._due_to_end = time.monotonic() + _SECONDS_HELD
            self._threads.append(thread)
        try:
            yield
        finally:
            with self._changed:
                self._threads.remove(thread)
                if not self._threads:
                    self._changed.notify_all()

    def _keeps_writer_waiting(self) -> bool:
        # The journal exists from a writer's first change until its commit.
        return bool(self._threads) and time.monotonic() > self._due_to_end and os.path.lexists(self._journal)

    def _wait_for_others(self) -> None:
        have_ended = self._changed.wait(_MOST_SECONDS_WAITED)
        if not have_ended:
            self._due_to_end = time.monotonic() + _MOST_SECONDS_WAITED
