"""One measured property of a ThermoML data block: its columns, its points and its phase."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import numpy as np

from antoine_db.core.equations.units import Kind, parse_unit
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import Phase
from antoine_db.readers.thermoml.values import Column, text_of

# The properties that are read: what each measures, and the condition that it is measured at.
_PROPERTIES: dict[str, tuple[Kind, Kind]] = {
    "vapor or sublimation pressure": ("pressure", "temperature"),
    "boiling temperature at pressure p": ("temperature", "pressure"),
}
_METHOD = "Property-MethodID/PropertyGroup/*"
_VAPOR = ("gas", "ideal gas", "air at 1 atmosphere", "fluid (supercritical or subcritical phases)")
_SOLID = re.compile(r"(?:metastable )?crystal(?: [0-9]| of unknown type)?|glass")
# These say no more than the phase does, so they are not kept as a form.
_PLAIN_PHASES = ("liquid", "crystal", "crystal of unknown type")


class PassedOver(Exception):
    """A property is not for this databank. It is counted under `heading`."""

    def __init__(self, heading: str) -> None:
        super().__init__(heading)
        self.heading = heading


@dataclass(frozen=True)
class Columns:
    T: Column
    P: Column
    #: The one of those two that is the property.
    measured: Column


@dataclass(frozen=True)
class Points:
    T_K: Array
    P_Pa: Array
    #: Standard uncertainties, NaN for a point that has none, and None if no point has one.
    u_T_K: Array | None
    u_P_Pa: Array | None
    #: The rows that were skipped, counted from 1.
    incomplete_rows: list[int]
    impossible_rows: list[int]
    #: Whether an expanded uncertainty had to be left out.
    lacks_coverage_factor: bool


def find_columns(block: Element, measured: Element) -> Columns:
    """The temperature and the pressure of the Property `measured`, if it is a point of a saturation curve."""
    name, unit = _name_and_unit(text_of(measured, f"{_METHOD}/ePropName"))
    if name not in _PROPERTIES:
        raise PassedOver("normal boiling points" if name == "normal boiling temperature" else "other properties")
    presentation = text_of(measured, "ePresentation").lower()
    if presentation and not presentation.startswith("direct value"):
        raise PassedOver("differences, ratios or means")
    quantity, condition = _PROPERTIES[name]
    columns = {quantity: Column(measured, parse_unit(unit, quantity))}
    for declaration in (*block.findall("Variable"), *block.findall("Constraint")):
        name, unit = _name_and_unit(text_of(declaration, f"*/{declaration.tag}Type/*"))
        # A second condition, such as an inert gas's pressure, makes it something else than the saturation curve.
        if name != condition or condition in columns:
            raise PassedOver("vapor pressures under a further condition")
        columns[condition] = Column(declaration, parse_unit(unit, condition))
    if condition not in columns:
        raise PassedOver(f"values without a {condition}")
    return Columns(columns["temperature"], columns["pressure"], columns[quantity])


def is_calculated(measured: Element) -> bool:
    return any(measured.find(f"{_METHOD}/{tag}") is not None for tag in ("Prediction", "CriticalEvaluation"))


def read_points(block: Element, columns: Columns) -> Points:
    has_other_properties = len(block.findall("Property")) > 1
    points, incomplete, impossible, lacks_coverage_factor = [], [], [], False
    for number, row in enumerate(block.findall("NumValues"), 1):
        try:
            if has_other_properties and columns.measured.cell(row) is None:
                continue
            T, u_T, T_is_combined = columns.T.read(row)
            P, u_P, P_is_combined = columns.P.read(row)
        except AntoineDBError as error:
            raise AntoineDBError(f"in row {number}, {error.message}", error.hint, code=error.code) from None
        # A combined uncertainty includes that of the condition, which a weighted fit would add a second time.
        if P_is_combined:
            u_T = math.nan
        if T_is_combined:
            u_P = math.nan
        if T is None or P is None:
            incomplete.append(number)
        elif not (0 < T < math.inf and 0 < P < math.inf):
            impossible.append(number)
        else:
            lacks_coverage_factor = lacks_coverage_factor or u_T is None or u_P is None
            points.append((T, P, u_T, u_P))
    # NumPy turns an uncertainty of None into NaN.
    T_K, P_Pa, u_T_K, u_P_Pa = np.array(points, dtype=float).reshape(-1, 4).T.copy()
    return Points(
        T_K=T_K,
        P_Pa=P_Pa,
        u_T_K=None if np.isnan(u_T_K).all() else u_T_K,
        u_P_Pa=None if np.isnan(u_P_Pa).all() else u_P_Pa,
        incomplete_rows=incomplete,
        impossible_rows=impossible,
        lacks_coverage_factor=lacks_coverage_factor,
    )


def read_phase(block: Element, measured: Element) -> tuple[Phase, str | None]:
    """Liquid or solid, and the form. Where the property's own phase is the vapor, the block's phases tell."""
    of_property = _condensed_phases(measured.findall("PropPhaseID"), "ePropPhase")
    of_block = _condensed_phases(block.findall("PhaseID"), "ePhase")
    names = {name for name, _ in of_property or of_block}
    if len(names) != 1:
        raise PassedOver("vapor pressures of no single condensed phase")
    name = names.pop()
    form = [] if name.lower() in _PLAIN_PHASES else [name]
    phase: Phase
    if _SOLID.fullmatch(name.lower()):
        phase = "solid"
        for phase_name, element in of_property + of_block:
            if phase_name == name:
                form += [text_of(element, "eCrystalLatticeType"), text_of(element, "sPhaseDescription")]
    elif name.lower() == "liquid" or "liquid crystal" in name.lower():
        phase = "liquid"
    else:
        raise PassedOver("mixtures")
    return phase, ", ".join(dict.fromkeys(filter(None, form))) or None


def _condensed_phases(elements: list[Element], name_tag: str) -> list[tuple[str, Element]]:
    """The phases other than the vapor, each after its name."""
    phases = [(text_of(element, name_tag), element) for element in elements]
    return [(name, element) for name, element in phases if name and name.lower() not in _VAPOR]


def _name_and_unit(title: str) -> tuple[str, str]:
    """A title is written as "Temperature, K"."""
    name, _, unit = title.partition(",")
    return name.strip().lower(), unit.strip()
