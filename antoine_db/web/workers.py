"""Work in other processes, which can be stopped at a time limit and do not slow the threads that answer queries."""

from __future__ import annotations

import multiprocessing
import os
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from antoine_db.core.errors import AntoineDBError
from antoine_db.web import limits

Result = TypeVar("Result")

_LESS_HINT = "Send a smaller part of it, or ask the bank's keeper to use the command line, which has no such limit."


class WorkFailed(Exception):
    """An error of our own in another process. Its text is that process's traceback."""


class Worker:
    """One process, for one thread at a time. It starts with its first job, and stays for the next."""

    def __init__(self) -> None:
        self._process: Any = None
        self._pipe: Any = None

    def run(self, job: Callable[[], Result], seconds: float) -> Result:
        """The job and its result must be picklable."""
        if self._process is None or not self._process.is_alive():
            self._start()
        try:
            self._pipe.send(job)
            is_done = self._pipe.poll(seconds)
            outcome: Result | Exception = self._pipe.recv() if is_done else _too_slow(seconds)
        except (EOFError, OSError):
            is_done, outcome = False, _too_big()
        if not is_done:
            self.stop()
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()

    def _start(self) -> None:
        # A fork would copy the locks of the other threads, and Windows has none.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        process = context.Process(target=_work, args=(theirs,), daemon=True)
        with theirs:
            process.start()
        self._process = process


class Workers:
    """A few of them. When all are busy, a job is refused at once, so that no thread waits."""

    def __init__(self, count: int) -> None:
        self._all = [Worker() for _ in range(count)]
        # The one that was used last has its tables loaded.
        self._free: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._all:
            self._free.put(worker)

    def run(self, job: Callable[[], Result]) -> Result:
        try:
            worker = self._free.get_nowait()
        except queue.Empty:
            message = "the server is busy with other people's tables."
            raise AntoineDBError(message, "Try again in a few seconds.", code="server_busy") from None
        try:
            return worker.run(job, limits.SECONDS_OF_WORK)
        finally:
            self._free.put(worker)

    def close(self) -> None:
        for worker in self._all:
            worker.stop()


def _too_slow(seconds: float) -> AntoineDBError:
    return AntoineDBError(f"the work was stopped at its limit of {seconds:g} seconds.", _LESS_HINT, code="too_large")


def _too_big() -> AntoineDBError:
    return AntoineDBError("the work was stopped, probably for want of memory.", _LESS_HINT, code="too_large")


def _work(pipe: Any) -> None:
    # Ctrl-C reaches the whole group of processes, and the server ends this one.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_server, daemon=True).start()
    _give_way()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_outcome(pipe.recv()))


def _outcome(job: Callable[[], object]) -> object:
    try:
        return job()
    except AntoineDBError as error:
        # A subclass may take other arguments, and could then not be unpickled.
        return AntoineDBError(error.message, error.hint, code=error.code)
    except MemoryError:
        return _too_big()
    except Exception:
        return WorkFailed(traceback.format_exc())


def _end_with_server() -> None:
    """A server that is killed cannot stop a job that is under way."""
    server = multiprocessing.parent_process()
    if server is not None:
        server.join()
        os._exit(1)


def _give_way() -> None:
    """Leave the processor to queries, and most of the memory to others."""
    if sys.platform != "win32":
        import resource

        with suppress(OSError, ValueError):
            os.nice(5)
            resource.setrlimit(resource.RLIMIT_DATA, (limits.MOST_WORKER_BYTES, limits.MOST_WORKER_BYTES))
