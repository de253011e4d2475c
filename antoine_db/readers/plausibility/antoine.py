"""What the digits and signs of Antoine constants tell about a file."""

from __future__ import annotations

from collections.abc import Sequence

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.findings import Finding


def check_digits(equations: Sequence[Antoine]) -> Finding | None:
    """Whether most of the constants have been rounded too far to be of use."""
    stated = [equation for equation in equations if equation.A or equation.B or equation.C]
    # Rounding A to 0.1 moves the pressure by 5 to 12 %. One A in a hundred is that round by chance.
    rounded = [equation for equation in stated if round(equation.A, 1) == equation.A and equation.B.is_integer()]
    if len(rounded) <= len(stated) / 2:
        return None
    effect = "a factor of 1.6 or more" if all(equation.A.is_integer() for equation in stated) else "5 % or more"
    message = (
        f"the constants have too few digits to be useful: rounding A like this can move the pressure by {effect}. "
        "A spreadsheet may have saved them as they were displayed."
    )
    return Finding("too_few_digits", "suspect", message, {"sets": len(rounded)})


def check_sign_of_b(equations: Sequence[Antoine]) -> Finding | None:
    """Whether the pressure falls with temperature in most of the equations."""
    falling = [equation for equation in equations if equation.canonical[1] < 0]
    if len(falling) <= len(equations) / 2:
        return None
    message = "B has the wrong sign for this convention. A source that prints A + B/(T + C) is marked with +B."
    return Finding("sign_of_b", "wrong", message, {"sets": len(falling)})
