"""A repair as the numbers that the owner of the faulty set must type."""

from __future__ import annotations

import math

from antoine_db.audit.repair.candidates import TYPING_WORDS
from antoine_db.audit.results import Repair
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import kelvin_range, listed

_DIGITS = 7


def in_own_convention(repair: Repair, faulty: ParameterSet) -> Equation:
    """The repaired equation in the convention that the faulty set states, where it can be converted."""
    repaired, convention = repair.equation, faulty.equation.convention
    if not isinstance(repaired, Antoine) or repaired.convention == convention:
        return repaired
    A, B, C = (float(f"{value:.{_DIGITS}g}") for value in repaired.to(convention).constants.values())
    return Antoine(A, B, C, convention)


def corrected_numbers(repair: Repair, faulty: ParameterSet) -> str | None:
    """A sentence with the new numbers. None where the repair's cause has them already, or there are none."""
    if repair.kind in ("range_unit", "range_reversed") and repair.Tmin_K is not None and repair.Tmax_K is not None:
        return f"The range should be {kelvin_range(repair.Tmin_K, repair.Tmax_K)}."
    if repair.kind in TYPING_WORDS and repair.equation.convention == faulty.equation.convention:
        return None
    corrected = in_own_convention(repair, faulty)
    changed = [
        f"{name} = {value:.10g}"
        for name, value in corrected.constants.items()
        if not math.isclose(value, faulty.equation.constants.get(name, value), rel_tol=10 ** (1 - _DIGITS))
    ]
    if not changed:
        return None
    return f"In {corrected.convention}, that makes {listed(changed)}."
