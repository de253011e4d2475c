"""The least-squares problem, in coordinates where it is well conditioned.

With x = T − T̄ and y = ln P − ȳ, both about their weighted means, Antoine's equation is

    y = a + b·g,    g = x/(1 + k·x),    k = 1/(T̄ + C).

The narrow curved valley of A, B and C is nearly straight in a, b and k. The pole is below the data exactly when
0 < k < 1/(T̄ − Tmin), and for a fixed k the equation is a straight line in g.

Throughout the fitter, `parameters` holds a, b and k in shape (3, datasets).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from antoine_db.core.fitting.groups import Groups, Indices
from antoine_db.core.inputs.values import Array

#: The rows of `parameters`.
A_ROW, B_ROW, K_ROW = 0, 1, 2

# Up to this many points, the number of NumPy calls decides the time. Beyond it, the memory that they touch does.
_FEW_POINTS = 150
# So many points, with the temporary arrays of one step, stay in the processor's cache.
_CHUNK_POINTS = 1 << 14


@dataclass(frozen=True)
class Problem:
    """Minimise Σw·d², the cost, for each dataset. d is ln(P_fit/P), or P_fit/P − 1 if `on_pressure`."""

    groups: Groups
    on_pressure: bool
    # Per point:
    x: Array
    y: Array
    w: Array
    # Per dataset:
    T_mean: Array
    y_mean: Array
    T_min: Array
    T_max: Array
    #: Σw·y², the sum of squares that there is to explain.
    total_squares: Array

    @classmethod
    def centred(cls, groups: Groups, T: Array, P: Array, w: Array, on_pressure: bool) -> Problem:
        """The problem for points in K and Pa."""
        chunks = _chunks_of(groups, len(T))
        y = np.log(P)

        def weighted_sum(term: Callable[[slice], Array]) -> Array:
            return reduce(np.add, (layout.sum(term(points)) for layout, points in chunks))

        total_weight = weighted_sum(lambda points: w[points])
        T_mean = weighted_sum(lambda points: w[points] * T[points]) / total_weight
        y_mean = weighted_sum(lambda points: w[points] * y[points]) / total_weight
        y -= groups.spread(y_mean)
        return cls(
            groups=groups,
            on_pressure=on_pressure,
            x=T - groups.spread(T_mean),
            y=y,
            w=w,
            T_mean=T_mean,
            y_mean=y_mean,
            T_min=groups.min(T),
            T_max=groups.max(T),
            total_squares=weighted_sum(lambda points: w[points] * y[points] * y[points]),
        )

    def take(self, datasets: Indices) -> Problem:
        """The problem for just these datasets. Repeats are allowed."""
        groups, points = self.groups.take(datasets)
        return Problem(
            groups=groups,
            on_pressure=self.on_pressure,
            x=self.x[points],
            y=self.y[points],
            w=self.w[points],
            T_mean=self.T_mean[datasets],
            y_mean=self.y_mean[datasets],
            T_min=self.T_min[datasets],
            T_max=self.T_max[datasets],
            total_squares=self.total_squares[datasets],
        )

    # Between the two sets of coordinates.

    def k_for(self, C: float | Array) -> Array:
        return 1 / (self.T_mean + C)

    def constants(self, parameters: Array) -> Array:
        """A, B and C in shape (3, datasets)."""
        a, b, k = parameters
        return np.array([self.y_mean + a + b / k, b / k / k, 1 / k - self.T_mean])

    def parameters(self, constants: Array) -> Array:
        """The inverse of `constants`."""
        A, B, C = constants
        k = self.k_for(C)
        return np.array([A - B * k - self.y_mean, B * k * k, k])

    # Values per point.

    def g(self, k: Array) -> Array:
        g: Array = self.x / (1 + self.groups.spread(k) * self.x)
        return g

    def ln_ratios(self, parameters: Array, g: Array | None = None) -> Array:
        """ln(P_fit/P). A caller that already has g for these parameters may pass it."""
        if g is None:
            g = self.g(parameters[K_ROW])
        ln_ratios: Array = self.groups.spread(parameters[B_ROW]) * g
        ln_ratios += self.groups.spread(parameters[A_ROW])
        ln_ratios -= self.y
        return ln_ratios

    def boublik_weights(self, k: Array) -> Array:
        """w·(T + C)²."""
        weights: Array = self.w * (self.x + self.groups.spread(1 / k)) ** 2
        return weights

    # Sums over each dataset's points.

    def chunks(self) -> list[Problem]:
        """The problem itself; or, for one very long dataset, runs of its points that stay in the cache."""
        return self._chunks if _is_one_long_dataset(self.groups, len(self.x)) else [self]

    @cached_property
    def _chunks(self) -> list[Problem]:
        return [
            replace(self, groups=layout, x=self.x[points], y=self.y[points], w=self.w[points])
            for layout, points in _chunks_of(self.groups, len(self.x))
        ]

    def total(self, sums_of_chunk: Callable[[Problem], Array]) -> Array:
        """Sums over each dataset's points, worked out chunk by chunk."""
        if len(self.x) <= _CHUNK_POINTS:
            return sums_of_chunk(self)
        return reduce(np.add, map(sums_of_chunk, self.chunks()))

    def largest(self, values_of_chunk: Callable[[Problem], Array]) -> Array:
        """Each dataset's largest value, from values per point that are worked out chunk by chunk."""
        return reduce(np.maximum, (chunk.groups.max(values_of_chunk(chunk)) for chunk in self.chunks()))

    def sums(self, *terms: Array) -> Array:
        """The sum of each term, in shape (terms, datasets)."""
        return np.array([self.groups.sum(term) for term in terms])

    def moments(self, weight: Array, g: Array, count: int) -> Array:
        """Σ weight·gᵐ for m = 0 to count − 1, in shape (count, datasets)."""
        if len(g) <= _FEW_POINTS:
            factors = np.empty((count, len(g)))
            factors[0], factors[1:] = weight, g
            return self.groups.sum(np.multiply.accumulate(factors))
        term = weight * g
        sums = [self.groups.sum(weight), self.groups.sum(term)]
        while len(sums) < count:
            term *= g
            sums.append(self.groups.sum(term))
        return np.array(sums)

    def linear_fit(self, k: Array, boublik: bool = False) -> Array:
        """Parameters with this k, and a and b from a weighted regression of y on g. `boublik` asks for BC's weights.

        For a criterion on logarithms these are the best a and b. For one on pressures they are a start.
        """

        def normal_equations(chunk: Problem) -> Array:
            g = chunk.g(k)
            w = chunk.boublik_weights(k) if boublik else chunk.w
            return np.concatenate([chunk.moments(w, g, 3), chunk.moments(w * chunk.y, g, 2)])

        sum_w, sum_wg, sum_wgg, sum_wy, sum_wyg = self.groups.rows(self.total(normal_equations))
        g_mean = sum_wg / sum_w
        b = (sum_wyg - g_mean * sum_wy) / (sum_wgg - g_mean * sum_wg)
        parameters = np.empty((3, len(k)))
        parameters[A_ROW] = sum_wy / sum_w - b * g_mean
        parameters[B_ROW] = b
        parameters[K_ROW] = k
        return parameters


def _is_one_long_dataset(groups: Groups, count: int) -> bool:
    return count > _CHUNK_POINTS and len(groups) == 1


def _chunks_of(groups: Groups, count: int) -> list[tuple[Groups, slice]]:
    """The layout of each chunk, and where its points are among all `count` of them."""
    if not _is_one_long_dataset(groups, count):
        return [(groups, slice(None))]
    chunks = []
    for start in range(0, count, _CHUNK_POINTS):
        stop = min(start + _CHUNK_POINTS, count)
        chunks.append((Groups.single(stop - start), slice(start, stop)))
    return chunks
