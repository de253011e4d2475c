"""The values of a table over a range."""

from __future__ import annotations

import math
import re
from decimal import Decimal

from antoine_db.core.equations.units import Unit, parse_quantity, parse_unit
from antoine_db.core.errors import AntoineDBError, InvalidArgument

MOST_VALUES = 1_000_000
TOO_MANY_HINT = "For that many, use bank.curve() in Python."

_STEP = re.compile(r"\s*[+-]?((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)")


def stepped(start: str, stop: str, step: str | None, most: int = MOST_VALUES) -> list[str]:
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
    if span / size >= most:
        hint = TOO_MANY_HINT if most == MOST_VALUES else "Take a larger step, or a narrower range."
        raise AntoineDBError(f"a step of {step} gives more than {most:,} values.", hint, code="too_large")
    sign = 1 if last >= first else -1
    values = [first + sign * size * index for index in range(math.ceil(span / size - Decimal("1e-9")))]
    return [f"{float(value):.12g} {unit.name}" for value in (*values, last)]


def _in_unit(si: float, unit: Unit) -> Decimal:
    value = Decimal(f"{unit.from_si(si):.12g}")
    return round(value, 9) if unit.kind == "temperature" else value


def _step(text: str, unit: Unit) -> Decimal:
    match = _STEP.fullmatch(text)
    if match is None or not 0 < float(match[1]) < math.inf:
        raise InvalidArgument(f"the step {text!r} is not a number above zero.", "Write it as 5, or as 5K.")
    scale = parse_unit(match[2], unit.kind).factor / unit.factor if match[2] else 1.0
    return Decimal(match[1]) * Decimal(f"{scale:.12g}")
