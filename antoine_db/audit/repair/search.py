"""Find the slip that explains why a set fails."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from antoine_db.audit.checks import CURVE_FAULTS, RANGE_FAULTS, check_set, trouton_limits
from antoine_db.audit.deviations import LN_LIMIT, ln_pressure, percent, trouton
from antoine_db.audit.evidence.compare import Testimony
from antoine_db.audit.evidence.sources import WEIGHTS, votes
from antoine_db.audit.evidence.weigh import Trial
from antoine_db.audit.repair.candidates import Slip, all_slips, cause, misread
from antoine_db.audit.repair.likelihood import Pool, pool
from antoine_db.audit.repair.round_ranges import support_of_limits
from antoine_db.audit.results import Repair
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import UNITS
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import counted, listed

#: The odds at which a repair is offered: on several witnesses with measurements, on one dataset, and on less.
#: They are odds against chance for one exact slip. Where they are low, slips that give like curves add to them.
_ON_SEVERAL, _ON_ONE, _ON_LITTLE = 0.04, 0.1, 2.0
#: A repair that moves the pressure by less than this can mimic any small error, and is held to the highest odds.
_SMALL_MOVE = math.log(1.09)
#: Another repair fits equally well if it has this share of the best one's likelihood, and the square of it in odds.
_AS_GOOD = 0.15
_MOST_ALTERNATIVES = 3
#: A range that is moved to another unit must land between these pressures.
_TABULATED_LN_PA = (math.log(1.0), math.log(1e7))


@dataclass(frozen=True)
class Diagnosis:
    repair: Repair
    #: How many times likelier the slip is than chance. 0 where only the range changes.
    odds: float
    #: The votes of the witnesses that the repaired set agrees with.
    backing: float


def diagnose(trial: Trial, substance: Substance) -> Diagnosis | None:
    """The likeliest slip whose undoing brings the set into line with the evidence, if chance does not explain it."""
    faulty = trial.set
    faults = _faults(faulty, substance)
    reversed_range = "reversed_range" in faults
    found = None if reversed_range else _of_constants(trial, all_slips(faulty.equation), substance)
    if not faults or (found and not _faults(repaired(faulty, found.repair), substance)):
        return found
    for other in _with_other_range(trial, substance):
        if other and _is_tabulated(mended := repaired(faulty, other.repair)) and not _faults(mended, substance):
            return other
    return found


def repaired(faulty: ParameterSet, repair: Repair) -> ParameterSet:
    return replace(faulty, equation=repair.equation, Tmin_K=repair.Tmin_K, Tmax_K=repair.Tmax_K)


def _faults(candidate: ParameterSet, substance: Substance) -> set[str]:
    findings = check_set(candidate, substance)
    doubts = (CURVE_FAULTS | RANGE_FAULTS) - {"too_few_digits"}
    return {each.code for each in findings if each.severity == "wrong" or each.code in doubts}


def _with_other_range(trial: Trial, substance: Substance) -> Iterator[Diagnosis | None]:
    """The repairs that change the range: alone, or together with the constants' temperature unit."""
    faulty = trial.set
    low, high = faulty.Tmin_K, faulty.Tmax_K
    if low is None or high is None:
        return

    def moved(low: float, high: float) -> Trial:
        return replace(trial, set=replace(faulty, Tmin_K=round(low, 10), Tmax_K=round(high, 10)))

    if low > high:
        yield _of_range(moved(high, low), "range_reversed", "the ends of the range are exchanged")
        return
    if _is_absurd(faulty, substance):
        for shift, words in ((273.15, "the range is in degC, not K"), (-273.15, "the range is in K, not degC")):
            yield _of_range(moved(low + shift, high + shift), "range_unit", words)
    stated = parse_convention(faulty.equation.convention).temperature_unit
    for unit in (each for each in UNITS.values() if each.kind == "temperature" and each != stated):
        slips = [each for each in misread(faulty.equation) if each.convention.temperature_unit == unit]
        slips = [each._replace(words=f"{each.words}, and the range is in {unit.name} too") for each in slips]
        yield _of_constants(moved(*(unit.to_si(stated.from_si(T)) for T in (low, high))), slips, substance)


def _is_absurd(faulty: ParameterSet, substance: Substance) -> bool:
    """Whether the range cannot be meant. Sound constants fit any range, so the evidence cannot tell."""
    low, high = faulty.Tmin_K or 0.0, faulty.Tmax_K or 0.0
    faults = _faults(faulty, substance)
    impossible = faults - RANGE_FAULTS - CURVE_FAULTS
    far_past_critical = "past_critical_point" in faults and high > (substance.critical_K or 0) + 30
    coldest = ln_pressure(faulty.equation.canonical, np.array([low]))[0]
    return bool(impossible or far_past_critical or coldest < math.log(1e-12))


def _is_tabulated(candidate: ParameterSet) -> bool:
    low, high = ln_pressure(candidate.equation.canonical, np.array([candidate.Tmin_K, candidate.Tmax_K]))
    return bool(_TABULATED_LN_PA[0] <= low and high <= _TABULATED_LN_PA[1])


def _of_range(moved: Trial, kind: str, words: str) -> Diagnosis | None:
    if moved.standing or not moved.supporters:
        return None
    evidence = pool(moved.supporters)
    after = _typical(evidence, evidence.misses(np.array(moved.set.equation.canonical)[:, None])[0])
    low, high = moved.set.Tmin_K, moved.set.Tmax_K
    repair = Repair(moved.set.equation, low, high, kind, words, _described(moved.supporters), after, after)
    return Diagnosis(repair, 0.0, votes(each.witness for each in moved.supporters))


