"""The numbers in a ThermoML data block, with their standard uncertainties."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from statistics import NormalDist
from xml.etree.ElementTree import Element

from antoine_db.core.equations.units import Unit
from antoine_db.core.errors import AntoineDBError

_NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|NaN|[+-]?INF")
# For each kind of column: the elements of its number and of its value in a row, and its uncertainties, best first.
_TAGS = {
    "Property": ("nPropNumber", "PropertyValue", "nPropValue", ("CombinedUncertainty", "PropUncertainty")),
    "Variable": ("nVarNumber", "VariableValue", "nVarValue", ("VarUncertainty",)),
    "Constraint": ("nConstraintNumber", "", "nConstraintValue", ("ConstrUncertainty",)),
}


def text_of(element: Element, path: str) -> str:
    return " ".join((element.findtext(path) or "").split())


def key_of(element: Element, path: str) -> str:
    """A whole number by which one element refers to another, without a sign or leading zeros."""
    return re.sub(r"^\+?0*(?=[0-9])", "", text_of(element, path))


def number_of(element: Element, path: str) -> float | None:
    text = text_of(element, path)
    if text and not _NUMBER.fullmatch(text):
        raise AntoineDBError(
            f"{path} is {text[:40]!r}, which is not a number.", "ThermoML numbers have a decimal point and no unit."
        )
    return float(text) if text else None


@dataclass(frozen=True)
class Column:
    """A temperature or pressure, as a block declares it: a Property, a Variable, or a Constraint fixed for all rows."""

    declaration: Element
    unit: Unit

    def cell(self, row: Element) -> Element | None:
        """The element that holds this column's value for the NumValues `row`."""
        number_tag, cell_tag, _, _ = _TAGS[self.declaration.tag]
        if not cell_tag:
            return self.declaration
        number = key_of(self.declaration, number_tag)
        cells = [cell for cell in row.findall(cell_tag) if key_of(cell, number_tag) == number]
        if len(cells) > 1:
            raise AntoineDBError(f"{cell_tag} {number} is given twice.", "Remove the wrong one.")
        return cells[0] if cells else None

    def value(self, cell: Element | None) -> float | None:
        """In K or Pa, or None if the cell is missing or gives only an upper or lower limit."""
        value = None if cell is None else number_of(cell, _TAGS[self.declaration.tag][2])
        return None if value is None else self.unit.to_si(value)

    def uncertainty(self, cell: Element) -> float | None:
        """The standard uncertainty in K or Pa. NaN if there is none, None if it is expanded by an unstated factor."""
        found: float | None = math.nan
        for tag in _TAGS[self.declaration.tag][3]:
            prefix = "Comb" if tag == "CombinedUncertainty" else ""
            for stated in cell.findall(tag):
                if standard := _width(stated, f"{prefix}Std"):
                    return standard * self.unit.factor
                if expanded := _width(stated, f"{prefix}Expand"):
                    if factor := _coverage_factor(self._assessment(stated, prefix), prefix):
                        return expanded / factor * self.unit.factor
                    found = None
        return found

    def _assessment(self, stated: Element, prefix: str) -> Element:
        """The declaration that says how the uncertainty `stated` was expanded. A constraint's says so itself."""
        tag = f"n{prefix}UncertAssessNum"
        declared = self.declaration.findall(stated.tag) if self.declaration.tag != "Constraint" else []
        return next((each for each in declared if key_of(each, tag) == key_of(stated, tag)), stated)


def _width(stated: Element, kind: str) -> float | None:
    """The uncertainty of this kind; of an asymmetric one, the larger side."""
    paths = (f"n{kind}UncertValue", f"Asym{kind}Uncert/nPositiveValue", f"Asym{kind}Uncert/nNegativeValue")
    sides = (number_of(stated, path) for path in paths)
    return max((abs(side) for side in sides if side and math.isfinite(side)), default=None)


def _coverage_factor(assessment: Element, prefix: str) -> float | None:
    factor = number_of(assessment, f"n{prefix}CoverageFactor")
    if factor and 0 < factor < math.inf:
        return factor
    level = number_of(assessment, f"n{prefix}UncertLevOfConfid") or 0.0
    # The schema asks for a percentage, but nobody means a confidence of 0.95 %.
    share = level if level < 1 else level / 100
    return NormalDist().inv_cdf(0.5 + share / 2) if 0.1 < share < 0.999999 else None
