"""Bringing a bank's schema up to this version's."""

from __future__ import annotations

import os
from pathlib import Path

from sqlalchemy import Connection

from antoine_db.bank.access import Where, locate
from antoine_db.core.inputs.files import whole_file
from antoine_db.core.progress import Progress
from antoine_db.core.records.backups import UpgradeReport
from antoine_db.store import schema
from antoine_db.store.database import Database, opened
from antoine_db.store.writer import Writer


def upgrade_bank(db: Where, progress: Progress) -> UpgradeReport:
    """All or nothing. A SQLite file is copied first."""
    location = locate(db)
    schema.require_present(location)
    newest = schema.REVISIONS[-1]
    up_to_date = UpgradeReport(bank=str(location), old_schema=newest, schema=newest)
    with opened(location, progress) as database:
        # Read without the writers' lock first, so that a user who may not write can ask too.
        with database.reading() as connection:
            if schema.revision_of(connection, location) == newest:
                return up_to_date
        with database.writing(migrating=True) as connection:
            # Someone else may have upgraded it while this waited for the lock.
            old_revision = schema.revision_of(connection, location)
            if old_revision == newest:
                return up_to_date
            database.require_undamaged(connection)
            copy = _keep_copy(database, old_revision)
            migrate_and_log(connection, old_revision)
    return UpgradeReport(bank=str(location), old_schema=old_revision, schema=newest, copy=copy)


def migrate_and_log(connection: Connection, old_revision: str) -> None:
    """Run the later migrations, within a transaction from `Database.writing(migrating=True)`."""
    schema.lock_out_readers(connection, old_revision)
    schema.migrate(connection)
    Writer(connection, "upgrade", None).log(f"upgraded the schema from {old_revision} to {schema.REVISIONS[-1]}")


def _keep_copy(database: Database, revision: str) -> Path | None:
    """Copy a SQLite file beside itself, and give the copy's path. A bank on a server is not copied."""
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
