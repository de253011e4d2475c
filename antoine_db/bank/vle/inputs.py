"""What a caller gives the two VLE calls, checked: pressures, starts, files, and which component x is of."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from antoine_db.bank.imports.options import checked_options
from antoine_db.bank.load.names import substances_named
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA, Kind, gauge_finding, parse_quantity
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_path
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.core.vle.points import one_value
from antoine_db.core.vle.shape import oddity
from antoine_db.readers.vle.mixture import VleReading, read_vle
from antoine_db.readers.vle.table import VleOptions
from antoine_db.store.view import View

#: Three numbers are read in the call's convention.
Start: TypeAlias = Antoine | Sequence[float] | None


def in_si(value: Any, kind: Kind, warnings: list[str]) -> float:
    """Text with its unit, a Pint quantity, or a number in K or Pa."""
    if not isinstance(value, str):
        return one_value(value, "K" if kind == "temperature" else "Pa")
    si, unit = parse_quantity(value, kind)
    if unit.is_gauge:
        warnings.append(gauge_finding(value, si).message)
    return si


def read_points(path: StrPath, P: float, reading: Mapping[str, Any]) -> VleReading:
    require_path(path)
    return read_vle(path, P, checked_options(VleOptions, reading))


def for_each_fitted(given: Sequence[Any], held: Sequence[bool], option: str) -> list[Any]:
    """One item for each component, from one for each that is fitted."""
    if len(given) in (0, 2):
        return list(given) or [None, None]
    if len(given) != held.count(False):
        raise AntoineDBError(
            f"{option} is given {len(given)} time{'s' * (len(given) > 1)}, for {held.count(False)} fitted components.",
            f"Give it once for each, the first component's first. `{option} -` leaves one out.",
        )
    return [None if is_held else given[0] for is_held in held]


def as_equation(start: Start, convention: str | None, warnings: list[str]) -> Antoine | None:
    """Bare constants with no convention are taken as canonical only if they then describe an ordinary liquid."""
    if start is None or isinstance(start, Antoine):
        return start
    if isinstance(start, str) or not hasattr(start, "__len__") or len(start) != 3:
        raise AntoineDBError(f"the start {start!r} is not three numbers.", "Give A, B and C.")
    equation = Antoine(start[0], start[1], start[2], convention or CANONICAL)
    if convention is None:
        try:
            is_ordinary = oddity(equation, STANDARD_ATMOSPHERE_PA) is None
        except AntoineDBError:
            is_ordinary = False
        if not is_ordinary:
            raise AntoineDBError(
                f"the start {equation.A:g},{equation.B:g},{equation.C:g} has no convention, and is no ordinary "
                f"liquid's in {CANONICAL}.",
                "Give its convention, such as --convention ln,kPa,degC or --convention log10,mmHg,degC.",
            )
        warnings.append(f"no convention was given, so the starts are read as {CANONICAL}.")
    return equation


def same_substance(view: View | None, one: str | None, other: str | None) -> bool:
    if not one or not other:
        return False
    if name_key(one) == name_key(other) and not differ_as_formulas(one, other):
        return True
    ids = [{row.id for row in substances_named(view, name)} for name in (one, other)] if view else [set(), set()]
    return bool(ids[0] & ids[1])


def oriented(view: View | None, reading: VleReading, first: str | None, second: str | None) -> VleReading:
    """The reading with x and y of the first component, whichever of the two its headers name."""
    named = reading.component
    if same_substance(view, first, second):
        raise AntoineDBError(f"{first} and {second} are one substance.", "A mixture needs two.")
    if same_substance(view, named, second):
        said = f"the file's x and y are of {second}, the second component, so they are taken from 1"
        return replace(reading, points=reading.points.of_second(), component="", understood=(*reading.understood, said))
    # A letter or two is a label, as in xA, though it may be an element's symbol too.
    if len(named) <= 2:
        return replace(reading, component="")
    if first is None or same_substance(view, named, first):
        return reading
    doubt = f"{reading.file}: x and y are headed {named!r}, but are taken to be of {first}."
    return replace(reading, warnings=(*reading.warnings, doubt))
