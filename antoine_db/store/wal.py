"""Reading a file that another program has switched to SQLite's WAL mode, as a user who may not write.

In that mode even a reader needs a -wal and a -shm file beside the bank. They exist while someone has it open, and
SQLite then reads it as usual. Otherwise this user cannot make them, or would leave ones that no writer may use. But
without a -wal file the bank's own file holds everything, so it is read alone, and checked afterwards for changes.
"""

from __future__ import annotations

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from antoine_db.core.errors import AntoineDBError
from antoine_db.store.engines import connect_file
from antoine_db.store.location import Location

_LEAVE_WAL = "Someone who may write to it can end WAL mode by running `PRAGMA journal_mode = DELETE` in SQLite."
# The step of a file's time of change, on a file system that keeps fractions of a second and on one that does not.
_FINE_STEP_SECONDS = 0.05
_COARSE_STEP_SECONDS = 2.0


class Stamp(NamedTuple):
    """What any write to a file changes."""

    modified_ns: int
    size: int
    inode: int


def may_write(path: Path) -> bool:
    """Whether this user may write to a file and make files beside it."""
    return os.access(path, os.W_OK) and os.access(path.resolve().parent, os.W_OK)


def is_wal(path: Path) -> bool:
    # Reading the header ourselves would drop this process's locks on the file, so SQLite is asked.
    # Without locks it cannot use WAL mode, and refuses such a file before it makes anything beside it.
    try:
        connection = connect_file(path, "ro&nolock=1")
    except sqlite3.Error:
        return False
    with closing(connection):
        try:
            connection.execute("PRAGMA schema_version").close()
        except sqlite3.Error as error:
            return getattr(error, "sqlite_errorname", None) == "SQLITE_CANTOPEN"
    return False


def stamp_if_read_alone(path: Path) -> Stamp | None:
    """The file's stamp if it must be read without the WAL files. None if SQLite can read it as usual."""
    if may_write(path) or not is_wal(path):
        return None
    stamp = _stamp(path)
    if stamp is None:
        return None
    # Two writes within one step of the clock get the same time, so the step of the last write must have ended.
    step = _FINE_STEP_SECONDS if stamp.modified_ns % 10**9 else _COARSE_STEP_SECONDS
    if abs(time.time() - stamp.modified_ns / 1e9) < step:
        time.sleep(step)
    return None if os.path.lexists(f"{path.resolve()}-wal") else stamp


@contextmanager
def unchanged(location: Location, stamp: Stamp) -> Iterator[None]:
    """Refuse the block's outcome, an error included, if the file was written to since it had this stamp."""
    assert location.path is not None
    try:
        yield
    except Exception:
        if _stamp(location.path) == stamp:
            raise
    else:
        if _stamp(location.path) == stamp:
            return
    raise AntoineDBError(
        f"{location} was changed while it was being read. It is in WAL mode, in which a user who may not write to it "
        "cannot make a writer wait.",
        f"Try again. {_LEAVE_WAL}",
        code="bank_busy",
    )


def unreadable(location: Location) -> AntoineDBError:
    return AntoineDBError(
        f"{location} was switched to WAL mode by another program, and you cannot open or make the -wal and -shm "
        "files beside it, which may hold its latest changes.",
        f"{_LEAVE_WAL} Do not delete those files.",
        code="no_permission",
    )


def _stamp(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return Stamp(status.st_mtime_ns, status.st_size, status.st_ino)
