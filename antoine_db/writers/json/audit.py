"""An audit as JSON.

A set's `deviation_percent` and a repair's `before_percent` and `after_percent` are sizes. The keys that start with
`signed_` give the same deviations with their sign.
"""

from __future__ import annotations

from antoine_db.audit.file_results import FileAudit, FileRow
from antoine_db.audit.results import Audit, Comparison, DatasetAudit, Repair, SetAudit, StillAnswering
from antoine_db.writers.json.findings import finding_json
from antoine_db.writers.json.sets import equation_json
from antoine_db.writers.json.text import JsonObject


def audit_json(audit: Audit) -> JsonObject:
    return {
        "counts": audit.counts,
        "sets": [_set_json(audited) for audited in audit.sets],
        "datasets": [_dataset_json(doubted) for doubted in audit.datasets],
        "rejected": audit.rejected,
        "drafted": audit.drafted,
        "still_answering": [_still_answering_json(answering) for answering in audit.still_answering],
        "fixed_points_at_fault": [finding_json(finding) for finding in audit.fixed_points_at_fault],
    }


def file_audit_json(audit: FileAudit) -> JsonObject:
    """As an audit of a bank, with each set's line. A file's sets are not stored, so they have no ids."""
    return {
        **audit_json(audit),
        "sets": [_row_json(row, row.audited) for row in audit.rows if row.audited is not None],
        "file": audit.file,
        "not_checked": [
            {"line": row.line, "name": row.name, "reason": row.unchecked_because}
            for row in audit.rows
            if row.unchecked_because is not None
        ],
        "understood": audit.understood,
        "warnings": audit.warnings,
        "findings": [finding_json(finding) for finding in audit.findings],
    }


def _row_json(row: FileRow, audited: SetAudit) -> JsonObject:
    findings = [{**finding_json(finding), "set_id": None} for finding in audited.findings]
    return {"line": row.line, "name": row.name, **_set_json(audited), "set_id": None, "findings": findings}


def _set_json(audited: SetAudit) -> JsonObject:
    return {
        "set_id": audited.set.id,
        "substance": audited.set.substance,
        "cas": audited.set.cas,
        "source": audited.set.source,
        "status": audited.set.status,
        "phase": audited.set.phase,
        "Tmin_K": audited.set.Tmin_K,
        "Tmax_K": audited.set.Tmax_K,
        "verdict": audited.verdict,
        "findings": [finding_json(finding) for finding in audited.findings],
        "repair": _repair_json(audited.repair) if audited.repair else None,
        "deviation_percent": audited.deviation,
        "signed_deviation_percent": audited.signed_deviation,
        "supported_by": audited.supported_by,
        "expected_error_percent": audited.expected_error_percent,
        "answers": audited.answers,
        "reviewed": dict(audited.reviewed),
        "coverage": audited.coverage,
        "comparisons": [_comparison_json(comparison) for comparison in audited.comparisons],
        "norms": {norm.criterion: {"set": norm.of_set, "refit": norm.of_refit} for norm in audited.norms},
    }


def _still_answering_json(answering: StillAnswering) -> JsonObject:
    audited = answering.audited
    return {
        "set_id": audited.set.id,
        "substance": audited.set.substance,
        "verdict": audited.verdict,
        "signed_deviation_percent": audited.signed_deviation,
        "ranges": [{"Tmin_K": low, "Tmax_K": high} for low, high in answering.ranges_K],
        "how_to_stop": answering.how_to_stop,
    }


def _repair_json(repair: Repair) -> JsonObject:
    return {
        **equation_json(repair.equation),
        "Tmin_K": repair.Tmin_K,
        "Tmax_K": repair.Tmax_K,
        "kind": repair.kind,
        "cause": repair.cause,
        "evidence": repair.evidence,
        "before_percent": repair.before,
        "after_percent": repair.after,
        "signed_before_percent": repair.signed_before,
        "signed_after_percent": repair.signed_after,
        "alternatives": [_repair_json(alternative) for alternative in repair.alternatives],
    }


def _comparison_json(comparison: Comparison) -> JsonObject:
    return {
        "dataset_id": comparison.dataset_id,
        "points": comparison.points,
        "Tmin_K": comparison.Tmin_K,
        "Tmax_K": comparison.Tmax_K,
        "independent": comparison.independent,
        "bias_percent": comparison.bias,
        "mean_percent": comparison.mean,
        "worst_percent": comparison.worst,
    }


def _dataset_json(doubted: DatasetAudit) -> JsonObject:
    return {
        "dataset_id": doubted.dataset_id,
        "substance": doubted.substance,
        "cas": doubted.cas,
        "source": doubted.source,
        "findings": [finding_json(finding) for finding in doubted.findings],
    }
