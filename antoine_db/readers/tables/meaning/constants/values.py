"""The constants of one row, by name, from the columns that its model uses."""

from __future__ import annotations

import json
import math

from antoine_db.core.equations.units import UNITS, Unit
from antoine_db.core.wording import listed
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.columns import Numbers, quote_cell, read_numbers, read_required_numbers
from antoine_db.readers.tables.meaning.constants.columns import ConstantColumns
from antoine_db.readers.tables.meaning.constants.models import ModelColumns
from antoine_db.readers.tables.meaning.notes import Notes

#: The terms that a table may leave empty, where a substance does not need them.
_OPTIONAL_TERMS: dict[str, list[tuple[str, ...]]] = {
    "dippr101": [("C4", "C5")],
    "plxant": [("C3",), ("C4",), ("C5",), ("C6", "C7")],
    "antoine-extended": [("E",), ("F",)],
}
_KINDS = {"Tc": "temperature", "t0": "temperature", "Pc": "pressure"}


class RowFault(Exception):
    """Why a row cannot be a set, as a clause."""


class ConstantValues:
    """The numbers in the columns of one set. Each column is read when it is first needed."""

    def __init__(self, table: Table, columns: ConstantColumns, decimal: str | None, notes: Notes) -> None:
        self._table = table
        self._columns = columns
        self._decimal = decimal
        self._notes = notes
        self._of_equation = columns.of_equation
        self._numbers: dict[int, Numbers] = {}
        self._packed = [] if columns.packed is None else table.cells(columns.packed)

    def numbers(self, column: int) -> Numbers:
        if column not in self._numbers:
            is_required = column in [self._columns.series.get(position) for position in range(3)]
            read = read_required_numbers if is_required else read_numbers
            self._numbers[column] = read(self._table, column, self._decimal)
        return self._numbers[column]

    def unused(self, index: int, assigned: ModelColumns) -> list[int]:
        """The columns of the equation in which the row has something that the model has no place for."""
        others = [column for column in self._of_equation if column not in assigned.columns.values()]
        return [column for column in others if self._has_something(index, column)]

    def _has_something(self, index: int, column: int) -> bool:
        """A number that is not zero, or a mistyped one."""
        numbers = self.numbers(column)
        is_mistyped = index in numbers.faults and self._table.kinds[column] == "number"
        return is_mistyped or bool(abs(numbers.values[index]) > 0)

    def is_packed(self, index: int, assigned: ModelColumns) -> bool:
        """Whether the row's constants are those in its JSON object. Antoine's own columns come first."""
        if not self._packed or not self._packed[index].startswith("{"):
            return False
        return assigned.model != "antoine" or not self._columns.series or self.is_blank(index)

    def is_blank(self, index: int) -> bool:
        return all(math.isnan(self.numbers(column).values[index]) for column in self._columns.series.values())

    def constants(self, index: int, assigned: ModelColumns) -> dict[str, float] | None:
        """None if one is empty. Raises `RowFault`."""
        if self.is_packed(index, assigned):
            return self._unpacked(index)
        if assigned.lacking:
            raise RowFault(f"{assigned.model} needs {listed(assigned.lacking)}, for which there is no column")
        constants = {name: self._value(index, name, column) for name, column in assigned.used.items()}
        if unused := self.unused(index, assigned):
            own = "Antoine's" if assigned.model == "antoine" else assigned.model
            raise RowFault(f"{self._table.describe(unused[-1])} is not zero, so this is another equation than {own}")
        for name, factor in assigned.factors.items():
            constants[name] *= factor
        constants |= assigned.fixed
        self._fill_empty_terms(assigned.model, constants)
        if any(map(math.isnan, constants.values())):
            return None
        if assigned.model == "antoine-extended":
            self._convert_extended(index, constants)
        return constants

    def unit(self, index: int, name: str) -> Unit | None:
        """Of Tc, Pc or t0: the one beside the value, or else the header's."""
        named = self._columns.named[name]
        unit = self.numbers(named.column).units.get(index, named.unit)
        if unit and (unit.kind != _KINDS[name] or unit.is_gauge):
            raise RowFault(f"{name} cannot be in {unit.name}")
        return unit

    def _value(self, index: int, name: str, column: int) -> float:
        numbers = self.numbers(column)
        if index in numbers.faults:
            raise RowFault(numbers.faults[index])
        if name in _KINDS:
            return float(numbers.values[index]) * (self._columns.named[name].scale or 1.0)
        if index in numbers.units and numbers.units[index].kind == "pressure":
            raise RowFault(f"the value in {self._table.describe(column)} has a unit of pressure")
        return float(numbers.values[index])

    def _fill_empty_terms(self, model: str, constants: dict[str, float]) -> None:
        for term in _OPTIONAL_TERMS.get(model, ()):
            empty = [name for name in term if math.isnan(constants[name])]
            if empty and (len(empty) == len(term) or constants[term[0]] == 0):
                constants |= dict.fromkeys(empty, 0.0)
                self._notes.say(f"an empty {listed(empty)} was taken as zero")

    def _convert_extended(self, index: int, constants: dict[str, float]) -> None:
        """This model has Tc in K and t0 in degC, whatever the convention of A, B and C."""
        for name, own in (("Tc", UNITS["K"]), ("t0", UNITS["degC"])):
            unit = self.unit(index, name)
            if unit is None:
                self._notes.say(f"{name}: in {own.name}, as this model is published")
            elif unit != own:
                constants[name] = own.from_si(unit.to_si(constants[name]))
        if UNITS["degC"].to_si(constants["t0"]) >= constants["Tc"]:
            raise RowFault("t0 is above Tc, if t0 is in degC and Tc in K; write their units in the headers")

    def _unpacked(self, index: int) -> dict[str, float]:
        text, column = self._packed[index], self._columns.packed or 0
        if not self.is_blank(index):
            raise RowFault(f"it has constants both in {self._table.describe(column)} and in columns of their own")
        try:
            constants = json.loads(text, parse_int=float)
        except (ValueError, RecursionError):
            constants = None
        if not isinstance(constants, dict) or not all(isinstance(value, float) for value in constants.values()):
            raise RowFault(f"{quote_cell(self._table, column, text)} is not a JSON object of numbers")
        return constants
