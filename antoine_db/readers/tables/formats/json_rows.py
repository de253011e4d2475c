"""JSON as a grid: each object is a row, and the keys are the headers."""

from __future__ import annotations

import json
import re
from typing import Any

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import Grid, Row, StoredNumber

# A bracket alone is not enough, since a table may start with [K] or with a name such as [bmim][BF4].
_JSON_START = re.compile(
    r"""
    \s* (?: \[ \s* [{\]]  # [{ or []
          | \{ \s* ["}]   # {" or {}
        )
    """,
    re.VERBOSE,
)


def is_json(text: str) -> bool:
    return _JSON_START.match(text) is not None


def read_json(text: str, name: str) -> Grid:
    """The headers are item 0 of the grid, so the objects count from 1."""
    objects = [_flattened(item) for item in _objects(text, name)]
    keys = list(dict.fromkeys(key for item in objects for key in item))
    size_limits.check_cells(name, len(keys) * len(objects))
    rows: list[Row] = [tuple(map(_cell_text, keys))]
    for item in objects:
        rows.append(tuple(_cell_text(item.get(key)) for key in keys))
    return Grid(name, rows, lines=range(len(rows)), line_word="item")


def _objects(text: str, name: str) -> list[dict[str, Any]]:
    """One object for each row."""
    size_limits.check_rows(name, text.count("{") + text.count("["))
    size_limits.check_cells(name, text.count(","))
    try:
        document = json.loads(text, parse_float=StoredNumber, parse_int=StoredNumber, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise AntoineDBError(
            f"{name} is not valid JSON: {error}.", "Correct it, or export it again.", code="unreadable_file"
        ) from None
    items = _rows_in_object(document, name) if isinstance(document, dict) else document
    if items is None or not all(isinstance(item, dict) for item in items):
        raise AntoineDBError(
            f"{name} is JSON, but not a list of objects.", "Give one object for each row.", code="unreadable_file"
        )
    return items


def _rows_in_object(document: dict[str, Any], name: str) -> list[Any] | None:
    values = list(document.values())
    if all(isinstance(value, dict) for value in values):
        inner_keys = dict.fromkeys(key for value in values for key in value)
        if all(map(str.isdigit, inner_keys)):
            # As pandas writes it: {"T": {"0": 300, "1": 310}, "P": {...}}
            size_limits.check_cells(name, len(inner_keys) * len(values))
            return [_pandas_row(document, row_number) for row_number in inner_keys]
        # {"water": {"A": 8.07, ...}, "ethanol": {...}}
        return [{"substance": substance, **row} for substance, row in document.items()]
    if all(isinstance(value, list) and len(value) == len(values[0]) for value in values):
        if len(values) == 1:
            # {"rows": [{...}, {...}]}
            return list(values[0])
        # {"T": [300, 310], "P": [...]}
        return [dict(zip(document, row, strict=True)) for row in zip(*values, strict=True)]
    return None


def _pandas_row(columns: dict[str, dict[str, Any]], row_number: str) -> dict[str, Any]:
    return {header: column.get(row_number) for header, column in columns.items()}


def _flattened(item: dict[str, Any]) -> dict[str, Any]:
    """{"antoine": {"A": 8}} becomes {"antoine A": 8}."""
    flat = {}
    for key, value in item.items():
        if isinstance(value, dict):
            for inner_key, inner_value in value.items():
                flat[f"{key} {inner_key}"] = inner_value
        else:
            flat[key] = value
    return flat


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, StoredNumber):
        return value
    if isinstance(value, list) and all(isinstance(limit, StoredNumber) for limit in value):
        return " to ".join(value)
    # JSON can hold a lone surrogate, which could be neither printed nor stored.
    return str(value).strip().encode(errors="replace").decode()
