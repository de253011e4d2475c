"""The repairs that change a set's range: alone, or together with the temperature unit of its constants."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.repair.candidates import in_other_conventions
from antoine_db.audit.repair.constants import repair_constants
from antoine_db.audit.repair.diagnosis import Diagnosis, describe_evidence
from antoine_db.audit.repair.faults import faults_of
from antoine_db.audit.repair.pooling import pool_evidence
from antoine_db.audit.results import Repair, RepairKind
from antoine_db.core import limits
from antoine_db.core.checks.physical import check_possible, share_past_critical_point
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.units import UNITS
from antoine_db.core.records.substance import Substance

#: A repaired range must lie between these pressures, as those of tables do.
_LOWEST_TABULATED_PA, _HIGHEST_TABULATED_PA = 1.0, 1e7
#: No range is meant to run this far past the critical point.
_ABSURDLY_PAST_CRITICAL_K = 30.0


def repair_range(weighing: Weighing, faulty: Equation, substance: Substance) -> Diagnosis | None:
    """The first change of range that leaves the set without a fault. `faulty` is the set's equation."""
    for diagnosis in _attempts(weighing, faulty, substance):
        if diagnosis is None or not _has_tabulated_pressures(diagnosis.repair):
            continue
        if not faults_of(diagnosis.repair.applied_to(weighing.set), substance):
            return diagnosis
    return None


def _attempts(weighing: Weighing, faulty: Equation, substance: Substance) -> Iterator[Diagnosis | None]:
    low, high = weighing.set.Tmin_K, weighing.set.Tmax_K
    if low is None or high is None:
        return
    if low > high:
        exchanged = _with_range(weighing, high, low)
        yield _if_supported(exchanged, faulty, "range_reversed", "the ends of the range are exchanged")
        return

    if _is_absurd_range(faulty, low, high, substance):
        celsius = UNITS["degC"]
        warmer = _with_range(weighing, celsius.to_si(low), celsius.to_si(high))
        yield _if_supported(warmer, faulty, "range_unit", "the range is in degC, not K")
        colder = _with_range(weighing, celsius.from_si(low), celsius.from_si(high))
        yield _if_supported(colder, faulty, "range_unit", "the range is in K, not degC")

    if not isinstance(faulty, Antoine):
        return
    stated = parse_convention(faulty.convention).temperature_unit
    for unit in UNITS.values():
        if unit.kind != "temperature" or unit == stated:
            continue
        slips = [
            slip._replace(words=f"{slip.words}, and the range is in {unit.name} too")
            for slip in in_other_conventions(faulty)
            if slip.convention.temperature_unit == unit
        ]
        reread = _with_range(weighing, unit.to_si(stated.from_si(low)), unit.to_si(stated.from_si(high)))
        yield repair_constants(reread, faulty, slips, substance)


def _with_range(weighing: Weighing, low: float, high: float) -> Weighing:
    # The rounding removes the noise of a change of unit.
    return replace(weighing, set=replace(weighing.set, Tmin_K=round(low, 10), Tmax_K=round(high, 10)))


def _is_absurd_range(equation: Equation, low: float, high: float, substance: Substance) -> bool:
    """Whether the range cannot be meant. Sound constants fit in any range, so the evidence cannot tell."""
    if check_possible(equation, low, high):
        return True
    is_too_cold = equation.ln_pressure(low) < math.log(limits.LOWEST_PRESSURE_PA)
    is_too_hot = share_past_critical_point(substance, high - _ABSURDLY_PAST_CRITICAL_K) > 0
    return is_too_cold or is_too_hot


def _has_tabulated_pressures(repair: Repair) -> bool:
    lowest, highest = np.exp(evaluate_bounded(repair.equation, np.array([repair.Tmin_K, repair.Tmax_K])))
    return bool(lowest >= _LOWEST_TABULATED_PA and highest <= _HIGHEST_TABULATED_PA)


def _if_supported(moved: Weighing, equation: Equation, kind: RepairKind, cause: str) -> Diagnosis | None:
    """The move of the range as a repair, if there is evidence in the new range and none of it is against the set."""
    if moved.opposing or not moved.supporting:
        return None
    pool = pool_evidence(moved.supporting)
    deviation = pool.typical_deviation(pool.ln_ratios(equation))
    repair = Repair(
        equation=equation,
        Tmin_K=moved.set.Tmin_K,
        Tmax_K=moved.set.Tmax_K,
        kind=kind,
        cause=cause,
        evidence=describe_evidence(moved.supporting),
        before=abs(deviation),
        after=abs(deviation),
        is_low_before=deviation < 0,
        is_low_after=deviation < 0,
    )
    return Diagnosis(repair, odds=0.0, evidence_weight=moved.supporting_weight)
