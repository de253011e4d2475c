"""The names of the models and of their constants. No equation is loaded, so the command line can start with it."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_lowercase
from typing import Any, Literal, get_args

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.wording import listed

Model = Literal["antoine", "wagner", "wagner36", "dippr101", "antoine-extended", "plxant", "polynomial"]
MODELS: tuple[Model, ...] = get_args(Model)
#: The models that `fit` can find constants for.
FITTED_MODELS: tuple[Model, ...] = ("antoine", "wagner", "wagner36", "dippr101")
#: Each model's constants in their published order. A polynomial has any number.
CONSTANT_NAMES: dict[Model, tuple[str, ...]] = {
    "antoine": ("A", "B", "C"),
    "wagner": ("a", "b", "c", "d", "Tc", "Pc"),
    "wagner36": ("a", "b", "c", "d", "Tc", "Pc"),
    "dippr101": ("C1", "C2", "C3", "C4", "C5"),
    "antoine-extended": ("A", "B", "C", "Tc", "t0", "n", "E", "F"),
    "plxant": ("C1", "C2", "C3", "C4", "C5", "C6", "C7"),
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


def named_constants(model: Model, values: Sequence[Any], exponents: Sequence[float] = ()) -> dict[str, Any]:
    """Constants that are given in their model's order, by name. `exponents` are those of Wagner's terms.

    >>> named_constants("dippr101", [76.945, -6729.8, -8.179, 5.3017e-6, 2])
    {'C1': 76.945, 'C2': -6729.8, 'C3': -8.179, 'C4': 5.3017e-06, 'C5': 2}
    """
    if exponents and model != "wagner":
        raise InvalidArgument(f"{model} has no exponents to choose.", "Leave them out, or use the model wagner.")
    if model == "polynomial":
        names = [f"c{power}" for power in reversed(range(len(values)))]
    elif exponents:
        names = [*ascii_lowercase[: len(exponents)], "Tc", "Pc"]
    else:
        names = list(CONSTANT_NAMES[model])
    if len(values) != len(names):
        raise InvalidArgument(
            f"{model} takes {len(names)} constants, and {len(values)} were given.",
            f"Give {listed(names, most=20)}, in that order; or name another model with --model.",
        )
    named_exponents = {f"n{number}": exponent for number, exponent in enumerate(exponents, 1)}
    return dict(zip(names, values, strict=True)) | named_exponents


def _letters_and_digits(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))
