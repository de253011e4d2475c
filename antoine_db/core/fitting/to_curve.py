"""Fit an equation, or continuous Antoine segments, to a curve that other sets give. The worst error is minimised."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.deviation import deviation, worst_difference
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.joined import fit_joined
from antoine_db.core.fitting.antoine.knots import best_knots
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.any_model import AnyMethod
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.minimax import minimax_antoine, minimax_linear, reweighted
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import equation_of
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted, kelvin_range, rounded_up

_NODES = 200
# Segments whose least-squares fit comes within this many tolerances get some rounds of Lawson's algorithm.
_WORTH_REWEIGHTING = 2.0
_ROUNDS_FOR_SEGMENTS = 8
# The search ends when this many more segments in a row have brought the error no lower.
_MOST_TRIES_WITHOUT_GAIN = 5


class Stretch(Protocol):
    """The temperatures in K over which one set gives the curve, as a curve's `Segment` has them."""

    @property
    def Tmin_K(self) -> float: ...
    @property
    def Tmax_K(self) -> float: ...
    @property
    def set(self) -> ParameterSet: ...


class CurveFit(NamedTuple):
    equation: Equation
    Tmin_K: float
    Tmax_K: float
    #: The size of its largest deviation from the curve, and where that is.
    worst_percent: float
    worst_at_K: float


@np.errstate(all="ignore")
def fit_to_curve(stretches: Sequence[Stretch], method: AnyMethod) -> CurveFit:
    """One equation over `stretches`, which are in order of temperature. A gap between them is bridged.

    `method` comes from `parse_method`, and gives the model, the convention and Wagner's critical point.
    """
    low, high = stretches[0].Tmin_K, stretches[-1].Tmax_K
    points = _points_on(stretches)
    if isinstance(method, Method):
        candidates: list[Equation] = [_antoine_for(stretches, points).to(str(method.convention))]
    else:
        candidates = [minimax_linear(form, points.T, np.log(points.P)) for form in method.forms(points.T, points.P)]
    fits = [_measured(equation, low, high, stretches) for equation in candidates]
    possible = [fit for fit in fits if _is_possible(fit)]
    if not possible:
        raise CannotFit(
            f"no rising {candidates[0].model} equation fits the curve from {kelvin_range(low, high)}.",
            "The sets that answer there disagree. Choose a range that one of them covers.",
        )
    return min(possible, key=lambda fit: fit.worst_percent)


@np.errstate(all="ignore")
def fit_segments_to_curve(stretches: Sequence[Stretch], method: Method, tolerance: float) -> list[CurveFit]:
    """Few continuous Antoine segments that stay within `tolerance` percent of the curve, or a refusal."""
    _require_no_larger_jump(stretches, tolerance)
    closest = [fit_to_curve(stretches, method)]
    if _worst(closest) <= tolerance:
        return closest
    for count, fits in _joined_fits(stretches, replace(method, criterion="LAC"), tolerance):
        if all(map(_is_possible, fits)) and _worst(fits) < _worst(closest):
            closest = fits
        if _worst(closest) <= tolerance:
            return closest
        if count > len(closest) + _MOST_TRIES_WITHOUT_GAIN:
            break
    raise CannotFit(
        f"a tolerance of {tolerance:g} % cannot be reached. The closest is "
        f"{_worst(closest):.3g} % at worst, with {counted(len(closest), 'segment')}.",
        f"Use --tolerance {rounded_up(_worst(closest)):g}%, or a narrower range.",
    )


def _antoine_for(stretches: Sequence[Stretch], points: Points) -> Antoine:
    first = stretches[0].set.equation
    if isinstance(first, Antoine) and all(stretch.set.equation == first for stretch in stretches):
        return first
    start = equation_of(fit_points(points, Method.parse("LAC", "ln,Pa,K")))
    return minimax_antoine(start, points.T, np.log(points.P))


def _joined_fits(
    stretches: Sequence[Stretch], method: Method, tolerance: float
) -> Iterator[tuple[int, list[CurveFit]]]:
    """Ever more segments, with their number. Each number is tried with several weightings if it comes near."""
    points = _points_on(stretches)
    for knots in best_knots(points, method):
        weights = np.ones(len(points.T))
        for _ in range(_ROUNDS_FOR_SEGMENTS):
            weighted = points._replace(u_T=np.zeros(len(weights)), u_P=points.P / np.sqrt(weights))
            table = fit_joined(weighted, knots, method)
            ranges = pairwise(knots.tolist())
            fits = [_measured(table.equation(row), low, high, stretches) for row, (low, high) in enumerate(ranges)]
            yield len(fits), fits
            if _worst(fits) > _WORTH_REWEIGHTING * tolerance:
                break
            fitted = [fit.equation.ln_pressure(points.T[table.groups.points_of(row)]) for row, fit in enumerate(fits)]
            weights = reweighted(weights, np.concatenate(fitted) - np.log(points.P))


def _require_no_larger_jump(stretches: Sequence[Stretch], tolerance: float) -> None:
    """A continuous curve misses one side of a jump by at least half of it."""
    jumps = [
        (abs(deviation(above.set.equation, below.set.equation, above.Tmin_K)), below, above)
        for below, above in pairwise(stretches)
    ]
    too_large = [jump for jump in jumps if jump[0] / 2 > tolerance]
    if too_large:
        percent, below, above = max(too_large, key=lambda jump: jump[0])
        raise CannotFit(
            f"the curve jumps by {percent:.3g} % at {above.Tmin_K:.7g} K, from {below.set.name} to {above.set.name}, "
            f"so no continuous segments come within {tolerance:g} % of it.",
            f"Use --tolerance {rounded_up(percent):g}%, or a range on one side of the jump.",
        )


def _points_on(stretches: Sequence[Stretch]) -> Points:
    """In rising T: the ends of each stretch, and Chebyshev nodes in 1/T, which crowd where errors are largest."""
    inverse_low, inverse_high = 1 / stretches[0].Tmin_K, 1 / stretches[-1].Tmax_K
    cosines = np.cos(np.linspace(0, np.pi, _NODES))[1:-1]
    nodes = 2 / (inverse_low + inverse_high + (inverse_low - inverse_high) * cosines)
    temperatures, pressures = [], []
    for stretch in stretches:
        inside = nodes[(nodes > stretch.Tmin_K) & (nodes < stretch.Tmax_K)]
        T = np.concatenate([[stretch.Tmin_K], inside, [stretch.Tmax_K]])
        temperatures.append(T)
        pressures.append(stretch.set.equation.pressure(T))
    return Points(np.concatenate(temperatures), np.concatenate(pressures))


def _measured(equation: Equation, low: float, high: float, stretches: Sequence[Stretch]) -> CurveFit:
    """The equation, with its worst error from `low` to `high`, between the nodes too."""
    errors = []
    for stretch in stretches:
        start, end = max(low, stretch.Tmin_K), min(high, stretch.Tmax_K)
        if start <= end:
            errors.append(worst_difference(equation, stretch.set.equation, start, end))
    return CurveFit(equation, low, high, *max(errors))


def _is_possible(fit: CurveFit) -> bool:
    return impossibility(fit.equation, fit.Tmin_K, fit.Tmax_K) is None


def _worst(fits: Sequence[CurveFit]) -> float:
    return max(fit.worst_percent for fit in fits)
