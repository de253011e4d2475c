"""The findings on a file's rows as a table, for a file, a DataFrame or a notebook."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.audit.repair.corrections import corrected_numbers, in_own_convention

if TYPE_CHECKING:
    from antoine_db.audit.file_results import FileRow

Cell = str | float | None

FILE_COLUMNS: dict[str, type] = {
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


def cells_in_order(row: FileRow) -> tuple[Cell, ...]:
    cells = _cells(row)
    return tuple(cells.get(column) for column in FILE_COLUMNS)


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
        numbers = corrected_numbers(audited.repair, audited.set)
        cells["repair"] = f"{audited.repair.cause}. {numbers}" if numbers else audited.repair.cause
        cells["repaired_equation"] = in_own_convention(audited.repair, audited.set).formula(audited.repair.Tmin_K)
    return cells


def _rounded(percent: float | None) -> float | None:
    return None if percent is None else float(f"{percent:.3g}")
