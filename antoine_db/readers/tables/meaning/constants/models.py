"""The model of each row of constants, and which column holds each of that model's constants."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from string import ascii_lowercase

from antoine_db.core.equations.model_names import CONSTANT_NAMES, MODELS, Model
from antoine_db.core.wording import listed
from antoine_db.readers.tables.cells.model_words import models_in_cell
from antoine_db.readers.tables.cells.vocabulary import is_missing
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.constants.columns import ConstantColumns
from antoine_db.readers.tables.meaning.constants.series import symbol_of
from antoine_db.readers.tables.meaning.constants.statements import Statement, read_statement
from antoine_db.readers.tables.meaning.constants.written_equations import WrittenEquation
from antoine_db.readers.tables.meaning.notes import Notes

_MODEL_HEADER = re.compile(r"model+o?|modèle|eqn?\.?(?: ?(?:no\.?|#))?|(?:equation |model )?type|correlation", re.I)
#: Where other rows of the column name a model or DIPPR's 101.
_CHEMSEP_NUMBERS = {"10": "antoine"}
_POSITIONS_OF_E_AND_F = {"E": 4, "F": 5}


@dataclass(frozen=True, eq=False)
class ModelColumns:
    """How the columns of a table make the constants of one model. All three are by the constants' names."""

    model: Model
    #: None for a constant that the table lacks.
    columns: dict[str, int | None]
    #: Other than 1 where a written equation has another sign or logarithm than the model.
    factors: dict[str, float] = field(default_factory=dict)
    fixed: dict[str, float] = field(default_factory=dict)

    @property
    def lacking(self) -> list[str]:
        return [name for name, column in self.columns.items() if column is None]

    @property
    def used(self) -> dict[str, int]:
        return {name: column for name, column in self.columns.items() if column is not None}


def assign_columns(
    table: Table, columns: ConstantColumns, model: Model, equation: WrittenEquation | None = None
) -> ModelColumns:
    """The columns of a model's constants, in the model's own order unless the written `equation` has another."""
    series = columns.series
    named = {name: found.column for name, found in columns.named.items()}
    fixed = equation.fixed if equation else {}
    if equation and equation.coefficients:
        found = equation.coefficients
        factors = {name: coefficient.factor for name, coefficient in found.items()}
        return ModelColumns(model, {name: series.get(found[name].position) for name in found}, factors, fixed)
    if model == "polynomial":
        return ModelColumns(model, _polynomial_columns(table, columns))
    if model == "antoine" and series and _lacks_c(table, columns):
        return ModelColumns(model, {"A": series[0], "B": series[1]}, fixed={"C": 0.0})

    names = list(CONSTANT_NAMES[model])
    exponents = sorted((name for name in named if re.fullmatch(r"n[0-9]+", name)), key=lambda name: int(name[1:]))
    if model == "wagner" and (fixed or exponents):
        names = [*ascii_lowercase[: len(fixed or exponents)], "Tc", "Pc", *([] if fixed else exponents)]
    positions = {name: position for position, name in enumerate(names)}
    if model == "antoine-extended":
        positions |= _POSITIONS_OF_E_AND_F
    is_named = {name: name in ("Tc", "Pc", "t0") or name.startswith("n") for name in names}
    by_name = {name: named.get(name) if is_named[name] else series.get(positions[name]) for name in names}
    return ModelColumns(model, by_name, fixed=fixed)


def fitting_models(table: Table, columns: ConstantColumns) -> list[ModelColumns]:
    """The models that have a column for each constant, and a constant for each column. A polynomial fits any."""
    assigned = [assign_columns(table, columns, model) for model in MODELS if model != "polynomial"]
    return [found for found in assigned if not found.lacking and set(columns.of_equation) <= set(found.used.values())]


def table_model(
    table: Table, columns: ConstantColumns, statement: Statement, given: Model | None, notes: Notes
) -> ModelColumns | None:
    """The model that the text, the columns or the option state. They must agree. None if nothing settles it."""
    fitting = [found.model for found in fitting_models(table, columns)]
    stated = [model for model in MODELS if model in statement.models]
    if not statement.is_explicit or len(stated) > 1:
        stated = [model for model in stated if model in fitting]
    if given and stated and given not in stated:
        message = f"its text gives the model as {listed(stated, conjunction='or')}, but --model says {given}."
        raise notes.refusal(message, "Leave --model out, or correct the file.", "invalid_argument")

    if given:
        model, origin = given, "--model says"
    elif len(stated) == 1:
        model, origin = stated[0], "the file says"
    elif fitting == ["antoine-extended"] or (fitting == ["plxant"] and columns.is_numbered):
        model, origin = fitting[0], "the columns show"
    elif fitting == ["wagner"]:
        model, origin = "wagner", "the columns of exponents show"
    else:
        return None
    if model != "antoine":
        notes.say(f"model: {model}, as {origin}")
    return assign_columns(table, columns, model, statement.equation)


def own_models(
    table: Table, columns: ConstantColumns, given: Model | None, notes: Notes
) -> dict[int, ModelColumns | str]:
    """By the row's index, the model that a row states in a column, or why that cannot be read."""
    column = model_column(table)
    if column is None:
        return {}
    cells = table.cells(column)
    outcomes = {text: _model_in_cell(table, columns, text) for text in dict.fromkeys(cells) if not is_missing(text)}
    stated = list(dict.fromkeys(found.model for found in outcomes.values() if isinstance(found, ModelColumns)))
    if given and (others := [model for model in stated if model != given]):
        message = f"{table.describe(column)} gives the model as {listed(others)}, but --model says {given}."
        raise notes.refusal(message, "Leave --model out, or correct the file.", "invalid_argument")
    if stated != ["antoine"]:
        notes.say(f"model: {table.describe(column)}")
    return {index: outcomes[text] for index, text in enumerate(cells) if text in outcomes}


def _lacks_c(table: Table, columns: ConstantColumns) -> bool:
    return 2 not in columns.series or all(map(is_missing, table.cells(columns.series[2])))


def _polynomial_columns(table: Table, columns: ConstantColumns) -> dict[str, int | None]:
    """Headers that count from 0 give each coefficient's power. Others are in the model's order, highest first."""
    positions = list(range(max(columns.series, default=0) + 1))
    counts_powers = 0 in columns.series and symbol_of(table.headers[columns.series[0]].text).endswith("0")
    powers = positions if counts_powers else positions[::-1]
    return {f"c{power}": columns.series.get(position) for position, power in zip(positions, powers, strict=True)}


def model_column(table: Table) -> int | None:
    for column, header in enumerate(table.headers):
        if header.role == "convention" or _MODEL_HEADER.fullmatch(header.text):
            texts = set(table.cells(column))
            if any(models_in_cell(text) or ("=" in text and read_statement([text]).equation) for text in texts):
                return column
    return None


def _model_in_cell(table: Table, columns: ConstantColumns, text: str) -> ModelColumns | str:
    if equation := read_statement([text]).equation:
        return assign_columns(table, columns, equation.model, equation)
    assigned = [assign_columns(table, columns, model) for model in models_in_cell(_CHEMSEP_NUMBERS.get(text, text))]
    if len(assigned) > 1:
        assigned = [found for found in assigned if not found.lacking]
    if len(assigned) == 1:
        return assigned[0]
    return f"the model {text[:40]!r} is not one of {listed(MODELS, len(MODELS), 'or')}"
