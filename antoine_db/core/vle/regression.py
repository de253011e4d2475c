"""Least squares on y and T, with a pull toward the start that is only as strong as the data are noisy.

The pull settles whatever the data leave open. Its weight is the scatter about the fit, so exact data are matched
exactly, and rough data cannot drag the constants along a valley to nonsense.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.raoult import BUBBLE, Roots, Stretch, smooth_bubbles, solve, whole
from antoine_db.core.vle.shape import LEEWAY, constants_of, gradient

#: An error of 1 K counts as this much in y. A still gives T to about 0.1 K and y to about 0.003.
Y_PER_KELVIN = 0.03

# The scatter in y that is assumed until, or unless, the points show their own.
_USUAL_SCATTER = 0.003
_LEAST_SCATTER = 1e-9
_MOST_ROUNDS = 20
# A combination counts as fixed when the data tell it this many times more closely than the start does.
_FIXED_BEYOND = 5.0
# In a jump of a held curve the temperature cannot move, as if the curve were this steep, in 1/K.
_VERTICAL = 1e9
# In leeways from the start. It only keeps exp() finite.
_FURTHEST = 20.0
# The misfit of a trial that has no bubble point above its poles, which makes the optimiser step back.
_UNSOLVED = 1e6


@dataclass(frozen=True, eq=False)
class Optimum:
    #: One row for each component; that of a held one is as it was given.
    shapes: Array
    #: How many independent combinations of the free numbers the data fix.
    determined: int
    #: How many more measured values there are than combinations that they settle.
    redundancy: float
    converged: bool


class Regression:
    """`starts` and `free` have a row for each component. The variables are the free numbers' moves, in leeways."""

    def __init__(
        self,
        points: VlePoints,
        P: float,
        held: Sequence[Sequence[Stretch] | None],
        starts: Array,
        free: NDArray[np.bool_],
    ) -> None:
        self._points, self._P, self._held, self._starts, self._free = points, P, held, starts, free
        self._mixed, self._has_T = points.mixed, points.has_T
        self._leeway = np.broadcast_to(LEEWAY, free.shape)[free]
        self._latest: tuple[bytes, Roots] | None = None

    def optimum(self, guess: Array, pull: float) -> Optimum:
        """The fit, searched for from the shapes `guess`. A `pull` below 1 widens every leeway."""
        moves = ((guess - self._starts)[self._free] / self._leeway).clip(1 - _FURTHEST, _FURTHEST - 1)
        if self._misfit(moves)[0] == _UNSOLVED:
            moves = np.zeros_like(moves)
        # What no small move could mend is the first measure of the scatter.
        misfit, jacobian = self._misfit(moves), self._jacobian(moves)
        left = misfit - jacobian @ np.linalg.lstsq(jacobian, misfit, rcond=1e-8)[0]
        scatter = max(math.sqrt(left @ left / len(left)), _USUAL_SCATTER)
        for _ in range(_MOST_ROUNDS):
            moves, converged = self._minimum(moves, scatter * pull)
            misfit = self._misfit(moves)
            strengths = np.linalg.svd(self._jacobian(moves), compute_uv=False) / scatter
            redundancy = len(misfit) - float(np.sum(strengths**2 / (pull**2 + strengths**2)))
            # Points that the constants could pass through, whatever their errors, show no scatter.
            spare = self._independent_values() > np.count_nonzero(strengths * scatter > 1e-10)
            found = max(math.sqrt(misfit @ misfit / redundancy), _LEAST_SCATTER) if spare else scatter
            if settled := abs(found / scatter - 1) < 0.05:
                break
            scatter = found
        determined = int(np.count_nonzero(strengths > _FIXED_BEYOND))
        return Optimum(self._shapes(moves), determined, redundancy if spare else 0.0, converged and settled)

    def _independent_values(self) -> int:
        x = self._points.x
        return len(np.unique(x[self._mixed])) + len(np.unique(x[self._has_T]))

    def _minimum(self, moves: Array, weight: float) -> tuple[Array, bool]:
        def residuals(trial: Array) -> Array:
            return np.concatenate([self._misfit(trial) / weight, trial])

        def jacobian(trial: Array) -> Array:
            return np.vstack([self._jacobian(trial) / weight, np.eye(len(trial))])

        # The cost is a chi-square of order 10, so a relative gain of 1e-4 is far below anything the data can tell.
        found = least_squares(residuals, moves, jacobian, method="lm", x_scale=1.0, ftol=1e-4, xtol=1e-12, max_nfev=300)
        return found.x, bool(found.success)

    def _shapes(self, moves: Array) -> Array:
        shapes = self._starts.copy()
        shapes[self._free] += moves.clip(-_FURTHEST, _FURTHEST) * self._leeway
        return shapes

    def _roots(self, moves: Array) -> Roots:
        if self._latest is None or self._latest[0] != moves.tobytes():
            both = zip(self._held, self._shapes(moves), strict=True)
            if any(self._held):
                components = [held or whole(constants_of(shape, self._P)) for held, shape in both]
                roots = solve(components, self._points.x, self._P, BUBBLE)
            else:
                roots = smooth_bubbles([constants_of(shape, self._P) for _, shape in both], self._points.x, self._P)
            self._latest = moves.tobytes(), roots
        return self._latest[1]

    def _misfit(self, moves: Array) -> Array:
        roots, points = self._roots(moves), self._points
        in_y, in_T = roots.fractions[0] - points.y, roots.T - points.T_K
        misfit = np.concatenate([in_y[self._mixed], Y_PER_KELVIN * in_T[self._has_T]])
        poles = (-constants_of(shape, self._P)[2] for shape in self._shapes(moves)[self._free.any(1)])
        return misfit if roots.T.min() > max(poles) else np.full(misfit.shape, _UNSOLVED)

    def _jacobian(self, moves: Array) -> Array:
        roots = self._roots(moves)
        (y1, y2), (slope1, slope2) = roots.fractions, np.where(roots.jumps, _VERTICAL, roots.slopes)
        rise = y1 * slope1 + y2 * slope2
        # From differentiating y₁ + y₂ = 1: how y₁ and T answer a change in ln P₁, and in ln P₂.
        in_y = (y1 * y2 * slope2 / rise, -y1 * y2 * slope1 / rise)
        in_T = (-Y_PER_KELVIN * y1 / rise, -Y_PER_KELVIN * y2 / rise)
        columns = []
        for shape, free, dy, dT in zip(self._shapes(moves), self._free, in_y, in_T, strict=True):
            change = gradient(shape, roots.T)[:, free]
            columns.append(np.vstack([(dy[:, None] * change)[self._mixed], (dT[:, None] * change)[self._has_T]]))
        jacobian: Array = np.nan_to_num(np.hstack(columns)) * self._leeway
        return jacobian
