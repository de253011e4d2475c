"""Choose, among slips in the constants, the one that best explains why a set disagrees with the evidence."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from antoine_db.audit.checks.trouton import CRYOGENIC_K, trouton_limits, trouton_ratio
from antoine_db.audit.codes import PAST_FIXED_POINT
from antoine_db.audit.evidence.compare import SourceComparison, count_points, of_datasets, sources_of
from antoine_db.audit.evidence.sources import WEIGHTS, Span, total_weight
from antoine_db.audit.evidence.weigh import FEWEST_TELLING_POINTS, Weighing
from antoine_db.audit.numerics import evaluate_bounded, lacks_pressure
from antoine_db.audit.repair.antoine_curves import AntoineCurves
from antoine_db.audit.repair.candidates import Slip, cause
from antoine_db.audit.repair.diagnosis import Diagnosis, describe_evidence
from antoine_db.audit.repair.faults import faults_of
from antoine_db.audit.repair.likelihood import density_by_chance, density_if_sound
from antoine_db.audit.repair.pooling import Pool, pool_evidence
from antoine_db.audit.repair.round_ranges import support_from_range
from antoine_db.audit.results import Repair
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import Phase
from antoine_db.core.records.substance import Substance

# The least odds at which a repair is offered. They are for one exact slip, and may be under 1 because other slips
# that give nearly the same curve add to them.
#: On measurements, where the sources together have the weight of two independent datasets.
_LEAST_ODDS_ON_SEVERAL_SOURCES = 0.04
_LEAST_ODDS_ON_ONE_DATASET = 0.1
#: With few measurements or none, or where much of the evidence supports the set as it is.
_LEAST_ODDS_ON_WEAK_EVIDENCE = 2.0
#: A repair that changes ln P by less than this can imitate any small error, so it needs the highest of those odds.
_SMALL_CHANGE = math.log(1.09)
#: A repair must make the typical deviation this many times smaller.
_LEAST_IMPROVEMENT = 3
#: An alternative fits equally well if it has this share of the best repair's likelihood, and its square in odds.
_EQUALLY_GOOD = 0.15
_MOST_ALTERNATIVES = 3
#: Each slip that is tried is weighed against all the evidence again, which is slow.
_MOST_SLIPS_TRIED = 12
#: Two slips whose curves differ by less than this in ln P are one repair.
_SAME_CURVE = 1e-4

#: Most sets have a C between these shares of the temperature, and most liquids a Trouton's ratio between these.
_USUAL_C_SHARES = (-0.5, 0.1)
_USUAL_TROUTON = (9.5, 19.0)
#: Each of the two that is unusual multiplies a slip's prior by this.
_UNUSUAL = 0.1


@dataclass(frozen=True, kw_only=True, eq=False)
class _Scored:
    """One slip against the pooled evidence."""

    slip: Slip
    #: Of the repaired set from each point.
    ln_ratios: Array
    likelihood: float
    odds: float
    #: A round range helps to choose a repair, but not to call the set wrong.
    odds_without_range: float


def repair_constants(
    weighing: Weighing, faulty: Antoine, slips: Sequence[Slip], substance: Substance
) -> Diagnosis | None:
    """The likeliest of `slips`, unless chance explains the disagreement as well. `faulty` is the set's equation."""
    comparisons = [compared for compared in weighing.comparisons if compared.is_near or compared in weighing.opposing]
    # An estimate is too rough to tell one slip from another.
    comparisons = [compared for compared in comparisons if compared.source.kind != "estimate"]
    if weighing.span is None or not any(compared in weighing.opposing for compared in comparisons):
        return None
    pool = pool_evidence(comparisons)
    least_odds = _least_odds(weighing, comparisons)

    accepted: list[_Scored] = []
    repairs: list[Repair] = []
    for scored in _likeliest_slips(weighing, weighing.span, faulty, slips, pool, least_odds):
        is_likely = _is_alternative(scored, accepted) if accepted else scored.odds >= least_odds
        if not is_likely:
            continue
        repair = _as_repair(scored, weighing, faulty, pool, describe_evidence(comparisons))
        if _improves(repair) and _agrees_with_evidence(repair, weighing, substance):
            accepted.append(scored)
            repairs.append(repair)
        if len(repairs) > _MOST_ALTERNATIVES:
            break
    if not repairs:
        return None
    best = replace(repairs[0], alternatives=tuple(repairs[1:]))
    return Diagnosis(best, accepted[0].odds_without_range, total_weight(sources_of(comparisons)))


def _least_odds(weighing: Weighing, comparisons: Sequence[SourceComparison]) -> float:
    is_measured = count_points(of_datasets(comparisons)) >= FEWEST_TELLING_POINTS
    # Such a set is more likely a poor fit than a slip.
    is_well_supported = 2 * weighing.supporting_weight >= weighing.opposing_weight
    if is_well_supported or not is_measured:
        return _LEAST_ODDS_ON_WEAK_EVIDENCE
    if total_weight(sources_of(comparisons)) >= 2 * WEIGHTS["dataset"]:
        return _LEAST_ODDS_ON_SEVERAL_SOURCES
    return _LEAST_ODDS_ON_ONE_DATASET


