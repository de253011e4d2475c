"""Putting a substance's picture together."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from itertools import chain

import numpy as np
from matplotlib.figure import Figure

from antoine_db.core.equations.units import KELVIN, STANDARD_ATMOSPHERE_PA, UNITS, Unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.datasets import Dataset
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.writers.plots.figures import label, styled_figure
from antoine_db.writers.plots.scales import finite
from antoine_db.writers.plots.substance.baseline import Baseline, baselines_of
from antoine_db.writers.plots.substance.frame import Frame, temperatures_to_show
from antoine_db.writers.plots.substance.legend import add_legend, footnote_rows, line_row, mark_rows, point_row
from antoine_db.writers.plots.substance.panels import Panels
from antoine_db.writers.plots.substance.point_numbers import number_points
from antoine_db.writers.plots.substance.series import line_series, point_series


def draw_substance(
    entry: Entry,
    *,
    reciprocal: bool = False,
    t_unit: Unit = KELVIN,
    p_unit: Unit = UNITS["kPa"],
    of_datasets: bool = False,
) -> Figure:
    """log P against T, or against 1/T if `reciprocal`, above the deviations from the bank's curve.

    A picture `of_datasets` spans their points only, and numbers them.
    """
    substance, baselines = entry.substance, baselines_of(entry)
    fitted = [baseline.fitted for baseline in baselines.values() if baseline.fitted]
    sets = [*entry.sets, *fitted]
    if of_datasets:
        low, high = temperatures_to_show(entry.datasets, [])
        lines = line_series(candidate for candidate in sets if _reaches(candidate, low, high))
    else:
        lines = line_series(sets)
        low, high = temperatures_to_show(entry.datasets, list(chain.from_iterable(series.sets for series in lines)))
    points = point_series(entry.datasets, partial(_largest_deviation, baselines))
    if not lines and not points:
        raise AntoineDBError(
            f"{substance.name} has no points and no sets to draw.",
            "Add some with `import data` or `import constants`.",
            code="not_found",
        )
    frame = Frame(low, high, t_unit, p_unit, reciprocal)

    # Impossible constants are drawn too, and they can overflow.
    with np.errstate(over="ignore"), styled_figure(10.5, 6.0) as figure:
        upper, lower = figure.subplots(2, sharex=True, height_ratios=(3, 2))
        name = label(substance.name, 60, lines=2)
        upper.set_title(f"{name}  ({substance.cas})" if substance.cas else name, fontweight="bold")

        panels = Panels(upper, lower, frame, baselines)
        for baseline in baselines.values():
            if baseline.answers:
                panels.add_answers(baseline)
        # The set of highest rank is drawn last, so that it lies on top.
        for line in reversed(lines):
            panels.add_lines(line)
        for series in points:
            panels.add_points(series)
        panels.add_fixed_point("boiling", substance.boiling_K, STANDARD_ATMOSPHERE_PA)
        panels.add_fixed_point("critical", substance.critical_K, substance.critical_Pa)
        panels.finish()

        rows = [line_row(line, frame) for line in lines] + [point_row(series) for series in points]
        footnote = footnote_rows(entry, baselines, panels, numbered_points=of_datasets)
        add_legend(figure, rows + mark_rows(panels.marks) + footnote)
        if of_datasets:
            number_points(upper, lower, frame, entry.datasets, baselines)
    return figure


def _reaches(candidate: ParameterSet, low: float, high: float) -> bool:
    """Whether a set's range, as far as it is stated, overlaps `low` to `high` in K."""
    starts_below = candidate.Tmin_K is None or candidate.Tmin_K <= high
    return starts_below and (candidate.Tmax_K is None or low <= candidate.Tmax_K)


def _largest_deviation(baselines: Mapping[Phase, Baseline], dataset: Dataset) -> float:
    """In ln P, and zero where there is nothing to compare with."""
    if dataset.phase not in baselines:
        return 0.0
    deviations = baselines[dataset.phase].deviation_of(dataset.T_K, np.log(dataset.P_Pa))
    return float(np.abs(finite(deviations)).max(initial=0.0))
