"""What a set's own range shows about its constants.

Tables mostly give the range over which a set runs between two round pressures. A slip in copying moves the curve and
leaves the range, so the right repair brings the round pressures back, and a set that still has them was copied well.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from antoine_db.audit.repair.antoine_curves import AntoineCurves
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA, UNITS
from antoine_db.core.inputs.values import Array


class _RoundPressures(NamedTuple):
    """The pressures at which one limit of a range often lies."""

    pressures_Pa: tuple[float, ...]
    #: How many times commoner they are than others.
    height: float
    #: How far from them a limit lies by rounding, in ln P.
    width: float


_MMHG = UNITS["mmHg"].factor
#: The peaks are wider here, since a rounded temperature moves a low pressure more.
_AT_LOWER_LIMIT = _RoundPressures((_MMHG, 10 * _MMHG, 2e3), height=6.0, width=0.02)
#: 2 bar is also 1,500 mmHg.
_AT_UPPER_LIMIT = _RoundPressures((STANDARD_ATMOSPHERE_PA, 2e5), height=20.0, width=0.01)
#: The share of slips that were made before the range was worked out, which then shows nothing.
_SLIPPED_BEFORE_RANGE = 0.15


def support_from_range(faulty: Antoine, Tmin: float | None, Tmax: float | None, repaired: AntoineCurves) -> Array:
    """How many times likelier this range makes each repaired curve than the faulty one."""
    before = _roundness(AntoineCurves.of([faulty.canonical]), Tmin, Tmax)
    after = _roundness(repaired, Tmin, Tmax)
    return _SLIPPED_BEFORE_RANGE + (1 - _SLIPPED_BEFORE_RANGE) * after / before


def _roundness(curves: AntoineCurves, Tmin: float | None, Tmax: float | None) -> Array:
    """For each curve, how many times commoner its pressures at the limits are than arbitrary ones."""
    return _roundness_at(curves, Tmin, _AT_LOWER_LIMIT) * _roundness_at(curves, Tmax, _AT_UPPER_LIMIT)


def _roundness_at(curves: AntoineCurves, T: float | None, usual: _RoundPressures) -> Array:
    roundness = np.ones(len(curves.A))
    if T is None:
        return roundness
    ln_P = curves.ln_pressures([T])[:, 0]
    for P in usual.pressures_Pa:
        # Each peak has the shape of Student's t distribution with three degrees of freedom.
        widths_away = (ln_P - math.log(P)) / usual.width
        roundness += usual.height / (1 + widths_away**2 / 3) ** 2
    return roundness
