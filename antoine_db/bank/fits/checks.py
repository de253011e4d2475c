"""The findings about a new fit that come from its own points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from antoine_db.bank.fits.critical_point import check_carried
from antoine_db.bank.fits.selection import Selection
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Mask
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import more_or_less, numbered

# Of two datasets that disagree, neither can be singled out.
_LEAST_DATASETS_TO_SINGLE_OUT = 3


def check_fit(selection: Selection, sets: Sequence[ParameterSet], ln_ratios: Array, used: Mask) -> Iterator[Finding]:
    """`ln_ratios` is ln(P_fit/P) at each point of the selection, and `used` marks those that were fitted."""
    flags: list[Flag] = []
    for fitted in sets:
        if fitted.status == "rejected":
            yield Finding("stored_as_rejected", "wrong", f"the fit is rejected and will not answer: {fitted.reason}.")
        if fitted.fit is not None:
            flags += fitted.fit.flags
    for flag in dict.fromkeys(flags):
        yield flag.finding
    yield from check_carried(sets[-1], float(selection.points.T[used].max()))

    datasets = selection.contributing
    calculated = [dataset.id for dataset in datasets if dataset.calculated]
    if 0 < len(calculated) < len(datasets):
        message = (
            f"calculated points ({numbered('dataset', calculated)}) are pooled with measured ones. "
            "Choose with --dataset."
        )
        yield Finding("calculated_points_pooled", "note", message, {"datasets": len(calculated)})

    if Flag.LARGE_SCATTER in flags and len(datasets) >= _LEAST_DATASETS_TO_SINGLE_OUT:
        yield _farthest_dataset(selection.dataset_of_point[used], ln_ratios[used])


def _farthest_dataset(dataset_of_point: NDArray[np.int64], ln_ratios: Array) -> Finding:
    """Distances are compared in ln P, since a deviation in percent cannot go below −100 but can go far above 100."""
    ids = np.unique(dataset_of_point).tolist()
    by_dataset = {dataset_id: ln_ratios[dataset_of_point == dataset_id] for dataset_id in ids}
    farthest = max(ids, key=lambda dataset_id: float(np.median(np.abs(by_dataset[dataset_id]))))

    # The point at the median distance stands for the dataset.
    nearest_first = sorted(by_dataset[farthest].tolist(), key=abs)
    percent = percent_from_ln(nearest_first[len(nearest_first) // 2])
    message = f"dataset {farthest} lies farthest from the fit, which gives {more_or_less(percent)} its median point."
    numbers = {"dataset_id": farthest, "deviation_percent": percent}
    return Finding("farthest_dataset", "suspect", message, numbers, percent=abs(percent))
