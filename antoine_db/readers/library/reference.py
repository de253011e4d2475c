"""The reference library: the Antoine sets that come with the `chemicals` package."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.records.sets import Phase
from antoine_db.readers.chemicals_files import REINSTALL_HINT, BrokenPackage, read_columns
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef

_NUMBER_COLUMNS = ("A", "B", "C", "Tmin", "Tmax")
# Some two-constant rows start at this or less, which can only stand for "not stated".
_NO_LOWER_LIMIT_K = 1.0
_LANDOLT = (
    "Landolt–Börnstein IV/20, Vapor Pressure of Chemicals (Hall, Dykyj and others, Springer, 1999–2001), "
    "via the chemicals package"
)


@dataclass(frozen=True, kw_only=True)
class _Table:
    title: str
    file: str
    #: The package's convention, which is not the book's.
    convention: str
    phase: Phase
    #: By agreement with measurements: see benchmarks/reference_ranking.py.
    priority: int
    citation: str
    name_column: str | None
    #: Stands before the titles of the number columns.
    column_prefix: str = ""


_TABLES = (
    _Table(
        title="Poling",
        file="Vapor Pressure/Antoine Collection Poling.tsv",
        # The package's documentation says Celsius, but its numbers and its own use of them are in kelvin.
        convention="log10,Pa,K",
        phase="liquid",
        priority=22,
        citation="Poling, Prausnitz and O'Connell, The Properties of Gases and Liquids, 5th ed. (McGraw-Hill, 2001), "
        "via the chemicals package",
        name_column="Chemical",
    ),
    _Table(
        title="Landolt–Börnstein liquid",
        file="Vapor Pressure/Landolt_antoine_V20.tsv",
        convention="ln,Pa,K",
        phase="liquid",
        priority=21,
        citation=_LANDOLT,
        name_column="Name",
    ),
    _Table(
        title="Landolt–Börnstein solid",
        file="Vapor Pressure/Landolt_antoine_sublimation_V20.tsv",
        convention="ln,Pa,K",
        phase="solid",
        priority=21,
        citation=_LANDOLT,
        name_column="Name",
    ),
    _Table(
        title="WebBook",
        file="Misc/webbook_constants.tsv",
        convention="ln,Pa,K",
        phase="liquid",
        priority=20,
        citation="NIST Chemistry WebBook, NIST Standard Reference Database 69, via the chemicals package",
        name_column=None,
        column_prefix="Antoine",
    ),
)


def read_reference() -> list[Reading]:
    """The four tables, every row as the package has it, possible or not."""
    return [_read(table) for table in _TABLES]


def _read(table: _Table) -> Reading:
    columns = [table.column_prefix + column for column in _NUMBER_COLUMNS]
    if table.name_column:
        columns.append(table.name_column)
    sets = []
    for cas, *cells in read_columns(table.file, *columns):
        name = cells.pop() if table.name_column else ""
        # The WebBook's table holds other properties too, so most of its rows have no A, B and C.
        if any(cells[:3]):
            sets.append(_set(table, cas, name, cells))
    return Reading(
        file=f"reference library: {table.title}",
        sets=tuple(sets),
        understood=(f"{len(sets)} sets in {table.convention}, ranges in K, priority {table.priority}",),
    )


def _substance(name: str, cas: str) -> SubstanceRef:
    # The package makes up numbers for normal hydrogen and normal deuterium, so those go by their names.
    return SubstanceRef(name, valid_cas(cas)) if name else SubstanceRef(cas=cas)


def _set(table: _Table, cas: str, name: str, cells: list[str]) -> SetRecord:
    try:
        A, B, C = map(float, cells[:3])
        Tmin, Tmax = (float(cell) if cell else None for cell in cells[3:])
    except ValueError:
        message = f"the row of {cas} in {table.file!r} of the chemicals package is not numbers: {' '.join(cells)}."
        raise BrokenPackage(message, REINSTALL_HINT) from None
    if C == 0 and Tmin is not None and Tmin <= _NO_LOWER_LIMIT_K:
        Tmin = None
    return SetRecord(
        substance=_substance(name, cas),
        equation=Antoine(A, B, C, table.convention),
        Tmin_K=Tmin,
        Tmax_K=Tmax,
        phase=table.phase,
        source=table.citation,
        priority=table.priority,
    )
