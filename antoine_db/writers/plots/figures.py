"""What every picture shares: one style, a figure that needs no display, and saving.

Draw inside `with styled_figure() as figure:`, pass users' text through `label`, and finish with `save_figure`.
"""

from __future__ import annotations

import os
import textwrap
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_path
from antoine_db.core.inputs.files import StrPath, whole_file

#: Paul Tol's bright and vibrant colors, which stay distinct to color-blind readers.
COLORS = ("#0077bb", "#ee7733", "#009988", "#aa3377", "#33bbee", "#997700", "#332288", "#228833", "#ee3377")
INK = "#222222"
GREY = "#8a8a8a"
#: Kept out of COLORS, for what is wrong.
ALARM = "#cc3311"

_STYLE: dict[str, Any] = {
    "axes.edgecolor": GREY,
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": f"cycler(color={COLORS})",
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "font.size": 9.5,
    "grid.color": "#e8e8e8",
    "legend.fontsize": 8.5,
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "pdf.fonttype": 42,
    "savefig.dpi": 150,
    "svg.fonttype": "none",
    "svg.hashsalt": "antoine-db",
    "text.color": INK,
    "text.parse_math": False,
}
# Without dates, the same picture is the same file.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


@contextmanager
def styled_figure(width: float = 8.0, height: float = 5.0) -> Iterator[Figure]:
    """An empty figure, sized in inches. Inside the block the style holds, and `$` starts no mathtext."""
    with _style():
        yield Figure(figsize=(width, height), layout="constrained")


def label(text: str, width: int = 60, lines: int = 1) -> str:
    """A user's text made fit to draw: no control characters, wrapped, and cut short with an ellipsis.

    >>> label("Blanco, Beltrán, Cabezas\\nand Coca (1994)", width=26)
    'Blanco, Beltrán, Cabezas…'
    """
    printable = "".join(" " if unicodedata.category(letter).startswith("C") else letter for letter in text)
    wrapped = textwrap.wrap(" ".join(printable.split()), width)
    kept = "\n".join(wrapped[:lines]) + "…" * (len(wrapped) > lines)
    # A legend passes over any label that starts with an underscore.
    return f" {kept}" if kept.startswith("_") else kept


def picture_format(path: StrPath) -> str:
    """`png`, `svg` or `pdf`, by the suffix of `path`."""
    require_path(path)
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in _METADATA:
        raise AntoineDBError(
            f"cannot tell which kind of picture {os.fspath(path)!r} should be.", "End its name in .png, .svg or .pdf."
        )
    return suffix


def save_figure(figure: Figure, path: StrPath, *, overwrite: bool) -> None:
    """Write `figure` as PNG, SVG or PDF, whole or not at all."""
    kind = picture_format(path)
    with whole_file(path, overwrite=overwrite) as temporary, _style():
        figure.savefig(temporary, format=kind, metadata=_METADATA[kind])


@contextmanager
def _style() -> Iterator[None]:
    # Starting from the defaults keeps out a user's matplotlibrc, which could send names to LaTeX.
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .* missing from|Matplotlib currently does not support")
        yield
