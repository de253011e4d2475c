"""The reports of a backup, a restore and an upgrade as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.writers.json.findings import doubts_json

if TYPE_CHECKING:
    from antoine_db.core.records.backups import BackupReport, UpgradeReport
    from antoine_db.writers.json.text import JsonObject


def backup_json(report: BackupReport, file: str) -> JsonObject:
    """`file` is the backup, as the user named it."""
    return {
        "bank": report.bank,
        "file": file,
        "schema": report.schema,
        "rows": dict(report.rows),
        **doubts_json(report),
    }


def upgrade_json(report: UpgradeReport) -> JsonObject:
    return {
        "bank": report.bank,
        "old_schema": report.old_schema,
        "schema": report.schema,
        "copy": None if report.copy is None else str(report.copy),
    }
