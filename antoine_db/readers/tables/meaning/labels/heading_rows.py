"""Headings that have numbers in them, such as `heptane, mp, -91`, and so were taken for rows of values."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import replace
from itertools import pairwise

from antoine_db.readers.tables.cells.headers import NUMERIC_ROLES
from antoine_db.readers.tables.cells.numbers import count_numbers, is_number
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.formats.grid import Row, cell, title_of
from antoine_db.readers.tables.layout.table import Aside, Table
from antoine_db.readers.tables.meaning.columns import quote_cell
from antoine_db.readers.tables.meaning.labels.columns import Block, find_label_columns
from antoine_db.readers.tables.meaning.labels.label import NAMING_ROLES
from antoine_db.readers.tables.meaning.titles import compound_mentioned_in, is_compound, substance_in

# The start of hexane, XJ-7, C6H14 or 1,4-dioxane, but not of a mistyped number such as 31O or O.5.
_NAME = re.compile(r"(?:[0-9,]+-)?[^\W\d_]{2}|[A-Z]-?[0-9]+[^\W\d_]|R-?[0-9]{2}")
#: What a program writes for a value that failed.
_NO_NAMES = ("inf", "infinity", "true", "false")


def lift_headings(tables: list[Table]) -> list[Table]:
    """The tables, with each row that starts with a name where a number belongs among their asides.

    One that ends a table is the title of the next.
    """
    for table, following in pairwise(tables):
        _take_header_for_title(following, table)
    lifted = [_with_headings_as_asides(table) for table in tables]
    for table, following in pairwise(lifted):
        last = [aside for aside in table.asides if aside.before == len(table.rows) and aside.fault]
        if last and table.grid is following.grid:
            following.above = [aside.text for aside in last] + following.above
            # Any other may as well be a row that is mistyped, and is left to be reported.
            titles = [aside for aside in last if names_compound(aside.text) or _is_like_own_title(table, aside)]
            table.asides = [aside for aside in table.asides if aside not in titles]
    return lifted


def names_compound(text: str) -> bool:
    return bool(substance_in(text) or compound_mentioned_in(text))


def _take_header_for_title(table: Table, above: Table) -> None:
    """Over two columns, `ethyl acetate` passes for a header. The true one is that of the table above."""
    if table.grid is not above.grid or table.numeric_columns != above.numeric_columns:
        return
    text = " ".join(header.text for header in table.headers).strip()
    if not any(header.role or header.unit for header in table.headers) and substance_in(text):
        table.above.append(text)
        for column, header in enumerate(above.headers[: len(table.headers)]):
            # The words that may name the substance above do not hold here.
            table.headers[column] = replace(header, group="", qualifier="")


def _is_like_own_title(table: Table, aside: Aside) -> bool:
    """Whether it has as many cells as the title over its table, as the headings of blocks have."""
    return bool(table.above) and table.above[-1].count("\t") == aside.text.count("\t") > 0


def _with_headings_as_asides(table: Table) -> Table:
    if table.is_export or not table.numeric_columns:
        return table
    if any(header.role in NAMING_ROLES for header in table.headers):
        return table
    needed = [column for column in table.numeric_columns if table.headers[column].role in NUMERIC_ROLES]
    first, *others = (needed or table.numeric_columns)[:2]
    columns = {index: first for index, text in _unusual_cells(table, first) if _is_heading(table.rows[index], text)}
    for column in others:  # A heading may start with its number: 2, heptane.
        columns = {index: column for index, text in _unusual_cells(table, column) if _is_name(text)} | columns
    indexes = sorted(columns)
    if not indexes or len(indexes) == len(table.rows):
        return table
    if find_label_columns(table, NAMING_ROLES, Block(0, out_of=1), wanted=None):
        return table

    asides = list(table.asides)
    for index in indexes:
        text = cell(table.rows[index], columns[index])
        fault = table.faults.get(index) or f"{quote_cell(table, columns[index], text)} is not a number"
        asides.append(Aside(index, table.lines[index], title_of(table.rows[index]), is_comment=False, fault=fault))
    asides.sort(key=lambda aside: aside.line)
    kept = sorted(set(range(len(table.rows))).difference(indexes))
    return replace(
        table,
        rows=[table.rows[index] for index in kept],
        lines=[table.lines[index] for index in kept],
        asides=[aside._replace(before=bisect_left(kept, aside.before)) for aside in asides],
        faults={new: table.faults[old] for new, old in enumerate(kept) if old in table.faults},
    )


def _unusual_cells(table: Table, column: int) -> list[tuple[int, str]]:
    """By their rows, the cells with other than digits at an end. Every row comes here, so the test is a cheap one."""
    cells = enumerate(table.cells(column))
    return [(index, text) for index, text in cells if text and not (text[0].isdigit() and text[-1].isdigit())]


def _is_name(text: str) -> bool:
    return bool(_NAME.match(text)) and not is_number(text) and is_compound(text)


def _is_heading(row: Row, text: str) -> bool:
    """`text` is the row's first cell that should be a number."""
    if is_missing(text) or is_number(text) or text.lower() in _NO_NAMES:
        return False
    return bool(_NAME.match(text)) or (text.isalpha() and count_numbers(row) == 0)
