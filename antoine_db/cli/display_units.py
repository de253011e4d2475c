"""The units in which a command prints its text."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

import click

from antoine_db.core.display.units import SI, DisplayUnits, absolute_unit
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import Unit, parse_quantity
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.users_text import remembering

_CHOSEN = "antoine_db.display_units"


def typed_units(quantities: Iterable[str]) -> list[Unit]:
    """One unit for each kind: K or Pa if it is among them, else the first. A bad value is left to the command."""
    units: dict[str, Unit] = {}
    for text in quantities:
        with suppress(AntoineDBError):
            _, unit = parse_quantity(text)
            if unit in SI or unit.kind not in units:
                units[unit.kind] = unit
    return list(units.values())


def units_of_convention(convention: str | None) -> list[Unit]:
    """Its temperature unit, unless that is K. A bad convention is left to the command."""
    with suppress(AntoineDBError):
        if convention is not None and (unit := parse_convention(convention).temperature_unit) not in SI:
            return [unit]
    return []


def show_in(units: Iterable[Unit]) -> None:
    """Print the rest of this command's text in these units. Call it before a bank or a file is read."""
    context = click.get_current_context()
    chosen = shown_units().overridden_by(map(absolute_unit, units))
    if chosen != SI and _CHOSEN not in context.meta:
        # On the root, which is still open when a refusal is printed.
        context.find_root().with_resource(remembering())
    if chosen != SI or _CHOSEN in context.meta:
        context.meta[_CHOSEN] = chosen


def shown_units() -> DisplayUnits:
    context = click.get_current_context(silent=True)
    units: DisplayUnits = SI if context is None else context.meta.get(_CHOSEN, SI)
    return units
