"""Sets and measurements as tables, in the columns that `import` reads."""

from __future__ import annotations

import json
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import TYPE_CHECKING, Literal

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.findings import Finding
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted, listed, numbered
from antoine_db.writers.exports.expected_errors import judgement_of
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.json.sets import equation_json

if TYPE_CHECKING:
    import pandas as pd

Cell = str | float | int | bool | None
#: Its cells by the name of their column.
Row = dict[str, Cell]

# The order of the columns is released. A new one goes at the end.
_SUBSTANCE_COLUMNS: dict[str, type] = {"substance": str, "cas": str, "formula": str, "inchi": str}
_SET_COLUMNS: dict[str, type] = {
    **_SUBSTANCE_COLUMNS,
    "A": float,
    "B": float,
    "C": float,
    "convention": str,
    "Tmin_K": float,
    "Tmax_K": float,
    "phase": str,
    "form": str,
    "status": str,
    "priority": int,
    "source": str,
    "id": int,
    "criterion": str,
    "norm": float,
    "norm_convention": str,
    "model": str,
    "constants": str,
    "verdict": str,
    "expected_error_percent": float,
    "own_name": str,
}
_MEASUREMENT_COLUMNS: dict[str, type] = {
    **_SUBSTANCE_COLUMNS,
    "dataset": str,
    "phase": str,
    "form": str,
    "source": str,
    "calculated": bool,
    "T_K": float,
    "P_Pa": float,
    "u_T_K": float,
    "u_P_Pa": float,
}


@dataclass(frozen=True)
class Table:
    title: Literal["sets", "measurements", "findings", "answers", "worklist"]
    #: The type of each column, by name and in order.
    columns: dict[str, type]
    #: Each row's cells, in the order of the columns.
    rows: Sequence[tuple[Cell, ...]]
    #: The names of the substances that have rows.
    substances: tuple[str, ...]
    findings: tuple[Finding, ...]
    #: For a table of sets: the substances, each with only the sets that have rows.
    entries: Sequence[Entry] = ()

    def frame(self) -> pd.DataFrame:
        import pandas as pd

        # Without this, a column that happens to be empty would not be one of numbers.
        numeric = {name: kind for name, kind in self.columns.items() if kind is not str}
        return pd.DataFrame(list(self.rows), columns=list(self.columns)).astype(numeric)


def table_of(entries: Iterable[Entry], options: ExportOptions) -> Table:
    columns = _MEASUREMENT_COLUMNS if options.measurements else _SET_COLUMNS
    rows_of = _measurement_rows if options.measurements else _set_rows
    in_column_order = itemgetter(*columns)
    rows: list[tuple[Cell, ...]] = []
    names, findings, with_sets = [], [], []
    for entry in entries:
        substance = entry.substance
        identity: Row = {
            "substance": substance.name,
            "cas": substance.cas,
            "formula": substance.formula,
            "inchi": substance.inchi,
        }
        own_rows, left_out = rows_of(entry, options)
        rows += [in_column_order(identity | row) for row in own_rows]
        findings += left_out
        if own_rows:
            names.append(substance.name)
        if own_rows and not options.measurements:
            ids = {row["id"] for row in own_rows}
            with_sets.append(replace(entry, sets=tuple(written for written in entry.sets if written.id in ids)))
    title: Literal["sets", "measurements"] = "measurements" if options.measurements else "sets"
    return Table(title, columns, rows, tuple(names), tuple(findings), with_sets)


def _set_rows(entry: Entry, options: ExportOptions) -> tuple[list[Row], list[Finding]]:
    sets, findings = _sets_to_write(entry, options)
    # On import the last row is the newest and wins a tie. Of two equally new sets, the lower id answers.
    sets.sort(key=lambda exported: (exported.recency, -(exported.id or 0)))
    if options.convention is not None:
        findings += _not_converted(entry, sets)
    return [_set_row(entry, exported, options.convention) for exported in sets], findings


