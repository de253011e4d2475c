"""Numbers as a page shows them."""

from __future__ import annotations

from antoine_db.audit.wording import signed_text
from antoine_db.core.curves.answers import Answer
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.protocol import printed_constant
from antoine_db.core.equations.units import Unit
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import margin_text
from antoine_db.writers.report.antoine import printed_constants

_FULL_DIGITS = 7
#: Below this temperature in K, a hundredth of a degree is a large step in pressure.
_COLD_K = 100.0
#: From this factor on, a deviation is given as one.
_LEAST_FACTOR = 10


def number(value: float, digits: int = 5) -> str:
    """In a form that a spreadsheet reads.

    >>> number(101325.4), number(0.000012345678), number(-0.0)
    ('101330', '1.2346e-05', '0')
    """
    return f"{float(f'{value:.{digits}g}') + 0.0:.10g}"


def in_unit(si: float, unit: Unit, digits: int = _FULL_DIGITS) -> str:
    # Taking off an offset leaves rounding noise around zero.
    return number(round(unit.from_si(si), 8) if unit.offset else unit.from_si(si), digits)


def quantity(si: float, unit: Unit, digits: int = _FULL_DIGITS) -> str:
    return f"{in_unit(si, unit, digits)} {unit.symbol}"


def range_text(low: float | None, high: float | None, unit: Unit) -> str:
    if low is None:
        return "range not stated" if high is None else f"up to {quantity(high, unit)}"
    return f"from {quantity(low, unit)}" if high is None else f"{in_unit(low, unit)} to {quantity(high, unit)}"


def constants_of(parameter_set: ParameterSet) -> dict[str, str]:
    equation = parameter_set.equation
    if isinstance(equation, Antoine):
        return printed_constants(equation, parameter_set.Tmin_K)
    return {name: printed_constant(value) for name, value in equation.constants.items()}


def answered_temperature(T: float, unit: Unit) -> str:
    decimals = 3 if T < _COLD_K else 2
    return f"{round(unit.from_si(T), decimals) + 0.0:.{decimals}f}"


def margin_in_temperature(answer: Answer, unit: Unit) -> str:
    if margin_text(answer.expected_error_percent) == "unknown":
        return "unknown"
    return f"{number(answer.expected_error_K / unit.factor, 2)} {unit.symbol}"


def deviation(percent: float, factor: float | None) -> str:
    """Short enough for a narrow column.

    >>> deviation(-12.3, 1.14), deviation(-99.9, 1000)
    ('-12 %', '÷1000')
    """
    if factor is None or factor < _LEAST_FACTOR:
        return signed_text(percent)
    return f"{'÷' if percent < 0 else '×'}{number(factor, 2)}"


def range_unit_of(parameter_set: ParameterSet) -> Unit:
    """That of its own convention, so that the range can be copied with the constants."""
    return parse_convention(parameter_set.equation.convention).temperature_unit
