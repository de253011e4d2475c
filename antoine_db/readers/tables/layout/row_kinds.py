"""What kind of line a row is, going by its own cells."""

from __future__ import annotations

import re
from functools import lru_cache

from antoine_db.readers.tables.cells.numbers import BARE_NUMBER, is_number
from antoine_db.readers.tables.cells.vocabulary import meanings
from antoine_db.readers.tables.formats.grid import Row, is_comment, text_of

_UNSIGNED_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_is_bare = BARE_NUMBER.fullmatch


def has_values(row: Row) -> bool:
    """Whether it has two numbers, and is no comment, total or citation."""
    # Every row comes here, and most end in two bare numbers.
    ends_in_two = len(row) >= 2 and _is_bare(row[-1]) and _is_bare(row[-2])
    if not ends_in_two and not _has_two_numbers(row):
        return False
    if row[0][:1].isalpha():
        return not _has_total_or_source(row[0])
    return row[0][:1].isdigit() or not is_comment(row)


def _has_two_numbers(row: Row) -> bool:
    numbers = filter(is_number, reversed(row))
    return next(numbers, None) is not None and next(numbers, None) is not None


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
