"""The faults in a set's own numbers that a repair can remove."""

from __future__ import annotations

from antoine_db.audit.checks.plausibility import check_set
from antoine_db.audit.codes import CURVE_FAULTS, PAST_FIXED_POINT
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance

# Digits that were rounded away cannot be brought back.
_REPAIRABLE_DOUBTS = (CURVE_FAULTS | PAST_FIXED_POINT) - {"too_few_digits"}


def faults_of(candidate: ParameterSet, substance: Substance) -> set[str]:
    """The codes of the findings that make the set impossible, or its curve or range implausible."""
    findings = check_set(candidate, substance)
    return {finding.code for finding in findings if finding.severity == "wrong" or finding.code in _REPAIRABLE_DOUBTS}
