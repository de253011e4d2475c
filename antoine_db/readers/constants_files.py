"""A file of constants, to the reader of its kind."""

from __future__ import annotations

from antoine_db.core.inputs.files import StrPath
from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.chemsep import is_chemsep, read_chemsep
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.records import Reading
from antoine_db.readers.tables import read_constants_table


def read_constants_file(path: StrPath, options: ConstantsOptions, progress: Progress = no_progress) -> Reading:
    """The sets in a table or in ChemSep's XML."""
    return read_chemsep(path, options) if is_chemsep(path) else read_constants_table(path, options, progress)
