"""From one dataset to a linear model's constants, statistics and flags."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from antoine_db.core import limits
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting import criteria
from antoine_db.core.fitting.diagnostics import has_large_scatter, has_trend, is_narrow
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Groups
from antoine_db.core.fitting.linear.estimate import Estimate, estimate
from antoine_db.core.fitting.linear.forms import TERMS, DipprForm, Form, smooth_terms
from antoine_db.core.fitting.linear.least_squares import Problem
from antoine_db.core.fitting.linear.method import LinearMethod
from antoine_db.core.fitting.linear.outliers import find_linear_outliers
from antoine_db.core.fitting.points import Points, refusal
from antoine_db.core.fitting.result import FitResult, equation_of
from antoine_db.core.fitting.table import FitTable, Statistics
from antoine_db.core.inputs.values import Array
from antoine_db.core.wording import counted

#: C2 is the heat of vaporization's main term. A standard error over this share of it leaves the constants unknown.
POOR_C2_SHARE = 0.25


@dataclass(frozen=True, kw_only=True)
class LinearTable(FitTable[Equation]):
    """It has one row."""

    form: Form
    coefficients: Array

    def equation(self, row: int) -> Equation:
        return self.form.equation(self.coefficients)

    def covariance(self, row: int) -> Array:
        covariance: Array = self.statistics.covariance[row].copy()
        return covariance

    def outliers(self, row: int) -> tuple[int, ...]:
        return find_linear_outliers(self.form, self.points.T, self.points.P, self.sigma)


@np.errstate(all="ignore")
def fit_linear(points: Points, method: LinearMethod) -> FitResult[Equation]:
    """Fit one checked dataset, or refuse with the reason."""
    forms = _forms_for(points, method)
    sigma = _uncertainties_in_ln_P(points, method)
    scale = _criterion_scale(points, method) if sigma is None else 1 / sigma
    on_pressure = method.criterion in criteria.ON_PRESSURE
    estimates = []
    for form in forms:
        problem = Problem(form.terms(points.T), np.log(points.P) - form.offset, scale, on_pressure)
        try:
            estimates.append(_finite_estimate(form, problem, points))
        except np.linalg.LinAlgError:
            raise refusal(points, Flag.INVALID_POINTS) from None

    # With no point to spare, every form goes through all the points, and their sums are rounding.
    can_choose = len(np.unique(points.T)) > TERMS
    best = min(estimates, key=lambda found: found.solution.sum_of_squares) if can_choose else estimates[0]
    statistics = _statistics(best, points.T, scale)
    table = LinearTable(
        groups=Groups.single(len(points.T)),
        points=Points(points.T.copy(), points.P.copy()),
        sigma=sigma,
        statistics=statistics,
        flags={flag: np.array([True]) for flag in _flags(best, points, method, statistics, scale)},
        convention=method.convention,
        form=best.form,
        coefficients=best.coefficients,
    )
    return FitResult(method.criterion, table)


def _finite_estimate(form: Form, problem: Problem, points: Points) -> Estimate:
    """Numbers far beyond any physical size overflow on the way."""
    if not np.isfinite(problem.solve().sum_of_squares):
        raise refusal(points, Flag.INVALID_POINTS)
    return estimate(form, problem, points.T)


def _forms_for(points: Points, method: LinearMethod) -> list[Form]:
    distinct = np.unique(points.T)
    if method.Tc is not None:
        # Every term is zero at the critical point, so a point there fixes nothing.
        distinct = distinct[distinct != method.Tc]
    if len(distinct) < TERMS:
        raise CannotFit(
            f"{method.model} has {TERMS} constants to find, and the points are at "
            f"{counted(len(distinct), 'distinct temperature')}.",
            "Add points, or fit Antoine's equation.",
        )
    is_plain_lrc = method.criterion == "LRC" and not points.is_weighted
    if is_plain_lrc and criteria.is_singular_for_lrc(points.P, method.convention).any():
        raise refusal(points, Flag.LRC_SINGULAR)
    return method.forms(points.T, points.P)


def _criterion_scale(points: Points, method: LinearMethod) -> Array:
    """BC multiplies by the equation's denominator, which in these models is the absolute temperature."""
    scale = np.sqrt(criteria.weights(points.P, method.criterion, method.convention))
    return scale * points.T if method.criterion == "BC" else scale


def _uncertainties_in_ln_P(points: Points, method: LinearMethod) -> Array | None:
    if not points.is_weighted:
        return None
    unweighted = fit_linear(points.unweighted(), replace(method, criterion="LAC"))
    return points.uncertainty_in_ln_P(equation_of(unweighted).ln_slope(points.T))


def _statistics(found: Estimate, T: Array, scale: Array) -> Statistics:
    percent = 100 * np.abs(np.expm1(found.solution.ln_ratios))
    mean_deviation, freedom = np.array([percent.mean()]), np.array([float(found.degrees_of_freedom)])
    share_explained = np.array([_share_explained_by_next_term(found, T, scale)])
    return Statistics(
        sum_of_squares=np.array([found.solution.sum_of_squares]),
        degrees_of_freedom=freedom,
        covariance=found.covariance[None],
        mean_deviation=mean_deviation,
        worst_deviation=np.array([percent.max()]),
        has_trend=has_trend(share_explained, freedom - 1, mean_deviation),
    )


def _share_explained_by_next_term(found: Estimate, T: Array, scale: Array) -> float:
    terms = smooth_terms(found.form.terms(T)[:, : found.free_terms], T, extra=1)
    if terms.shape[1] == found.free_terms:
        return 0.0
    next_term = np.linalg.qr(terms * scale[:, None])[0][:, -1]
    return float((next_term @ found.solution.residuals) ** 2 / found.solution.sum_of_squares)


def _flags(found: Estimate, points: Points, method: LinearMethod, statistics: Statistics, scale: Array) -> list[Flag]:
    T = points.T
    is_dippr = isinstance(found.form, DipprForm)
    c2_is_poor = is_dippr and np.sqrt(found.covariance[1, 1]) > POOR_C2_SHARE * abs(found.coefficients[1])
    is_plain_lrc = method.criterion == "LRC" and not points.is_weighted
    raised = {
        Flag.PRESSURE_FALLS: not found.rises(T),
        Flag.LARGE_SCATTER: has_large_scatter(statistics.mean_deviation)[0],
        Flag.RESIDUAL_TREND: statistics.has_trend[0],
        Flag.CURVE_POORLY_DETERMINED: found.largest_margin(T) > limits.DISAGREEMENT,
        Flag.CONSTANTS_POORLY_DETERMINED: c2_is_poor,
        Flag.NARROW_RANGE: is_narrow(T.min(), T.max()),
        Flag.NO_REDUNDANCY: found.degrees_of_freedom == 0,
        Flag.LRC_NEAR_SINGULAR: is_plain_lrc and scale.max() > 1 / criteria.LRC_NEAR_ONE,
    }
    return [*found.flags, *(flag for flag, applies in raised.items() if applies)]
