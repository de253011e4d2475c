"""Antoine fits of one dataset or many. One dataset is a batch of one, so both give the same constants."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.solve import solve
from antoine_db.core.fitting.criteria import is_singular_for_lrc
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Groups, Mask, blocks
from antoine_db.core.fitting.points import Points, end_to_end, invalid_datasets, refusal, shaped_points
from antoine_db.core.fitting.result import FitResult, reason_for_refusal, refused

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def fit_many(
    datasets: Iterable[Sequence[ArrayLike | None]],
    criterion: str = "LAC",
    convention: str = CANONICAL,
    *,
    hold_c: float | None = None,
) -> list[FitResult[Antoine]]:
    """An Antoine `fit` for each (T, P), or weighted (T, P, u_T, u_P), in order and far faster than a loop.

    A dataset that cannot be fitted does not stop the rest: its result has `equation` None and a flag.
    """
    method = Method.parse(criterion, convention, hold_c)
    if not isinstance(datasets, Iterable):
        raise InvalidArgument(f"{datasets!r:.60} is not a list of datasets.", "Give [(T1, P1), (T2, P2), ...].")
    return fit_all([_shaped_or_none(dataset) for dataset in datasets], method)


def fit_points(points: Points, method: Method) -> FitResult[Antoine]:
    """Fit one checked dataset, or refuse with the reason."""
    if len(points.T) == 0:
        raise refusal(points, Flag.TOO_FEW_TEMPERATURES)
    [result] = _fit_block([points], method)
    reason = reason_for_refusal(result)
    if reason is not None:
        raise refusal(points, reason)
    return result


def fit_all(datasets: Sequence[Points | None], method: Method) -> list[FitResult[Antoine]]:
    """Fit each dataset; None stands for one that could not be read."""
    results: dict[int, FitResult[Antoine]] = {}
    weighted: dict[int, Points] = {}
    unweighted: dict[int, Points] = {}
    for index, points in enumerate(datasets):
        if points is None:
            results[index] = refused(method.criterion, Flag.INVALID_POINTS)
        elif len(points.T) == 0:
            results[index] = refused(method.criterion, Flag.TOO_FEW_TEMPERATURES)
        elif points.u_P is None:
            unweighted[index] = points
        else:
            weighted[index] = points

    for batch in (unweighted, weighted):
        indices, members = list(batch), list(batch.values())
        counts = np.array([len(points.T) for points in members], np.intp)
        for block in blocks(counts):
            results.update(zip(indices[block], _fit_block(members[block], method), strict=True))
    return [results[index] for index in range(len(datasets))]


def _shaped_or_none(dataset: Any) -> Points | None:
    try:
        return shaped_points(*dataset)
    except (AntoineDBError, TypeError):
        return None


@np.errstate(all="ignore")
def _fit_block(datasets: Sequence[Points], method: Method) -> list[FitResult[Antoine]]:
    """Fit datasets that are not empty, and are either all weighted or all not."""
    groups, points = end_to_end(datasets)
    reasons = _reasons_to_refuse(groups, points, method)
    is_refused = np.logical_or.reduce(list(reasons.values()))
    if is_refused.any():
        groups, kept_points = groups.take((~is_refused).nonzero()[0])
        points = points.take(kept_points)

    results = _fit_accepted(groups, points, method) if len(groups) > 0 else []
    # In rising order, so that each goes back to its dataset's place.
    for index in is_refused.nonzero()[0]:
        first_reason = next(flag for flag, applies in reasons.items() if applies[index])
        results.insert(index, refused(method.criterion, first_reason))
    return results


def _fit_accepted(groups: Groups, points: Points, method: Method) -> list[FitResult[Antoine]]:
    table = solve(groups, points, method)
    results = [FitResult(method.criterion, table, row) for row in range(len(groups))]
    # Numbers far beyond any physical size overflow on the way.
    overflowed = ~np.isfinite(table.constants.sum(axis=0) + table.statistics.sum_of_squares)
    for row in overflowed.nonzero()[0]:
        results[row] = refused(method.criterion, Flag.INVALID_POINTS)
    return results


def _reasons_to_refuse(groups: Groups, points: Points, method: Method) -> dict[Flag, Mask]:
    """For each flag that leaves no equation, the datasets to which it applies."""
    T = points.T
    T_min, T_max = groups.min(T), groups.max(T)
    reasons = {Flag.INVALID_POINTS: invalid_datasets(groups, points, T_min, T_max)}
    if method.held_C is None:
        is_third_temperature = (groups.spread(T_min) < T) & (groups.spread(T_max) > T)
        reasons[Flag.TOO_FEW_TEMPERATURES] = ~groups.any(is_third_temperature)
    else:
        reasons[Flag.TOO_FEW_TEMPERATURES] = T_min == T_max
        reasons[Flag.POLE_IN_RANGE] = T_min + method.held_C <= 0
    if method.criterion == "LRC" and not points.is_weighted:
        reasons[Flag.LRC_SINGULAR] = groups.any(is_singular_for_lrc(points.P, method.convention))
    return reasons
