"""The usual slips of a unit, as ways to read a dataset's numbers or a set's constants otherwise."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA, UNITS
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.values import Array
from antoine_db.readers.plausibility.conventions import usual_conventions

_TEMPERATURE_UNITS = ("K", "degC", "degF", "degR")
# Torr and hPa are left out, since they cannot be told from mmHg and mbar.
_PRESSURE_UNITS = ("kPa", "bar", "mmHg", "Pa", "MPa", "mbar", "atm", "psia")
# A single point fits one of so many units by chance too often.
_RARE_PRESSURE_UNITS = ("kgf/cm2", "inHg", "cmHg", "mPa")
_GAUGE_UNITS = ("barg", "psig", "kPag")
_POWERS_OF_TEN = (-6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6)


class Misreading(NamedTuple):
    """What the points are in K and Pa, if `cause` is true."""

    #: To follow "They fit it if".
    cause: str
    T: Array
    P: Array


def pressure_misreadings(T: Array, P: Array, unit_name: str) -> Iterator[Misreading]:
    """The likelier ones first. `unit_name` is the unit that the pressures were read in."""
    unit = UNITS.get(unit_name)
    if unit is not None and unit.is_gauge:
        yield Misreading("the pressures are absolute, not gauge", T, P - STANDARD_ATMOSPHERE_PA)
    else:
        yield Misreading("the pressures are gauge, not absolute", T, P + STANDARD_ATMOSPHERE_PA)
    if unit is not None:
        written = unit.from_si(P)
        rare = _RARE_PRESSURE_UNITS if P.size > 1 else ()
        for name in _PRESSURE_UNITS + rare + _GAUGE_UNITS:
            yield Misreading(f"the pressures are in {name}, not {unit_name}", T, UNITS[name].to_si(written))
    for power in _POWERS_OF_TEN:
        yield Misreading(f"the pressures are multiplied by {10.0**power:g}", T, P * 10.0**power)


def temperature_misreadings(T: Array, P: Array, unit_name: str) -> Iterator[Misreading]:
    """`unit_name` is the unit that the temperatures were read in."""
    if unit_name in _TEMPERATURE_UNITS:
        written = UNITS[unit_name].from_si(T)
        for name in _TEMPERATURE_UNITS:
            if name != unit_name:
                yield Misreading(f"the temperatures are in {name}, not {unit_name}", UNITS[name].to_si(written), P)


def convention_misreadings(equation: Equation, T: Array) -> Iterator[Misreading]:
    """The curves that the same constants give in the usual conventions."""
    for convention in usual_conventions():
        try:
            other = make_equation(equation.model, equation.constants, convention)
        except InvalidArgument:  # The model has no such convention.
            continue
        P = np.nan_to_num(np.exp(other.ln_pressure(T)))
        yield Misreading(f"the constants are in {convention}, not {equation.convention}", T, P)
