"""`backup`, `restore` and `upgrade`."""

from __future__ import annotations

from typing import TYPE_CHECKING, BinaryIO, Self

from antoine_db.bank.access import Where
from antoine_db.bank.calls import Calls
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.progress import Progress, no_progress

if TYPE_CHECKING:
    from antoine_db.core.records.backups import BackupReport, UpgradeReport


class KeepingCalls(Calls):
    if TYPE_CHECKING:

        def __init__(self, db: Where = None, *, progress: Progress = no_progress) -> None: ...

    def backup(self, file: StrPath | BinaryIO, *, overwrite: bool = False) -> BackupReport:
        """Write everything, history included, as text to a path or a binary stream. Others may go on writing."""
        from antoine_db.bank.backup import back_up

        return back_up(self._access, file, overwrite)

    @classmethod
    def restore(cls, file: StrPath | BinaryIO, db: Where = None, *, progress: Progress = no_progress) -> Self:
        """Load a backup into a bank that is missing or holds nothing, on either engine, and open it. All or nothing."""
        from antoine_db.bank.backup import restore_bank

        restore_bank(file, db, progress=progress)
        return cls(db, progress=progress)

    @classmethod
    def upgrade(cls, db: Where = None, *, progress: Progress = no_progress) -> UpgradeReport:
        """Bring a bank's schema up to this version's. All or nothing; a SQLite file is copied first."""
        from antoine_db.bank.upgrade import upgrade_bank

        return upgrade_bank(db, progress)
