"""The bank as a program sees it."""

from __future__ import annotations

from typing import Self

from antoine_db.bank.access import Access, Where
from antoine_db.bank.calls.auditing import AuditingCalls
from antoine_db.bank.calls.comparing import ComparingCalls
from antoine_db.bank.calls.curating import CuratingCalls
from antoine_db.bank.calls.exporting import ExportingCalls
from antoine_db.bank.calls.fitting import FittingCalls
from antoine_db.bank.calls.importing import ImportingCalls
from antoine_db.bank.calls.keeping import KeepingCalls
from antoine_db.bank.calls.looking import LookingCalls
from antoine_db.bank.calls.plotting import PlottingCalls
from antoine_db.bank.calls.vle import VleCalls
from antoine_db.core.progress import Progress, no_progress


class Databank(
    LookingCalls,
    ImportingCalls,
    FittingCalls,
    ComparingCalls,
    AuditingCalls,
    PlottingCalls,
    ExportingCalls,
    CuratingCalls,
    KeepingCalls,
    VleCalls,
):
    """A bank at a path or a SQLAlchemy URL; by default $ANTOINE_DB, else antoine.db. Each method is a command.

    Every write is one transaction, and is logged with its `why`. Long work calls `progress(task, done, total)`.
    """

    def __init__(self, db: Where = None, *, progress: Progress = no_progress) -> None:
        self._access = Access(db, progress)

    @classmethod
    def init(
        cls,
        db: Where = None,
        *,
        starter: bool = False,
        reference: bool = False,
        full: bool = False,
        progress: Progress = no_progress,
    ) -> Self:
        """Make a bank and open it. One that exists keeps all it has, and gets the data asked for that it lacks."""
        from antoine_db.bank.imports.create import init_bank

        init_bank(db, starter=starter, reference=reference, full=full, progress=progress)
        return cls(db, progress=progress)

    def close(self) -> None:
        self._access.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Databank({str(self._access.location)!r})"
