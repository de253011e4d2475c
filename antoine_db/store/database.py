"""Transactions, with every failure turned into one clear error."""

from __future__ import annotations

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlalchemy import Connection, Engine
from sqlalchemy.exc import DBAPIError

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.progress import Progress, no_progress
from antoine_db.store import schema, server, wal
from antoine_db.store.engines import FileMode, connect_file, file_engine, server_engine
from antoine_db.store.errors import Stage, damaged, from_driver, read_only
from antoine_db.store.integrity import first_fault, first_orphan
from antoine_db.store.location import Location, unreadable_url
from antoine_db.store.overlap import OverlappingReads
from antoine_db.store.server_options import server_options
from antoine_db.store.waiting import Wait

#: How long to wait for another writer to finish.
LOCK_WAIT_SECONDS = 120
_WRITERS_CACHE_KIB = 64 * 1024


class Database:
    """One bank's engine. Each transaction has a connection of its own, so threads may share this."""

    def __init__(self, location: Location, progress: Progress = no_progress, *, create: bool = False) -> None:
        self.location = location
        self._progress = progress
        self._process_id = os.getpid()
        if location.url is not None:
            self._settings, options_at_start = server_options(location.url)
            self._engine = server_engine(location.url, options_at_start)
        else:
            assert location.path is not None
            self._engine = file_engine(location.path, _file_mode(location, create))
            self._reads = OverlappingReads(location.path)

    def close(self) -> None:
        self._drop_inherited_connections()
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A consistent view, in which nothing can be written."""
        path = self.location.path
        if path is None:
            with self._connected("reading") as connection:
                server.begin(connection, "REPEATABLE READ, READ ONLY", self._settings, LOCK_WAIT_SECONDS)
                yield connection
        elif stamp := wal.stamp_if_read_alone(path):
            engine = file_engine(path, "ro&immutable=1")
            with wal.unchanged(self.location, stamp), self._connected("reading", engine) as connection:
                yield connection
        else:
            with self._reads.joined(), self._connected("reading") as connection:
                self._begin_reading_file(connection, path)
                yield connection

    @contextmanager
    def reading_bank(self) -> Iterator[tuple[Connection, str]]:
        """Like `reading`, and also gives the bank's schema. It waits for an upgrade, and an upgrade waits for it."""
        wait = self._wait_for("an upgrade")
        while True:
            with self.reading() as connection:
                if self.location.path is None and server.take(connection, server.READER, wait):
                    continue  # The snapshot is from before the upgrade, so a new one is needed.
                yield connection, schema.revision_of(connection, self.location)
                return

    @contextmanager
    def writing(self, *, migrating: bool = False, in_memory: bool = False) -> Iterator[Connection]:
        """One transaction, after every earlier writer's has ended. It commits if the block does not raise.

        A file can be read by others until the commit, since the changed pages stay in memory. While `migrating` they
        do so only with `in_memory`, so that a restore needs little memory.
        """
        path = self.location.path
        if path is not None and wal.stamp_if_read_alone(path):
            raise read_only(self.location)
        with self._connected("writing") as connection:
            if path is None:
                server.begin(connection, "READ COMMITTED", self._settings, LOCK_WAIT_SECONDS)
                server.take(connection, server.WRITER, self._wait_for("another writer"))
            else:
                self._lock_file(connection, migrating, in_memory or not migrating)
            yield connection
            if migrating and connection.in_transaction():
                self._require_no_orphans(connection)
            self._commit(connection)

    def wait_for_readers(self, connection: Connection) -> None:
        """Before a server's tables are altered. Later readers then wait until the transaction ends."""
        if self.location.path is None:
            server.take(connection, server.UPGRADE, self._wait_for("a reader"))

    def require_undamaged(self, connection: Connection) -> None:
        """Refuse a file whose pages, references or values are broken."""
        if fault := first_fault(connection):
            raise damaged(self.location, fault)

    def copy_file(self, target: Path) -> None:
        """Copy a SQLite bank as it was last committed, even from within a `writing` block that is in memory."""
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
    def _connected(self, stage: Stage, engine: Engine | None = None) -> Iterator[Connection]:
        """A connection whose failures are raised as refusals."""
        self._drop_inherited_connections()
        try:
            connection = (engine or self._engine).connect()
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

    def _begin_reading_file(self, connection: Connection, path: Path) -> None:
        # BEGIN takes no lock. The first read does, so it is made here, where it can wait.
        statements = ["PRAGMA query_only = ON", "BEGIN", "SELECT count(*) FROM sqlite_master"]
        try:
            self._run_when_unlocked(connection, statements, "another writer")
        except DBAPIError as error:
            lacks_access = _sqlite_code(error).startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN"))
            if lacks_access and wal.is_wal(path):
                raise wal.unreadable(self.location) from None
            raise

    def _lock_file(self, connection: Connection, migrating: bool, in_memory: bool) -> None:
        # With foreign keys on, SQLite's rebuild of a table would act on the rows that refer to it.
        statements = ["PRAGMA foreign_keys = OFF" if migrating else "PRAGMA foreign_keys = ON"]
        # With the default of 2 MB, a large write reads the pages that its rows refer to again and again.
        statements.append(f"PRAGMA cache_size = -{_WRITERS_CACHE_KIB}")
        if in_memory:
            statements.append("PRAGMA cache_spill = OFF")
        self._run_when_unlocked(connection, [*statements, "BEGIN IMMEDIATE"], "another writer")

    def _require_no_orphans(self, connection: Connection) -> None:
        """The check that SQLite did not make while its foreign keys were off."""
        if orphan := first_orphan(connection):
            message = f"{self.location} would be left broken: {orphan}."
            raise AntoineDBError(message, "Nothing was changed.", code="conflict")

    def _commit(self, connection: Connection) -> None:
        if self.location.path is not None and connection.in_transaction():
            self._run_when_unlocked(connection, ["COMMIT"], "a reader")
        try:
            connection.commit()
        except DBAPIError as error:
            raise self._refusal(error, "committing") from None

    def _refusal(self, error: DBAPIError, stage: Stage) -> AntoineDBError:
        return from_driver(error.orig or error, self.location, stage, disconnected=error.connection_invalidated)

    def _wait_for(self, cause: str) -> Wait:
        return Wait(self.location, self._progress, LOCK_WAIT_SECONDS, cause)

    def _run_when_unlocked(self, connection: Connection, statements: list[str], cause: str) -> None:
        """Run SQLite statements that may each have to wait for a lock."""
        wait = self._wait_for(cause)
        remaining = list(statements)
        while remaining:
            try:
                connection.exec_driver_sql(remaining[0]).close()
                del remaining[0]
            except DBAPIError as error:
                if "BUSY" not in _sqlite_code(error) or wait.seconds > wait.limit_seconds:
                    raise
                wait.report()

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


def _sqlite_code(error: DBAPIError) -> str:
    return getattr(error.orig, "sqlite_errorname", "")
