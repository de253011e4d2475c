"""Table 1 of Floquet (2009), for any points: where Levenberg–Marquardt ends from three starting guesses."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.antoine.batch import fit_all, fit_points
from antoine_db.core.fitting.antoine.estimates import clapeyron, mlae
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.residuals import residuals
from antoine_db.core.fitting.criteria import CRITERIA, Criterion
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.comparisons import Start, StartTrial

#: A search has reached the optimum when its norm is within this share of the optimum's.
AT_OPTIMUM = 1e-6
# The norm of an exact fit is rounding noise, of about this size.
_ROUNDING_OF_NORM = 1e-12
# A step also takes three evaluations for its derivatives, so this allows 20,000 in all.
_MOST_STEPS = 5_000
# The flags that change how the table is to be read.
_RELEVANT_FLAGS = (Flag.NO_FINITE_OPTIMUM, Flag.LRC_SINGULAR, Flag.LRC_NEAR_SINGULAR, Flag.PRESSURE_FALLS)


class _Search(NamedTuple):
    #: None if the search failed.
    equation: Antoine | None
    converged: bool
    norms: tuple[float, ...]


def compare_starts(
    points: Points, convention: Convention, criteria: Sequence[Criterion] = CRITERIA
) -> list[StartTrial]:
    """For each criterion, a trial from each start and then this package's own fit."""
    fit_points(points, Method("LAC", convention))  # Refuses points that no criterion can fit.
    guesses: dict[Start, Antoine] = {
        "null": Antoine(0, 0, 0, str(convention)),
        "clapeyron": clapeyron(points.T, points.P, str(convention)),
        "mlae": mlae(points.T, points.P, str(convention)),
    }
    trials = []
    for criterion in criteria:
        method = Method(criterion, convention)
        [best] = fit_all([points], method)
        for start, guess in guesses.items():
            search = _levenberg_marquardt(points, method, guess)
            trials.append(
                StartTrial(
                    criterion=criterion,
                    start=start,
                    equation=search.equation,
                    norm=None if search.equation is None else min(search.norms),
                    converged=search.converged,
                    at_optimum=_reached_optimum(search, best, points),
                    norms=search.norms,
                )
            )
        trials.append(_optimum_as_trial(best))
    return trials


def check_starts(points: Points, convention: Convention) -> list[Finding]:
    """The flags that bear on the trials, each with the criteria whose fits have it."""
    results = [fit_all([points], Method(name, convention))[0] for name in CRITERIA]
    findings = []
    for flag in _RELEVANT_FLAGS:
        flagged = [result.criterion for result in results if flag in result.flags]
        if flagged:
            findings.append(replace(flag.finding, message=f"{', '.join(flagged)}: {flag.message}"))
    return findings


def _optimum_as_trial(best: FitResult[Antoine]) -> StartTrial:
    exists = _is_finite_optimum(best)
    return StartTrial(
        criterion=best.criterion,
        start="optimum",
        equation=best.equation,
        norm=None if best.equation is None else best.norm,
        converged=exists,
        at_optimum=exists,
    )


def _is_finite_optimum(best: FitResult[Antoine]) -> bool:
    return best.equation is not None and Flag.NO_FINITE_OPTIMUM not in best.flags


def _reached_optimum(search: _Search, best: FitResult[Antoine], points: Points) -> bool:
    if search.equation is None or not _is_finite_optimum(best):
        return False
    pole_is_below_points = search.equation.pole < float(points.T.min())
    return pole_is_below_points and min(search.norms) <= best.norm * (1 + AT_OPTIMUM) + _ROUNDING_OF_NORM


@np.errstate(all="ignore")
def _levenberg_marquardt(points: Points, method: Method, guess: Antoine) -> _Search:
    """A search in A, B and C as the convention writes them, as a user of a general optimiser would run it."""
    convention = method.convention
    norms: list[float] = []

    def recorded_residuals(constants: Array) -> Array:
        r = residuals(convention.to_canonical(*constants), points.T, points.P, method.criterion, convention)
        norm = float(np.linalg.norm(r))
        norms.append(norm if math.isfinite(norm) else math.inf)
        return r

    try:
        solution = least_squares(recorded_residuals, [guess.A, guess.B, guess.C], method="lm", max_nfev=_MOST_STEPS)
        A, B, C = solution.x
        return _Search(Antoine(A, B, C, str(convention)), bool(solution.success), tuple(norms))
    except (ValueError, AntoineDBError):  # The residuals at the start, or the constants at the end, are not finite.
        return _Search(None, False, tuple(norms))
