"""A table of isobaric x–y or T–x–y data."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.equations.units import find_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.points import VlePoints, checked_points
from antoine_db.core.wording import counted
from antoine_db.readers.tables.formats.opening import OpenedFile, open_file
from antoine_db.readers.tables.layout.find_tables import find_tables
from antoine_db.readers.tables.layout.table import Table, join_some
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.vle.columns import BY_MASS, knows
from antoine_db.readers.vle.table import COLUMNS_HINT, MixtureTable, VleOptions, without_percent_signs

# Rows this near the pressure asked for belong to it, as the weather moves an open still by about as much.
_SAME_PRESSURE = 0.02
# This moves a boiling point by about 0.1 K.
_EXACT_PRESSURE = 0.003
_NUMBER_AND_WORDS = re.compile(r"(?<![\w.,])([0-9]+(?:[.,][0-9]+)?) ?([^\W\d_]+(?: ?Hg)?)\b")
_UNCERTAINTY = re.compile(r"(?:±|\+/-|\b[uU] ?\([pP]\) ?=) ?\S+ ?\w+")


@dataclass(frozen=True)
class VleReading:
    """All that one file held, and how it was understood."""

    file: str
    sha256: str
    points: VlePoints
    #: The header's name for the component that x and y are of, or nothing.
    component: str
    #: The titles and comments over the table, where a citation stands.
    title: str
    understood: tuple[str, ...]
    warnings: tuple[str, ...]


def read_vle(path: StrPath, P: float, options: VleOptions) -> VleReading:
    """The points that were measured at P in Pa. A file that states other pressures only is refused."""
    opened = open_file(path, options)
    tables = _chosen_tables(opened, P, options)
    notes = Notes(tables[0].grid.name, tables[0].grid.line_word)
    notes.say(f"read as {opened.format}")
    blocks, names = [], []
    for table in tables:
        mixture = MixtureTable(table, options, notes)
        x, y, name = mixture.compositions()
        T, measured = mixture.temperatures(), mixture.pressures()
        mixture.note_unused()
        pressures = _pressures_in_text(table, P, notes) if measured is None else _filled_down(measured)
        blocks.append(np.array([x, y, T, pressures, table.lines]))
        names.append(name)
        notes.empty.update(np.array(table.lines)[np.isnan(x + y)].tolist())
        for reason, left_out in table.left_out.items():
            notes.say(f"left out as {reason}: {notes.places(left_out)}")
    notes.settle(options.skip_bad_rows)
    rows = np.hstack(blocks)
    rows = rows[:, ~np.isin(rows[4], [*notes.unreadable, *notes.empty])]
    x, y, T = rows[:3, _at_pressure(rows[3], P, notes)]
    if 0 < (without := int(np.isnan(T).sum())) < len(T):
        notes.say(f"{counted(without, 'row')} with no temperature will count for x and y only")
    title = " ".join(tables[0].above)
    if re.search(rf"(?:{BY_MASS.pattern}) ?(?:frac|%|per ?cent)", title, re.I) and "mol" not in title.lower():
        notes.warn("the text over the table speaks of mass or volume, but x and y are taken as mole fractions.")
    try:
        points = checked_points(x, y, T)
    except AntoineDBError as error:
        raise notes.refusal(error.message, error.hint or "") from None
    warnings = (*opened.warnings, *map(str, notes.findings))
    return VleReading(opened.name, opened.sha256, points, names[0], title, tuple(notes.understood), warnings)


def _chosen_tables(opened: OpenedFile, P: float, options: VleOptions) -> list[Table]:
    """One table, with any that only continue it under the same header."""
    found = [table for grid in opened.grids for table in find_tables(without_percent_signs(grid), knows) if table.rows]
    if not found:
        raise AntoineDBError(f"{opened.name} has no table of numbers.", COLUMNS_HINT)
    headed = [table for table in found if MixtureTable(table, options, Notes(opened.name)).has_compositions]
    series: list[list[Table]] = []
    for table in headed or found:
        last = series[-1][-1] if series else None
        same_header = last and [each.text for each in last.headers] == [each.text for each in table.headers]
        if last and same_header and last.grid is table.grid and not table.above:
            series[-1].append(table)
        else:
            series.append([table])
    matching = [each for each in series if any(_near(stated, P) for stated in _stated(_title(each[0])))]
    if len(series) == 1 or len(matching) == 1:
        return (matching or series)[0]
    places = [f"sheet {t.grid.sheet!r}" if len(opened.grids) > 1 else f"from {t.place(0)}" for t, *_ in series]
    raise AntoineDBError(
        f"{opened.name} has {len(series)} tables: {join_some(places)}.",
        "Choose a sheet with --sheet, state each table's pressure over it, or keep one table to a file.",
    )


def _title(table: Table) -> str:
    return " ".join([table.grid.sheet or "", *table.above])


def _stated(text: str) -> list[float]:
    """The pressures in Pa that a text mentions."""
    pairs = ((match[1], find_unit(match[2])) for match in _NUMBER_AND_WORDS.finditer(_UNCERTAINTY.sub("", text)))
    return [unit.to_si(float(number.replace(",", "."))) for number, unit in pairs if unit and unit.kind == "pressure"]


def _near(stated: float, P: float, tolerance: float = _SAME_PRESSURE) -> bool:
    return abs(stated / P - 1) <= tolerance


def _pressures_in_text(table: Table, P: float, notes: Notes) -> Array:
    """Each row's pressure, where lines such as `P = 40 kPa` part the rows into groups, and otherwise NaN."""
    pressures = np.full(len(table.rows), np.nan)
    titled = _stated(_title(table))
    for aside in table.asides:
        if stated := _stated(aside.text):
            pressures[aside.before :] = stated[0]
    if not np.isnan(pressures).all():
        return np.where(np.isnan(pressures), titled[-1] if titled else np.nan, pressures)
    # Prose may mention a pressure for many reasons, so it only warns.
    if titled and not any(_near(each, P, _EXACT_PRESSURE) for each in titled):
        notes.warn(f"the text over the table speaks of {titled[-1]:.6g} Pa, but --pressure is {P:.6g} Pa.")
    return pressures


def _filled_down(pressures: Array) -> Array:
    """A pressure is often written in the first row of its group only."""
    latest = np.maximum.accumulate(np.where(np.isnan(pressures), 0, np.arange(len(pressures))))
    return pressures[latest]


def _at_pressure(pressures: Array, P: float, notes: Notes) -> NDArray[np.bool_]:
    apart = abs(pressures / P - 1)
    kept = ~(apart > _SAME_PRESSURE)
    if not kept.all():
        low, high = f"{np.nanmin(pressures):.6g}", f"{np.nanmax(pressures):.6g}"
        if kept.sum() < 3:
            raise notes.refusal(
                f"its points are at {low if low == high else f'{low} to {high}'} Pa, but --pressure is {P:.6g} Pa.",
                "Only data at one pressure can be used. Give that pressure.",
            )
        notes.warn(f"left out {counted(int((~kept).sum()), 'row')} at other pressures than {P:.6g} Pa.")
    if (apart[kept] > _EXACT_PRESSURE).any():
        notes.warn(f"its pressures are up to {100 * np.nanmax(apart[kept]):.2g} % from {P:.6g} Pa, which is used.")
    return kept
