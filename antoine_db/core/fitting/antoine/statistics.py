"""How good each fit is: its sum of squares, deviations and covariance, and whether its residuals follow a trend.

The Jacobian's columns span 1, g and g², so JᵀJ consists of the moments Σw·gᵐ. Its LDLᵀ factorisation turns the powers
of g into orthogonal polynomials p₀, p₁ and p₂, whose coefficients have independent errors. That gives the covariance.
The next polynomial, p₃, shows how much of Σr² one more term would explain.
"""

from __future__ import annotations

from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from antoine_db.core.fitting.antoine.problem import K_ROW, Problem
from antoine_db.core.fitting.diagnostics import has_trend
from antoine_db.core.fitting.groups import Mask
from antoine_db.core.fitting.table import Statistics
from antoine_db.core.inputs.values import Array

_CONSTANTS = 3


class _Sums(NamedTuple):
    """Over each dataset's points. The last axis is the dataset."""

    #: Σr², and the sum of the deviations' sizes in percent.
    totals: Array
    #: Σw·gᵐ for m = 0 to 6, with the weights of the Jacobian.
    weight_moments: Array
    #: Σw·r·gᵐ for m = 0 to 3.
    residual_moments: Array
    worst_deviation: Array


class _Ldl(NamedTuple):
    """L·D·Lᵀ of the 4 × 4 matrix of moments. `lij` is row i and column j of L, and `di` is Σw·pᵢ². Per dataset."""

    d0: Any
    d1: Any
    d2: Any
    d3: Any
    l10: Any
    l20: Any
    l21: Any
    l30: Any
    l31: Any
    l32: Any


def statistics_of(problem: Problem, parameters: Array, held: Mask, boublik: bool) -> Statistics:
    """`held` marks the datasets whose C is held, and `boublik` says that the criterion is BC."""
    groups = problem.groups
    sums = reduce(_combine, (_sums_of(chunk, parameters, boublik) for chunk in problem.chunks()))
    sum_of_squares = sums.totals[0]
    mean_deviation = sums.totals[1] / groups.counts
    freedom = groups.counts.astype(float) - np.where(held, _CONSTANTS - 1, _CONSTANTS)
    variance = np.where(freedom > 0, sum_of_squares / freedom, np.nan)

    ldl = _factorise(groups.rows(sums.weight_moments))
    share_explained = _explained_by_next_term(ldl, groups.rows(sums.residual_moments), held) / sum_of_squares
    share_explained, freedom_left = groups.rows(np.array([share_explained, freedom - 1]))
    covariance = _unit_covariance(ldl, groups.rows(parameters), held) * variance
    return Statistics(
        sum_of_squares=sum_of_squares,
        degrees_of_freedom=freedom,
        covariance=covariance.transpose(2, 0, 1),
        mean_deviation=mean_deviation,
        worst_deviation=sums.worst_deviation,
        has_trend=has_trend(share_explained, freedom_left, mean_deviation),
    )


def _sums_of(problem: Problem, parameters: Array, boublik: bool) -> _Sums:
    g = problem.g(parameters[K_ROW])
    ln_ratios = problem.ln_ratios(parameters, g)
    relative = np.expm1(ln_ratios)
    percent = 100 * np.abs(relative)
    d = relative if problem.on_pressure else ln_ratios
    w = problem.boublik_weights(parameters[K_ROW]) if boublik else problem.w
    weighted_d = w * d
    totals = problem.sums(weighted_d * d, percent)
    if problem.on_pressure:
        # The chain rule: the derivative of d by the fitted ln P is P_fit/P.
        ratio = 1 + d
        weighted_d, w = weighted_d * ratio, w * ratio**2
    return _Sums(totals, problem.moments(w, g, 7), problem.moments(weighted_d, g, 4), problem.groups.max(percent))


def _combine(first: _Sums, second: _Sums) -> _Sums:
    """The sums over two chunks of one dataset."""
    return _Sums(
        first.totals + second.totals,
        first.weight_moments + second.weight_moments,
        first.residual_moments + second.residual_moments,
        np.maximum(first.worst_deviation, second.worst_deviation),
    )


def _factorise(h: Any) -> _Ldl:
    """LDLᵀ of the matrix whose entry (i, j) is h[i + j], unrolled so that each line runs across all the datasets."""
    d0 = h[0]
    l10, l20, l30 = h[1] / d0, h[2] / d0, h[3] / d0
    d1 = h[2] - l10 * h[1]
    l21, l31 = (h[3] - l20 * h[1]) / d1, (h[4] - l30 * h[1]) / d1
    d2 = h[4] - l20 * h[2] - l21 * l21 * d1
    l32 = (h[5] - l30 * h[2] - l31 * l21 * d1) / d2
    d3 = h[6] - l30 * h[3] - l31 * l31 * d1 - l32 * l32 * d2
    return _Ldl(d0=d0, d1=d1, d2=d2, d3=d3, l10=l10, l20=l20, l21=l21, l30=l30, l31=l31, l32=l32)


def _explained_by_next_term(ldl: _Ldl, residual_moments: Any, held: Mask) -> Array:
    """How much of Σr² the first polynomial that the fit lacks would remove: p₃, or p₂ where C is held."""
    # Forward substitution with L turns Σw·r·gᵐ into Σw·r·pₘ.
    r0 = residual_moments[0]
    r1 = residual_moments[1] - ldl.l10 * r0
    r2 = residual_moments[2] - ldl.l20 * r0 - ldl.l21 * r1
    r3 = residual_moments[3] - ldl.l30 * r0 - ldl.l31 * r1 - ldl.l32 * r2
    explained: Array = np.where(held, r2 * r2 / ldl.d2, r3 * r3 / ldl.d3)
    return explained


def _unit_covariance(ldl: _Ldl, parameters: Any, held: Mask) -> Array:
    """(JᵀJ)⁻¹ for A, B and C, in shape (3, 3, datasets)."""
    _, b, k = parameters
    D = 1 / k  # T̄ + C
    zero = 0 * k
    l10, l20, l21 = ldl.l10, ldl.l20, ldl.l21
    # The standard error of each polynomial's coefficient, and what an error of that size does to A, B and C.
    s0, s1, s2 = ldl.d0**-0.5, ldl.d1**-0.5, ldl.d2**-0.5
    of_p0 = [s0, zero, zero]
    of_p1 = [s1 * (D - l10), s1 * D * D, zero]
    of_p2 = [s2 * (l10 * l21 - l20 + D * (D - l21)), s2 * D * D * (2 * D - l21), s2 * D * D / b]
    effects = np.array([of_p0, of_p1, of_p2]).reshape(3, 3, -1)  # (polynomials, constants, datasets)
    # Only p₂ moves C, so a fit with C held lacks it.
    effects[2] = np.where(held, 0.0, effects[2])
    covariance: Array = (effects[:, :, None] * effects[:, None, :]).sum(axis=0)
    return covariance
