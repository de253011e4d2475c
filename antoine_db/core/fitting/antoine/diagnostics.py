"""How good each fit is: its sum of squares, covariance, deviations and flags."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce

import numpy as np

from antoine_db.core.fitting.antoine.groups import Mask
from antoine_db.core.fitting.antoine.problem import Problem
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.inputs.values import Array

LARGE_SCATTER_PERCENT = 5.0
POOR_C_STANDARD_ERROR_K = 15.0
NARROW_SHARE_OF_T = 0.03
#: C in K, as a share of the lowest temperature.
PLAUSIBLE_C = (-0.75, 0.5)


@dataclass(frozen=True)
class Quality:
    """One entry for each dataset."""

    sum_of_squares: Array
    degrees_of_freedom: Array
    #: Of the canonical constants, in shape (datasets, 3, 3); NaN with no degree of freedom.
    covariance: Array
    mean_deviation: Array
    worst_deviation: Array
    trend: Mask


def assess(problem: Problem, parameters: Array, held: Mask, boublik: bool) -> Quality:
    """The quality of each fit. `held` marks a held C, and `boublik` says that the criterion is BC."""
    groups = problem.groups
    parts = [_sums_and_worst(part, parameters, boublik) for part in problem.parts()]
    sums, worst_deviation = reduce(np.add, (part[0] for part in parts)), reduce(np.maximum, (part[1] for part in parts))
    sum_of_squares, mean_deviation = sums[0], sums[1] / groups.counts
    h, r = groups.rows(sums[2:9]), groups.rows(sums[9:])

    # Make 1, g, g² and g³ orthogonal. The first three span the Jacobian; the next shows any trend left over.
    l10, l20, l30 = h[1] / h[0], h[2] / h[0], h[3] / h[0]
    d1 = h[2] - l10 * h[1]
    l21, l31 = (h[3] - l20 * h[1]) / d1, (h[4] - l30 * h[1]) / d1
    d2 = h[4] - l20 * h[2] - l21 * l21 * d1
    l32 = (h[5] - l30 * h[2] - l31 * l21 * d1) / d2
    d3 = h[6] - l30 * h[3] - l31 * l31 * d1 - l32 * l32 * d2
    r1 = r[1] - l10 * r[0]
    r2 = r[2] - l20 * r[0] - l21 * r1
    r3 = r[3] - l30 * r[0] - l31 * r1 - l32 * r2
    freedom = groups.counts - 3.0 + held
    explained = np.where(held, r2 * r2 / d2, r3 * r3 / d3) / sum_of_squares
    trend = _is_trend(*groups.rows(np.array([explained, freedom - 1]))) & (mean_deviation > 1e-3)

    # What a unit of each orthogonal term does to A, B and C. Their errors are independent.
    _, b, k = groups.rows(parameters)
    D, zero = 1 / k, 0 * k
    s0, s1, s2 = h[0] ** -0.5, d1**-0.5, d2**-0.5
    level = [s0, zero, zero]
    slope = [s1 * (D - l10), s1 * D * D, zero]
    bend = [s2 * (l10 * l21 - l20 + D * (D - l21)), s2 * D * D * (2 * D - l21), s2 * D * D / b]
    terms = np.array([level, slope, bend]).reshape(3, 3, -1)
    terms[2] = np.where(held, 0.0, terms[2])
    variance = np.where(freedom > 0, sum_of_squares / freedom, np.nan)
    covariance = (terms[:, :, None] * terms[:, None, :]).sum(axis=0) * variance
    return Quality(sum_of_squares, freedom, covariance.transpose(2, 0, 1), mean_deviation, worst_deviation, trend)


def _sums_and_worst(problem: Problem, parameters: Array, boublik: bool) -> tuple[Array, Array]:
    """Rows of Σr², Σ|deviation|, seven moments of the weights and four of the residuals; and the worst deviation."""
    g, miss = problem.misses(parameters)
    relative = np.expm1(miss)
    percent = 100 * np.abs(relative)
    if problem.on_pressure:
        miss = relative
    w = problem.boublik_weights(parameters[2]) if boublik else problem.w
    pull = w * miss
    sums = problem.sums(pull * miss, percent)
    if problem.on_pressure:
        pull, w = pull * (1 + miss), w * (1 + miss) ** 2
    return np.concatenate([sums, problem.moments(w, g, 7), problem.moments(pull, g, 4)]), problem.groups.max(percent)


def doubts(constants: Array, T_min: Array, T_max: Array, quality: Quality, held: Mask) -> dict[Flag, Mask]:
    """Which datasets earn each of the flags that do not depend on the criterion."""
    C = constants[2]
    redundant = quality.degrees_of_freedom > 0
    return {
        # Rounding leaves equal pressures with a B of either sign, some thirty powers of ten too small.
        Flag.PRESSURE_FALLS: constants[1] <= 1e-12,
        Flag.LARGE_SCATTER: quality.mean_deviation > LARGE_SCATTER_PERCENT,
        Flag.RESIDUAL_TREND: quality.trend,
        Flag.C_POORLY_DETERMINED: redundant & ~(quality.covariance[:, 2, 2] <= POOR_C_STANDARD_ERROR_K**2),
        Flag.C_IMPLAUSIBLE: ~held & ((PLAUSIBLE_C[0] * T_min > C) | (PLAUSIBLE_C[1] * T_min < C)),
        Flag.NARROW_RANGE: T_max - T_min < NARROW_SHARE_OF_T * T_max,
        Flag.NO_REDUNDANCY: ~redundant,
    }


def _is_trend(explained: Array, freedom: Array) -> Mask:
    """Whether one more term explains a good share of the residuals, and more than chance would."""
    # Student's t at 0.1 %, two-sided, to within 4 % from three degrees of freedom up.
    t = 3.29 + (9.0 + (23.0 + 105.0 / freedom) / freedom) / freedom
    return (freedom >= 3) & (explained > 0.25) & (explained * freedom > t * t * (1 - explained))
