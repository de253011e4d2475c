"""A component's temperatures from 0 to HOTTEST_K, cut into stretches that each have one equation or none."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import by_temperature
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.records.sets import ParameterSet

#: No liquid boils above this, and it gives an open range an end to bracket with.
HOTTEST_K = 20_000.0

# A stretch costs its set's place in the order of answering. Extrapolating costs more than any place.
_EXTRAPOLATION_COST = 1e6


@dataclass(frozen=True)
class Stretch:
    """Temperatures in K, both ends included, at which one equation gives a component's pressure."""

    low: float
    high: float
    #: None where the component has no pressure, as below a pole or above a critical point.
    equation: Equation | None
    #: None for a bare equation.
    set: ParameterSet | None = None
    extrapolated: bool = False
    #: A downward jump allows several solutions. The one with the least cost is taken.
    cost: float = 0.0

    @property
    def in_range(self) -> bool:
        """Whether it is within a stated range. A bare equation has none to leave."""
        return self.set is None or (self.set.has_range and not self.extrapolated)


def stretches_of_equation(equation: Equation) -> list[Stretch]:
    return _covering_all_temperatures([Stretch(0.0, HOTTEST_K, equation)])


def stretches_of_curve(curve: Curve) -> list[Stretch]:
    """The curve's segments, with each gap given to the nearer set as far as that set's equation has a value."""
    places = {id(candidate): place for place, candidate in enumerate(curve.sets)}
    stretches = []
    for low, high, piece in by_temperature(curve.segments, extrapolate=True):
        cost = places[id(piece.set)] + (_EXTRAPOLATION_COST if piece.extrapolated else 0.0)
        stretches.append(Stretch(low, high, piece.set.equation, piece.set, piece.extrapolated, cost))
    return _covering_all_temperatures(stretches)


def _covering_all_temperatures(stretches: Iterable[Stretch]) -> list[Stretch]:
    """The ordered stretches, each cut to its equation's domain, with empty ones in the gaps."""
    covering = []
    next_low = 0.0
    for stretch in stretches:
        assert stretch.equation is not None
        domain_low, domain_high = stretch.equation.domain
        low, high = max(stretch.low, domain_low), min(stretch.high, domain_high, HOTTEST_K)
        if low > high:
            continue
        if next_low < low:
            covering.append(Stretch(next_low, math.nextafter(low, 0.0), None))
        covering.append(replace(stretch, low=low, high=high))
        next_low = math.nextafter(high, math.inf)
    if next_low <= HOTTEST_K:
        covering.append(Stretch(next_low, HOTTEST_K, None))
    return covering
