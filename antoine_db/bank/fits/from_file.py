"""Fitting a file, with no bank."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from antoine_db.bank.fits.critical_point import needs_critical_point, require_one_substance
from antoine_db.bank.fits.regression import Failure, regress
from antoine_db.bank.fits.selection import Selection, pooled
from antoine_db.bank.fits.storing import as_draft
from antoine_db.bank.imports.options import checked_options
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.settings import Settings
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.values import Array
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.fits import Fit, FitReport
from antoine_db.readers.files import read_data_files
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.options import DataOptions
from antoine_db.readers.records import DatasetRecord, Reading, SubstanceRef


@names_wrong_types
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
    model: str = "antoine",
    Tc: float | None = None,
    Pc: float | None = None,
    c5: float | None = None,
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
        model=model,
        Tc=Tc,
        Pc=Pc,
        c5=c5,
    )
    readings = read_data_files([path], checked_options(DataOptions, reading))
    substances = datasets_by_substance(readings)
    require_one_substance(settings, is_one=len(substances) <= 1)
    selections = [selection for datasets in substances for selection in pooled(datasets, None)]
    if needs_critical_point(settings):
        selections = [with_listed_critical_point(selection) for selection in selections]
    outcomes = regress(selections, settings)
    fits = [outcome for outcome in outcomes if isinstance(outcome, Fit)]
    failures = [outcome for outcome in outcomes if isinstance(outcome, Failure)]
    if not fits:
        raise failures[0].as_error()
    return FitReport(
        fits=tuple(as_draft(fit) for fit in fits),
        skipped=tuple(failure.as_skipped() for failure in failures),
        findings=findings_of(readings),
        understood=tuple(line for file in readings for line in file.understood),
        datasets=tuple(dataset for datasets in substances for dataset in datasets),
    )


def with_listed_critical_point(selection: Selection) -> Selection:
    """With the critical point that a bank would have for the substance."""
    first = selection.first
    return selection.with_critical_point(identify(SubstanceRef(name=first.substance, cas=first.cas)))


def findings_of(readings: Sequence[Reading]) -> tuple[Finding, ...]:
    return tuple(finding for reading in readings for finding in reading.findings)


def datasets_by_substance(readings: Sequence[Reading]) -> list[list[Dataset]]:
    """What files hold, as if it were stored. Datasets and points are numbered from 1."""
    records = [(Path(reading.file).name, record) for reading in readings for record in reading.datasets]
    # The catalogue takes a second to load, and is needed only to tell whether two names are one substance.
    use_catalogue = len(records) > 1
    by_substance: dict[str, list[Dataset]] = defaultdict(list)
    first_point_id = 1
    for dataset_id, (file_name, record) in enumerate(records, 1):
        name, cas = _name_and_cas(record, file_name, use_catalogue)
        count = len(record.T_K)
        dataset = Dataset(
            id=dataset_id,
            substance=name,
            cas=cas,
            point_ids=np.arange(first_point_id, first_point_id + count),
            T_K=record.T_K,
            P_Pa=record.P_Pa,
            u_T_K=_nan_if_none(record.u_T_K, count),
            u_P_Pa=_nan_if_none(record.u_P_Pa, count),
            point_excluded=np.zeros(count, bool),
            phase=record.phase,
            form=record.form,
            source=record.source or file_name,
            label=record.label,
            calculated=record.calculated,
        )
        by_substance[cas or name].append(dataset)
        first_point_id += count
    return list(by_substance.values())


def _name_and_cas(record: DatasetRecord, file_name: str, use_catalogue: bool) -> tuple[str, str | None]:
    """Points with no substance go by the file's name."""
    named = record.substance
    if named is None:
        return file_name, None
    if use_catalogue:
        identity = identify(named)
        return identity.name, identity.cas
    return named.name or named.cas or file_name, named.cas


def _nan_if_none(uncertainties: Array | None, count: int) -> Array:
    return np.full(count, np.nan) if uncertainties is None else uncertainties
