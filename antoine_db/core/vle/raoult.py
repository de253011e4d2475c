"""Solve Raoult's law for the temperature, for all compositions at once, across the joins of two curves.

Axis 0 of every two-dimensional array here is the component, and axis 1 the composition.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.balance import Balance
from antoine_db.core.vle.stretches import HOTTEST_K, Stretch

# Rounding in ln P must not push a root out of a stretch that ends on it.
_SLACK = 1e-11
_NO_INTERVAL = -1


@dataclass(frozen=True, eq=False)
class Roots:
    """The solution for each composition. T is NaN where there is none."""

    T: Array
    #: Both components' mole fractions in the other phase.
    fractions: Array
    #: d ln Pᵢ/dT, and zero for a component that is absent.
    slopes: Array
    #: Which of its stretches answered for each component.
    stretch_indices: NDArray[np.intp]
    #: Which components jump across the solution, so that T is that of a join.
    jumps: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class _Interval:
    """Temperatures in K at which both components keep one equation, so that there is one root at most."""

    low: float
    high: float
    #: These have an item for each component.
    stretch_indices: NDArray[np.intp]
    equations: list[Equation | None]
    costs: list[float]


def solve(components: Sequence[Sequence[Stretch]], balance: Balance) -> Roots:
    """The root of `balance` for each of its compositions. Each component is given as its stretches."""
    intervals = _intervals(components)
    shape = balance.present.shape
    T, fractions, slopes = np.full(shape[1], math.nan), np.full(shape, math.nan), np.full(shape, math.nan)
    stretch_indices, jumps = np.zeros(shape, np.intp), np.zeros(shape, bool)
    with np.errstate(all="ignore"):
        chosen, in_jump = _choose_intervals(intervals, balance)
        for index in set(chosen.tolist()) - {_NO_INTERVAL}:
            interval, is_here = intervals[index], chosen == index
            stretch_indices[:, is_here] = interval.stretch_indices[:, None]

            inside = is_here & ~in_jump
            if inside.any():
                smooth = balance.subset(inside).solve_between(interval.equations, interval.low, interval.high)
                T[inside], fractions[:, inside], slopes[:, inside] = smooth

            at_join = is_here & in_jump
            if at_join.any():
                below, jumping = intervals[index - 1], balance.subset(at_join)
                changes_stretch = interval.stretch_indices != below.stretch_indices
                T[at_join] = interval.low
                fractions[:, at_join] = jumping.fractions_in_jump(below.equations, interval.equations, interval.low)
                slopes[:, at_join] = jumping.slopes(interval.equations, T[at_join])
                jumps[:, at_join] = jumping.present & changes_stretch[:, None]
    return Roots(T, fractions, slopes, stretch_indices, jumps)


def _intervals(components: Sequence[Sequence[Stretch]]) -> list[_Interval]:
    """All temperatures, cut wherever either component starts a stretch."""
    first_lows, second_lows = ([stretch.low for stretch in stretches] for stretches in components)
    intervals = []
    for low, next_low in pairwise(sorted({*first_lows, *second_lows, HOTTEST_K})):
        indices = [bisect_right(first_lows, low) - 1, bisect_right(second_lows, low) - 1]
        pair = [stretches[index] for stretches, index in zip(components, indices, strict=True)]
        equations, costs = [stretch.equation for stretch in pair], [stretch.cost for stretch in pair]
        intervals.append(_Interval(low, math.nextafter(next_low, 0.0), np.array(indices), equations, costs))
    return intervals


def _choose_intervals(intervals: Sequence[_Interval], balance: Balance) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """The least costly interval that holds each root, and whether the root is in the jump at its low end."""
    count = len(balance.z)
    chosen, in_jump = np.full(count, _NO_INTERVAL), np.zeros(count, bool)
    least_cost, excess_below = np.full(count, math.inf), np.full(count, math.nan)
    for index, interval in enumerate(intervals):
        excess_at_low = balance.excess_at(interval.equations, interval.low)
        excess_at_high = balance.excess_at(interval.equations, interval.high)
        jumps_over_root = (excess_below < -_SLACK) & (excess_at_low > _SLACK)
        holds_root = (excess_at_low <= _SLACK) & (excess_at_high >= -_SLACK)
        # Only the components that are present count.
        cost = np.dot(interval.costs, balance.present)
        is_better = (jumps_over_root | holds_root) & (cost < least_cost)
        chosen[is_better] = index
        in_jump[is_better] = jumps_over_root[is_better]
        least_cost[is_better] = cost[is_better]
        excess_below = excess_at_high
    return chosen, in_jump
