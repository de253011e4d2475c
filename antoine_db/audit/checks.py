"""What can be said of a set from its own numbers and the substance's fixed points."""

from __future__ import annotations

import math

import numpy as np

from antoine_db.audit.deviations import ln_pressure, trouton
from antoine_db.audit.evidence.sources import trusted_span
from antoine_db.audit.repair.digits import written
from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

#: Findings that put the curve itself in doubt, so that the set is no witness for others.
CURVE_FAULTS = frozenset(("implausible_heat", "implausible_pressure", "too_few_digits"))
#: Findings that a range in the wrong unit can bring about.
RANGE_FAULTS = frozenset(("past_critical_point", "below_melting_point", "above_melting_point", "implausible_pressure"))

_TROUTON = {"liquid": (7.0, 30.0), "solid": (7.0, 55.0)}
_CRYOGENIC_K, _CRYOGENIC_TROUTON = 60.0, 1.5
_MEASURABLE_PA = (1e-12, 1e8)


def check_set(candidate: ParameterSet, substance: Substance) -> list[Finding]:
    findings = _impossible(candidate)
    if not findings:
        findings += [*_heat(candidate, substance), *_pressures(candidate, substance), *_range(candidate, substance)]
    findings += _digits(candidate)
    if candidate.name_in_source is not None:
        message = (
            f"Its source calls it {candidate.name_in_source}, which is another compound than "
            f"{substance.cas or substance.name}. The constants may be for either."
        )
        findings.append(Finding("name_mismatch", "suspect", message))
    return findings


def trouton_limits(phase: str, T: float) -> tuple[float, float]:
    least, most = _TROUTON[phase]
    return (_CRYOGENIC_TROUTON if T < _CRYOGENIC_K else least), most


def _impossible(candidate: ParameterSet) -> list[Finding]:
    equation, low, high = candidate.equation, candidate.Tmin_K, candidate.Tmax_K
    reason = impossibility(equation, low, high)
    if reason is None:
        return []
    limits = [limit for limit in (low, high) if limit is not None]
    if low is not None and high is not None and low > high:
        code, numbers = "reversed_range", {"Tmin_K": low, "Tmax_K": high}
    elif equation.canonical[1] <= 0:
        code, numbers = "sign_of_b", {"B": equation.B}
    elif 0 < min(limits) <= equation.pole:
        code, numbers = "pole_in_range", {"pole_K": equation.pole, "limit_K": min(limits)}
    else:
        code, numbers = "impossible_value", {"limit_K": min(limits)}
    return [Finding(code, "wrong", f"{reason[0].upper()}{reason[1:]}.", numbers)]


def _heat(candidate: ParameterSet, substance: Substance) -> list[Finding]:
    equation, span = candidate.equation, trusted_span(candidate)
    T = sum(span) / 2 if span else candidate.Tmin_K or candidate.Tmax_K or substance.boiling_K
    if T is None or equation.pole >= T:
        return []
    ratio = float(trouton(equation.canonical, T))
    # Helium and hydrogen are spared, but not a Celsius range that was read as kelvin.
    least, most = trouton_limits(candidate.phase, max(T, abs(equation.pole)))
    if least <= ratio <= most:
        return []
    heat = equation.heat_of_vaporization(T) / 1000
    if not math.isfinite(heat + ratio):
        return []
    message = (
        f"It implies a heat of {'sublimation' if candidate.phase == 'solid' else 'vaporization'} of {heat:.3g} kJ/mol "
        f"at {T:.5g} K, too {'low' if ratio < least else 'high'} for its pressure: Trouton's ratio is {ratio:.3g}, "
        f"where substances have {least:g} to {most:g}."
    )
    return [Finding("implausible_heat", "suspect", message, {"T_K": T, "heat_kJ_mol": heat, "trouton": ratio})]


def _pressures(candidate: ParameterSet, substance: Substance) -> list[Finding]:
    least, most = _MEASURABLE_PA
    for T in (candidate.Tmax_K, candidate.Tmin_K):
        if T is None:
            continue
        P = math.exp(ln_pressure(candidate.equation.canonical, np.array([T]))[0])
        if not least <= P <= most:
            size = f"under {least:g}" if least > P else f"over {most:g}"
            reason = f"It gives {size} Pa at {T:.5g} K, beyond any vapor pressure that is measured."
        elif substance.critical_Pa and (substance.critical_K or math.inf) >= T and 2 * substance.critical_Pa < P:
            reason = f"It gives {P:.3g} Pa at {T:.5g} K, over twice the critical {substance.critical_Pa:.3g} Pa."
        else:
            continue
        return [Finding("implausible_pressure", "suspect", reason, {"T_K": T, "P_Pa": P})]
    return []


def _range(candidate: ParameterSet, substance: Substance) -> list[Finding]:
    low, high, melting, critical = candidate.Tmin_K, candidate.Tmax_K, substance.melting_K, substance.critical_K
    findings = []
    # Handbooks have slips too, and a critical point below the melting or boiling point is one.
    if high is not None and critical and high > 1.01 * critical and critical > (substance.boiling_K or melting or 0):
        message = f"Its range runs to {high:.5g} K, past the critical point at {critical:.5g} K."
        findings.append(Finding("past_critical_point", "suspect", message, {"Tmax_K": high, "critical_K": critical}))
    if melting is None or low is None or high is None:
        return findings
    numbers = {"Tmin_K": low, "Tmax_K": high, "melting_K": melting}
    where = f"Its range, {candidate.range_text}, "
    if candidate.phase == "liquid" and (low < 0.8 * melting or high < 0.98 * melting):
        where += "lies wholly" if high < melting else "reaches far"
        message = f"{where} below the melting point at {melting:.5g} K. It may be for the solid."
        findings.append(Finding("below_melting_point", "suspect", message, numbers))
    elif candidate.phase == "solid" and (high > 1.2 * melting or low > 1.02 * melting):
        where += "lies wholly" if low > melting else "reaches far"
        message = f"{where} above the melting point at {melting:.5g} K. It may be for the liquid."
        findings.append(Finding("above_melting_point", "suspect", message, numbers))
    return findings


def _digits(candidate: ParameterSet) -> list[Finding]:
    equation = candidate.equation
    a, b, c = (len(written(value).partition(".")[2]) for value in (equation.A, equation.B, equation.C))
    # Trailing zeros are not stored, so one short constant shows nothing.
    if a > 1 or b > 1 or c > 1:
        return []
    error = 100 * math.expm1(0.5 * 10**-a * parse_convention(equation.convention).ln_base)
    message = f"The constants have too few digits: the rounding of A alone can move the pressure by {error:.0f} %."
    return [Finding("too_few_digits", "note" if a or b or c else "suspect", message, {"rounding_percent": error})]
