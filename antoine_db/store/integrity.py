"""Finding damage in a SQLite file, which takes any value in any column. A server guards its own."""

from __future__ import annotations

import sqlite3

from sqlalchemy import Connection

#: What a value in a column of each declared type must satisfy.
_RIGHT_KIND = {
    "INTEGER": "typeof({0}) = 'integer'",
    "BOOLEAN": "{0} IN (0, 1)",
    "DOUBLE": "typeof({0}) = 'real'",
    "TEXT": "typeof({0}) = 'text'",
    "DATETIME": "typeof({0}) = 'text' AND datetime({0}, '+0 days') IS NOT NULL",
    "JSON": "json_valid({0})",
}


def first_fault(connection: Connection) -> str | None:
    """A broken page, reference or value, if there is one."""
    if (file := _file(connection)) is None:
        return None
    try:
        [verdict] = file.execute("PRAGMA integrity_check(1)").fetchone()
        return first_orphan(connection) or _first_wrong_value(file) if verdict == "ok" else verdict.splitlines()[-1]
    except UnicodeError:
        return "its schema cannot be read"
    except sqlite3.Error as error:
        return str(error)


def first_orphan(connection: Connection) -> str | None:
    if (file := _file(connection)) and (row := file.execute("PRAGMA foreign_key_check").fetchone()):
        return f"row {row[1]} of {row[0]} refers to a missing row of {row[2]}"
    return None


def _first_wrong_value(file: sqlite3.Connection) -> str | None:
    # A bank's tables are told from those of other programs by the name of their key.
    ours = "SELECT name FROM sqlite_master WHERE type = 'table' AND instr(sql, 'CONSTRAINT pk_' || name)"
    for (table,) in file.execute(ours).fetchall():
        columns = file.execute("SELECT name, type FROM pragma_table_info(?)", [table]).fetchall()
        tests = [(_quoted(name), _RIGHT_KIND[kind]) for name, kind in columns if kind in _RIGHT_KIND]
        wrong = " OR ".join(f"({name} IS NOT NULL AND NOT ({test.format(name)}))" for name, test in tests)
        if wrong and (row := file.execute(f"SELECT rowid FROM {_quoted(table)} WHERE {wrong} LIMIT 1").fetchone()):
            return f"row {row[0]} of {table} holds a value of the wrong kind"
    return None


def _quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def _file(connection: Connection) -> sqlite3.Connection | None:
    driver = None if connection.invalidated else connection.connection.driver_connection
    return driver if isinstance(driver, sqlite3.Connection) else None
