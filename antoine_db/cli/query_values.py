"""The values of a query that are not typed one by one: a range, or a file."""

from __future__ import annotations

import math
import re
import sys
from decimal import Decimal
from pathlib import Path

from antoine_db.core.equations.units import Unit, find_unit, parse_quantity, parse_unit
from antoine_db.core.errors import AntoineDBError

MOST_VALUES = 1_000_000

_STEP = re.compile(r"\s*[+-]?((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)")
_HEADER = re.compile(r"(?:temperature|pressure|temp|[tp])[\s/_,(\[]+(.+?)[)\]]?", re.IGNORECASE)
_BARE = re.compile(r"[-+−]?[\d.]+(?:[eE][-+]?\d+)?")
_TOO_MANY = "For that many, use bank.curve() in Python."


def stepped(start: str, stop: str, step: str | None) -> list[str]:
    """From `start` to `stop`, both included, in the unit of `start`. With no step there are ten."""
    first_si, unit = parse_quantity(start)
    first, last = (Decimal(f"{unit.from_si(si):.12g}") for si in (first_si, parse_quantity(stop, unit.kind)[0]))
    if unit.kind == "temperature":
        first, last = round(first, 9), round(last, 9)
    span = abs(last - first)
    size = (span / 10 or Decimal(1)) if step is None else _step(step, unit)
    if span / size >= MOST_VALUES:
        raise AntoineDBError(f"a step of {step} gives more than {MOST_VALUES:,} values.", _TOO_MANY)
    sign = 1 if last >= first else -1
    values = [first + sign * size * index for index in range(math.ceil(span / size - Decimal("1e-9")))]
    return [f"{float(value):.12g} {unit.name}" for value in (*values, last)]


def listed(path: str) -> list[str]:
    """One value to a line, with its unit, or bare under a header that has the unit. "-" is standard input."""
    name = "standard input" if path == "-" else path
    content = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    try:
        text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeError:
        text = content.decode("cp1252", "replace")
    values: list[str] = []
    unit = None
    for number, line in enumerate(text.splitlines(), 1):
        if not (line := line.partition("#")[0].strip().strip('"')):
            continue
        if not values and (header := _HEADER.fullmatch(line)) and (unit := find_unit(header[1])):
            continue
        for value in [f"{line} {unit.name}"] if unit and _BARE.fullmatch(line) else _split(line):
            try:
                parse_quantity(value)
            except AntoineDBError as error:
                hint = "Give one value to a line, with its unit (90C) or under a header such as T/K."
                raise AntoineDBError(f"{name}, line {number}: {error.message[:200]}", hint) from None
            values.append(value)
    if not values:
        raise AntoineDBError(f"{name} holds no values.", "Give one value to a line, such as 90C.")
    if len(values) > MOST_VALUES:
        raise AntoineDBError(f"{name} holds more than {MOST_VALUES:,} values.", _TOO_MANY)
    return values


def _split(line: str) -> list[str]:
    """Several values may share a line if each has its unit."""
    return re.split(r"(?<=[^\d\s.,;+-])[\s,;]+(?=[-+−]?\.?\d)", line)


def _step(text: str, unit: Unit) -> Decimal:
    match = _STEP.fullmatch(text)
    if match is None or not 0 < float(match[1]) < math.inf:
        raise AntoineDBError(f"the step {text!r} is not a number above zero.", "Write it as 5, or as 5K.")
    scale = parse_unit(match[2], unit.kind).factor / unit.factor if match[2] else 1.0
    return Decimal(match[1]) * Decimal(f"{scale:.12g}")
