"""The forms in which a caller may give a value, or several."""

import os
from collections.abc import Iterable
from typing import Any

from antoine_db.core.equations.units import parse_quantity
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.values import as_float_or_array, require_physical

# Far above any temperature in K or pressure in Pa, yet small enough for any arithmetic.
_LARGEST_VALUE = 1e12


def one_value(given: Any, unit: str) -> float:
    """A number in `unit` (K or Pa), text with its own unit, or a Pint quantity."""
    if isinstance(given, str):
        given = parse_quantity(given, "temperature" if unit == "K" else "pressure")[0]
    value = as_float_or_array(given, unit)
    require_physical(value, unit)
    if not isinstance(value, float) or value > _LARGEST_VALUE:
        raise InvalidArgument(f"{given!r:.60} is not one value of a physical size.", f"Give a number in {unit}.")
    return value


def optional_kelvin(given: Any) -> float | None:
    return None if given is None else one_value(given, "K")


def flat(*items: Any) -> list[Any]:
    """Single items and lists of them as one list. Text is a single item.

    >>> flat("water", ["ethanol", "toluene"], 7)
    ['water', 'ethanol', 'toluene', 7]
    """
    values: list[Any] = []
    for item in items:
        if _is_many(item):
            values.extend(item)
        else:
            values.append(item)
    return values


def _is_many(item: Any) -> bool:
    return isinstance(item, Iterable) and not isinstance(item, str | bytes) and getattr(item, "ndim", 1) == 1


def require_text(name: str, given: Any) -> None:
    if given is not None and not isinstance(given, str):
        raise InvalidArgument(f"{name} must be text, not {given!r:.60}.", "Put it in quotes.")


def require_path(given: Any) -> None:
    if not isinstance(given, str | os.PathLike) or "\0" in str(given):
        hint = "Give a string or a Path. Save a DataFrame with to_csv first."
        raise InvalidArgument(f"{given!r:.60} is not the path of a file.", hint)
