"""Giving a database this version's schema: on request, or as part of its first write."""

from __future__ import annotations

import logging
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import Connection, text

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import whole_file
from antoine_db.store import models, schema
from antoine_db.store.database import Database
from antoine_db.store.errors import read_only
from antoine_db.store.view import View
from antoine_db.store.wal import may_write
from antoine_db.store.writer import Writer

_LOG = logging.getLogger("antoine_db")


@dataclass
class Upgrade:
    old_revision: str
    #: Of a SQLite file as it was. A bank on a server is not copied.
    copy: Path | None = None
    is_committed: bool = False


def upgrade(database: Database) -> Upgrade | None:
    """All or nothing. None if the bank is up to date."""
    if not _must_upgrade(database):
        return None
    with _upgrading(database) as (_, done):
        return done


@contextmanager
def writing_upgraded(database: Database) -> Iterator[Connection]:
    """A transaction on a bank that may be older, which is then upgraded first.

    The upgrade stands only if the block stores something. A refusal or a dry run leaves the bank as it was.
    """
    if not _must_upgrade(database):
        with database.writing() as connection:
            yield connection
        return
    with _upgrading(database) as (connection, done):
        last_change = View(connection).last_id(models.Change)
        yield connection
        if connection.in_transaction() and View(connection).last_id(models.Change) == last_change:
            connection.rollback()
    if done is not None and done.is_committed:
        kept = f" The file as it was is kept as {done.copy}." if done.copy else ""
        _LOG.warning(
            f"{database.location} was upgraded from schema {done.old_revision} to {schema.REVISIONS[-1]}, which older "
            f"versions of antoine-db cannot open.{kept}"
        )


@contextmanager
def writing_made(database: Database) -> Iterator[tuple[Connection, bool]]:
    """Like `writing_upgraded`, but an empty database is first made a bank. Also gives whether it was."""
    with database.writing(migrating=True) as connection:
        if schema.is_empty(connection):
            schema.create(connection, database.location)
            Writer(connection, "init", None).log("made the bank")
            yield connection, True
            return
    with writing_upgraded(database) as connection:
        yield connection, False


def migrate_and_log(connection: Connection, old_revision: str) -> None:
    """Run the later migrations, within a transaction from `Database.writing(migrating=True)`."""
    schema.lock_out_readers(connection, old_revision)
    with _keeping_triggers_and_indexes(connection):
        schema.migrate(connection)
    Writer(connection, "upgrade", None).log(f"upgraded the schema from {old_revision} to {schema.REVISIONS[-1]}")


def _must_upgrade(database: Database) -> bool:
    """Whether the bank is older. If it is and this user may not upgrade it, a refusal names who may."""
    location = database.location
    # Without the writers' lock, so that a user who may not write can ask too.
    with database.reading_bank() as (connection, revision):
        if revision == schema.REVISIONS[-1]:
            return False
        if location.read_only:
            raise read_only(location)
        owner = _owner_of_tables(connection) if location.path is None else _owner_of_file(location.path)
    if owner is None:
        return True
    raise AntoineDBError(
        f"{location} has schema {revision} and must be upgraded before it is written to, which you may not do.",
        f"Ask {owner} to run `antoine-db upgrade`. Until then it can be read as it is. Nothing was changed.",
        code="no_permission",
    )


def _owner_of_tables(connection: Connection) -> str | None:
    """Who may alter a server's tables, or None if this role may."""
    statement = text(
        "SELECT pg_get_userbyid(relowner), pg_has_role(relowner, 'USAGE') FROM pg_class "
        "WHERE oid = 'parameter_sets'::regclass"
    )
    owner, is_ours = connection.execute(statement).one()
    return None if is_ours else f"the role {owner}, which owns its tables,"


def _owner_of_file(path: Path) -> str | None:
    """Who may write to a file and its folder, or None if this user may."""
    if may_write(path):
        return None
    anyone = "someone who may write to the file and its folder"
    try:
        return f"{anyone}, such as its owner {path.owner()},"
    except (KeyError, NotImplementedError, OSError):  # The owner has no name, or the system has no owners.
        return anyone


@contextmanager
def _upgrading(database: Database) -> Iterator[tuple[Connection, Upgrade | None]]:
    """A transaction that starts with the migrations. The block may roll it back."""
    done = None
    try:
        with database.writing(migrating=True, in_memory=True) as connection:
            # Someone else may have upgraded it while this waited for the lock.
            old_revision = schema.revision_of(connection, database.location)
            if old_revision != schema.REVISIONS[-1]:
                database.require_undamaged(connection)
                database.wait_for_readers(connection)
                migrate_and_log(connection, old_revision)
                done = Upgrade(old_revision)
            yield connection, done
            if done is None or not connection.in_transaction():
                return
            # The file is unchanged until the commit. Copying it last spares a dry run, a refusal or a crash the copy.
            done.copy = _keep_copy(database, old_revision)
    except AntoineDBError:
        # Not after Ctrl-C, which may come when the commit has already been made.
        if done is not None:
            _remove(done.copy)
        raise
    done.is_committed = True


@contextmanager
def _keeping_triggers_and_indexes(connection: Connection) -> Iterator[None]:
    """SQLite drops those that a user has added when it rebuilds their table, so they are made again."""
    if connection.dialect.name != "sqlite":
        yield
        return
    # The bank's own indexes are named ix_..., or have no SQL since they belong to a constraint.
    added = text(
        "SELECT name, sql FROM sqlite_master "
        "WHERE type = 'trigger' OR (type = 'index' AND sql IS NOT NULL AND name NOT GLOB 'ix_*')"
    )
    before = connection.execute(added).all()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Skipped unsupported reflection of expression-based index")
        yield
    kept = set(connection.scalars(added))
    for name, statement in before:
        if name not in kept:
            connection.exec_driver_sql(statement)


def _keep_copy(database: Database, revision: str) -> Path | None:
    """Copy a SQLite file beside itself, and give the copy's path."""
    path = database.location.path
    if path is None:
        return None
    copy = _unused_path(path.parent, f"{path.stem}.schema-{revision}", path.suffix)
    with whole_file(copy, overwrite=False) as temporary:
        database.copy_file(temporary)
    return copy


def _unused_path(folder: Path, stem: str, suffix: str) -> Path:
    """The first of stem, stem-2, stem-3 and so on that is free."""
    path = folder / f"{stem}{suffix}"
    number = 1
    while os.path.lexists(path):
        number += 1
        path = folder / f"{stem}-{number}{suffix}"
    return path


def _remove(copy: Path | None) -> None:
    if copy is not None:
        with suppress(OSError):
            copy.unlink()
