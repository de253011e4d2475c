"""Find the blocks of constants or of points in a document of nested objects and lists, at any depth."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeGuard

from antoine_db.core.equations.units import find_unit
from antoine_db.core.limits import LARGEST_A
from antoine_db.readers.tables.cells.headers import CONSTANTS, QUANTITIES, read_header
from antoine_db.readers.tables.cells.model_words import models_named
from antoine_db.readers.tables.cells.numbers import BARE_WITH_POINT, is_number
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.grid import StoredNumber

Fields = dict[str, Any]
BlockKind = Literal["constants", "points"]

_NUMBERED_CONSTANT = re.compile(r"[ack]_?[0-9]{1,2}", re.IGNORECASE)
_KEYS_OF_HEADERS = ("columns", "headers", "header", "fields")
#: Keys that only group other keys.
_CONTAINER = re.compile(
    r"""
    (?: sets? | rows? | items? | entries | records? | results? | list | table | database | db | properties | props
      | thermo\w* | meta\w* | info | identifiers? | models? | correlations? | measurements? | points | ranges | segments
      | coeffs | coefs | params | parameters | constants | pure | critical | crit | chemicals | fluids | solvents
      | liquids | gases | solids | identity | general | physical
    )
    """,
    re.VERBOSE | re.IGNORECASE,
)
#: DIPPR's last two constants differ by less.
_NARROWEST_RANGE = 10


class Level(NamedTuple):
    """One of the objects that a block stands in."""

    #: Its key in the object above. Empty for the whole document, and for an item of a list.
    key: str
    #: What it says of everything in it.
    fields: Fields


@dataclass(frozen=True)
class Block:
    kind: BlockKind
    #: From the whole document down. The last level of a block of constants is the block itself.
    levels: tuple[Level, ...]
    rows: list[Fields]
    #: What the numbers of a list without keys were taken for.
    order: tuple[str, ...] = ()


def find_blocks(node: Any, file: str, key: str = "", above: tuple[Level, ...] = ()) -> Iterator[Block]:
    """In the order of the document."""
    size_limits.check_depth(file, len(above))
    if isinstance(node, dict):
        yield from _blocks_of_object(node, file, key, above)
    elif isinstance(node, list) and node:
        yield from _blocks_of_list(node, file, (*above, Level(key, {})))


def flattened(item: Fields) -> Fields:
    """{"antoine": {"A": 8}} becomes {"antoine A": 8}. The `constants` of the bank's own JSON stay one value."""
    flat = {}
    for key, value in item.items():
        if not isinstance(value, dict):
            flat[key] = value
        elif key == "constants" and "model" in item and "convention" in item:
            flat[key] = json.dumps({name: _as_float(number) for name, number in value.items()})
        elif "value" in value:
            flat[key] = _with_unit(value)
        else:
            flat |= {f"{key} {inner_key}": inner_value for inner_key, inner_value in value.items()}
    return flat


@lru_cache(maxsize=1024)
def kind_of_keys(keys: tuple[str, ...]) -> BlockKind | None:
    """What an object with these keys is a row of."""
    roles = {read_header(key).role for key in keys}
    numbered = [key for key in keys if _NUMBERED_CONSTANT.fullmatch(key)]
    if len(roles.intersection(CONSTANTS)) >= 2 or len(numbered) >= len(CONSTANTS):
        return "constants"
    return "points" if roles.issuperset(QUANTITIES) else None


def is_vapor_pressure_key(key: str) -> bool:
    """Such as antoine, p_vap or wagner."""
    header = read_header(key)
    return bool(models_named(key)) or (header.role == "pressure" and not header.qualifier)


def is_known_key(key: str) -> bool:
    """Whether it tells what its value is or only groups other keys. Any other may be a name, or another property."""
    if not key or key.isdigit() or _CONTAINER.fullmatch(key) or is_vapor_pressure_key(key):
        return True
    header = read_header(key)
    # Short names such as NO, CO and Ar look like words.
    is_word = len(key) > 2 and bool(header.words) and not header.mentions("other")
    return is_word and (not header.qualifier.strip("0123456789") or bool(_CONTAINER.fullmatch(header.qualifier)))


def _blocks_of_object(node: Fields, file: str, key: str, above: tuple[Level, ...]) -> Iterator[Block]:
    columns = _columns(node)
    own = {name: value for name, value in node.items() if _is_single_value(value)}
    levels = (*above, Level(key, _shared_fields(node)))
    if kind := kind_of_keys(tuple(columns)):
        yield from _blocks_of_rows(kind, _rows_of_columns(columns), levels)
        return
    # An object of units has the same keys as a point.
    if (kind := kind_of_keys(tuple(own))) and any(is_number(str(value)) for value in flattened(own).values()):
        yield from _blocks_of_rows(kind, [flattened(own) | _shared_fields(node)], (*above, Level(key, {})))
    for name, value in node.items():
        if name not in own:
            yield from find_blocks(value, file, name, levels)


def _blocks_of_list(items: list[Any], file: str, levels: tuple[Level, ...]) -> Iterator[Block]:
    first = items[0]
    if _are_numbers(items):
        if order := _order_of_constants([float(number) for number in items], levels):
            yield Block("constants", levels, [dict(zip(order, items, strict=True))], order)
    elif _are_texts(first) and all(isinstance(item, list) for item in items):
        yield from find_blocks(_rows_under(first, items[1:]), file, "", levels)
    elif all(_are_numbers(item) and len(item) == 2 for item in items) and _may_hold_points(levels[-1].key):
        yield Block("points", levels, _rows_under(["T", "P"], items), ("T", "P"))
    elif all(isinstance(item, dict) for item in items) and _is_point(first):
        yield Block("points", levels, [flattened(item) for item in items])
    else:
        for item in items:
            yield from find_blocks(item, file, "", levels)


