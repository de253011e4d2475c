"""An open bank: the transactions in which every task runs."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from sqlalchemy import URL

from antoine_db.core.progress import Progress
from antoine_db.store import schema
from antoine_db.store.database import Database
from antoine_db.store.location import Location
from antoine_db.store.upgrade import writing_upgraded
from antoine_db.store.view import View
from antoine_db.store.writer import Writer

if TYPE_CHECKING:
    from antoine_db.core.checks.use import Known
    from antoine_db.core.curves.curve import Curve

Where = str | os.PathLike[str] | URL | None


def locate(where: Where) -> Location:
    """Where the caller says, else $ANTOINE_DB, else antoine.db in the current folder."""
    if where is None:
        where = os.environ.get("ANTOINE_DB") or "antoine.db"
    return Location.parse(where)


class Access:
    """A bank of this version or an older one. An older one is read as it is, and upgraded by the first write."""

    def __init__(self, where: Where, progress: Progress) -> None:
        self.location = locate(where)
        self.progress = progress
        #: What `query` has loaded, under a key that holds the bank's last change.
        self.loaded_curves: dict[Hashable, tuple[Curve, Known]] = {}
        self._is_current = False
        schema.require_present(self.location)
        self.database = Database(self.location, progress)
        try:
            # Starting to read checks the connection and the schema.
            with self.reading():
                pass
        except BaseException:
            self.database.close()
            raise

    @contextmanager
    def reading(self) -> Iterator[View]:
        """The bank as it stands at one moment, whatever others write meanwhile."""
        # The schema is checked each time, since a newer version may upgrade the bank while this one has it open.
        with self.database.reading_bank() as (connection, revision):
            self._is_current = revision == schema.REVISIONS[-1]
            yield View(connection, revision=revision)

    @contextmanager
    def writing(self, action: str, why: str | None, *, dry_run: bool = False) -> Iterator[Writer]:
        """One logged change. A dry run does all the same work, and then takes it back."""
        transaction = self.database.writing() if self._is_current else writing_upgraded(self.database)
        with transaction as connection:
            schema.require_current(connection, self.location)
            yield Writer(connection, action, why)
            if dry_run:
                connection.rollback()
