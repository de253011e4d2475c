"""Transactions, with every failure turned into one clear error."""

from __future__ import annotations

import os
import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.progress import Progress, no_progress
from antoine_db.store.engines import FileMode, connect_file, file_engine, server_engine
from antoine_db.store.errors import Stage, damaged, from_driver
from antoine_db.store.integrity import first_fault, first_orphan
from antoine_db.store.location import Location, unreadable_url

#: How long to wait for another writer to finish.
LOCK_WAIT_SECONDS = 120
# The key of PostgreSQL's advisory lock, by which writers take turns. It is "Antoine" in ASCII.
_WRITERS_LOCK = 0x416E746F696E65
_WAITING = "Waiting for another writer"


class Database:
    """One bank's engine. Each transaction has a connection of its own, so threads may share this."""

    def __init__(self, location: Location, progress: Progress = no_progress, *, create: bool = False) -> None:
        self.location = location
        self._progress = progress
        self._process_id = os.getpid()
        if location.url is not None:
            self._engine = server_engine(location.url)
        else:
            assert location.path is not None
            self._engine = file_engine(location.path, _file_mode(location, create))

    def close(self) -> None:
        self._drop_inherited_connections()
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A consistent view, in which nothing can be written."""
        with self._connected("reading") as connection:
            if self.location.path is None:
                _begin_on_server(connection, "REPEATABLE READ, READ ONLY")
            else:
                # BEGIN takes no lock. The first read does, so it is made here, where it can wait.
                self._run_when_unlocked(
                    connection, "PRAGMA query_only = ON", "BEGIN", "SELECT count(*) FROM sqlite_master"
                )
            yield connection

    @contextmanager
    def writing(self, *, migrating: bool = False) -> Iterator[Connection]:
        """One transaction, after every earlier writer's has ended. It commits if the block does not raise."""
        with self._connected("writing") as connection:
            if self.location.path is None:
                self._lock_server(connection)
            else:
                self._lock_file(connection, migrating)
            yield connection
            if migrating and connection.in_transaction():
                self._require_no_orphans(connection)
            self._commit(connection)

    def require_undamaged(self, connection: Connection) -> None:
        """Refuse a file whose pages, references or values are broken."""
        if fault := first_fault(connection):
            raise damaged(self.location, fault)

    def copy_file(self, target: Path) -> None:
        """Copy a SQLite bank as it was last committed, even from within a `writing` block that has not yet written."""
        assert self.location.path is not None
        # Not a plain copy: closing any other handle on the file would drop this process's locks on it.
        try:
            with closing(connect_file(self.location.path, "ro")) as bank, closing(connect_file(target, "rwc")) as copy:
                shutil.copymode(self.location.path, target)
                copy.execute("PRAGMA journal_mode = OFF")
                bank.backup(copy)
        except sqlite3.Error as error:
            raise from_driver(error, self.location, "writing") from None

    @contextmanager
    def _connected(self, stage: Stage) -> Iterator[Connection]:
        """A connection whose failures are raised as refusals."""
        self._drop_inherited_connections()
        try:
            connection = self._engine.connect()
        except DBAPIError as error:
            raise self._refusal(error, "connecting") from None
        except (UnicodeError, TypeError):
            raise unreadable_url() from None
        try:
            yield connection
        except DBAPIError as error:
            raise self._refusal(error, stage) from None
        except sqlite3.Error as error:
            raise from_driver(error, self.location, stage) from None
        except (ValueError, TypeError, LookupError, AttributeError):
            # SQLite returns whatever is on a damaged page, so damage may first show as an error in our own code.
            if fault := first_fault(connection):
                raise damaged(self.location, fault) from None
            raise
        finally:
            # Closing rolls back. If that fails, the connection is gone, and its transaction with it.
            with suppress(DBAPIError):
                connection.close()

    def _lock_server(self, connection: Connection) -> None:
        _begin_on_server(connection, "READ COMMITTED")
        got_lock = connection.exec_driver_sql(f"SELECT pg_try_advisory_xact_lock({_WRITERS_LOCK})").scalar()
        if not got_lock:
            self._progress(_WAITING, 0, LOCK_WAIT_SECONDS)
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")

    def _lock_file(self, connection: Connection, migrating: bool) -> None:
        if migrating:
            # With foreign keys on, SQLite's rebuild of a table would act on the rows that refer to it.
            settings = ["PRAGMA foreign_keys = OFF"]
        else:
            # Pages written to the file before the commit would lock readers out for the rest of a long import.
            settings = ["PRAGMA foreign_keys = ON", "PRAGMA cache_spill = OFF"]
        self._run_when_unlocked(connection, *settings, "BEGIN IMMEDIATE")

    def _require_no_orphans(self, connection: Connection) -> None:
        """The check that SQLite did not make while its foreign keys were off."""
        if orphan := first_orphan(connection):
            message = f"{self.location} would be left broken: {orphan}."
            raise AntoineDBError(message, "Nothing was changed.", code="conflict")

    def _commit(self, connection: Connection) -> None:
        if self.location.path is not None and connection.in_transaction():
            self._run_when_unlocked(connection, "COMMIT")
        try:
            connection.commit()
        except DBAPIError as error:
            raise self._refusal(error, "committing") from None

    def _refusal(self, error: DBAPIError, stage: Stage) -> AntoineDBError:
        return from_driver(error.orig or error, self.location, stage, disconnected=error.connection_invalidated)

    def _run_when_unlocked(self, connection: Connection, *statements: str) -> None:
        """Run SQLite statements that may each have to wait for a lock."""
        start = time.monotonic()
        remaining = list(statements)
        while remaining:
            try:
                connection.exec_driver_sql(remaining[0]).close()
                del remaining[0]
            except DBAPIError as error:
                is_locked = "BUSY" in getattr(error.orig, "sqlite_errorname", "")
                waited = time.monotonic() - start
                if not is_locked or waited > LOCK_WAIT_SECONDS:
                    raise
                self._progress(_WAITING, int(waited), LOCK_WAIT_SECONDS)

    def _drop_inherited_connections(self) -> None:
        """After a fork, the pool's sockets are the parent's, and using them would mix up the replies to the two."""
        if self._process_id != os.getpid():
            self._engine.dispose(close=False)
            self._process_id = os.getpid()


