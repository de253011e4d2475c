"""`fit` and `fit_many`. One dataset is a batch of one, so both give the same constants."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from antoine_db.core.equations.convention import CANONICAL, Convention, parse_convention
from antoine_db.core.equations.protocol import finite_constant
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting import criteria
from antoine_db.core.fitting.antoine.diagnostics import assess, doubts
from antoine_db.core.fitting.antoine.groups import Groups, Mask, blocks
from antoine_db.core.fitting.antoine.optimum import boublik_optimum, optimum, optimum_with_c
from antoine_db.core.fitting.antoine.problem import Problem
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.points import Points, checked_points, shaped_points, unusable_uncertainties
from antoine_db.core.fitting.result import FitResult, FitTable
from antoine_db.core.inputs.values import Array

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

#: A point with |ln P| under this, in the convention's unit, outweighs the rest under LRC.
LRC_NEAR_ONE = 0.5


@dataclass(frozen=True)
class Method:
    """How to fit."""

    criterion: str
    convention: Convention
    #: In K, whatever the convention.
    held_C: float | None = None

    @classmethod
    def parse(cls, criterion: str, convention: str, hold_c: float | None = None) -> Method:
        parsed = parse_convention(convention)
        held_C = None if hold_c is None else parsed.to_canonical(0, 0, finite_constant("the held C", hold_c))[2]
        return cls(criteria.parse_criterion(criterion), parsed, held_C)


def fit(
    T: ArrayLike,
    P: ArrayLike,
    criterion: str = "LAC",
    convention: str = CANONICAL,
    *,
    hold_c: float | None = None,
    u_T: ArrayLike | None = None,
    u_P: ArrayLike | None = None,
) -> FitResult:
    """The Antoine constants that best fit pressures P in Pa at temperatures T in K. No guess is needed.

    `criterion` is LAC, LRC, AC, RC or BC, and is computed in `convention`, as the constants and `hold_c`
    are expressed. Standard uncertainties `u_T` in K or `u_P` in Pa make the fit a weighted one.

    >>> T = [339.35, 339.70, 344.50, 350.25, 352.50, 354.90, 357.50, 359.05, 360.55]  # Blanco et al. (1994)
    >>> P = [26440, 26660, 32170, 39570, 42840, 46610, 50750, 53550, 56220]
    >>> round(fit(T, P, convention="ln,kPa,K").equation.B, 2)
    1889.2
    """
    return fit_points(checked_points(T, P, u_T, u_P), Method.parse(criterion, convention, hold_c))


def fit_many(
    datasets: Iterable[Sequence[ArrayLike | None]],
    criterion: str = "LAC",
    convention: str = CANONICAL,
    *,
    hold_c: float | None = None,
) -> list[FitResult]:
    """`fit` for each (T, P), or weighted (T, P, u_T, u_P), in order and far faster than a loop.

    A dataset that cannot be fitted does not stop the rest: its result has `equation` None and a flag.
    """
    method = Method.parse(criterion, convention, hold_c)
    if not isinstance(datasets, Iterable):
        raise AntoineDBError(f"{datasets!r:.60} is not a list of datasets.", "Give [(T1, P1), (T2, P2), ...].")
    return fit_all([_shaped_or_none(dataset) for dataset in datasets], method)


def fit_points(points: Points, method: Method) -> FitResult:
    """Fit one checked dataset, or refuse with the reason."""
    [result] = _fit_block([points], method) if len(points.T) else fit_all([points], method)
    if result.equation is None:
        raise refusal(points, result.flags[0])
    return result


def refusal(points: Points, flag: Flag) -> AntoineDBError:
    """The error for points that earned a flag instead of an equation."""
    distinct = len(np.unique(points.T))
    return AntoineDBError(
        f"cannot fit {len(points.T)} point{'s' * (len(points.T) != 1)} at {distinct} distinct "
        f"temperature{'s' * (distinct != 1)}.",
        flag.message,
    )


def fit_all(datasets: Sequence[Points | None], method: Method) -> list[FitResult]:
    """Fit each dataset; None stands for one that could not be read."""
    results: dict[int, FitResult] = {}
    by_weighting: tuple[dict[int, Points], dict[int, Points]] = ({}, {})
    for index, points in enumerate(datasets):
        if points is None or not len(points.T):
            flag = Flag.INVALID_POINTS if points is None else Flag.TOO_FEW_TEMPERATURES
            results[index] = FitResult(method.criterion, flag)
        else:
            by_weighting[points.u_P is not None][index] = points
    for alike in by_weighting:
        indices, members = list(alike), list(alike.values())
        for block in blocks(np.array([len(points.T) for points in members], np.intp)):
            results.update(zip(indices[block], _fit_block(members[block], method), strict=True))
    return [results[index] for index in range(len(datasets))]


def point_weights(groups: Groups, points: Points, method: Method) -> tuple[Array, Array | None]:
    """Each point's weight; and in a weighted fit the uncertainty of its ln P, which that weight comes from.

    A residual divided by its own uncertainty loses the criterion's scaling, so weighted LRC and BC are
    weighted LAC, and weighted AC is weighted RC.
    """
    if points.u_T is None or points.u_P is None:
        return criteria.weights(points.P, method.criterion, method.convention), None
    _, B, C = _fit_table(groups, Points(points.T, points.P), replace(method, criterion="LAC")).constants
    slope = groups.spread(B) / (points.T + groups.spread(C)) ** 2
    sigma = np.hypot(points.u_P / points.P, slope * points.u_T)
    return sigma**-2.0, sigma


def _shaped_or_none(dataset: Any) -> Points | None:
    try:
        return shaped_points(*dataset)
    except (AntoineDBError, TypeError):
        return None


@np.errstate(all="ignore")
def _fit_block(members: Sequence[Points], method: Method) -> list[FitResult]:
    groups = Groups(np.array([len(points.T) for points in members], np.intp))
    columns = [np.concatenate(column) for column in zip(*members, strict=True) if column[0] is not None]
    flat = Points(*columns)
    refusals = _refusals(groups, flat, method)
    refused = np.logical_or.reduce(list(refusals.values()))
    if refused.any():
        groups, kept = groups.take((~refused).nonzero()[0])
        flat = flat.take(kept)
    results = []
    if len(groups):
        table = _fit_table(groups, flat, method)
        results = [FitResult(method.criterion, table, row) for row in range(len(groups))]
        for row in (~np.isfinite(table.constants.sum(axis=0) + table.quality.sum_of_squares)).nonzero()[0]:
            results[row] = FitResult(method.criterion, Flag.INVALID_POINTS)
    for index in refused.nonzero()[0]:
        reason = next(flag for flag, earned in refusals.items() if earned[index])
        results.insert(index, FitResult(method.criterion, reason))
    return results


def _refusals(groups: Groups, points: Points, method: Method) -> dict[Flag, Mask]:
    T, P = points.T, points.P
    T_min, T_max = groups.min(T), groups.max(T)
    invalid = ~((np.minimum(T_min, groups.min(P)) > 0) & np.isfinite(T_max + groups.max(P)))
    if points.u_T is not None and points.u_P is not None:
        invalid |= groups.any(unusable_uncertainties(points.u_T, points.u_P))
    refusals = {Flag.INVALID_POINTS: invalid}
    if method.held_C is None:
        refusals[Flag.TOO_FEW_TEMPERATURES] = ~groups.any((groups.spread(T_min) < T) & (groups.spread(T_max) > T))
    else:
        refusals[Flag.TOO_FEW_TEMPERATURES] = T_min == T_max
        refusals[Flag.POLE_IN_RANGE] = T_min + method.held_C <= 0
    if method.criterion == "LRC" and points.u_P is None:
        one = method.convention.pressure_unit.factor
        refusals[Flag.LRC_SINGULAR] = groups.any((one * (1 - 1e-12) < P) & (one * (1 + 1e-12) > P))
    return refusals


def _fit_table(groups: Groups, points: Points, method: Method) -> FitTable:
    T, P = points.T, points.P
    w, sigma = point_weights(groups, points, method)
    boublik = method.criterion == "BC" and sigma is None
    problem = Problem.centred(groups, T, P, w, method.criterion in criteria.ON_PRESSURE)

    held_C = method.held_C or 0.0
    if method.held_C is None:
        parameters, held = boublik_optimum(problem) if boublik else optimum(problem)
    else:
        parameters, held = np.empty((3, len(groups))), np.ones(len(groups), bool)
    if held.any():
        part = problem if held.all() else problem.take(held.nonzero()[0])
        parameters[:, held] = (
            part.line(1 / (part.T_mean + held_C), boublik) if boublik else optimum_with_c(part, held_C)
        )
    constants = problem.constants(parameters)
    constants[2, held] = held_C

    quality = assess(problem, parameters, held, boublik)
    flags = {Flag.NO_FINITE_OPTIMUM: held} if method.held_C is None else {}
    flags |= doubts(constants, problem.T_min, problem.T_max, quality, held)
    if method.criterion == "LRC" and sigma is None:
        flags[Flag.LRC_NEAR_SINGULAR] = groups.max(w) > LRC_NEAR_ONE**-2
    return FitTable(method.convention, groups, T, P, sigma, constants, quality, flags)
