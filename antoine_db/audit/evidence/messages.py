"""The disagreements of a set with the evidence, put into findings."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from antoine_db.audit.evidence.compare import SourceComparison, count_points
from antoine_db.audit.evidence.disagreements import Disagreement
from antoine_db.audit.evidence.faulty_points import is_under_vacuum
from antoine_db.audit.evidence.sources import WEIGHTS
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import LN_ATMOSPHERE, lacks_pressure, median
from antoine_db.audit.wording import offset_text, span_text
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding, Severity
from antoine_db.core.inputs.values import Array
from antoine_db.core.wording import listed

_LONGEST_CITATION = 50
#: In tolerances. A smaller miss of the boiling point needs no other explanation than a poor value.
_GROSS_MISS = 4.0
_CODES = {"dataset": "disagrees_with_data", "estimate": "disagrees_with_estimate"}


def opposing_findings(weighing: Weighing, severity: Severity) -> list[Finding]:
    """One finding for each kind of source that opposes the set."""
    findings = []
    for kind in WEIGHTS:
        comparisons = [comparison for comparison in weighing.opposing if comparison.source.kind == kind]
        if comparisons:
            findings.append(describe(weighing.set.equation, comparisons, severity))
    return findings


def outweighed_note(weighing: Weighing) -> Finding | None:
    """One note for all the sources that disagree and are outweighed."""
    outweighed = [disagreement for disagreement in weighing.outweighed if _is_worth_a_note(disagreement)]
    if not outweighed:
        return None
    finding = describe(weighing.set.equation, [disagreement.comparison for disagreement in outweighed], "note")
    with_curve: list[SourceComparison] = []
    for disagreement in outweighed:
        with_curve += disagreement.with_curve
    labels = dict.fromkeys(comparison.source.label for comparison in with_curve or weighing.supporting)
    return replace(
        finding, code="overruled", message=f"{finding.message} That is outweighed by {listed(list(labels))}."
    )


def check_own_points(weighing: Weighing) -> Finding | None:
    """A finding if a fitted set misses most of its points. The sources of `weighing` are the datasets of those."""
    missed = [comparison for comparison in weighing.comparisons if comparison.is_near and not comparison.agrees]
    if not missed or 2 * count_points(missed) < count_points(weighing.comparisons):
        return None
    finding = _describe_deviations(missed, "suspect")
    return replace(finding, code="poor_fit", message=f"{finding.message} It was fitted to those points.")


def _is_worth_a_note(disagreement: Disagreement) -> bool:
    """A mismatch with a neighbouring set is not, when that neighbour is itself contradicted. Nor is an estimate."""
    comparison = disagreement.comparison
    if comparison.source.kind == "set":
        return comparison.distance == 0
    return comparison.source.kind != "estimate"


def describe(equation: Equation, comparisons: Sequence[SourceComparison], severity: Severity) -> Finding:
    if len(comparisons) == 1 and comparisons[0].source.kind == "boiling":
        return _describe_boiling(equation, comparisons[0], severity)
    if len(comparisons) == 1 and comparisons[0].source.kind == "critical":
        return _describe_critical(comparisons[0], severity)
    return _describe_deviations(comparisons, severity)


def _describe_deviations(comparisons: Sequence[SourceComparison], severity: Severity) -> Finding:
    # Calculated values are named first, and then the sources with the most points that disagree.
    ranked = sorted(comparisons, key=lambda compared: (not compared.source.calculated, -len(compared.disagreeing)))
    T = np.concatenate([compared.T[compared.disagreeing] for compared in ranked])
    ln_P = np.concatenate([compared.ln_P[compared.disagreeing] for compared in ranked])
    ln_ratio = np.concatenate([compared.ln_ratio[compared.disagreeing] for compared in ranked])

    code = _CODES.get(ranked[0].source.kind, "disagrees_with_set")
    low, high = float(T.min()), float(T.max())
    names, where = _names(ranked), span_text(low, high)
    numbers = {"Tmin_K": low, "Tmax_K": high}
    if lacks_pressure(ln_P + ln_ratio):
        message = f"It gives no pressure where there is one in {names}, {where}."
        return Finding(code, severity, message, numbers, Tmin_K=low, Tmax_K=high)

    worst = _largest(ln_ratio)
    typical = median(ln_ratio[ln_ratio * worst > 0])
    subject = _subject(ranked)
    if ln_ratio.min() < 0 < ln_ratio.max():
        message = (
            f"{subject} is between {offset_text(ln_ratio.min())} and {offset_text(ln_ratio.max())} {names} {where}."
        )
    elif offset_text(worst) == offset_text(typical):
        message = f"{subject} is {offset_text(typical)} {names} {where}."
    else:
        at_worst = f"at worst {offset_text(worst)}, at {T[np.abs(ln_ratio).argmax()]:.5g} K"
        message = f"{subject} is {offset_text(typical)} {names} {where}, and {at_worst}."
    percent = percent_from_ln(typical)
    numbers |= {"deviation_percent": percent, "worst_percent": percent_from_ln(worst)}
    return Finding(code, severity, message, numbers, Tmin_K=low, Tmax_K=high, percent=abs(percent))


def _describe_boiling(equation: Equation, comparison: SourceComparison, severity: Severity) -> Finding:
    known = float(comparison.T[0])
    boils_at = equation.temperature_at(LN_ATMOSPHERE)
    numbers = {"boiling_K": known}
    if math.isfinite(boils_at) and equation.ln_slope(boils_at) > 0:
        message = f"{_subject([comparison])} boils at {boils_at:.5g} K, but the normal boiling point is {known:.5g} K."
        numbers["set_boiling_K"] = boils_at
        if severity == "suspect" and comparison.in_tolerances > _GROSS_MISS and is_under_vacuum(comparison):
            message += " That may have been measured at a reduced pressure."
    else:
        message = f"It never rises to 1 atm, but the normal boiling point is {known:.5g} K."
    return Finding("boiling_point", severity, message, numbers, Tmin_K=known, Tmax_K=known)


def _describe_critical(comparison: SourceComparison, severity: Severity) -> Finding:
    critical_K, critical_Pa = float(comparison.source.T[0]), math.exp(comparison.source.ln_P[0])
    T, ln_ratio = float(comparison.T[0]), float(comparison.ln_ratio[0])
    numbers = {"critical_K": critical_K, "critical_Pa": critical_Pa}
    point = f"the critical point, {critical_Pa:.4g} Pa at {critical_K:.5g} K"
    if lacks_pressure(comparison.ln_P + ln_ratio):
        return Finding("critical_point", severity, f"It gives no pressure near {point}.", numbers, Tmin_K=T, Tmax_K=T)
    if comparison.distance == 0:
        message = f"It passes {offset_text(ln_ratio)} {point}."
    else:
        message = f"It ends at {T:.5g} K, about {offset_text(ln_ratio)} a curve that leads to {point}."
    percent = percent_from_ln(ln_ratio)
    numbers["deviation_percent"] = percent
    return Finding("critical_point", severity, message, numbers, Tmin_K=T, Tmax_K=T, percent=abs(percent))


def _subject(comparisons: Sequence[SourceComparison]) -> str:
    return "Extrapolated, it" if all(comparison.distance > 0 for comparison in comparisons) else "It"


def _names(comparisons: Sequence[SourceComparison]) -> str:
    """The labels of the sources, and the citation of the first."""
    labels = [comparison.source.label for comparison in comparisons]
    citation = comparisons[0].source.citation
    if citation:
        if len(citation) > _LONGEST_CITATION:
            citation = f"{citation[: _LONGEST_CITATION - 3]}..."
        labels[0] += f" ({citation})"
    return listed(labels, most=3)


def _largest(values: Array) -> float:
    """The value that is largest in size, with its sign."""
    return float(values[np.abs(values).argmax()])
