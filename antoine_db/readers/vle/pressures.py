"""Which tables and rows of a file are at the pressure that was asked for."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.equations.units import find_unit
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.wording import counted
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.notes import Notes

#: Rows within this share of the pressure asked for belong to it, as the weather moves an open still by about as much.
SAME_PRESSURE = 0.02

# This share moves a boiling point by about 0.1 K.
_EXACT_PRESSURE = 0.003
# Isothermal data pass through any pressure, so a row or two at it make no isobaric series.
_FEWEST_ROWS_KEPT = 3
_NUMBER_AND_UNIT = re.compile(r"(?<![\w.,])(?P<number>[0-9]+(?:[.,][0-9]+)?) ?(?P<unit>[^\W\d_]+(?: ?Hg)?)\b")
# ± 0.1 kPa, and u(p) = 0.1 kPa.
_UNCERTAINTY = re.compile(r"(?:±|\+/-|\b[uU] ?\([pP]\) ?=) ?\S+ ?\w+")


def is_titled_with(table: Table, P: float) -> bool:
    """Whether the table's sheet or title mentions about P in Pa."""
    return any(abs(stated / P - 1) <= SAME_PRESSURE for stated in _pressures_in_title(table))


def pressures_from_text(table: Table, P: float, notes: Notes) -> Array:
    """Each row's pressure in Pa, where lines such as `P = 40 kPa` part the rows into groups, and otherwise NaN."""
    pressures = np.full(len(table.rows), np.nan)
    for aside in table.asides:
        if stated := _pressures_in(aside.text):
            pressures[aside.before :] = stated[0]
    in_title = _pressures_in_title(table)
    if not in_title:
        return pressures
    has_groups = not np.isnan(pressures).all()
    if has_groups:
        # The line that heads the first group stands over the table.
        pressures[np.isnan(pressures)] = in_title[-1]
    elif all(abs(stated / P - 1) > _EXACT_PRESSURE for stated in in_title):
        # Prose may mention a pressure for many reasons, so this is no refusal.
        message = f"the text over the table speaks of {in_title[-1]:.6g} Pa, but --pressure is {P:.6g} Pa."
        notes.add(Finding("pressure_differs", "suspect", message, {"stated_Pa": in_title[-1], "P_Pa": P}))
    return pressures


def rows_at_pressure(pressures: Array, P: float, notes: Notes) -> NDArray[np.bool_]:
    """Which rows are at about P in Pa, or state no pressure. The file is refused if it is about other pressures."""
    differences = abs(pressures / P - 1)
    elsewhere = differences > SAME_PRESSURE
    kept = ~elsewhere
    if elsewhere.any():
        if np.count_nonzero(kept) < _FEWEST_ROWS_KEPT:
            low, high = f"{np.nanmin(pressures):.6g}", f"{np.nanmax(pressures):.6g}"
            span = low if low == high else f"{low} to {high}"
            raise notes.refusal(
                f"its points are at {span} Pa, but --pressure is {P:.6g} Pa.",
                "Only data at one pressure can be used. Give that pressure.",
            )
        count = int(np.count_nonzero(elsewhere))
        message = f"left out {counted(count, 'row')} at other pressures than {P:.6g} Pa."
        notes.add(Finding("other_pressures", "note", message, {"rows": count, "P_Pa": P}))
    if (differences[kept] > _EXACT_PRESSURE).any():
        percent = 100 * float(np.nanmax(differences[kept]))
        message = f"its pressures are up to {percent:.2g} % from {P:.6g} Pa, which is used."
        notes.add(Finding("pressure_differs", "suspect", message, {"P_Pa": P}, percent=percent))
    return kept


def _pressures_in_title(table: Table) -> list[float]:
    return _pressures_in(" ".join([table.grid.sheet or "", *table.above]))


def _pressures_in(text: str) -> list[float]:
    """The pressures in Pa that a text mentions, other than as an uncertainty."""
    pressures = []
    for match in _NUMBER_AND_UNIT.finditer(_UNCERTAINTY.sub("", text)):
        unit = find_unit(match["unit"])
        if unit is not None and unit.kind == "pressure":
            pressures.append(unit.to_si(float(match["number"].replace(",", "."))))
    return pressures
