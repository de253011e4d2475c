"""Signs that a whole file of constants was read in a wrong convention, or its ranges in a wrong unit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from statistics import median_low

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import UNITS, Unit
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.findings import Finding
from antoine_db.readers.plausibility.antoine import check_digits, check_sign_of_b
from antoine_db.readers.plausibility.boiling import boiling_error, sample_boiling_points
from antoine_db.readers.plausibility.conventions import boiling_errors, is_clearly_better, suggest_convention
from antoine_db.readers.records import SetRecord

# One listed boiling point can be this far out. The median of several is surer, up to three times.
_ONE_BOILING_POINT_K = 15.0
_MOST_GAIN_FROM_SEVERAL = 3
# The boiling points of metals and salts are mostly extrapolated, and less sure.
_HOT_BOILING_POINT_K = 1000.0
_SHARE_OF_HOT_BOILING_POINT = 0.02
# Any temperature shows whether an equation is flat.
_ANY_K = 300.0

_MOST_RANGES_COMPARED = 500
_OTHER_UNITS = {"K": "kelvin", "degC": "degrees Celsius"}
# A usual range starts below a few bar, and ends at a pressure that can be measured.
_USUAL_START_PA = (1e-6, 5e5)
_USUAL_END_PA = (0.1, 3e7)


def doubts_about_sets(sets: Sequence[SetRecord]) -> list[Finding]:
    """For each model, the first sign that the constants were rounded off, or are not in the convention given."""
    findings = []
    for model in dict.fromkeys(record.equation.model for record in sets):
        of_model = [record for record in sets if record.equation.model == model]
        antoine = [record.equation for record in of_model if isinstance(record.equation, Antoine)]
        findings.append(
            check_digits(antoine)
            or _check_wagner_form(of_model)
            or _check_boiling_points(of_model)
            or check_sign_of_b(antoine)
        )
    return [finding for finding in findings if finding]


def doubts_about_limits(sets: Sequence[SetRecord]) -> list[Finding]:
    """Whether limits that were taken in the convention's unit of temperature look like another."""
    sample = sets[:: len(sets) // _MOST_RANGES_COMPARED + 1]
    sample = [record for record in sample if record.Tmin_K is not None and record.Tmax_K is not None]
    usual_as_read = [record for record in sample if _has_usual_range(record, _own_unit(record))]
    for name, words in _OTHER_UNITS.items():
        usual = [record for record in sample if _has_usual_range(record, UNITS[name])]
        if len(usual) > len(sample) / 2 and len(usual) > 2 * len(usual_as_read):
            message = (
                f"the limits look like {words}, but were read in {_own_unit(sample[0]).name}, the convention's unit. "
                f"If so, give --range-unit {name}."
            )
            return [Finding("range_unit", "suspect", message)]
    return []


def _check_boiling_points(sets: Sequence[SetRecord]) -> Finding | None:
    """Whether the typical liquid of the file boils far from its known boiling point."""
    liquids = [record for record in sets if record.phase == "liquid"]
    known = sample_boiling_points([None if _is_placeholder(record) else record.substance for record in liquids])
    if not known:
        return None
    typical = median_low(boiling_error(liquids[position].equation, boiling) for position, boiling in known.items())
    allowed = _ONE_BOILING_POINT_K / min(len(known), _MOST_GAIN_FROM_SEVERAL)
    if (typical_boiling := median_low(known.values())) > _HOT_BOILING_POINT_K:
        allowed = _SHARE_OF_HOT_BOILING_POINT * typical_boiling
    if typical <= allowed:
        return None
    if math.isfinite(typical):
        how_far, numbers = f"typically {typical:.3g} K off", {"typical_error_K": typical}
    else:
        how_far, numbers = "or not at all", {}
    advice = _advice(liquids)
    message = f"in this convention the known substances do not boil where they should ({how_far}). {advice}"
    return Finding("wrong_convention", "suspect", message, numbers)


def _advice(sets: Sequence[SetRecord]) -> str:
    """For sets of one model."""
    equation = sets[0].equation
    if isinstance(equation, Wagner):
        return "Check the model, and the units of Tc and Pc."
    rows = [(record.substance, record.equation.constants) for record in sets]
    otherwise = "Check the convention." if isinstance(equation, Antoine) else "Check the model and the convention."
    sign = check_sign_of_b([record.equation for record in sets if isinstance(record.equation, Antoine)])
    return suggest_convention(rows, equation.model) or (sign.message if sign else otherwise)


def _check_wagner_form(sets: Sequence[SetRecord]) -> Finding | None:
    """Whether sets of one of Wagner's two forms are of the other. The curves differ too little for the next check."""
    model, convention = sets[0].equation.model, sets[0].equation.convention
    if not isinstance(sets[0].equation, Wagner):
        return None
    other = "wagner36" if model == "wagner" else "wagner"
    rows = [(record.substance, record.equation.constants) for record in sets if record.phase == "liquid"]
    own_error, other_error = (boiling_errors(rows, form, [convention]).get(convention) for form in (model, other))
    if own_error is None or other_error is None or not is_clearly_better(other_error, own_error, len(rows)):
        return None
    message = (
        f"the known substances boil closer to where they should as {other} (typically {other_error:.2g} K off) "
        f"than as {model} ({own_error:.2g} K off). Check the exponents in the source."
    )
    return Finding("wrong_model", "suspect", message, {"typical_error_K": own_error})


def _is_placeholder(record: SetRecord) -> bool:
    """Some tables fill the rows that they have no constants for with zeros, which gives a flat curve."""
    return record.equation.ln_slope(_ANY_K) == 0


def _own_unit(record: SetRecord) -> Unit:
    return parse_convention(record.equation.convention).temperature_unit


def _has_usual_range(record: SetRecord, unit: Unit) -> bool:
    """Whether the set gives usual pressures at its limits, if the file meant those in `unit`."""
    own_unit = _own_unit(record)
    for limit_K, (lowest, highest) in ((record.Tmin_K, _USUAL_START_PA), (record.Tmax_K, _USUAL_END_PA)):
        if limit_K is None:
            return False
        T = unit.to_si(own_unit.from_si(limit_K))
        if T <= 0 or not math.log(lowest) < record.equation.ln_pressure(T) < math.log(highest):
            return False
    return True
