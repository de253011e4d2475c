"""A table as CSV."""

from antoine_db.writers.exports.tables import Cell, Table
from antoine_db.writers.exports.text import csv_bytes


def write(table: Table) -> bytes:
    rows = [map(_with_yes_or_no, row) for row in table.rows]
    return csv_bytes([table.columns, *rows])


def _with_yes_or_no(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return cell
