"""Solve Raoult's law for the temperature, for all compositions at once.

A bubble point has Σ x·Pᵢ/P = 1 and a dew point Σ y·P/Pᵢ = 1, so one sum with a `power` of +1 or −1 serves both.
Axis 0 of every two-dimensional array here is the component.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.equations.convention import Triple
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array

BUBBLE, DEW = 1, -1
#: No liquid boils above this, and it gives an open range an end to bracket with.
HOTTEST_K = 20_000.0

# Bisection alone would need about 60.
_MOST_STEPS = 200
# Rounding in ln P must not push a root out of a stretch that ends on it.
_SLACK = 1e-11


@dataclass(frozen=True)
class Stretch:
    """Temperatures in K at which one equation gives a component's pressure."""

    low: float
    high: float
    #: In ln,Pa,K. None where the component has no value, as below a pole.
    constants: Triple | None
    #: Of several roots, which a downward jump allows, the one with the least cost is taken.
    cost: float = 0.0


@dataclass(frozen=True, eq=False)
class Roots:
    """The solution for each composition. T is NaN where there is none."""

    T: Array
    #: Both components' mole fractions in the other phase.
    fractions: Array
    #: d ln Pᵢ/dT.
    slopes: Array
    #: Which of its stretches answered for each component.
    stretches: NDArray[np.intp]
    #: Which components jump across the solution, so that T is that of a join.
    jumps: NDArray[np.bool_]


def whole(constants: Triple) -> list[Stretch]:
    """One equation at every temperature, with no pressure at all below its pole, so that any trial can be solved."""
    return [Stretch(0.0, HOTTEST_K, constants)]


def solve(components: Sequence[Sequence[Stretch]], z: Array, P: float, power: int) -> Roots:
    """The equilibrium of each first-component mole fraction `z`. Each component's stretches run from 0 to HOTTEST_K."""
    edges = np.array(sorted({HOTTEST_K, *(each.low for stretches in components for each in stretches)}))
    # Between two edges both components keep one equation, so the sum rises smoothly and has one root at most.
    owners = np.array([np.searchsorted([s.low for s in each], edges[:-1], "right") - 1 for each in components])
    rows = [[(*(s.constants or (math.nan,) * 3), s.cost) for s in each] for each in components]
    table = np.array([np.array(row)[owner] for row, owner in zip(rows, owners, strict=True)]).transpose(2, 0, 1)
    table[0] -= math.log(P)
    constants, costs = table[:3], table[3]
    with np.errstate(all="ignore"):
        mixture = _Mixture(np.array([z, 1 - z]), power)
        span, in_jump = _bracket(mixture, edges, constants, costs)
        T = np.where(in_jump, edges[span], math.nan)
        if (smooth := (span >= 0) & ~in_jump).any():
            chosen = span[smooth]
            some = _Mixture(mixture.weights[:, smooth], power)
            T[smooth] = _newton(some, constants[:, :, chosen], edges[chosen], edges[chosen + 1])
        ratios, slopes = _ln_ratios(constants[:, :, span], T)
        _, fractions = mixture.balance(ratios)
        jumps = in_jump & mixture.present & (owners[:, span] != owners[:, span - 1])
        if in_jump.any():
            below, _ = _ln_ratios(constants[:, :, span - 1], T)
            fractions = np.where(in_jump, mixture.between(below, ratios), fractions)
    return Roots(T, fractions, np.where(mixture.present, slopes, 0.0), owners[:, span], jumps)


def smooth_bubbles(equations: Sequence[Triple], x: Array, P: float) -> Roots:
    """As `solve`, for two equations that both reach P: their boiling points bracket every root, with no search."""
    constants = (np.array(equations) - (math.log(P), 0, 0)).T[:, :, None]
    with np.errstate(all="ignore"):
        mixture = _Mixture(np.array([x, 1 - x]), BUBBLE)
        T = _newton(mixture, constants, np.zeros(1), np.full(1, math.inf))
        ratios, slopes = _ln_ratios(constants, T)
        _, fractions = mixture.balance(ratios)
    return Roots(T, fractions, slopes, np.zeros(slopes.shape, np.intp), np.zeros(slopes.shape, bool))


