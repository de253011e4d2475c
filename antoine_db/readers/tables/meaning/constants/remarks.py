"""Remarks among a table's rows, or in their cells, that state another convention than the rows are read in."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.constants.statements import first_difference, parts_of, read_statement
from antoine_db.readers.tables.meaning.notes import Notes

#: A quick test, since every row of a long table may have a remark of its own.
_MAY_STATE_CONVENTION = re.compile(r"pa\b|bar\b|hg\b|torr|atm\b|psi|\bl[ng]\b|log", re.IGNORECASE)
_ABOUT_THE_SOURCE = re.compile(r"convert|origin|umgerechnet", re.IGNORECASE)  # converted from P in mmHg


def check_remarks(table: Table, conventions: Sequence[str | None], notes: Notes) -> None:
    """Refuse a line that changes the convention halfway down. A row whose own remark does so is unreadable."""
    for aside in table.asides:
        is_among_rows = 0 < aside.before < len(conventions)
        if is_among_rows and (conflict := _conflict(aside.text, conventions[aside.before])):
            hint = "Repeat the header under that line, so that each convention has a table of its own."
            raise notes.refusal(f"{notes.places([aside.line])} {conflict}.", hint)

    for column, header in enumerate(table.headers):
        if not header.mentions("remark") or table.is_export:
            continue
        for index, text in enumerate(table.cells(column)):
            if conflict := _conflict(text, conventions[index]):
                notes.reject(table, {index: f"{table.describe(column)} {conflict}"})
                notes.advice = "A column headed `convention` can give each row its own."


@lru_cache(maxsize=1024)
def _conflict(text: str, convention: str | None) -> str | None:
    if convention is None or not _MAY_STATE_CONVENTION.search(text) or _ABOUT_THE_SOURCE.search(text):
        return None
    stated = read_statement([text]).parts
    part = first_difference(stated, parts_of(convention))
    return f"gives the {part} as {stated[part]}, but the table is read in {convention}" if part else None
