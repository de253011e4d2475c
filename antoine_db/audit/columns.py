"""The columns of an audit, as a DataFrame and in a notebook."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.core.display.columns import attributes
from antoine_db.core.display.shown import Columns

if TYPE_CHECKING:
    from antoine_db.audit.results import DatasetAudit, SetAudit

_FINDINGS: Columns[SetAudit | DatasetAudit] = {
    "codes": lambda audited: ", ".join(dict.fromkeys(finding.code for finding in audited.findings)),
    "findings": lambda audited: " ".join(finding.message for finding in audited.findings),
}
REPAIR: Columns[SetAudit] = {
    "repair": lambda audited: audited.repair.cause if audited.repair else None,
    "repaired_equation": lambda audited: str(audited.repair.equation) if audited.repair else None,
    "repaired_Tmin_K": lambda audited: audited.repair.Tmin_K if audited.repair else None,
    "repaired_Tmax_K": lambda audited: audited.repair.Tmax_K if audited.repair else None,
    "other_repairs": lambda audited: len(audited.repair.alternatives) if audited.repair else None,
}
SET_AUDIT: Columns[SetAudit] = {
    "set_id": lambda audited: audited.set.id,
    "substance": lambda audited: audited.set.substance,
    "cas": lambda audited: audited.set.cas,
    "source": lambda audited: audited.set.source,
    "status": lambda audited: audited.set.status,
    "phase": lambda audited: audited.set.phase,
    "Tmin_K": lambda audited: audited.set.Tmin_K,
    "Tmax_K": lambda audited: audited.set.Tmax_K,
    "verdict": lambda audited: audited.verdict,
    "signed_deviation_percent": lambda audited: audited.signed_deviation,
    "expected_error_percent": lambda audited: audited.expected_error_percent,
    "answers": lambda audited: audited.answers,
    "reviewed": lambda audited: audited.is_reviewed,
    **_FINDINGS,
    **REPAIR,
}
_IN_BRIEF = ("set_id", "substance", "status", "verdict", "expected_error_percent", "findings", "repair")
SET_AUDIT_IN_BRIEF = {name: SET_AUDIT[name] for name in _IN_BRIEF}
DATASET_AUDIT: Columns[DatasetAudit] = {**attributes("dataset_id", "substance", "cas", "source"), **_FINDINGS}
