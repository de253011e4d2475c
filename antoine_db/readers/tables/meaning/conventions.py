"""The convention of each row of constants, from wherever it is stated."""

from __future__ import annotations

from itertools import combinations

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.layout.titles import stated_convention
from antoine_db.readers.tables.meaning.notes import Notes


def row_conventions(table: Table, given: str | None, notes: Notes) -> list[str | None]:
    """For each row: its own convention, or else the one `given`, or else the one in the text around the table."""
    stated = stated_convention(table.notes)
    if stated and given and stated != given:
        notes.warn(f"its text gives the convention {stated}, but --convention {given} was followed.")
    default = given or stated
    # One number all the way down is the number of the equation in its source.
    whole = [
        column
        for column in table.with_role("convention")
        if table.is_export or table.kinds[column] != "number" or len(set(table.cells(column))) > 1
    ][:1]
    units = [column for column in table.with_role("unit") if table.headers[column].words.isdisjoint({"range", "other"})]
    parts = [column for column in whole + table.with_role("base")[:1] + units if table.kinds[column] or table.is_export]
    conventions: list[str | None] = []
    read: dict[tuple[str, ...], str | AntoineDBError | None] = {}
    for index, texts in enumerate(zip(*map(table.cells, parts), strict=True) if parts else [()] * len(table.rows)):
        if texts not in read:
            read[texts] = _own_convention(texts, default)
        own = read[texts]
        if isinstance(own, AntoineDBError) and (whole or default):
            notes.reject(table, {index: own.message.removesuffix(".")[:200]})
            notes.advice = own.hint or ""
        conventions.append(own if isinstance(own, str) else default)
    if own_ones := {own for own in read.values() if isinstance(own, str)}:
        notes.say(f"convention: {table.listing(parts)}")
        if given and own_ones != {given}:
            notes.warn(f"rows that state their convention keep it, though --convention says {given}.")
    elif default:
        notes.say(f"convention: {default}, as {'--convention' if given else 'the text around the table'} says")
    return conventions


def _own_convention(texts: tuple[str, ...], default: str | None) -> str | AntoineDBError | None:
    """A row's convention from one cell or from several. `default` supplies the parts that they leave out."""
    said = [text for text in texts if not is_missing(text) and text.lower() not in ("antoine", "antoine equation")]
    if not said:
        return None
    try:
        return stated_convention([" ".join(said)]) or stated_convention(said) or str(parse_convention(",".join(said)))
    except AntoineDBError as error:
        parts = default.split(",") if default else []
        for count in (2, 1, 0) if default else ():
            for kept in combinations(parts[:3], count):
                found = stated_convention([",".join([*said, *kept, *parts[3:]])])
                # A column of temperature units that differs from the convention's may be that of the limits.
                if found and found.split(",")[2] == parts[2]:
                    return found
        return error
