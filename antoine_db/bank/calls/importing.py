"""`import data`, `import constants` and `import reference`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls
from antoine_db.core.inputs.files import StrPath

if TYPE_CHECKING:
    from antoine_db.core.records.imports import ImportReport


class ImportingCalls(Calls):
    def import_data(
        self, *files: StrPath | Iterable[StrPath], dry_run: bool = False, why: str | None = None, **options: Any
    ) -> ImportReport:
        """Add the measurements in tables, ThermoML files or folders of those. All or nothing.

        The options are the command's: `substance`, `t_unit`, `p_unit`, `t_column`, `p_column`, `phase`, `source`,
        `calculated`, `sheet`, `encoding`, `decimal` and `skip_bad_rows`.
        """
        from antoine_db.bank.imports.tasks import import_data

        return import_data(self._access, files, options, dry_run=dry_run, why=why)

    def import_constants(
        self, *files: StrPath | Iterable[StrPath], dry_run: bool = False, why: str | None = None, **options: Any
    ) -> ImportReport:
        """Add the Antoine sets in tables. All or nothing; impossible constants come in as rejected.

        The options are the command's: `convention`, `range_unit`, `substance`, `phase`, `source`, `sheet`,
        `encoding`, `decimal` and `skip_bad_rows`.
        """
        from antoine_db.bank.imports.tasks import import_constants

        return import_constants(self._access, files, options, dry_run=dry_run, why=why)

    def import_reference(self, *, full: bool = False, dry_run: bool = False, why: str | None = None) -> ImportReport:
        """Add the Poling, Landolt–Börnstein and WebBook sets of the installed `chemicals` package.

        `full` also adds the tables of other models, which reach from the triple point to the critical point.
        """
        from antoine_db.bank.imports.tasks import import_reference

        return import_reference(self._access, full=full, dry_run=dry_run, why=why)
