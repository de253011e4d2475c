"""The findings on a file's rows as a table, with a row for each of the file's."""

from __future__ import annotations

from antoine_db.audit.file_results import FileAudit, FileRow
from antoine_db.writers.exports.formats import writer
from antoine_db.writers.exports.tables import Cell, Table

_COLUMNS: dict[str, type] = {
    "line": int,
    "name": str,
    "read_as": str,
    "cas": str,
    "verdict": str,
    "expected_error_percent": float,
    "deviation_percent": float,
    "codes": str,
    "findings": str,
    "repair": str,
    "repaired_equation": str,
}


def findings_bytes(audit: FileAudit, format: str) -> bytes:
    """`format` is csv or xlsx."""
    rows = [tuple(cells.get(column) for column in _COLUMNS) for cells in map(_cells, audit.rows)]
    return writer(format)(Table(title="findings", columns=_COLUMNS, rows=rows, substances=(), findings=()))


def _cells(row: FileRow) -> dict[str, Cell]:
    cells: dict[str, Cell] = {
        "line": row.line,
        "name": row.name,
        "verdict": "unchecked",
        "findings": row.unchecked_because,
    }
    audited = row.audited
    if audited is None:
        return cells
    cells |= {
        "read_as": audited.set.substance,
        "cas": audited.set.cas,
        "verdict": audited.verdict,
        "expected_error_percent": _rounded(audited.expected_error_percent),
        "deviation_percent": _rounded(audited.signed_deviation),
    }
    if audited.doubts:
        cells["codes"] = " ".join(finding.code for finding in audited.doubts)
        cells["findings"] = " ".join(finding.message for finding in audited.doubts)
    if audited.repair:
        cells["repair"] = audited.repair.cause
        cells["repaired_equation"] = audited.repair.equation.formula(audited.repair.Tmin_K)
    return cells


def _rounded(percent: float | None) -> float | None:
    return None if percent is None else float(f"{percent:.3g}")
