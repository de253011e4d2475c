"""How the page prints Antoine constants."""

from __future__ import annotations

import math

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation


def printed_constants(equation: Antoine, Tmin: float | None) -> dict[str, str]:
    return dict(zip(equation.constants, equation.printed(Tmin), strict=True))


def restated_constants(faulty: Equation, repaired: Equation, Tmin: float | None) -> dict[str, str] | None:
    """The faulty constants in the repair's convention, if that is another one and only one constant differs there."""
    if not isinstance(faulty, Antoine) or not isinstance(repaired, Antoine) or faulty.convention == repaired.convention:
        return None
    restated = faulty.to(repaired.convention).constants
    changed = [name for name in restated if not math.isclose(restated[name], repaired.constants[name], rel_tol=1e-6)]
    if len(changed) != 1:
        return None
    [name] = changed
    return printed_constants(repaired, Tmin) | {name: f"{restated[name]:.8g}"}
