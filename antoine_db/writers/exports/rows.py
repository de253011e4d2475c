"""Sets and measurements as rows, in the columns that `import` reads."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted, listed
from antoine_db.writers.exports.notes import Note
from antoine_db.writers.exports.options import ExportOptions

if TYPE_CHECKING:
    import pandas as pd

Cell = str | float | int | bool | None
Row = tuple[Cell, ...]

_IDENTITY = dict.fromkeys(("substance", "cas", "formula", "inchi"), str)
_SET_COLUMNS: dict[str, type] = {
    **_IDENTITY,
    **dict.fromkeys("ABC", float),
    "convention": str,
    **dict.fromkeys(("Tmin_K", "Tmax_K"), float),
    **dict.fromkeys(("phase", "form", "status"), str),
    "priority": int,
    "source": str,
    "id": int,
    "criterion": str,
    "norm": float,
    "norm_convention": str,
}
_MEASUREMENT_COLUMNS: dict[str, type] = {
    **_IDENTITY,
    **dict.fromkeys(("dataset", "phase", "form", "source"), str),
    "calculated": bool,
    **dict.fromkeys(("T_K", "P_Pa", "u_T_K", "u_P_Pa"), float),
}


@dataclass(frozen=True)
class Table:
    #: `sets` or `measurements`.
    title: str
    columns: dict[str, type]
    rows: Sequence[Row]
    #: The names of the substances that have rows.
    substances: tuple[str, ...]
    notes: tuple[Note, ...]

    def frame(self) -> pd.DataFrame:
        import pandas as pd

        # Without this, a column that happens to be empty would not be one of numbers.
        numeric = {name: kind for name, kind in self.columns.items() if kind is not str}
        return pd.DataFrame(list(self.rows), columns=list(self.columns)).astype(numeric)


def table_of(entries: Iterable[Entry], options: ExportOptions) -> Table:
    rows: list[Row] = []
    notes: list[Note] = []
    names = []
    for entry in entries:
        substance = entry.substance
        own = list((_measurement_rows if options.measurements else _set_rows)(entry, options, notes))
        rows += ((substance.name, substance.cas, substance.formula, substance.inchi, *row) for row in own)
        if own:
            names.append(substance.name)
    title, columns = ("measurements", _MEASUREMENT_COLUMNS) if options.measurements else ("sets", _SET_COLUMNS)
    return Table(title, columns, rows, tuple(names), tuple(notes))


def _set_rows(entry: Entry, options: ExportOptions, notes: list[Note]) -> Iterator[Row]:
    sets = [each for each in entry.sets if each.id in options.sets]
    if not sets:
        sets = [each for each in entry.sets if options.phase in (None, each.phase)]
        if not options.all_statuses and (others := Counter(each.status for each in sets if each.status != "active")):
            kinds = listed([counted(number, f"{status} set") for status, number in others.items()])
            notes.append(Note(entry.substance.name, "inactive_left_out", f"left out without --all-statuses: {kinds}."))
            sets = [each for each in sets if each.status == "active"]
    # On import the last row is the newest and wins a tie. Of two equally new sets, the lower id answers.
    for each in sorted(sets, key=lambda each: (each.recency, -(each.id or 0))):
        yield _set_row(each, options.convention)


def _set_row(each: ParameterSet, convention: str | None) -> Row:
    equation, fit = each.equation if convention is None else each.equation.to(convention), each.fit
    return (
        *(equation.A, equation.B, equation.C, equation.convention, each.Tmin_K, each.Tmax_K),
        *(each.phase, each.form, each.status, each.priority, each.source, each.id),
        *((fit.criterion, _known(fit.norm), fit.norm_convention) if fit else (None, None, None)),
    )


def _measurement_rows(entry: Entry, options: ExportOptions, notes: list[Note]) -> Iterator[Row]:
    datasets = [each for each in entry.datasets if options.phase in (None, each.phase)]
    if excluded := sum(int((~each.in_use).sum()) for each in datasets):
        said = f"left out, so that they cannot come back as ordinary ones: {counted(excluded, 'excluded point')}."
        notes.append(Note(entry.substance.name, "excluded_left_out", said))
    for each, label in zip(datasets, _labels(datasets), strict=True):
        columns = (column[each.in_use].tolist() for column in (each.T_K, each.P_Pa, each.u_T_K, each.u_P_Pa))
        for T, P, u_T, u_P in zip(*columns, strict=True):
            yield label, each.phase, each.form, each.source, each.calculated, T, P, _known(u_T), _known(u_P)


def _labels(datasets: Sequence[Dataset]) -> Iterator[str | None]:
    """Each dataset's own label, with its id added where it would otherwise merge with another on import."""
    shared = Counter((each.label or None, each.source, each.phase) for each in datasets)
    taken = {each.label for each in datasets}
    for each in datasets:
        label = each.label
        if shared[label or None, each.source, each.phase] > 1:
            label = f"{label or 'dataset'} #{each.id}"
            while label in taken:
                label += f" #{each.id}"
        yield label


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None
