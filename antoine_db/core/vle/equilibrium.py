"""Bubble and dew points of an ideal binary mixture."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.checks.use import no_range_finding
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.errors import AntoineDBWarning, OutOfRangeError
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.vle.components import ORDINALS, Component
from antoine_db.core.vle.points import mole_fractions, one_value
from antoine_db.core.vle.raoult import BUBBLE, DEW, solve

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """Liquid and vapor that coexist. The arrays have the shape of what was asked for; one number gives numbers."""

    #: The first component's mole fractions in the liquid and in the vapor.
    x: Array
    y: Array
    T_K: Array
    P_Pa: float
    #: False where a component's curve is extrapolated, or its set states no range.
    in_range: NDArray[np.bool_]
    #: The sets that answered for each component. A bare equation has none.
    sets: tuple[tuple[ParameterSet, ...], ...]
    warnings: tuple[str, ...]


def bubble_point(
    first: Antoine | Curve, second: Antoine | Curve, x: ArrayLike, P: float, *, extrapolate: bool = False
) -> Equilibrium:
    """Where a liquid with the mole fraction x of `first` starts to boil at P in Pa: x·P₁(T) + (1 − x)·P₂(T) = P.

    A temperature that a curve does not cover raises OutOfRangeError, unless `extrapolate` is set.

    >>> benzene = Antoine(6.90565, 1211.033, 220.79, "log10,mmHg,degC")
    >>> toluene = Antoine(6.95464, 1344.8, 219.482, "log10,mmHg,degC")
    >>> point = bubble_point(benzene, toluene, 0.5, 101325.0)
    >>> print(f"{point.T_K:.1f} K, y = {point.y:.3f}")
    365.3 K, y = 0.714
    """
    return _for_caller((first, second), mole_fractions(x, "x"), P, BUBBLE, extrapolate)


def dew_point(
    first: Antoine | Curve, second: Antoine | Curve, y: ArrayLike, P: float, *, extrapolate: bool = False
) -> Equilibrium:
    """Where a vapor with the mole fraction y of `first` starts to condense at P in Pa: y/P₁(T) + (1 − y)/P₂(T) = 1/P.

    Ranges are treated as by `bubble_point`.
    """
    return _for_caller((first, second), mole_fractions(y, "y"), P, DEW, extrapolate)


def equilibrium(components: Sequence[Component], given: Array, P: float, power: int, extrapolate: bool) -> Equilibrium:
    """Bubble or dew points, by `power`, for checked mole fractions and a checked pressure."""
    z = given.reshape(-1)
    roots = solve([each.stretches for each in components], z, P, power)
    if np.isnan(roots.T).any():
        kind, symbol = ("bubble", "x") if power == BUBBLE else ("dew", "y")
        raise OutOfRangeError(
            f"{components[0].name} and {components[1].name} have no {kind} point at {P:g} Pa and {symbol} = "
            f"{z[np.isnan(roots.T)][0]:g}: it would lie below a pole, or beyond the pressure that an equation reaches.",
            "Check the pressure, and the constants with their convention.",
        )
    in_range, sets = np.ones(z.shape, bool), []
    doubts: list[str] = []
    for position, (component, present) in enumerate(zip(components, (z > 0, z < 1), strict=True)):
        doubts += component.doubts(roots, position, present, extrapolate)
        in_range &= ~present | component.in_range(roots.stretches[position])
        sets.append(component.sets(roots.stretches[position, present]))

    def shaped(values: NDArray[Any]) -> Any:
        return values.reshape(given.shape)[()]

    x, y = (shaped(each) for each in (z.copy(), roots.fractions[0].clip(0, 1))[::power])
    return Equilibrium(x, y, shaped(roots.T), P, shaped(in_range), tuple(sets), tuple(doubts))


def _for_caller(sources: Sequence[Antoine | Curve], z: Array, P: float, power: int, extrapolate: bool) -> Equilibrium:
    components = [Component(*each) for each in zip(sources, ORDINALS, strict=True)]
    found = equilibrium(components, z, one_value(P, "Pa"), power, extrapolate)
    for answering in (*found.sets[0], *found.sets[1]):
        if not answering.has_range:
            warnings.warn(no_range_finding(answering).message, AntoineDBWarning, stacklevel=3)
    return found
