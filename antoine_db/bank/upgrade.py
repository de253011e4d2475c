"""`upgrade`."""

from __future__ import annotations

from antoine_db.bank.access import Where, locate
from antoine_db.core.progress import Progress
from antoine_db.core.records.backups import UpgradeReport
from antoine_db.store import schema
from antoine_db.store.database import opened
from antoine_db.store.upgrade import upgrade


def upgrade_bank(db: Where, progress: Progress) -> UpgradeReport:
    """All or nothing. A SQLite file is copied first."""
    location = locate(db)
    schema.require_present(location)
    with opened(location, progress) as database:
        done = upgrade(database)
    newest = schema.REVISIONS[-1]
    if done is None:
        return UpgradeReport(bank=str(location), old_schema=newest, schema=newest)
    return UpgradeReport(bank=str(location), old_schema=done.old_revision, schema=newest, copy=done.copy)
