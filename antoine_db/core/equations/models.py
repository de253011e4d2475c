"""Making an equation of any model from its constants."""

from __future__ import annotations

from collections.abc import Mapping

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.antoine_extended import AntoineExtended
from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.core.equations.model_names import parse_model
from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.equations.wagner import Wagner, Wagner36
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.wording import listed

_CLASSES: dict[str, type[Equation]] = {
    kind.model: kind for kind in (Antoine, Wagner, Wagner36, Dippr101, AntoineExtended, Plxant, Polynomial)
}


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
    return equation
