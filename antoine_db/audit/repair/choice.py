"""Choose, among slips in the constants, the one that best explains why a set disagrees with the evidence."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from antoine_db.audit.codes import PAST_FIXED_POINT
from antoine_db.audit.evidence.compare import SourceComparison, count_points, of_datasets, sources_of
from antoine_db.audit.evidence.sources import WEIGHTS, Span, total_weight
from antoine_db.audit.evidence.weigh import FEWEST_TELLING_POINTS, Weighing
from antoine_db.audit.numerics import lacks_pressure
from antoine_db.audit.repair.candidates import TYPING_WORDS
from antoine_db.audit.repair.diagnosis import Diagnosis, describe_evidence
from antoine_db.audit.repair.faults import faults_of
from antoine_db.audit.repair.foreign import least_odds_against_foreign
from antoine_db.audit.repair.likelihood import density_by_chance
from antoine_db.audit.repair.pooling import Pool, pool_evidence
from antoine_db.audit.results import Repair, RepairKind
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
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


class Undoing(NamedTuple):
    """The equation as it would be without one slip."""

    kind: RepairKind
    equation: Equation
    #: The slip in words.
    cause: str


@dataclass(frozen=True, kw_only=True, eq=False)
class Trials:
    """Many slips against the pooled evidence. Each array has one row for each slip."""

    #: Makes the slip of one row. Only the few likeliest are asked for.
    undoing: Callable[[int], Undoing]
    priors: Array
    #: Of the repaired set from each point of the pool.
    ln_ratios: Array
    #: The probability density of those, among sound sets.
    densities: Array
    #: How many times likelier the set's range makes the repaired curve than the faulty one.
    support_from_range: Array
    #: The largest change of ln P at an end of the range.
    changes: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class _Scored:
    row: int
    ln_ratios: Array
    likelihood: float
    odds: float
    #: A round range helps to choose a repair, but not to call the set wrong.
    odds_without_range: float


def choose_repair(
    weighing: Weighing, substance: Substance, try_slips: Callable[[Pool, Span], Trials | None]
) -> Diagnosis | None:
    """The likeliest of the slips, unless chance explains the disagreement as well."""
    comparisons = [compared for compared in weighing.comparisons if compared.is_near or compared in weighing.opposing]
    # An estimate is too rough to tell one slip from another.
    comparisons = [compared for compared in comparisons if compared.source.kind != "estimate"]
    if weighing.span is None or not any(compared in weighing.opposing for compared in comparisons):
        return None
    pool = pool_evidence(comparisons)
    trials = try_slips(pool, weighing.span)
    if trials is None:
        return None
    least_odds = _least_odds(weighing, comparisons)

    accepted: list[_Scored] = []
    repairs: list[Repair] = []
    for scored in _likeliest(trials, pool, weighing.set.equation, least_odds):
        is_likely = _is_alternative(scored, accepted) if accepted else scored.odds >= least_odds
        if not is_likely:
            continue
        repair = _as_repair(trials.undoing(scored.row), scored, weighing, pool, describe_evidence(comparisons))
        if _improves(repair) and _agrees_with_evidence(repair, weighing, substance):
            accepted.append(scored)
            repairs.append(repair)
        if len(repairs) > _MOST_ALTERNATIVES:
            break
    if not repairs or _may_be_foreign(repairs[0], accepted[0].odds, weighing.set.equation, pool):
        return None
    best = replace(repairs[0], alternatives=tuple(repairs[1:]))
    return Diagnosis(best, accepted[0].odds_without_range, total_weight(sources_of(comparisons)))


def _may_be_foreign(repair: Repair, odds: float, faulty: Equation, pool: Pool) -> bool:
    """Whether the constants are as likely to be another substance's as to have this slip."""
    if repair.kind not in TYPING_WORDS:
        return False
    ln_ratios = pool.ln_ratios(faulty)
    is_parallel = bool(np.ptp(ln_ratios - pool.ln_ratios(repair.equation)) < _SAME_CURVE)
    # Against one apparatus the rival of a parallel curve is a faulty gauge, which the odds hold already.
    if is_parallel and pool.is_one_apparatus:
        return False
    return odds < least_odds_against_foreign(faulty, repair, float(pool.weights @ ln_ratios), is_parallel=is_parallel)


