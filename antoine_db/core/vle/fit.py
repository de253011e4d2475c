"""Antoine constants from isobaric x–y or T–x–y data."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle import checks as signs
from antoine_db.core.vle.checks import Sign
from antoine_db.core.vle.components import ORDINALS, Component
from antoine_db.core.vle.equilibrium import equilibrium
from antoine_db.core.vle.points import VlePoints, checked_points, one_value
from antoine_db.core.vle.raoult import BUBBLE, HOTTEST_K
from antoine_db.core.vle.regression import Optimum, Regression
from antoine_db.core.vle.result import VleComponent, VleFit
from antoine_db.core.vle.shape import constants_of, oddity, shape_of
from antoine_db.core.vle.starts import implied_shape, spaced_boiling_points

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# With the boiling points kept, the constants cannot run far, and matching y is all that they can be good for.
_PULL_WITHOUT_TEMPERATURES = 0.3


def fit_vle(
    x: ArrayLike,
    y: ArrayLike,
    P: float,
    *,
    T: ArrayLike | None = None,
    starts: Sequence[Antoine | None] = (None, None),
    held: Sequence[Antoine | Curve | None] = (None, None),
    boiling_points: Sequence[float | None] = (None, None),
    names: Sequence[str] = ORDINALS,
    convention: str | None = None,
    extrapolate: bool = False,
) -> VleFit:
    """Fit Raoult's law to the first component's mole fractions x and y at P in Pa, and to T in K if measured.

    `starts`, `held`, `boiling_points` (in K, at P) and `names` each have one item for each component. One that is not
    held is fitted. It needs a start unless T is given or the other is held. The constants come in `convention`, or
    else in that of the first start. Read the result's `signs` before using them.
    """
    points, P = checked_points(x, y, T), one_value(P, "Pa")
    _require_pairs(starts=starts, held=held, boiling_points=boiling_points, names=names)
    fixed = [None if each is None else Component(each, name) for each, name in zip(held, names, strict=True)]
    names = [each.name if each else name for each, name in zip(fixed, names, strict=True)]
    shapes, guess, free = np.zeros((2, 3)), np.zeros((2, 3)), np.zeros((2, 3), bool)
    for position, (start, boiling, name) in enumerate(zip(starts, boiling_points, names, strict=True)):
        if fixed[position] is None:
            implied = implied_shape(points, P, position, fixed)
            shapes[position], guess[position] = _start_and_guess(start, implied, boiling, P, name)
            free[position] = boiling is None, True, True
        elif start is not None or boiling is not None:
            raise AntoineDBError(f"{name} is held, so it takes no start and no boiling point.", "Leave them out.")
    target = str(parse_convention(convention or next((each.convention for each in starts if each), CANONICAL)))

    def mixture(rows: Array) -> list[Component]:
        both = zip(fixed, rows, names, strict=True)
        return [each or Component(Antoine(*constants_of(row, P), CANONICAL), name) for each, row, name in both]

    at_start = mixture(shapes)
    _require_poles_below(at_start, starts, points, P)
    expected = equilibrium(at_start, points.x, P, BUBBLE, extrapolate=True)
    optimum = Optimum(shapes, 0, math.inf, converged=True)
    count, pull = int(free.sum()), 1.0
    if not any(fixed) and not points.has_T.any():
        shapes = guess = spaced_boiling_points(shapes, free[:, 0], points, expected.y)
        free[:, 0], pull = False, _PULL_WITHOUT_TEMPERATURES
    if free.any():
        stretches = [each.stretches if each else None for each in fixed]
        optimum = Regression(points, P, stretches, shapes, free).optimum(guess, pull)
    components = mixture(optimum.shapes)
    calculated = equilibrium(components, points.x, P, BUBBLE, extrapolate)
    middle = float(np.median(calculated.T_K))
    results = tuple(
        VleComponent(
            name=component.name,
            equation=component.equation_at(middle).to(target),
            held=each is not None,
            start=start,
            boiling_point_K=component.boiling_point(P),
            anchored=boiling is not None,
        )
        for component, each, start, boiling in zip(components, fixed, starts, boiling_points, strict=True)
    )
    order = [sign for place, each in enumerate(fixed) if each for sign in signs.misplaced(points, P, place, each)]
    found = (
        *(order[:1] or signs.reversed_order(points, expected, components)),
        *signs.azeotrope(points),
        *signs.poor_fit(points, calculated),
        *_doubts_of_constants(results, P, float(np.fmin(points.T_K, calculated.T_K).min())),
        *_doubts_of_fit(results, points, optimum, count),
        *(Sign("held_curve", text) for text in calculated.warnings),
    )
    return VleFit(
        components=results,
        points=points,
        calculated=calculated,
        free=count,
        determined=optimum.determined,
        signs=found,
    )


def _require_pairs(**arguments: Any) -> None:
    for name, pair in arguments.items():
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise AntoineDBError(f"{name} needs one item for each of the two components.", "Use None to leave one out.")


def _start_and_guess(
    start: Antoine | None, implied: Array | None, boiling: float | None, P: float, name: str
) -> tuple[Array, Array]:
    """The shape that the fit is pulled toward, and the one that its search begins at."""
    if isinstance(start, Antoine):
        shape = shape_of(start, P, name)
    elif start is not None:
        raise AntoineDBError(f"the start for {name} has no convention.", "Give Antoine(A, B, C, convention).")
    elif implied is None:
        raise AntoineDBError(
            f"{name} needs a start: x and y alone say nothing of the temperature.",
            "Give --start A,B,C for each component, name bank substances with --first and --second, or add T.",
        )
    else:
        shape = implied.copy()
    if boiling is not None:
        if (kelvins := one_value(boiling, "K")) >= HOTTEST_K / 2:
            raise AntoineDBError(f"{name} cannot boil at {kelvins:g} K.", "Check the value and its unit.")
        shape[0] = math.log(kelvins)
    return shape, shape if implied is None else implied


def _require_poles_below(
    components: Sequence[Component], starts: Sequence[Antoine | None], points: VlePoints, P: float
) -> None:
    if points.has_T.any():
        coldest, what = float(np.nanmin(points.T_K)), "the lowest measured temperature"
    else:
        coldest, what = min(each.boiling_point(P) or math.inf for each in components), "the other's boiling point"
    for component, start in zip(components, starts, strict=True):
        if start is not None and (pole := component.equation_at(coldest).pole) >= coldest:
            raise AntoineDBError(
                f"the start for {component.name} has its pole at {pole:.6g} K, above {what}, {coldest:.6g} K.",
                "Check the sign of C, and the convention (--convention).",
            )


def _doubts_of_constants(components: Sequence[VleComponent], P: float, coldest: float) -> Iterator[Sign]:
    for each in components:
        if not each.held and (reason := impossibility(each.equation, coldest, None) or oddity(each.equation, P)):
            if each.start is not None and oddity(each.start, P):
                cause = "So is its start: check the convention."
            else:
                cause = "Unless a unit is wrong, it is making up for a mixture that does not follow Raoult's law."
            yield Sign("implausible", f"the curve for {each.name} is unlike an ordinary liquid's: {reason}. {cause}")


def _doubts_of_fit(
    components: Sequence[VleComponent], points: VlePoints, optimum: Optimum, free: int
) -> Iterator[Sign]:
    unheld = not any(each.held for each in components)
    if optimum.determined < free:
        plural = "" if optimum.determined == 1 else "s"
        message = f"the data fix only {optimum.determined} combination{plural} of the {free} free constants"
        if unheld and not points.has_T.any():
            anchored = any(each.anchored for each in components)
            message += (
                f" (x–y data can fix 3 at most). The rest, and {'the slopes' if anchored else 'all temperatures'} with "
                "them, come from the start. Add temperatures, or hold one component."
            )
        else:
            message += ". The rest come from the start, so do not use the curves beyond the data's temperatures."
        yield Sign("underdetermined", message)
    if unheld and points.has_T.any():
        yield Sign(
            "ideality_untested",
            "with neither component held, a departure from Raoult's law passes into the constants unseen. Hold one "
            "at a known curve to test it.",
        )
    if optimum.redundancy < 1:
        yield Sign("no_redundancy", "there are too few points for errors to show. Add points.")
    if not optimum.converged:
        yield Sign("not_converged", "the search stopped before it settled. Try another start.")
