"""The temperatures at which a curve answers, but its phase does not exist."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf, nextafter
from typing import NamedTuple

from antoine_db.core import limits
from antoine_db.core.findings import Finding

#: Many sound sets run a little past a fixed point, so a curve warns of these only when it is used there.
PAST_FIXED_POINT = ("below_melting_point", "above_melting_point", "above_critical")


class Caution(NamedTuple):
    """From `low_K` to `high_K`, both included."""

    low_K: float
    high_K: float
    message: str


def cautions_of(findings: Iterable[Finding]) -> tuple[Caution, ...]:
    """One for each finding on a fixed point, over just the temperatures at which a query gives that finding."""
    cautions = []
    for finding in findings:
        if finding.code not in PAST_FIXED_POINT or finding.Tmin_K is None or finding.Tmax_K is None:
            continue
        low, high = finding.Tmin_K, finding.Tmax_K
        if finding.code == "below_melting_point":
            high = min(high, nextafter(finding.numbers["melting_K"] - limits.MELTING_MARGIN_K, -inf))
        elif finding.code == "above_melting_point":
            low = max(low, nextafter(finding.numbers["melting_K"] + limits.MELTING_MARGIN_K, inf))
        else:
            low = max(low, nextafter(finding.numbers["critical_K"], inf))
        cautions.append(Caution(low, high, finding.message))
    return tuple(cautions)
