"""A handbook's table, with a row for each substance and a column for each pressure or temperature."""

from __future__ import annotations

from dataclasses import replace

from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.numbers import is_number, read_number
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import cell
from antoine_db.readers.tables.layout.table import Table


def unfolded(table: Table) -> Table:
    """The table with a row for each point, if its first row is like `Compound, 1 mmHg, 10 mmHg`; else as it is."""
    if len(table.rows) < 2:
        return table
    top, *rows = table.rows
    units = {column: written.unit for column, text in enumerate(top) if (written := read_number(text))}
    kinds = {unit and unit.kind for unit in units.values()}
    labels = [column for column, text in enumerate(top) if column < min(units, default=0) and not is_number(text)]
    is_headed = any(read_header(top[column]).role in ("substance", "cas") for column in labels)
    if not is_headed or kinds not in ({"temperature"}, {"pressure"}):
        return table
    quantities = ("temperature", "pressure") if "temperature" in kinds else ("pressure", "temperature")
    long = replace(
        table, headers=list(map(read_header, (*top[: len(labels)], *quantities))), rows=[], lines=[], faults={}
    )
    long.above, long.asides = [*table.above, *(header.text for header in table.headers if header.text)], []
    for index, row in enumerate(rows, 1):
        for column in units:
            if not is_missing(cell(row, column)):
                if index in table.faults:
                    long.faults[len(long.rows)] = table.faults[index]
                long.rows.append((*(cell(row, label) for label in labels), top[column], row[column]))
                long.lines.append(table.lines[index])
    return long if long.rows else table
