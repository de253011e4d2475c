"""Join the cells that a comma or a space inside a value has split, or mark their rows as faulty."""

from __future__ import annotations

import re
from itertools import pairwise
from statistics import median_low

from antoine_db.readers.tables.cells.headers import Header
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats.grid import MisalignedRow, Row, Span, cell, text_of
from antoine_db.readers.tables.layout.table import Table

#: A convention has three to five parts: log10,bar,K,+B,-C.
_PARTS_OF_CONVENTION = range(3, 6)
# A part of a name that a comma may follow.
_ENDS_IN_LOCANT = re.compile(
    r"""
    (?: .* [-(\[ ] )?                                  # the trans- of trans-1,2-dichloroethene
    (?: [0-9]{1,2}[a-zRSEZ]? | [NOSaα-ω] | alpha ) '*  # 1, 2R, N or 4'
    """,
    re.VERBOSE,
)
_PART_OF_NAME = re.compile(
    r"""
    [^\W\d_]{3}                    # three letters in a row
    | ^ \(? [EZRSmop] \)? -? $     # (E)- or p-
    """,
    re.VERBOSE,
)


def fit_rows_to_columns(table: Table) -> None:
    """Give the table a header for each column, mend the rows that can be mended, and put the others in its `faults`."""
    if table.grid.separator == ",":
        _mend_long_rows(table, width=len(table.headers) or median_low(map(len, table.rows)))
    widest = max(map(len, table.rows), default=0)
    table.headers += [Header()] * (widest - len(table.headers))
    if table.grid.separator == " ":
        for index, row in enumerate(table.rows):
            if isinstance(row, MisalignedRow):
                table.faults[index] = f"its values do not line up with those of the other rows: {text_of(row)[:60]!r}"
        if table.grid.spans and table.has_header:
            _join_digit_groups(table, list(table.grid.spans))


def _mend_long_rows(table: Table, width: int) -> None:
    """A comma too many, in a name or as a decimal mark, moves every cell after it into the wrong column."""
    for index, row in enumerate(table.rows):
        if len(row) <= width or not any(row[width:]):
            continue
        used = max(column + 1 for column, text in enumerate(row) if text)
        is_remark_after_values = is_number(row[width - 1]) and not any(map(is_number, row[width:]))
        if mended := _with_commas_put_back(row[:used], table.headers):
            table.rows[index] = mended
        elif not is_remark_after_values:
            table.faults[index] = f"it has {used} cells where {width} are expected, so a comma may be part of a value"


def _with_commas_put_back(row: Row, headers: list[Header]) -> Row | None:
    """The row with its surplus commas back in the name, the convention or the last text that had them."""
    surplus = len(row) - len(headers)
    for column, header in enumerate(headers):
        end = column + surplus + 1
        before, parts, after = row[:column], row[column:end], row[end:]
        is_name = header.role == "substance" and _is_one_name(parts, after)
        is_convention = header.role == "convention" and _is_one_convention(parts)
        if is_name or is_convention:
            return (*before, ",".join(parts), *after)
        if not after and header.role in ("source", None) and not is_number(parts[0]):
            return (*before, ", ".join(parts))
    return None


def _is_one_convention(parts: Row) -> bool:
    return len(parts) in _PARTS_OF_CONVENTION and not any(map(is_number, parts))


def _is_one_name(parts: Row, after: Row) -> bool:
    """Whether the commas follow locants (1,2-dichloroethane), or no other text could have them (2-butene,cis)."""
    *leading, last = parts
    if all(map(_ENDS_IN_LOCANT.fullmatch, leading)):
        return not is_number(last)
    is_followed_by_text = bool(after) and not is_number(after[0])
    if is_followed_by_text or not _PART_OF_NAME.search(last):
        return False
    return all(_PART_OF_NAME.search(part) or _ENDS_IN_LOCANT.fullmatch(part) for part in leading)


def _join_digit_groups(table: Table, spans: list[Span]) -> None:
    """In aligned numbers such as 101 325, the spaces line up as well, and look like the edge of a column."""
    if all(right.start - left.end == 1 for left, right in pairwise(spans)):
        return  # Nothing sets such a space apart from those between the columns.
    column = 0
    while column + 1 < min(len(spans), len(table.headers)):
        left, right = spans[column], spans[column + 1]
        if right.start - left.end == 1 and _are_digit_groups(table, column):
            pair = slice(column, column + 2)
            table.rows = [(*row[:column], _joined_pair(row, column), *row[pair.stop :]) for row in table.rows]
            table.headers[pair] = [header for header in table.headers[pair] if header.text] or [Header()]
            spans[pair] = [Span(left.start, right.end)]
        else:
            column += 1


def _are_digit_groups(table: Table, column: int) -> bool:
    """Whether a column and the next are the two halves of one column of numbers."""
    headers = [header for header in table.headers[column : column + 2] if header.text]
    # The one header of a range may stand over both its limits.
    if len(headers) == 2 or any(header.role == "range" for header in headers):
        return False
    if column == 0 and table.counts_rows(0):
        return False
    joined = (_joined_pair(row, column) for row in table.rows)
    if not all(is_number(text) for text in joined if text):
        return False
    return any(cell(row, column) and cell(row, column + 1) for row in table.rows)


def _joined_pair(row: Row, column: int) -> str:
    return " ".join(row[column : column + 2]).strip()
