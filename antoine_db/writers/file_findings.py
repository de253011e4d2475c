"""The findings on a file's rows as a table, with a row for each of the file's."""

from __future__ import annotations

from antoine_db.audit.file_columns import FILE_COLUMNS, cells_in_order
from antoine_db.audit.file_results import FileAudit
from antoine_db.writers.exports.formats import writer
from antoine_db.writers.exports.tables import Table


def findings_bytes(audit: FileAudit, format: str) -> bytes:
    """`format` is csv or xlsx."""
    rows = [cells_in_order(row) for row in audit.rows]
    return writer(format)(Table(title="findings", columns=FILE_COLUMNS, rows=rows, substances=(), findings=()))
