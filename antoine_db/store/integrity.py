"""Finding damage in a SQLite file, which takes any value in any column. PostgreSQL checks its own values."""

from __future__ import annotations

import sqlite3

from sqlalchemy import Connection

#: What a value in a column of each declared type must satisfy.
_VALID_VALUE = {
    "INTEGER": "typeof({column}) = 'integer'",
    "BOOLEAN": "{column} IN (0, 1)",
    "DOUBLE": "typeof({column}) = 'real'",
    "TEXT": "typeof({column}) = 'text'",
    "DATETIME": "typeof({column}) = 'text' AND datetime({column}, '+0 days') IS NOT NULL",
    "JSON": "json_valid({column})",
}
# A bank's tables are told from those of other programs by the name of their primary key.
_BANK_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table' AND instr(sql, 'CONSTRAINT pk_' || name)"


def first_fault(connection: Connection) -> str | None:
    """A broken page, reference or value, if there is one."""
    sqlite = _sqlite_connection(connection)
    if sqlite is None:
        return None
    try:
        return _first_broken_page(sqlite) or first_orphan(connection) or _first_wrong_value(sqlite)
    except UnicodeError:
        return "its schema cannot be read"
    except sqlite3.Error as error:
        return str(error)


def first_orphan(connection: Connection) -> str | None:
    """A row that refers to a missing row, if there is one."""
    sqlite = _sqlite_connection(connection)
    if sqlite is None:
        return None
    orphan = sqlite.execute("PRAGMA foreign_key_check").fetchone()
    if orphan is None:
        return None
    table, row_id, parent_table, _ = orphan
    return f"row {row_id} of {table} refers to a missing row of {parent_table}"


def _first_broken_page(sqlite: sqlite3.Connection) -> str | None:
    [report] = sqlite.execute("PRAGMA integrity_check(1)").fetchone()
    return None if report == "ok" else report.splitlines()[-1]


def _first_wrong_value(sqlite: sqlite3.Connection) -> str | None:
    for (table,) in sqlite.execute(_BANK_TABLES).fetchall():
        columns = sqlite.execute("SELECT name, type FROM pragma_table_info(?)", [table]).fetchall()
        conditions = [_is_wrong(name, declared) for name, declared in columns if declared in _VALID_VALUE]
        if not conditions:
            continue
        wrong = sqlite.execute(f"SELECT rowid FROM {_quoted(table)} WHERE {' OR '.join(conditions)} LIMIT 1").fetchone()
        if wrong:
            return f"row {wrong[0]} of {table} holds a value of the wrong kind"
    return None


def _is_wrong(name: str, declared_type: str) -> str:
    """The SQL condition that a column holds a value of another type."""
    column = _quoted(name)
    return f"({column} IS NOT NULL AND NOT ({_VALID_VALUE[declared_type].format(column=column)}))"


def _quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def _sqlite_connection(connection: Connection) -> sqlite3.Connection | None:
    """None for a server, and for a connection that was lost."""
    if connection.invalidated:
        return None
    driver = connection.connection.driver_connection
    return driver if isinstance(driver, sqlite3.Connection) else None
