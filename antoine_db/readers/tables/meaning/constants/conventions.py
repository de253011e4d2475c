"""The convention of each row of constants, from wherever it is stated."""

from __future__ import annotations

from itertools import combinations

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.titles import stated_convention

#: A column headed `equation` may hold only these, which say nothing of the convention.
_NAMES_OF_EQUATION = ("antoine", "antoine equation")
_LONGEST_FAULT = 200  # characters


def row_conventions(table: Table, given: str | None, notes: Notes) -> list[str | None]:
    """For each row: its own convention, or else the one `given`, or else the one in the text around the table."""
    stated = stated_convention(table.surrounding_text)
    if stated and given and stated != given:
        message = f"its text gives the convention {stated}, but --convention {given} was followed."
        notes.add(Finding("option_overrules_file", "suspect", message))
    default = given or stated

    whole_columns = _convention_columns(table)[:1]
    columns = whole_columns + table.with_role("base")[:1] + _unit_columns(table)
    if not table.is_export:
        columns = [column for column in columns if table.kinds[column] != "empty"]
    # With only parts of a convention and no default, the refusal that no convention is stated is the more useful.
    reports_faults = bool(whole_columns or default)
    own = _own_conventions(table, columns, default, notes, reports_faults=reports_faults)

    if distinct := set(own.values()):
        notes.say(f"convention: {table.listing(columns)}")
        if given and distinct != {given}:
            message = f"rows that state their convention keep it, though --convention says {given}."
            notes.add(Finding("file_overrules_option", "suspect", message))
    elif default:
        notes.say(f"convention: {default}, as {'--convention' if given else 'the text around the table'} says")
    return [own.get(index, default) for index in range(len(table.rows))]


def _convention_columns(table: Table) -> list[int]:
    columns = table.with_role("convention")
    return columns if table.is_export else [column for column in columns if not _is_equation_number(table, column)]


def _is_equation_number(table: Table, column: int) -> bool:
    """One number all the way down is the number of the equation in its source."""
    return table.kinds[column] == "number" and len(set(table.cells(column))) == 1


def _unit_columns(table: Table) -> list[int]:
    return [column for column in table.with_role("unit") if not table.headers[column].mentions("range", "other")]


def _own_conventions(
    table: Table, columns: list[int], default: str | None, notes: Notes, *, reports_faults: bool
) -> dict[int, str]:
    """By the row's index, the conventions that the rows state in these columns."""
    own = {}
    # Most rows have the same cells, so each combination is read once.
    outcomes: dict[tuple[str, ...], str | AntoineDBError | None] = {}
    for index, cells in enumerate(zip(*map(table.cells, columns), strict=True)):
        if cells not in outcomes:
            try:
                outcomes[cells] = _convention_in_cells(cells, default)
            except AntoineDBError as error:
                outcomes[cells] = error
        outcome = outcomes[cells]
        if isinstance(outcome, str):
            own[index] = outcome
        elif outcome is not None and reports_faults:
            notes.reject(table, {index: outcome.message.removesuffix(".")[:_LONGEST_FAULT]})
            notes.advice = outcome.hint or ""
    return own


def _convention_in_cells(cells: tuple[str, ...], default: str | None) -> str | None:
    """A row's convention from one cell or from several. None if they state nothing. Raises if it is unreadable."""
    texts = [text for text in cells if not is_missing(text) and text.lower() not in _NAMES_OF_EQUATION]
    if not texts:
        return None
    if convention := stated_convention([" ".join(texts)]) or stated_convention(texts):
        return convention
    try:
        return str(parse_convention(",".join(texts)))
    except AntoineDBError:
        if default and (convention := _completed(texts, default)):
            return convention
        raise


def _completed(texts: list[str], default: str) -> str | None:
    """The convention that `texts` make with the parts of `default` that they leave out, such as `kPa` with its base."""
    base, pressure_unit, temperature_unit, *signs = default.split(",")
    for count in (2, 1, 0):
        for borrowed in combinations((base, pressure_unit, temperature_unit), count):
            convention = stated_convention([",".join([*texts, *borrowed, *signs])])
            # A column of temperature units that differs from the convention's may be that of the limits.
            if convention and parse_convention(convention).temperature_unit.name == temperature_unit:
                return convention
    return None
