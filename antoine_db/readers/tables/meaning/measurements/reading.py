"""A table of measured vapor pressures, from its path to its datasets."""

from __future__ import annotations

import os

import numpy as np

from antoine_db.core.inputs.files import StrPath
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.wording import counted
from antoine_db.readers.options import DataOptions
from antoine_db.readers.plausibility import doubts_about_datasets
from antoine_db.readers.records import DatasetRecord, Reading, SubstanceRef
from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.meaning.labels.columns import Block, find_label_columns
from antoine_db.readers.tables.meaning.labels.headings import title_labels
from antoine_db.readers.tables.meaning.labels.label import NAMING_ROLES, Label
from antoine_db.readers.tables.meaning.labels.labelling import Labeller
from antoine_db.readers.tables.meaning.measurements.blocks import own_points, without_derived_tables
from antoine_db.readers.tables.meaning.measurements.jumps import split_at_jumps
from antoine_db.readers.tables.meaning.measurements.matrix import with_row_for_each_point
from antoine_db.readers.tables.meaning.measurements.points import Points, make_datasets, usable_points
from antoine_db.readers.tables.meaning.measurements.series import find_series
from antoine_db.readers.tables.meaning.measurements.series_names import Series
from antoine_db.readers.tables.meaning.measurements.unread_columns import check_unread_columns
from antoine_db.readers.tables.meaning.measurements.values import read_series
from antoine_db.readers.tables.meaning.selection import Selection, select_tables

_LABEL_ROLES: tuple[Role, ...] = (
    "substance",
    "cas",
    "formula",
    "inchi",
    "dataset",
    "phase",
    "form",
    "source",
    "calculated",
)
#: Its values, its labels and its points.
_STEPS_PER_SERIES = 3


def read_data_table(path: StrPath, options: DataOptions, progress: Progress = no_progress) -> Reading:
    """The measurements in a table, as one dataset for each substance, phase and source. "-" is standard input."""
    selection = select_tables(
        path,
        options,
        progress,
        find_columns=lambda table, notes: find_series(table, options, notes),
        reshape=with_row_for_each_point,
        narrow=lambda tables: without_derived_tables(tables, options),
    )
    notes = selection.notes
    points = split_at_jumps(own_points(_read_points(selection, options), notes), notes)
    skipped_rows = notes.settle(options.skip_bad_rows)
    datasets = make_datasets(points, calculated=options.calculated)
    if not datasets:
        raise notes.refusal("no row has both a temperature and a pressure.", "Check the columns and their values.")
    notes.say(_summary(datasets))
    for finding in doubts_about_datasets(datasets):
        notes.add(finding)
    return Reading(
        os.fspath(path),
        selection.sha256,
        datasets=datasets,
        understood=tuple(notes.understood),
        skipped_rows=skipped_rows,
        findings=tuple(notes.findings),
    )


def _read_points(selection: Selection, options: DataOptions) -> list[tuple[Label, Points]]:
    """The usable points of every series of every table."""
    tables, notes = selection.tables, selection.notes
    series_by_table = [find_series(table, options, notes) for table in tables]
    titles = title_labels(tables, options.substance, notes)
    series_count = sum(map(len, series_by_table))
    labeller = Labeller(options, notes, is_single_table=series_count == 1, has_datasets=True)
    finish_step = selection.step_counter(_STEPS_PER_SERIES * series_count)

    points: list[tuple[Label, Points]] = []
    for table, all_series, title in zip(tables, series_by_table, titles, strict=True):
        for position, series in enumerate(all_series):
            values = read_series(table, series, options, notes)
            finish_step()
            block = Block(position, out_of=len(all_series))
            label_columns = find_label_columns(table, _LABEL_ROLES, block, options.substance)
            rows_by_label = labeller.rows_by_label(table, label_columns, _series_label(series, title))
            finish_step()
            neighbours = [other for other in all_series if other is not series]
            is_named = any(role in label_columns for role in NAMING_ROLES)
            found = usable_points(table, series, neighbours, values, rows_by_label, notes, has_name_column=is_named)
            points += found.items()
            finish_step()
        for finding in check_unread_columns(table, label_columns):
            notes.add(finding)
    labeller.finish()
    return points


def _series_label(series: Series, title: Label) -> Label:
    """What the headers of a series say comes before what the title says."""
    return Label(
        substance=SubstanceRef(series.substance) if series.substance else title.substance,
        phase=series.phase or title.phase,
        dataset=series.dataset or title.dataset,
        unknown_heading=title.unknown_heading,
    )


def _summary(datasets: tuple[DatasetRecord, ...]) -> str:
    T = np.concatenate([dataset.T_K for dataset in datasets])
    P = np.concatenate([dataset.P_Pa for dataset in datasets])
    summary = counted(T.size, "point")
    if len(datasets) > 1:
        substances = {dataset.substance for dataset in datasets}
        summary += f" in {counted(len(datasets), 'dataset')} of {counted(len(substances), 'substance')}"
    return f"{summary}, {T.min():.6g} to {T.max():.6g} K, {P.min():.6g} to {P.max():.6g} Pa"
