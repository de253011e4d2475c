"""A caller's keyword arguments, as the options of a reader."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, TypeVar

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.arguments import require_text
from antoine_db.core.records.sets import parse_phase
from antoine_db.readers.options import TableOptions

Options = TypeVar("Options", bound=TableOptions)


def checked_options(kind: type[Options], given: Mapping[str, Any]) -> Options:
    """The options as a `kind`, or a refusal of one that it does not have."""
    known = [field.name for field in fields(kind)]
    for name in given:
        if name not in known:
            raise InvalidArgument(f"unknown option {name!r}.", f"The options for this file are {', '.join(known)}.")
    for name in ("substance", "source", "encoding"):
        require_text(name, given.get(name))
    return kind(**{**given, "phase": parse_phase(given.get("phase"))})
