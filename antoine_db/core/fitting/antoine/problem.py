"""The least-squares problem in coordinates where it is well conditioned, and Newton's method on it.

With x = T − T̄ and y = ln P − ȳ, both about their weighted means, the equation is y = a + b·g with
g = x/(1 + k·x) and k = 1/(T̄ + C). The narrow curved valley of A, B and C is nearly straight in a, b and k,
and the pole is below the data exactly when 0 < k < 1/(T̄ − Tmin).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from antoine_db.core.fitting.antoine.groups import Groups, Indices, Mask
from antoine_db.core.inputs.values import Array

_MAX_STEPS = 200
# Up to here the number of NumPy calls is all that counts; beyond, the memory that they touch.
_FEW_POINTS = 150
_RUN = 1 << 14


@dataclass(frozen=True)
class Problem:
    """Minimise Σw·d² for each dataset: d is y − f, or 1 − exp(f − y) if `on_pressure`."""

    groups: Groups
    on_pressure: bool
    # For each point:
    x: Array
    y: Array
    w: Array
    # For each dataset:
    T_mean: Array
    y_mean: Array
    T_min: Array
    T_max: Array
    #: Σw·y², the sum of squares that there is to explain.
    signal: Array

    @classmethod
    def centred(cls, groups: Groups, T: Array, P: Array, w: Array, on_pressure: bool) -> Problem:
        zeros = np.zeros(len(groups))
        raw = cls(groups, on_pressure, T, np.log(P), w, zeros, zeros, groups.min(T), groups.max(T), zeros)
        total, T_total, y_total = raw.total(lambda part: part.sums(part.w, part.w * part.x, part.w * part.y))
        T_mean, y_mean = T_total / total, y_total / total
        x, y = T - groups.spread(T_mean), np.subtract(raw.y, groups.spread(y_mean), out=raw.y)
        signal = raw.total(lambda part: part.groups.sum(part.w * part.y * part.y))
        return cls(groups, on_pressure, x, y, w, T_mean, y_mean, raw.T_min, raw.T_max, signal)

    def parts(self) -> list[Problem]:
        """Itself; or, for one very long dataset, runs of its points that are short enough to stay in the cache."""
        if len(self.x) <= _RUN or len(self.groups) > 1:
            return [self]
        return self._runs

    @cached_property
    def _runs(self) -> list[Problem]:
        runs = (slice(start, start + _RUN) for start in range(0, len(self.x), _RUN))
        return [
            replace(self, groups=Groups(np.array([len(self.x[run])])), x=self.x[run], y=self.y[run], w=self.w[run])
            for run in runs
        ]

    def total(self, sums: Callable[[Problem], Array]) -> Array:
        """Sums over each dataset's points, worked out part by part."""
        return reduce(np.add, map(sums, self.parts()))

    def sums(self, *terms: Array) -> Array:
        return np.array([self.groups.sum(each) for each in terms])

    def take(self, datasets: Indices) -> Problem:
        groups, points = self.groups.take(datasets)
        per_dataset = (self.T_mean, self.y_mean, self.T_min, self.T_max, self.signal)
        per_point = (self.x[points], self.y[points], self.w[points])
        return Problem(groups, self.on_pressure, *per_point, *(values[datasets] for values in per_dataset))

    def shape(self, k: Array) -> Array:
        g: Array = self.x / (1 + self.groups.spread(k) * self.x)
        return g

    def misses(self, parameters: Array) -> tuple[Array, Array]:
        """g, and f − y, at each point. The rows of `parameters` are a, b and k."""
        g = self.shape(parameters[2])
        miss = self.groups.spread(parameters[1]) * g
        miss += self.groups.spread(parameters[0])
        miss -= self.y
        return g, miss

    def line(self, k: Array, boublik: bool = False) -> Array:
        """Parameters with this k and the a and b that are best for the logarithms, under BC's weights if asked."""

        def sums(part: Problem) -> Array:
            g, w = part.shape(k), part.boublik_weights(k) if boublik else part.w
            return np.concatenate([part.moments(w, g, 3), part.moments(w * part.y, g, 2)])

        total, g_total, g_squares, y_total, products = self.groups.rows(self.total(sums))
        g_mean = g_total / total
        b = (products - g_mean * y_total) / (g_squares - g_mean * g_total)
        parameters = np.empty((3, len(k)))
        parameters[0], parameters[1], parameters[2] = y_total / total - b * g_mean, b, k
        return parameters

    def boublik_weights(self, k: Array) -> Array:
        """w·(T + C)²."""
        weights: Array = self.w * (self.x + self.groups.spread(1 / k)) ** 2
        return weights

    def constants(self, parameters: Array) -> Array:
        """Rows of canonical A, B and C."""
        a, b, k = parameters
        return np.array([self.y_mean + a + b / k, b / k / k, 1 / k - self.T_mean])

    def moments(self, weight: Array, g: Array, count: int) -> Array:
        """Rows of Σ weight·gᵐ for m = 0 to count − 1."""
        if len(g) <= _FEW_POINTS:
            terms = np.empty((count, len(g)))
            terms[0], terms[1:] = weight, g
            return self.groups.sum(np.multiply.accumulate(terms))
        sums = [self.groups.sum(weight)]
        term = weight * g
        for _ in range(count - 2):
            sums.append(self.groups.sum(term))
            term *= g
        return np.array([*sums, self.groups.sum(term)])


