"""Two experiments from the literature, for any dataset: starting points, and rival models."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import make_interp_spline
from scipy.optimize import least_squares

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import Method, fit_all, fit_points
from antoine_db.core.fitting.antoine.estimates import clapeyron, mlae
from antoine_db.core.fitting.criteria import CRITERIA, residuals
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array

MAX_EVALUATIONS = 20_000


@dataclass(frozen=True)
class StartTrial:
    """Where one criterion ends from one start. The start `optimum` is this package's own fit."""

    criterion: str
    start: str
    equation: Antoine | None
    norm: float | None
    #: Whether Levenberg–Marquardt said that it had converged.
    converged: bool
    #: Whether it really reached the optimum.
    at_optimum: bool
    #: The norm at each evaluation of the residuals, those for derivatives included.
    norms: tuple[float, ...] = ()

    @property
    def evaluations(self) -> int | None:
        return len(self.norms) or None


@dataclass(frozen=True)
class Errors:
    """How far a model is from the points that it was not fitted to, in percent."""

    points: int
    mean: float | None
    worst: float | None


@dataclass(frozen=True)
class ModelTrial:
    model: str
    #: The temperatures in K of the points that it was fitted to.
    fitted_at: tuple[float, ...]
    inside: Errors
    outside: Errors


def compare_starts(points: Points, convention: Convention, criteria: Sequence[str] = CRITERIA) -> list[StartTrial]:
    """Table 1 of Floquet (2009): each criterion under Levenberg–Marquardt from three starts."""
    fit_points(points, Method("LAC", convention))  # Refuses points that no criterion can fit.
    starts = {
        "null": Antoine(0, 0, 0, str(convention)),
        "clapeyron": clapeyron(points.T, points.P, str(convention)),
        "mlae": mlae(points.T, points.P, str(convention)),
    }
    trials = []
    for criterion in criteria:
        [best] = fit_all([points], Method(criterion, convention))
        finite = best.equation is not None and Flag.NO_FINITE_OPTIMUM not in best.flags
        for name, start in starts.items():
            equation, converged, norms = _levenberg_marquardt(points, criterion, convention, start)
            norm = None if equation is None else min(norms)
            sound = equation is not None and equation.pole < float(points.T.min())
            reached = finite and sound and min(norms) <= best.norm * (1 + 1e-6) + 1e-12
            trials.append(StartTrial(criterion, name, equation, norm, converged, reached, norms))
        norm = None if best.equation is None else best.norm
        trials.append(StartTrial(criterion, "optimum", best.equation, norm, finite, finite))
    return trials


@np.errstate(all="ignore")
def _levenberg_marquardt(
    points: Points, criterion: str, convention: Convention, start: Antoine
) -> tuple[Antoine | None, bool, tuple[float, ...]]:
    norms: list[float] = []

    def recorded(constants: Array) -> Array:
        r = residuals(convention.to_canonical(*constants), points.T, points.P, criterion, convention)
        norm = float(np.linalg.norm(r))
        norms.append(norm if math.isfinite(norm) else math.inf)
        return r

    try:
        end = least_squares(recorded, [start.A, start.B, start.C], method="lm", max_nfev=MAX_EVALUATIONS // 4)
        A, B, C = end.x
        return Antoine(A, B, C, str(convention)), bool(end.success), tuple(norms)
    except (ValueError, AntoineDBError):  # The residuals at the start, or the constants at the end, are not finite.
        return None, False, tuple(norms)


def compare_models(
    points: Points, convention: Convention, count: int = 4, Tmin_K: float | None = None, Tmax_K: float | None = None
) -> list[ModelTrial]:
    """The experiment of Santa Cruz et al.: fit to `count` points, and see how each model predicts the rest.

    The points are spread evenly from `Tmin_K` to `Tmax_K` in K, by default over the middle half of the data.
    """
    distinct, first = np.unique(points.T, return_index=True)
    if not 3 <= count < len(distinct):
        raise AntoineDBError(
            f"cannot fit to {count} of {len(distinct)} distinct temperatures and test on the rest.",
            "Fit to at least 3 points, and leave at least one (--points).",
        )
    margin = min(len(distinct) // 4, (len(distinct) - count) // 2)
    low = margin if Tmin_K is None else int(distinct.searchsorted(Tmin_K))
    high = len(distinct) - margin if Tmax_K is None else int(distinct.searchsorted(Tmax_K, side="right"))
    if high - low < count:
        raise AntoineDBError(
            f"only {max(high - low, 0)} distinct temperatures lie between the limits, and {count} are needed.",
            "Widen --from and --to, or lower --points.",
        )
    chosen = first[np.linspace(low, high - 1, count).round().astype(np.intp)]
    few, rest = points.take(chosen), points.take(~np.isin(np.arange(len(points.T)), chosen))

    def antoine(held_C: float | None) -> Callable[[Array], Array]:
        equation = fit_points(few, Method("LAC", convention, held_C)).equation
        assert equation is not None
        A, B, C = equation.canonical
        return lambda T: np.where(T + C > 0, np.exp(A - B / np.maximum(T + C, 1e-9)), 0.0)

    predicted = {
        "antoine": antoine(None)(rest.T),
        "august": antoine(0.0)(rest.T),
        "parabola": np.polynomial.Polynomial.fit(few.T, few.P, 2)(rest.T),
        "linear interpolation": make_interp_spline(few.T, few.P, k=1)(rest.T),
    }
    inside = (few.T[0] <= rest.T) & (few.T[-1] >= rest.T)
    percents = {model: 100 * np.abs(P / rest.P - 1) for model, P in predicted.items()}
    return [
        ModelTrial(model, tuple(few.T.tolist()), _errors(percent[inside]), _errors(percent[~inside]))
        for model, percent in percents.items()
    ]


def _errors(percent: Array) -> Errors:
    if not len(percent):
        return Errors(0, None, None)
    return Errors(len(percent), float(percent.mean()), float(percent.max()))
