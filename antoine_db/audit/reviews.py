"""Findings that someone has looked into and accepted. A review holds for as long as the evidence stays as it was."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from antoine_db.audit.results import SetAudit
from antoine_db.core.findings import Finding

#: As the bank keeps them with a set: for each code, the `why` and the finding's `evidence`.
Reviews = Mapping[str, Mapping[str, Any]]


def review_of(finding: Finding, why: str) -> dict[str, Any]:
    return {"why": why, "evidence": _evidence(finding)}


def with_reviews(audited: SetAudit, reviews: Reviews | None) -> SetAudit:
    """The audited set with the reason for each finding that was reviewed as it stands now."""
    if not reviews:
        return audited
    reviewed = {
        finding.code: reviews[finding.code]["why"]
        for finding in audited.doubts
        if finding.code in reviews and reviews[finding.code]["evidence"] == _evidence(finding)
    }
    return replace(audited, reviewed=reviewed)


def _evidence(finding: Finding) -> str:
    """Its severity and its numbers, to three digits. Its wording may change with the version of the program."""
    numbers = ", ".join(f"{name} {value:.3g}" for name, value in sorted(finding.numbers.items()))
    return f"{finding.severity}: {numbers}"
