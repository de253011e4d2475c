"""Constants as they are typed on the command line."""

from __future__ import annotations

from collections.abc import Sequence

import click

from antoine_db.cli.options import in_si
from antoine_db.core.equations.convention import CANONICAL, parse_convention
from antoine_db.core.equations.model_names import named_constants, parse_model
from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.units import parse_quantity
from antoine_db.core.errors import InvalidArgument


def typed_equation(
    model: str, words: Sequence[str], convention: str | None, exponents: str | None, tmin: str | None, tmax: str | None
) -> Equation:
    """The equation whose constants are `words`, in their model's order."""
    if model == "antoine" and convention is None:
        raise click.UsageError("Missing option '--convention'.")
    powers = [_number(word, "an exponent") for word in exponents.split(",")] if exponents else []
    try:
        named = named_constants(parse_model(model), words, powers)
    except InvalidArgument as error:
        raise click.UsageError(str(error)) from None
    # Wagner's critical point is in the convention's units. The extended Antoine equation has its Tc in K.
    units = convention if convention is not None and model.startswith("wagner") else CANONICAL
    constants = {name: _constant(name, str(word), units) for name, word in named.items()}
    if model == "polynomial":
        low, high = in_si(tmin, "temperature"), in_si(tmax, "temperature")
        if low is None or high is None:
            raise click.UsageError("A polynomial needs --tmin and --tmax, which scale its temperature.")
        constants |= {"Tmin": low, "Tmax": high}
    return make_equation(model, constants, convention)


def typed_changes(words: Sequence[str]) -> dict[str, float]:
    """Constants by name, from words such as d=-3.7222 or Pc=41.06bar."""
    changes = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals:
            raise click.UsageError(f"{word!r} is not NAME=VALUE, such as d=-3.7222.")
        changes[name.strip()] = _constant(name.strip(), value, CANONICAL)
    return changes


def _constant(name: str, word: str, convention: str) -> float:
    """Tc and Pc may be typed with a unit, and are then given in the convention's."""
    if name not in ("Tc", "Pc") or not word.strip()[-1:].isalpha():
        return _number(word, name)
    units = parse_convention(convention)
    unit = units.temperature_unit if name == "Tc" else units.pressure_unit
    si, _ = parse_quantity(word, unit.kind)
    return unit.from_si(si)


def _number(word: str, name: str) -> float:
    try:
        return float(word)
    except ValueError:
        raise click.UsageError(f"{name} must be a number, not {word!r}.") from None
