"""Beginning transactions on PostgreSQL, and the locks by which they take turns.

Every setting and lock ends with its transaction, since a connection pooler may give the next one another session.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import Connection, func, select
from sqlalchemy.exc import DBAPIError

from antoine_db.store.waiting import SILENT_SECONDS, Wait

_LOCK_NOT_AVAILABLE = "55P03"


class Lock(NamedTuple):
    """An advisory lock. Its key is two 32-bit numbers, each given as SQL."""

    high: str
    low: str
    #: How pg_locks marks the key: 1 if its halves are passed as one number, and 2 if they are passed apart.
    parts: int
    shared: bool = False

    def call(self, function: str) -> str:
        key = f"({self.high}::bigint << 32) + {self.low}" if self.parts == 1 else f"{self.high}, {self.low}"
        return f"SELECT {function}{'_shared' if self.shared else ''}({key})"


#: Held by the one writer of a database. Every version of antoine-db must use this key, which is "Antoine" in ASCII.
WRITER = Lock(str(0x416E74), str(0x6F696E65), parts=1)
#: Held by an upgrade. Its key is null where there is no bank, and PostgreSQL then locks nothing.
UPGRADE = Lock(WRITER.high, "to_regclass('alembic_version')::oid::int", parts=2)
#: Held by every reader, so that readers and an upgrade wait for each other.
READER = UPGRADE._replace(shared=True)


def begin(connection: Connection, isolation: str, settings: Mapping[str, str], lock_wait_seconds: float) -> None:
    """`settings` are the user's. They come first, so that they cannot undo ours."""
    statements = [f"SET TRANSACTION ISOLATION LEVEL {isolation}"]
    if settings:
        connection.exec_driver_sql(statements.pop())
        connection.execute(select(*(func.set_config(name, value, True) for name, value in settings.items())))
    # A server or a role may be set to round the floats that it sends, which extra_float_digits prevents.
    statements += ["SET LOCAL extra_float_digits = 3", _set_lock_timeout(lock_wait_seconds)]
    connection.exec_driver_sql("; ".join(statements))


def take(connection: Connection, lock: Lock, wait: Wait) -> bool:
    """Hold the lock until the transaction ends. True if it had to be waited for."""
    if connection.exec_driver_sql(lock.call("pg_try_advisory_xact_lock")).scalar() is not False:
        return False
    wait.report()
    if not _take_within(connection, lock, min(SILENT_SECONDS, wait.limit_seconds)):
        wait.report(_holder(connection, lock))
        connection.exec_driver_sql(_set_lock_timeout(wait.limit_seconds - wait.seconds))
        connection.exec_driver_sql(lock.call("pg_advisory_xact_lock"))
    connection.exec_driver_sql(_set_lock_timeout(wait.limit_seconds))
    return True


def _take_within(connection: Connection, lock: Lock, seconds: float) -> bool:
    try:
        # Without the savepoint, running out of time would end the whole transaction.
        with connection.begin_nested():
            connection.exec_driver_sql(_set_lock_timeout(seconds))
            connection.exec_driver_sql(lock.call("pg_advisory_xact_lock"))
    except DBAPIError as error:
        if getattr(error.orig, "sqlstate", None) != _LOCK_NOT_AVAILABLE:
            raise
        return False
    return True


def _holder(connection: Connection, lock: Lock) -> str | None:
    """Who has held the lock longest. The server shows an address and a time only to those who share the role."""
    if not connection.exec_driver_sql(
        "SELECT has_table_privilege('pg_locks', 'SELECT') AND has_table_privilege('pg_stat_activity', 'SELECT')"
    ).scalar():
        return None
    holder = connection.exec_driver_sql(
        "SELECT usename AS role, pid, host(client_addr) AS address, "
        "extract(epoch FROM clock_timestamp() - xact_start) AS seconds "
        "FROM pg_locks JOIN pg_stat_activity USING (pid) "
        "WHERE locktype = 'advisory' AND granted AND datname = current_database() "
        f"AND classid = {lock.high} AND objid = ({lock.low})::oid AND objsubid = {lock.parts} "
        "ORDER BY xact_start LIMIT 1"
    ).first()
    if holder is None:
        return None
    facts = [f"role {holder.role}", f"server process {holder.pid}"]
    if holder.address is not None:
        facts.append(f"from {holder.address}")
    if holder.seconds is not None:
        facts.append(f"began {holder.seconds:.0f} s ago")
    return ", ".join(facts)


def _set_lock_timeout(seconds: float) -> str:
    milliseconds = max(1, round(seconds * 1000))  # Zero would mean no limit.
    return f"SET LOCAL lock_timeout = {milliseconds}"
