"""Which blocks of a file add points of their own. Others repeat or derive from them, or are of another substance."""

from __future__ import annotations

import re

import numpy as np

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.limits import SAME_TEMPERATURE_K
from antoine_db.readers.options import DataOptions
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.labels.label import Label, display_name
from antoine_db.readers.tables.meaning.measurements.candidates import SAME_PRESSURE, is_computed
from antoine_db.readers.tables.meaning.measurements.jumps import is_off_curve
from antoine_db.readers.tables.meaning.measurements.points import Points
from antoine_db.readers.tables.meaning.measurements.series import find_series
from antoine_db.readers.tables.meaning.notes import Notes, line_numbers

_VAPOR = re.compile(r"(?:sat\w*\.? )?(?:vapou?r|gas)(?: phase)?(?: data| properties)?", re.IGNORECASE)


def without_derived_tables(tables: list[Table], options: DataOptions) -> list[Table]:
    """Beside a table of plain pressures, those that were made from it are passed over."""
    if len(tables) == 1:
        return tables
    own = [table for table in tables if not _is_derived(table, options)] or tables
    # A table of the saturated vapor repeats the temperatures and pressures of the liquid's.
    kept: list[Table] = []
    for table in own:
        if not (kept and _is_of_vapor(table) and _cells_read(table, options) == _cells_read(kept[-1], options)):
            kept.append(table)
    return kept


def own_points(labelled: list[tuple[Label, Points]], notes: Notes) -> list[tuple[Label, Points]]:
    """Leave out the blocks that repeat an earlier one in other units, and those that seem of another substance."""
    kept = []
    earlier_by_substance: dict[object, Points] = {}
    for label, points in labelled:
        earlier = earlier_by_substance.get((label.substance, label.phase))
        if earlier is not None and _repeats_in_other_units(earlier, points):
            notes.say("passed over a table that repeats another's points in other units")
            continue
        if label.unknown_heading is not None and label.substance is not None:
            is_other = earlier is not None and is_off_curve(earlier, points)
            _note_unknown_heading(label, label.unknown_heading, notes, is_left_out=is_other)
            if is_other:
                continue
        earlier_by_substance[label.substance, label.phase] = points
        kept.append((label, points))
    return kept


def _is_derived(table: Table, options: DataOptions) -> bool:
    """Whether its pressures are calculated, or are logarithms that could not be converted."""
    headers = [table.headers[column] for column in _columns_read(table, options)[1::2]]
    return bool(headers) and all(
        is_computed(header) or header.logarithm == "log" or (header.logarithm and not header.unit) for header in headers
    )


def _is_of_vapor(table: Table) -> bool:
    phases = [text for column in table.with_role("phase") for text in table.sample_cells(column)]
    return any(map(_VAPOR.fullmatch, [*table.above[-1:], *phases]))


def _columns_read(table: Table, options: DataOptions) -> list[int]:
    """The temperature and the pressure of each series, in turn."""
    try:
        all_series = find_series(table, options, Notes(table.grid.name))
    except AntoineDBError:
        return []  # The reader meets this refusal again.
    return [column for series in all_series for column in (series.t_column, series.p_column)]


def _cells_read(table: Table, options: DataOptions) -> list[list[str]]:
    return [table.cells(column) for column in _columns_read(table, options)]


def _repeats_in_other_units(earlier: Points, later: Points) -> bool:
    if earlier.written_as == later.written_as or earlier.T.size != later.T.size or later.T.size < 2:
        return False
    has_same_temperatures = np.allclose(earlier.T, later.T, rtol=0, atol=SAME_TEMPERATURE_K)
    return has_same_temperatures and np.allclose(earlier.P, later.P, rtol=SAME_PRESSURE, atol=0)


def _note_unknown_heading(label: Label, line: int, notes: Notes, *, is_left_out: bool) -> None:
    rows = f"the rows under {label.dataset!r} (from {notes.places([line])})"
    name = display_name(label.substance) if label.substance else ""
    advice = "If that names a substance, write `Substance:` before the name."
    if is_left_out:
        message = f"{rows} are not on the curve of the rows of {name!r} above, and were left out. {advice}"
        notes.add(Finding("table_passed_over", "suspect", message, line_numbers([line])))
    elif line not in notes.unreadable:
        notes.add(
            Finding("substance_assumed", "suspect", f"{rows} were taken for {name!r}. {advice}", line_numbers([line]))
        )
    else:
        notes.say(f"{rows} are a dataset of their own")
