"""The rows of a table of constants, as they are written. Those that cannot be a set go into the notes."""

from __future__ import annotations

from dataclasses import dataclass, replace

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import Model, parse_model
from antoine_db.core.findings import Finding
from antoine_db.core.limits import LARGEST_A
from antoine_db.core.wording import listed
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.tables.formats.grid import MisalignedRow
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import Numbers, rows_where
from antoine_db.readers.tables.meaning.constants.columns import ConstantColumns
from antoine_db.readers.tables.meaning.constants.conventions import RowConvention, row_conventions
from antoine_db.readers.tables.meaning.constants.models import (
    ModelColumns,
    assign_columns,
    fitting_models,
    own_models,
    table_model,
)
from antoine_db.readers.tables.meaning.constants.ranges import Limit, read_limits
from antoine_db.readers.tables.meaning.constants.statements import Statement, convention_of, parts_of, read_statement
from antoine_db.readers.tables.meaning.constants.values import ConstantValues, RowFault
from antoine_db.readers.tables.meaning.constants.written_equations import Parts
from antoine_db.readers.tables.meaning.labels.label import Label
from antoine_db.readers.tables.meaning.notes import Notes, column_number

_MOST_CONSTANTS_LISTED = 12


@dataclass(frozen=True)
class WrittenSet:
    line: int
    label: Label
    model: Model
    constants: dict[str, float]
    convention: RowConvention
    low: Limit | None
    high: Limit | None

    @property
    def has_limit_without_unit(self) -> bool:
        return any(limit is not None and limit.unit is None for limit in (self.low, self.high))


class ModelNotStated(Exception):
    """Most rows have more than Antoine's constants, and nothing says of which model."""

    def __init__(self, further: str, candidates: dict[Model, list[WrittenSet]]) -> None:
        #: The columns beyond Antoine's, in words for the user.
        self.further = further
        #: The rows as each model that fits the columns would read them.
        self.candidates = candidates


class RowReader:
    """Reads the sets in one block of columns."""

    def __init__(self, table: Table, columns: ConstantColumns, options: ConstantsOptions, notes: Notes) -> None:
        self._table = table
        self._columns = columns
        self._options = options
        self._notes = notes
        self._values = ConstantValues(table, columns, options.decimal, notes)
        self._statement = _statement_about(table, columns)
        self._antoine = assign_columns(table, columns, "antoine")

    def read(self, rows_by_label: dict[Label, list[int]], *, has_neighbours: bool) -> list[WrittenSet]:
        """With neighbours at its side, a table may end before the rows do. Raises `ModelNotStated`."""
        table, columns, notes = self._table, self._columns, self._notes
        given = parse_model(self._options.model) if self._options.model else None
        own = own_models(table, columns, given, notes)
        default = table_model(table, columns, self._statement, given, notes)
        unstated = [index for index in range(len(table.rows)) if index not in own]
        if default is None:
            self._require_antoine(unstated, rows_by_label)
        elif default.lacking and unstated and columns.packed is None:
            message = (
                f"{default.model} needs {listed(default.lacking, _MOST_CONSTANTS_LISTED)}, and no column is headed so."
            )
            raise notes.refusal(f"{message} It has {table.listing()}.", "Check the model and the headers.")

        if unknown := self._statement.unknown_equation:
            model = default.model if default else "antoine"
            message = f"the equation {unknown[:100]!r} is not understood. Check that it is the same as {model}'s."
            notes.add(Finding("equation_not_read", "suspect", message))

        assigned = [default or self._antoine] * len(table.rows)
        for index, found in own.items():
            if isinstance(found, str):
                notes.reject(table, {index: found})
            else:
                assigned[index] = found
        return self._read_as(assigned, rows_by_label, has_neighbours=has_neighbours)

    def _require_antoine(self, indexes: list[int], rows_by_label: dict[Label, list[int]]) -> None:
        """A few rows with further constants are unreadable rows of an Antoine table. Most rows are another table."""
        unused = [self._values.unused(index, self._antoine) for index in indexes]
        if sum(map(bool, unused)) <= len(indexes) / 2:
            return
        candidates = {}
        for found in fitting_models(self._table, self._columns):
            trial = RowReader(self._table, self._columns, self._options, Notes(self._notes.name))
            candidates[found.model] = trial._read_as([found] * len(self._table.rows), rows_by_label)
        raise ModelNotStated(self._table.listing(sorted(set().union(*unused))), candidates)

    def _read_as(
        self, assigned: list[ModelColumns], rows_by_label: dict[Label, list[int]], *, has_neighbours: bool = False
    ) -> list[WrittenSet]:
        table, columns, notes = self._table, self._columns, self._notes
        assigned = [self._without_extension(index, found) for index, found in enumerate(assigned)]
        for found in dict.fromkeys(assigned):
            self._describe(found)
        lows, highs = read_limits(table, columns, self._options, self._statement.equation, notes)
        models = [found.model for found in assigned]
        conventions = row_conventions(table, columns, models, self._statement, self._options.convention, notes)
        for found, convention in dict.fromkeys(zip(assigned, conventions, strict=True)):
            if convention.text and found.model in ("antoine", "antoine-extended"):
                _check_antoine_headers(table, found, convention.text, notes)
        for index, fault in table.faults.items():
            if not _only_lacks_limits(table, index, columns):
                notes.reject(table, {index: fault})
        faults = lows.numbers.faults | highs.numbers.faults
        if set(models) == {"antoine"} and columns.series:
            faults = _shifted_rows(table, self._values.numbers(columns.series[0])) | faults

        written = []
        for label, indexes in rows_by_label.items():
            for index in indexes:
                line, found = table.lines[index], assigned[index]
                try:
                    constants = self._values.constants(index, found)
                    convention = self._with_critical_units(index, found, conventions[index])
                except RowFault as fault:
                    notes.reject(table, {index: str(fault)})
                    continue
                if row_fault := faults.get(index, label.fault):
                    notes.reject(table, {index: row_fault})
                elif constants is not None and line not in notes.unreadable:
                    low, high = lows.of_row(index), highs.of_row(index)
                    written.append(WrittenSet(line, label, found.model, constants, convention, low, high))
                elif not (has_neighbours and self._values.is_blank(index)):
                    notes.empty.add(line)
        return written

    def _describe(self, found: ModelColumns) -> None:
        """Say where the constants are, and refuse a header whose factor or unit would be lost."""
        table, columns, notes = self._table, self._columns, self._notes
        if columns.packed is not None and (found.lacking or found.model != "antoine"):
            notes.say(f"constants: {table.describe(columns.packed)}")
            return
        for name, column in found.used.items():
            if name in ("Tc", "Pc", "t0"):
                if columns.named[name].scale is None:
                    message = f"the unit of {table.describe(column)} is not understood."
                    raise notes.refusal(message, "Head it as in Tc/K or Pc/(10^5 Pa).")
            elif table.headers[column].scale != 1:
                raise notes.refusal(f"{table.describe(column)} has a factor.", "Multiply it into the values.")
        used = list(found.used.values())
        has_commas = any(self._values.numbers(column).decimal == "," for column in used)
        names = listed(list(found.used), _MOST_CONSTANTS_LISTED)
        notes.say(f"{names}: {table.listing(used)}{', with decimal commas' if has_commas else ''}")
        for name, factor in found.factors.items():
            if abs(factor) != 1:
                notes.say(f"{name} is multiplied by {abs(factor):g}, to fit the written equation")
        if found.model == "antoine" and "C" in found.fixed:
            notes.say("two constants: log P = A - B/T is Antoine's equation with C = 0")
        elif found.model == "antoine" and columns.is_numbered and not self._statement.equation:
            message = f"A, B and C were taken to be {table.listing(used)}, by their order and sizes."
            notes.add(Finding("columns_guessed", "suspect", message, column_number(used[0])))

    def _without_extension(self, index: int, found: ModelColumns) -> ModelColumns:
        """A table of extended constants leaves t0, n, E and F empty in the rows that are plain Antoine."""
        is_extended = found.model == "antoine-extended" and not found.lacking
        return self._antoine if is_extended and not self._values.unused(index, self._antoine) else found

    def _with_critical_units(self, index: int, found: ModelColumns, convention: RowConvention) -> RowConvention:
        """The convention of Wagner's constants gives the units of Tc and Pc, where the table states none."""
        if not found.model.startswith("wagner") or self._values.is_packed(index, found) or not convention.text:
            return convention
        stated: Parts = dict(self._statement.critical_parts)
        if unit := self._values.unit(index, "Tc"):
            stated["temperature unit"] = unit.name
        if unit := self._values.unit(index, "Pc"):
            stated["pressure unit"] = unit.name
        parts = parts_of(convention.text) | stated
        self._notes.say(f"Tc in {parts['temperature unit']}, Pc in {parts['pressure unit']}")
        return RowConvention(convention_of(parts), convention.assumed - stated.keys())


