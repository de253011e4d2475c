"""The blocks of a nested document as the rows of one table, each with what the objects around it say."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

from antoine_db.core.equations.model_names import parse_model
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.names import valid_cas
from antoine_db.core.wording import listed
from antoine_db.readers.options import ConstantsOptions, TableOptions
from antoine_db.readers.tables.cells.headers import CONSTANTS, QUANTITIES, read_header
from antoine_db.readers.tables.cells.model_words import models_named
from antoine_db.readers.tables.cells.text import WORD
from antoine_db.readers.tables.cells.vocabulary import meanings_of_all
from antoine_db.readers.tables.formats.nested_blocks import (
    Block,
    Fields,
    find_blocks,
    is_known_key,
    is_name_key,
    is_vapor_pressure_key,
)

#: These belong to a block itself. Around it, they are of another equation or of a reference state.
_NOT_INHERITED = (*CONSTANTS, "further_constant", *QUANTITIES)
#: Any other text at the top of a document is a note on all of it.
_LABELS_AT_TOP = ("cas", "inchi", "formula", "source", "phase")
_EQUATION = re.compile(r"\b (?:ln|lg|log) .{0,40} = | = [ ]? (?:exp | 10 [ ]? [\^*])", re.VERBOSE | re.IGNORECASE)


@dataclass(frozen=True)
class NestedTable:
    rows: list[Fields]
    titles: list[str]
    #: Where the rows were found, in words for the user.
    remarks: list[str]


@dataclass(frozen=True)
class _Placed:
    """A block, and what the keys above it mean."""

    block: Block
    substance: str | None
    #: The level that names the substance.
    depth: int
    #: The keys that call it a vapor pressure, such as `antoine`.
    marks: tuple[str, ...]
    #: The unknown keys between the substance and the block, such as `heat_capacity` or `run7`.
    other_keys: tuple[str, ...]

    @property
    def models(self) -> set[str]:
        return {model for key in self.marks for model in models_named(key)}

    @property
    def name(self) -> str:
        return repr(" ".join(self.marks or self.other_keys)[:40] or "no name")


def nested_table(document: Any, file: str, options: TableOptions) -> NestedTable | None:
    """The rows of the kind that `options` are for, or else of the other kind. None if there are neither."""
    blocks = list(find_blocks(document, file))
    wanted = "constants" if isinstance(options, ConstantsOptions) else "points"
    placed = [_placed(block) for block in [block for block in blocks if block.kind == wanted] or blocks]
    if not placed:
        return None
    placed = _with_names_that_are_words(placed)
    if isinstance(options, ConstantsOptions):
        chosen = _chosen_constants(placed, file, options.model)
    else:
        chosen = _chosen_points(placed)

    rows = [row for found in chosen for row in _rows(found)]
    titles = [f"{key.replace('_', ' ')}: {text}" for key, text in _notes(chosen[0].block).items()]
    titles += dict.fromkeys(key for found in chosen for key in found.marks if models_named(key))
    titles += _take_equation(rows)
    remarks = []
    if left_out := sorted({found.name for found in placed} - {found.name for found in chosen}):
        remarks.append(f"without the blocks {listed(left_out)}")
    for order in dict.fromkeys(found.block.order for found in chosen if found.block.order):
        remarks.append(f"with a list of {len(order)} numbers taken as {', '.join(order)}")
    return NestedTable(rows, titles, remarks)


def _chosen_points(placed: list[_Placed]) -> list[_Placed]:
    """A single T and P beside lists of points is a reference state."""
    in_lists = [found for found in placed if len(found.block.rows) > 1] or placed
    return [found for found in in_lists if found.marks] or in_lists


def _chosen_constants(placed: list[_Placed], file: str, model: str | None) -> list[_Placed]:
    """Other properties have an A, B and C too. Of several models, the one asked for is read, or else Antoine's."""
    marked = [found for found in placed if found.marks]
    asked_for = [found for found in marked if model and parse_model(model) in found.models]
    antoine = [found for found in marked if found.models <= {"antoine"}]
    plain = [found for found in placed if not found.other_keys and not found.marks]
    if chosen := asked_for or antoine or plain:
        return chosen
    names = listed(sorted({found.name for found in marked or placed}))
    if len({frozenset(found.models) for found in marked}) > 1:
        message = f"{file} has constants of several models, in the blocks {names}."
        raise AntoineDBError(message, "Choose one with --model.", code="needs_option")
    if not marked and len({found.name for found in placed}) > 1:
        message = f"{file}: several blocks could be the constants of the vapor pressure: {names}."
        raise AntoineDBError(message, "Name the right one `antoine`, or remove the others.", code="unreadable_file")
    return marked or placed


