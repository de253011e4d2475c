"""The values of a query that are not typed one by one: a range, or a file."""

from __future__ import annotations

import codecs
import math
import re
import sys
from decimal import Decimal

from antoine_db.core.equations.units import Unit, find_unit, parse_quantity, parse_unit
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.files import user_path

MOST_VALUES = 1_000_000

_STEP = re.compile(r"\s*[+-]?((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)")
_HEADER = re.compile(r"(?:temperature|pressure|temp|[tp])[\s/_,(\[]+(.+?)[)\]]?", re.IGNORECASE)
_BARE = re.compile(r"[-+−]?[\d.]+(?:[eE][-+]?\d+)?")
_TOO_MANY = "For that many, use bank.curve() in Python."


def stepped(start: str, stop: str, step: str | None) -> list[str]:
    """From `start` to `stop`, both included, in the unit of `start`. With no step there are ten."""
    start_si, unit = parse_quantity(start)
    stop_si, _ = parse_quantity(stop, unit.kind)
    # Decimal arithmetic keeps steps of 0.1 from drifting.
    first, last = _in_unit(start_si, unit), _in_unit(stop_si, unit)
    span = abs(last - first)
    if step is not None:
        size = _step(step, unit)
    else:
        size = span / 10 if span else Decimal(1)
    if span / size >= MOST_VALUES:
        raise AntoineDBError(f"a step of {step} gives more than {MOST_VALUES:,} values.", _TOO_MANY, code="too_large")
    sign = 1 if last >= first else -1
    values = [first + sign * size * index for index in range(math.ceil(span / size - Decimal("1e-9")))]
    return [f"{float(value):.12g} {unit.name}" for value in (*values, last)]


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
        raise AntoineDBError(f"{name} holds more than {MOST_VALUES:,} values.", _TOO_MANY, code="too_large")
    return values


def _in_unit(si: float, unit: Unit) -> Decimal:
    value = Decimal(f"{unit.from_si(si):.12g}")
    return round(value, 9) if unit.kind == "temperature" else value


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


def _step(text: str, unit: Unit) -> Decimal:
    match = _STEP.fullmatch(text)
    if match is None or not 0 < float(match[1]) < math.inf:
        raise InvalidArgument(f"the step {text!r} is not a number above zero.", "Write it as 5, or as 5K.")
    scale = parse_unit(match[2], unit.kind).factor / unit.factor if match[2] else 1.0
    return Decimal(match[1]) * Decimal(f"{scale:.12g}")
