"""Every model, by name."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, get_args

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.antoine_extended import AntoineExtended
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.wagner import Wagner, Wagner36
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.wording import listed

Model = Literal["antoine", "wagner", "wagner36", "dippr101", "antoine-extended", "plxant", "polynomial"]
MODELS: tuple[Model, ...] = get_args(Model)

_CLASSES: dict[str, type[Equation]] = {
    kind.model: kind for kind in (Antoine, Wagner, Wagner36, Dippr101, AntoineExtended, Plxant, Polynomial)
}


def parse_model(text: str) -> Model:
    """
    >>> parse_model("DIPPR 101"), parse_model("Antoine_extended")
    ('dippr101', 'antoine-extended')
    """
    for model in MODELS:
        if isinstance(text, str) and _letters_and_digits(text) == _letters_and_digits(model):
            return model
    raise InvalidArgument(f"unknown model {text!r:.60}.", f"Use {', '.join(MODELS[:-1])} or {MODELS[-1]}.")


def make_equation(model: str, constants: Mapping[str, float], convention: str | None = None) -> Equation:
    """The equation whose `constants` these are. With no convention, the model's usual one; Antoine's has none.

    A constant that is missing is refused, and so is one that the model does not have.
    """
    kind = _CLASSES.get(model) or _CLASSES[parse_model(model)]
    try:
        equation = kind.from_constants(constants, convention)
    except KeyError as missing:
        raise InvalidArgument(f"{kind.model} needs the constant {missing.args[0]}.", "Give it.") from None
    unused = [name for name in constants if name not in equation.constants]
    if unused:
        message = f"{kind.model} has no constant {listed(unused)}."
        raise InvalidArgument(message, f"It has {listed(list(equation.constants), most=20)}. Check the model.")
    if convention is not None and str(parse_convention(convention)) != equation.convention:
        message = f"the constants of {kind.model} are in {equation.convention}, not in {convention}."
        raise InvalidArgument(message, "Give its temperatures in K and its pressures in Pa.")
    return equation


def _letters_and_digits(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))
