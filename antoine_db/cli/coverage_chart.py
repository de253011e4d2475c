"""The text chart of which set answers at which temperatures."""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from antoine_db.cli.output import say, table, terminal_width
from antoine_db.core.curves.segments import Segment, stated_limits
from antoine_db.core.records.sets import ParameterSet

_WIDEST_BAR, _NARROWEST_BAR = 40, 10
#: What the two temperatures, a usual label and the spaces take.
_BESIDE_THE_BAR = 52


class _Stretch(NamedTuple):
    #: In K, or None where there is no limit.
    low: float | None
    high: float | None
    #: None in a gap.
    answering: ParameterSet | None


def print_coverage_chart(segments: Sequence[Segment]) -> None:
    if not segments:
        say("  None: there is no active set.")
        return
    covered = [_Stretch(*stated_limits(segment), segment.set) for segment in segments]
    gaps = [_Stretch(below.high, above.low, None) for below, above in pairwise(covered) if below.high != above.low]
    stretches = sorted(covered + gaps, key=lambda stretch: (stretch.low or 0, stretch.high or math.inf))
    limits = [limit for low, high, _ in covered for limit in (low, high) if limit is not None] or [0.0]
    screen = terminal_width(sys.stdout)
    width = _WIDEST_BAR if screen is None else min(max(screen - _BESIDE_THE_BAR, _NARROWEST_BAR), _WIDEST_BAR)
    rows = [
        [_kelvin(stretch.low), _kelvin(stretch.high), _bar(stretch, min(limits), max(limits), width), _label(stretch)]
        for stretch in stretches
    ]
    table([">from", ">to", "", ""], rows, indent=2)


def _kelvin(T: float | None) -> str | None:
    return None if T is None else f"{T:.7g} K"


def _bar(stretch: _Stretch, coldest: float, hottest: float, width: int) -> str:
    """At least one mark, however narrow the stretch."""
    scale = width / (hottest - coldest or 1)
    start = 0 if stretch.low is None else min(round((stretch.low - coldest) * scale), width - 1)
    end = width if stretch.high is None else max(round((stretch.high - coldest) * scale), start + 1)
    if stretch.answering is None:
        mark = "."
    else:
        mark = "#" if stretch.answering.has_range else "?"
    return f"|{' ' * start}{mark * (end - start)}{' ' * (width - end)}|"


def _label(stretch: _Stretch) -> str:
    if stretch.answering is None:
        return "gap"
    words = [stretch.answering.name]
    if stretch.answering.phase == "solid":
        words.append("solid")
    if not stretch.answering.has_range:
        words.append("range not stated")
    return ", ".join(words)