def _placed(block: Block) -> _Placed:
    names: list[tuple[int, str]] = []
    for depth, level in enumerate(block.levels):
        if not is_known_key(level.key) and not valid_cas(level.key):
            names.append((depth, level.key))
        names += [(depth, text) for key, text in level.fields.items() if _is_name(key, text)]
    marked_at = [depth for depth, level in enumerate(block.levels) if is_vapor_pressure_key(level.key)]
    depth, substance = _substance(names, marked_at)
    other_keys = [level.key for level in block.levels[depth + 1 :] if not is_known_key(level.key)]
    marks = tuple(block.levels[marked].key for marked in marked_at)
    return _Placed(block, substance, depth, marks, tuple(key for key in other_keys if not valid_cas(key)))


def _with_names_that_are_words(placed: list[_Placed]) -> list[_Placed]:
    """A key such as `ice` or `steam` is a name too, where it stands beside keys that are."""
    places_of_names = {
        _keys_above(found.block, found.depth)
        for found in placed
        if found.substance == found.block.levels[found.depth].key
    }
    completed = []
    for found in placed:
        levels = found.block.levels
        depths = [depth for depth in range(len(levels)) if _keys_above(found.block, depth) in places_of_names]
        if found.substance is None and depths and not is_vapor_pressure_key(levels[depths[-1]].key):
            completed.append(replace(found, substance=levels[depths[-1]].key))
        else:
            completed.append(found)
    return completed


def _keys_above(block: Block, depth: int) -> tuple[str, ...]:
    return tuple(level.key for level in block.levels[:depth])


def _substance(names: list[tuple[int, str]], marked_at: list[int]) -> tuple[int, str | None]:
    """Of the unknown keys and the names above a block, the one that names its substance, with its depth."""
    from antoine_db.readers.identity.compounds import cas_of_name

    if len(names) < 2:
        return names[0] if names else (0, None)
    # Under `antoine`, a name may be that of a source.
    outside = [(depth, name) for depth, name in names if not marked_at or 0 < depth < marked_at[0]]
    known = next((found for found in reversed(outside or names) if cas_of_name(found[1])), None)
    return known or (outside or names)[-1]


def _is_name(key: str, value: Any) -> bool:
    return type(value) is str and bool(value) and is_name_key(key)


def _rows(found: _Placed) -> list[Fields]:
    """The block's rows. What is said nearer to the block comes before what is said further out."""
    block, notes = found.block, _notes(found.block)
    around: Fields = {}
    for depth, level in enumerate(block.levels):
        if valid_cas(level.key):
            around["CAS"] = level.key
        elif is_known_key(level.key) and meanings_of_all(WORD.findall(level.key)) & {"liquid", "solid"}:
            around["phase"] = level.key
        for key, value in level.fields.items():
            is_note = depth == 0 and key in notes
            if not is_note and not _is_name(key, value) and _is_inherited(key, value):
                around[key] = value
    if found.other_keys and block.kind == "points":
        around["dataset"] = " ".join(found.other_keys)

    own_names = [key for key, value in block.rows[0].items() if _is_name(key, value)] if block.rows else []
    if found.substance is None or (own_names and block.kind == "points"):
        return [around | row for row in block.rows]
    rows = [{key: value for key, value in row.items() if key not in own_names} for row in block.rows]
    # The block's own columns come first, so that its limits are those nearest to its constants.
    return [{"substance": found.substance} | row | (around | row) for row in rows]


def _is_inherited(key: str, value: Any) -> bool:
    """A pair of numbers under a temperature is a range."""
    role = read_header(key).role
    return role not in _NOT_INHERITED or (role == "temperature" and isinstance(value, list))


def _notes(block: Block) -> dict[str, str]:
    """The texts at the top of the document."""
    fields = block.levels[0].fields
    return {
        key: text
        for key, text in fields.items()
        if type(text) is str and read_header(key).role not in _LABELS_AT_TOP and not text[:1].isdigit()
    }


def _take_equation(rows: list[Fields]) -> list[str]:
    """An equation may stand under any key. If all have the same it becomes a title, and otherwise a column."""
    if not rows or any(read_header(key).role == "pressure" for key in rows[0]):
        return []
    found = []
    for row in rows:
        keys = [key for key, text in row.items() if type(text) is str and _EQUATION.search(text)]
        found.append(" ".join(row.pop(key) for key in keys))
    if len(set(found)) == 1:
        return [found[0]] if found[0] else []
    for row, equation in zip(rows, found, strict=True):
        row["equation"] = equation or row.get("equation")
    return []
