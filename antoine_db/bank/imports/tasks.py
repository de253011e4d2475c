"""The three imports: measurements, constants and the reference library. Each is all or nothing."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from antoine_db.bank.access import Access
from antoine_db.bank.imports.importer import Importer, identify_all
from antoine_db.bank.imports.options import checked_options
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.arguments import flat, require_path
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.records.imports import ImportReport
from antoine_db.readers.constants_files import read_constants_file
from antoine_db.readers.files import read_data_files
from antoine_db.readers.library.reference import read_reference
from antoine_db.readers.options import ConstantsOptions, DataOptions
from antoine_db.readers.records import Reading

#: Paths, and lists of them.
Files = Iterable[StrPath | Iterable[StrPath]]


def import_data(
    access: Access, files: Files, options: Mapping[str, object], *, dry_run: bool, why: str | None
) -> ImportReport:
    data_options = checked_options(DataOptions, options)
    readings = read_data_files(_paths(files), data_options, access.progress)
    # Nobody can mend one name among the papers of an archive, so it must not stop all the rest.
    skip_ambiguous = data_options.skip_bad_rows and len(readings) > 1
    return _store(access, "import data", readings, dry_run=dry_run, why=why, skip_ambiguous=skip_ambiguous)


def import_constants(
    access: Access, files: Files, options: Mapping[str, object], *, dry_run: bool, why: str | None
) -> ImportReport:
    table_options = checked_options(ConstantsOptions, options)
    readings = [read_constants_file(path, table_options, access.progress) for path in _paths(files)]
    return _store(access, "import constants", readings, dry_run=dry_run, why=why)


def import_reference(access: Access, *, full: bool, dry_run: bool, why: str | None) -> ImportReport:
    # Imported here, so that the other imports do not load the audit.
    from antoine_db.bank.imports.library import audit_library

    readings = read_reference(full=full)
    identify_all(readings, access.progress)
    with access.writing("import reference", why, dry_run=dry_run) as writer:
        importer = Importer(writer, access.progress)
        for reading in readings:
            importer.add(reading, "reference")
        report = importer.finish(dry_run=dry_run)
        return audit_library(writer, report, access.progress) if full else report


def _paths(files: Files) -> list[StrPath]:
    paths = flat(*files)
    if not paths:
        raise InvalidArgument("no file was named.", "Give one or more paths.")
    for path in paths:
        require_path(path)
    return paths


def _store(
    access: Access,
    action: str,
    readings: Sequence[Reading],
    *,
    dry_run: bool,
    why: str | None,
    skip_ambiguous: bool = False,
) -> ImportReport:
    identify_all(readings, access.progress)
    with access.writing(action, why, dry_run=dry_run) as writer:
        importer = Importer(writer, access.progress)
        for reading in readings:
            importer.add(importer.without_ambiguous(reading) if skip_ambiguous else reading, "imported")
        return importer.finish(dry_run=dry_run)
