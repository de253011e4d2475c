"""Antoine constants in another convention, with no bank."""

from __future__ import annotations

from dataclasses import dataclass, replace

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.errors import OutOfRangeError
from antoine_db.core.findings import Finding, WithFindings
from antoine_db.core.inputs.wrong_types import names_wrong_types


@dataclass(frozen=True, kw_only=True)
class Conversion(WithFindings):
    equation: Antoine
    #: Where it reaches 1 atm, or None if it never does. A wrong convention shows as a wrong boiling point.
    boiling_K: float | None


@names_wrong_types
def convert_constants(A: float, B: float, C: float, convention: str, to: str = CANONICAL) -> Conversion:
    """Constants that are given in `convention`, expressed in the convention `to`, with a check that they can be right.

    >>> water = convert_constants(5.08354, 1663.125, -45.622, "log10,bar,K", to="log10,bar,degC")
    >>> round(water.equation.C, 3), round(water.boiling_K, 2), water.warnings
    (227.528, 373.15, ())
    """
    given = Antoine(A, B, C, convention)
    return Conversion(equation=given.to(to), boiling_K=_boiling_point(given), findings=_check(given))


def _boiling_point(equation: Antoine) -> float | None:
    try:
        return equation.temperature(STANDARD_ATMOSPHERE_PA)
    except OutOfRangeError:
        return None


def _check(equation: Antoine) -> tuple[Finding, ...]:
    finding = equation.check_range(None, None)
    if finding is None:
        return ()
    advice = "Check the constants; for a source that prints A + B/(T + C), end --from with ,+B."
    return (replace(finding, message=f"{finding.message}. {advice}"),)
