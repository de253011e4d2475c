"""Turns the failure that an argument of the wrong type causes into an error that names the argument.

Types are looked at only after a call has failed. Programs rely on values of other types that work, such as 1 for True,
and a call that succeeds pays nothing. The function's own annotations say what is expected.
"""

from __future__ import annotations

import functools
import inspect
import numbers
import os
import re
from collections.abc import Callable, Collection, Iterable
from typing import Any, ParamSpec, TypeVar

from antoine_db.core.errors import AntoineDBError, InvalidArgument

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")
Instance = TypeVar("Instance")

# For each annotation: what it is called in a message, and the classes that fit it.
_KINDS: dict[str, tuple[str, type | tuple[type, ...]]] = {
    "None": ("None", type(None)),
    "str": ("text", str),
    "bool": ("True or False", bool),
    "int": ("a whole number", numbers.Integral),
    "float": ("a number", numbers.Real),
    "StrPath": ("a path", (str, os.PathLike)),
    "Progress": ("a function", Callable),  # type: ignore[dict-item]
}
_LIST = re.compile(r"(?:Iterable|Sequence)\[(.+)\]")
# A bar that is not inside brackets.
_ALTERNATIVE = re.compile(r" \| (?![^\[]*\])")


def names_wrong_types(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """For a public function or method whose module postpones its annotations."""

    @functools.wraps(function)
    def checked(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        try:
            return function(*args, **kwargs)
        except (AntoineDBError, Warning):
            raise
        except Exception:
            refusal = _wrong_argument(function, args, kwargs)
            if refusal is None:
                raise
        raise refusal

    return checked


def methods_name_wrong_types(cls: type[Instance]) -> type[Instance]:
    """`names_wrong_types` for a class's constructor and every public method."""
    for name, member in list(vars(cls).items()):
        if name.startswith("_") and name != "__init__":
            continue
        if isinstance(member, classmethod):
            setattr(cls, name, classmethod(names_wrong_types(member.__func__)))
        elif inspect.isfunction(member):
            setattr(cls, name, names_wrong_types(member))
    return cls


def _wrong_argument(
    function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]
) -> InvalidArgument | None:
    signature = inspect.signature(function)
    try:
        given = signature.bind(*args, **kwargs).arguments
    except TypeError:
        # A missing or unknown argument keeps Python's own error.
        return None
    for name, value in given.items():
        parameter = signature.parameters[name]
        if parameter.kind is parameter.VAR_KEYWORD or not isinstance(parameter.annotation, str):
            continue
        for item in value if parameter.kind is parameter.VAR_POSITIONAL else [value]:
            if not _fits(item, parameter.annotation):
                return InvalidArgument(
                    f"{name} must be {_described(parameter.annotation)}, not {item!r:.60}.",
                    f"help({function.__qualname__}) describes the arguments.",
                )
    return None


def _fits(value: Any, annotation: str) -> bool:
    """Any value fits an annotation that is not known here."""
    alternatives = _ALTERNATIVE.split(annotation)
    if len(alternatives) > 1:
        return any(_fits(value, alternative) for alternative in alternatives)
    if annotation in _KINDS:
        return isinstance(value, _KINDS[annotation][1])
    of_items = _LIST.fullmatch(annotation)
    if of_items is None:
        return True
    if isinstance(value, str | bytes) or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        return False
    # An iterator has been used up by the call, so only a collection's items can be looked at.
    return not isinstance(value, Collection) or all(_fits(item, of_items[1]) for item in value)


def _described(annotation: str) -> str:
    descriptions = []
    for alternative in _ALTERNATIVE.split(annotation):
        of_items = _LIST.fullmatch(alternative)
        if of_items is None:
            descriptions.append(_KINDS[alternative][0])
        elif of_items[1] in _KINDS:
            descriptions.append(f"a list in which each item is {_KINDS[of_items[1]][0]}")
        else:
            descriptions.append("a list")
    return " or ".join(descriptions)
