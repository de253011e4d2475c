"""JSON, YAML or TOML as a grid: each object is a row, and the keys are the headers."""

from __future__ import annotations

import json
import re
import reprlib
import tomllib
from typing import Any

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.options import ConstantsOptions, TableOptions
from antoine_db.readers.tables.cells.numbers import is_number
from antoine_db.readers.tables.cells.text import without_comment_mark
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import Grid, Row, StoredNumber
from antoine_db.readers.tables.formats.nested_blocks import flattened, kind_of_keys
from antoine_db.readers.tables.formats.nested_rows import NestedTable, nested_table
from antoine_db.readers.tables.formats.yaml_document import load_yaml, plain_lines, yaml_comments

# A bracket alone is not enough, since a table may start with [K] or with a name such as [bmim][BF4].
_JSON_START = re.compile(
    r"""
    (?P<comments> (?: \s* (?: // | \# | ``` ) [^\r\n]*+ )*+ )
    \s* (?: \[ \s* [{\]]  # [{ or []
          | \[ \s* \[ \s* ["0-9-]  # [["T", "P"], or [[300,
          | \{ \s* ["}]   # {" or {}
        )
    """,
    re.VERBOSE,
)
# After any comments and names of sections, a key with its value.
_TOML_START = re.compile(r"(?: \s* (?: \# | \[ ) [^\r\n]*+ )*+ \s* [\w\"'.-]+ [ \t]* =", re.VERBOSE)
_CHARACTERS_SNIFFED = 2**16
_KEYS_OF_THERMOML = {"Citation", "Compound"}
_NOT_SPACE = re.compile(r"\S")


def is_json(text: str) -> bool:
    return _JSON_START.match(text) is not None


def read_json(text: str, name: str, options: TableOptions) -> tuple[Grid, str]:
    """The grid, and what was read in words for the user."""
    size_limits.check_rows(name, text.count("{") + text.count("["))
    size_limits.check_cells(name, text.count(","))
    start = _JSON_START.match(text)
    comments = start["comments"] if start else ""
    try:
        document = _decoded(text.rstrip().removesuffix("```"), len(comments))
    except (ValueError, RecursionError) as error:
        raise AntoineDBError(
            f"{name} is not valid JSON: {error}.", "Correct it, or export it again.", code="unreadable_file"
        ) from None
    return _as_grid(document, name, options, "JSON", [without_comment_mark(line) for line in comments.splitlines()])


def _decoded(text: str, start: int) -> Any:
    """Several values, as JSON Lines has, are a list."""
    decoder = json.JSONDecoder(parse_float=StoredNumber, parse_int=StoredNumber, parse_constant=str)
    values, end = [], start
    while following := _NOT_SPACE.search(text, end):
        value, end = decoder.raw_decode(text, following.start())
        values.append(value)
    return values[0] if len(values) == 1 else values


def read_yaml(text: str, name: str, options: TableOptions) -> tuple[Grid, str]:
    """As `read_json`. Its comments are titles."""
    return _as_grid(load_yaml(text, name), name, options, "YAML", yaml_comments(text))


def read_toml(text: str, name: str, options: TableOptions) -> tuple[Grid, str] | None:
    """As `read_yaml`. None if the text is not TOML."""
    if not _TOML_START.match(plain_lines(text[:_CHARACTERS_SNIFFED])):
        return None
    size_limits.check_rows(name, text.count("{") + text.count("["))
    try:
        document = _decoded(json.dumps(tomllib.loads(plain_lines(text)), default=str), 0)
    except (ValueError, RecursionError):
        return None
    return _as_grid(document, name, options, "TOML", yaml_comments(text))


def _as_grid(document: Any, name: str, options: TableOptions, kind: str, comments: list[str]) -> tuple[Grid, str]:
    """The titles and the headers are item 0 of the grid, so the rows count from 1."""
    if isinstance(document, dict) and document.keys() >= _KEYS_OF_THERMOML:
        hint = "Give `import data` the XML file of the same name, or the whole archive."
        raise AntoineDBError(f"{name} is the JSON twin of a ThermoML file.", hint, code="unreadable_file")
    table = None if _is_plain_table(document, options) else nested_table(document, name, options)
    if table is None:
        table = NestedTable([flattened(item) for item in _objects(document, name, kind)], [], [])
    keys = list(dict.fromkeys(key for item in table.rows for key in item))
    size_limits.check_cells(name, len(keys) * len(table.rows))
    rows: list[Row] = [(f"# {_cell_text(title)}",) for title in (*comments, *table.titles)]
    if rows:
        rows.append(())  # Or the last title would be taken for a header over the headers.
    rows.append(tuple(map(_cell_text, keys)))
    lines = [0] * len(rows) + list(range(1, len(table.rows) + 1))
    for item in table.rows:
        rows.append(tuple(_cell_text(item.get(key)) for key in keys))
    return Grid(name, rows, lines, line_word="item"), ", ".join([kind, *table.remarks])


def _is_plain_table(document: Any, options: TableOptions) -> bool:
    """Whether it is a list whose objects are the rows themselves, as the bank's own export is."""
    if not isinstance(document, list) or not document or not isinstance(document[0], dict):
        return False
    keys = tuple(key for key, value in document[0].items() if not isinstance(value, dict | list))
    is_all_flat = not any(isinstance(value, dict | list) for value in document[0].values())
    return kind_of_keys(keys) == "constants" if isinstance(options, ConstantsOptions) else is_all_flat


def _objects(document: Any, name: str, kind: str) -> list[dict[str, Any]]:
    """One object for each row, whatever its keys."""
    items = _rows_in_object(document, name) if isinstance(document, dict) else document
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise AntoineDBError(
            f"{name} is {kind}, but not a list of objects, and nothing in it has the keys A and B, or T and P.",
            "Give one object for each row.",
            code="unreadable_file",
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


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, StoredNumber):
        return value
    if isinstance(value, list) and all(isinstance(limit, str) and is_number(limit) for limit in value):
        return " to ".join(value)
    if isinstance(value, dict | list):
        value = reprlib.repr(value)
    # JSON can hold a lone surrogate, which could be neither printed nor stored.
    return str(value).strip().encode(errors="replace").decode()
