"""Whether the points under a break in a table go on with the curve of those above it."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from antoine_db.core.findings import Finding
from antoine_db.readers.tables.meaning.labels.label import Label
from antoine_db.readers.tables.meaning.measurements.points import Points
from antoine_db.readers.tables.meaning.notes import Notes, line_numbers

#: Two blocks whose lines miss each other by more than this factor in pressure are not of one substance.
_OTHER_SUBSTANCE = 1.3
#: Their lines tell nothing if the blocks are more than so many times as far apart as they are wide. Without a heading
#: between them, a jump is less likely than scatter, and they must be nearer.
_FARTHEST_IN_SPANS = 20
_FARTHEST_WITHOUT_HEADING = 6
#: More gaps than this are the file's way to space its rows.
_MOST_GAPS = 1000
_FEWEST_AT_AN_END = 3


def split_at_jumps(labelled: list[tuple[Label, Points]], notes: Notes) -> list[tuple[Label, Points]]:
    """An empty line, a comment or a repeated header starts a dataset if the points under it are on another curve."""
    split: list[tuple[Label, Points]] = []
    latest: dict[Label, tuple[Label, Points]] = {}
    for label, points in labelled:
        current, above = latest.get(label, (label, None))
        start_of_dataset = 0
        for start, stop in pairwise([0, *_after_gaps(points), points.T.size]):
            block = points.part(slice(start, stop))
            if above is not None and _is_jump(above, block):
                if start > 0:
                    split.append((current, points.part(slice(start_of_dataset, start))))
                current, start_of_dataset = _new_dataset(label, int(block.lines[0]), notes), start
            above = block
        split.append((current, points.part(slice(start_of_dataset, None))))
        latest[label] = current, block
    return split


def is_off_curve(earlier: Points, later: Points, farthest_in_spans: float = _FARTHEST_IN_SPANS) -> bool:
    """Compare their lines of ln P against 1/T halfway between them, where curvature puts both off alike."""
    distance = abs(earlier.T.mean() - later.T.mean())
    if min(np.ptp(earlier.T), np.ptp(later.T)) * farthest_in_spans <= distance:
        return False
    halfway = (np.mean(1 / earlier.T) + np.mean(1 / later.T)) / 2
    return abs(_ln_p_on_line(earlier, halfway) - _ln_p_on_line(later, halfway)) > math.log(_OTHER_SUBSTANCE)


def _after_gaps(points: Points) -> list[int]:
    starts: list[int] = (np.flatnonzero(np.diff(points.lines) > 1) + 1).tolist()
    return starts if len(starts) <= _MOST_GAPS else []


def _is_jump(above: Points, below: Points) -> bool:
    is_further_down = above.lines.size > 0 and below.lines.size > 0 and below.lines[0] > above.lines[-1]
    if not is_further_down or above.place != below.place:
        return False
    # Only the parts that are nearest to each other count, since a long curve bends away from its line.
    above = _nearest(above, below.T.mean())
    return is_off_curve(above, _nearest(below, above.T.mean()), _FARTHEST_WITHOUT_HEADING)


def _nearest(points: Points, T: float) -> Points:
    count = max(_FEWEST_AT_AN_END, points.T.size // 3)
    return points.part(np.argsort(abs(points.T - T))[:count])


def _ln_p_on_line(points: Points, inverse_T: float) -> float:
    with np.errstate(all="ignore"):
        x, y = 1 / points.T, np.log(points.P)
        dx = x - x.mean()
        return float(y.mean() + (dx @ y) / (dx @ dx) * (inverse_T - x.mean()))


def _new_dataset(label: Label, line: int, notes: Notes) -> Label:
    start = f"from {notes.places([line])}"
    message = (
        f"the rows {start} are not on the curve of those above, and are a dataset of their own. "
        "If they are of another substance, write `Substance:` and its name over them."
    )
    notes.add(Finding("substance_assumed", "suspect", message, line_numbers([line])))
    return replace(label, dataset=f"{label.dataset}, {start}" if label.dataset else start)
