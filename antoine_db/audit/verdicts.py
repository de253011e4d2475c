"""From findings, disputes and a diagnosis to a verdict."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from antoine_db.audit.checks import CURVE_FAULTS, RANGE_FAULTS
from antoine_db.audit.deviations import LN_LIMIT, median, percent
from antoine_db.audit.evidence.messages import accusations
from antoine_db.audit.evidence.sources import WEIGHTS, votes
from antoine_db.audit.evidence.weigh import Trial
from antoine_db.audit.repair.search import Diagnosis, diagnose
from antoine_db.audit.results import SetAudit
from antoine_db.core.findings import Finding
from antoine_db.core.records.substance import Substance

_SEVERITIES = ("wrong", "suspect", "note")
#: Doubts of whose constants these are, which an agreeing witness lays to rest.
IDENTITY_DOUBTS = frozenset(("name_mismatch", "shared_constants"))
#: The share of the leeway within which a boiling point does so.
_SAME_BOILING = 0.25
#: Doubts from rules of thumb, which measurements lay to rest.
_RULES_OF_THUMB = frozenset(("implausible_heat", "too_few_digits"))
PHASE_DOUBTS = frozenset(("below_melting_point", "above_melting_point"))
#: The odds against chance at which a repair settles a dispute.
_SETTLING_ODDS = 3.0
#: More than a dataset, or two lesser witnesses, can muster.
_CONDEMNING_VOTES = 1.5


def judge(trial: Trial, substance: Substance, checked: Sequence[Finding]) -> SetAudit:
    """The verdict on a set, given what its own numbers show."""
    findings = [_in_light_of(trial, each) for each in checked]
    doubts = {each.code for each in findings if each.severity != "note"}
    impossible = any(each.severity == "wrong" for each in findings)
    # Nobody typed a fitted set, and rounded constants have their cause already.
    typed = trial.set.origin != "fitted" and "too_few_digits" not in doubts
    diagnosis = (
        diagnose(trial, substance)
        if typed and (impossible or trial.standing or doubts & (CURVE_FAULTS | RANGE_FAULTS))
        else None
    )
    condemned = impossible or _is_condemned(trial, doubts, diagnosis)
    findings += accusations(trial, "wrong" if condemned else "suspect")
    if condemned and not impossible and not trial.standing:
        findings = [
            replace(each, severity="wrong") if each.code in doubts & CURVE_FAULTS else each for each in findings
        ]
    if diagnosis and 0 < diagnosis.odds < _SETTLING_ODDS:
        message = "The repair is tentative: among so many possible slips, one could fit this well by chance."
        findings.append(Finding("tentative_repair", "note", message, {"odds": diagnosis.odds}))
    gravest = min((each.severity for each in findings), key=_SEVERITIES.index, default="note")
    miss = _typical_miss(trial)
    return SetAudit(
        trial.set,
        substance.id,
        gravest if gravest != "note" else "ok" if trial.supporters else "unchecked",
        gravest_first(findings),
        diagnosis.repair if diagnosis else None,
        deviation=None if miss is None else abs(percent(miss)),
        factor=None if miss is None else math.exp(abs(miss)),
        supported_by=tuple(each.witness.label for each in trial.supporters),
    )


def gravest_first(findings: Sequence[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda each: _SEVERITIES.index(each.severity)))


def _in_light_of(trial: Trial, finding: Finding) -> Finding:
    if finding.code in IDENTITY_DOUBTS:
        # Many substances boil within a few kelvin of each other, so the boiling point must match closely.
        telling = (each.witness.kind != "boiling" or each.excess < _SAME_BOILING for each in trial.supporters)
        answered = any(telling) and not trial.standing
    elif finding.code in PHASE_DOUBTS:
        # Measurements of the set's phase must reach as far past the melting point as it claims to.
        end = finding.numbers["Tmin_K" if finding.code == "below_melting_point" else "Tmax_K"]
        measured = (each.T for each in trial.supporters if each.witness.kind == "dataset")
        answered = trial.measured and any(np.abs(T / end - 1).min() < 0.1 for T in measured)
    else:
        answered = finding.code in _RULES_OF_THUMB and trial.measured
    return replace(finding, severity="note") if answered else finding


def _is_condemned(trial: Trial, doubts: set[str], diagnosis: Diagnosis | None) -> bool:
    absurd = bool(doubts & CURVE_FAULTS)
    if diagnosis and diagnosis.odds >= _SETTLING_ODDS and (absurd or diagnosis.backing >= WEIGHTS["dataset"]):
        return True
    gross = [each for each in trial.standing if each.accuser.excess > trial.thresholds.gross]
    against = votes(each.accuser.witness for each in gross) + absurd * WEIGHTS["set"]
    # Witnesses that err in opposite directions at one place discredit each other, and not the set.
    united = absurd or any(each.allies for each in gross)
    return united and against >= _CONDEMNING_VOTES and against > 2 * votes(each.witness for each in trial.supporters)


def _typical_miss(trial: Trial) -> float | None:
    """ln(P_set/P) against the best kind of witness: the median size, with the prevailing sign."""
    heard = [each.accuser for each in trial.standing] or trial.supporters
    for kind in WEIGHTS:
        misses = [
            each.miss[each.disputed] if trial.standing else each.miss for each in heard if each.witness.kind == kind
        ]
        if misses:
            miss = np.concatenate(misses)
            size = median(np.abs(miss))
            return None if size > LN_LIMIT / 1.5 else math.copysign(size, median(miss))
    return None
