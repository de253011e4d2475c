"""What cannot be, by physics or by a substance's fixed points. Readers, queries, exports and the audit all ask here."""

from __future__ import annotations

import math

from antoine_db.core import limits
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import Value, clip
from antoine_db.core.records.sets import Phase
from antoine_db.core.records.substance import Substance


def check_possible(equation: Equation, Tmin: float | None, Tmax: float | None) -> Finding | None:
    """What makes these constants impossible over this range in K. The message is a clause, to go in a sentence."""
    if Tmin is not None and Tmax is not None and Tmin > Tmax:
        message = f"the range is reversed ({Tmin:g} to {Tmax:g} K)"
        return Finding("reversed_range", "wrong", message, {"Tmin_K": Tmin, "Tmax_K": Tmax})
    if finding := equation.check_range(Tmin, Tmax):
        return finding
    for limit in (Tmin, Tmax):
        if limit is None:
            continue
        if limit <= 0:
            return Finding("impossible_value", "wrong", f"the range reaches {limit:g} K", {"limit_K": limit})
        if not abs(equation.ln_pressure(limit)) < limits.LARGEST_LN:
            message = f"the pressure at {limit:g} K is beyond any physical size"
            return Finding("impossible_value", "wrong", message, {"limit_K": limit})
    return None


def impossibility(equation: Equation, Tmin: float | None, Tmax: float | None) -> str | None:
    """Why these constants cannot be right over this range in K, or None if they can."""
    finding = check_possible(equation, Tmin, Tmax)
    return None if finding is None else finding.message


def is_too_high(P: float) -> bool:
    """Whether a pressure in Pa is above any vapor pressure."""
    return P > limits.HIGHEST_PRESSURE_PA


def is_past_melting_point(phase: Phase, T: float, melting_K: float | None) -> bool:
    """Whether the phase is not the stable one at T: a liquid below its melting point, or a solid above it."""
    if melting_K is None:
        return False
    past_by = melting_K - T if phase == "liquid" else T - melting_K
    return past_by > limits.MELTING_MARGIN_K


def share_past_critical_point(substance: Substance, T: float) -> float:
    """How far T is above the critical temperature, as a share of that. Zero if it is not, or if that is not known."""
    critical = substance.critical_K
    # Handbooks have slips too, and a critical point below the boiling or melting point is one.
    if critical is None or critical <= (substance.boiling_K or substance.melting_K or 0):
        return 0.0
    return max(T / critical - 1, 0.0)


def scatter_growth(ln_P: Value, per_decade: float = limits.SCATTER_PER_DECADE) -> Value:
    """How many times more measurements scatter at these ln(P/Pa) than at pressures that are easy to measure."""
    decades = (math.log(limits.WELL_MEASURED_PA) - ln_P) / math.log(10)
    growth: Value = per_decade ** clip(decades, 0.0, limits.DECADES_OF_SCATTER)
    return growth