@contextmanager
def opened(location: Location, progress: Progress = no_progress, *, create: bool = False) -> Iterator[Database]:
    """A database of any schema or none, for one piece of work. If that fails, a file that it created is removed."""
    path = location.path
    is_new_file = create and path is not None and not os.path.lexists(path)
    try:
        with closing(Database(location, progress, create=create)) as database:
            yield database
    except BaseException:
        if is_new_file and path is not None:
            _remove_if_empty(path)
        raise


def _file_mode(location: Location, create: bool) -> FileMode:
    if location.read_only:
        return "ro"
    return "rwc" if create else "rw"


def _remove_if_empty(path: Path) -> None:
    # Taking the lock finishes our own rollback, and fails if someone else is making a bank there.
    with suppress(OSError, sqlite3.Error), closing(connect_file(path, "rw")) as connection:
        connection.execute("SELECT count(*) FROM sqlite_master").close()
        connection.execute("PRAGMA journal_mode = MEMORY").close()
        connection.execute("BEGIN EXCLUSIVE")
        if path.stat().st_size == 0:
            if os.name == "nt":
                connection.close()  # Windows removes no file that is open, whoever has it.
            path.unlink()


def _begin_on_server(connection: Connection, isolation: str) -> None:
    lock_timeout_ms = max(1, round(LOCK_WAIT_SECONDS * 1000))  # Zero would mean no limit.
    # A server or a role may be set to round the floats that it sends, which extra_float_digits prevents.
    connection.exec_driver_sql(
        f"SET TRANSACTION ISOLATION LEVEL {isolation}; SET LOCAL extra_float_digits = 3; "
        f"SET LOCAL lock_timeout = {lock_timeout_ms}"
    )
