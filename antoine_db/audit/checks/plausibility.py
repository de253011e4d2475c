"""What a set's own numbers and the substance's fixed points show. The set may be of any model."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from antoine_db.audit.checks.antoine import check_digits
from antoine_db.audit.checks.trouton import check_heat
from antoine_db.core import limits
from antoine_db.core.checks.physical import (
    check_possible,
    is_past_melting_point,
    is_too_high,
    share_past_critical_point,
)
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance


def check_set(candidate: ParameterSet, substance: Substance) -> list[Finding]:
    findings = [
        *_check_curve(candidate, substance),
        check_digits(candidate.equation),
        _check_name(candidate, substance),
    ]
    return [finding for finding in findings if finding is not None]


def _check_curve(candidate: ParameterSet, substance: Substance) -> Iterator[Finding | None]:
    impossible = check_possible(candidate.equation, candidate.Tmin_K, candidate.Tmax_K)
    if impossible:
        clause = impossible.message
        yield replace(impossible, message=f"{clause[0].upper()}{clause[1:]}.")
        return
    yield check_heat(candidate, substance)
    at_top = _check_pressure(candidate, substance, candidate.Tmax_K)
    yield at_top or _check_pressure(candidate, substance, candidate.Tmin_K)
    yield _check_critical_point(candidate, substance)
    yield _check_melting_point(candidate, substance)


def _check_pressure(candidate: ParameterSet, substance: Substance, T: float | None) -> Finding | None:
    """The pressure at one limit of the range."""
    if T is None:
        return None
    P = math.exp(candidate.equation.ln_pressure(T))
    critical_Pa = substance.critical_Pa
    is_subcritical = substance.critical_K is None or substance.critical_K >= T
    unmeasurable = f"Pa at {T:.5g} K, beyond any vapor pressure that is measured."
    if is_too_high(P):
        message = f"It gives over {limits.HIGHEST_PRESSURE_PA:g} {unmeasurable}"
    elif P < limits.LOWEST_PRESSURE_PA:
        message = f"It gives under {limits.LOWEST_PRESSURE_PA:g} {unmeasurable}"
    elif critical_Pa and is_subcritical and 2 * critical_Pa < P:
        message = f"It gives {P:.3g} Pa at {T:.5g} K, over twice the critical {critical_Pa:.3g} Pa."
    else:
        return None
    return Finding("implausible_pressure", "suspect", message, {"T_K": T, "P_Pa": P}, Tmin_K=T, Tmax_K=T)


def _check_critical_point(candidate: ParameterSet, substance: Substance) -> Finding | None:
    high, critical = candidate.Tmax_K, substance.critical_K
    if high is None or critical is None or share_past_critical_point(substance, high) <= limits.FAR_PAST_CRITICAL:
        return None
    message = f"Its range runs to {high:.5g} K, past the critical point at {critical:.5g} K."
    numbers = {"Tmax_K": high, "critical_K": critical}
    start = max(critical, candidate.Tmin_K or critical)
    return Finding("past_critical_point", "suspect", message, numbers, Tmin_K=start, Tmax_K=high)


def _check_melting_point(candidate: ParameterSet, substance: Substance) -> Finding | None:
    """Whether the range lies wholly past the melting point, or reaches far past it."""
    low, high, melting = candidate.Tmin_K, candidate.Tmax_K, substance.melting_K
    if low is None or high is None or melting is None:
        return None
    if candidate.phase == "liquid":
        code, side, other_phase = "below_melting_point", "below", "solid"
        nearer_end, farther_end = high, low
        start, end = low, min(high, melting)
    else:
        code, side, other_phase = "above_melting_point", "above", "liquid"
        nearer_end, farther_end = low, high
        start, end = max(low, melting), high

    if not is_past_melting_point(candidate.phase, farther_end, melting):
        return None
    if is_past_melting_point(candidate.phase, nearer_end, melting):
        extent = "lies wholly"
    elif abs(farther_end - melting) > limits.FAR_PAST_MELTING * melting:
        extent = "reaches far"
    else:
        return None
    message = (
        f"Its range, {candidate.range_text}, {extent} {side} the melting point at {melting:.5g} K. "
        f"It may be for the {other_phase}."
    )
    numbers = {"Tmin_K": low, "Tmax_K": high, "melting_K": melting}
    return Finding(code, "suspect", message, numbers, Tmin_K=start, Tmax_K=end)


def _check_name(candidate: ParameterSet, substance: Substance) -> Finding | None:
    if candidate.name_in_source is None:
        return None
    message = (
        f"Its source calls it {candidate.name_in_source}, which is another compound than "
        f"{substance.cas or substance.name}. The constants may be for either."
    )
    return Finding("name_mismatch", "suspect", message)
