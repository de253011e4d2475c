"""How each of the two engines is connected to."""

from __future__ import annotations

import json
import os
import re
import sqlite3
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal
from urllib.parse import quote
from weakref import WeakSet

from sqlalchemy import URL, Engine, NullPool, create_engine, event
from sqlalchemy.exc import ArgumentError

from antoine_db.core.errors import AntoineDBError
from antoine_db.store.location import unreadable_url

#: Read, read and write, or also create the file. The last two read without locks, which only `wal.py` makes safe.
FileMode = Literal["ro", "rw", "rwc", "ro&nolock=1", "ro&immutable=1"]

# SQLite cannot be interrupted while it waits for a lock, so it waits briefly and is asked again.
_SQLITE_WAIT_SECONDS = 0.2

# Without these, a server that does not answer, or that vanishes from the network, is awaited for hours.
_SERVER_TIMEOUTS = {"connect_timeout": "10", "keepalives_idle": "30", "keepalives_interval": "10"}

# An INSERT whose values are all parameters, each perhaps with a cast, and that has no further clause.
_PLAIN_INSERT = re.compile(
    r'INSERT INTO (?P<target>\w+ \([\w", ]+\)) VALUES \((?P<values>(?:%\(\w+\)s(?:::[A-Z ]+)?(?:, )?)+)\)'
)
_STRING_OR_NON_FINITE = re.compile(r'"(?:\\.|[^"\\])*"|NaN|Infinity')


class _FileConnection(sqlite3.Connection):
    """Closes its cursors too. One that a traceback keeps alive would otherwise keep the file locked."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._cursors = WeakSet[sqlite3.Cursor]()

    def cursor(self, *args: Any, **kwargs: Any) -> Any:
        cursor = super().cursor(*args, **kwargs)
        self._cursors.add(cursor)
        return cursor

    def close(self) -> None:
        while self._cursors:
            self._cursors.pop().close()
        super().close()


def connect_file(path: Path, mode: FileMode) -> sqlite3.Connection:
    uri_path = quote(path.as_posix(), "/:", errors="surrogateescape")
    if not uri_path.startswith("/"):  # It starts with a Windows drive letter.
        uri_path = f"/{uri_path}"
    uri = f"file://{uri_path}?mode={mode}"
    # The driver's own transactions would leave schema changes outside them, so BEGIN is issued by hand.
    return sqlite3.connect(uri, uri=True, isolation_level=None, timeout=_SQLITE_WAIT_SECONDS, factory=_FileConnection)


def file_engine(path: Path, mode: FileMode) -> Engine:
    return create_engine(
        "sqlite://", creator=lambda: connect_file(path, mode), poolclass=NullPool, json_serializer=_json
    )


def server_engine(url: URL, options_at_start: str | None) -> Engine:
    # A prepared statement belongs to one session, and behind a connection pooler each transaction may get another.
    arguments: dict[str, Any] = {"prepare_threshold": None}
    if options_at_start is not None:
        arguments["options"] = options_at_start
    options = {"application_name": "antoine-db", **_SERVER_TIMEOUTS}
    if "PGCONNECT_TIMEOUT" in os.environ:
        del options["connect_timeout"]
    url = url.set(query={**options, **url.query, "client_encoding": "utf8"})
    try:
        engine = create_engine(
            url,
            connect_args=arguments,
            pool_pre_ping=True,
            max_overflow=-1,
            use_native_hstore=False,
            json_serializer=_json,
        )
    except ImportError:
        raise AntoineDBError(
            "a bank in PostgreSQL needs the psycopg driver.",
            'Install antoine-db with its postgres extra, or run: pip install "psycopg[binary]"',
            code="broken_installation",
        ) from None
    except (ArgumentError, ValueError):
        raise unreadable_url() from None
    event.listen(engine, "do_executemany", _copy_instead_of_inserting)
    return engine


def _copy_instead_of_inserting(cursor: Any, statement: str, rows: Sequence[Mapping[str, Any]], _: object) -> bool:
    """Send a plain INSERT of many rows as one COPY, which spares the server a statement for each. True if it was."""
    plain = _PLAIN_INSERT.fullmatch(statement)
    if plain is None:
        return False
    keys = re.findall(r"%\((\w+)\)s", plain["values"])
    with cursor.copy(f"COPY {plain['target']} FROM STDIN") as copy:
        for row in rows:
            copy.write_row([row[key] for key in keys])
    return True


def _json(value: Any) -> str:
    """Strict JSON. SQLite would keep Python's NaN and Infinity, and PostgreSQL would then refuse the bank's backup.

    >>> _json([float("nan"), float("-inf"), "NaN"])
    '[null, -1e999, "NaN"]'
    """
    # Strings are matched too, and left as they are, so that a NaN inside one is not replaced.
    spellings = {"NaN": "null", "Infinity": "1e999"}
    return _STRING_OR_NON_FINITE.sub(lambda match: spellings.get(match[0], match[0]), json.dumps(value))
