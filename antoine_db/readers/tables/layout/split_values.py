"""Put together the cells that a comma or a space inside a value has parted, or mark their rows as unreadable."""

from __future__ import annotations

import re
from itertools import pairwise

from antoine_db.readers.tables.cells.headers import Header
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.formats.grid import Row, Unplaced, cell, text_of
from antoine_db.readers.tables.layout.table import Table

_LOCANTS = re.compile(r"(?:.*[-(\[ ])?(?:[0-9]{1,2}[a-zRSEZ]?|[NOSaα-ω]|alpha)'*")
_SYLLABLE = re.compile(r"[^\W\d_]{3}|^\(?[EZRSmop]\)?-?$")


def mended(table: Table) -> Table:
    """The table with a header for each column, and with its `faults`."""
    if table.grid.separator == ",":
        _check_widths(table, len(table.headers) or _usual_width(table))
    table.headers += [Header()] * (max(map(len, table.rows), default=0) - len(table.headers))
    if table.grid.separator == " ":
        for index, row in enumerate(table.rows):
            if isinstance(row, Unplaced):
                table.faults[index] = f"its values do not line up with those of the other rows: {text_of(row)[:60]!r}"
        if table.grid.spans and table.has_header:
            _join_digit_groups(table)
    return table


def _usual_width(table: Table) -> int:
    widths = sorted(map(len, table.rows))
    return widths[(len(widths) - 1) // 2]


def _check_widths(table: Table, width: int) -> None:
    """A comma too many, in a name or as a decimal mark, moves every cell after it into the wrong column."""
    for index, row in enumerate(table.rows):
        if len(row) <= width or not any(row[width:]):
            continue
        used = max(column + 1 for column, text in enumerate(row) if text)
        if whole := _rejoined(row[:used], width, table.headers):
            table.rows[index] = whole
        elif any(map(is_number, row[width:])) or not is_number(row[width - 1]):
            table.faults[index] = f"it has {used} cells where {width} are expected, so a comma may be part of a value"


def _rejoined(row: Row, width: int, headers: list[Header]) -> Row | None:
    """The row with its surplus commas put back in the name, the convention or the last text that had them."""
    surplus = len(row) - width
    for column, header in enumerate(headers):
        parts, rest = row[column : column + surplus + 1], row[column + surplus + 1 :]
        is_name = header.role == "substance" and _is_one_name(parts, rest)
        is_convention = header.role == "convention" and 2 <= surplus <= 4 and not any(map(is_number, parts))
        is_last = column == width - 1 and header.role in ("source", None) and not is_number(parts[0])
        if is_name or is_convention or is_last:
            return (*row[:column], (", " if is_last else ",").join(parts), *rest)
    return None


def _is_one_name(parts: Row, rest: Row) -> bool:
    """Whether the commas follow locants (1,2-dichloroethane), or no other text could own them (2-butene,cis)."""
    if all(map(_LOCANTS.fullmatch, parts[:-1])):
        return not is_number(parts[-1])
    is_worded = all(_SYLLABLE.search(part) or _LOCANTS.fullmatch(part) for part in parts[:-1])
    return bool(is_worded and _SYLLABLE.search(parts[-1])) and all(map(is_number, rest[:1]))


def _join_digit_groups(table: Table) -> None:
    """In aligned numbers such as 101 325, the spaces line up as well, and look like the edge of a column."""
    spans, headers = list(table.grid.spans or ()), table.headers
    if all(after[0] - before[1] == 1 for before, after in pairwise(spans)):
        return  # Nothing sets such a space apart from those between the columns.
    column = 0
    while column + 1 < min(len(spans), len(headers)):
        pair = slice(column, column + 2)
        named = [header for header in headers[pair] if header.text]
        if (
            spans[column + 1][0] - spans[column][1] == 1
            and len(named) < 2
            and (column or not table.counts_rows(0))
            and not any(header.role == "range" for header in named)
            and all(is_number(" ".join(row[pair]).strip()) for row in table.rows if any(row[pair]))
            and any(cell(row, column) and cell(row, column + 1) for row in table.rows)
        ):
            table.rows = [(*row[:column], " ".join(row[pair]).strip(), *row[pair.stop :]) for row in table.rows]
            headers[pair], spans[pair] = named or [Header()], [(spans[column][0], spans[column + 1][1])]
        else:
            column += 1
