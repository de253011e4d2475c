"""Which columns of a table are A, B and C, and the limits of their range."""

from __future__ import annotations

import re
from dataclasses import dataclass
from statistics import median

from antoine_db.readers.tables.cells.headers import QUANTITIES
from antoine_db.readers.tables.cells.numbers import read_number
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.selection import NotThisTable

LARGEST_A = 40  # In any convention; B is in the hundreds or thousands.


@dataclass(frozen=True)
class ConstantColumns:
    abc: tuple[int, ...]
    tmin: int | None = None
    tmax: int | None = None
    #: Both limits in one cell.
    range: int | None = None
    #: D, E and so on, which an Antoine equation does not have.
    further: tuple[int, ...] = ()


def find_constant_columns(table: Table, notes: Notes) -> list[ConstantColumns]:
    """The columns of each set in a row: one, unless tables stand side by side."""
    abc = [_best(table, table.with_role(name)) for name in "ABC"]
    fourth: list[int] = []
    if not all(abc):
        series = _in_series(table)
        if not series:
            return [_by_size(table, notes)]
        abc, fourth = [[column] for column in series[:3]], series[3:]
        if not any(letter in table.headers[series[1]].text for letter in "Bb"):
            notes.warn(f"A, B and C were taken to be {table.listing(series[:3])}, by their order and sizes.")
    blocks = len(abc[0])
    size_limits.require_within(notes.name, blocks, size_limits.MOST_SIDE_BY_SIDE, "tables side by side")
    tmin, tmax, both = (_limits(table, role, abc, notes) for role in ("tmin", "tmax", "range"))
    if not tmin and not tmax and not both:
        tmin, tmax, both = _unnamed_limits(table, blocks)
    is_repeated = blocks in (len(tmin), len(both), len(table.with_role("substance")))
    if any(len(columns) != blocks for columns in abc) or (blocks > 1 and not is_repeated):
        raise notes.refusal(
            f"several columns could be Antoine's constants: {table.listing(sorted(abc[0] + abc[1] + abc[2]))}.",
            "Head the right ones Antoine A, Antoine B and Antoine C, or remove the others.",
        )
    found = []
    for block, own in enumerate(zip(*abc, strict=True)):
        end = min((column for column in table.with_role("A") if column > max(own)), default=len(table.headers))
        further = [
            column
            for column in table.with_role("further_constant")
            if max(own) < column < end
            and (column == max(own) + 1 or table.headers[column].text in tuple("DEFG"))
            and not re.match(r"d\W+g", table.headers[column].text)  # A density.
        ]
        low, high, span = (columns[block] if len(columns) == blocks else None for columns in (tmin, tmax, both))
        found.append(ConstantColumns(own, low, high, span, (*further, *fourth)))
    return found


def _in_series(table: Table) -> list[int]:
    """Three or four columns whose headers differ only in a running letter or digit: AA, BB, CC or C1, C2, C3."""
    texts = [header.text for header in table.headers]

    def runs(first: int, marks: str) -> bool:
        own = texts[first : first + len(marks)]
        differing = {"".join(letters) for letters in zip(*own, strict=False) if len(set(letters)) > 1}
        return differing == {marks} and len(set(map(len, own))) == 1

    found = [
        list(range(first, first + 3 + runs(first, marks)))
        for first in table.numeric_columns
        for marks in ("ABCD", "abcd", "1234", "0123")
        if runs(first, marks[:3])
        and table.headers[first].role not in QUANTITIES
        and 0 < _size(table, first) < LARGEST_A < _size(table, first + 1)
    ]
    return found[0] if len(found) == 1 else []


def _best(table: Table, columns: list[int]) -> list[int]:
    """Of columns that share a letter, those marked as Antoine's, or else those with nothing else in the header."""
    columns = [column for column in columns if table.kinds[column] == "number"] or columns
    headers = {column: table.headers[column] for column in columns}
    marked = [
        column
        for column in columns
        if "ant" in f"{headers[column].text} {headers[column].group}".lower().replace("constant", "")
    ]
    about_pressure = [column for column in columns if "pressure" in headers[column].words]
    plain = [column for column in columns if not headers[column].qualifier.strip("0123456789")]
    return marked or about_pressure or plain or columns


def _limits(table: Table, role: str, abc: list[list[int]], notes: Notes) -> list[int]:
    columns = [
        column for column in table.with_role(role) if table.kinds[column] != "text" or role != "range"
    ] or table.with_role(role)
    if len(columns) <= len(abc[0]):
        return columns
    columns = [column for column in columns if not table.headers[column].qualifier] or columns
    columns = [column for column in columns if "temperature" in table.headers[column].words] or columns
    # The same limit in two units, or the limits of other equations: the nearest after C is the one.
    nearest = [min(columns, key=lambda column: (column < last, abs(column - last))) for last in abc[2]]
    notes.say(f"of {table.listing(columns)}, the nearest to the constants was read")
    return nearest


def _unnamed_limits(table: Table, blocks: int) -> tuple[list[int], list[int], list[int]]:
    """Limits under other headers: a column of ranges, T1 and T2, or one header over two columns."""
    ranges = [
        column
        for column, kind in enumerate(table.kinds)
        if kind == "range"
        and table.headers[column].quantity != "pressure"
        and table.headers[column].role in (None, "temperature")
    ]
    if len(ranges) == blocks:
        return [], [], ranges
    ends = [column for column in table.with_role("temperature") if "boiling" not in table.headers[column].words]
    if len(ends) == 2 * blocks and all(high == low + 1 for low, high in zip(ends[::2], ends[1::2], strict=True)):
        return ends[::2], ends[1::2], []
    return [], [], []


def _by_size(table: Table, notes: Notes) -> ConstantColumns:
    """With no header, A is the small number before the large one, and two more numbers are the limits."""
    columns = [column for column in table.numeric_columns if len(table.rows) < 3 or not table.counts_rows(column)]
    ranges = [column for column, kind in enumerate(table.kinds) if kind == "range"]
    if not table.has_header and len(columns) in (3, 5) and len(ranges) + (len(columns) == 5) <= 1:
        sizes = [_size(table, column) for column in columns]
        starts = [at for at in {0, len(columns) - 3} if sizes[at] < LARGEST_A < sizes[at + 1] == max(sizes)]
        if len(starts) == 1:
            abc = columns[starts[0] : starts[0] + 3]
            low, high = [column for column in columns if column not in abc] or (None, None)
            notes.warn(f"there is no header; A, B and C were taken to be {table.listing(abc)}, by their sizes.")
            return ConstantColumns(tuple(abc), low, high, ranges[0] if ranges else None)
    if table.with_role("temperature") and table.with_role("pressure"):
        raise NotThisTable(f"{notes.name} holds measurements, not constants.", "Use `import data`.")
    lacking = [name for name in "ABC" if not table.with_role(name)]
    raise NotThisTable(
        f"{notes.name}: no column is headed {' or '.join(lacking)}. It has {table.listing()}.",
        "Give the table a header row, such as: substance, A, B, C, Tmin, Tmax.",
    )


def _size(table: Table, column: int) -> float:
    written = filter(None, (read_number(cell(row, column)) for row in table.sample))
    return median(
        [
            abs(each.value(".") or each.value(",") or 0.0) if "." in each.digits else abs(each.value(",") or 0.0)
            for each in written
        ]
        or [0.0]
    )
