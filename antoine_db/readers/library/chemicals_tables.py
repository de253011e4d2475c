"""The library's tables that the `chemicals` package keeps as tab-separated text."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from antoine_db.core.equations.model_names import CONSTANT_NAMES
from antoine_db.core.equations.models import make_equation
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.library import TABLES_BY_KEY, LibraryTable
from antoine_db.core.records.sets import Phase
from antoine_db.readers.chemicals_files import BrokenPackage, read_columns, reinstall_hint
from antoine_db.readers.library.sets import Wanted, as_reading, is_wanted
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef

# Some two-constant rows start at this or less, which can only stand for "not stated".
_NO_LOWER_LIMIT_K = 1.0
# Some Landolt–Börnstein names begin with the end of the row's formula: "19N 2-Ethylhexylamine". 1H is no such end.
_END_OF_FORMULA = re.compile(r"^(?![0-9]+H )[0-9]+(?:[A-Z][a-z]?[0-9]*)+ (?:[0-9] )?")
# Rows that the package files under another compound's CAS number: by table and that number, the right one. Each row's
# name and critical point show whose it is. Left as they are, they would give silicon the vapor pressure of silane.
_RIGHT_CAS = {
    ("poling-wagner", "4485-13-6"): "36653-82-4",  # 1-hexadecanol
    ("poling-wagner", "26171-83-5"): "584-03-2",  # 1,2-butanediol
    ("vdi", "7440-21-3"): "7803-62-5",  # silane
    ("vdi", "10097-32-2"): "7726-95-6",  # bromine
    ("mcgarry", "123-96-6"): "111-87-5",  # 1-octanol
    ("mcgarry", "542-18-7"): "108-90-7",  # chlorobenzene
    ("mcgarry", "1678-91-7"): "100-41-4",  # ethylbenzene
    ("mcgarry", "1678-93-9"): "104-51-8",  # butylbenzene
}


@dataclass(frozen=True, kw_only=True)
class _File:
    table: LibraryTable
    path: str
    #: The columns of the model's constants, in the model's order.
    constants: tuple[str, ...]
    #: The columns of the lower and the upper limit.
    limits: tuple[str, str] = ("Tmin", "Tmax")
    name_column: str | None = None
    #: The package's convention, which is not the book's.
    convention: str = "ln,Pa,K"
    phase: Phase = "liquid"
    #: Only for a table that has several files.
    title: str | None = None


_ANTOINE = ("A", "B", "C")
_WAGNER = ("A", "B", "C", "D", "Tc", "Pc")
_ALCOCK = ("A", "B", "C", "D", "E")

_FILES = (
    _File(
        table=TABLES_BY_KEY["poling"],
        path="Vapor Pressure/Antoine Collection Poling.tsv",
        constants=_ANTOINE,
        name_column="Chemical",
        # The package's documentation says Celsius, but its numbers and its own use of them are in kelvin.
        convention="log10,Pa,K",
    ),
    _File(
        table=TABLES_BY_KEY["landolt"],
        path="Vapor Pressure/Landolt_antoine_V20.tsv",
        constants=_ANTOINE,
        name_column="Name",
        title="Landolt–Börnstein liquid",
    ),
    _File(
        table=TABLES_BY_KEY["landolt"],
        path="Vapor Pressure/Landolt_antoine_sublimation_V20.tsv",
        constants=_ANTOINE,
        name_column="Name",
        phase="solid",
        title="Landolt–Börnstein solid",
    ),
    _File(
        table=TABLES_BY_KEY["webbook"],
        path="Misc/webbook_constants.tsv",
        constants=("AntoineA", "AntoineB", "AntoineC"),
        limits=("AntoineTmin", "AntoineTmax"),
    ),
    _File(
        table=TABLES_BY_KEY["poling-wagner"],
        path="Vapor Pressure/Wagner Collection Poling.tsv",
        constants=_WAGNER,
        name_column="Name",
    ),
    _File(
        table=TABLES_BY_KEY["vdi"],
        path="Vapor Pressure/VDI PPDS Boiling temperatures at different pressures.tsv",
        constants=_WAGNER,
        limits=("Tm", "Tc"),
        name_column="Chemical",
    ),
    _File(
        table=TABLES_BY_KEY["mcgarry"],
        path="Vapor Pressure/Wagner Original McGarry.tsv",
        constants=_WAGNER,
        limits=("Tmin", "Tc"),
        name_column="Name",
    ),
    _File(
        table=TABLES_BY_KEY["perry"],
        path="Vapor Pressure/Table 2-8 Vapor Pressure of Inorganic and Organic Liquids.tsv",
        constants=("C1", "C2", "C3", "C4", "C5"),
        name_column="Chemical",
    ),
    _File(
        table=TABLES_BY_KEY["poling-extended"],
        path="Vapor Pressure/Antoine Extended Collection Poling.tsv",
        constants=(*_ANTOINE, "Tc", "to", "n", "E", "F"),
        name_column="Chemical",
        convention="log10,Pa,K",
    ),
    _File(
        table=TABLES_BY_KEY["alcock"],
        path="Vapor Pressure/Alcock_Itkin_Horrigan_metalic_elements.tsv",
        constants=_ALCOCK,
        title="Alcock liquid",
    ),
    # Its names are symbols such as Co and In, which would be poor synonyms.
    _File(
        table=TABLES_BY_KEY["alcock"],
        path="Vapor Pressure/Alcock_Itkin_Horrigan_metalic_elements_sublimation.tsv",
        constants=_ALCOCK,
        phase="solid",
        title="Alcock solid",
    ),
)


def read_chemicals_tables(wanted: Wanted, *, full: bool) -> list[Reading]:
    """One reading for each file, with every row as the package has it, possible or not."""
    return [_read(file, wanted) for file in _FILES if full or not file.table.full_only]


def _read(file: _File, wanted: Wanted) -> Reading:
    columns = [*file.constants, *file.limits]
    if file.name_column:
        columns.append(file.name_column)
    sets = []
    for stated_cas, *cells in read_columns(file.path, *columns):
        cas = _RIGHT_CAS.get((file.table.key, stated_cas), stated_cas)
        # The WebBook's table holds other properties too, so most of its rows have no constants.
        if is_wanted(cas, wanted) and any(cells[: len(file.constants)]):
            sets.append(_set(file, cas, dict(zip(columns, cells, strict=True))))
    return as_reading(file.table, sets, title=file.title, convention=file.convention)


def _set(file: _File, cas: str, row: Mapping[str, str]) -> SetRecord:
    model = file.table.model
    try:
        values = [float(row[column]) for column in file.constants]
        Tmin, Tmax = (float(row[column]) if row[column] else None for column in file.limits)
        constants = dict(zip(CONSTANT_NAMES[model], values, strict=True))
        equation = make_equation(model, constants, file.convention)
    except (ValueError, InvalidArgument):
        cells = " ".join(row.values())
        message = f"the row of {cas} in {file.path!r} of the chemicals package cannot be read: {cells}."
        raise BrokenPackage(message, reinstall_hint("chemicals")) from None
    if model == "antoine" and constants["C"] == 0 and Tmin is not None and Tmin <= _NO_LOWER_LIMIT_K:
        Tmin = None
    name = _END_OF_FORMULA.sub("", row[file.name_column]) if file.name_column else ""
    return SetRecord(_substance(name, cas), equation, Tmin, Tmax, file.phase)


def _substance(name: str, cas: str) -> SubstanceRef:
    # The package makes up numbers for normal hydrogen and normal deuterium, so those go by their names.
    return SubstanceRef(name, valid_cas(cas)) if name else SubstanceRef(cas=cas)
