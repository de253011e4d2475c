"""The units and the convention in which a visitor wants results."""

from __future__ import annotations

from itertools import zip_longest

from flask import Response, request

from antoine_db.core.display.units import DisplayUnits, absolute_unit
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import find_unit, parse_unit
from antoine_db.web import parameters
from antoine_db.web.served import served

_COOKIE = "antoine_db_units"
_SECONDS_REMEMBERED = 365 * 24 * 3600


def usual_units() -> DisplayUnits:
    """Those that this browser chose last, else the server's."""
    remembered = map(find_unit, request.cookies.get(_COOKIE, "")[:40].split("|"))
    return served().units.overridden_by(unit for unit in remembered if unit is not None)


def chosen_units() -> DisplayUnits:
    """Those of the address, so that it shows everyone the same; else the usual ones."""
    usual = usual_units()
    t_name, p_name = parameters.text("t_unit"), parameters.text("p_unit")
    return DisplayUnits(
        usual.temperature if t_name is None else parse_unit(t_name, "temperature"),
        usual.pressure if p_name is None else parse_unit(p_name, "pressure"),
    )


def remember_units(response: Response, units: DisplayUnits) -> None:
    names = f"{units.temperature.name}|{units.pressure.name}"
    response.set_cookie(_COOKIE, names, max_age=_SECONDS_REMEMBERED, httponly=True, samesite="Lax")


def usual_convention(units: DisplayUnits) -> str:
    return f"log10,{absolute_unit(units.pressure).name},{units.temperature.name}"


def wanted_convention(name: str, units: DisplayUnits) -> str | None:
    """The convention for a result. A list of the form that was left blank takes its part of the usual one.

    That is safe only because the result states its convention. Nothing is filled in for constants that are read.
    """
    lists = request.values.getlist(name)
    given = parameters.convention(name)
    if given is not None and len(lists) > 1:
        usual = usual_convention(units).split(",")
        given = ",".join(part or default or "" for part, default in zip_longest(lists, usual))
    return None if given is None else str(parse_convention(given))
