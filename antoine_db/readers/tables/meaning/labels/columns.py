"""Which columns of a table hold its labels."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.records.sets import STATUSES
from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.cells.vocabulary import is_missing, meanings
from antoine_db.readers.tables.formats.grid import filled_cells
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.titles import is_compound

#: Looking a name up is slow, so only this many of a column are tried.
_NAMES_TRIED = 12
#: As a state, this says only that the pressure is a vapor pressure.
_SATURATED = re.compile(r"sat(?:urated|uration)?\.?|two[- ]phase", re.IGNORECASE)


class Block(NamedTuple):
    """One of the tables that stand side by side in the same rows."""

    position: int
    out_of: int


def find_label_columns(table: Table, roles: tuple[Role, ...], block: Block, wanted: str | None) -> dict[Role, int]:
    """The column for each of `roles` that the table has. `wanted` is the substance that the user named."""
    found: dict[Role, int] = {}
    for role in roles:
        if columns := _headed_columns(table, role, block):
            is_one_for_each_block = len(columns) == block.out_of
            found[role] = columns[block.position] if is_one_for_each_block else columns[0]

    # CAS numbers and names are also known by their look, under a header that is not known.
    unknown = [column for column in table.of_kind("text") if table.headers[column].role is None]
    if "cas" not in found:
        for column in unknown:
            if _mostly_holds(table, column, valid_cas):
                found["cas"] = column
                break
    is_identified = "substance" in found or ("cas" in found and table.has_header)
    if not is_identified:
        for column in unknown:
            if wanted in table.cells(column) or _mostly_holds(table, column, is_compound):
                found["substance"] = column
                break
    return found


def _headed_columns(table: Table, role: Role, block: Block) -> list[int]:
    """The columns that are headed for a role, the likeliest first."""
    columns = [column for column in table.with_role(role) if _holds_what_header_says(table, column, role)]
    unqualified = [column for column in columns if not table.headers[column].qualifier]
    # "IUPAC name" is a name, but "light source" is no citation.
    if unqualified or role not in ("substance", "cas", "formula"):
        columns = unqualified
    if role == "substance":
        columns = [column for column in columns if table.kinds[column] != "number"] or unqualified
        if len(columns) > 1 and block.out_of == 1:
            # One of them may hold formulas or codes.
            columns.sort(key=lambda column: -sum(map(is_compound, table.sample_cells(column)[:_NAMES_TRIED])))
    return columns


def _holds_what_header_says(table: Table, column: int, role: Role) -> bool:
    """A `status` of ok or checked, for one, is not the bank's."""
    if table.is_export or role == "substance":
        return True
    texts = set(table.sample_cells(column))
    if role == "status":
        return any(text.lower() in STATUSES for text in texts)
    if role == "calculated":
        return all(is_missing(text) or meanings(text) & {"yes", "no"} for text in texts)
    if role == "phase":
        return any(text and not _SATURATED.fullmatch(text) for text in texts)
    if role == "priority":
        return table.kinds[column] == "number"
    return any(texts)


def _mostly_holds(table: Table, column: int, fits: Callable[[str], object]) -> bool:
    texts = list(dict.fromkeys(filled_cells(table.sample_cells(column))))[:_NAMES_TRIED]
    fitting = [text for text in texts if fits(text)]
    return len(fitting) >= len(texts) / 2
