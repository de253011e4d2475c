"""The tests behind the flags that any model's fit can have. Arguments and results are arrays per dataset."""

from __future__ import annotations

from antoine_db.core import limits
from antoine_db.core.fitting.groups import Mask
from antoine_db.core.inputs.values import Array

#: A range under this share of its highest temperature cannot fix the curve's shape.
NARROW_SHARE_OF_T = 0.03
#: A trend that explains less of Σr² than this is not worth a warning, however significant it is.
LEAST_SHARE_OF_TREND = 0.25
#: A mean deviation under this, in percent, is the rounding of calculated points, whose trend means nothing.
ROUNDING_PERCENT = 1e-3
_LEAST_FREEDOM_FOR_TREND = 3


def has_large_scatter(mean_deviation: Array) -> Mask:
    return mean_deviation > 100 * limits.DISAGREEMENT


def is_narrow(T_min: Array, T_max: Array) -> Mask:
    return T_max - T_min < NARROW_SHARE_OF_T * T_max


def has_trend(share_explained: Array, freedom: Array, mean_deviation: Array) -> Mask:
    """Whether one more term would explain a good share of Σr², and more than chance would.

    This is the partial F test, with F = t². `freedom` is the degrees of freedom that are left with that term.
    """
    t = _students_t(freedom)
    significant = share_explained * freedom > t * t * (1 - share_explained)
    large = (share_explained > LEAST_SHARE_OF_TREND) & (freedom >= _LEAST_FREEDOM_FOR_TREND)
    return significant & large & (mean_deviation > ROUNDING_PERCENT)


def _students_t(freedom: Array) -> Array:
    """Student's t at 0.1 %, two-sided, to within 4 % from three degrees of freedom up. It spares loading SciPy."""
    return 3.29 + (9.0 + (23.0 + 105.0 / freedom) / freedom) / freedom
