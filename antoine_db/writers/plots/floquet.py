"""The three figures of Floquet (2009), "On the linearization of Antoine's law", for any points."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention
from antoine_db.core.equations.units import KELVIN
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.estimates import clapeyron, mlae
from antoine_db.core.fitting.antoine.landscape import criterion_surface, sum_of_squares, valley_floor
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.starts import compare_starts
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult
from antoine_db.writers.plots.baseline import ln_pressure
from antoine_db.writers.plots.figures import label, styled_figure
from antoine_db.writers.plots.scales import deviation_scale, log_scale, number
from antoine_db.writers.plots.style import ALARM, COLORS, GREY, INK

_STARTS = {"null": "zeros", "clapeyron": "Clapeyron", "mlae": "MLAE"}
_COLOR = dict(zip(_STARTS, COLORS, strict=False))
_STAR: dict[str, Any] = {"marker": "*", "markersize": 14, "color": ALARM, "markeredgecolor": "white", "linestyle": ""}
#: Within this share of the optimum's norm, a search has arrived.
_ARRIVED = 1e-6


def draw_surface(points: Points, method: Method, name: str) -> Figure:
    """Figure 1: the criterion over B and C with A held, beside the least that it can be at each C."""
    result, best = _optimum(points, method)
    surface = criterion_surface(points, method, best)
    least = max(result.sum_of_squares, float(np.nanmax(surface.sums)) * 1e-14)
    with styled_figure(11, 4.8) as figure:
        _title(figure, name, points, f"{method.criterion} in {method.convention}")
        left, right = figure.subplots(1, 2, width_ratios=(1.15, 1))
        heights = np.log10(np.clip(surface.sums, least, least * 1e12))
        shades = left.contourf(surface.B, surface.C, heights, levels=24, cmap="viridis_r")
        shades.set_edgecolor("face")
        bar = figure.colorbar(shades, ax=left, ticks=MaxNLocator(8, integer=True))
        bar.ax.set_title("Σr²", fontsize=9.5)
        bar.formatter = FuncFormatter(lambda power, _: number(float(f"{10**power:.2g}")))
        left.plot(best.B, best.C, **_STAR)
        left.set(xlabel="B", ylabel="C", xlim=surface.B_limits, title=f"The valley, with A held at {best.A:.6g}")
        left.grid(False)

        C, sums = valley_floor(points, method, best)
        right.plot(C, np.maximum(sums, least), color=INK, label="the best A and B for each C")
        shown = [least, *sums[np.isfinite(sums)]]
        for start, estimate in (("clapeyron", clapeyron), ("mlae", mlae)):
            with suppress(AntoineDBError):
                guess = estimate(points.T, points.P, str(method.convention))
                if guess.pole < points.T.min() and math.isfinite(total := sum_of_squares(points, method, guess)):
                    shown.append(max(total, least))
                    right.plot(guess.C, shown[-1], "o", color=_COLOR[start], label=f"{_STARTS[start]} estimate")
        right.plot(best.C, least, label=f"{_optimum_name(result)}: Σr² = {result.sum_of_squares:.5g}", **_STAR)
        log_scale(right, "y", least, max(shown))
        right.set(xlabel="C", ylabel="Σr²", title="Its floor, with A free")
        right.legend(title=str(best), loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=2)
    return figure


def draw_plane(points: Points, method: Method, name: str) -> Figure:
    """Figure 2: log P as a plane in T and T·log P, beside how well that plane's constants fit."""
    result, best = _optimum(points, method)
    convention = method.convention
    estimate = mlae(points.T, points.P, str(convention))
    constant, by_T, by_product = plane_coefficients(estimate, convention)
    T, y = points.T, np.log(convention.pressure_unit.from_si(points.P)) / convention.ln_base
    log = f"{convention.logarithm}(P/{convention.pressure_unit.name})"
    with styled_figure(11, 5) as figure:
        _title(figure, name, points, f"linearized in {convention}")
        left: Any = figure.add_subplot(1, 2, 1, projection="3d", computed_zorder=False)
        grid = np.meshgrid(np.linspace(T.min(), T.max(), 9), np.linspace((T * y).min(), (T * y).max(), 9))
        plane = constant + by_T * grid[0] + by_product * grid[1]
        left.plot_surface(*grid, plane, color=_COLOR["mlae"], alpha=0.2, edgecolor="white", linewidth=0.5, shade=False)
        left.plot(T, T * y, y, "o", color=INK, markersize=3.5)
        left.set(xlabel="T, K", zlabel=f"y = {log}")
        left.set_ylabel("T·y, K", labelpad=14)
        left.set_title(f"y = {constant:.6g} {_term(by_T)} T {_term(by_product)} T·y".replace("= -", "= −"))
        # The plane tilts with the sign of C, and from the other side it would be seen edge on.
        left.view_init(elev=24, azim=-55 if by_product > 0 else 125)
        left.set_box_aspect(None, zoom=1.0)
        left.locator_params(nbins=5)

        right = figure.add_subplot(1, 2, 2)
        misses = [np.log(points.P) - ln_pressure(equation, T) for equation in (estimate, best)]
        right.axhline(0, color=GREY, linewidth=0.8)
        pole = f"\nIt gives no pressure below its pole, at {estimate.pole:.5g} K." * bool(estimate.pole >= T.min())
        text = f"the plane: {estimate}{pole}"
        right.plot(T, misses[0], "o", color=_COLOR["mlae"], markerfacecolor="none", label=text)
        right.plot(T, misses[1], "+", color=ALARM, label=f"{method.criterion} {_optimum_name(result)}: {best}")
        finite = np.concatenate(misses)[np.isfinite(np.concatenate(misses))]
        deviation_scale(right, finite, 2 * float(np.median(np.abs(finite))))
        right.set(xlabel="Temperature, K", ylabel="Deviation, %", title="The points, against each equation")
        right.legend(loc="upper center", bbox_to_anchor=(0.5, -0.13))
    return figure


