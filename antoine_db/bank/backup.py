"""Backing a bank up, restoring one, and upgrading one's schema."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import BinaryIO

from sqlalchemy import Connection, delete, inspect, text

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath, whole_file
from antoine_db.core.progress import Progress
from antoine_db.store import schema
from antoine_db.store.backup.lines import LineReader, LineWriter
from antoine_db.store.backup.tables import count_rows, read_tables, write_tables
from antoine_db.store.database import Database, opened
from antoine_db.store.location import Location
from antoine_db.store.writer import Writer


@dataclass(frozen=True, kw_only=True)
class BackupReport:
    """What a backup holds."""

    schema: str
    #: The number of rows in each table, withdrawn ones included.
    rows: Mapping[str, int]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class UpgradeReport:
    """The two schemas are the same if there was nothing to do."""

    old_schema: str
    schema: str
    #: Where a SQLite file was copied first.
    copy: Path | None = None


def back_up(database: Database, file: StrPath | BinaryIO, overwrite: bool, progress: Progress) -> BackupReport:
    with _output(file, overwrite) as stream, database.reading() as connection:
        revision = schema.revision_of(connection, database.location)
        database.require_undamaged(connection)
        lines = LineWriter(stream, revision)
        rows = write_tables(connection, schema.tables_at(revision), lines, progress)
        lines.end()
        return BackupReport(schema=revision, rows=rows, warnings=_left_out(connection, revision))


def back_up_at(location: Location, file: StrPath | BinaryIO, overwrite: bool, progress: Progress) -> BackupReport:
    """Takes a bank of an older schema too, since a backup is the thing to make before an upgrade."""
    schema.require_present(location)
    with opened(location, progress) as database:
        return back_up(database, file, overwrite, progress)


def restore(location: Location, file: StrPath | BinaryIO, progress: Progress) -> BackupReport:
    """One transaction, which commits only once the checksum has matched. The history is the backup's, unaltered."""
    schema.require_present(location, or_free=True)
    with _input(file) as lines:
        if lines.revision not in schema.REVISIONS:
            lines.check_the_rest()
            raise lines.too_new(f"schema {lines.revision}")
        with opened(location, progress, create=True) as database, database.writing(migrating=True) as connection:
            _make_room(connection, location, lines.revision)
            try:
                rows = read_tables(connection, schema.tables_at(lines.revision), lines, progress)
            except Exception:
                lines.check_the_rest()  # If the file is damaged, that is the cause to name.
                raise
            if lines.revision != schema.REVISIONS[-1]:
                _migrate(connection, lines.revision)
    return BackupReport(schema=lines.revision, rows=rows)


def upgrade(location: Location, progress: Progress) -> UpgradeReport:
    schema.require_present(location)
    newest, copy = schema.REVISIONS[-1], None
    with opened(location, progress) as database:
        # Asked without the writers' lock first, so that a reader may ask too.
        with database.reading() as connection:
            old = schema.revision_of(connection, location)
        if old != newest:
            with database.writing(migrating=True) as connection:
                if (old := schema.revision_of(connection, location)) != newest:
                    database.require_undamaged(connection)
                    copy = _copied(database, old)
                    _migrate(connection, old)
    return UpgradeReport(old_schema=old, schema=newest, copy=copy)


def _migrate(connection: Connection, old: str) -> None:
    schema.lock_out_readers(connection, old)
    schema.migrate(connection)
    Writer(connection, "upgrade", None).log(f"upgraded the schema from {old} to {schema.REVISIONS[-1]}")


def _copied(database: Database, revision: str) -> Path | None:
    if (path := database.location.path) is None:
        return None
    names = (f"{path.stem}.schema-{revision}{f'-{n}' if n > 1 else ''}{path.suffix}" for n in count(1))
    copy = next(each for each in map(path.with_name, names) if not os.path.lexists(each))
    with whole_file(copy, overwrite=False) as temporary:
        database.copy_file(temporary)
    return copy


def _make_room(connection: Connection, location: Location, revision: str) -> None:
    """Leave empty tables of this revision, in a database that had no tables or a bank that holds nothing."""
    if not schema.is_empty(connection):
        present = schema.revision_of(connection, location)
        tables = schema.tables_at(present)
        # `init` logs itself, so a bank that holds nothing still has a history.
        if any(rows for name, rows in count_rows(connection, tables).items() if name != "changes"):
            raise AntoineDBError(
                f"the bank {location} is not empty, and a backup is never restored over data.",
                "Name a new file or an empty database with --db. The bank was not touched.",
            )
        if present == revision:
            # The tables stay, and with them the rights that were granted on them.
            connection.execute(delete(next(table for table in tables if table.name == "changes")))
            return
        for name in (schema.VERSION_TABLE, *(table.name for table in reversed(tables))):
            connection.execute(text(f"DROP TABLE {name}"))
    schema.create(connection, location, revision)


def _left_out(connection: Connection, revision: str) -> tuple[str, ...]:
    """Warnings of the tables and columns that another program has added."""
    inspector, ours = inspect(connection), {table.name: table for table in schema.tables_at(revision)}
    others = [f"the table {name}" for name in inspector.get_table_names() if name not in (*ours, schema.VERSION_TABLE)]
    for (_, name), columns in inspector.get_multi_columns(filter_names=list(ours)).items():
        others += [f"the column {name}.{each['name']}" for each in columns if each["name"] not in ours[name].c]
    return tuple(f"{other} is no part of a bank, and is not in the backup." for other in sorted(others))


@contextmanager
def _output(file: StrPath | BinaryIO, overwrite: bool) -> Iterator[BinaryIO]:
    if isinstance(file, str | os.PathLike):
        with whole_file(file, overwrite=overwrite) as temporary, temporary.open("wb") as stream:
            yield stream
    else:
        yield _binary(file)


@contextmanager
def _input(file: StrPath | BinaryIO) -> Iterator[LineReader]:
    name = os.fspath(file) if isinstance(file, str | os.PathLike) else "the input"
    try:
        if isinstance(file, str | os.PathLike):
            with open(os.path.expanduser(file), "rb") as stream:  # noqa: PTH111, PTH123
                yield LineReader(stream, name)
        else:
            yield LineReader(_binary(file), name)
    except (OSError, EOFError) as error:  # The second is how a gzip stream says that it is cut short.
        raise AntoineDBError(
            f"{name} cannot be read: {getattr(error, 'strerror', None) or error}.",
            "Give a file that `antoine-db backup` wrote. Nothing was restored.",
        ) from None


def _binary(file: BinaryIO) -> BinaryIO:
    if not hasattr(file, "readline") or hasattr(file, "encoding"):
        raise AntoineDBError(f"a backup cannot be a {type(file).__name__}.", "Give a path, or a file opened as binary.")
    return file
