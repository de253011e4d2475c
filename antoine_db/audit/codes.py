"""The groups of finding codes that the audit treats alike, and the order of severities."""

from __future__ import annotations

from collections.abc import Iterable
from typing import get_args

from antoine_db.core.findings import Finding, Severity

#: The curve itself is implausible, so the set is no evidence for others.
CURVE_FAULTS = frozenset({"implausible_heat", "implausible_pressure", "too_few_digits"})
#: The constants may be for another substance.
IDENTITY_DOUBTS = frozenset({"name_mismatch", "shared_constants"})
#: Another substance has the same constants.
SHARED = frozenset({"shared_constants", "estimated_constants"})
#: The constants may be for the other phase.
PHASE_DOUBTS = frozenset({"below_melting_point", "above_melting_point"})
#: The range goes past a fixed point of the substance.
PAST_FIXED_POINT = PHASE_DOUBTS | {"past_critical_point"}
#: They rest on a rule of thumb, which measurements can outweigh.
RULES_OF_THUMB = frozenset({"implausible_heat", "too_few_digits"})

_SEVERITIES: tuple[Severity, ...] = get_args(Severity)


def codes_of_doubts(findings: Iterable[Finding]) -> set[str]:
    """The codes of the findings that are more than notes."""
    return {finding.code for finding in findings if finding.severity != "note"}


def any_wrong(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "wrong" for finding in findings)


def most_severe_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: _SEVERITIES.index(finding.severity)))
