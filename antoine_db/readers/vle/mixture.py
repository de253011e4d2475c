"""Read a file of isobaric x–y or T–x–y data."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.vle import VleReading
from antoine_db.core.vle.points import VlePoints, checked_points
from antoine_db.core.wording import counted, listed
from antoine_db.readers.tables.formats.opening import OpenedFile, open_file
from antoine_db.readers.tables.layout.find_tables import find_tables
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.vle.compositions import COLUMNS_HINT, has_compositions, read_compositions, without_percent_signs
from antoine_db.readers.vle.conditions import read_pressures, read_temperatures
from antoine_db.readers.vle.headers import BY_MASS, is_mixture_header
from antoine_db.readers.vle.pressures import is_titled_with, pressures_from_text, rows_at_pressure
from antoine_db.readers.vle.table import MixtureTable, VleOptions

_MASS_FRACTIONS = re.compile(rf"(?:{BY_MASS.pattern}) ?(?:frac|%|per ?cent)", re.IGNORECASE)


class _Rows(NamedTuple):
    """The values of one table, with NaN where a row has none."""

    x: Array
    y: Array
    T_K: Array
    P_Pa: Array
    lines: NDArray[np.intp]
    #: The headers' name for the component that x and y are of.
    component: str


def read_vle(path: StrPath, P: float, options: VleOptions) -> VleReading:
    """The points that were measured at P in Pa. A file that states other pressures only is refused."""
    opened = open_file(path, options)
    tables = _choose_series(opened, P)
    notes = Notes(tables[0].grid.name, tables[0].grid.line_word)
    notes.say(f"read as {opened.format}")
    blocks = [_read_rows(MixtureTable(table, options, notes), P) for table in tables]
    notes.settle(options.skip_bad_rows)
    points = _points_at_pressure(blocks, P, notes)

    title = " ".join(tables[0].above)
    if _MASS_FRACTIONS.search(title) and "mol" not in title.lower():
        message = "the text over the table speaks of mass or volume, but x and y are taken as mole fractions."
        notes.add(Finding("maybe_by_mass", "suspect", message))
    return VleReading(
        file=opened.name,
        sha256=opened.sha256,
        points=points,
        component=blocks[0].component,
        title=title,
        understood=tuple(notes.understood),
        findings=(*opened.findings, *notes.findings),
    )


def _choose_series(opened: OpenedFile, P: float) -> list[Table]:
    """The file's only series of points, or else the only one that is titled with P."""
    tables = []
    for grid in opened.grids:
        tables += [table for table in find_tables(without_percent_signs(grid), is_mixture_header) if table.rows]
    if not tables:
        raise AntoineDBError(f"{opened.name} has no table of numbers.", COLUMNS_HINT, code="unreadable_file")
    all_series = _group_into_series([table for table in tables if has_compositions(table)] or tables)
    if len(all_series) == 1:
        return all_series[0]
    at_pressure = [series for series in all_series if is_titled_with(series[0], P)]
    if len(at_pressure) == 1:
        return at_pressure[0]
    if len(opened.grids) > 1:
        places = [f"sheet {series[0].grid.sheet!r}" for series in all_series]
    else:
        places = [f"from {series[0].place(0)}" for series in all_series]
    raise AntoineDBError(
        f"{opened.name} has {len(all_series)} tables: {listed(places, most=6)}.",
        "Choose a sheet with --sheet, state each table's pressure over it, or keep one table to a file.",
        code="needs_option",
    )


def _group_into_series(tables: Sequence[Table]) -> list[list[Table]]:
    """Each table, with those that only continue it."""
    all_series: list[list[Table]] = []
    for table in tables:
        if all_series and _continues(table, all_series[-1][-1]):
            all_series[-1].append(table)
        else:
            all_series.append([table])
    return all_series


def _continues(table: Table, previous: Table) -> bool:
    """Whether a table repeats the previous one's header, on the same sheet and with no title of its own."""
    has_same_header = [header.text for header in table.headers] == [header.text for header in previous.headers]
    return has_same_header and table.grid is previous.grid and not table.above


def _read_rows(mixture: MixtureTable, P: float) -> _Rows:
    table, notes = mixture.table, mixture.notes
    x, y, component = read_compositions(mixture)
    T, pressures = read_temperatures(mixture), read_pressures(mixture)
    if pressures is None:
        pressures = pressures_from_text(table, P, notes)
    if mixture.unused_columns:
        notes.say(f"passed over {table.listing(mixture.unused_columns)}")
    for reason, left_out in table.left_out.items():
        notes.say(f"left out as {reason}: {notes.places(left_out)}")
    lines = np.array(table.lines)
    notes.empty.update(lines[np.isnan(x) | np.isnan(y)].tolist())
    return _Rows(x=x, y=y, T_K=T, P_Pa=pressures, lines=lines, component=component)


def _points_at_pressure(blocks: Sequence[_Rows], P: float, notes: Notes) -> VlePoints:
    """The readable rows of all the tables that are at P in Pa."""
    x, y, T, pressures, lines = np.hstack([(rows.x, rows.y, rows.T_K, rows.P_Pa, rows.lines) for rows in blocks])
    readable = np.flatnonzero(~np.isin(lines, [*notes.unreadable, *notes.empty]))
    kept = readable[rows_at_pressure(pressures[readable], P, notes)]
    without_T = int(np.count_nonzero(np.isnan(T[kept])))
    if 0 < without_T < len(kept):
        notes.say(f"{counted(without_T, 'row')} with no temperature will count for x and y only")
    try:
        return checked_points(x[kept], y[kept], T[kept])
    except AntoineDBError as error:
        # What would be a wrong argument in a call is here a fault of the file.
        raise notes.refusal(error.message, error.hint or "") from None