def plane_coefficients(equation: Antoine, convention: Convention) -> tuple[float, float, float]:
    """Floquet's equation 4: y = (A − B/C) + (A/C)·T − (1/C)·T·y, with T in K."""
    plain = equation.to(str(replace(convention, temperature_unit=KELVIN, plus_b=False, minus_c=False)))
    return plain.A - plain.B / plain.C, plain.A / plain.C, -1 / plain.C


def draw_convergence(points: Points, method: Method, name: str) -> Figure:
    """Figure 3: the norm as Levenberg–Marquardt goes on from each start, and what is left to gain."""
    result, _ = _optimum(points, method)
    trials = [each for each in compare_starts(points, method.convention, [method.criterion]) if each.start in _STARTS]
    paths = [np.minimum.accumulate(np.array(each.norms or [math.inf])) for each in trials]
    finite = np.concatenate([path[np.isfinite(path)] for path in paths] + [[result.norm]])
    # Points calculated from an equation have a norm of rounding noise, or of zero.
    least = max(result.norm, 1e-16 * float(finite.max()), 1e-300)
    with styled_figure(11, 4.8) as figure:
        _title(figure, name, points, f"{method.criterion} in {method.convention}, by Levenberg–Marquardt")
        left, right = figure.subplots(1, 2)
        for trial, path in zip(trials, paths, strict=True):
            count = np.arange(1, len(path) + 1)
            end = "reaches the optimum" if trial.at_optimum else f"stops at {path[-1]:.5g}"
            outcome = "fails" if trial.equation is None else f"{end} in {len(path)} evaluations"
            style: dict[str, Any] = {"color": _COLOR[trial.start], "drawstyle": "steps-post", "markevery": [-1]}
            style["marker"] = "o" if trial.at_optimum else "X"
            left.plot(count, np.maximum(path, 1e-300), label=f"from {_STARTS[trial.start]}: {outcome}", **style)
            right.plot(count, np.maximum(path / least - 1, _ARRIVED), **style)
        left.axhline(
            least, color=GREY, linestyle="--", linewidth=1, label=f"{_optimum_name(result)}: {result.norm:.5g}"
        )
        log_scale(left, "y", max(float(finite.min()), least / 100), max(float(finite.max()), least))
        log_scale(right, "y", _ARRIVED, max(float(finite.max()) / least, 1.0))
        for axes in (left, right):
            _evaluations_axis(axes, max(map(len, paths)))
        left.set(ylabel="Norm, √Σr²", title="The lowest norm so far")
        right.set(ylabel=f"Norm / {_optimum_name(result)} − 1", title="What is left to gain")
        figure.legend(loc="outside lower center", ncols=2)
    return figure


def _evaluations_axis(axes: Axes, most: int) -> None:
    log_scale(axes, "x", 1, max(most, 10))
    axes.set_xlabel("Evaluations of the residuals")


def _optimum(points: Points, method: Method) -> tuple[FitResult[Antoine], Antoine]:
    result = fit_points(points, method)
    assert result.equation is not None
    return result, result.equation


def _optimum_name(result: FitResult[Antoine]) -> str:
    return "fit with C held at 0 K" if Flag.NO_FINITE_OPTIMUM in result.flags else "optimum"


def _term(coefficient: float) -> str:
    return f"{'−' if coefficient < 0 else '+'} {abs(coefficient):.6g}"


def _title(figure: Figure, name: str, points: Points, method: str) -> None:
    figure.suptitle(
        f"{label(name, 50)}: {len(points.T)} points, {method}", x=0.01, ha="left", fontweight="bold", fontsize=11
    )
