"""How every command prints a list of datasets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from antoine_db.cli.output import one_line, table
from antoine_db.cli.sets import state_text
from antoine_db.core.wording import counted

if TYPE_CHECKING:
    from antoine_db.core.records.datasets import Dataset


def print_datasets(datasets: Sequence[Dataset], *, with_substance: bool = False, indent: int = 0) -> None:
    rows = [
        [
            dataset.id,
            one_line(dataset.substance, 40) if with_substance else None,
            state_text(dataset),
            len(dataset.T_K),
            f"{dataset.T_K.min():.7g} to {dataset.T_K.max():.7g} K",
            _notes(dataset),
            one_line(dataset.source or "", 50),
        ]
        for dataset in datasets
    ]
    table([">dataset", "substance", "phase", ">points", "range", "note", "source"], rows, indent=indent)


def _notes(dataset: Dataset) -> str:
    notes = []
    if dataset.calculated:
        notes.append("calculated")
    if dataset.excluded:
        notes.append("excluded")
    if dataset.point_excluded.any():
        notes.append(f"{counted(int(dataset.point_excluded.sum()), 'point')} excluded")
    return ", ".join(notes)
