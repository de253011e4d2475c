"""Backing a bank up, and restoring one."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from sqlalchemy import Connection, delete, inspect

from antoine_db.bank.access import Access, Where, locate
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath, user_path, whole_file
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.backups import BackupReport
from antoine_db.store import models, schema
from antoine_db.store.backup.lines import LineReader, LineWriter
from antoine_db.store.backup.tables import count_rows, read_tables, write_tables
from antoine_db.store.database import Database, opened
from antoine_db.store.location import Location
from antoine_db.store.upgrade import migrate_and_log

_HISTORY_TABLE = models.Change.__tablename__


def back_up(access: Access, file: StrPath | BinaryIO, overwrite: bool) -> BackupReport:
    return _write_backup(access.database, file, overwrite, access.progress)


@names_wrong_types
def backup_bank(
    file: StrPath | BinaryIO, db: Where = None, *, overwrite: bool = False, progress: Progress = no_progress
) -> BackupReport:
    """Write a whole bank, history included, as text to a path or a binary stream.

    Unlike `Databank.backup` it takes a bank of an older schema too, as a backup before an upgrade must.
    """
    location = locate(db)
    schema.require_present(location)
    with opened(location, progress) as database:
        return _write_backup(database, file, overwrite, progress)


@names_wrong_types
def restore_bank(file: StrPath | BinaryIO, db: Where = None, *, progress: Progress = no_progress) -> BackupReport:
    """Load a backup into a bank that is missing or holds nothing, and report what the backup held.

    It is one transaction, which commits only once the checksum has matched. `Databank.restore` does the same, and
    gives the open bank instead of the report.
    """
    location = locate(db)
    schema.require_present(location, or_free=True)
    with _reading_backup(file) as lines:
        if lines.revision not in schema.REVISIONS:
            lines.check_the_rest()
            raise lines.too_new(f"schema {lines.revision}")
        with opened(location, progress, create=True) as database, database.writing(migrating=True) as connection:
            _prepare_empty_tables(connection, location, lines.revision)
            try:
                rows = read_tables(connection, schema.tables_at(lines.revision), lines, progress)
            except Exception:
                lines.check_the_rest()  # If the file is damaged, that is the cause to name.
                raise
            if lines.revision != schema.REVISIONS[-1]:
                migrate_and_log(connection, lines.revision)
    return BackupReport(bank=str(location), schema=lines.revision, rows=rows)


def _write_backup(database: Database, file: StrPath | BinaryIO, overwrite: bool, progress: Progress) -> BackupReport:
    with _output_stream(file, overwrite) as stream:
        with database.reading_bank() as (connection, revision):
            database.require_undamaged(connection)
            lines = LineWriter(stream, revision)
            rows = write_tables(connection, schema.tables_at(revision), lines, progress)
            findings = _check_left_out(connection, revision)
        # The checksum is written only once the reading has ended well, since a stream cannot be taken back.
        lines.end()
    return BackupReport(bank=str(database.location), schema=revision, rows=rows, findings=findings)


def _prepare_empty_tables(connection: Connection, location: Location, revision: str) -> None:
    """Leave empty tables of this revision, in a database that had no tables or a bank that holds nothing."""
    if schema.is_empty(connection):
        schema.create(connection, location, revision)
        return

    present_revision = schema.revision_of(connection, location)
    tables = schema.tables_at(present_revision)
    # `init` logs itself, so a bank that holds nothing still has a history.
    data_tables = [table for table in tables if table.name != _HISTORY_TABLE]
    if any(count_rows(connection, data_tables).values()):
        raise AntoineDBError(
            f"the bank {location} is not empty, and a backup is never restored over data.",
            "Name a new file or an empty database with --db. The bank was not touched.",
            code="conflict",
        )
    if present_revision == revision:
        # The tables stay, and with them the rights that were granted on them.
        connection.execute(delete(models.Change.__table__))
        return
    schema.recreate(connection, location, present_revision, revision)


def _check_left_out(connection: Connection, revision: str) -> tuple[Finding, ...]:
    """The tables and columns that another program has added."""
    inspector = inspect(connection)
    bank_tables = {table.name: table for table in schema.tables_at(revision)}
    left_out = []
    for table in inspector.get_table_names():
        if table not in bank_tables and table != schema.VERSION_TABLE:
            left_out.append(f"the table {table}")
    for (_, table), columns in inspector.get_multi_columns(filter_names=list(bank_tables)).items():
        for column in columns:
            if column["name"] not in bank_tables[table].c:
                left_out.append(f"the column {table}.{column['name']}")
    return tuple(
        Finding("not_backed_up", "note", f"{part} is no part of a bank, and is not in the backup.")
        for part in sorted(left_out)
    )


@contextmanager
def _output_stream(file: StrPath | BinaryIO, overwrite: bool) -> Iterator[BinaryIO]:
    if isinstance(file, str | os.PathLike):
        with whole_file(file, overwrite=overwrite) as temporary, temporary.open("wb") as stream:
            yield stream
    else:
        yield _require_binary(file)


@contextmanager
def _reading_backup(file: StrPath | BinaryIO) -> Iterator[LineReader]:
    name = os.fspath(file) if isinstance(file, str | os.PathLike) else "the input"
    try:
        if isinstance(file, str | os.PathLike):
            with user_path(file).open("rb") as stream:
                yield LineReader(stream, name)
        else:
            yield LineReader(_require_binary(file), name)
    except (OSError, EOFError) as error:  # The second is how a gzip stream says that it is cut short.
        raise AntoineDBError(
            f"{name} cannot be read: {getattr(error, 'strerror', None) or error}.",
            "Give a file that `antoine-db backup` wrote. Nothing was restored.",
            code="unreadable_file",
        ) from None


def _require_binary(file: BinaryIO) -> BinaryIO:
    is_binary_stream = hasattr(file, "readline") and not hasattr(file, "encoding")
    if not is_binary_stream:
        raise InvalidArgument(
            f"a backup cannot be a {type(file).__name__}.", "Give a path, or a file opened as binary."
        )
    return file
