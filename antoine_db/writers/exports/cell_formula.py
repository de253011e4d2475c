"""One set as a formula to paste into a single cell of a spreadsheet."""

from __future__ import annotations

from typing import NamedTuple

from antoine_db.core.checks.physical import check_possible
from antoine_db.core.curves.segments import reach
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import Unit
from antoine_db.core.records.sets import ParameterSet
from antoine_db.writers.exports.segment_formulas import DECIMALS_OF_K
from antoine_db.writers.exports.spreadsheet_formula import ln_pressure_formula, number_text

CELL = "A1"


class CellFormula(NamedTuple):
    #: It gives #N/A outside the set's range, and if `CELL` holds no number.
    text: str
    #: The units of the temperature in `CELL`, and of the result.
    t_unit: Unit
    p_unit: Unit


def cell_formula(parameter_set: ParameterSet, t_unit: Unit, p_unit: Unit) -> CellFormula | None:
    """In these absolute units; but an Antoine set stays in its convention's, so that its constants can be recognised.

    Impossible constants get no formula.

    >>> from antoine_db.core.equations.units import KELVIN, PASCAL
    >>> equation = Antoine(8.07131, 1730.63, 233.426, "log10,mmHg,degC")
    >>> water = ParameterSet(substance="water", equation=equation, Tmin_K=274.15, Tmax_K=373.15)
    >>> print(cell_formula(water, KELVIN, PASCAL).text)
    =IF(AND(ISNUMBER(A1),A1>=1,A1<=100),10^(8.07131-1730.63/(A1+233.426)),NA())
    """
    equation = parameter_set.equation
    if check_possible(equation, parameter_set.Tmin_K, parameter_set.Tmax_K):
        return None
    low, high = reach(parameter_set)
    if isinstance(equation, Antoine):
        convention = parse_convention(equation.convention)
        t_unit, p_unit = convention.temperature_unit, convention.pressure_unit
        exponent = convention.right_side(*equation.printed(parameter_set.Tmin_K), CELL).replace(" ", "").upper()
        pressure = f"10^({exponent})" if convention.logarithm == "log10" else f"EXP({exponent})"
    else:
        pressure = f"EXP({ln_pressure_formula(equation, _in_kelvin(t_unit), low, high)})"
        if p_unit.factor != 1:
            pressure += f"/{number_text(p_unit.factor)}"
    first, last = (number_text(round(t_unit.from_si(limit), DECIMALS_OF_K)) for limit in (low, high))
    return CellFormula(f"=IF(AND(ISNUMBER({CELL}),{CELL}>={first},{CELL}<={last}),{pressure},NA())", t_unit, p_unit)


def _in_kelvin(unit: Unit) -> str:
    """In brackets, unless it is the cell alone."""
    absolute = f"({CELL}+{unit.offset / unit.factor:.12g})" if unit.offset else CELL
    return absolute if unit.factor == 1 else f"({absolute}/{1 / unit.factor:.12g})"
