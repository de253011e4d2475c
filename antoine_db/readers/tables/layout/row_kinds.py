"""What kind of line a row is, going by its own cells."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from antoine_db.readers.tables.cells.numbers import are_all_bare, is_number
from antoine_db.readers.tables.cells.vocabulary import meanings
from antoine_db.readers.tables.formats.grid import Row, is_comment, text_of

_UNSIGNED_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")


def has_values(row: Row) -> bool:
    """Whether it has two numbers, and is no comment, total or citation."""
    # Numbers mostly stand on the right, so two are found soonest from there.
    numbers = filter(is_number, reversed(row))
    has_two_numbers = next(numbers, None) is not None and next(numbers, None) is not None
    return has_two_numbers and _may_have_values(row)


def which_have_values(rows: Sequence[Row]) -> list[bool]:
    """`has_values` for each row. It is quick for rows that all end in two bare numbers, as in most of a long table."""
    if min(map(len, rows)) >= 2 and all(are_all_bare([row[column] for row in rows]) for column in (-1, -2)):
        return list(map(_may_have_values, rows))
    return list(map(has_values, rows))


def _may_have_values(row: Row) -> bool:
    start = row[0][:1]
    if start.isalpha():
        return not _has_total_or_source(row[0])
    return start.isdigit() or not is_comment(row)


def is_total(row: Row) -> bool:
    """Whether it starts with a word such as Total or Mean."""
    return "total" in meanings(text_of(row[:1]).rstrip(":. "))


def is_commented_out(row: Row) -> bool:
    """Whether it is a row of values behind a comment mark: `#30,9.9`."""
    if not is_comment(row):
        return False
    text = text_of(row)
    return text[:1].isdigit() and len(_UNSIGNED_NUMBER.findall(text)) >= 2


def is_incomplete_row(row: Row, typical: Row) -> bool:
    """Whether a line with too few numbers is still a row: it has one in a column where the `typical` row has one."""
    if is_comment(row) or _is_citation(row):
        return False
    return any(is_number(text) and is_number(usual) for text, usual in zip(row, typical, strict=False))


@lru_cache(maxsize=4096)
def _has_total_or_source(first_cell: str) -> bool:
    """Cached, since a long table repeats its first cell on many rows."""
    return is_total((first_cell,)) or _is_citation((first_cell,))


def _is_citation(row: Row) -> bool:
    """Whether it is like `Source: J. Res. NBS, 1976, 80, 775`."""
    return bool(row) and ":" in row[0] and "source" in meanings(row[0].partition(":")[0])
