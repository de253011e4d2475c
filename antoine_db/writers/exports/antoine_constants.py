"""The one place where an export takes A, B and C from a set. Every format is written with Antoine's equation."""

from __future__ import annotations

from antoine_db.core.equations.antoine import Antoine, require_antoine
from antoine_db.core.equations.convention import Triple
from antoine_db.core.records.sets import ParameterSet


def antoine_of(exported: ParameterSet) -> Antoine:
    """The set's equation. A set of another model is refused."""
    return require_antoine(exported.equation, f"the export of {exported.name} of {exported.substance}")


def exact_constants(exported: ParameterSet, convention: str | None) -> tuple[float, float, float, str]:
    """A, B, C and their convention, for a table. With no `convention`, the set keeps its own."""
    equation = antoine_of(exported)
    if convention is not None:
        equation = equation.to(convention)
    return equation.A, equation.B, equation.C, equation.convention


def rounded_constants(exported: ParameterSet, convention: str) -> Triple:
    """A, B and C for a simulator, to 15 digits, so that a published 1838.675 does not become 1838.6750000000002."""
    equation = antoine_of(exported).to(convention)
    A, B, C = (float(f"{value:.15g}") for value in (equation.A, equation.B, equation.C))
    return A, B, C
