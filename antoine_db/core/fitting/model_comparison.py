"""The experiment of Santa Cruz et al.: fit rival models to a few points, and see how each predicts the rest."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.interpolate import make_interp_spline

from antoine_db.core.equations.convention import CANONICAL, Convention
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.any_model import AnyMethod, fit_model
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Indices
from antoine_db.core.fitting.linear.method import LinearMethod
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import equation_of
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.comparisons import Errors, ModelTrial

# Antoine's equation and the parabola have three constants each.
_LEAST_POINTS = 3
# A wild prediction is held below this, so that the mean of its errors is a finite number.
_LARGEST_LN_P = 500.0


def compare_models(
    points: Points,
    convention: Convention,
    count: int = 4,
    Tmin_K: float | None = None,
    Tmax_K: float | None = None,
    linear_methods: Sequence[LinearMethod] = (),
) -> list[ModelTrial]:
    """Each model's errors on the other points, when it is fitted to `count` of them.

    Those are spread evenly from `Tmin_K` to `Tmax_K` in K, by default over the middle half of the data. The models
    of `linear_methods` are tried after the lecture's four.
    """
    fitted_at = _temperatures_to_fit(points, count, Tmin_K, Tmax_K)
    chosen = _first_points_at(points, fitted_at)
    training = points.take(chosen)
    testing = points.take(np.delete(np.arange(len(points.T)), chosen))
    inside = (fitted_at[0] <= testing.T) & (fitted_at[-1] >= testing.T)

    predictions = _predictions(training, testing.T, convention)
    predictions |= {method.model: _predict(training, method, testing.T) for method in linear_methods}
    trials = []
    for model, predicted in predictions.items():
        # A parabola can predict a negative pressure, so this deviation cannot come from logarithms.
        percent = 100 * np.abs(predicted / testing.P - 1)
        trials.append(ModelTrial(model, tuple(fitted_at), _errors(percent[inside]), _errors(percent[~inside])))
    return trials


def check_models(points: Points, fitted_at: Sequence[float]) -> list[Finding]:
    """What a reader of the trials must know about the fits at these temperatures."""
    training = points.take(_first_points_at(points, fitted_at))
    if Flag.NO_FINITE_OPTIMUM not in fit_points(training, Method.parse("LAC", CANONICAL)).flags:
        return []
    message = "no finite C is best for the fitted points, so Antoine's C is held at 0 K and it is the same as August."
    return [Finding(Flag.NO_FINITE_OPTIMUM.value, Flag.NO_FINITE_OPTIMUM.severity, message)]


def _predictions(training: Points, T: Array, convention: Convention) -> dict[str, Array]:
    """Each model's pressures at T, in Pa."""
    return {
        "antoine": _predict(training, Method("LAC", convention), T),
        "august": _predict(training, Method("LAC", convention, held_C=0.0), T),
        "parabola": np.polynomial.Polynomial.fit(training.T, training.P, 2)(T),
        "linear interpolation": make_interp_spline(training.T, training.P, k=1)(T),
    }


def _predict(training: Points, method: AnyMethod, T: Array) -> Array:
    """Where the fitted equation has no value, it predicts no pressure: an error of 100 %."""
    ln_P = equation_of(fit_model(training, method)).ln_pressure(T)
    return np.where(np.isnan(ln_P), 0.0, np.exp(np.minimum(ln_P, _LARGEST_LN_P)))


def _temperatures_to_fit(points: Points, count: int, Tmin_K: float | None, Tmax_K: float | None) -> list[float]:
    distinct = np.unique(points.T)
    if not _LEAST_POINTS <= count < len(distinct):
        raise CannotFit(
            f"cannot fit to {count} of {len(distinct)} distinct temperatures and test on the rest.",
            f"Fit to at least {_LEAST_POINTS} points, and leave at least one (--points).",
        )
    # Leave out a quarter at each end, or as many as can be spared.
    margin = min(len(distinct) // 4, (len(distinct) - count) // 2)
    start = margin if Tmin_K is None else int(distinct.searchsorted(Tmin_K))
    stop = len(distinct) - margin if Tmax_K is None else int(distinct.searchsorted(Tmax_K, side="right"))
    if stop - start < count:
        raise CannotFit(
            f"only {max(stop - start, 0)} distinct temperatures lie between the limits, and {count} are needed.",
            "Widen --from and --to, or lower --points.",
        )
    ranks = np.linspace(start, stop - 1, count).round().astype(np.intp)
    return [float(T) for T in distinct[ranks]]


def _first_points_at(points: Points, temperatures: Sequence[float]) -> Indices:
    distinct, first_point = np.unique(points.T, return_index=True)
    return first_point[distinct.searchsorted(temperatures)]


def _errors(percent: Array) -> Errors:
    if len(percent) == 0:
        return Errors(points=0, mean=None, worst=None)
    return Errors(points=len(percent), mean=float(percent.mean()), worst=float(percent.max()))