def _blocks_of_rows(kind: BlockKind, rows: list[Fields], levels: tuple[Level, ...]) -> Iterator[Block]:
    if kind == "points":
        yield Block(kind, levels, rows)
    else:
        for row in rows:
            yield Block(kind, (*levels, Level("", row)), [row])


def _is_point(item: Fields) -> bool:
    """An object that has lists or objects in it may be a substance with a reference state."""
    return all(map(_is_single_value, item.values())) and kind_of_keys(tuple(item)) == "points"


def _may_hold_points(key: str) -> bool:
    header = read_header(key)
    return "range" not in key.lower() and not header.mentions("antoine", "range", "other") and not models_named(key)


def _is_single_value(value: Any) -> bool:
    if isinstance(value, dict):
        return "value" in value and not isinstance(value["value"], dict | list)
    return not isinstance(value, list)


def _shared_fields(node: Fields) -> Fields:
    """Its single values and ranges, and those of the objects in it that only group such values, as `units` does."""
    shared = {}
    for key, value in node.items():
        if _is_single_value(value) or (_are_numbers(value) and len(value) == 2 and read_header(key).role):
            shared[key] = value
        elif isinstance(value, dict) and _only_groups(key):
            inner = flattened({name: item for name, item in value.items() if not _is_nested(name, item)})
            if kind_of_keys(tuple(inner)) != "constants":
                shared[key] = inner
    return flattened(shared)


def _only_groups(key: str) -> bool:
    return read_header(key).role == "unit" or (is_known_key(key) and not is_vapor_pressure_key(key))


def is_name_key(key: str) -> bool:
    """Such as `name`, also where it stood in an object such as `identifiers`."""
    header = read_header(key)
    return header.role == "substance" and (not header.qualifier or bool(_CONTAINER.fullmatch(header.qualifier)))


def _is_nested(key: str, value: Any) -> bool:
    return isinstance(value, dict) and not _is_single_value(value) and read_header(key).role != "unit"


def _columns(node: Fields) -> dict[str, list[Any]]:
    """The lists of an object that are the columns of one table, by their headers."""
    for headers in (node.get(key) for key in _KEYS_OF_HEADERS):
        rows = next((value for value in node.values() if _are_lists(value)), None)
        if rows and _are_texts(headers):
            table = _rows_under(headers, rows)
            return {header: [row.get(header) for row in table] for header in headers}
    lists = {}
    for key, value in node.items():
        if isinstance(value, dict) and isinstance(values := value.get("values", value.get("value")), list):
            lists[f"{key} ({unit})" if (unit := _unit_of(value)) else key] = values
        elif isinstance(value, list) and all(map(_is_single_value, value)):
            lists[key] = value
    length = max(map(len, lists.values()), default=0)
    return {key: values for key, values in lists.items() if len(values) == length}


def _rows_of_columns(columns: dict[str, list[Any]]) -> list[Fields]:
    return [flattened(dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)]


def _rows_under(headers: list[str], rows: list[list[Any]]) -> list[Fields]:
    """A row of another length than the headers is left empty, since its values may be in the wrong places."""
    return [
        dict(zip(headers, row, strict=True)) if len(row) == len(headers) else dict.fromkeys(headers) for row in rows
    ]


def _order_of_constants(numbers: list[float], levels: tuple[Level, ...]) -> tuple[str, ...]:
    """What each number of a list is, if they are constants. Their sizes tell where A and B are."""
    keys = [level.key for level in levels if level.key]
    if keys and read_header(keys[-1]).role in ("temperature", "range", "tmin", "tmax"):
        return ()
    is_marked = any(map(is_vapor_pressure_key, keys))
    is_antoine = not any(set(models_named(key)) - {"antoine"} for key in keys)

    def starts_at(position: int) -> bool:
        return abs(numbers[position]) < LARGEST_A < abs(numbers[position + 1]) == max(map(abs, numbers))

    if len(numbers) == 3 and (is_marked or starts_at(0)):
        return CONSTANTS
    if len(numbers) == 2 and is_marked and starts_at(0):
        return CONSTANTS[:2]
    if len(numbers) == 5 and is_antoine:
        if starts_at(0) and numbers[4] - numbers[3] >= _NARROWEST_RANGE:
            return (*CONSTANTS, "Tmin", "Tmax")
        if starts_at(2) and numbers[1] - numbers[0] >= _NARROWEST_RANGE:
            return ("Tmin", "Tmax", *CONSTANTS)
    return tuple(f"C{number}" for number in range(1, len(numbers) + 1)) if is_marked and len(numbers) > 3 else ()


def _with_unit(quantity: Fields) -> Any:
    """{"value": 300, "unit": "K"} becomes "300 K"."""
    unit, value = _unit_of(quantity), quantity["value"]
    return f"{value} {unit}" if unit and isinstance(value, str) and find_unit(unit) else value


def _unit_of(quantity: Fields) -> str | None:
    unit = quantity.get("unit", quantity.get("units"))
    return unit if isinstance(unit, str) else None


def _as_float(value: Any) -> float | None:
    return float(value) if isinstance(value, StoredNumber) else None


def _are_numbers(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) and BARE_WITH_POINT.fullmatch(item) for item in value)


def _are_texts(value: Any) -> TypeGuard[list[str]]:
    return isinstance(value, list) and all(type(item) is str for item in value) and not _are_numbers(value)


def _are_lists(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, list) for item in value)
