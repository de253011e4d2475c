"""Floquet's figure 3: the norm as Levenberg–Marquardt goes on from each start, and what is left to gain."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.starts import AT_OPTIMUM, compare_starts
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.comparisons import StartTrial
from antoine_db.writers.plots.antoine_fit.labels import START_COLORS, START_NAMES, add_heading, optimum_name
from antoine_db.writers.plots.figures import styled_figure
from antoine_db.writers.plots.scales import SMALLEST, finite, log_scale
from antoine_db.writers.plots.style import GREY

#: Points calculated from an equation can have a norm of zero. It is drawn at this share of the largest norm.
_SHARE_FOR_ZERO = 1e-16
#: Where there is no finite optimum, a search can pass the fit's norm. It is followed down to this share of it.
_LOWEST_SHARE_SHOWN = 0.01
_FEWEST_EVALUATIONS_SHOWN = 10


def draw_convergence(points: Points, method: Method, substance: str) -> Figure:
    result = fit_points(points, method)
    trials = compare_starts(points, method.convention, [method.criterion])
    searches = [trial for trial in trials if trial.start in START_NAMES]
    descents = [_lowest_so_far(search) for search in searches]
    norms = finite(*descents, np.array([result.norm]))
    lowest, highest = float(norms.min()), float(norms.max())
    optimum = max(result.norm, _SHARE_FOR_ZERO * highest, SMALLEST)

    with styled_figure(11, 4.8) as figure:
        add_heading(figure, substance, points, f"{method.criterion} in {method.convention}, by Levenberg–Marquardt")
        left, right = figure.subplots(1, 2)
        for search, descent in zip(searches, descents, strict=True):
            evaluations, style = np.arange(1, len(descent) + 1), _style_of(search)
            left.plot(evaluations, np.maximum(descent, SMALLEST), label=_outcome(search, descent), **style)
            right.plot(evaluations, np.maximum(descent / optimum - 1, AT_OPTIMUM), **style)
        optimum_text = f"{optimum_name(result)}: {result.norm:.5g}"
        left.axhline(optimum, color=GREY, linestyle="--", linewidth=1, label=optimum_text)

        log_scale(left, "y", max(lowest, _LOWEST_SHARE_SHOWN * optimum), max(highest, optimum))
        log_scale(right, "y", AT_OPTIMUM, max(highest / optimum, 1.0))
        for axes in (left, right):
            log_scale(axes, "x", 1, max(*map(len, descents), _FEWEST_EVALUATIONS_SHOWN))
            axes.set_xlabel("Evaluations of the residuals")
        left.set(ylabel="Norm, √Σr²", title="The lowest norm so far")
        right.set(ylabel=f"Norm / {optimum_name(result)} − 1", title="What is left to gain")
        figure.legend(loc="outside lower center", ncols=2)
    return figure


def _lowest_so_far(search: StartTrial) -> Array:
    """The lowest norm after each evaluation."""
    return np.minimum.accumulate(np.array(search.norms or [math.inf]))


def _style_of(search: StartTrial) -> dict[str, Any]:
    """A line of steps, which ends in a dot at the optimum and in a cross anywhere else."""
    marker = "o" if search.at_optimum else "X"
    return {"color": START_COLORS[search.start], "drawstyle": "steps-post", "marker": marker, "markevery": [-1]}


def _outcome(search: StartTrial, descent: Array) -> str:
    start = f"from {START_NAMES[search.start]}"
    if search.equation is None:
        return f"{start}: fails"
    end = "reaches the optimum" if search.at_optimum else f"stops at {descent[-1]:.5g}"
    return f"{start}: {end} in {len(descent)} evaluations"
