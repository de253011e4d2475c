"""The formats. To add one, write a module `to_<name>` with a `write` that gives bytes, and list its name here.

A simulator's module may also have a `check`, which gives the findings on one selection that concern that target alone.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import PurePath
from typing import Any

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.files import StrPath

#: Their `write` takes a `tables.Table`.
TABLES = ("csv", "xlsx", "json")
#: Their `write` takes a list of `selection.Selection`, each with any number of spans.
PIECEWISE = ("thermo",)
#: The same, but each selection has one span.
ONE_SET = ("idaes", "clapeyron", "chemsep", "openfoam", "aspen")
FORMATS = TABLES + PIECEWISE + ONE_SET

_BY_SUFFIX = {".csv": "csv", ".xlsx": "xlsx", ".json": "json", ".xml": "chemsep", ".inp": "aspen"}


def format_from_suffix(output: StrPath | None) -> str:
    """The format that a file's name implies."""
    suffix = "" if output is None else PurePath(output).suffix.lower()
    if suffix not in _BY_SUFFIX:
        raise InvalidArgument(
            "no format was given." if output is None else f"the name {output} does not tell which format to write.",
            f"Give --format ({', '.join(FORMATS)}), or an --output that ends in one of {', '.join(_BY_SUFFIX)}.",
        )
    return _BY_SUFFIX[suffix]


def parse_format(text: str) -> str:
    name = text.strip().lower() if isinstance(text, str) else text
    if name not in FORMATS:
        raise InvalidArgument(f"unknown format {text!r}.", f"Use one of {', '.join(FORMATS)}.")
    return name


def writer(format: str) -> Callable[[Any], bytes]:
    """The format's `write`. Its module is loaded only here, so that listing the formats costs nothing."""
    write: Callable[[Any], bytes] = import_module(f"{__package__}.to_{format}").write
    return write


def checker(format: str) -> Callable[[Any], Iterable[Finding]]:
    """The format's `check`, or one that finds nothing."""
    return getattr(import_module(f"{__package__}.to_{format}"), "check", lambda selection: ())
