"""From datasets that can be fitted to their constants, statistics and flags."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from antoine_db.core.fitting import criteria
from antoine_db.core.fitting.antoine.diagnostics import flags_of
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.optimum import boublik_optimum, optimum, optimum_with_held_c
from antoine_db.core.fitting.antoine.problem import Problem
from antoine_db.core.fitting.antoine.statistics import statistics_of
from antoine_db.core.fitting.antoine.table import AntoineTable
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Groups, Mask
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array

#: Where no finite C is best, C is held at this value in K. That gives August's equation, which extrapolates safely.
FALLBACK_C = 0.0


class Weighting(NamedTuple):
    """A criterion, in the form Σw·d² that `Problem` minimises."""

    #: Per point.
    w: Array
    #: In a weighted fit, the standard uncertainty of each point's ln P, from which its w comes.
    sigma: Array | None
    #: Whether d is P_fit/P − 1, and not ln(P_fit/P).
    on_pressure: bool
    #: Whether each w is still to be multiplied by (T + C)², as BC asks.
    boublik: bool


def solve(groups: Groups, points: Points, method: Method) -> AntoineTable:
    weighting = weighting_of(groups, points, method)
    problem = Problem.centred(groups, points.T, points.P, weighting.w, weighting.on_pressure)
    parameters, held = _best_parameters(problem, method, weighting.boublik)
    constants = problem.constants(parameters)
    # The way back from k to C would leave a rounding error in a C that the user chose.
    constants[2, held] = c_to_hold(method)

    statistics = statistics_of(problem, parameters, held, weighting.boublik)
    flags = flags_of(method, constants, problem.T_min, problem.T_max, statistics, held)
    if method.criterion == "LRC" and not points.is_weighted:
        flags[Flag.LRC_NEAR_SINGULAR] = groups.max(weighting.w) > criteria.LRC_NEAR_ONE**-2
    return AntoineTable(
        groups=groups,
        points=points,
        sigma=weighting.sigma,
        statistics=statistics,
        flags=flags,
        convention=method.convention,
        constants=constants,
    )


def weighting_of(groups: Groups, points: Points, method: Method) -> Weighting:
    """The criterion's own weights, or those from the points' uncertainties if they have any.

    A residual divided by its own uncertainty loses the criterion's scaling, so weighted LRC and BC are
    weighted LAC, and weighted AC is weighted RC.
    """
    on_pressure = method.criterion in criteria.ON_PRESSURE
    if not points.is_weighted:
        w = criteria.weights(points.P, method.criterion, method.convention)
        return Weighting(w, None, on_pressure, boublik=method.criterion == "BC")

    _, B, C = solve(groups, points.unweighted(), replace(method, criterion="LAC")).constants
    ln_slope = groups.spread(B) / (points.T + groups.spread(C)) ** 2
    sigma = points.uncertainty_in_ln_P(ln_slope)
    return Weighting(sigma**-2.0, sigma, on_pressure, boublik=False)


def c_to_hold(method: Method) -> float:
    """C in K for a fit in which it is held, by the user's choice or for lack of a finite optimum."""
    return FALLBACK_C if method.held_C is None else method.held_C


def _best_parameters(problem: Problem, method: Method, boublik: bool) -> tuple[Array, Mask]:
    """a, b and k in shape (3, datasets), and the datasets for which C is held."""
    count = len(problem.groups)
    if method.held_C is not None:
        return optimum_with_held_c(problem, method.held_C, boublik), np.ones(count, bool)

    parameters, no_finite_optimum = boublik_optimum(problem) if boublik else optimum(problem)
    if no_finite_optimum.any():
        # One very long dataset is not copied.
        unsolved = problem if no_finite_optimum.all() else problem.take(no_finite_optimum.nonzero()[0])
        parameters[:, no_finite_optimum] = optimum_with_held_c(unsolved, FALLBACK_C, boublik)
    return parameters, no_finite_optimum