def _statement_about(table: Table, columns: ConstantColumns) -> Statement:
    """That of the text around the table. A header such as `Wagner a` names the model of its own columns."""
    if not columns.series:
        return read_statement(table.surrounding_text)
    header = table.headers[columns.series[0]]
    statement = read_statement([*table.surrounding_text, header.group])
    in_header = read_statement([header.text]).models
    if statement.is_explicit or not in_header:
        return statement
    return replace(statement, models=statement.models & in_header or in_header)


def _check_antoine_headers(table: Table, found: ModelColumns, convention: str, notes: Notes) -> None:
    """The convention must fit the columns: their signs, and the lack of a C."""
    # A column of -B goes with A + B/(T + C), and one of -C with A - B/(T - C).
    for name, sign in (("B", "+B"), ("C", "-C")):
        column = found.columns.get(name)
        if column is not None and table.headers[column].is_negated and sign not in convention.split(","):
            hint = f"Give --convention {convention},{sign}."
            raise notes.refusal(f"{table.describe(column)} has a minus sign.", hint, "needs_option")
    unit = parse_convention(convention).temperature_unit
    if "C" in found.fixed and unit.offset:
        message = f"no column is headed C, and with two constants T is absolute, so it cannot be in {unit.name}."
        hint = f"Give a convention with K, and --range-unit {unit.name} if the limits are in that."
        raise notes.refusal(message, hint, "needs_option")


def _shifted_rows(table: Table, A: Numbers) -> dict[int, str]:
    """A row that lacks a cell before A has B in its place, which is far larger than any A."""
    width = max(map(len, table.sample), default=0)
    short_rows = [index for index in rows_where(abs(A.values) > 2 * LARGEST_A) if len(table.rows[index]) < width]
    return dict.fromkeys(short_rows, "it has fewer cells than the other rows, and B seems to stand in the column of A")


def _only_lacks_limits(table: Table, index: int, columns: ConstantColumns) -> bool:
    """Whether a short line between spaces is a name with A, B and C, where the others go on with a range."""
    row, after_constants = table.rows[index], columns.last + 1
    if not isinstance(row, MisalignedRow) or len(row) != after_constants:
        return False
    if after_constants not in (columns.tmin, columns.range) or table.kinds[0] != "text":
        return False
    # With a number before A, the missing one could be any.
    return table.numeric_columns[:1] == [min(columns.series.values(), default=0)]
