"""Starting a picture, and turning it into bytes or a file. Any number of threads may do so at once.

Draw inside `with styled_figure() as figure:`, pass users' text through `label`, and finish with `figure_bytes` or
`save_figure`.
"""

from __future__ import annotations

import io
import os
import textwrap
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, get_args

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patheffects import Normal
from matplotlib.text import Text

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.arguments import require_path
from antoine_db.core.inputs.files import StrPath, whole_file
from antoine_db.writers.plots.glyphs import with_boxes
from antoine_db.writers.plots.picture import PictureFormat
from antoine_db.writers.plots.style import DOTS_PER_INCH, StyledFigure
from antoine_db.writers.plots.svg import SvgCanvas

PICTURE_FORMATS: tuple[PictureFormat, ...] = get_args(PictureFormat)

# Each of these overrides a `savefig.*` setting that the user may have.
_SAVING: dict[str, Any] = {
    "dpi": DOTS_PER_INCH,
    "facecolor": "white",
    "edgecolor": "white",
    "transparent": False,
    "bbox_inches": False,
}


@contextmanager
def styled_figure(width: float = 8.0, height: float = 5.0) -> Iterator[StyledFigure]:
    """An empty figure, sized in inches. When the block ends, all that was drawn is given the common style."""
    figure = StyledFigure(width, height)
    yield figure
    figure.apply_style()


def label(text: str, width: int = 60, lines: int = 1) -> str:
    """A user's text made fit to draw: no control characters, wrapped, and cut short with an ellipsis.

    >>> label("Blanco, Beltrán, Cabezas\\nand Coca (1994)", width=26)
    'Blanco, Beltrán, Cabezas…'
    """
    printable = "".join(" " if unicodedata.category(letter).startswith("C") else letter for letter in text)
    wrapped = textwrap.wrap(" ".join(printable.split()), width)
    kept = "\n".join(wrapped[:lines])
    if len(wrapped) > lines:
        kept += "…"
    # A legend passes over any label that starts with an underscore.
    return f" {kept}" if kept.startswith("_") else kept


def size_in_inches(figure: StyledFigure, artist: Artist) -> tuple[float, float]:
    """The width and height that `artist`, such as a legend, will have."""
    figure.apply_style()
    with _drawable_text(figure):
        extent = artist.get_window_extent()
    return extent.width / figure.dpi, extent.height / figure.dpi


def parse_picture_format(text: str) -> PictureFormat:
    for format in PICTURE_FORMATS:
        if isinstance(text, str) and text.strip().lower() == format:
            return format
    raise InvalidArgument(f"unknown picture format {text!r:.60}.", "Use png, svg or pdf.")


def picture_format(path: StrPath) -> PictureFormat:
    """The format that the suffix of `path` names."""
    require_path(path)
    for format in PICTURE_FORMATS:
        if Path(path).suffix.lower() == f".{format}":
            return format
    raise InvalidArgument(
        f"cannot tell which kind of picture {os.fspath(path)!r} should be.", "End its name in .png, .svg or .pdf."
    )


def figure_bytes(figure: Figure, format: PictureFormat) -> bytes:
    """The content of a picture's file. It holds no date, so the same picture gives the same bytes."""
    content = io.BytesIO()
    if format == "svg":
        SvgCanvas(figure)
        figure.savefig(content, format="svg", **_SAVING)
        return content.getvalue()
    FigureCanvasAgg(figure)
    if format == "pdf" and matplotlib.rcParams["pdf.use14corefonts"]:
        # Those fonts have no minus sign and no superscripts. With a path effect, text is drawn as outlines instead.
        for text in figure.findobj(Text):
            text.set_path_effects([Normal()])
    metadata = {"CreationDate": None} if format == "pdf" else {}
    with _drawable_text(figure):
        figure.savefig(content, format=format, metadata=metadata, **_SAVING)
    return content.getvalue()


def save_figure(figure: Figure, path: StrPath, *, overwrite: bool) -> bytes:
    """Write `figure` in the format that `path` names, whole or not at all, and give back what was written."""
    format = picture_format(path)
    with whole_file(path, overwrite=overwrite) as temporary:
        content = figure_bytes(figure, format)
        temporary.write_bytes(content)
    return content


@contextmanager
def _drawable_text(figure: Figure) -> Iterator[None]:
    """Within the block, a box stands for each character that the font lacks."""
    originals = {text: text.get_text() for text in figure.findobj(Text)}
    for text, original in originals.items():
        text.set_text(with_boxes(original, text.get_fontproperties()))
    yield
    for text, original in originals.items():
        text.set_text(original)
