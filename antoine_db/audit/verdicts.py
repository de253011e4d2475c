"""The verdict on one set, from its checks, the weighing of the evidence, and the search for a repair."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from antoine_db.audit import codes
from antoine_db.audit.checks.absurd import is_absurd
from antoine_db.audit.evidence.compare import of_datasets
from antoine_db.audit.evidence.messages import opposing_findings, outweighed_note
from antoine_db.audit.evidence.sources import LOWEST_WELL_KNOWN_LN_P, WEIGHTS, Source, total_weight
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import median
from antoine_db.audit.repair.diagnosis import Diagnosis
from antoine_db.audit.repair.search import find_repair
from antoine_db.audit.results import SetAudit
from antoine_db.core import limits
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.findings import Finding
from antoine_db.core.records.substance import Substance
from antoine_db.core.records.trust import Verdict

#: The odds against chance at which a repair shows that the set is wrong. Below them the repair is tentative.
_CONVINCING_ODDS = 3.0
#: The weight of evidence that makes a set wrong without a repair: more than one publication or two sets have.
_WEIGHT_FOR_WRONG = 1.5
#: That weight must also be over this many times the weight that supports the set.
_MAJORITY_FOR_WRONG = 2.0
#: A set is wrong if it is this far beyond the tolerance in ln P, even in a part of its range.
_GROSS_IN_PART = math.log(2)
#: Many substances boil within a few kelvin of each other. To identify one, a set must boil within this share of
#: the margin.
_IDENTIFYING_SHARE_OF_MARGIN = 0.25
#: Measurements confirm a limit past the melting point if they come within this share of it.
_NEAR_LIMIT = 0.1
#: A larger ln(P_set/P_evidence) comes from a set that gives no pressure, and is not reported as a figure.
_LARGEST_REPORTED_LN_RATIO = 100.0


def give_verdict(weighing: Weighing, substance: Substance, checked: Sequence[Finding]) -> SetAudit:
    """`checked` has the findings on the set that need no other source."""
    findings = [_softened(finding, weighing, substance) for finding in checked]
    diagnosis = find_repair(weighing, substance) if _may_be_miscopied(weighing, findings) else None

    is_wrong = codes.any_wrong(findings)
    if not is_wrong and (_evidence_shows_wrong(weighing, findings, diagnosis) or is_absurd(weighing, findings)):
        is_wrong = True
        if not weighing.opposing:
            # With no source against the set, its implausible curve is the reason.
            findings = [_hardened(finding) for finding in findings]
    findings += opposing_findings(weighing, "wrong" if is_wrong else "suspect")
    findings += filter(None, [outweighed_note(weighing), _tentative_note(diagnosis)])

    ln_ratio = _typical_ln_ratio(weighing)
    return SetAudit(
        set=weighing.set,
        substance_id=substance.id,
        verdict=_verdict(findings, weighing),
        findings=codes.most_severe_first(findings),
        repair=diagnosis.repair if diagnosis else None,
        supported_by=tuple(comparison.source.label for comparison in weighing.supporting),
        deviation=None if ln_ratio is None else abs(percent_from_ln(ln_ratio)),
        factor=None if ln_ratio is None else math.exp(abs(ln_ratio)),
        is_low=ln_ratio is not None and ln_ratio < 0,
    )


def _verdict(findings: Sequence[Finding], weighing: Weighing) -> Verdict:
    if codes.any_wrong(findings):
        return "wrong"
    if codes.codes_of_doubts(findings):
        return "suspect"
    return "ok" if weighing.supporting else "unchecked"


def _softened(finding: Finding, weighing: Weighing, substance: Substance) -> Finding:
    """The finding as a note, if the evidence answers its doubt."""
    if finding.code in codes.IDENTITY_DOUBTS:
        is_answered = _confirms_substance(weighing)
    elif finding.code in codes.PHASE_DOUBTS:
        limit = finding.numbers["Tmin_K" if finding.code == "below_melting_point" else "Tmax_K"]
        is_answered = weighing.is_confirmed_by_data and _is_measured_near(weighing, limit)
    elif finding.code == "past_critical_point":
        is_answered = _has_support_beyond(weighing, finding.numbers["Tmax_K"] / (1 + limits.FAR_PAST_CRITICAL))
    elif finding.code == "implausible_pressure":
        # A heavy liquid has next to no pressure at its triple point, where many tables begin.
        is_low = finding.numbers["P_Pa"] < limits.LOWEST_PRESSURE_PA
        is_answered = is_low and _starts_at_melting_point(weighing, substance) and not weighing.opposing
    else:
        is_answered = finding.code in codes.RULES_OF_THUMB and weighing.is_confirmed_by_data
    return replace(finding, severity="note") if is_answered else finding


def _hardened(finding: Finding) -> Finding:
    is_curve_fault = finding.code in codes.CURVE_FAULTS and finding.severity == "suspect"
    return replace(finding, severity="wrong") if is_curve_fault else finding


def _confirms_substance(weighing: Weighing) -> bool:
    if weighing.opposing:
        return False
    return any(
        comparison.source.kind != "boiling" or comparison.in_tolerances < _IDENTIFYING_SHARE_OF_MARGIN
        for comparison in weighing.supporting
        if comparison.source.kind != "critical"
    )


def _has_support_beyond(weighing: Weighing, T: float) -> bool:
    """Whether another source agrees up to T. The listed critical temperature is then likely too low."""
    return any(comparison.T[-1] >= T for comparison in weighing.supporting)


def _starts_at_melting_point(weighing: Weighing, substance: Substance) -> bool:
    """Whether a set that has support begins at or above the melting point."""
    low, melting = weighing.set.Tmin_K, substance.melting_K
    if low is None or melting is None or not weighing.supporting:
        return False
    return low >= (1 - _NEAR_LIMIT) * melting


def _is_measured_near(weighing: Weighing, T: float) -> bool:
    return any(np.abs(dataset.T / T - 1).min() < _NEAR_LIMIT for dataset in of_datasets(weighing.supporting))


def _may_be_miscopied(weighing: Weighing, findings: Sequence[Finding]) -> bool:
    doubts = codes.codes_of_doubts(findings)
    # Nobody typed a fitted set, and rounded constants have their cause already.
    if weighing.set.origin == "fitted" or "too_few_digits" in doubts:
        return False
    # Constants that another substance has too were copied from the wrong row, if anything, and not mistyped.
    is_shared = any(finding.code in codes.SHARED for finding in findings)
    if is_shared and doubts.isdisjoint(codes.CURVE_FAULTS) and not codes.any_wrong(findings):
        return False
    is_implausible = not doubts.isdisjoint(codes.CURVE_FAULTS | codes.PAST_FIXED_POINT)
    return is_implausible or codes.any_wrong(findings) or bool(weighing.opposing)


def _evidence_shows_wrong(weighing: Weighing, findings: Sequence[Finding], diagnosis: Diagnosis | None) -> bool:
    is_implausible = not codes.codes_of_doubts(findings).isdisjoint(codes.CURVE_FAULTS)
    has_convincing_repair = diagnosis is not None and diagnosis.odds >= _CONVINCING_ODDS
    has_enough_evidence = diagnosis is not None and diagnosis.evidence_weight >= WEIGHTS["dataset"]
    if has_convincing_repair and (is_implausible or has_enough_evidence):
        return True

    if _is_far_off_in_part(weighing):
        return True

    least = weighing.thresholds.wrong_in_tolerances
    gross = [disagreement for disagreement in weighing.unresolved if disagreement.comparison.in_tolerances > least]
    weight_against = total_weight(disagreement.comparison.source for disagreement in gross)
    if is_implausible:
        # Experience of other substances weighs as much as one set.
        weight_against += WEIGHTS["set"]
    elif not any(disagreement.with_source for disagreement in gross):
        # Sources on opposite sides of the set contradict each other more than they contradict the set.
        return False
    return weight_against >= _WEIGHT_FOR_WRONG and weight_against > _MAJORITY_FOR_WRONG * weighing.supporting_weight


def _is_far_off_in_part(weighing: Weighing) -> bool:
    """Whether several other sets show a gross error at well-known pressures, however well the set does at others."""
    by_side: dict[bool, list[Source]] = {True: [], False: []}
    for disagreement in weighing.unresolved:
        comparison = disagreement.comparison
        if disagreement.with_curve or comparison.distance > 0 or comparison.source.equation is None:
            continue
        excess = np.where(comparison.ln_P >= LOWEST_WELL_KNOWN_LN_P, abs(comparison.ln_ratio) - comparison.tolerance, 0)
        if excess.max() > _GROSS_IN_PART:
            by_side[bool(comparison.ln_ratio[excess.argmax()] > 0)].append(comparison.source)
    return any(
        len({source.origin for source in sources}) > 1 and total_weight(sources) >= _WEIGHT_FOR_WRONG
        for sources in by_side.values()
    )


def _tentative_note(diagnosis: Diagnosis | None) -> Finding | None:
    if diagnosis is None or not 0 < diagnosis.odds < _CONVINCING_ODDS:
        return None
    message = "The repair is tentative: among so many possible slips, one could fit this well by chance."
    return Finding("tentative_repair", "note", message, {"odds": diagnosis.odds})


def _typical_ln_ratio(weighing: Weighing) -> float | None:
    """ln(P_set/P) against the best kind of source: the median size, with the prevailing sign.

    It is taken over the points that oppose the set, or if there are none, over those that support it.
    """
    comparisons = weighing.opposing or weighing.supporting
    if not comparisons:
        return None
    # A deviation from a source outside the range is mostly the error of extrapolating.
    comparisons = [comparison for comparison in comparisons if comparison.distance == 0] or comparisons
    best_kind = max((comparison.source.kind for comparison in comparisons), key=WEIGHTS.__getitem__)
    best = [comparison for comparison in comparisons if comparison.source.kind == best_kind]
    heaviest = max(comparison.source.weight for comparison in best)
    best = [comparison for comparison in best if 2 * comparison.source.weight > heaviest]
    if weighing.opposing:
        ln_ratios = np.concatenate([comparison.ln_ratio[comparison.disagreeing] for comparison in best])
    else:
        ln_ratios = np.concatenate([comparison.ln_ratio for comparison in best])
    size = median(np.abs(ln_ratios))
    return None if size > _LARGEST_REPORTED_LN_RATIO else math.copysign(size, median(ln_ratios))