def _least_odds(weighing: Weighing, comparisons: Sequence[SourceComparison]) -> float:
    is_measured = count_points(of_datasets(comparisons)) >= FEWEST_TELLING_POINTS
    # Such a set is more likely a poor fit than a slip.
    is_well_supported = 2 * weighing.supporting_weight >= weighing.opposing_weight
    if is_well_supported or not is_measured:
        return _LEAST_ODDS_ON_WEAK_EVIDENCE
    if total_weight(sources_of(comparisons)) >= 2 * WEIGHTS["dataset"]:
        return _LEAST_ODDS_ON_SEVERAL_SOURCES
    return _LEAST_ODDS_ON_ONE_DATASET


def _likeliest(trials: Trials, pool: Pool, faulty: Equation, least_odds: float) -> Iterable[_Scored]:
    """The few with the highest odds, best first."""
    support = trials.support_from_range
    if not pool.is_one_apparatus:
        # Compilers have worked out ranges from constants that had already slipped. So a round range counts against a
        # repair only where one apparatus may be at fault instead.
        support = np.maximum(support, 1)
    if least_odds == _LEAST_ODDS_ON_WEAK_EVIDENCE:
        # A range often ends at the boiling point, so it would only count weak evidence a second time.
        support = np.minimum(support, 1)

    likelihoods = trials.densities * support
    odds = trials.priors * likelihoods / density_by_chance(pool, faulty)
    odds_without_range = odds / np.maximum(support, 1)
    odds[(trials.changes < _SMALL_CHANGE) & (odds_without_range < _LEAST_ODDS_ON_WEAK_EVIDENCE)] = 0
    for row in np.argsort(-odds, kind="stable")[:_MOST_SLIPS_TRIED].tolist():
        yield _Scored(
            row=row,
            ln_ratios=trials.ln_ratios[row],
            likelihood=float(likelihoods[row]),
            odds=float(odds[row]),
            odds_without_range=float(odds_without_range[row]),
        )


def _is_alternative(scored: _Scored, accepted: Sequence[_Scored]) -> bool:
    """Whether it is nearly as good as the first of the accepted slips, and gives another curve than any of them."""
    best = accepted[0]
    is_as_good = scored.likelihood >= best.likelihood * _EQUALLY_GOOD and scored.odds >= best.odds * _EQUALLY_GOOD**2
    return is_as_good and all(np.abs(scored.ln_ratios - other.ln_ratios).max() >= _SAME_CURVE for other in accepted)


def _as_repair(undoing: Undoing, scored: _Scored, weighing: Weighing, pool: Pool, evidence: str) -> Repair:
    ln_ratios_before = pool.ln_ratios(weighing.set.equation)
    before = pool.typical_deviation(ln_ratios_before)
    after = pool.typical_deviation(scored.ln_ratios)
    return Repair(
        equation=undoing.equation,
        Tmin_K=weighing.set.Tmin_K,
        Tmax_K=_upper_limit(weighing.set, undoing.equation),
        kind=undoing.kind,
        cause=undoing.cause,
        evidence=evidence,
        before=None if lacks_pressure(pool.ln_P + ln_ratios_before) else abs(before),
        after=abs(after),
        is_low_before=before < 0,
        is_low_after=after < 0,
    )


def _upper_limit(faulty: ParameterSet, repaired: Equation) -> float | None:
    """A range that ended at the faulty equation's own limit, such as its Tc, ends at the repaired one's."""
    _, own_limit = faulty.equation.completed_range(faulty.Tmin_K, None)
    if own_limit is None or own_limit != faulty.Tmax_K:
        return faulty.Tmax_K
    return repaired.completed_range(faulty.Tmin_K, None)[1]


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
