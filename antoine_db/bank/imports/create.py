"""Making a bank, with or without data to start from."""

from __future__ import annotations

from dataclasses import replace

from antoine_db.bank.access import Where, locate
from antoine_db.bank.imports.importer import Importer, identify_all
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.imports import InitReport
from antoine_db.core.resources import resource_folder
from antoine_db.readers.library.reference import read_reference
from antoine_db.readers.options import ConstantsOptions, DataOptions
from antoine_db.readers.records import Reading
from antoine_db.readers.tables import read_constants_table, read_data_table
from antoine_db.store import schema
from antoine_db.store.database import opened
from antoine_db.store.upgrade import writing_made
from antoine_db.store.writer import Writer

_STARTER_CONSTANTS = ("water-webbook.csv", "floquet-literature.csv")
_STARTER_DATA = ("piperidine-pyridine.csv", "water-iapws95.csv")


@names_wrong_types
def init_bank(
    db: Where = None,
    *,
    starter: bool = False,
    reference: bool = False,
    full: bool = False,
    progress: Progress = no_progress,
) -> InitReport:
    """Make a bank, and report what was added. One that exists keeps all it has, and gets the data that it lacks.

    `full` adds the full library, audited, which includes what `reference` adds.
    `Databank.init` does the same, and gives the open bank instead of the report.
    """
    location = locate(db)
    schema.require_present(location, or_free=True)
    starter_readings = _read_starter() if starter else []
    reference_readings = read_reference(full=full) if reference or full else []
    identify_all(starter_readings + reference_readings, progress)
    with opened(location, progress, create=True) as database, writing_made(database) as (connection, is_new):
        action = "import starter" if starter else "import reference"
        writer = Writer(connection, action, None)
        importer = Importer(writer, progress)
        for reading in starter_readings:
            importer.add(reading, "starter")
        for reading in reference_readings:
            importer.add(reading, "reference")
        added = importer.finish()
        if full:
            # Imported here, so that making any other bank does not load the audit.
            from antoine_db.bank.imports.library import audit_library

            added = audit_library(writer, added, progress)
        return InitReport(bank=str(location), created=is_new, added=added)


def _read_starter() -> list[Reading]:
    seeds = resource_folder("seeds")
    readings = [read_constants_table(seeds / name, ConstantsOptions()) for name in _STARTER_CONSTANTS]
    readings += [read_data_table(seeds / name, DataOptions()) for name in _STARTER_DATA]
    # Where the package is installed is of no interest in a report.
    return [replace(reading, file=reading.file_name) for reading in readings]
