"""Antoine constants from isobaric x–y or T–x–y data."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.inputs.values import Array
from antoine_db.core.inputs.wrong_types import names_wrong_types
from antoine_db.core.vle.antoine.checks import check_constants, check_optimum
from antoine_db.core.vle.antoine.estimates import implied_shape, spaced_boiling_points
from antoine_db.core.vle.antoine.problem import Problem
from antoine_db.core.vle.antoine.regression import Optimum, find_optimum
from antoine_db.core.vle.antoine.shape import LN_BOILING, equation_of
from antoine_db.core.vle.antoine.starts import Start, choose_start
from antoine_db.core.vle.checks import check_azeotrope, check_order, check_residuals
from antoine_db.core.vle.components import ORDINALS, Component
from antoine_db.core.vle.equilibrium import equilibrium
from antoine_db.core.vle.points import VlePoints, checked_points
from antoine_db.core.vle.result import VleComponent, VleFit

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# With the boiling points kept, the constants cannot run far, and matching y is all that they can be good for.
_PULL_WITHOUT_TEMPERATURES = 0.3


@names_wrong_types
def fit_vle(
    x: ArrayLike,
    y: ArrayLike,
    P: float,
    *,
    T: ArrayLike | None = None,
    starts: Sequence[Equation | None] = (None, None),
    held: Sequence[Equation | Curve | None] = (None, None),
    boiling_points: Sequence[float | None] = (None, None),
    names: Sequence[str] = ORDINALS,
    convention: str | None = None,
    extrapolate: bool = False,
) -> VleFit:
    """Fit Raoult's law to the first component's mole fractions x and y at P in Pa, and to T in K if measured.

    `starts`, `held`, `boiling_points` (in K, at P) and `names` each have one item for each component. One that is not
    held is fitted with the Antoine equation. It needs a start unless T is given or the other is held. A start or a
    held curve may be of any model. The constants come in `convention`, or else in that of the first start. Read the
    result's `findings` before using them.
    """
    points, P = checked_points(x, y, T), one_value(P, "Pa")
    _require_pairs(starts=starts, held=held, boiling_points=boiling_points, names=names)
    pair = _Pair.choose(points, P, starts, held, boiling_points, names)
    convention = str(parse_convention(convention or pair.convention_of_starts()))

    at_start = pair.components(pair.start_shapes())
    _require_poles_below_points(pair, at_start, points)
    expected = equilibrium(at_start, points.x, P, "bubble", extrapolate=True)
    optimum = _regress(pair, points, expected.y)
    components = pair.components(optimum.shapes)
    calculated = equilibrium(components, points.x, P, "bubble", extrapolate=extrapolate)

    middle_K = float(np.median(calculated.T_K))
    coldest_K = float(np.fmin(points.T_K, calculated.T_K).min())
    results = tuple(
        _result(component, start, P, middle_K, convention)
        for component, start in zip(components, pair.starts, strict=True)
    )
    free = int(np.count_nonzero(pair.free_numbers()))
    findings = [
        check_order(points, expected, pair.names, pair.held),
        check_azeotrope(points),
        check_residuals(points, calculated),
        *(check_constants(result, P, coldest_K) for result in results if not result.held),
        *check_optimum(results, points, optimum, free),
        *calculated.findings,
    ]
    return VleFit(
        components=results,
        points=points,
        calculated=calculated,
        free=free,
        determined=optimum.determined,
        findings=tuple(finding for finding in findings if finding is not None),
    )


@dataclass(frozen=True, eq=False)
class _Pair:
    """The two components before the fit. Each is either held or has a start, and is None in the other list."""

    P: float
    names: list[str]
    held: list[Component | None]
    starts: list[Start | None]

    @classmethod
    def choose(
        cls,
        points: VlePoints,
        P: float,
        starts: Sequence[Equation | None],
        held: Sequence[Equation | Curve | None],
        boiling_points: Sequence[float | None],
        names: Sequence[str],
    ) -> _Pair:
        """From the arguments of `fit_vle`."""
        pair = cls(P, list(names), held=[None, None], starts=[None, None])
        for position, source in enumerate(held):
            if source is not None:
                component = Component(source, pair.names[position])
                pair.held[position], pair.names[position] = component, component.name
        for position, (given, boiling_K, name) in enumerate(zip(starts, boiling_points, pair.names, strict=True)):
            if pair.held[position] is None:
                implied = implied_shape(points, P, position, other=pair.held[1 - position])
                pair.starts[position] = choose_start(given, implied, boiling_K, P, name)
            elif given is not None or boiling_K is not None:
                raise InvalidArgument(f"{name} is held, so it takes no start and no boiling point.", "Leave them out.")
        return pair

    def convention_of_starts(self) -> str:
        for start in self.starts:
            if start is not None and start.equation is not None:
                return start.equation.convention
        return CANONICAL

    def start_shapes(self) -> Array:
        """A row for each component. That of a held one is never used."""
        return np.array([np.zeros(3) if start is None else start.shape for start in self.starts])

    def guessed_shapes(self) -> Array:
        return np.array([np.zeros(3) if start is None else start.guess for start in self.starts])

    def free_numbers(self) -> NDArray[np.bool_]:
        """Which numbers of the shapes are not given."""
        free = np.zeros((2, 3), bool)
        for position, start in enumerate(self.starts):
            if start is not None:
                free[position] = True
                free[position, LN_BOILING] = not start.anchored
        return free

    def components(self, shapes: Array) -> list[Component]:
        """The held components, and the others with these shapes."""
        return [
            Component(equation_of(shape, self.P), name) if component is None else component
            for component, shape, name in zip(self.held, shapes, self.names, strict=True)
        ]


def _regress(pair: _Pair, points: VlePoints, start_y: Array) -> Optimum:
    shapes, guess, free, pull = pair.start_shapes(), pair.guessed_shapes(), pair.free_numbers(), 1.0
    if not free.any():
        return Optimum(shapes, determined=0, redundancy=math.inf, converged=True)
    temperatures_are_unknown = not any(pair.held) and not points.has_T.any()
    if temperatures_are_unknown:
        shapes = guess = spaced_boiling_points(shapes, free[:, LN_BOILING], points, start_y)
        free[:, LN_BOILING] = False
        pull = _PULL_WITHOUT_TEMPERATURES
    return find_optimum(Problem(points, pair.P, pair.held, shapes, free), guess, pull)


def _result(component: Component, start: Start | None, P: float, middle_K: float, convention: str) -> VleComponent:
    equation = component.equation_at(middle_K)
    return VleComponent(
        name=component.name,
        equation=equation.to(convention) if isinstance(equation, Antoine) else equation,
        held=start is None,
        start=None if start is None else start.equation,
        boiling_point_K=component.boiling_point(P),
        anchored=start is not None and start.anchored,
    )


def _require_pairs(**arguments: Any) -> None:
    for name, items in arguments.items():
        is_pair = not isinstance(items, str) and hasattr(items, "__len__") and len(items) == 2
        if not is_pair:
            message = f"{name} needs one item for each of the two components."
            raise InvalidArgument(message, "Use None to leave one out.")


def _require_poles_below_points(pair: _Pair, at_start: Sequence[Component], points: VlePoints) -> None:
    """Refuse a given start that has no value at the coldest point. A wrong sign of C is the usual cause."""
    if points.has_T.any():
        coldest_K, coldest_point = float(np.nanmin(points.T_K)), "the lowest measured temperature"
    else:
        coldest_K = min(component.boiling_point(pair.P) or math.inf for component in at_start)
        coldest_point = "the other's boiling point"
    for name, start in zip(pair.names, pair.starts, strict=True):
        if start is None or start.equation is None:
            continue
        pole = equation_of(start.shape, pair.P).pole
        if pole >= coldest_K:
            raise AntoineDBError(
                f"the start for {name} has its pole at {pole:.6g} K, above {coldest_point}, {coldest_K:.6g} K.",
                "Check the sign of C, and the convention (--convention).",
                code="impossible_constants",
            )
