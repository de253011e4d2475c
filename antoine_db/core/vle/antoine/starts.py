"""Where the fit of one component starts: at given constants, at a curve of another model, or at an estimate."""

from __future__ import annotations

import math
from dataclasses import dataclass

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.antoine.shape import (
    LN_BOILING,
    ORDINARY_POLE_SHARES,
    USUAL_POLE_SHARE,
    equation_of,
    implausibility,
    shape_from,
    shape_of,
)
from antoine_db.core.vle.stretches import HOTTEST_K

# A boiling point must leave room above it for the fit and the solver.
_HOTTEST_BOILING_K = HOTTEST_K / 2
# The curvature of another model is measured over this share of its boiling point, below that point.
_CURVATURE_SPAN = 0.1


@dataclass(frozen=True, eq=False)
class Start:
    #: None if the start was estimated from the points.
    equation: Antoine | None
    #: The shape that the fit is pulled toward.
    shape: Array
    #: The shape that the search begins at.
    guess: Array
    #: Whether the boiling point was given, and so is not fitted.
    anchored: bool


def choose_start(given: Equation | None, implied: Array | None, boiling_K: float | None, P: float, name: str) -> Start:
    """The start from a `given` equation, or else from the shape that the points imply."""
    if given is not None:
        equation = antoine_start(given, P, name)
        shape = shape_of(equation, P)
    elif implied is not None:
        equation, shape = None, implied.copy()
    else:
        raise AntoineDBError(
            f"{name} needs a start: x and y alone say nothing of the temperature.",
            "Give --start A,B,C for each component, name bank substances with --first and --second, or add T.",
            code="needs_option",
        )
    if boiling_K is not None:
        boiling_K = one_value(boiling_K, "K")
        if boiling_K >= _HOTTEST_BOILING_K:
            raise InvalidArgument(f"{name} cannot boil at {boiling_K:g} K.", "Check the value and its unit.")
        shape[LN_BOILING] = math.log(boiling_K)
    guess = shape if implied is None else implied
    return Start(equation, shape, guess, anchored=boiling_K is not None)


def antoine_start(given: Equation, P: float, name: str) -> Antoine:
    """`given`, or the Antoine curve that follows it if it is of another model. It must boil at P in Pa."""
    if not isinstance(given, Equation):
        raise InvalidArgument(f"the start for {name} has no convention.", "Give Antoine(A, B, C, convention).")
    if reason := impossibility(given, None, None):
        raise _impossible_start(f"in the start for {name}, {reason}.")
    boiling = _boiling_point(given, P)
    if math.isnan(boiling):
        raise _impossible_start(f"the start for {name}, {given}, never reaches {P:g} Pa.")
    if not 0 < boiling < _HOTTEST_BOILING_K:
        raise _impossible_start(f"the start for {name}, {given}, boils at {boiling:.6g} K.")
    return given if isinstance(given, Antoine) else _following(given, boiling, P)


def is_ordinary_liquid(equation: Antoine) -> bool:
    """Whether the curve boils at one atmosphere as an ordinary liquid does."""
    try:
        antoine_start(equation, STANDARD_ATMOSPHERE_PA, "a liquid")
    except AntoineDBError:
        return False
    return implausibility(equation, STANDARD_ATMOSPHERE_PA) is None


def _boiling_point(equation: Equation, P: float) -> float:
    """NaN if P is never reached. Antoine's may be below 0 K, which shows the user that C is wrong."""
    if not isinstance(equation, Antoine):
        return equation.temperature_at(math.log(P))
    A, B, C = equation.canonical
    return B / (A - math.log(P)) - C if math.log(P) < A else math.nan


def _following(equation: Equation, boiling: float, P: float) -> Antoine:
    """The Antoine curve with the same boiling point, the same slope there, and the same curvature below it."""
    colder = max((1 - _CURVATURE_SPAN) * boiling, equation.domain[0])
    slope, colder_slope = equation.ln_slope(boiling), equation.ln_slope(colder)
    pole_distance = USUAL_POLE_SHARE * boiling
    if colder_slope > slope:
        # Antoine's slope is B/(T + C)², so the ratio of two slopes tells where the pole is.
        from_slopes = (boiling - colder) / (1 - math.sqrt(slope / colder_slope))
        least_share, most_share = ORDINARY_POLE_SHARES
        if least_share <= from_slopes / boiling <= most_share:
            pole_distance = from_slopes
    return equation_of(shape_from(boiling, pole_distance, B=slope * pole_distance**2), P)


def _impossible_start(message: str) -> AntoineDBError:
    return AntoineDBError(message, "Check the start and its convention (--convention).", code="impossible_constants")
