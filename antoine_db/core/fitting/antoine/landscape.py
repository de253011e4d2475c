"""The shape of a criterion around its optimum: the narrow valley that makes the constants hard to fit."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.fitting.antoine.batch import Method, fit_points
from antoine_db.core.fitting.criteria import residuals, weights
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array

_ROWS, _COLUMNS = 61, 101
_VALUES_AT_ONCE = 1_000_000


@dataclass(frozen=True, eq=False)
class Surface:
    """Σr² on a mesh of B and C, in the method's convention. The mesh is finest along the valley."""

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
    T, P = points.T, points.P
    A = best.canonical[0]
    C = _values_of_C(points, best)
    w, drop = weights(P, method.criterion, method.convention), A - np.log(P)
    # An even mesh would step over a valley that is a thousandth of its width, so each row is centred on it.
    if method.criterion == "BC":
        valley = np.array([np.mean(drop * (T + c)) for c in C])
    else:
        valley = np.array([np.sum(w * drop / (T + c)) / np.sum(w / (T + c) ** 2) for c in C])
    margin = 0.05 * float(np.ptp(valley)) or 1.0
    low, high = float(valley.min()) - margin, float(valley.max()) + margin
    spread = np.sinh(np.linspace(-7, 7, _COLUMNS)) / np.sinh(7)
    B = valley[:, None] + spread * np.where(spread < 0, valley[:, None] - low, high - valley[:, None])
    sums = np.empty_like(B)
    step = max(_VALUES_AT_ONCE // len(T), 1)
    for row, c in enumerate(C):
        for columns in (slice(start, start + step) for start in range(0, _COLUMNS, step)):
            r = residuals((np.array(A), B[row, columns, None], c), T, P, method.criterion, method.convention)
            sums[row, columns] = (r * r).sum(axis=1)
    B = B / method.convention.scales[1]
    C = np.array([method.convention.from_canonical(0, 0, c)[2] for c in C.tolist()])
    sums[~np.isfinite(sums)] = np.nan
    return Surface(B, np.broadcast_to(C[:, None], B.shape), sums, (float(B.min()), float(B.max())))


def valley_floor(points: Points, method: Method, best: Antoine) -> tuple[Array, Array]:
    """Values of C in the method's convention, and the least Σr² that any A and B reach with each."""
    fits = [fit_points(points, replace(method, held_C=C)) for C in _values_of_C(points, best).tolist()]
    return np.array([each.equation.C for each in fits if each.equation]), np.array(
        [each.sum_of_squares for each in fits]
    )


def _values_of_C(points: Points, best: Antoine) -> Array:
    """In K, about the best C and as far as Clapeyron's C = 0, with the pole always below the points."""
    C, coldest = best.canonical[2], float(points.T.min())
    room = abs(coldest + C)
    low = max(min(C - 0.4 * room, -0.05 * coldest), -coldest + 0.05 * min(room, coldest))
    high = max(C + 0.4 * room, 0.05 * coldest)
    values = np.linspace(low, high, _ROWS)
    if low < C < high:
        values[np.abs(values - C).argmin()] = C
    return values
