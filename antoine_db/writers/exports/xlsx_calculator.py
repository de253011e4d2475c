"""The two sheets of a workbook that turn a typed temperature into each substance's pressure.

`segments` has a row of formulas for each set that answers somewhere. A substance's rows are in the order of the rule
for which set answers, so `calculator` shows the first of them that covers the temperature.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from antoine_db.core.checks.use import Known
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import Segment
from antoine_db.core.equations.convention import Convention
from antoine_db.core.equations.units import UNITS, Unit
from antoine_db.core.records.entries import Entry, known_from
from antoine_db.writers.exports import segment_formulas as formulas
from antoine_db.writers.exports.spreadsheet_formula import number_text
from antoine_db.writers.exports.xlsx_cells import data_cell, header_cells, set_widths

_TEMPERATURE_UNITS = [unit for unit in UNITS.values() if unit.kind == "temperature"]
_PRESSURE_UNITS = [unit for unit in UNITS.values() if unit.kind == "pressure" and not unit.is_gauge]
_ROOM_TEMPERATURE_K = 298.15
# A spreadsheet has no format for significant digits, and would show fifteen.
_PRESSURE_FORMAT = "[<0.1]0.0000E+00;[<100]0.0000;0.00"
_ERROR_FORMAT = "[<1]0.00;[<10]0.0;0"

# The cells that the user fills in, and on `segments` what they come to.
_TYPED_T, _TYPED_T_UNIT, _TYPED_P_UNIT = "calculator!$B$1", "calculator!$B$2", "calculator!$B$3"
_T_K, _PA_PER_UNIT, _PROBLEM = "$B$1", "$B$2", "$B$3"
_FIRST_ROW = 6

_CALCULATOR_WIDTHS = {
    "substance": 34,
    "cas": 13,
    "pressure": 20,
    "set": 10,
    "phase": 8,
    "verdict": 11,
    "expected error, %": 18,
    "warnings": 50,
}
_SEGMENT_WIDTHS = {
    "substance": 34,
    "covers": 13,
    "set": 10,
    "phase": 8,
    "verdict": 11,
    "expected error, %": 18,
    "warnings": 30,
    "pressure": 20,
    "in Pa": 16,
    "from, K": 12,
    "to, K": 12,
}
_NOTES = (
    "Type a temperature, and choose the units. If no pressures appear, enable editing.",
    "The formulas hold their own copy of the constants: editing the first sheet does not change them.",
    "The expected error holds the true pressure nine times in ten. `antoine-db query` explains each warning.",
)


def add_calculator(workbook: Workbook, entries: Sequence[Entry], units: Convention) -> None:
    """Nothing is added if no set is active. `units` are those that the sheet starts with."""
    curves = [(entry, entry.curve()) for entry in entries]
    curves = [(entry, curve) for entry, curve in curves if curve.segments]
    if not curves:
        return
    calculator, segments = _start_calculator(workbook, units), _start_segments(workbook)
    first = _FIRST_ROW
    for row, (entry, curve) in enumerate(curves, _FIRST_ROW):
        stretches, known = _stretches_by_rank(curve), known_from(entry, curve)
        for segment_row, used in enumerate(stretches, first):
            segments.append(_segment_row(segments, segment_row, known, used))
        calculator.append(_calculator_row(calculator, row, entry, first, first + len(stretches) - 1))
        first += len(stretches)
    calculator.auto_filter.ref = f"A{_FIRST_ROW - 1}:H{_FIRST_ROW + len(curves) - 1}"


def _stretches_by_rank(curve: Curve) -> list[Segment]:
    """For each set that answers, the span from its first segment to its last."""
    stretches = []
    for candidate in curve.sets:
        if own := [segment for segment in curve.segments if segment.set is candidate]:
            stretches.append(Segment(own[0].Tmin_K, own[-1].Tmax_K, candidate))
    return stretches


def _start_calculator(workbook: Workbook, units: Convention) -> Any:
    sheet = workbook.create_sheet("calculator")
    set_widths(sheet, _CALCULATOR_WIDTHS.values())
    sheet.freeze_panes = f"A{_FIRST_ROW}"
    inputs: dict[str, float | str] = {
        "Temperature": round(units.temperature_unit.from_si(_ROOM_TEMPERATURE_K), 6),
        "Temperature unit": units.temperature_unit.name,
        "Pressure unit": units.pressure_unit.name,
    }
    for (label, value), note in zip(inputs.items(), _NOTES, strict=True):
        cell = WriteOnlyCell(sheet, value)
        cell.fill = PatternFill("solid", fgColor="FFF2CC")
        sheet.append([label, cell, note])
    for address, choices in (("B2", _TEMPERATURE_UNITS), ("B3", _PRESSURE_UNITS)):
        names = ",".join(unit.name for unit in choices)
        sheet.data_validations.append(DataValidation("list", f'"{names}"', sqref=address, showErrorMessage=True))
    sheet.append([])
    sheet.append(
        header_cells(sheet, ('="pressure, "&B3' if name == "pressure" else name for name in _CALCULATOR_WIDTHS))
    )
    return sheet


def _start_segments(workbook: Workbook) -> Any:
    sheet = workbook.create_sheet("segments")
    set_widths(sheet, _SEGMENT_WIDTHS.values())
    sheet.freeze_panes = f"A{_FIRST_ROW}"
    # Sorting its rows would give one substance the pressure of another. There is no password.
    sheet.protection.sheet = True
    degree = _of_unit(_TYPED_T_UNIT, _TEMPERATURE_UNITS, "factor")
    offset = _of_unit(_TYPED_T_UNIT, _TEMPERATURE_UNITS, "offset")
    in_kelvin = f"ROUND({_TYPED_T}*{degree}+{offset},{formulas.DECIMALS_OF_K})"
    sheet.append(["In kelvin", f'=IF({_PROBLEM}="",{in_kelvin},-1)'])
    sheet.append(["Pascals in the unit", f"={_of_unit(_TYPED_P_UNIT, _PRESSURE_UNITS, 'factor')}"])
    unit_problem = f'IF({degree}*{_PA_PER_UNIT}=0,"unknown unit","")'
    sheet.append(["Problem with the input", f'=IF(ISNUMBER({_TYPED_T}),{unit_problem},"type a number")'])
    sheet.append([])
    sheet.append(header_cells(sheet, _SEGMENT_WIDTHS))
    return sheet


def _of_unit(cell: str, units: Sequence[Unit], attribute: str) -> str:
    """The factor or offset of the unit named in `cell`, or zero. Only EXACT tells mPa from MPa."""
    names = ",".join(f'"{unit.name}"' for unit in units)
    values = ",".join(number_text(getattr(unit, attribute)) for unit in units)
    return f"SUMPRODUCT(EXACT({cell},{{{names}}})*{{{values}}})"


def _number_cell(sheet: Any, formula: str, number_format: str) -> object:
    cell = WriteOnlyCell(sheet, formula)
    cell.number_format = number_format
    cell.alignment = Alignment(horizontal="right", indent=1)
    return cell


def _segment_row(sheet: Any, row: int, known: Known, used: Segment) -> list[object]:
    def where_covered(formula: str) -> str:
        return f'=IF(B{row}=1,{formula},"")'

    trust = known.trust.get(used.set.id)
    error = "unknown" if trust is None else where_covered(formulas.expected_error(trust, used, _T_K))
    return [
        data_cell(sheet, known.substance.name),
        f"=IF(AND({_T_K}>=J{row},{_T_K}<=K{row}),1,0)",
        # As text, or `import data` could take the number for a temperature.
        used.set.name,
        used.set.phase,
        "unchecked" if trust is None else trust.verdict,
        _number_cell(sheet, error, _ERROR_FORMAT),
        where_covered(formulas.warnings(known, used, _T_K)),
        _number_cell(sheet, f"={formulas.if_possible(f'I{row}', _PA_PER_UNIT)}", _PRESSURE_FORMAT),
        _number_cell(sheet, where_covered(formulas.pressure(used.set, _T_K)), _PRESSURE_FORMAT),
        *formulas.limits(used.set),
    ]


def _calculator_row(sheet: Any, row: int, entry: Entry, first: int, last: int) -> list[object]:
    """`first` and `last` are the substance's rows on `segments`."""

    def looked_up(column: str) -> str:
        # The range starts at the second column.
        return f"VLOOKUP(1,segments!$B${first}:$H${last},{list(_SEGMENT_WIDTHS).index(column)},FALSE)"

    def beside_pressure(column: str) -> str:
        return f'=IF(ISNUMBER(C{row}),{looked_up(column)},"")'

    answer = f'IF(SUM(segments!$B${first}:$B${last})=0,"out of range",{looked_up("pressure")})'
    return [
        data_cell(sheet, entry.substance.name),
        data_cell(sheet, entry.substance.cas),
        _number_cell(sheet, f'=IF(segments!{_PROBLEM}="",{answer},segments!{_PROBLEM})', _PRESSURE_FORMAT),
        *map(beside_pressure, ("set", "phase", "verdict")),
        _number_cell(sheet, beside_pressure("expected error, %"), _ERROR_FORMAT),
        beside_pressure("warnings"),
    ]
