"""The ids beside the points of a dataset, by which a stray point can be excluded."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.sets import Phase
from antoine_db.writers.plots.substance.baseline import Baseline
from antoine_db.writers.plots.substance.frame import Frame

# The room that a number needs, as shares of the lower panel's width and height.
_DIGIT_WIDTH = 0.013
_NUMBER_HEIGHT = 0.065
_MOST_NUMBERS = 150


class _Point(NamedTuple):
    id: int
    x: float
    pressure: float
    #: In ln P. NaN where there is nothing to compare with.
    deviation: float


def number_points(
    upper: Axes, lower: Axes, frame: Frame, datasets: Sequence[Dataset], baselines: Mapping[Phase, Baseline]
) -> None:
    """Number each point at its deviation, or at its pressure if it has none. The axes must have their limits.

    Where numbers would overlap, the point that lies farthest from the others keeps its own.
    """
    points = [point for dataset in datasets for point in _points_of(dataset, frame, baselines)]
    compared = [point for point in points if math.isfinite(point.deviation)]
    if compared:
        usual = float(np.median([point.deviation for point in compared]))
        compared.sort(key=lambda point: abs(point.deviation - usual), reverse=True)
        _write_numbers(lower, {point.id: (point.x, point.deviation) for point in compared})
    others = {point.id: (point.x, point.pressure) for point in points if not math.isfinite(point.deviation)}
    if others:
        _write_numbers(upper, others)


def _points_of(dataset: Dataset, frame: Frame, baselines: Mapping[Phase, Baseline]) -> list[_Point]:
    if dataset.phase in baselines:
        deviations = baselines[dataset.phase].deviation_of(dataset.T_K, np.log(dataset.P_Pa))
    else:
        deviations = np.full(len(dataset.T_K), math.nan)
    columns = (dataset.point_ids, frame.x(dataset.T_K), frame.y(dataset.P_Pa), deviations)
    return [_Point(*values) for values in zip(*(column.tolist() for column in columns), strict=True)]


def _write_numbers(axes: Axes, places: Mapping[int, tuple[float, float]]) -> None:
    """`places` are by id, with the point that most needs its number first."""
    shares = (axes.transScale + axes.transLimits).transform(list(places.values()))
    room = np.array([_DIGIT_WIDTH * len(str(max(places))), _NUMBER_HEIGHT])
    is_free = np.ones(len(places), bool)
    written = 0
    for index, (point_id, place) in enumerate(places.items()):
        if not is_free[index] or written == _MOST_NUMBERS:
            continue
        is_free &= (np.abs(shares - shares[index]) >= room).any(axis=1)
        written += 1
        axes.annotate(
            str(point_id),
            place,
            xytext=(0, 4),
            textcoords="offset points",
            ha="center",
            fontsize=7,
            zorder=6,
            gid=f"number-of-point-{point_id}",
        )