def _of_constants(trial: Trial, slips: Sequence[Slip], substance: Substance) -> Diagnosis | None:
    faulty = trial.set
    if not trial.standing or trial.span is None:
        return None
    accusers = [each.accuser for each in trial.standing]
    heard = [each for each in trial.testimonies if each.present or each in accusers]
    evidence = pool(heard)
    with np.errstate(all="ignore"):
        constants = np.array([slip.convention.to_canonical(*slip.constants) for slip in slips]).T
        priors = np.array([slip.prior for slip in slips]) * _plausibility(constants, trial.span, faulty.phase)
    [possible] = np.nonzero(priors > 0)
    misses = evidence.misses(constants[:, possible])
    least = _least_odds(trial, heard)
    # A range often ends at the boiling point, so it may only repeat slight evidence. And it can clear a set only where
    # a lone dataset may be at fault instead: compilers have worked out ranges from constants that had already slipped.
    support = support_of_limits(faulty, constants[:, possible]).clip(
        0 if evidence.lone else 1, 1 if least == _ON_LITTLE else math.inf
    )
    fits = evidence.likelihood(misses) * support
    odds = priors[possible] * fits / evidence.chance(faulty.equation.canonical)
    # The range helps to choose a repair, but the odds that condemn must be earned without it.
    earned = odds / np.maximum(support, 1)
    [missed] = evidence.misses(np.array(faulty.equation.canonical)[:, None])
    backing = votes(each.witness for each in heard)
    ends = np.array(trial.span)
    moves = np.abs(ln_pressure(constants[:, possible, None], ends) - ln_pressure(faulty.equation.canonical, ends))
    odds[(moves.max(axis=1) < _SMALL_MOVE) & (earned < _ON_LITTLE)] = 0
    before = None if (missed + evidence.ln_P <= -LN_LIMIT + 1e-6).any() else _typical(evidence, missed)
    repairs: list[Repair] = []
    accepted: list[int] = []
    for row in np.argsort(-odds, kind="stable")[:12]:
        if odds[row] < (odds[accepted[0]] * _AS_GOOD**2 if accepted else least) or len(repairs) > _MOST_ALTERNATIVES:
            break
        if accepted and fits[row] < fits[accepted[0]] * _AS_GOOD:
            continue
        slip = slips[possible[row]]
        if any(np.abs(misses[row] - misses[other]).max() < 1e-4 for other in accepted):
            continue
        after = _typical(evidence, misses[row])
        words = cause(slip, faulty.equation)
        repair = Repair(slip.equation, faulty.Tmin_K, faulty.Tmax_K, slip.kind, words, _described(heard), before, after)
        if (before is None or after < before / 3) and _is_in_line(trial, repair, substance):
            repairs.append(repair)
            accepted.append(row)
    if not repairs:
        return None
    return Diagnosis(replace(repairs[0], alternatives=tuple(repairs[1:])), float(earned[accepted[0]]), backing)


def _least_odds(trial: Trial, heard: Sequence[Testimony]) -> float:
    points = sum(len(each.T) for each in heard if each.witness.kind == "dataset")
    # A set that much of the evidence bears out is more likely a poor fit than a slip.
    borne_out = 2 * votes(each.witness for each in trial.supporters) >= trial.against
    if points < 3 or borne_out:
        return _ON_LITTLE
    return _ON_SEVERAL if votes(each.witness for each in heard) >= 2 * WEIGHTS["dataset"] else _ON_ONE


def _plausibility(constants: Array, span: tuple[float, float], phase: str) -> Array:
    """1 for constants like those of real substances, less for odd ones, and 0 for those that cannot be."""
    middle = sum(span) / 2
    _, B, C = constants
    least, most = trouton_limits(phase, middle)
    ratio = trouton(constants, middle)
    possible = (B > 0) & (span[0] + C > 0) & (ratio >= least) & (ratio <= most)
    usual_c = (-0.5 * middle < C) & (0.1 * middle > C)
    usual_heat = (ratio > 9.5) & (ratio < 19) if phase == "liquid" and least > 5 else True
    plausibility: Array = possible * np.where(usual_c, 1.0, 0.1) * np.where(usual_heat, 1.0, 0.1)
    return plausibility


def _is_in_line(trial: Trial, repair: Repair, substance: Substance) -> bool:
    """Whether the repaired set is sound, and has won over most of the evidence without losing more."""
    mended = replace(trial, set=repaired(trial.set, repair))
    if _faults(mended.set, substance) - (RANGE_FAULTS - CURVE_FAULTS):
        return False
    heard = [each for each in mended.testimonies if each.present] or mended.testimonies
    agreeing = votes(each.witness for each in heard if each.excess <= 1)
    accusers = [each.accuser.witness for each in mended.standing if each.accuser.excess > 1]
    lost = {each.accuser.witness for each in mended.standing} & {each.witness for each in trial.supporters}
    return not lost and agreeing > votes(accusers)


def _typical(evidence: Pool, misses: Array) -> float:
    """The weighted median of |P_set/P − 1| in percent."""
    order = np.argsort(np.abs(misses))
    miss = float(misses[order[np.searchsorted(evidence.weights[order].cumsum(), 0.5)]])
    return abs(percent(miss))


def _described(testimonies: Sequence[Testimony]) -> str:
    datasets = [each for each in testimonies if each.witness.kind == "dataset"]
    points = sum(len(each.T) for each in datasets)
    measured = [f"{counted(points, 'point')} in {counted(len(datasets), 'dataset')}"] if datasets else []
    return listed([*measured, *(each.witness.label for each in testimonies if each.witness.kind != "dataset")])
