"""Find the tables in a grid."""

from __future__ import annotations

from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.tables.cells.headers import QUANTITIES, Header, read_header
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import Grid
from antoine_db.readers.tables.layout.across import transpose_if_across
from antoine_db.readers.tables.layout.header_rows import HeaderTest
from antoine_db.readers.tables.layout.split_values import fit_rows_to_columns
from antoine_db.readers.tables.layout.stacked import find_stacked_tables
from antoine_db.readers.tables.layout.table import Table

#: A first row that has all of these is that of the bank's own export.
_EXPORT_HEADERS = {"substance", "cas", "formula", "inchi", "phase", "form", "source"}


def is_known_header(header: Header) -> bool:
    """Whether the vocabulary or the table of units knows a header."""
    is_derived = header.mentions(*QUANTITIES) and header.qualifier == "1"  # 1/T
    return header.role is not None or header.has_clear_unit or is_derived


def find_tables(grid: Grid, is_known: HeaderTest = is_known_header, progress: Progress = no_progress) -> list[Table]:
    """The tables of a grid, from the top. One that runs across is transposed to run down.

    A row of values has two numbers or more. A header is a line over such rows with two cells that `is_known` accepts,
    or failing that any line of words right over them.
    """
    size_limits.check_columns(grid.name, max(map(len, grid.rows), default=0))
    if grid.rows and _EXPORT_HEADERS.issubset(grid.rows[0]):
        return [_exported_table(grid)]
    tables = find_stacked_tables(grid, is_known, progress)
    transposed = transpose_if_across(grid, tables, is_known)
    if transposed is not None:
        tables = find_stacked_tables(transposed.grid, is_known)
        for table in tables:
            table.above = transposed.titles + table.above
    if tables:
        tables[0].above = [*grid.titles, *tables[0].above]
        tables[-1].below += grid.footnotes
    return tables


def _exported_table(grid: Grid) -> Table:
    """An export has no titles, totals or comments, so a substance may be called Total or #1 oil."""
    table = Table(grid, [read_header(text) for text in grid.rows[0]], is_export=True)
    for row, line in zip(grid.rows[1:], grid.lines[1:], strict=True):
        if any(row):
            table.add_row(row, line)
    fit_rows_to_columns(table)
    return table
