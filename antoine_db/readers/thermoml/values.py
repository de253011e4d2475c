"""The numbers in a ThermoML data block, with their standard uncertainties."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple
from xml.etree.ElementTree import Element

from antoine_db.core.equations.units import Unit
from antoine_db.core.errors import AntoineDBError

_NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|NaN|[+-]?INF")
_SIGN_AND_ZEROS = re.compile(r"^\+?0*(?=[0-9])")
# A level of confidence outside these limits is a slip, and gives no coverage factor.
_LOWEST_CONFIDENCE, _HIGHEST_CONFIDENCE = 0.1, 0.999999


@dataclass(frozen=True)
class _Tags:
    """The names of the elements that belong to one kind of column."""

    #: The column's number.
    number: str
    #: Its cell in a row. A constraint has none: it holds its value itself.
    cell: str | None
    value: str
    #: Best first.
    uncertainties: tuple[str, ...]


_TAGS = {
    "Property": _Tags("nPropNumber", "PropertyValue", "nPropValue", ("CombinedUncertainty", "PropUncertainty")),
    "Variable": _Tags("nVarNumber", "VariableValue", "nVarValue", ("VarUncertainty",)),
    "Constraint": _Tags("nConstraintNumber", None, "nConstraintValue", ("ConstrUncertainty",)),
}


def text_of(element: Element, path: str) -> str:
    """The text at `path` on one line, or nothing."""
    return " ".join((element.findtext(path) or "").split())


def key_of(element: Element, path: str) -> str:
    """A whole number by which one element refers to another, without a sign or leading zeros."""
    return _SIGN_AND_ZEROS.sub("", text_of(element, path))


def _number_of(element: Element, path: str) -> float | None:
    text = text_of(element, path)
    if text and not _NUMBER.fullmatch(text):
        raise AntoineDBError(
            f"{path} is {text[:40]!r}, which is not a number.",
            "ThermoML numbers have a decimal point and no unit.",
            code="unreadable_file",
        )
    return float(text) if text else None


class Value(NamedTuple):
    """In K or Pa."""

    #: None if it is missing or only a limit.
    value: float | None
    #: A standard one. NaN if none is stated, and None if it is expanded by an unstated factor.
    uncertainty: float | None = math.nan
    #: Whether that is a combined uncertainty, which includes the effect of the variables' and constraints' own.
    is_combined: bool = False


@dataclass(frozen=True)
class Column:
    """A temperature or pressure, as a block declares it: a Property, a Variable, or a Constraint fixed for all rows."""

    declaration: Element
    unit: Unit

    def read(self, row: Element) -> Value:
        """This column's value in the NumValues `row`."""
        cell = self.cell(row)
        if cell is None:
            return Value(None)
        value = _number_of(cell, self._tags.value)
        return Value(None if value is None else self.unit.to_si(value), *self._uncertainty(cell))

    def cell(self, row: Element) -> Element | None:
        """The element that holds this column's value for the NumValues `row`."""
        tags = self._tags
        if tags.cell is None:
            return self.declaration
        number = key_of(self.declaration, tags.number)
        cells = [cell for cell in row.findall(tags.cell) if key_of(cell, tags.number) == number]
        if len(cells) > 1:
            message = f"{tags.cell} {number} is given twice."
            raise AntoineDBError(message, "Remove the wrong one.", code="unreadable_file")
        return cells[0] if cells else None

    @property
    def _tags(self) -> _Tags:
        return _TAGS[self.declaration.tag]

    def _uncertainty(self, cell: Element) -> tuple[float | None, bool]:
        """The standard uncertainty, and whether it is a combined one."""
        lacks_coverage_factor = False
        for tag in self._tags.uncertainties:
            is_combined = tag == "CombinedUncertainty"
            prefix = "Comb" if is_combined else ""
            for stated in cell.findall(tag):
                if standard := _width(stated, f"{prefix}Std"):
                    return standard * self.unit.factor, is_combined
                if expanded := _width(stated, f"{prefix}Expand"):
                    if factor := _coverage_factor(self._assessment(stated, prefix), prefix):
                        return expanded / factor * self.unit.factor, is_combined
                    lacks_coverage_factor = True
        return (None if lacks_coverage_factor else math.nan), False

    def _assessment(self, stated: Element, prefix: str) -> Element:
        """The declaration that says how the uncertainty `stated` was expanded. A constraint's says so itself."""
        if self.declaration.tag == "Constraint":
            return stated
        number_tag = f"n{prefix}UncertAssessNum"
        for declared in self.declaration.findall(stated.tag):
            if key_of(declared, number_tag) == key_of(stated, number_tag):
                return declared
        return stated


def _width(stated: Element, kind: str) -> float | None:
    """The uncertainty of this kind; of an asymmetric one, the larger side."""
    paths = (f"n{kind}UncertValue", f"Asym{kind}Uncert/nPositiveValue", f"Asym{kind}Uncert/nNegativeValue")
    sides = (_number_of(stated, path) for path in paths)
    return max((abs(side) for side in sides if side and math.isfinite(side)), default=None)


def _coverage_factor(assessment: Element, prefix: str) -> float | None:
    """The stated factor, or else the normal quantile of the stated level of confidence."""
    factor = _number_of(assessment, f"n{prefix}CoverageFactor")
    if factor and 0 < factor < math.inf:
        return factor
    level = _number_of(assessment, f"n{prefix}UncertLevOfConfid") or 0.0
    # The schema asks for a percentage, but nobody means a confidence of 0.95 %.
    share = level if level < 1 else level / 100
    return NormalDist().inv_cdf(0.5 + share / 2) if _LOWEST_CONFIDENCE < share < _HIGHEST_CONFIDENCE else None
