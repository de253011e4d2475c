"""The values that a caller gives the VLE calls, checked: pressures, boiling points, starts and the file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from antoine_db.bank.imports.options import checked_options
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.units import gauge_finding, parse_quantity
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.arguments import one_value, require_path
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.records.vle import VleReading
from antoine_db.core.vle.antoine.starts import is_ordinary_liquid
from antoine_db.core.wording import counted
from antoine_db.readers.vle.mixture import read_vle
from antoine_db.readers.vle.table import VleOptions

#: Three numbers are Antoine's A, B and C in the call's convention.
GivenStart: TypeAlias = Equation | Sequence[float] | None

Item = TypeVar("Item")


def read_pressure(given: Any) -> tuple[float, list[Finding]]:
    """In Pa, from text with its unit, a Pint quantity or a number, with any finding on how it was read."""
    if not isinstance(given, str):
        return one_value(given, "Pa"), []
    P, unit = parse_quantity(given, "pressure")
    return P, [gauge_finding(given, P)] if unit.is_gauge else []


def read_points(path: StrPath, P: float, reading: Mapping[str, Any]) -> VleReading:
    require_path(path)
    return read_vle(path, P, checked_options(VleOptions, reading))


def for_each_component(given: Sequence[Item], is_held: Sequence[bool], option: str) -> list[Item | None]:
    """Two items, from none, from two, or from one for the only component that is fitted."""
    if len(given) == 0:
        return [None, None]
    if len(given) == 2:
        return list(given)
    fitted_count = is_held.count(False)
    if len(given) != fitted_count:
        raise InvalidArgument(
            f"{option} is given {counted(len(given), 'time')}, for {counted(fitted_count, 'fitted component')}.",
            f"Give it once for each, the first component's first. `{option} -` leaves one out.",
        )
    return [None if held else given[0] for held in is_held]


def read_starts(starts: Sequence[GivenStart], convention: str | None) -> tuple[list[Equation | None], list[Finding]]:
    """The starts as equations, with a finding if their convention had to be assumed."""
    equations: list[Equation | None] = []
    findings = []
    for start in starts:
        if start is None or isinstance(start, Equation):
            equations.append(start)
            continue
        equations.append(_antoine_from_numbers(start, convention))
        if convention is None:
            message = f"no convention was given, so the starts are read as {CANONICAL}."
            findings = [Finding("convention_assumed", "note", message)]
    return equations, findings


def _antoine_from_numbers(numbers: Sequence[float], convention: str | None) -> Antoine:
    """With no convention, they are taken as canonical only if they then describe an ordinary liquid."""
    if isinstance(numbers, str) or not hasattr(numbers, "__len__") or len(numbers) != 3:
        raise InvalidArgument(f"the start {numbers!r} is not three numbers.", "Give A, B and C.")
    A, B, C = numbers
    equation = Antoine(A, B, C, convention or CANONICAL)
    if convention is None and not is_ordinary_liquid(equation):
        written = ",".join(f"{constant:g}" for constant in equation.constants.values())
        raise AntoineDBError(
            f"the start {written} has no convention, and is no ordinary liquid's in {CANONICAL}.",
            "Give its convention, such as --convention ln,kPa,degC or --convention log10,mmHg,degC.",
            code="needs_option",
        )
    return equation
