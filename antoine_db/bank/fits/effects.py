"""What a new fit does to a substance's answers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from antoine_db.bank.fits.reports import Fit
from antoine_db.core.checks.use import check_boiling_point
from antoine_db.core.curves.segments import Segment, segments_of
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

_SAMPLES = np.linspace(0, 1, 33)
_NEWEST = 2**62


def with_effects(fit: Fit, substance: Substance, active: Sequence[ParameterSet]) -> Fit:
    """The fit, with how far the answers move once it is active, and warnings of what it does not do."""
    doubts = (doubt.message for each in fit.sets if (doubt := check_boiling_point(substance, each)))
    fit = replace(fit, warnings=(*fit.warnings, *islice(doubts, 1)))
    new = [replace(each, recency=_NEWEST) for each in fit.sets]
    before = [each for each in active if each.phase == new[0].phase]
    if not before:
        return fit
    low, high = new[0].Tmin_K or 0.0, new[-1].Tmax_K or math.inf
    after = segments_of([*new, *(each for each in before if each.id not in fit.supersedes)])
    old_segments = segments_of(before)
    moves = [_largest_move(old, now, low, high) for old in old_segments for now in after]
    moved, where = max(filter(None, moves), key=lambda move: abs(move[0]), default=(None, None))
    outranking = dict.fromkeys(
        each.set.label for each in after if each.set.recency != _NEWEST and each.Tmin_K < high and each.Tmax_K > low
    )
    warnings = tuple(
        f"{label} outranks this fit and still answers there. Change that with `antoine-db set`." for label in outranking
    )
    replaced = [each for each in before if each.id in fit.supersedes]
    least, most = (
        min((each.Tmin_K or low for each in replaced), default=low),
        max((each.Tmax_K or high for each in replaced), default=high),
    )
    if least < low or most > high:
        warnings += (
            f"it covers {low:.7g} to {high:.7g} K, where the fit before it covered {least:.7g} to {most:.7g} K.",
        )
    return replace(fit, moved=moved, moved_at_K=where, warnings=fit.warnings + warnings)


def _largest_move(old: Segment, now: Segment, low: float, high: float) -> tuple[float, float] | None:
    low, high = max(low, old.Tmin_K, now.Tmin_K), min(high, old.Tmax_K, now.Tmax_K)
    if low > high:
        return None
    T = low + (high - low) * _SAMPLES
    before, after = (A - B / (T + C) for A, B, C in (old.set.equation.canonical, now.set.equation.canonical))
    percent = 100 * np.expm1(np.minimum(after - before, 200))
    worst = np.abs(percent).argmax()
    return float(percent[worst]), float(T[worst])
