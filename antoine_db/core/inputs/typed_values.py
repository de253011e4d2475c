"""Temperatures and pressures typed with their units, such as "100C", alone or in lists."""

from __future__ import annotations

import inspect
import warnings
from typing import Any

from antoine_db.core.equations.units import Kind, gauge_finding, parse_quantity
from antoine_db.core.errors import AntoineDBWarning
from antoine_db.core.findings import Finding


def with_text_read(values: Any, kind: Kind) -> Any:
    """`values` in the same shape, with each text replaced by its value in K or Pa.

    A bare number has no place for a note, so a gauge pressure gives an AntoineDBWarning, once for the call.

    >>> with_text_read(["100C", [300.0, "32 degF"]], "temperature")
    [373.15, [300.0, 273.15]]
    """
    gauge_notes: list[Finding] = []
    numbers = _read(values, kind, gauge_notes)
    if gauge_notes:
        first, *others = gauge_notes
        message = f"{first} Other gauge pressures were read likewise: {len(others)}." if others else str(first)
        warnings.warn(message, AntoineDBWarning, stacklevel=_level_of_the_caller())
    return numbers


def _read(values: Any, kind: Kind, gauge_notes: list[Finding]) -> Any:
    if isinstance(values, str):
        si, unit = parse_quantity(str(values), kind)
        if unit.is_gauge:
            gauge_notes.append(gauge_finding(values, si))
        return si
    if isinstance(values, list | tuple):
        return [_read(value, kind, gauge_notes) for value in values]
    may_hold_text = getattr(getattr(values, "dtype", None), "kind", None) in ("U", "T", "O")
    if may_hold_text and hasattr(values, "tolist"):
        return _read(values.tolist(), kind, gauge_notes)
    return values


def _level_of_the_caller() -> int:
    """The `stacklevel` of the first line outside this package, which may be any number of calls away."""
    level, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("antoine_db."):
        level, frame = level + 1, frame.f_back
    return level
