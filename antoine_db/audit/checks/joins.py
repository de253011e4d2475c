"""The gaps and jumps where one set of a substance's curve meets the next."""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise

import numpy as np

from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.wording import offset_text
from antoine_db.core import limits
from antoine_db.core.curves.segments import Segment
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import PHASES

#: A smaller gap is rounding, from limits that were given in different units.
_LEAST_GAP_K = 1e-6


def gaps_and_jumps(entry: Entry) -> dict[int | None, list[Finding]]:
    """A note on each, under the ids of the sets on both sides of it."""
    findings: defaultdict[int | None, list[Finding]] = defaultdict(list)
    if len(entry.sets) < 2:
        return findings
    for phase in PHASES:
        for lower, upper in pairwise(entry.curve(phase).segments):
            if lower.set is upper.set:
                continue
            finding = _check_gap(lower, upper) or _check_jump(lower, upper)
            if finding:
                findings[lower.set.id].append(finding)
                findings[upper.set.id].append(finding)
    return findings


def _check_gap(lower: Segment, upper: Segment) -> Finding | None:
    low, high = lower.Tmax_K, upper.Tmin_K
    if high - low <= _LEAST_GAP_K:
        return None
    message = f"No set covers {low:.6g} to {high:.6g} K, between {lower.set.name} and {upper.set.name}."
    return Finding("gap", "note", message, {"Tmin_K": low, "Tmax_K": high}, Tmin_K=low, Tmax_K=high)


def _check_jump(lower: Segment, upper: Segment) -> Finding | None:
    T = lower.Tmax_K
    join = np.array([T])
    ln_ratio = (evaluate_bounded(upper.set.equation, join) - evaluate_bounded(lower.set.equation, join)).item()
    if abs(ln_ratio) < limits.LEAST_JUMP:
        return None
    percent = percent_from_ln(ln_ratio)
    message = (
        f"The curve jumps at {T:.6g} K, where {upper.set.name} takes over {offset_text(ln_ratio)} {lower.set.name}."
    )
    numbers = {"T_K": T, "jump_percent": percent}
    return Finding("jump", "note", message, numbers, Tmin_K=T, Tmax_K=T, percent=abs(percent))
