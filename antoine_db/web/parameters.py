"""Reading a request's parameters. An empty one counts as not given, since a form sends all its fields."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

from flask import request

from antoine_db.core.equations.protocol import finite_constant
from antoine_db.core.equations.units import parse_quantity
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.steps import stepped
from antoine_db.core.wording import listed
from antoine_db.web import limits

YES, _NO = ("1", "true", "yes", "on"), ("0", "false", "no", "off")


def texts(name: str) -> list[str]:
    """Each value of a parameter that may be repeated."""
    values = [value.strip() for value in request.values.getlist(name)]
    for value in values:
        if len(value) > limits.MOST_CHARACTERS:
            message = f"{name} is longer than {limits.MOST_CHARACTERS} characters."
            raise AntoineDBError(message, "Shorten it.", code="too_large")
        if "\0" in value:
            raise InvalidArgument(f"{name} holds a null character.", "Type it again.")
    return [value for value in values if value]


def text(name: str) -> str | None:
    values = list(dict.fromkeys(texts(name)))
    if len(values) > 1:
        raise InvalidArgument(f"{name} is given {len(values)} times.", "Give it once.")
    return values[0] if values else None


def required(name: str, example: str) -> str:
    value = text(name)
    if value is None:
        raise InvalidArgument(f"{name} is missing.", f"Give it, as in {name}={example}.")
    return value


def flag(name: str) -> bool:
    value = (text(name) or "0").lower()
    if value not in YES + _NO:
        raise InvalidArgument(f"{name} is {value!r}, which is neither yes nor no.", "Use 1 or 0.")
    return value in YES


def whole_number(name: str) -> int | None:
    value = text(name)
    if value is not None and not re.fullmatch(r"[1-9][0-9]{0,8}", value):
        raise InvalidArgument(f"{name} is {value!r}, which is not a whole number above zero.", "Give one such as 12.")
    return None if value is None else int(value)


def constant(name: str) -> float:
    # One that is pasted from a paper may have a typographic minus sign.
    return finite_constant(name, required(name, "6.9").replace("−", "-").replace("–", "-"))


def kelvin(name: str) -> float | None:
    value = text(name)
    return None if value is None else parse_quantity(value, "temperature")[0]


def convention(name: str) -> str | None:
    """As one text, or in parts from the lists of a form."""
    return ",".join(texts(name)) or None


def table_values() -> list[str]:
    """The values from `from` to `to`, if those are given."""
    start, stop, step = text("from"), text("to"), text("step")
    if start is None and stop is None and step is None:
        return []
    if start is None or stop is None:
        raise InvalidArgument("a table needs both its ends.", "Give --from and --to, such as 20 C and 80 C.")
    return stepped(start, stop, step, limits.MOST_TABLE_ROWS)


def few_enough(values: list[str]) -> list[str]:
    # A table has both its ends.
    if len(values) > limits.MOST_TABLE_ROWS + 1:
        message = f"that is more than {limits.MOST_TABLE_ROWS:,} values."
        raise AntoineDBError(message, "Ask for fewer at once.", code="too_large")
    return values


def query_options() -> dict[str, Any]:
    return {"phase": text("phase"), "extrapolate": flag("extrapolate"), "as_of": text("as_of")}


def require_only(known: Collection[str]) -> None:
    """A misspelt parameter that was passed over would give a believable answer to another question."""
    for name in (*request.values, *request.files):
        if name not in known:
            hint = f"This address takes {listed(list(known), most=30)}."
            raise InvalidArgument(f"unknown parameter {name!r:.60}.", hint)
