"""The steps in pressure where one segment of a curve meets the next."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from antoine_db.core import limits
from antoine_db.core.curves.segments import SLACK_K, Segment
from antoine_db.core.equations.deviation import deviation
from antoine_db.core.findings import Finding
from antoine_db.core.wording import more_or_less


def check_falls(segments: Iterable[Segment]) -> Iterator[Finding]:
    """Each join at which the pressure falls. It concerns the temperatures whose pressures the curve gives twice."""
    for below, above, percent in _steps(segments):
        if not percent < -100 * limits.LEAST_JUMP:
            continue
        T = above.Tmin_K
        highest, lowest = below.set.equation.ln_pressure(T), above.set.equation.ln_pressure(T)
        start, end = below.set.equation.temperature_at(lowest), above.set.equation.temperature_at(highest)
        size = f"{-percent:.2g}" if -percent < 99 else "over 99"
        message = f"the pressure falls by {size} % at {T:.7g} K, where {above.set.name} takes over from"
        yield Finding(
            "falls_at_join",
            "suspect",
            f"{message} {below.set.name}.",
            {"T_K": T, "deviation_percent": percent},
            Tmin_K=below.Tmin_K if math.isnan(start) else max(start, below.Tmin_K),
            Tmax_K=above.Tmax_K if math.isnan(end) else min(end, above.Tmax_K),
            percent=-percent,
        )


def check_gross_rises(segments: Iterable[Segment]) -> Iterator[Finding]:
    """Each join within one phase at which the pressure rises so far that one of the two sets is wrong."""
    for below, above, percent in _steps(segments):
        if below.set.phase == above.set.phase and percent > 100 * limits.GROSS_DISAGREEMENT:
            T = above.Tmin_K
            message = f"at their join, {T:.7g} K, {above.set.name} gives {more_or_less(percent)} {below.set.name}."
            numbers = {"T_K": T, "deviation_percent": percent}
            yield Finding("sets_disagree", "suspect", message, numbers, Tmin_K=T, Tmax_K=T, percent=percent)


def _steps(segments: Iterable[Segment]) -> Iterator[tuple[Segment, Segment, float]]:
    """Each two segments that meet, with the deviation of the upper from the lower there."""
    for below, above in pairwise(segments):
        if above.Tmin_K - below.Tmax_K <= SLACK_K:
            yield below, above, deviation(above.set.equation, below.set.equation, above.Tmin_K)
