"""Whether a set is so far off that it is wrong without a second source against it."""

from __future__ import annotations

import math
from collections.abc import Sequence

from antoine_db.audit import codes
from antoine_db.audit.evidence.compare import SourceComparison
from antoine_db.audit.evidence.faulty_points import is_under_vacuum
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import LN_ATMOSPHERE, median
from antoine_db.core import limits
from antoine_db.core.findings import Finding

#: How far beyond its tolerance a source must be, in ln P: from a set whose curve is implausible, and from another.
_GROSS_IF_IMPLAUSIBLE, _GROSS = math.log(10), math.log(100)
_ROUGHLY_RIGHT = math.log(1.5)
#: No listed boiling point is too low by this much, not even one that is in degC or was measured under vacuum.
_FAR_ABOVE_BOILING_K = 1000.0
#: Real curves have 7 to 30, or to 55 for a solid. With a ratio under 3 a substance would boil at thousands of kelvin.
_LOWEST_TROUTON, _HIGHEST_TROUTON = 3.0, 100.0
#: A range that merely runs far past the critical point does not reach this.
_ABSURD_PRESSURE_PA = 100 * limits.HIGHEST_PRESSURE_PA


def is_absurd(weighing: Weighing, findings: Sequence[Finding]) -> bool:
    """`findings` are those on the set's own numbers. A set that is roughly right anywhere is not absurd."""
    inside = [comparison for comparison in weighing.comparisons if comparison.distance == 0]
    if weighing.supporting or any(median(abs(comparison.ln_ratio)) < _ROUGHLY_RIGHT for comparison in inside):
        return False
    faults = [finding for finding in findings if finding.severity != "note" and finding.code in codes.CURVE_FAULTS]
    if any(_is_absurd_value(finding) for finding in faults):
        return True
    if {"implausible_heat", "implausible_pressure"} <= codes.codes_of_doubts(faults):
        return True
    if faults and any(_excess(comparison) > _GROSS_IF_IMPLAUSIBLE for comparison in weighing.opposing):
        return True
    # Against one dataset or one set, a plausible curve may as well be the one that is right.
    boiling = [comparison for comparison in weighing.opposing if comparison.source.kind == "boiling"]
    return any(_misses_boiling_point_absurdly(weighing, comparison) for comparison in boiling)


def _is_absurd_value(finding: Finding) -> bool:
    if finding.code == "implausible_heat":
        return not _LOWEST_TROUTON < finding.numbers["trouton"] < _HIGHEST_TROUTON
    return finding.code == "implausible_pressure" and finding.numbers["P_Pa"] > _ABSURD_PRESSURE_PA


def _excess(comparison: SourceComparison) -> float:
    """How far beyond the tolerance the typical deviation is, in ln P."""
    return median(abs(comparison.ln_ratio) - comparison.tolerance)


def _misses_boiling_point_absurdly(weighing: Weighing, comparison: SourceComparison) -> bool:
    boils_at = weighing.set.equation.temperature_at(LN_ATMOSPHERE)
    if math.isnan(boils_at) or boils_at > comparison.T[0] + _FAR_ABOVE_BOILING_K:
        return True
    return _excess(comparison) > _GROSS and not is_under_vacuum(comparison)