class _Mixture:
    def __init__(self, weights: Array, power: int) -> None:
        self.weights, self.power = weights, power
        self.present = weights > 0
        self._ln_weights = np.log(weights)

    def balance(self, ln_ratios: Array) -> tuple[Array, Array]:
        """What rises through zero at the solution, and the other phase's mole fractions."""
        terms = self._terms(ln_ratios)
        total = np.logaddexp(terms[0], terms[1])
        return self.power * total, np.exp(terms - total)

    def between(self, below: Array, above: Array) -> Array:
        """The other phase's mole fractions, as far across a jump as makes them add up to 1."""
        start, end = np.exp(self._terms(below)), np.exp(self._terms(above))
        fractions: Array = start + (end - start) * (1 - start.sum(0)) / (end - start).sum(0)
        return fractions

    def _terms(self, ln_ratios: Array) -> Array:
        # A component that is absent needs no pressure.
        return np.where(self.present, self._ln_weights + self.power * ln_ratios, -math.inf)


def _ln_ratios(constants: Array, T: Array | float) -> tuple[Array, Array]:
    """ln(Pᵢ/P) and its slope."""
    A, B, C = constants
    distance = np.maximum(T + C, 1e-9)
    drop = B / distance
    return A - drop, drop / distance


def _bracket(
    mixture: _Mixture, edges: Array, constants: Array, costs: Array
) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """The span that holds each solution, or −1, and whether the solution is in the jump at that span's low edge."""
    count = mixture.weights.shape[1]
    span, in_jump = np.full(count, -1), np.zeros(count, bool)
    least, before = np.full(count, math.inf), np.full(count, math.nan)
    for index, (low, high) in enumerate(pairwise(edges)):
        start, end = (mixture.balance(_ln_ratios(constants[:, :, index, None], T)[0])[0] for T in (low, high))
        jumped = (before < -_SLACK) & (start > _SLACK)
        cost = costs[:, index] @ mixture.present
        better = (jumped | ((start <= _SLACK) & (end >= -_SLACK))) & (cost < least)
        span[better], in_jump[better], least[better] = index, jumped[better], cost[better]
        before = end
    return span, in_jump


def _newton(mixture: _Mixture, constants: Array, low: Array, high: Array) -> Array:
    """Newton's method, with a bisection in place of any step that leaves the bracket or gains too little."""
    A, B, C = constants
    boiling = np.clip(np.where(A > 0, B / A - C, math.inf), low, high)
    low = np.where(mixture.present, boiling, math.inf).min(0)
    high = np.where(mixture.present, boiling, 0.0).max(0)
    T: Array = np.where(mixture.present, mixture.weights * boiling, 0.0).sum(0).clip(low, high)
    previous = older = 2 * (high - low)
    for _ in range(_MOST_STEPS):
        ratios, slopes = _ln_ratios(constants, T)
        excess, fractions = mixture.balance(ratios)
        low, high = np.where(excess < 0, T, low), np.where(excess > 0, T, high)
        step = -excess / np.where(mixture.present, fractions * slopes, 0.0).sum(0)
        done = (abs(excess) < 1e-13) | (high - low <= 1e-14 * T)
        if done.all():
            return T
        safe = (T + step >= low) & (T + step <= high) & (abs(step) <= older / 2)
        step = np.where(done, 0.0, np.where(safe, step, (low + high) / 2 - T))
        T, previous, older = T + step, abs(step), previous
    raise AntoineDBError(
        f"Raoult's law could not be solved for the mole fraction {mixture.weights[0, ~done][0]:g}.",
        "Check both components' constants and their convention.",
    )
