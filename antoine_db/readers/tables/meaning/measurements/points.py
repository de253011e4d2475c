"""The rows of a series that make usable points, and the datasets that those form."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.inputs.values import Array
from antoine_db.readers.records import DatasetRecord
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import rows_where
from antoine_db.readers.tables.meaning.labels.label import Label
from antoine_db.readers.tables.meaning.measurements.series_names import Series
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.quantities import Quantity


@dataclass(frozen=True, eq=False)
class Points:
    """The points of one label from one series."""

    T: Array
    P: Array
    u_T: Array
    u_P: Array
    #: The names of the units that they came in.
    t_unit: str
    p_unit: str
    #: Which columns they are from, in words for the user. Empty if the table has only one series.
    place: str
    #: That which the pressures were written as, if any.
    logarithm: str | None
    #: Where each point stands in the file. Empty if a column names its substance, which then needs no heading.
    lines: NDArray[np.intp]

    def part(self, rows: slice | NDArray[np.intp]) -> Points:
        lines = self.lines[rows] if self.lines.size else self.lines
        return replace(self, T=self.T[rows], P=self.P[rows], u_T=self.u_T[rows], u_P=self.u_P[rows], lines=lines)

    @property
    def written_as(self) -> tuple[str, str, str | None]:
        return self.t_unit, self.p_unit, self.logarithm


def usable_points(
    table: Table,
    series: Series,
    neighbours: list[Series],
    values: tuple[Quantity, Quantity],
    rows_by_label: dict[Label, list[int]],
    notes: Notes,
    *,
    has_name_column: bool,
) -> dict[Label, Points]:
    """The points under each label. The other rows go into `notes`. `neighbours` are the table's other series."""
    T, P = values
    # Where a row has several faults, the later of these is reported.
    faults = _not_above_zero(table, series, T, P, notes) | P.faults | T.faults | table.faults
    is_faulty = np.zeros(len(table.rows), dtype=bool)
    is_faulty[list(faults)] = True
    is_incomplete = np.isnan(T.si) | np.isnan(P.si)
    is_usable = ~is_faulty & ~is_incomplete
    lacks_value = is_incomplete & ~_is_absent(series, neighbours, T, P)
    place = f"columns {series.t_column + 1} and {series.p_column + 1}" if neighbours else ""

    notes.reject(table, table.faults)
    lines = np.array([] if has_name_column else table.lines, dtype=np.intp)
    points = {}
    for label, indexes in rows_by_label.items():
        if label.fault:
            notes.reject(table, dict.fromkeys(indexes, label.fault))
            continue
        rows = np.array(indexes)
        notes.reject(table, {index: faults[index] for index in rows[is_faulty[rows]].tolist()})
        notes.empty.update(table.lines[index] for index in rows[lacks_value[rows]].tolist())
        used = rows[is_usable[rows]]
        if used.size:
            points[label] = Points(
                T=T.si[used],
                P=P.si[used],
                u_T=T.uncertainties[used],
                u_P=P.uncertainties[used],
                t_unit=T.unit.name,
                p_unit=P.unit.name,
                place=place,
                logarithm=table.headers[series.p_column].logarithm,
                lines=lines if has_name_column else lines[used],
            )
    return points


def make_datasets(labelled_points: list[tuple[Label, Points]], *, calculated: bool) -> tuple[DatasetRecord, ...]:
    """One dataset for each label. Series side by side are joined only if the one goes on where the other ends."""
    parts: dict[Label, list[Points]] = {}
    for label, points in labelled_points:
        if label in parts and not _continues(parts[label][-1], points):
            label = replace(label, dataset=f"{label.dataset}, {points.place}" if label.dataset else points.place)
        parts.setdefault(label, []).append(points)
    return tuple(_dataset(label, own_parts, calculated) for label, own_parts in parts.items())


def _not_above_zero(table: Table, series: Series, T: Quantity, P: Quantity, notes: Notes) -> dict[int, str]:
    """The faults of those rows. Also sets the advice that goes with them."""
    faults = {}
    for index in rows_where(P.si <= 0):
        faults[index] = f"the pressure {table.rows[index][series.p_column]} is at or below zero"
        if not P.unit.is_gauge and index not in T.faults:
            notes.advice = "They may be gauge readings: if so, give a gauge unit, such as --p-unit barg."
    for index in rows_where(T.si <= 0):
        faults[index] = f"the temperature {table.rows[index][series.t_column]} is at or below absolute zero"
        notes.advice = f"Check that the temperatures are in {T.unit.name}."
    return faults


def _is_absent(series: Series, neighbours: list[Series], T: Quantity, P: Quantity) -> NDArray[np.bool_]:
    """The rows that only the neighbours use: all the columns that this series has to itself are empty there."""
    if not neighbours:
        return np.zeros(T.si.size, dtype=bool)
    is_absent = np.ones(T.si.size, dtype=bool)
    if all(neighbour.t_column != series.t_column for neighbour in neighbours):
        is_absent &= np.isnan(T.si)
    if all(neighbour.p_column != series.p_column for neighbour in neighbours):
        is_absent &= np.isnan(P.si)
    return is_absent


def _continues(earlier: Points, later: Points) -> bool:
    return earlier.place == later.place or bool(later.T.min() >= earlier.T.max())


def _dataset(label: Label, parts: list[Points], calculated: bool) -> DatasetRecord:
    return DatasetRecord(
        substance=label.substance,
        T_K=np.concatenate([part.T for part in parts]),
        P_Pa=np.concatenate([part.P for part in parts]),
        t_unit=parts[0].t_unit,
        p_unit=parts[0].p_unit,
        u_T_K=_joined_if_stated([part.u_T for part in parts]),
        u_P_Pa=_joined_if_stated([part.u_P for part in parts]),
        phase=label.phase or "liquid",
        form=label.form,
        source=label.source,
        label=label.dataset,
        calculated=calculated or label.calculated,
    )


def _joined_if_stated(uncertainties: list[Array]) -> Array | None:
    joined = np.concatenate(uncertainties)
    return None if np.isnan(joined).all() else joined
