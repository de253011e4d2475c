"""A form's constants: plain least squares where the points determine them, and a safer estimate where they do not."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from antoine_db.core import limits
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.linear.forms import TERMS, DipprForm, Form, WagnerForm
from antoine_db.core.fitting.linear.least_squares import Penalty, Problem, Solution
from antoine_db.core.fitting.linear.typical_wagner import typical_constants
from antoine_db.core.fitting.quality import coverage_factor
from antoine_db.core.inputs.values import Array

#: Points span a range if a fit's standard error is nowhere in it more than this many times their own scatter.
SPANNING_GAIN = 3.0
#: Points that do not span the range still determine Wagner's curve if its 95 % margin in ln P stays under this.
DETERMINED_MARGIN = 0.005
#: The scatter in ln P that is assumed of points that are too few to show their own.
ASSUMED_SCATTER = 0.003
#: However smooth the points are, an interval that reaches beyond them allows for this error in their ln P.
LEAST_ERROR = 0.0005
#: Wagner constants this many standard deviations from the typical ones belong to no ordinary substance.
UNUSUAL_DISTANCE = 6.0
#: With a larger condition number of the terms, rounding spoils the interval that the covariance gives.
LARGEST_CONDITION = 1e7

_NORMAL_COVERAGE_FACTOR = 1.96
# The first two terms are August's equation, which is always fitted.
_LEAST_DIPPR_TERMS = 2
_TEMPERATURES_CHECKED = 200
# Rounding leaves equal pressures with a d ln P/dT of either sign, far below this in 1/K.
_LEAST_RISING_SLOPE = 1e-9


@dataclass(frozen=True)
class Estimate:
    form: Form
    solution: Solution
    degrees_of_freedom: int
    #: The standard deviation of r that scales the covariance. NaN with no degree of freedom.
    scatter: float
    flags: tuple[Flag, ...] = ()

    @property
    def free_terms(self) -> int:
        """The constants after these are held at zero."""
        return len(self.solution.coefficients)

    @property
    def coefficients(self) -> Array:
        return np.pad(self.solution.coefficients, (0, TERMS - self.free_terms))

    @property
    def covariance(self) -> Array:
        root = self.solution.inverse_root * self.scatter
        return np.pad(root @ root.T, (0, TERMS - self.free_terms))

    def largest_margin(self, T: Array) -> float:
        """The largest 95 % margin of ln P in the range of a fit to points at T. NaN with no degree of freedom."""
        error = self.solution.largest_unit_error(_terms_across_range(self.form, T)[:, : self.free_terms])
        return error * self.scatter * (coverage_factor(self.degrees_of_freedom) or math.nan)

    def rises(self, T: Array) -> bool:
        """Whether the pressure rises through the whole range of a fit to points at T."""
        equation, (low, high) = self.form.equation(self.coefficients), range_of(self.form, T)
        slopes = equation.ln_slope(np.linspace(low, high, _TEMPERATURES_CHECKED))
        return bool((slopes > _LEAST_RISING_SLOPE).all()) and equation.check_range(low, high) is None


def range_of(form: Form, T: Array) -> tuple[float, float]:
    """The range in K of a fit to points at T. Wagner's runs on to the critical point."""
    return float(T.min()), form.Tc if isinstance(form, WagnerForm) else float(T.max())


def estimate(form: Form, problem: Problem, T: Array) -> Estimate:
    if isinstance(form, WagnerForm):
        return _estimate_wagner(form, problem, T)
    return _estimate_dippr(form, problem, T)


def _estimate_wagner(form: WagnerForm, problem: Problem, T: Array) -> Estimate:
    """Where the points leave part of the curve open, the constants are pulled toward those of typical substances."""
    plain = _plain(form, problem)
    if _spans_range(form, T, TERMS):
        return plain

    prior = typical_constants(form.kind)

    def pulled(noise: float) -> Solution:
        """The most probable constants, if each r has the standard deviation `noise`."""
        return problem.solve(Penalty(noise * prior.whitening, prior.mean))

    def is_usual(solution: Solution) -> bool:
        return prior.distance(solution.coefficients) < UNUSUAL_DISTANCE

    # A scatter from few points may be too small by chance, so the points are weighed by a cautious one.
    caution = (coverage_factor(plain.degrees_of_freedom) or math.nan) / _NORMAL_COVERAGE_FACTOR
    r_per_ln_P = float(np.median(problem.scale))
    noise = plain.scatter * caution if plain.scatter > 0 else ASSUMED_SCATTER * r_per_ln_P
    solution, flags = plain.solution, []
    if not (is_usual(solution) and plain.largest_margin(T) < DETERMINED_MARGIN and plain.rises(T)):
        solution, flags = pulled(noise), [Flag.SHAPE_ASSUMED]
        # Smoothed points have less scatter than error. They can show it by constants that no substance has.
        while not is_usual(solution) and noise < ASSUMED_SCATTER * r_per_ln_P:
            noise *= 2
            solution = pulled(noise)
        if not is_usual(solution):
            flags.append(Flag.CRITICAL_POINT_MISMATCH)

    if noise < LEAST_ERROR * r_per_ln_P:
        noise = LEAST_ERROR * r_per_ln_P
        solution = solution._replace(inverse_root=pulled(noise).inverse_root)
    # The interval is widened by Student's t when it is used, so the same caution is taken out here.
    return replace(plain, solution=solution, scatter=noise / caution, flags=tuple(flags))


def _estimate_dippr(form: DipprForm, problem: Problem, T: Array) -> Estimate:
    """C4, and then C3, is held at zero if the curve would otherwise fall or swing between the points."""
    for count in range(TERMS, _LEAST_DIPPR_TERMS, -1):
        terms = problem.terms[:, :count]
        if np.linalg.cond(terms / np.linalg.norm(terms, axis=0)) > LARGEST_CONDITION:
            continue
        candidate = _plain(form, replace(problem, terms=terms))
        swings = candidate.largest_margin(T) > limits.DISAGREEMENT and not _spans_range(form, T, count)
        if candidate.rises(T) and not swings:
            break
    else:
        candidate = _plain(form, replace(problem, terms=problem.terms[:, :_LEAST_DIPPR_TERMS]))
    return candidate if candidate.free_terms == TERMS else replace(candidate, flags=(Flag.TERMS_HELD,))


def _plain(form: Form, problem: Problem) -> Estimate:
    solution = problem.solve()
    freedom = len(problem.y) - len(solution.coefficients)
    scatter = math.sqrt(solution.sum_of_squares / freedom) if freedom > 0 else math.nan
    return Estimate(form, solution, freedom, scatter)


def _spans_range(form: Form, T: Array, count: int) -> bool:
    """Whether points at T fix `count` terms over the whole range, whatever their pressures and the criterion."""
    evenly_weighted = Problem(form.terms(T)[:, :count], np.zeros(len(T)), np.ones(len(T))).solve()
    return evenly_weighted.largest_unit_error(_terms_across_range(form, T)[:, :count]) < SPANNING_GAIN


def _terms_across_range(form: Form, T: Array) -> Array:
    return form.terms(np.linspace(*range_of(form, T), _TEMPERATURES_CHECKED))
