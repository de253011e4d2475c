"""Check the datasets themselves, so that a faulty one is not used as evidence on a set."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from antoine_db.audit.checks.trouton import CRYOGENIC_K
from antoine_db.audit.evidence.compare import (
    TOLERANCE_PER_DISTANCE,
    TYPICAL_STEEPNESS,
    LnPressures,
    SourceComparison,
    compare,
    sources_of,
)
from antoine_db.audit.evidence.disagreements import Disagreement, find_disagreements
from antoine_db.audit.evidence.sources import WEIGHTS, Source, most_relevant, total_weight
from antoine_db.audit.numerics import LN_ATMOSPHERE, median
from antoine_db.audit.thresholds import Thresholds
from antoine_db.audit.wording import offset_text, span_text
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.findings import Finding, Severity
from antoine_db.core.wording import listed

#: A dataset is doubted only when it deviates by more than this many tolerances.
_CLEARLY_BEYOND = 1.25
#: A dataset that other sources agree with is doubted only against this many times their joint weight.
_CLEAR_MAJORITY = 1.5
#: Points must span this share of their temperature for their slope to mean something.
_NARROWEST_FOR_SLOPE = 0.03
#: d ln P/d ln T is about this at a critical point, and more below it. Only helium and hydrogen go lower.
_CRITICAL_STEEPNESS = 6.0
#: The pole of an ordinary liquid's Antoine curve lies at about this share of its temperature.
_TYPICAL_POLE_SHARE = 0.15


def check_slope(dataset: Source) -> Finding | None:
    """A finding if the pressure rises too slowly to be a vapor pressure."""
    steepness = _steepness(dataset)
    least = _CRITICAL_STEEPNESS / 2 if dataset.T[0] > CRYOGENIC_K else 0
    if steepness is None or steepness > least:
        return None
    message = (
        f"Its pressure goes as T to the power {steepness:.2g}, where a vapor pressure has {_CRITICAL_STEEPNESS:g} or "
        "more. Check the columns and their units; the pressures may be logarithms."
    )
    return Finding("dataset_too_flat", "suspect", message, {"steepness": steepness})


def check_outweighed(dataset: Source, sources: Sequence[Source], thresholds: Thresholds) -> Finding | None:
    """A finding if sources that agree with each other contradict this dataset, which is one of `sources`."""
    # It takes two to outweigh one.
    if len(sources) < 3:
        return None
    disagreements = _disagreements_with(dataset, sources, thresholds)
    decisive = [disagreement for disagreement in disagreements if _outweighs(disagreement, dataset)]
    if not decisive:
        return None
    widest = max(decisive, key=lambda disagreement: len(disagreement.comparison.T))
    names = listed([source.label for source in _confirming(widest)])
    ending = f"which is borne out by {names}. Check its units, phase and substance."
    return _describe("dataset_disagrees", "suspect", widest.comparison, ending)


def check_conflict(dataset: Source, sources: Sequence[Source], thresholds: Thresholds) -> Finding | None:
    """A note if another dataset contradicts this one, and no source shows which is right."""
    for disagreement in reversed(_disagreements_with(dataset, sources, thresholds)):
        comparison = disagreement.comparison
        is_clear = comparison.source.kind == "dataset" and comparison.in_tolerances > _CLEARLY_BEYOND
        if is_clear and not disagreement.with_curve:
            ending = "and the other evidence does not settle which is right."
            return _describe("datasets_conflict", "note", comparison, ending)
    return None


def _disagreements_with(dataset: Source, sources: Sequence[Source], thresholds: Thresholds) -> list[Disagreement]:
    others = [source for source in sources if source is not dataset and source.applies_to(dataset.phase, dataset.form)]
    comparisons = compare(curve_through(dataset), dataset.span, most_relevant(others, dataset.span), thresholds)
    return find_disagreements(comparisons)


def _describe(code: str, severity: Severity, comparison: SourceComparison, ending: str) -> Finding:
    ln_ratio = median(comparison.ln_ratio[comparison.disagreeing])
    low, high = float(comparison.T[0]), float(comparison.T[-1])
    message = f"It is {offset_text(ln_ratio)} {comparison.source.label} {span_text(low, high)}, {ending}"
    percent = percent_from_ln(ln_ratio)
    numbers = {"deviation_percent": percent}
    return Finding(code, severity, message, numbers, Tmin_K=low, Tmax_K=high, percent=abs(percent))


def _outweighs(disagreement: Disagreement, dataset: Source) -> bool:
    comparison = disagreement.comparison
    # One shared temperature shows only that one point is off, unless the dataset has few others.
    shows_one_point_of_many = len(comparison.T) == 1 and len(dataset.T) > 3
    if comparison.in_tolerances <= _CLEARLY_BEYOND or comparison.distance > 0 or shows_one_point_of_many:
        return False
    confirming = _confirming(disagreement)
    if not confirming:
        return False
    weight_against = total_weight([comparison.source, *confirming])
    if not disagreement.with_curve:
        return weight_against > WEIGHTS["dataset"]
    return weight_against > _CLEAR_MAJORITY * total_weight([dataset, *sources_of(disagreement.with_curve)])


def _confirming(disagreement: Disagreement) -> list[Source]:
    """The sources that agree with the one that disagrees. To deviate in the same direction is not enough."""
    first = disagreement.comparison

    def agrees_with_first(other: SourceComparison) -> bool:
        difference = other.ln_ratio - np.interp(other.T, first.T, first.ln_ratio)
        # A dataset with a wrong slope deviates more the further one follows it.
        distance = TYPICAL_STEEPNESS * np.abs(np.log(other.T / np.clip(other.T, first.T[0], first.T[-1])))
        return median(np.abs(difference) / (other.tolerance + TOLERANCE_PER_DISTANCE * distance)) <= 1

    return [other.source for other in disagreement.with_source if agrees_with_first(other)]


def _steepness(dataset: Source) -> float | None:
    """d ln P/d ln T in the middle of the points, by Theil's incomplete method: the median slope between the halves."""
    T, ln_P = dataset.T, dataset.ln_P
    if T[-1] - T[0] < _NARROWEST_FOR_SLOPE * T[0]:
        return None
    half = (len(T) + 1) // 2
    rise, run = ln_P[-half:] - ln_P[:half], np.log(T[-half:] / T[:half])
    return median(rise[run > 0] / run[run > 0])


def curve_through(dataset: Source) -> LnPressures:
    """A curve that passes through the points, and follows their trend between and beyond them."""
    trend = _trend(dataset)
    residuals = dataset.ln_P - trend.ln_pressure(dataset.T)
    return lambda T: trend.ln_pressure(T) + np.interp(T, dataset.T, residuals)


def _trend(dataset: Source) -> Antoine:
    """A curve with the slope of the points and a liquid's usual curvature. Its level is arbitrary."""
    by_troutons_rule = max(TYPICAL_STEEPNESS + LN_ATMOSPHERE - median(dataset.ln_P), _CRITICAL_STEEPNESS)
    steepness = _steepness(dataset) or by_troutons_rule
    middle = median(dataset.T)
    C = -_TYPICAL_POLE_SHARE * float(dataset.T[0])
    steepness_for_unit_B = middle * Antoine(0, 1, C, CANONICAL).ln_slope(middle)
    return Antoine(0, steepness / steepness_for_unit_B, C, CANONICAL)
