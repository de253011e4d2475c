"""Floquet's figure 2: log P as a plane in T and T·log P, beside how well that plane's constants fit."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention
from antoine_db.core.equations.units import KELVIN
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.estimates import mlae
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult, equation_of
from antoine_db.writers.plots.antoine_fit.labels import START_COLORS, add_heading, optimum_name
from antoine_db.writers.plots.figures import styled_figure
from antoine_db.writers.plots.scales import deviation_scale, drawable, finite
from antoine_db.writers.plots.style import ALARM, GREY, INK, LINE, TITLE, TITLE_PAD

_MESH_LINES = 9
_PLANE: dict[str, Any] = {"alpha": 0.2, "edgecolor": "white", "linewidth": 0.5, "shade": False}
_POINTS: dict[str, Any] = {**LINE, "marker": "o", "markersize": 3.5, "linestyle": "none", "color": INK}


def draw_plane(points: Points, method: Method, substance: str) -> Figure:
    result = fit_points(points, method)
    estimate = mlae(points.T, points.P, str(method.convention))
    with styled_figure(11, 5) as figure:
        add_heading(figure, substance, points, f"linearized in {method.convention}")
        left = figure.add_subplot(1, 2, 1, projection="3d", computed_zorder=False)
        _draw_points_on_plane(left, points, estimate, method.convention)
        _draw_deviations(figure.add_subplot(1, 2, 2), points, estimate, result)
    return figure


def _draw_points_on_plane(axes: Any, points: Points, estimate: Antoine, convention: Convention) -> None:
    constant, by_T, by_Ty = _plane_coefficients(estimate, convention)
    T = points.T
    y = np.log(convention.pressure_unit.from_si(points.P)) / convention.ln_base
    Ty = T * y
    mesh_T, mesh_Ty = np.meshgrid(
        np.linspace(T.min(), T.max(), _MESH_LINES), np.linspace(Ty.min(), Ty.max(), _MESH_LINES)
    )
    mesh_y = constant + by_T * mesh_T + by_Ty * mesh_Ty
    axes.plot_surface(mesh_T, mesh_Ty, mesh_y, color=START_COLORS["mlae"], **_PLANE)
    axes.plot(T, Ty, y, **_POINTS)

    for axis in (axes.xaxis, axes.yaxis, axes.zaxis):
        axis.line.set(color=GREY, linewidth=0.8, linestyle="-", marker="none")
        # `apply_style` cannot find these parts, since matplotlib does not list them among the axis's children.
        for part in (axis.line, axis.pane, axis.gridlines):
            part.set(sketch_params=None, path_effects=[])
    axes.set_xlabel("T, K")
    axes.set_ylabel("T·y, K", labelpad=14)
    axes.set_zlabel(f"y = {convention.logarithm}(P/{convention.pressure_unit.name})")
    first_term = f"−{-constant:.6g}" if constant < 0 else f"{constant:.6g}"
    title = axes.set_title(f"y = {first_term} {_signed(by_T)} T {_signed(by_Ty)} T·y", y=1.0, pad=TITLE_PAD, **TITLE)
    # Axes in three dimensions lower a title from where it was asked for.
    title.set_y(1.0)
    # The plane tilts with the sign of C, and from the other side it would be seen edge on.
    axes.view_init(elev=24, azim=-55 if by_Ty > 0 else 125)
    axes.set_box_aspect(None, zoom=1.0)
    axes.locator_params(nbins=5)


def _plane_coefficients(equation: Antoine, convention: Convention) -> tuple[float, float, float]:
    """Floquet's equation 4: y = (A − B/C) + (A/C)·T − (1/C)·T·y, with T in K."""
    in_kelvin = equation.to(str(replace(convention, temperature_unit=KELVIN, plus_b=False, minus_c=False)))
    A, B, C = in_kelvin.A, in_kelvin.B, in_kelvin.C
    return A - B / C, A / C, -1 / C


def _signed(coefficient: float) -> str:
    sign = "−" if coefficient < 0 else "+"
    return f"{sign} {abs(coefficient):.6g}"


def _draw_deviations(axes: Axes, points: Points, estimate: Antoine, result: FitResult[Antoine]) -> None:
    best = equation_of(result)
    of_plane = drawable(estimate.ln_pressure(points.T)) - np.log(points.P)
    of_optimum = drawable(best.ln_pressure(points.T)) - np.log(points.P)
    plane_text = f"the plane: {estimate}"
    if estimate.pole >= points.T.min():
        plane_text += f"\nIt gives no pressure below its pole, at {estimate.pole:.5g} K."

    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.plot(points.T, of_plane, "o", color=START_COLORS["mlae"], markerfacecolor="none", label=plane_text)
    axes.plot(points.T, of_optimum, "+", color=ALARM, label=f"{result.criterion} {optimum_name(result)}: {best}")
    deviations = finite(of_plane, of_optimum)
    deviation_scale(axes, deviations, detail=2 * float(np.median(np.abs(deviations))))
    axes.set(xlabel="Temperature, K", ylabel="Deviation, %", title="Each equation's deviation from the points")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.13))
