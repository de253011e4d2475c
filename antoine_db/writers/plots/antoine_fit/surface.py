"""Floquet's figure 1: the criterion over B and C with A held, beside the least that it can be at each C."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.estimates import clapeyron, mlae
from antoine_db.core.fitting.antoine.landscape import Surface, criterion_surface, sum_of_squares, valley_floor
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult, equation_of
from antoine_db.core.records.comparisons import Start
from antoine_db.writers.plots.antoine_fit.labels import START_COLORS, START_NAMES, add_heading, optimum_name
from antoine_db.writers.plots.figures import styled_figure
from antoine_db.writers.plots.scales import finite, log_scale, number
from antoine_db.writers.plots.style import ALARM, INK, TEXT, TITLE_PAD

_STAR: dict[str, Any] = {"marker": "*", "markersize": 14, "color": ALARM, "markeredgecolor": "white", "linestyle": ""}
_ESTIMATES: dict[Start, Any] = {"clapeyron": clapeyron, "mlae": mlae}
#: Points calculated from an equation have a least Σr² of zero. It is drawn at this share of the surface's largest.
_SHARE_FOR_ZERO = 1e-14
#: The colors run from the least Σr² to this many times it.
_WIDEST_RATIO = 1e12


def draw_surface(points: Points, method: Method, substance: str) -> Figure:
    result = fit_points(points, method)
    best = equation_of(result)
    surface = criterion_surface(points, method, best)
    least = max(result.sum_of_squares, float(np.nanmax(surface.sums)) * _SHARE_FOR_ZERO)
    with styled_figure(11, 4.8) as figure:
        add_heading(figure, substance, points, f"{method.criterion} in {method.convention}")
        left, right = figure.subplots(1, 2, width_ratios=(1.15, 1))
        _draw_valley(figure, left, surface, best, least)
        _draw_floor(right, points, method, result, least)
    return figure


def _draw_valley(figure: Figure, axes: Axes, surface: Surface, best: Antoine, least: float) -> None:
    decades = np.log10(np.clip(surface.sums, least, least * _WIDEST_RATIO))
    contours = axes.contourf(surface.B, surface.C, decades, levels=24, cmap="viridis_r")
    # Without an edge of their own color, thin white lines show between the bands in a PDF.
    contours.set_edgecolor("face")
    bar = figure.colorbar(contours, ax=axes, ticks=MaxNLocator(8, integer=True))
    bar.ax.set_title("Σr²", loc="left", pad=TITLE_PAD, **TEXT)
    bar.formatter = FuncFormatter(lambda decade, _: number(float(f"{10**decade:.2g}")))
    axes.plot(best.B, best.C, **_STAR)
    axes.set(xlabel="B", ylabel="C", xlim=surface.B_limits, title=f"The valley, with A held at {best.A:.6g}")
    axes.grid(False)


def _draw_floor(axes: Axes, points: Points, method: Method, result: FitResult[Antoine], least: float) -> None:
    best = equation_of(result)
    C, sums = valley_floor(points, method, best)
    axes.plot(C, np.maximum(sums, least), color=INK, label="the best A and B for each C")
    highest = float(finite(sums).max(initial=least))
    for start, estimate, total in _linear_estimates(points, method):
        axes.plot(estimate.C, max(total, least), "o", color=START_COLORS[start], label=f"{START_NAMES[start]} estimate")
        highest = max(highest, total)
    axes.plot(best.C, least, label=f"{optimum_name(result)}: Σr² = {result.sum_of_squares:.5g}", **_STAR)
    log_scale(axes, "y", least, highest)
    axes.set(xlabel="C", ylabel="Σr²", title="Its floor, with A free")
    axes.legend(title=str(best), loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=2)


def _linear_estimates(points: Points, method: Method) -> Iterator[tuple[Start, Antoine, float]]:
    """Each estimate that gives a pressure at every point, with its Σr²."""
    for start, estimator in _ESTIMATES.items():
        try:
            estimate = estimator(points.T, points.P, str(method.convention))
        except AntoineDBError:
            continue
        total = sum_of_squares(points, method, estimate)
        if estimate.pole < points.T.min() and math.isfinite(total):
            yield start, estimate, total
