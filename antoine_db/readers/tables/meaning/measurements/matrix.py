"""A handbook's table, with a row for each substance and a column for each pressure or temperature."""

from __future__ import annotations

from dataclasses import replace

from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.numbers import read_number
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import cell
from antoine_db.readers.tables.layout.table import Table


def with_row_for_each_point(table: Table) -> Table:
    """The table reshaped, if its first row is like `Compound, 1 mmHg, 10 mmHg`; otherwise as it is.

    That row is the true header, but has numbers, and so was taken for a row of values.
    """
    if len(table.rows) < 2:
        return table
    top = table.rows[0]
    numbers = {column: number for column, number in enumerate(map(read_number, top)) if number}
    kinds = {number.unit.kind if number.unit else None for number in numbers.values()}
    if kinds == {"temperature"}:
        quantities = ("temperature", "pressure")
    elif kinds == {"pressure"}:
        quantities = ("pressure", "temperature")
    else:
        return table
    label_count = min(numbers)
    headers = [read_header(text) for text in (*top[:label_count], *quantities)]
    if not any(header.role in ("substance", "cas") for header in headers):
        return table

    # What was taken for the header is a title, which may give the unit of the values.
    titles = [*table.above, *(header.text for header in table.headers if header.text)]
    reshaped = replace(table, headers=headers, rows=[], lines=[], above=titles, asides=[], faults={})
    for index, row in enumerate(table.rows[1:], 1):
        for column in numbers:
            if is_missing(cell(row, column)):
                continue
            if index in table.faults:
                reshaped.faults[len(reshaped.rows)] = table.faults[index]
            reshaped.add_row((*row[:label_count], top[column], row[column]), table.lines[index])
    return reshaped if reshaped.rows else table
