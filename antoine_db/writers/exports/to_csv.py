"""A table as CSV."""

from itertools import chain

from antoine_db.core.findings import Finding
from antoine_db.writers.exports.tables import Cell, Table
from antoine_db.writers.exports.text import csv_bytes


def write(table: Table) -> bytes:
    rows = [map(_with_yes_or_no, row) for row in table.rows]
    return csv_bytes([table.columns, *rows])


def check_for_excel(table: Table) -> tuple[Finding, ...]:
    """Excel reads a CSV file as UTF-8 only after a byte order mark, which other programs may take for text."""
    for cell in chain.from_iterable(table.rows):
        if isinstance(cell, str) and not cell.isascii():
            word = next((word for word in cell.split(" ") if not word.isascii()), cell)
            message = (
                f"Excel would garble text in this file, such as {word[:40]!r}. For Excel, add --excel or use xlsx."
            )
            return (Finding("garbled_in_excel", "note", message),)
    return ()


def _with_yes_or_no(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return cell
