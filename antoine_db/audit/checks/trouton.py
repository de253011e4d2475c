"""Trouton's rule: whether the slope of a curve suits its pressure."""

from __future__ import annotations

import math

from antoine_db.audit.checks.antoine import has_large_positive_c
from antoine_db.audit.evidence.sources import trusted_span
from antoine_db.audit.numerics import LN_ATMOSPHERE
from antoine_db.core.equations.protocol import clausius_clapeyron
from antoine_db.core.findings import Finding
from antoine_db.core.numeric import Value
from antoine_db.core.records.sets import ParameterSet, Phase
from antoine_db.core.records.substance import Substance

#: Below this temperature are helium, hydrogen and neon, whose curves are far flatter than any others.
CRYOGENIC_K = 60.0
#: Trouton's ratio is about 10.5. It is higher with hydrogen bonds, at low pressure, and for sublimation.
_LOWEST_RATIO = 7.0
_LOWEST_CRYOGENIC_RATIO = 1.5
_HIGHEST_RATIO: dict[Phase, float] = {"liquid": 30.0, "solid": 55.0}


def trouton_ratio(T: float, ln_P: Value, ln_slope: Value) -> Value:
    """ΔH/(R·T_b), where T_b is where the tangent at T on the Clapeyron plot reaches 1 atm.

    Unlike ΔH itself, it varies little among substances and temperatures.
    """
    return T * ln_slope + ln_P - LN_ATMOSPHERE


def trouton_limits(phase: Phase, *, cryogenic: bool) -> tuple[float, float]:
    lowest = _LOWEST_CRYOGENIC_RATIO if cryogenic else _LOWEST_RATIO
    return lowest, _HIGHEST_RATIO[phase]


def check_heat(candidate: ParameterSet, substance: Substance) -> Finding | None:
    """Whether the heat of vaporization in the middle of the range is one that a substance could have."""
    equation = candidate.equation
    T = _typical_temperature(candidate, substance)
    if T is None:
        return None
    ln_slope = equation.ln_slope(T)
    ratio = trouton_ratio(T, equation.ln_pressure(T), ln_slope)
    heat_kJ_mol = clausius_clapeyron(T, ln_slope) / 1000
    # Constants and a range in degC that were read as kelvin look cryogenic too, but their C gives them away.
    cryogenic = T < CRYOGENIC_K and not has_large_positive_c(equation, CRYOGENIC_K)
    lowest, highest = trouton_limits(candidate.phase, cryogenic=cryogenic)
    if lowest <= ratio <= highest or not math.isfinite(ratio + heat_kJ_mol):
        return None
    change = "sublimation" if candidate.phase == "solid" else "vaporization"
    side = "low" if ratio < lowest else "high"
    message = (
        f"It implies a heat of {change} of {heat_kJ_mol:.3g} kJ/mol at {T:.5g} K, too {side} for its pressure: "
        f"Trouton's ratio is {ratio:.3g}, where substances have {lowest:g} to {highest:g}."
    )
    return Finding("implausible_heat", "suspect", message, {"T_K": T, "heat_kJ_mol": heat_kJ_mol, "trouton": ratio})


def _typical_temperature(candidate: ParameterSet, substance: Substance) -> float | None:
    span = trusted_span(candidate)
    if span:
        return sum(span) / 2
    return candidate.Tmin_K or candidate.Tmax_K or substance.boiling_K
