"""What a new fit does to a substance's answers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from antoine_db.core.checks.use import check_boiling_point
from antoine_db.core.curves.segments import Segment, segments_of
from antoine_db.core.equations.deviation import deviation
from antoine_db.core.findings import Finding
from antoine_db.core.records.fits import Fit
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

# Where the old and the new answers are compared, as shares of a range.
_SAMPLES = np.linspace(0, 1, 33)
# A set that is not stored has no recency yet. Once it is stored, it will be newer than any other.
_NEWEST = 2**62


class _Move(NamedTuple):
    """The deviation of the new answer from the old one at a temperature."""

    percent: float
    T_K: float


def with_effects(fit: Fit, substance: Substance, active: Sequence[ParameterSet]) -> Fit:
    """The fit, with how far the answers will move once it is active, and with findings on where it will not answer.

    `active` are the substance's active sets before the fit is stored.
    """
    before = [candidate for candidate in active if candidate.phase == fit.sets[0].phase]
    findings = [*fit.findings, *_check_boiling_point(fit, substance)]
    if not before:
        return replace(fit, findings=tuple(findings))

    low, high = fit.sets[0].Tmin_K, fit.sets[-1].Tmax_K
    # A fit has the range of its points.
    assert low is not None
    assert high is not None
    superseded = [candidate for candidate in before if candidate.id in fit.supersedes]
    remaining = [candidate for candidate in before if candidate.id not in fit.supersedes]
    new_segments = segments_of([*(replace(fitted, recency=_NEWEST) for fitted in fit.sets), *remaining])
    findings += _check_outranked(new_segments, low, high)
    findings += _check_range_lost(superseded, low, high)

    moves = list(_moves(segments_of(before), new_segments, low, high))
    if not moves:
        return replace(fit, findings=tuple(findings))
    largest = max(moves, key=lambda move: abs(move.percent))
    return replace(fit, findings=tuple(findings), moved=largest.percent, moved_at_K=largest.T_K)


def _check_boiling_point(fit: Fit, substance: Substance) -> list[Finding]:
    """One finding is enough, however many segments miss it."""
    for fitted in fit.sets:
        finding = check_boiling_point(substance, fitted)
        if finding is not None:
            return [finding]
    return []


def _check_outranked(segments: Sequence[Segment], low: float, high: float) -> Iterator[Finding]:
    """Each older set that will still answer somewhere from `low` to `high` in K."""
    within_range: dict[int | None, list[Segment]] = {}
    for segment in segments:
        if segment.set.recency != _NEWEST and segment.Tmin_K < high and segment.Tmax_K > low:
            within_range.setdefault(segment.set.id, []).append(segment)
    for set_id, own in within_range.items():
        message = f"{own[0].set.label} outranks this fit and still answers there. Change that with `antoine-db set`."
        start, end = max(own[0].Tmin_K, low), min(own[-1].Tmax_K, high)
        yield Finding("outranked", "note", message, Tmin_K=start, Tmax_K=end, set_id=set_id)


def _check_range_lost(superseded: Sequence[ParameterSet], low: float, high: float) -> Iterator[Finding]:
    old_low = min((old.Tmin_K for old in superseded if old.Tmin_K is not None), default=low)
    old_high = max((old.Tmax_K for old in superseded if old.Tmax_K is not None), default=high)
    if old_low < low or old_high > high:
        message = (
            f"it covers {low:.7g} to {high:.7g} K, where the fit before it covered {old_low:.7g} to {old_high:.7g} K."
        )
        yield Finding("range_lost", "note", message, {"old_Tmin_K": old_low, "old_Tmax_K": old_high})


def _moves(old: Sequence[Segment], new: Sequence[Segment], low: float, high: float) -> Iterator[_Move]:
    """The largest move in each overlap of an old segment with a new one, from `low` to `high` in K."""
    for old_segment, new_segment in product(old, new):
        start = max(low, old_segment.Tmin_K, new_segment.Tmin_K)
        end = min(high, old_segment.Tmax_K, new_segment.Tmax_K)
        if start <= end:
            T = start + (end - start) * _SAMPLES
            percents = deviation(new_segment.set.equation, old_segment.set.equation, T)
            largest = np.abs(percents).argmax()
            yield _Move(float(percents[largest]), float(T[largest]))