def _not_converted(entry: Entry, sets: Sequence[ParameterSet]) -> list[Finding]:
    ids = sorted(exported.id or 0 for exported in sets if not isinstance(exported.equation, Antoine))
    if not ids:
        return []
    message = (
        f"--convention converts Antoine constants only. Not converted: {numbered('set', ids)}. "
        "`antoine-db fit --curve` gives Antoine constants for a range."
    )
    return [Finding("not_converted", "note", message, {"sets": len(ids)}, substance=entry.substance.name)]


def _sets_to_write(entry: Entry, options: ExportOptions) -> tuple[list[ParameterSet], list[Finding]]:
    if chosen := [candidate for candidate in entry.sets if candidate.id in options.sets]:
        return chosen, []
    of_phase = [candidate for candidate in entry.sets if options.phase in (None, candidate.phase)]
    inactive = Counter(candidate.status for candidate in of_phase if candidate.status != "active")
    if options.all_statuses or not inactive:
        return of_phase, []
    counts = listed([counted(count, f"{status} set") for status, count in inactive.items()])
    message = f"left out without --all-statuses: {counts}."
    finding = Finding("inactive_left_out", "note", message, {"sets": inactive.total()}, substance=entry.substance.name)
    return [candidate for candidate in of_phase if candidate.status == "active"], [finding]


def _set_row(entry: Entry, exported: ParameterSet, convention: str | None) -> Row:
    equation, fit = exported.equation, exported.fit
    if isinstance(equation, Antoine) and convention is not None:
        equation = equation.to(convention)
    described = equation_json(equation)
    verdict, expected_error = judgement_of(entry, exported)
    return {
        **{column: described[column] for column in ("A", "B", "C", "convention", "model")},
        "constants": json.dumps(equation.constants),
        "Tmin_K": exported.Tmin_K,
        "Tmax_K": exported.Tmax_K,
        "phase": exported.phase,
        "form": exported.form,
        "status": exported.status,
        "priority": exported.priority,
        "source": exported.source,
        "id": exported.id,
        "criterion": fit.criterion if fit else None,
        "norm": _if_finite(fit.norm) if fit else None,
        "norm_convention": fit.norm_convention if fit else None,
        "verdict": verdict,
        "expected_error_percent": expected_error,
        "own_name": exported.own_name,
    }


def _measurement_rows(entry: Entry, options: ExportOptions) -> tuple[list[Row], list[Finding]]:
    datasets = [dataset for dataset in entry.datasets if options.phase in (None, dataset.phase)]
    rows: list[Row] = []
    for dataset, label in zip(datasets, _distinct_labels(datasets), strict=True):
        rows += _point_rows(dataset, label)
    excluded = sum(len(dataset.T_K) for dataset in datasets) - len(rows)
    if not excluded:
        return rows, []
    message = f"left out, so that they cannot come back as ordinary ones: {counted(excluded, 'excluded point')}."
    return rows, [Finding("excluded_left_out", "note", message, {"points": excluded}, substance=entry.substance.name)]


def _point_rows(dataset: Dataset, label: str | None) -> list[Row]:
    """The points in use."""
    shared: Row = {
        "dataset": label,
        "phase": dataset.phase,
        "form": dataset.form,
        "source": dataset.source,
        "calculated": dataset.calculated,
    }
    arrays = (dataset.T_K, dataset.P_Pa, dataset.u_T_K, dataset.u_P_Pa)
    points = zip(*(array[dataset.in_use].tolist() for array in arrays), strict=True)
    return [
        {**shared, "T_K": T, "P_Pa": P, "u_T_K": _if_finite(u_T), "u_P_Pa": _if_finite(u_P)}
        for T, P, u_T, u_P in points
    ]


def _distinct_labels(datasets: Sequence[Dataset]) -> list[str | None]:
    """Each dataset's own label, with its id added where it would otherwise merge with another on import."""

    def merge_key(dataset: Dataset) -> tuple[str | None, ...]:
        return dataset.label or None, dataset.source, dataset.phase

    alike = Counter(map(merge_key, datasets))
    taken = {dataset.label for dataset in datasets}
    labels = []
    for dataset in datasets:
        label = dataset.label
        if alike[merge_key(dataset)] > 1:
            label = f"{label or 'dataset'} #{dataset.id}"
            while label in taken:
                label += f" #{dataset.id}"
        labels.append(label)
    return labels


def _if_finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
