"""An equation as a spreadsheet formula.

No model is written out here. Its own `ln_pressure` is called with a `Term` in place of a temperature, and the term
writes down the arithmetic that is done to it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from antoine_db.core.equations.protocol import Equation

# How tightly a term holds together. One that is looser than its place needs gets brackets.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def ln_pressure_formula(equation: Equation, cell: str, low: float, high: float) -> str:
    """ln(P/Pa), for a `cell` that holds a temperature from `low` to `high` in K, where the equation has a value.

    >>> from antoine_db import Antoine
    >>> ln_pressure_formula(Antoine(23.2, 3816.44, -46.13, "ln,Pa,K"), "B1", 284, 441)
    '23.2-3816.44/(B1-46.13)'
    """
    temperature: Any = Term(cell, low=low, high=high)
    return _term(equation.ln_pressure(temperature)).text


def number_text(value: float) -> str:
    """With every digit, and no sign on a zero."""
    return repr(float(value) + 0.0).removesuffix(".0").upper()


@dataclass(frozen=True)
class Term:
    """A part of a formula. It has the operators, and those methods of an array, that `core/numeric.py` uses."""

    text: str
    tightness: int = _ATOM
    #: The least and the most that it can be.
    low: float = -math.inf
    high: float = math.inf
    size = 1

    def __add__(self, other: Term | float) -> Term:
        if isinstance(other, Term):
            sign = "" if other.text.startswith("-") else "+"
            return Term(f"{self.text}{sign}{other.text}", _SUM)
        return self + _term(other) if other else self

    def __radd__(self, other: float) -> Term:
        return _term(other) + self if other else self

    def __sub__(self, other: Term | float) -> Term:
        if isinstance(other, Term):
            return Term(f"{self.text}-{other.operand(_PRODUCT)}", _SUM)
        return self + -other

    def __rsub__(self, other: float) -> Term:
        return _term(other) - self

    def __mul__(self, other: Term | float) -> Term | float:
        if other == 0:
            return 0.0
        return Term(f"{self.first_operand()}*{_term(other).operand(_PRODUCT)}", _PRODUCT)

    def __rmul__(self, other: float) -> Term | float:
        return _term(other) * self if other else 0.0

    def __truediv__(self, other: Term | float) -> Term:
        return Term(f"{self.first_operand()}/{_term(other).operand(_POWER)}", _PRODUCT)

    def __rtruediv__(self, other: float) -> Term:
        return _term(other) / self

    def __pow__(self, exponent: float) -> Term:
        return self if exponent == 1 else Term(f"{self.operand(_ATOM)}^{_term(exponent).operand(_ATOM)}", _POWER)

    def __abs__(self) -> Term:
        return Term(f"ABS({self.text})")

    def log(self) -> Term:
        return Term(f"LN({self.text})")

    def clip(self, low: float, high: float) -> Term:
        return Term(f"MIN(MAX({self.text},{number_text(low)}),{number_text(high)})")

    def min(self) -> float:
        return self.low

    def max(self) -> float:
        return self.high

    # An equation compares a term only to ask whether it has a value there, and within its range it has.
    def __gt__(self, other: float) -> bool:
        return True

    def __le__(self, other: float) -> bool:
        return True

    def operand(self, needed: int) -> str:
        """A leading minus gets brackets too, since a spreadsheet reads -2^2 as 4."""
        return f"({self.text})" if self.tightness < needed or self.text.startswith("-") else self.text

    def first_operand(self) -> str:
        """Of a product or a quotient, which may begin with a minus."""
        return f"({self.text})" if self.tightness < _PRODUCT else self.text


def _term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else Term(number_text(value))
