"""The checks that read Antoine's constants. A set of another model passes them."""

from __future__ import annotations

import math

from antoine_db.audit.wording import plain_decimal
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding, Severity


def check_digits(equation: Equation) -> Finding | None:
    """Whether all three constants have at most one decimal. One alone shows nothing: trailing zeros are not stored."""
    if not isinstance(equation, Antoine):
        return None
    most_decimals = max(map(_decimals, equation.constants.values()))
    if most_decimals > 1:
        return None
    rounding_of_A = 0.5 * 10 ** -_decimals(equation.A)
    percent = 100 * math.expm1(rounding_of_A * parse_convention(equation.convention).ln_base)
    severity: Severity = "suspect" if most_decimals == 0 else "note"
    message = f"The constants have too few digits: the rounding of A alone can move the pressure by {percent:.0f} %."
    return Finding("too_few_digits", severity, message, {"rounding_percent": percent}, percent=percent)


def has_large_positive_c(equation: Equation, least_K: float) -> bool:
    """Whether C, for T in kelvin, is at least this. A true one is negative or near zero."""
    return isinstance(equation, Antoine) and -equation.pole >= least_K


def canonical_text(equation: Antoine) -> str:
    """The constants in one convention, rounded so that a converted copy has the same text."""
    A, B, C = equation.canonical
    # Adding zero turns -0.0 into 0.0.
    return f"{A:.6g} {B:.6g} {round(C, 3) + 0.0}"


def _decimals(value: float) -> int:
    _, _, fraction = plain_decimal(value).partition(".")
    return len(fraction)
