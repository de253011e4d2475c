"""Making a bank, with or without starter data."""

from __future__ import annotations

from dataclasses import replace

from antoine_db.bank.access import Where, locate
from antoine_db.bank.imports.readings import Importer, ImportReport, identify_all
from antoine_db.core.progress import Progress
from antoine_db.core.resources import resource_folder
from antoine_db.readers.library.reference import read_reference
from antoine_db.readers.options import ConstantsOptions, DataOptions
from antoine_db.readers.records import Reading
from antoine_db.readers.tables import read_constants_table, read_data_table
from antoine_db.store import schema
from antoine_db.store.database import opened
from antoine_db.store.writer import Writer

_STARTER_CONSTANTS = ("water-webbook.csv", "floquet-literature.csv")
_STARTER_DATA = ("piperidine-pyridine.csv", "water-iapws95.csv")


def create_bank(where: Where, *, starter: bool, reference: bool, progress: Progress) -> tuple[bool, ImportReport]:
    """Whether a bank was made, and what was added. One that exists keeps all it has, and gets what it lacks."""
    location = locate(where)
    schema.require_present(location, or_free=True)
    readings = [(each, "starter") for each in _starter_readings()] if starter else []
    readings += [(each, "reference") for each in read_reference()] if reference else []
    identify_all([reading for reading, _ in readings], progress)
    with opened(location, progress, create=True) as database, database.writing(migrating=True) as connection:
        if made := schema.is_empty(connection):
            schema.create(connection, location)
            Writer(connection, "init", None).log("made the bank")
        schema.require_current(connection, location)
        importer = Importer(Writer(connection, "import starter" if starter else "import reference", None), progress)
        for reading, origin in readings:
            importer.add(reading, origin)
        return made, importer.finish(stored=True)


def _starter_readings() -> list[Reading]:
    seeds = resource_folder("seeds")
    readings = [read_constants_table(seeds / name, ConstantsOptions()) for name in _STARTER_CONSTANTS]
    readings += [read_data_table(seeds / name, DataOptions()) for name in _STARTER_DATA]
    names = _STARTER_CONSTANTS + _STARTER_DATA
    return [replace(reading, file=name) for reading, name in zip(readings, names, strict=True)]
