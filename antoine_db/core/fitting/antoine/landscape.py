"""The shape of a criterion around its optimum: the narrow valley that makes the constants hard to fit."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.residuals import residuals
from antoine_db.core.fitting.criteria import weights
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import equation_of
from antoine_db.core.inputs.values import Array

_VALUES_OF_C, _VALUES_OF_B = 61, 101
# The values of B are spaced as sinh is from minus this to plus this: 500 times closer at the valley than at the edges.
_SINH_SPAN = 7
# C runs to each side of the best C by this share of the distance from the pole to the points.
_C_SPAN = 0.4
# The share of a span that is left as a margin at the edges of the mesh.
_MARGIN = 0.05
# This limits the memory that a long dataset takes.
_RESIDUALS_AT_ONCE = 1_000_000


@dataclass(frozen=True, eq=False)
class Surface:
    """Σr² on a mesh of B and C, in the method's convention. Each array has shape (values of C, values of B)."""

    B: Array
    C: Array
    sums: Array
    #: Every row of the mesh spans these.
    B_limits: tuple[float, float]


@np.errstate(all="ignore")
def sum_of_squares(points: Points, method: Method, equation: Antoine) -> float:
    r = residuals(equation.canonical, points.T, points.P, method.criterion, method.convention)
    return float(r @ r)


@np.errstate(all="ignore")
def criterion_surface(points: Points, method: Method, best: Antoine) -> Surface:
    """The criterion over B and C, with A held at its value in `best`."""
    A, _, _ = best.canonical
    values_of_C = _values_of_C(points, best).tolist()
    valley = np.array([_best_B(points, method, A, C) for C in values_of_C])
    mesh_of_B = _mesh_around(valley)
    sums = np.array([_sums_along_B(points, method, A, row, C) for row, C in zip(mesh_of_B, values_of_C, strict=True)])
    sums[~np.isfinite(sums)] = np.nan

    convention = method.convention
    B = mesh_of_B / convention.scales[1]
    C = np.array([convention.from_canonical(0, 0, C)[2] for C in values_of_C])
    return Surface(B, np.broadcast_to(C[:, None], B.shape), sums, (float(B.min()), float(B.max())))


def valley_floor(points: Points, method: Method, best: Antoine) -> tuple[Array, Array]:
    """Values of C in the method's convention, and the least Σr² that any A and B reach with each."""
    results = [fit_points(points, replace(method, held_C=C)) for C in _values_of_C(points, best).tolist()]
    values_of_C = np.array([equation_of(result).C for result in results])
    return values_of_C, np.array([result.sum_of_squares for result in results])


def _values_of_C(points: Points, best: Antoine) -> Array:
    """In K. They include the best C and reach past Clapeyron's C = 0, with the pole always below the points."""
    _, _, best_C = best.canonical
    coldest = float(points.T.min())
    above_pole = abs(coldest + best_C)
    lowest_allowed = -coldest + _MARGIN * min(above_pole, coldest)
    low = max(min(best_C - _C_SPAN * above_pole, -_MARGIN * coldest), lowest_allowed)
    high = max(best_C + _C_SPAN * above_pole, _MARGIN * coldest)
    values = np.linspace(low, high, _VALUES_OF_C)
    if low < best_C < high:
        values[np.abs(values - best_C).argmin()] = best_C
    return values


def _best_B(points: Points, method: Method, A: float, C: float) -> float:
    """Where the valley lies for this A and C: a regression of A − ln P on 1/(T + C), through the origin."""
    y, above_pole = A - np.log(points.P), points.T + C
    if method.criterion == "BC":
        return float(np.mean(y * above_pole))
    w = weights(points.P, method.criterion, method.convention)
    return float(np.sum(w * y / above_pole) / np.sum(w / above_pole**2))


def _mesh_around(valley: Array) -> Array:
    """For each B on the valley, a row of values that are closest together there. All rows have the same ends.

    An even mesh would step over a valley that is a thousandth of its width.
    """
    width = float(np.ptp(valley))
    margin = _MARGIN * width if width > 0 else 1.0
    low, high = float(valley.min()) - margin, float(valley.max()) + margin
    # From −1 at the low end, through 0 on the valley, to 1 at the high end.
    offsets = np.sinh(np.linspace(-_SINH_SPAN, _SINH_SPAN, _VALUES_OF_B)) / np.sinh(_SINH_SPAN)
    centres = valley[:, None]
    mesh: Array = centres + offsets * np.where(offsets < 0, centres - low, high - centres)
    return mesh


def _sums_along_B(points: Points, method: Method, A: float, values_of_B: Array, C: float) -> Array:
    sums = np.empty(len(values_of_B))
    at_once = max(_RESIDUALS_AT_ONCE // len(points.T), 1)
    for start in range(0, len(values_of_B), at_once):
        block = slice(start, start + at_once)
        r = residuals((A, values_of_B[block, None], C), points.T, points.P, method.criterion, method.convention)
        sums[block] = (r * r).sum(axis=1)
    return sums
