"""Comparing a file's equations with the known boiling points of its substances."""

from __future__ import annotations

import math
from collections.abc import Sequence

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.readers.identity.compounds import boiling_point
from antoine_db.readers.records import SubstanceRef

# A sample is enough for a median, and looking up every name of a large file would take seconds.
_MOST_LOOKED_UP = 180
_MOST_COMPARED = 60


def sample_boiling_points(substances: Sequence[SubstanceRef | None]) -> dict[int, float]:
    """Known normal boiling points in K, by position in `substances`, from all over the list. None is passed over."""
    known = []
    for position in range(0, len(substances), len(substances) // _MOST_LOOKED_UP + 1):
        substance = substances[position]
        if substance and (boiling := boiling_point(substance)):
            known.append((position, boiling))
    return dict(known[:: len(known) // _MOST_COMPARED + 1])


def boiling_error(equation: Equation, boiling_K: float) -> float:
    """How far in K the equation boils from the known point. Infinite if it never rises through one atmosphere."""
    T = equation.temperature_at(math.log(STANDARD_ATMOSPHERE_PA))
    if math.isnan(T) or not equation.ln_slope(T) > 0:
        return math.inf
    return abs(T - boiling_K)
