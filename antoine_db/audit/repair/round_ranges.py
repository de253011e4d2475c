"""What a set's own range says of its constants.

Tables mostly give the range over which a set runs between two round pressures. A slip in copying moves the curve and
leaves the range, so the right repair brings the round pressures back, and a set that still has them was copied well.
"""

from __future__ import annotations

import math

import numpy as np

from antoine_db.audit.deviations import ln_pressure
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA, UNITS
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet

_MMHG = UNITS["mmHg"].factor
#: For each limit: the round pressures in Pa, how many times commoner they are than others, and their width in ln P.
#: 1,500 mmHg is 2 bar. The lower limit is less sharp, since a rounded temperature moves the pressure more there.
_LOWER = ((_MMHG, 10 * _MMHG, 2e3), 6.0, 0.02)
_UPPER = ((STANDARD_ATMOSPHERE_PA, 2e5), 20.0, 0.01)
#: The share of slips that were made before the range was worked out, which then shows nothing.
_SLIPPED_FIRST = 0.15


def support_of_limits(faulty: ParameterSet, constants: Array) -> Array:
    """How many times likelier the set's range makes each column of canonical constants than the set's own."""
    as_it_is = _roundness(faulty, np.array(faulty.equation.canonical)[:, None])
    return _SLIPPED_FIRST + (1 - _SLIPPED_FIRST) * _roundness(faulty, constants) / as_it_is


def _roundness(candidate: ParameterSet, constants: Array) -> Array:
    roundness = np.ones(constants.shape[1])
    for T, (pressures, height, width) in ((candidate.Tmin_K, _LOWER), (candidate.Tmax_K, _UPPER)):
        if T is not None:
            ln_P = ln_pressure(constants, np.array([T]))
            roundness *= 1 + sum(height / (1 + ((ln_P - math.log(P)) / width) ** 2 / 3) ** 2 for P in pressures)
    return roundness
