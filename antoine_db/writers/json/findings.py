"""Findings as JSON."""

from __future__ import annotations

from antoine_db.core.findings import Finding, WithFindings
from antoine_db.writers.json.text import JsonObject


def finding_json(finding: Finding) -> JsonObject:
    return {
        "code": finding.code,
        "severity": finding.severity,
        "message": finding.message,
        "numbers": dict(finding.numbers),
        "Tmin_K": finding.Tmin_K,
        "Tmax_K": finding.Tmax_K,
        "set_id": finding.set_id,
        "substance": finding.substance,
        "percent": finding.percent,
    }


def doubts_json(result: WithFindings) -> JsonObject:
    """The two keys that every result with doubts has: the sentences, and their coded form."""
    return {"warnings": list(result.warnings), "findings": [finding_json(finding) for finding in result.findings]}
