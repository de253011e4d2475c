"""A caller's keyword arguments, as the options of a reader."""

from collections.abc import Hashable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.arguments import require_text
from antoine_db.core.records.sets import parse_phase
from antoine_db.readers.options import TableOptions

Options = TypeVar("Options", bound=TableOptions)

_TEXTS = ("substance", "source", "encoding", "decimal", "t_unit", "p_unit", "convention", "range_unit", "model")


def checked_options(kind: type[Options], given: Mapping[str, Any]) -> Options:
    """The options as a `kind`, or a refusal of one that it does not have."""
    known = [field.name for field in fields(kind)]
    for name in given:
        if name not in known:
            raise InvalidArgument(f"unknown option {name!r}.", f"The options for this file are {', '.join(known)}.")
    for name, value in given.items():
        is_list = name in ("calculated", "skip_bad_rows") and not isinstance(value, Hashable)
        if is_list or (name == "calculated" and value not in (True, False)):
            raise InvalidArgument(f"{name} must be True or False, not {value!r:.60}.", "Leave it out for False.")
        if name in _TEXTS:
            require_text(name, value)
    return kind(**{**given, "phase": parse_phase(given.get("phase"))})
