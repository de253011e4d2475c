"""The reports of imports and of making a bank, as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.writers.json.findings import doubts_json

if TYPE_CHECKING:
    from antoine_db.core.records.imports import ImportReport, InitReport
    from antoine_db.writers.json.text import JsonObject


def import_json(report: ImportReport, *, dry_run: bool) -> JsonObject:
    return {**_added_json(report), "dry_run": dry_run}


def init_json(report: InitReport) -> JsonObject:
    return {"bank": report.bank, "created": report.created, **_added_json(report.added)}


def _added_json(report: ImportReport) -> JsonObject:
    return {
        "substances": report.substances,
        "datasets": report.datasets,
        "points": report.points,
        "sets": report.sets,
        "names": list(report.names),
        "unidentified": list(report.unidentified),
        "rejected_sets": report.rejected_sets,
        "repeats": report.repeats,
        "skipped_rows": report.skipped_rows,
        "skipped_files": list(report.skipped_files),
        "change": report.change,
        "wrong_sets": report.wrong_sets,
        "suspect_sets": report.suspect_sets,
        "audit_change": report.audit_change,
        "understood": [{"file": file, "lines": list(lines)} for file, lines in report.understood],
        "overview": list(report.overview),
        **doubts_json(report),
    }
