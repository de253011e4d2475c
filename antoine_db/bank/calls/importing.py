"""`import data`, `import constants` and `import reference`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from antoine_db.bank.calls import Calls
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import flat, require_path
from antoine_db.core.inputs.files import StrPath

if TYPE_CHECKING:
    from antoine_db.bank.imports.readings import ImportReport


class ImportingCalls(Calls):
    def import_data(
        self, *files: StrPath | Iterable[StrPath], dry_run: bool = False, why: str | None = None, **options: Any
    ) -> ImportReport:
        """Add the measurements in tables, ThermoML files or folders of those. All or nothing.

        The options are the command's: `substance`, `t_unit`, `p_unit`, `t_column`, `p_column`, `phase`, `source`,
        `calculated`, `sheet`, `encoding`, `decimal` and `skip_bad_rows`.
        """
        from antoine_db.bank.imports.options import checked_options
        from antoine_db.bank.imports.readings import import_readings
        from antoine_db.readers.files import read_data_files
        from antoine_db.readers.options import DataOptions

        readings = read_data_files(_paths(files), checked_options(DataOptions, options), self._access.progress)
        return import_readings(self._access, "import data", readings, "imported", why, dry_run)

    def import_constants(
        self, *files: StrPath | Iterable[StrPath], dry_run: bool = False, why: str | None = None, **options: Any
    ) -> ImportReport:
        """Add the Antoine sets in tables. All or nothing; impossible constants come in as rejected.

        The options are the command's: `convention`, `range_unit`, `substance`, `phase`, `source`, `sheet`,
        `encoding`, `decimal` and `skip_bad_rows`.
        """
        from antoine_db.bank.imports.options import checked_options
        from antoine_db.bank.imports.readings import import_readings
        from antoine_db.readers.options import ConstantsOptions
        from antoine_db.readers.tables import read_constants_table

        checked = checked_options(ConstantsOptions, options)
        readings = [read_constants_table(path, checked, self._access.progress) for path in _paths(files)]
        return import_readings(self._access, "import constants", readings, "imported", why, dry_run)

    def import_reference(self, *, dry_run: bool = False, why: str | None = None) -> ImportReport:
        """Add the Poling, Landolt–Börnstein and WebBook sets of the installed `chemicals` package."""
        from antoine_db.bank.imports.readings import import_readings
        from antoine_db.readers.library.reference import read_reference

        return import_readings(self._access, "import reference", read_reference(), "reference", why, dry_run)


def _paths(files: Iterable[Any]) -> list[StrPath]:
    if not (paths := flat(*files)):
        raise AntoineDBError("no file was named.", "Give one or more paths.")
    for path in paths:
        require_path(path)
    return paths
