"""The temperatures at which a curve answers, but its phase does not exist."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf, nextafter
from typing import NamedTuple

from antoine_db.core import limits
from antoine_db.core.findings import Finding

#: Many sound sets run a little past a fixed point, so a curve warns of these only when it is used there.
CAUTION_CODES = ("below_melting_point", "above_melting_point", "above_critical")


class Caution(NamedTuple):
    """From `low_K` to `high_K`, both included."""

    low_K: float
    high_K: float
    message: str


def cautions_of(findings: Iterable[Finding]) -> tuple[Caution, ...]:
    """One for each finding on a fixed point."""
    return tuple(
        Caution(*where_it_holds(finding, 0.0, inf), finding.message)
        for finding in findings
        if finding.code in CAUTION_CODES
    )


def where_it_holds(finding: Finding, low: float, high: float) -> tuple[float, float]:
    """The temperatures at which a query gives this finding. `low` and `high` stand in where it states none.

    A finding's own stretch reaches the fixed point, but a query at that point, or within its margin, is not warned.
    """
    start, end = finding.Tmin_K or low, finding.Tmax_K or high
    if finding.code == "below_melting_point":
        end = min(end, nextafter(finding.numbers["melting_K"] - limits.MELTING_MARGIN_K, -inf))
    elif finding.code == "above_melting_point":
        start = max(start, nextafter(finding.numbers["melting_K"] + limits.MELTING_MARGIN_K, inf))
    elif finding.code == "above_critical":
        start = max(start, nextafter(finding.numbers["critical_K"], inf))
    return start, end
