"""Characters that the font lacks. matplotlib warns of each, and a warning cannot be silenced for one thread alone."""

from __future__ import annotations

from functools import cache

from matplotlib.font_manager import FontProperties, findfont, get_font

from antoine_db.writers.plots.style import FONT

_BOX = "□"


def with_boxes(text: str, font: FontProperties) -> str:
    """`text` with a box in place of each character that cannot be drawn."""
    known = _code_points(font.get_weight())
    return "".join(character if character == "\n" or ord(character) in known else _BOX for character in text)


@cache
def _code_points(weight: str | int) -> frozenset[int]:
    path = findfont(FontProperties(family=[FONT], style="normal", stretch="normal", weight=weight))
    return frozenset(get_font(path).get_charmap())