def _likeliest_slips(
    weighing: Weighing, span: Span, faulty: Antoine, slips: Sequence[Slip], pool: Pool, least_odds: float
) -> list[_Scored]:
    """The few with the highest odds, best first."""
    candidate = weighing.set
    curves = AntoineCurves.of([slip.canonical for slip in slips])
    priors = np.array([slip.prior for slip in slips]) * _plausibility(curves, span, candidate.phase)
    possible = np.flatnonzero(priors > 0)
    curves, priors = curves[possible], priors[possible]

    support = support_from_range(faulty, candidate.Tmin_K, candidate.Tmax_K, curves)
    if not pool.is_one_apparatus:
        # Compilers have worked out ranges from constants that had already slipped. So a round range counts against a
        # repair only where one apparatus may be at fault instead.
        support = np.maximum(support, 1)
    if least_odds == _LEAST_ODDS_ON_WEAK_EVIDENCE:
        # A range often ends at the boiling point, so it would only count weak evidence a second time.
        support = np.minimum(support, 1)

    ln_ratios = pool.ln_ratios_of_many(curves)
    likelihoods = density_if_sound(pool, ln_ratios) * support
    odds = priors * likelihoods / density_by_chance(pool, faulty)
    odds_without_range = odds / np.maximum(support, 1)
    change = np.abs(curves.ln_pressures(span) - evaluate_bounded(faulty, np.array(span))).max(axis=1)
    odds[(change < _SMALL_CHANGE) & (odds_without_range < _LEAST_ODDS_ON_WEAK_EVIDENCE)] = 0
    return [
        _Scored(
            slip=slips[possible[row]],
            ln_ratios=ln_ratios[row],
            likelihood=float(likelihoods[row]),
            odds=float(odds[row]),
            odds_without_range=float(odds_without_range[row]),
        )
        for row in np.argsort(-odds, kind="stable")[:_MOST_SLIPS_TRIED]
    ]


def _plausibility(curves: AntoineCurves, span: Span, phase: Phase) -> Array:
    """1 for constants like those of real substances, less for unusual ones, and 0 for those that cannot be."""
    T = sum(span) / 2
    cryogenic = T < CRYOGENIC_K
    with np.errstate(all="ignore"):
        ratio = trouton_ratio(T, curves.ln_pressures([T])[:, 0], curves.ln_slopes(T))
        is_above_pole = span[0] + curves.C > 0
    lowest, highest = trouton_limits(phase, cryogenic=cryogenic)
    is_possible = (curves.B > 0) & is_above_pole & (lowest <= ratio) & (ratio <= highest)

    plausibility = np.where(is_possible, 1.0, 0.0)
    plausibility[~_between(curves.C, _USUAL_C_SHARES[0] * T, _USUAL_C_SHARES[1] * T)] *= _UNUSUAL
    if phase == "liquid" and not cryogenic:
        plausibility[~_between(ratio, *_USUAL_TROUTON)] *= _UNUSUAL
    return plausibility


def _between(values: Array, low: float, high: float) -> NDArray[np.bool_]:
    return (low < values) & (values < high)


def _is_alternative(scored: _Scored, accepted: Sequence[_Scored]) -> bool:
    """Whether it is nearly as good as the first of the accepted slips, and gives another curve than any of them."""
    best = accepted[0]
    is_as_good = scored.likelihood >= best.likelihood * _EQUALLY_GOOD and scored.odds >= best.odds * _EQUALLY_GOOD**2
    return is_as_good and all(np.abs(scored.ln_ratios - other.ln_ratios).max() >= _SAME_CURVE for other in accepted)


def _as_repair(scored: _Scored, weighing: Weighing, faulty: Antoine, pool: Pool, evidence: str) -> Repair:
    ln_ratios_before = pool.ln_ratios(faulty)
    before = pool.typical_deviation(ln_ratios_before)
    after = pool.typical_deviation(scored.ln_ratios)
    return Repair(
        equation=scored.slip.equation,
        Tmin_K=weighing.set.Tmin_K,
        Tmax_K=weighing.set.Tmax_K,
        kind=scored.slip.kind,
        cause=cause(scored.slip, faulty),
        evidence=evidence,
        before=None if lacks_pressure(pool.ln_P + ln_ratios_before) else abs(before),
        after=abs(after),
        is_low_before=before < 0,
        is_low_after=after < 0,
    )


def _improves(repair: Repair) -> bool:
    return repair.before is None or repair.after < repair.before / _LEAST_IMPROVEMENT


def _agrees_with_evidence(repair: Repair, before: Weighing, substance: Substance) -> bool:
    """Whether the repaired curve is plausible, agrees with most of the evidence, and loses none of its support."""
    after = replace(before, set=repair.applied_to(before.set))
    if faults_of(after.set, substance) - PAST_FIXED_POINT:
        return False
    if not set(sources_of(after.opposing)).isdisjoint(sources_of(before.supporting)):
        return False
    near = [comparison for comparison in after.comparisons if comparison.is_near]
    agreeing = [comparison.source for comparison in near or after.comparisons if comparison.in_tolerances <= 1]
    opposing = [comparison.source for comparison in after.opposing if comparison.in_tolerances > 1]
    return total_weight(agreeing) > total_weight(opposing)
