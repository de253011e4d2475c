"""Measure a zipped workbook before it is opened.

A small archive can unpack to gigabytes. It can also ask for them: the workbook library lays a sheet out as one
rectangle, and copies a shared or repeated text into each cell that has it.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.formats import size_limits

_CHUNK = 2**20
_MOST_PARTS = 10_000
_UNPACKED = "bytes when unpacked"
_NAME = rb"<(?:[\w.-]+:)?"
_FILLED_CELL = re.compile(_NAME + rb"""c\s[^<>]*?\br\s*=\s*["']([A-Za-z]+)([0-9]+)["'][^<>]*(?<!/)>""")
_ANY_CELL = re.compile(_NAME + rb"c[\s>]")
_SHARED_CELL = re.compile(rb"""\bt\s*=\s*["']s["'][^<>]*>\s*""" + _NAME + rb"v>([0-9]{1,9})<")
_SHARED_TEXT = re.compile(_NAME + rb"si[\s/>]")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEAT = re.compile(rb"""number-(?:rows|columns)-repeated\s*=\s*["']\+?([0-9]+)""")
_ODS_SPACES = re.compile(rb"""text:c\s*=\s*["']\+?([0-9]+)""")


def require_modest_archive(content: bytes, file: str) -> None:
    """Refuse an xlsx or ods file that is past a limit, reading a chunk at a time."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        size_limits.require_within(file, len(parts), _MOST_PARTS, "parts")
        size_limits.require_within(file, sum(part.file_size for part in parts), size_limits.MOST_BYTES, _UNPACKED)
        names = {part.filename.lower(): part for part in parts}
        if "content.xml" in names:
            _measure_ods(chunks_of(archive, names["content.xml"], file, b"<table:table-row"), file)
        elif not any(name.endswith("workbook.xml") for name in names):
            raise AntoineDBError(
                f"{file} is an archive, but not an xlsx or ods workbook.", "Unpack it, or save the table as xlsx."
            )
        lengths: list[int] = []
        for name, part in names.items():
            if name.endswith("sharedstrings.xml"):
                lengths = _shared_lengths(chunks_of(archive, part, file, b"<"), file)
        cells = text = 0
        for name, part in names.items():
            if name.endswith((".xml", ".rels")):
                area, copied = _measure_xlsx(chunks_of(archive, part, file, b"<c "), lengths, file)
                cells, text = cells + area, text + copied
                size_limits.require_within(file, cells, size_limits.MOST_CELLS, "cells")
                size_limits.require_within(file, text, size_limits.MOST_BYTES, _UNPACKED)


def chunks_of(archive: zipfile.ZipFile, part: zipfile.ZipInfo, file: str, edge: bytes) -> Iterator[bytes]:
    """A part in pieces that end before a tag. zipfile stops at the declared size, and fails if there was more."""
    rest = b""
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK):
            chunk = rest + chunk
            if b"<!ENTITY" in chunk:
                raise AntoineDBError(f"{file} declares XML entities, which no workbook needs.", "Save it again.")
            cut = next((at for at in (chunk.rfind(edge), chunk.rfind(b"<")) if at > 0), 0)
            rest = chunk[cut:]
            size_limits.require_within(file, len(rest), 8 * _CHUNK, "bytes in one row")
            yield chunk[:cut]
    yield rest


def _shared_lengths(chunks: Iterator[bytes], file: str) -> list[int]:
    lengths = [0]
    for chunk in chunks:
        first, *others = map(len, _SHARED_TEXT.split(chunk))
        lengths[-1] += first
        lengths += others
        size_limits.require_within(file, len(lengths), 2 * size_limits.MOST_ROWS, "different texts")
    return lengths[1:]


def _measure_xlsx(chunks: Iterator[bytes], lengths: list[int], file: str) -> tuple[int, int]:
    """The cells in the rectangle that a sheet's values span, and the bytes of shared text in them."""
    height = width = count = text = 0
    for chunk in chunks:
        count += len(_ANY_CELL.findall(chunk))
        text += sum(lengths[index] for index in map(int, _SHARED_CELL.findall(chunk)) if index < len(lengths))
        if found := _FILLED_CELL.findall(chunk):
            height = max(height, *(int(row) for _, row in found))
            width = max(width, *map(_column_number, {letters for letters, _ in found}))
        size_limits.require_within(file, height, size_limits.MOST_ROWS, "rows")
        size_limits.require_within(file, max(height * width, count), size_limits.MOST_CELLS, "cells")
    return max(height * width, count), text


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters[:8].upper())))


def _measure_ods(chunks: Iterator[bytes], file: str) -> None:
    """Empty rows and cells at the end are written as one with a huge count, and cost nothing."""
    earlier = height = width = row = column = text = 0
    row_repeat = 1
    for chunk in chunks:
        tags = list(_ODS_TAG.finditer(chunk))
        for tag, end in zip(tags, [*(tag.start() for tag in tags[1:]), len(chunk)], strict=False):
            repeat = int(repeated[1]) if (repeated := _ODS_REPEAT.search(tag[2])) else 1
            if tag[1] == b"table":
                earlier, height, width, row = earlier + height * width, 0, 0, 0
            elif tag[1] == b"table-row":
                row, row_repeat, column = row + repeat, repeat, 0
            else:
                column += repeat
                if b"value" in tag[2]:
                    height, width = row, max(width, column)
                    spaces = sum(map(int, _ODS_SPACES.findall(chunk, tag.end(), end)))
                    text += (end - tag.end() + spaces) * repeat * row_repeat
        size_limits.require_within(file, height, size_limits.MOST_ROWS, "rows")
        size_limits.require_within(file, earlier + height * width, size_limits.MOST_CELLS, "cells")
        size_limits.require_within(file, text, size_limits.MOST_BYTES, _UNPACKED)