def descend(problem: Problem, start: Array, bounds: Array | None, steps: int = _MAX_STEPS) -> tuple[Array, Array, Mask]:
    """Go downhill from `start` to each dataset's nearest minimum, by Newton steps that shrink until they gain.

    k stays between the two rows of `bounds`, or is held if there are none. Gives the parameters, Σw·d²,
    and which datasets converged.
    """
    result, lowest = np.empty_like(start), np.empty(start.shape[1])
    active, converged = np.arange(start.shape[1]), np.empty(start.shape[1], bool)
    best = start
    cost, step, gain = _newton_step(problem, best, bounds)
    for remaining in range(steps, -1, -1):
        negligible = 1e-10 * cost + 1e-26 * problem.signal
        going = gain > negligible
        still = np.count_nonzero(going) if remaining else 0
        if still <= len(active) // 2:
            # The last step of a converged dataset is too small to need checking, and doubles its digits.
            converged[active] = arrived = gain <= negligible
            result[:, active], lowest[active] = np.where(arrived, best + step, best), cost
            if not still:
                break
            keep = going.nonzero()[0]
            problem, active, cost, gain = problem.take(keep), active[keep], cost[keep], gain[keep]
            best, step, bounds = best[:, keep], step[:, keep], None if bounds is None else bounds[:, keep]
        trial = best + step
        new_cost, new_step, new_gain = _newton_step(problem, trial, bounds)
        better = new_cost <= cost * (1 + 1e-12)  # Rounding must not undo the last, tiny step.
        if np.count_nonzero(better) == len(better):
            best, cost, step, gain = trial, new_cost, new_step, new_gain
        else:
            best, cost = np.where(better, trial, best), np.where(better, new_cost, cost)
            step, gain = np.where(better, new_step, step / 4), np.where(better, new_gain, gain / 4)
    return result, lowest, converged


def _newton_sums(problem: Problem, parameters: Array, free_k: bool) -> Array:
    """Σw·d², then the moments of the Hessian's weights, then those of the gradient's."""
    g, miss = problem.misses(parameters)
    if problem.on_pressure:
        miss = np.expm1(miss)
    pull, stiffness = problem.w * miss, problem.w
    cost = problem.groups.sum(pull * miss)
    if problem.on_pressure:
        pull *= 1 + miss
        # The true curvature turns negative where P_calc is under half of P, and would send the step uphill.
        stiffness = stiffness * (1 + miss) * np.maximum(1 + 2 * miss, 0.1)
    return np.concatenate(
        [cost[None], problem.moments(stiffness, g, 3 + 2 * free_k), problem.moments(pull, g, 2 + 2 * free_k)]
    )


def _newton_step(problem: Problem, parameters: Array, bounds: Array | None) -> tuple[Array, Array, Array]:
    """Σw·d² here, Newton's step from here, and the gain that the step promises."""
    sums = problem.total(lambda part: _newton_sums(part, parameters, bounds is not None))
    cost, rows = sums[0], problem.groups.rows(sums)
    h, r = (rows[1:4], rows[4:]) if bounds is None else (rows[1:6], rows[6:])

    # Gaussian elimination, written out so that it runs across all the datasets at once.
    g_mean = h[1] / h[0]
    pivot_b, slope_b = h[2] - g_mean * h[1], r[1] - g_mean * r[0]
    da, db = -r[0] / h[0], -slope_b / pivot_b
    gain = -da * r[0] - db * slope_b
    if bounds is None:
        result = np.array([da - g_mean * db, db, 0 * db, gain]).reshape(4, -1)
        return cost, result[:3], result[3]

    # The third unknown is −b·dk, in which the Jacobian's column is simply g².
    (_, b, k), (least, most) = problem.groups.rows(parameters), problem.groups.rows(bounds)
    square_mean = h[2] / h[0]
    coupling = h[3] + r[2] / b - g_mean * h[2]
    lean = coupling / pivot_b
    pivot_k = h[4] + 2 * r[3] / b - square_mean * h[2] - lean * coupling
    slope_k = r[2] - square_mean * r[0] - lean * slope_b
    dk = np.minimum(np.maximum(slope_k / (abs(pivot_k) * b), least - k), most - k)
    third = -b * dk
    db -= lean * third
    result = np.array([da - g_mean * db - square_mean * third, db, dk, gain - third * slope_k]).reshape(4, -1)
    return cost, result[:3], result[3]
