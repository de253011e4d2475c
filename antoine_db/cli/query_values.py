"""The values of a query that come from a file."""

from __future__ import annotations

import codecs
import re
import sys

from antoine_db.core.equations.units import find_unit, parse_quantity
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import user_path
from antoine_db.core.inputs.steps import MOST_VALUES, TOO_MANY_HINT

_HEADER = re.compile(r"(?:temperature|pressure|temp|[tp])[\s/_,(\[]+(.+?)[)\]]?", re.IGNORECASE)
_BARE = re.compile(r"[-+−]?[\d.]+(?:[eE][-+]?\d+)?")


def listed(path: str) -> list[str]:
    """One value to a line, with its unit, or bare under a header that has the unit. "-" is standard input."""
    name = "standard input" if path == "-" else path
    content = sys.stdin.buffer.read() if path == "-" else user_path(path).read_bytes()
    values: list[str] = []
    unit = None
    for number, whole_line in enumerate(_decoded(content).splitlines(), 1):
        line = whole_line.partition("#")[0].strip().strip('"')
        if not line:
            continue
        header = None if values else _HEADER.fullmatch(line)
        if header and find_unit(header[1]):
            unit = find_unit(header[1])
            continue
        on_line = [f"{line} {unit.name}"] if unit and _BARE.fullmatch(line) else _split(line)
        for value in on_line:
            _require_quantity(value, f"{name}, line {number}")
        values += on_line
    if not values:
        raise AntoineDBError(
            f"{name} holds no values.", "Give one value to a line, such as 90C.", code="unreadable_file"
        )
    if len(values) > MOST_VALUES:
        raise AntoineDBError(f"{name} holds more than {MOST_VALUES:,} values.", TOO_MANY_HINT, code="too_large")
    return values


def _decoded(content: bytes) -> str:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeError:
        return content.decode("cp1252", "replace")


def _require_quantity(value: str, where: str) -> None:
    try:
        parse_quantity(value)
    except AntoineDBError as error:
        hint = "Give one value to a line, with its unit (90C) or under a header such as T/K."
        raise AntoineDBError(f"{where}: {error.message[:200]}", hint, code="unreadable_file") from None


def _split(line: str) -> list[str]:
    """Several values may share a line if each has its unit."""
    return re.split(r"(?<=[^\d\s.,;+-])[\s,;]+(?=[-+−]?\.?\d)", line)
