"""Signs that a column which was not understood changes what the points are."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import groupby

from antoine_db.core.findings import Finding
from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.cells.text import has_letter
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import read_roughly
from antoine_db.readers.tables.meaning.labels.label import NAMING_ROLES
from antoine_db.readers.tables.meaning.notes import column_number


def check_unread_columns(table: Table, label_roles: Collection[Role]) -> Iterator[Finding]:
    """`label_roles` are those of the columns that were read as labels."""
    unread = [column for column, header in enumerate(table.headers) if header.role is None]
    composition = next((column for column in unread if _is_composition(table, column)), None)
    if composition is not None:
        where = table.describe(composition)
        message = f"{where} looks like a composition, but the rows were read as a pure substance's."
        yield Finding("composition_column", "suspect", message, column_number(composition))

    if any(role in label_roles for role in (*NAMING_ROLES, "dataset")):
        return
    for column in unread:
        if _groups_rows(table, column):
            message = (
                f"{table.describe(column)} sorts the rows into groups, which were read as one. "
                "Head it `substance` or `dataset` to keep them apart."
            )
            yield Finding("grouping_column", "suspect", message, column_number(column))


def _is_composition(table: Table, column: int) -> bool:
    header = table.headers[column]
    if table.kinds[column] != "number" or not header.mentions("fraction") or header.unit:
        return False
    values = read_roughly(table, column)
    has_mixtures = ((values > 0) & (values < 1)).any()
    return bool(has_mixtures and not (values > 1).any())


def _groups_rows(table: Table, column: int) -> bool:
    """Whether it has several names, each in one unbroken run of rows, and the runs have two rows or more on average."""
    cells = table.sample_cells(column)
    holds_words = table.kinds[column] == "text" and all(map(has_letter, cells))
    if not holds_words and not table.headers[column].mentions("substance"):
        return False
    runs = [name for name, _ in groupby(cells)]
    return len(runs) == len(set(runs)) and 1 < len(runs) <= len(cells) / 2
