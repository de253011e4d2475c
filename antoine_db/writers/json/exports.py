"""The report on an export as JSON. A table in the format json is written by `exports.to_json`."""

from __future__ import annotations

from dataclasses import asdict

from antoine_db.core.findings import Finding
from antoine_db.writers.exports.result import Export
from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.text import JsonObject


def export_json(export: Export, file: str | None) -> JsonObject:
    return {
        "file": file,
        "format": export.format,
        "substances": export.substances,
        "sets": export.sets,
        "points": export.points,
        "exported": [asdict(exported) for exported in export.exported],
        "notes": [_note_json(finding) for finding in export.findings],
        **doubts_json(export),
    }


def _note_json(finding: Finding) -> JsonObject:
    return {
        "substance": finding.substance,
        "code": finding.code,
        "message": finding.message,
        "percent": finding.percent,
    }
