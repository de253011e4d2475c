"""The reference library: the Antoine sets that come with the `chemicals` package."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.names import valid_cas
from antoine_db.readers.chemicals_files import read_columns
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef

_COLUMNS = ("A", "B", "C", "Tmin", "Tmax")
# Some two-constant rows start at this or less, which can only stand for "not stated".
_NO_LOWER_LIMIT_K = 1.0
_LANDOLT = (
    "Landolt–Börnstein IV/20, Vapor Pressure of Chemicals (Hall, Dykyj and others, Springer, 1999–2001), "
    "via the chemicals package"
)


@dataclass(frozen=True)
class _Table:
    title: str
    file: str
    #: The package's convention, which is not the book's.
    convention: str
    phase: str
    #: By agreement with measurements: see benchmarks/reference_ranking.py.
    priority: int
    citation: str
    name_column: str | None
    column_prefix: str = ""


_TABLES = (
    _Table(
        "Poling",
        "Vapor Pressure/Antoine Collection Poling.tsv",
        # The package's documentation says Celsius, but its numbers and its own use of them are in kelvin.
        "log10,Pa,K",
        "liquid",
        22,
        "Poling, Prausnitz and O'Connell, The Properties of Gases and Liquids, 5th ed. (McGraw-Hill, 2001), "
        "via the chemicals package",
        "Chemical",
    ),
    _Table(
        "Landolt–Börnstein liquid", "Vapor Pressure/Landolt_antoine_V20.tsv", "ln,Pa,K", "liquid", 21, _LANDOLT, "Name"
    ),
    _Table(
        "Landolt–Börnstein solid",
        "Vapor Pressure/Landolt_antoine_sublimation_V20.tsv",
        "ln,Pa,K",
        "solid",
        21,
        _LANDOLT,
        "Name",
    ),
    _Table(
        "WebBook",
        "Misc/webbook_constants.tsv",
        "ln,Pa,K",
        "liquid",
        20,
        "NIST Chemistry WebBook, NIST Standard Reference Database 69, via the chemicals package",
        None,
        "Antoine",
    ),
)


def read_reference() -> list[Reading]:
    """The four tables, every row as the package has it, possible or not."""
    return [_read(table) for table in _TABLES]


def _read(table: _Table) -> Reading:
    columns = [table.column_prefix + column for column in _COLUMNS]
    rows = read_columns(table.file, *columns, *filter(None, [table.name_column]))
    # The WebBook's table holds other properties too, so most of its rows have no constants.
    sets = tuple(_set(table, *row) for row in rows if any(row[1:4]))
    return Reading(
        file=f"reference library: {table.title}",
        sets=sets,
        understood=(f"{len(sets)} sets in {table.convention}, ranges in K, priority {table.priority}",),
    )


def _set(table: _Table, cas: str, *cells: str) -> SetRecord:
    try:
        A, B, C = map(float, cells[:3])
        Tmin, Tmax = (float(cell) if cell else None for cell in cells[3:5])
    except ValueError:
        raise AntoineDBError(
            f"the row of {cas} in {table.file!r} of the chemicals package is not numbers: {' '.join(cells[:5])}.",
            "Install the package again.",
        ) from None
    if C == 0 and Tmin is not None and Tmin <= _NO_LOWER_LIMIT_K:
        Tmin = None
    name = cells[5] if table.name_column else ""
    return SetRecord(
        # The package makes up numbers for normal hydrogen and normal deuterium.
        SubstanceRef(name or None, valid_cas(cas) if name else cas),
        Antoine(A, B, C, table.convention),
        Tmin,
        Tmax,
        phase=table.phase,
        source=table.citation,
        priority=table.priority,
    )
