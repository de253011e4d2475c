"""The look of every picture, set on the figure's own objects.

matplotlib takes each default from `rcParams`, which all threads share and which holds the user's own settings. So
nothing here writes to it, and each value that a picture depends on is given explicitly.
"""

from __future__ import annotations

from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure, SubplotParams
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import NullLocator, ScalarFormatter

from antoine_db.writers.plots.scales import DecimalFormatter

#: Paul Tol's bright and vibrant colors, which stay distinct to color-blind readers.
COLORS = ("#0077bb", "#ee7733", "#009988", "#aa3377", "#33bbee", "#997700", "#332288", "#228833", "#ee3377")
INK = "#222222"
GREY = "#8a8a8a"
#: Kept out of COLORS, for what is wrong.
ALARM = "#cc3311"

#: It comes with matplotlib, so every machine has it.
FONT = "DejaVu Sans"
TEXT_SIZE = 9.5
DOTS_PER_INCH = 150

#: These four are for axes that are not `StyledAxes`: a color bar, or a plot in three dimensions.
TITLE_PAD = 6.0
TEXT: dict[str, Any] = {"color": INK, "fontsize": TEXT_SIZE, "fontweight": "normal"}
TITLE: dict[str, Any] = {**TEXT, "fontsize": 11}
LINE: dict[str, Any] = {
    "color": COLORS[0],
    "linestyle": "-",
    "linewidth": 1.6,
    "marker": "none",
    "markersize": 6,
    "markeredgewidth": 1.0,
    "markerfacecolor": "auto",
    "markeredgecolor": "auto",
    "fillstyle": "full",
    "solid_capstyle": "projecting",
}
_LEGEND: dict[str, Any] = {
    "loc": "best",
    "prop": {"size": 8.5, "weight": "normal"},
    "title_fontproperties": {"size": 8.5, "weight": "normal"},
    "labelcolor": INK,
    "frameon": False,
    "shadow": False,
    "numpoints": 1,
    "markerscale": 1.0,
    "borderpad": 0.4,
    "borderaxespad": 0.5,
    "labelspacing": 0.5,
    "columnspacing": 2.0,
    "handlelength": 2.0,
    "handleheight": 0.7,
    "handletextpad": 0.8,
}
_TICKS: dict[str, Any] = {
    "direction": "out",
    "length": 3.5,
    "width": 0.8,
    "pad": 3.5,
    "color": INK,
    "labelcolor": INK,
    "labelsize": TEXT_SIZE,
}
_GRID: dict[str, Any] = {"color": "#e8e8e8", "linestyle": "-", "linewidth": 0.8, "alpha": 1.0}
# Without these two, a `$` in a name starts mathtext, and a user's settings can send names to LaTeX.
_LITERAL_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}
# The second family is for a browser that lacks the first, and shows an SVG.
_TYPEFACE: dict[str, Any] = {"fontfamily": [FONT, "sans-serif"], "fontstyle": "normal", "fontstretch": "normal"}


class StyledAxes(Axes):
    """Axes whose lines, texts, title and legend have this style unless the caller gives another."""

    def set_up(self) -> None:
        self.set_axisbelow(True)
        self.grid(True, **_GRID)
        self.tick_params(bottom=True, labelbottom=True, left=True, labelleft=True)
        self.tick_params(top=False, labeltop=False, right=False, labelright=False)
        for side, spine in self.spines.items():
            spine.set_visible(side in ("left", "bottom"))

    def plot(self, *args: Any, **style: Any) -> list[Line2D]:
        defaults = _line_defaults(style)
        if isinstance(args[-1], str):
            # A format such as "o" sets these two.
            del defaults["marker"], defaults["linestyle"]
        return super().plot(*args, **{**defaults, **style})

    def set_title(self, label: str, *args: Any, **style: Any) -> Text:
        title = super().set_title(label, *args, **{**TITLE, "loc": "left", "pad": TITLE_PAD, **style})
        # A user's `axes.titley` would turn this off, and the title would then lie on an axis above the panel.
        self._autotitlepos = True
        return title

    def text(self, *args: Any, **style: Any) -> Text:
        return super().text(*args, **{**TEXT, **style})

    def legend(self, *args: Any, **style: Any) -> Legend:
        return super().legend(*args, **{**_LEGEND, **style})

    def axhline(self, *args: Any, **style: Any) -> Line2D:
        return super().axhline(*args, **{**LINE, **style})

    def axvline(self, *args: Any, **style: Any) -> Line2D:
        return super().axvline(*args, **{**LINE, **style})


class StyledFigure(Figure):
    """A figure of `StyledAxes`, sized in inches, that needs no display."""

    def __init__(self, width: float, height: float) -> None:
        layout = ConstrainedLayoutEngine(w_pad=3 / 72, h_pad=3 / 72, wspace=0.02, hspace=0.02)
        first_guess = SubplotParams(left=0.125, bottom=0.11, right=0.9, top=0.88, wspace=0.2, hspace=0.2)
        super().__init__(
            (width, height), DOTS_PER_INCH, facecolor="white", frameon=True, layout=layout, subplotpars=first_guess
        )
        # With no canvas, matplotlib would measure text with the backend of the user's `savefig.format`.
        FigureCanvasAgg(self)

    def add_subplot(self, *args: Any, **options: Any) -> Any:
        if "projection" not in options:
            options["axes_class"] = StyledAxes
        axes = super().add_subplot(*args, facecolor="white", **options)
        axes.margins(0.05)
        if isinstance(axes, StyledAxes):
            axes.set_up()
        return axes

    def suptitle(self, t: str, **style: Any) -> Text:
        return super().suptitle(t, **{**TITLE, **style})

    def supxlabel(self, t: str, **style: Any) -> Text:
        return super().supxlabel(t, **{**TEXT, **style})

    def legend(self, *args: Any, **style: Any) -> Legend:
        return super().legend(*args, **{**_LEGEND, **style})

    def apply_style(self) -> None:
        """Style what matplotlib made by itself, such as ticks. Call this before any text is measured or drawn."""
        for axes in self.axes:
            _style_axes(axes)
        for artist in self.findobj():
            artist.set_path_effects([])
            artist.set_sketch_params(None)
            if isinstance(artist, Text):
                artist.set(**_LITERAL_TEXT, **_TYPEFACE)
            if isinstance(artist, Legend):
                artist.get_title().set_color(INK)


def legend_line(**style: Any) -> Line2D:
    """A line or marker for a legend only."""
    return Line2D([], [], **{**_line_defaults(style), **style})


def _line_defaults(style: dict[str, Any]) -> dict[str, Any]:
    # In matplotlib's classic style, an edge color of "auto" is black and not the line's.
    return {**LINE, "markeredgecolor": style.get("color", LINE["color"])}


def _style_axes(axes: Any) -> None:
    for spine in axes.spines.values():
        spine.set(edgecolor=GREY, linewidth=0.8)
    axes.tick_params(**_TICKS)
    for child in axes.get_children():
        if isinstance(child, Axis):
            _style_axis(child)
    for secondary_axes in axes.child_axes:
        _style_axes(secondary_axes)


def _style_axis(axis: Axis) -> None:
    axis.label.set(**TEXT)
    axis.set_minor_locator(NullLocator())
    # matplotlib's own formatter can write mathtext, whose one parser is not safe to share between threads.
    if isinstance(axis.get_major_formatter(), ScalarFormatter):
        axis.set_major_formatter(DecimalFormatter())
    for tick in axis.get_major_ticks():
        tick.label1.set_fontweight("normal")
        tick.label2.set_fontweight("normal")
