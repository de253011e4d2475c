"""The x–y and T–x–y diagrams of a binary mixture."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from antoine_db.core.equations.units import UNITS
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.wording import counted
from antoine_db.writers.plots.figures import label, styled_figure
from antoine_db.writers.plots.style import ALARM, COLORS, GREY, INK

_LIQUID, _VAPOR = COLORS[:2]
_CELSIUS = UNITS["degC"]
_MOST_REMARKS = 4


def draw_diagrams(
    names: Sequence[str], curve: Equilibrium, measured: VlePoints | None, remarks: Sequence[str] = ()
) -> Figure:
    """`curve` holds bubble points from x = 0 to 1, and is dashed where it is not in range. Remarks go underneath."""
    first, second = (label(name, width=36) for name in names)
    with styled_figure(10.0, 5.2) as figure:
        figure.suptitle(f"{first} + {second} at {curve.P_Pa / 1000:.6g} kPa, by Raoult's law", x=0.01, ha="left")
        left, right = figure.subplots(1, 2)
        _draw_xy(left, curve, measured)
        _draw_txy(right, curve, measured)
        left.set(xlabel=f"x, mole fraction of {first} in the liquid", ylabel="y, in the vapor")
        right.set(xlabel=f"x and y, mole fraction of {first}", ylabel="T / K")
        for axes in (left, right):
            if not curve.in_range.all():
                axes.plot([], [], color=GREY, linestyle="--", label="outside a stated range")
            axes.set_xlim(0, 1)
            axes.legend()
        if remarks:
            figure.supxlabel(_footnote(remarks), x=0.01, ha="left", color=ALARM, fontsize=8.5)
    return figure


def _footnote(remarks: Sequence[str]) -> str:
    lines = [label(remark[:1].upper() + remark[1:], width=150, lines=2) for remark in remarks[:_MOST_REMARKS]]
    if len(remarks) > _MOST_REMARKS:
        lines.append(f"And {counted(len(remarks) - _MOST_REMARKS, 'more warning')}.")
    return "\n".join(lines)


def _draw_xy(axes: Axes, curve: Equilibrium, measured: VlePoints | None) -> None:
    axes.plot([0, 1], [0, 1], color=GREY, linewidth=0.8)
    _line(axes, curve.x, curve.y, curve.in_range, _LIQUID, "equilibrium")
    if measured is not None:
        axes.plot(measured.x, measured.y, "o", color=INK, markersize=4, clip_on=False, label="measured")
    axes.set(ylim=(0, 1), title="x–y")


def _draw_txy(axes: Axes, curve: Equilibrium, measured: VlePoints | None) -> None:
    # The region of two phases: along the bubble curve, and back along the dew curve.
    outline = np.concatenate([curve.x, curve.y[::-1]]), np.concatenate([curve.T_K, curve.T_K[::-1]])
    axes.fill(*outline, color=GREY, alpha=0.1, linewidth=0)
    _line(axes, curve.x, curve.T_K, curve.in_range, _LIQUID, "bubble point (liquid)")
    _line(axes, curve.y, curve.T_K, curve.in_range, _VAPOR, "dew point (vapor)")
    if measured is not None and measured.has_T.any():
        axes.plot(measured.x, measured.T_K, "o", color=_LIQUID, markersize=4, clip_on=False, label="measured x")
        axes.plot(measured.y, measured.T_K, "s", color=_VAPOR, markersize=4, clip_on=False, label="measured y")
    axes.set_title("T–x–y")
    celsius = axes.secondary_yaxis("right", functions=(_to_celsius, _to_kelvin))
    celsius.set_ylabel("T / °C")


def _to_celsius(T: ArrayLike) -> Array:
    return _CELSIUS.from_si(np.asarray(T, float))


def _to_kelvin(t: ArrayLike) -> Array:
    return _CELSIUS.to_si(np.asarray(t, float))


def _line(axes: Axes, across: Array, up: Array, in_range: NDArray[np.bool_], color: str, name: str) -> None:
    """Solid where it is in range, and dashed elsewhere."""
    axes.plot(across, np.where(in_range, up, np.nan), color=color, label=name)
    # The dashes take in a neighbour on each side, so that they join the solid line.
    dashed = np.convolve(~in_range, np.ones(3), "same") > 0
    axes.plot(across, np.where(dashed, up, np.nan), color=color, linestyle="--")
