"""What the lists of a form offer, and which fields a refusal asks for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress

from flask import request

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.units import UNITS
from antoine_db.core.errors import AntoineDBError
from antoine_db.web.parameters import YES

Options = list[tuple[str, str]]

TEMPERATURE_OPTIONS: Options = [(unit.name, unit.symbol) for unit in UNITS.values() if unit.kind == "temperature"]
PRESSURE_OPTIONS: Options = [(unit.name, unit.symbol) for unit in UNITS.values() if unit.kind == "pressure"]
ABSOLUTE_PRESSURE_OPTIONS: Options = [option for option in PRESSURE_OPTIONS if not UNITS[option[0]].is_gauge]
#: The signs in a convention.
FORM_OPTIONS: Options = [
    ("", "A − B/(T + C)"),
    ("+B", "A + B/(T + C)"),
    ("-C", "A − B/(T − C)"),
    ("+B,-C", "A + B/(T − C)"),
]

_MODEL_TITLES = {
    "antoine": "Antoine",
    "wagner": "Wagner",
    "wagner36": "Wagner 3–6",
    "dippr101": "DIPPR 101",
    "antoine-extended": "extended Antoine",
    "plxant": "PLXANT",
}
_OPTION = re.compile(r"--([a-z]+(?:-[a-z]+)*)")
_SUGGESTED_CONVENTION = re.compile(r"--convention ((?:ln|log10),[\w/]+,\w+(?:,[+-][BC])*)")


def model_title(model: str) -> str:
    return _MODEL_TITLES.get(model, model)


def model_options(models: Iterable[str]) -> Options:
    return [(model, model_title(model)) for model in models]


def is_given(*names: str) -> bool:
    """Whether the request has a value for any of them."""
    return any(value.strip() for name in names for value in request.values.getlist(name))


def is_ticked(name: str) -> bool:
    return request.values.get(name, "").strip().lower() in YES


def fields_named(refusal: AntoineDBError | None, prefix: str = "") -> set[str]:
    """The fields of a form that a refusal asks for."""
    options = _OPTION.findall(str(refusal)) if refusal else []
    return {prefix + option.replace("-", "_") for option in options}


def suggested_convention(refusal: AntoineDBError | None) -> str | None:
    match = _SUGGESTED_CONVENTION.search(refusal.hint or "") if refusal else None
    return match[1] if match else None


def convention_parts(parts: list[str]) -> list[str]:
    """What each of a convention's four lists is set to. One that is incomplete leaves the lists as they were sent."""
    with suppress(AntoineDBError):
        logarithm, pressure, temperature, *signs = str(parse_convention(",".join(parts))).split(",")
        return [logarithm, pressure, temperature, ",".join(signs)]
    return parts
