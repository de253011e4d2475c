"""Fitting a file, with no bank."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from antoine_db.bank.fits.regression import Settings, regress
from antoine_db.bank.fits.reports import Fit, FitReport
from antoine_db.bank.fits.selection import pooled
from antoine_db.bank.imports.options import checked_options
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import ParameterSet
from antoine_db.readers.files import read_data_files
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.options import DataOptions
from antoine_db.readers.records import Reading, SubstanceRef


def fit_file(
    path: StrPath,
    *,
    criterion: str = "LAC",
    convention: str = CANONICAL,
    hold_c: float | None = None,
    weighted: bool = False,
    drop_outliers: bool = False,
    tolerance: float | str | None = None,
    breaks: Sequence[float] = (),
    **reading: Any,
) -> FitReport:
    """Fit each substance and phase in a file. The arguments are those of `Databank.fit` and `Databank.import_data`."""
    settings = Settings.checked(
        criterion=criterion,
        convention=convention,
        hold_c=hold_c,
        weighted=weighted,
        drop_outliers=drop_outliers,
        tolerance=tolerance,
        breaks=breaks,
    )
    readings = read_data_files([path], checked_options(DataOptions, reading))
    selections = [each for datasets in datasets_by_substance(readings) for each in pooled(datasets, None)]
    outcomes = list(zip(selections, regress(selections, settings), strict=True))
    fits = [each for _, each in outcomes if isinstance(each, Fit)]
    failures = [(one.title, each) for one, each in outcomes if isinstance(each, AntoineDBError)]
    if not fits:
        title, error = failures[0]
        raise AntoineDBError(f"{title}: {error.message}", error.hint)
    return FitReport(
        fits=tuple(replace(fit, sets=tuple(_unstored(each) for each in fit.sets)) for fit in fits),
        skipped=tuple((title, " ".join(str(error).split("\n"))) for title, error in failures),
        warnings=tuple(warning for each in readings for warning in each.warnings),
        understood=tuple(line for each in readings for line in each.understood),
    )


def datasets_by_substance(readings: Sequence[Reading]) -> list[list[Dataset]]:
    """What files hold, as if it were stored. Datasets and points are numbered from 1."""
    groups: dict[str, list[Dataset]] = defaultdict(list)
    records = [(Path(each.file).name, record) for each in readings for record in each.datasets]
    first = 1
    for number, (file_name, record) in enumerate(records, 1):
        count = len(record.T_K)
        # The catalogue takes a second to load, and is needed only to tell whether two names are one substance.
        ref = record.substance or SubstanceRef(file_name)
        identity = identify(ref) if len(records) > 1 and record.substance else None
        name, cas = (identity.name, identity.cas) if identity else (ref.name or ref.cas or file_name, ref.cas)
        groups[cas or name].append(
            Dataset(
                id=number,
                substance=name,
                cas=cas,
                point_ids=np.arange(first, first + count),
                T_K=record.T_K,
                P_Pa=record.P_Pa,
                u_T_K=np.full(count, np.nan) if record.u_T_K is None else record.u_T_K,
                u_P_Pa=np.full(count, np.nan) if record.u_P_Pa is None else record.u_P_Pa,
                point_excluded=np.zeros(count, bool),
                phase=record.phase,
                form=record.form,
                source=record.source or file_name,
                label=record.label,
                calculated=record.calculated,
            )
        )
        first += count
    return list(groups.values())


def _unstored(each: ParameterSet) -> ParameterSet:
    return replace(each, status="draft") if each.status == "active" else each
