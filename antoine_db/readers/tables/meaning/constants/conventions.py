"""The convention of each row of constants, from wherever it is stated."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.equations.model_names import Model
from antoine_db.core.equations.units import Unit, find_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.readers.tables.cells.headers import CONSTANTS, Header, read_header
from antoine_db.readers.tables.cells.model_words import models_in_cell
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.constants.columns import ConstantColumns
from antoine_db.readers.tables.meaning.constants.remarks import check_remarks
from antoine_db.readers.tables.meaning.constants.statements import (
    Statement,
    convention_of,
    first_difference,
    parts_of,
    read_statement,
    unit_parts,
)
from antoine_db.readers.tables.meaning.constants.written_equations import Part, Parts
from antoine_db.readers.tables.meaning.notes import Notes, column_number

_LONGEST_FAULT = 200  # characters


class RowConvention(NamedTuple):
    #: None where too little is stated.
    text: str | None
    #: The parts that nothing states, and that were taken as is usual for the model.
    assumed: frozenset[Part] = frozenset()
    #: With no text, the parts that are stated.
    stated: tuple[tuple[Part, str], ...] = ()


def row_conventions(
    table: Table,
    columns: ConstantColumns,
    models: Sequence[Model],
    statement: Statement,
    given: str | None,
    notes: Notes,
) -> list[RowConvention]:
    """For each row and its model: its own convention, or else what the headers, the text and the option agree on."""
    stated = _table_parts(table, columns, statement, given, notes)
    if not given and _is_in_kelvin_by_form(columns, stated):
        stated = stated | {"temperature unit": "K"}
    defaults = {model: _default(model, stated, given) for model in dict.fromkeys(models)}
    if given and "antoine" in defaults and parse_convention(given).logarithm != "ln":
        # Wagner's equation has no such convention, so the option is for the other rows.
        defaults |= {model: _default(model, {}, None) for model in defaults if model.startswith("wagner")}

    own_columns = _convention_columns(table)[:1] + table.with_role("base")[:1] + _unit_columns(table)
    if not table.is_export:
        own_columns = [column for column in own_columns if table.kinds[column] != "empty"]
    parts = {model: parts_of(default.text) if default.text else stated for model, default in defaults.items()}
    own = _own_conventions(table, own_columns, models, parts, notes)

    if distinct := set(own.values()):
        notes.say(f"convention: {table.listing(own_columns)}")
        if given and distinct != {given}:
            message = f"rows that state their convention keep it, though --convention says {given}."
            notes.add(Finding("file_overrules_option", "suspect", message))
    elif default := given or convention_of(stated):
        in_text = convention_of(statement.parts) == default
        origin = "--convention" if given else "the text around the table" if in_text else "the header"
        notes.say(f"convention: {default}, as {origin} says")
    found = [RowConvention(own[index]) if index in own else defaults[model] for index, model in enumerate(models)]
    check_remarks(table, [convention.text for convention in found], notes)
    return found


def _is_in_kelvin_by_form(columns: ConstantColumns, stated: Parts) -> bool:
    """With two constants T is absolute, and degrees Rankine go only with psia."""
    is_metric = stated.get("pressure unit") not in (None, "psia")
    return list(columns.series) == [0, 1] and is_metric and "temperature unit" not in stated


def _default(model: Model, stated: Parts, given: str | None) -> RowConvention:
    if given:
        return RowConvention(given)
    if model == "antoine":
        unsigned: list[Part] = [] if "sign of B" in stated else ["sign of B"]
        return RowConvention(convention_of(stated), frozenset(unsigned), tuple(stated.items()))
    usual = parts_of("log10,Pa,K" if model == "antoine-extended" else CANONICAL)
    assumed: list[Part] = [part for part in ("pressure unit", "temperature unit") if part not in stated]
    # The scale of a polynomial is part of its definition.
    return RowConvention(convention_of(usual | stated), frozenset(() if model == "polynomial" else assumed))


def _table_parts(
    table: Table, columns: ConstantColumns, statement: Statement, given: str | None, notes: Notes
) -> Parts:
    """What the headers and the text state. They must agree with each other, and with the option."""
    in_headers = _header_parts(table, columns)
    # A C that is added to degrees Celsius is a difference of temperature, which may be written in kelvin.
    others = statement.parts | (parts_of(given) if given else {})
    if in_headers == {"temperature unit": "K"} and others.get("temperature unit") == "degC" and 2 in columns.series:
        message = f"{table.describe(columns.series[2])} is in K, but was read in {given or convention_of(others)}."
        notes.add(Finding("unit_of_c", "suspect", message, column_number(columns.series[2])))
        in_headers = {}
    if part := first_difference(in_headers, statement.parts):
        message = f"its header gives the {part} as {in_headers[part]}, but its text as {statement.parts[part]}."
        raise notes.refusal(message, "Correct one of them.")
    stated = in_headers | statement.parts
    if given and (part := first_difference(stated, parts_of(given))):
        where = "text" if part in statement.parts else "header"
        message = f"its {where} gives the {part} as {stated[part]}, but --convention says {given}."
        if complete := convention_of(stated):
            hint = f"Leave --convention out to read it in {complete}, or correct the file."
        else:
            hint = "Give a convention that agrees with the file, or correct the file."
        raise notes.refusal(message, hint, "invalid_argument")
    return stated


def _header_parts(table: Table, columns: ConstantColumns) -> Parts:
    """From headers such as `A [log10(atm)]` and `C/K`."""
    if not columns.series:
        return {}
    parts: Parts = {}
    # Each is read without the text above it, whose unit may be that of the limits.
    first = read_header(table.headers[columns.series[0]].text)
    if first.logarithm in ("ln", "log10"):
        parts["logarithm"] = first.logarithm
    if first.unit and first.unit.kind == "pressure":
        parts["pressure unit"] = first.unit.name
    # Where there is a C, only that shows the scale: B is the same in kelvin and in Celsius.
    unit = _written_unit(read_header(table.headers[columns.series.get(2, columns.series[1])].text))
    if unit and unit.kind == "temperature":
        parts["temperature unit"] = unit.name
    return parts


def _written_unit(header: Header) -> Unit | None:
    """The C of `C` or `VPC` names the constant, and not degrees Celsius."""
    is_bare = find_unit(header.text.lstrip("-−– ")) is not None
    return header.unit if header.role in CONSTANTS and not is_bare else None


def _convention_columns(table: Table) -> list[int]:
    columns = table.with_role("convention")
    return columns if table.is_export else [column for column in columns if not _is_equation_number(table, column)]


def _is_equation_number(table: Table, column: int) -> bool:
    """One number all the way down is the number of the equation in its source."""
    return table.kinds[column] == "number" and len(set(table.cells(column))) == 1


def _unit_columns(table: Table) -> list[int]:
    return [column for column in table.with_role("unit") if not table.headers[column].mentions("range", "other")]


def _own_conventions(
    table: Table, columns: list[int], models: Sequence[Model], defaults: dict[Model, Parts], notes: Notes
) -> dict[int, str]:
    """By the row's index, the conventions that the rows state in these columns."""
    own = {}
    has_whole_column = any(table.headers[column].role == "convention" for column in columns)
    # Most rows have the same cells, so each combination is read once.
    outcomes: dict[tuple[tuple[str, ...], Model], str | AntoineDBError | None] = {}
    for index, cells in enumerate(zip(*map(table.cells, columns), strict=True)):
        key = (cells, models[index])
        if key not in outcomes:
            try:
                outcomes[key] = _convention_in_cells(cells, defaults[models[index]])
            except AntoineDBError as error:
                outcomes[key] = error
        outcome = outcomes[key]
        if isinstance(outcome, str):
            own[index] = outcome
        # With only parts of a convention and no default, the refusal that none is stated is the more useful.
        elif outcome is not None and (has_whole_column or convention_of(defaults[models[index]])):
            notes.reject(table, {index: outcome.message.removesuffix(".")[:_LONGEST_FAULT]})
            notes.advice = outcome.hint or ""
    return own


