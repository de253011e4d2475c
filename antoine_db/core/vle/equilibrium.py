"""Bubble and dew points of an ideal binary mixture."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.curves.curve import Curve
from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBWarning, OutOfRangeError
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.vle.balance import Balance, PointKind
from antoine_db.core.vle.components import ORDINALS, Component, SetUse, sets_used
from antoine_db.core.vle.findings import WithMixtureFindings
from antoine_db.core.vle.points import mole_fractions
from antoine_db.core.vle.raoult import solve
from antoine_db.core.wording import counted

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_GIVEN_SYMBOL: dict[PointKind, str] = {"bubble": "x", "dew": "y"}


@dataclass(frozen=True, eq=False, repr=False)
class Equilibrium(Shown, WithMixtureFindings):
    """Liquid and vapor that coexist. The arrays have the shape of what was asked for; one number gives numbers."""

    #: The first component's mole fractions in the liquid and in the vapor.
    x: Array
    y: Array
    T_K: Array
    P_Pa: float
    #: False where a component's curve is extrapolated, or its set states no range.
    in_range: NDArray[np.bool_]
    #: The sets that answered for each component, from cold to hot. A bare equation has none.
    sets: tuple[tuple[ParameterSet, ...], ...]
    #: The same sets, with the temperatures at which they answered.
    uses: tuple[tuple[SetUse, ...], ...] = field(repr=False)

    def _summary(self) -> str:
        if np.ndim(self.T_K) == 0:
            return f"x = {self.x:.5g} and y = {self.y:.5g} at {self.T_K:.7g} K and {self.P_Pa:.7g} Pa"
        return f"{counted(np.size(self.T_K), 'point')} at {self.P_Pa:.7g} Pa"

    def _tables(self) -> list[Rows]:
        return [columns.equilibrium_rows(self)]


def bubble_point(
    first: Equation | Curve, second: Equation | Curve, x: ArrayLike, P: float, *, extrapolate: bool = False
) -> Equilibrium:
    """Where a liquid with the mole fraction x of `first` starts to boil at P in Pa: x·P₁(T) + (1 − x)·P₂(T) = P.

    A temperature that a curve does not cover raises OutOfRangeError, unless `extrapolate` is set.

    >>> from antoine_db import Antoine
    >>> benzene = Antoine(6.90565, 1211.033, 220.79, "log10,mmHg,degC")
    >>> toluene = Antoine(6.95464, 1344.8, 219.482, "log10,mmHg,degC")
    >>> point = bubble_point(benzene, toluene, 0.5, 101325.0)
    >>> print(f"{point.T_K:.1f} K, y = {point.y:.3f}")
    365.3 K, y = 0.714
    """
    return _from_arguments((first, second), x, P, "bubble", extrapolate)


def dew_point(
    first: Equation | Curve, second: Equation | Curve, y: ArrayLike, P: float, *, extrapolate: bool = False
) -> Equilibrium:
    """Where a vapor with the mole fraction y of `first` starts to condense at P in Pa: y/P₁(T) + (1 − y)/P₂(T) = 1/P.

    Ranges are treated as by `bubble_point`.
    """
    return _from_arguments((first, second), y, P, "dew", extrapolate)


def equilibrium(
    components: Sequence[Component], given: Array, P: float, kind: PointKind, *, extrapolate: bool
) -> Equilibrium:
    """Bubble points for `given` values of x, or dew points for values of y. Those and P must be checked already."""
    balance = Balance(given.flatten(), P, kind)
    roots = solve([component.stretches for component in components], balance)
    _require_solved(components, balance, roots.T)

    in_range = np.ones(given.size, bool)
    uses = []
    findings: list[Finding] = []
    for position, component in enumerate(components):
        present = balance.present[position]
        T, indices = roots.T[present], roots.stretch_indices[position, present]
        in_range[present] &= component.in_range(indices)
        uses.append(component.uses(T, indices))
        findings += component.check_ranges(T, indices, extrapolate)
        findings += map(component.jump_finding, np.unique(roots.T[roots.jumps[position]]).tolist())

    def shaped_as_given(values: NDArray[Any]) -> Any:
        # Indexing with () turns an array of no dimensions into a number, and leaves any other as it is.
        return values.reshape(given.shape)[()]

    solved = roots.fractions[0].clip(0, 1)
    x, y = (balance.z, solved) if kind == "bubble" else (solved, balance.z)
    return Equilibrium(
        x=shaped_as_given(x),
        y=shaped_as_given(y),
        T_K=shaped_as_given(roots.T),
        P_Pa=P,
        in_range=shaped_as_given(in_range),
        sets=tuple(map(sets_used, uses)),
        uses=tuple(uses),
        findings=tuple(findings),
    )


def _from_arguments(
    sources: Sequence[Equation | Curve], fractions: ArrayLike, P: float, kind: PointKind, extrapolate: bool
) -> Equilibrium:
    given = mole_fractions(fractions, _GIVEN_SYMBOL[kind])
    components = [Component(source, name) for source, name in zip(sources, ORDINALS, strict=True)]
    result = equilibrium(components, given, one_value(P, "Pa"), kind, extrapolate=extrapolate)
    for finding in result.findings:
        if finding.code == "no_range":
            warnings.warn(finding.message, AntoineDBWarning, stacklevel=3)
    return result


def _require_solved(components: Sequence[Component], balance: Balance, T: Array) -> None:
    unsolved = balance.z[np.isnan(T)]
    if unsolved.size:
        raise OutOfRangeError(
            f"{components[0].name} and {components[1].name} have no {balance.kind} point at {balance.P:g} Pa and "
            f"{_GIVEN_SYMBOL[balance.kind]} = {unsolved[0]:g}: it would lie below a pole, or beyond the temperature "
            "or the pressure that an equation reaches.",
            "Check the pressure, and the constants with their convention.",
        )
