"""How each mark looks, other than a series. The panels and the legend share these."""

from __future__ import annotations

from typing import Any, Literal

from antoine_db.writers.plots.style import GREY, INK

Mark = Literal["boiling", "critical", "excluded", "uncertainty", "answer", "band", "join", "gap"]

_FIXED_POINT: dict[str, Any] = {"color": INK, "markeredgecolor": "white", "linestyle": "none", "zorder": 6}

#: Keyword arguments for matplotlib. A mark with no color takes that of its series.
STYLES: dict[Mark, dict[str, Any]] = {
    "boiling": {"marker": "*", "markersize": 12, **_FIXED_POINT},
    "critical": {"marker": "h", "markersize": 8.5, **_FIXED_POINT},
    "excluded": {"marker": "x", "markersize": 5, "markeredgewidth": 0.9, "linestyle": "none", "zorder": 4},
    "uncertainty": {"linestyle": "-", "linewidth": 0.6, "alpha": 0.45, "zorder": 2},
    "answer": {"color": "#ffe9a8", "linewidth": 7, "solid_capstyle": "butt", "zorder": 1},
    "band": {"alpha": 0.2, "linewidth": 0},
    "join": {"color": GREY, "linewidth": 0.8, "linestyle": (0, (2, 2)), "zorder": 1},
    "gap": {"facecolor": "#f1f1f1", "linewidth": 0, "zorder": 0},
}
