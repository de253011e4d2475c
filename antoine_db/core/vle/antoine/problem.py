"""The residuals of a mixture's points and their Jacobian, as functions of the free numbers of the shapes."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.antoine.shape import LEEWAY, LN_BOILING, equation_of, gradient
from antoine_db.core.vle.balance import Balance, SmoothRoots
from antoine_db.core.vle.components import Component
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.raoult import solve
from antoine_db.core.vle.stretches import stretches_of_equation

#: An error of 1 K counts as this much in y. A still gives T to about 0.1 K and y to about 0.003.
Y_PER_KELVIN = 0.03
#: The largest move. It only keeps exp() finite.
FURTHEST_MOVE = 20.0

# In a jump of a held curve the temperature cannot move, as if the curve were this steep, in 1/K.
_VERTICAL_SLOPE = 1e9
# The residual of a trial that has no bubble point, which makes the optimiser step back.
_UNSOLVED = 1e6


class Problem:
    """`starts` holds a shape for each component, and `free` says which of its numbers are fitted.

    The variables are moves: how far each free number is from its start, in leeways.
    """

    def __init__(
        self, points: VlePoints, P: float, held: Sequence[Component | None], starts: Array, free: NDArray[np.bool_]
    ) -> None:
        self._points, self._P, self._held, self._starts, self._free = points, P, held, starts, free
        self._mixed, self._has_T = points.mixed, points.has_T
        self._fitted_positions = [position for position, component in enumerate(held) if component is None]
        self._balance = Balance(points.x, P, "bubble")
        self._leeways = np.broadcast_to(LEEWAY, free.shape)[free]
        # The optimiser asks for the residuals and then for the Jacobian of the same moves.
        self._latest: tuple[bytes, SmoothRoots] | None = None

    def independent_values(self) -> int:
        """How many values of y and T were measured, without repeats at the same x."""
        x = self._points.x
        return len(np.unique(x[self._mixed])) + len(np.unique(x[self._has_T]))

    def shapes(self, moves: Array) -> Array:
        shapes = self._starts.copy()
        shapes[self._free] += moves.clip(-FURTHEST_MOVE, FURTHEST_MOVE) * self._leeways
        return shapes

    def moves_to(self, shapes: Array) -> Array:
        """The inverse of `shapes`, kept one leeway inside the limit so that a search can go either way."""
        moves: Array = (shapes - self._starts)[self._free] / self._leeways
        return moves.clip(1 - FURTHEST_MOVE, FURTHEST_MOVE - 1)

    def is_solvable(self, moves: Array) -> bool:
        """Whether every point has a bubble point at which each fitted curve has a value."""
        return not np.isnan(self._bubble_points(moves).T).any()

    def residuals(self, moves: Array) -> Array:
        """Calculated minus measured: y of the mixtures, and then T, scaled to count as y does."""
        calculated = self._bubble_points(moves)
        in_y = calculated.fractions[0] - self._points.y
        in_T = Y_PER_KELVIN * (calculated.T - self._points.T_K)
        residuals = np.concatenate([in_y[self._mixed], in_T[self._has_T]])
        return residuals if self.is_solvable(moves) else np.full(residuals.shape, _UNSOLVED)

    def jacobian(self, moves: Array) -> Array:
        """d residuals/d moves."""
        T, (y1, y2), (slope1, slope2) = self._bubble_points(moves)
        # From differentiating y₁ + y₂ = 1: how y₁ and T respond to a change in ln P₁, and in ln P₂.
        mixture_slope = y1 * slope1 + y2 * slope2
        y_responses = (y1 * y2 * slope2 / mixture_slope, -y1 * y2 * slope1 / mixture_slope)
        T_responses = (-Y_PER_KELVIN * y1 / mixture_slope, -Y_PER_KELVIN * y2 / mixture_slope)
        shapes, blocks = self.shapes(moves), []
        for position in self._fitted_positions:
            ln_P_changes = gradient(shapes[position], T)[:, self._free[position]]
            in_y = y_responses[position][:, None] * ln_P_changes
            in_T = T_responses[position][:, None] * ln_P_changes
            blocks.append(np.vstack([in_y[self._mixed], in_T[self._has_T]]))
        jacobian = np.hstack(blocks) * self._leeways
        # A point that has no bubble point tells nothing.
        return np.where(np.isfinite(jacobian), jacobian, 0.0)

    def _bubble_points(self, moves: Array) -> SmoothRoots:
        key = moves.tobytes()
        if self._latest is None or self._latest[0] != key:
            self._latest = key, self._solve(self.shapes(moves))
        return self._latest[1]

    def _solve(self, shapes: Array) -> SmoothRoots:
        trials = {position: equation_of(shapes[position], self._P) for position in self._fitted_positions}
        highest_pole = max(trial.pole for trial in trials.values())
        coldest, hottest = sorted(map(math.exp, shapes[:, LN_BOILING]))
        if len(trials) == 2 and coldest > highest_pole:
            # The two boiling points bracket every root, so there is no interval to search for.
            last_T = None if self._latest is None else self._latest[1].T
            with np.errstate(all="ignore"):
                return self._balance.solve_between(list(trials.values()), coldest, hottest, guess=last_T)

        stretches = [
            stretches_of_equation(trials[position]) if component is None else component.stretches
            for position, component in enumerate(self._held)
        ]
        roots = solve(stretches, self._balance)
        # The solver needs no pressure of an absent component, but a fitted curve must hold over all the data.
        T = np.where(highest_pole < roots.T, roots.T, math.nan)
        return SmoothRoots(T, roots.fractions, np.where(roots.jumps, _VERTICAL_SLOPE, roots.slopes))
