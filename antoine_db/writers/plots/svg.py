"""SVG in which text stays text, and in which the same picture is the same bytes.

matplotlib offers both only through `rcParams` (`svg.fonttype` and `svg.hashsalt`), so its renderer is subclassed.
"""

from __future__ import annotations

import codecs
from typing import Any, BinaryIO

import matplotlib
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.font_manager import FontProperties

from antoine_db.writers.plots.glyphs import with_boxes
from antoine_db.writers.plots.style import DOTS_PER_INCH

_POINTS_PER_INCH = 72


class _Renderer(RendererSVG):
    def __init__(self, width: float, height: float, stream: Any) -> None:
        """The size is in inches."""
        self._ids: dict[str, int] = {}
        size = (width * _POINTS_PER_INCH, height * _POINTS_PER_INCH)
        super().__init__(*size, stream, image_dpi=DOTS_PER_INCH, metadata={"Date": None})  # type: ignore[no-untyped-call]

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> Any:
        # The browser will find a font for the characters that ours lacks. Here they only need a width.
        return super().get_text_width_height_descent(with_boxes(s, prop), prop, ismath)  # type: ignore[no-untyped-call]

    def _draw_text_as_path(self, *args: Any, **options: Any) -> None:
        self._draw_text_as_text(*args, **options)  # type: ignore[no-untyped-call]

    def _make_id(self, type: str, content: object) -> str:
        number = self._ids.setdefault(str(content), len(self._ids))
        return f"{type}{number}"


class SvgCanvas(FigureCanvasSVG):
    def print_svg(self, filename: BinaryIO, **_: Any) -> None:
        """`savefig` calls this with the binary stream that it was given."""
        self.figure.dpi = _POINTS_PER_INCH
        width, height = self.figure.get_size_inches()
        renderer: Any = _Renderer(width, height, codecs.getwriter("utf-8")(filename))
        # Bitmaps keep a large dataset small. With this setting off, matplotlib would put them in other files.
        if matplotlib.rcParams["svg.image_inline"]:
            renderer = MixedModeRenderer(self.figure, width, height, DOTS_PER_INCH, renderer)  # type: ignore[no-untyped-call]
        self.figure.draw(renderer)
        renderer.finalize()
