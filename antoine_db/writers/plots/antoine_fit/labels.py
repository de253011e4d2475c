"""The names, colors and heading that the three pictures share."""

from __future__ import annotations

from matplotlib.figure import Figure

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult
from antoine_db.core.records.comparisons import Start
from antoine_db.writers.plots.figures import label
from antoine_db.writers.plots.style import COLORS

#: The starting guesses of a search.
START_NAMES: dict[Start, str] = {"null": "zeros", "clapeyron": "Clapeyron", "mlae": "MLAE"}
START_COLORS: dict[Start, str] = {"null": COLORS[0], "clapeyron": COLORS[1], "mlae": COLORS[2]}


def optimum_name(result: FitResult[Antoine]) -> str:
    return "fit with C held at 0 K" if Flag.NO_FINITE_OPTIMUM in result.flags else "optimum"


def add_heading(figure: Figure, substance: str, points: Points, method: str) -> None:
    figure.suptitle(f"{label(substance, 50)}: {len(points.T)} points, {method}", x=0.01, ha="left", fontweight="bold")
