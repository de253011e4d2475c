"""A file of any of the formats, as grids. Its content tells the format; its name does not."""

from __future__ import annotations

import hashlib
import json
import os
import re
import stat
import sys
from collections import Counter
from contextlib import nullcontext
from dataclasses import dataclass
from tempfile import SpooledTemporaryFile
from typing import Any, BinaryIO

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding, WithFindings
from antoine_db.core.inputs.files import StrPath, user_path
from antoine_db.core.progress import Progress, no_progress
from antoine_db.readers.options import TableOptions
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.decoding import decode
from antoine_db.readers.tables.formats.delimited import SEPARATORS, split_text
from antoine_db.readers.tables.formats.grid import Exact, Grid, Row
from antoine_db.readers.tables.formats.workbooks import COMPOUND_FILE, ZIP, read_workbook

_CHUNK = 2**20
_OTHER_FORMAT = "Save the table as CSV, xlsx, xls or ods."


@dataclass(frozen=True)
class OpenedFile(WithFindings):
    #: How a message names it.
    name: str
    sha256: str
    #: One for a text file, and one for each sheet of a workbook.
    grids: tuple[Grid, ...]
    #: The format, in words for the user.
    format: str


def open_file(path: StrPath, options: TableOptions, progress: Progress = no_progress) -> OpenedFile:
    """The cells of a file, or of standard input for "-". Of `options`, the sheet and the encoding count."""
    file = os.fspath(path)
    name = "standard input" if file == "-" else file
    content = _content(file, name)
    sha256 = hashlib.sha256(content).hexdigest()
    if content.startswith((ZIP, COMPOUND_FILE)):
        return OpenedFile(name, sha256, tuple(read_workbook(content, name, options.sheet, progress)), "a workbook")
    text, encoding, is_sure = decode(content, name, options.encoding)
    del content
    if not text or text.isspace():
        raise AntoineDBError(f"{name} is empty.", "Check the file, or the command that made it.")
    if re.match(r"\s*<(?:\?xml|!doctype|html|table|DataReport)", text, re.IGNORECASE):
        raise AntoineDBError(f"{name} is XML or HTML, not a table.", _OTHER_FORMAT)
    doubt = f"{name} is not UTF-8, and was read as {encoding}. If its names look wrong, give --encoding."
    if re.match(r'\s*(?:\[\s*[{\]]|\{\s*["}])', text):
        grid, kind = _json_grid(text, name), "JSON"
    else:
        grid = split_text(text, name, progress)
        kind = f"text with {SEPARATORS[grid.separator or ' ']} between the cells"
    findings = () if is_sure else (Finding("encoding_guessed", "suspect", doubt),)
    return OpenedFile(name, sha256, (grid,), f"{kind} ({encoding})", findings=findings)


def _content(file: str, name: str) -> bytes:
    try:
        with nullcontext(sys.stdin.buffer) if file == "-" else user_path(file).open("rb") as stream:
            if file != "-" and stat.S_ISREG((status := os.fstat(stream.fileno())).st_mode):
                size_limits.require_within(name, status.st_size, size_limits.MOST_BYTES, "bytes")
            return _within_limits(stream, name)
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise AntoineDBError(f"{name} cannot be read: {reason}.", "Check its name, and that it is a file.") from None


def _within_limits(stream: BinaryIO, name: str) -> bytes:
    """All of a stream. It waits on disk until it is known to be within the limits, since a pipe tells no size."""
    counts: Counter[bytes] = Counter()
    unbroken = 0
    with SpooledTemporaryFile(max_size=16 * _CHUNK) as spool:
        chunk = stream.read(_CHUNK)
        is_text = not chunk.startswith((ZIP, COMPOUND_FILE))
        is_json = chunk.lstrip(b"\xef\xbb\xbf \r\n")[:1] in b"[{"
        while chunk:
            spool.write(chunk)
            size_limits.require_within(name, spool.tell(), size_limits.MOST_BYTES, "bytes")
            if is_text:
                counts.update({mark: chunk.count(mark) for mark in (b"\n", b"\r", b"{", b"[")})
                counts[b","] += _least_cells(chunk)
                rows = counts[b"{"] + counts[b"["] if is_json else max(counts[b"\n"], counts[b"\r"])
                size_limits.require_within(name, rows, size_limits.MOST_ROWS, "rows")
                size_limits.require_within(name, counts[b","], size_limits.MOST_CELLS, "cells")
            if is_text and not is_json:
                unbroken = 0 if b"\n" in chunk or b"\r" in chunk else unbroken + len(chunk) // 4
                size_limits.require_within(name, unbroken, size_limits.LONGEST_LINE, "characters in a line")
                long_lines = (line for line in chunk.splitlines() if size_limits.MOST_COLUMNS < len(line) < _CHUNK // 2)
                size_limits.require_within(
                    name, max(map(_least_cells, long_lines), default=0), size_limits.MOST_COLUMNS, "columns"
                )
            chunk = stream.read(_CHUNK)
        spool.seek(0)
        return spool.read()


def _least_cells(text: bytes) -> int:
    return max(map(text.count, (b",", b";", b"\t", b"|"))) or len(text.split())


def _json_grid(text: str, name: str) -> Grid:
    """A list of objects is a table whose headers are the keys."""
    size_limits.require_within(name, text.count("{") + text.count("["), size_limits.MOST_ROWS, "rows")
    size_limits.require_within(name, text.count(","), size_limits.MOST_CELLS, "cells")
    try:
        items = json.loads(text, parse_float=Exact, parse_int=Exact, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise AntoineDBError(f"{name} is not valid JSON: {error}.", "Correct it, or export it again.") from None
    if isinstance(items, dict):
        items = _as_list(items, name)
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise AntoineDBError(f"{name} is JSON, but not a list of objects.", "Give one object for each row.")
    items = list(map(_flat, items))
    keys = tuple(dict.fromkeys(key for item in items for key in item))
    size_limits.require_within(name, len(keys) * len(items), size_limits.MOST_CELLS, "cells")
    rows: list[Row] = [
        tuple(map(_json_cell, keys)),
        *(tuple(_json_cell(item.get(key)) for key in keys) for item in items),
    ]
    return Grid(name, rows, range(len(rows)), "item")


def _as_list(whole: dict[str, Any], name: str) -> object:
    """The rows in an object that is keyed by substance, holds a list for each column, or only wraps the list."""
    values = list(whole.values())
    if all(isinstance(value, dict) for value in values):
        if all(key.isdigit() for value in values for key in value):  # pandas keys each column by its rows' numbers.
            rows = dict.fromkeys(key for value in values for key in value)
            size_limits.require_within(name, len(rows) * len(values), size_limits.MOST_CELLS, "cells")
            return [{header: column.get(row) for header, column in whole.items()} for row in rows]
        return [{"substance": key, **value} for key, value in whole.items()]
    if all(isinstance(value, list) and len(value) == len(values[0]) for value in values):
        return (
            values[0] if len(values) == 1 else [dict(zip(whole, row, strict=True)) for row in zip(*values, strict=True)]
        )
    return whole


def _flat(item: dict[str, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in item.items():
        flat |= {f"{key} {part}": inner for part, inner in value.items()} if isinstance(value, dict) else {key: value}
    return flat


def _json_cell(value: object) -> str:
    if isinstance(value, Exact):
        return value
    if isinstance(value, list) and all(isinstance(end, Exact) for end in value):
        return " to ".join(value)
    # JSON can spell half a character, which could be neither printed nor stored.
    return "" if value is None else str(value).strip().encode(errors="replace").decode()
