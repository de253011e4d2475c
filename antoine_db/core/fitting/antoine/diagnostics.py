"""Which flags each Antoine fit has."""

from __future__ import annotations

from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.diagnostics import has_large_scatter, is_narrow
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Mask
from antoine_db.core.fitting.table import Statistics
from antoine_db.core.inputs.values import Array

#: C is typically about −50 K, so a standard error over this leaves it all but unknown.
POOR_C_STANDARD_ERROR_K = 15.0
#: Real substances have C in K between these multiples of the lowest temperature.
LOWEST_C_SHARE, HIGHEST_C_SHARE = -0.75, 0.5
# Rounding leaves equal pressures with a B of either sign, far below this.
_LEAST_RISING_B = 1e-12


def flags_of(
    method: Method, constants: Array, T_min: Array, T_max: Array, statistics: Statistics, held: Mask
) -> dict[Flag, Mask]:
    """Which datasets have each flag that does not depend on the criterion. `held` marks those whose C is held."""
    _, B, C = constants
    has_freedom = statistics.degrees_of_freedom > 0
    # A variance of NaN counts as not determined.
    c_is_determined = statistics.covariance[:, 2, 2] <= POOR_C_STANDARD_ERROR_K**2
    c_is_unusual = (LOWEST_C_SHARE * T_min > C) | (HIGHEST_C_SHARE * T_min < C)

    flags = {Flag.NO_FINITE_OPTIMUM: held} if method.held_C is None else {}
    return flags | {
        Flag.PRESSURE_FALLS: B <= _LEAST_RISING_B,
        Flag.LARGE_SCATTER: has_large_scatter(statistics.mean_deviation),
        Flag.RESIDUAL_TREND: statistics.has_trend,
        Flag.C_POORLY_DETERMINED: has_freedom & ~c_is_determined,
        Flag.C_IMPLAUSIBLE: ~held & c_is_unusual,
        Flag.NARROW_RANGE: is_narrow(T_min, T_max),
        Flag.NO_REDUNDANCY: ~has_freedom,
    }