def _convention_in_cells(cells: tuple[str, ...], default: Parts) -> str | None:
    """A row's convention from one cell or from several. None if they state nothing. Raises if it is unreadable."""
    texts = [text for text in cells if not is_missing(text) and ("=" in text or not models_in_cell(text))]
    if not texts:
        return None
    for statement in (read_statement([" ".join(texts)]), read_statement(texts)):
        if convention := convention_of(statement.parts):
            return convention
    if statement.equation:
        return convention_of(default | statement.parts | unit_parts(filter(None, map(find_unit, texts))))
    try:
        return str(parse_convention(",".join(texts)))
    except AntoineDBError:
        if convention := _completed(texts, default):
            return convention
        found = [find_unit(text.strip()) for text in ",".join(texts).split(",")]
        units = unit_parts(filter(None, found))
        if all(found) and (table_convention := convention_of(default)) and first_difference(units, default):
            message = f"its units are {' and '.join(units.values())}, but the table is read in {table_convention}."
            raise AntoineDBError(message, "Give a convention with the row's units.", code="unreadable_file") from None
        raise


def _completed(texts: list[str], default: Parts) -> str | None:
    """The convention that `texts` make with the parts of `default` that they leave out, such as `kPa` with its base."""
    signs = [value for part, value in default.items() if part.startswith("sign")]
    others = [value for value in default.values() if value not in signs]
    for count in (2, 1, 0):
        for borrowed in combinations(others, count):
            parts = read_statement([",".join([*texts, *borrowed, *signs])]).parts
            # A column of temperature units that differs from the convention's may be that of the limits.
            is_same_scale = default.get("temperature unit") in (None, parts.get("temperature unit"))
            if is_same_scale and (convention := convention_of(parts)):
                return convention
    return None
