"""What a backup, a restore and an upgrade give back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from antoine_db.core.findings import WithFindings


@dataclass(frozen=True, kw_only=True)
class BackupReport(WithFindings):
    """What a backup that was written or restored holds."""

    #: The bank's path or URL, with no password.
    bank: str
    schema: str
    #: The number of rows in each table, withdrawn ones included.
    rows: Mapping[str, int]


@dataclass(frozen=True, kw_only=True)
class UpgradeReport:
    """The two schemas are the same if there was nothing to do."""

    #: The bank's path or URL, with no password.
    bank: str
    old_schema: str
    schema: str
    #: Where a SQLite file was copied first.
    copy: Path | None = None
