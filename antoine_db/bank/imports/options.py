"""A caller's keyword arguments, as the options of a reader."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, TypeVar

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_text
from antoine_db.core.records.sets import parse_phase
from antoine_db.readers.options import TableOptions

Options = TypeVar("Options", bound=TableOptions)


def checked_options(kind: type[Options], given: Mapping[str, Any]) -> Options:
    known = [each.name for each in fields(kind)]
    if unknown := [name for name in given if name not in known]:
        raise AntoineDBError(f"unknown option {unknown[0]!r}.", f"The options for this file are {', '.join(known)}.")
    for name in ("substance", "source", "encoding"):
        require_text(name, given.get(name))
    return kind(**{**given, "phase": parse_phase(given.get("phase"))})
