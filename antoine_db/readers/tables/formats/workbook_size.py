"""Measure a zipped workbook before it is opened.

A small archive can unpack to gigabytes. It can also ask for them: calamine lays a sheet out as one rectangle, and
copies a shared or repeated text into each cell that has it.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.other_formats import other_zip_error

_CHUNK = size_limits.MIB
_MOST_PARTS = 10_000
_MOST_MIB_IN_ROW = 8
_MOST_SHARED_TEXTS = 2 * size_limits.MOST_ROWS
_MOST_COLUMN_LETTERS = 8  # That is far past every limit already.

_TAG_START = rb"<(?:[\w.-]+:)?"  # "<", and any namespace
_XLSX_CELL = re.compile(_TAG_START + rb"c[\s>]")
_XLSX_FILLED_CELL = re.compile(
    _TAG_START
    + rb"""
    c \s [^<>]*?
    \br \s*=\s* ["'] (?P<column>[A-Za-z]+) (?P<row>[0-9]+) ["']  # <c r="B4">
    [^<>]* (?<!/) >                                              # but not the empty <c r="B4"/>
    """,
    re.VERBOSE,
)
# <c t="s"><v>12</v> is a cell with shared text number 12, and <si> starts such a text.
_XLSX_SHARED_CELL = re.compile(rb"""\bt\s*=\s*["']s["'][^<>]*>\s*""" + _TAG_START + rb"v>(?P<number>[0-9]{1,9})<")
_XLSX_SHARED_TEXT = re.compile(_TAG_START + rb"si[\s/>]")

_ODS_TAG = re.compile(
    rb"<table: (?P<name> table | table-row | table-cell | covered-table-cell ) (?=[\s/>]) (?P<attributes>[^<>]*) >",
    re.VERBOSE,
)
# number-rows-repeated="1000"
_ODS_REPEAT = re.compile(rb"""number-(?:rows|columns)-repeated\s*=\s*["']\+?(?P<count>[0-9]+)""")
# <text:s text:c="40"/> stands for 40 spaces.
_ODS_SPACES = re.compile(rb"""text:c\s*=\s*["']\+?(?P<count>[0-9]+)""")


def check_archive(content: bytes, file: str) -> None:
    """Refuse an xlsx or ods file that is past a limit, reading a chunk at a time."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size_limits.check_count(file, len(archive.infolist()), _MOST_PARTS, "parts")
        size_limits.check_unpacked_bytes(file, sum(part.file_size for part in archive.infolist()))
        parts = {part.filename.lower(): part for part in archive.infolist()}
        if "content.xml" in parts:
            _check_ods(xml_chunks(archive, parts["content.xml"], file, b"<table:table-row"), file)
        elif not any(name.endswith("workbook.xml") for name in parts):
            raise other_zip_error(parts, file)
        # An archive may have the parts of both kinds, and calamine may open it as either.
        _check_xlsx(archive, parts, file)


def xml_chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo, file: str, tag: bytes = b"<") -> Iterator[bytes]:
    """A part in pieces, each of which ends before `tag` or else before any tag.

    The part's declared size can be trusted: zipfile stops there, and fails if there was more.
    """
    rest = b""
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK):
            chunk = rest + chunk
            if b"<!ENTITY" in chunk:
                message = f"{file} declares XML entities, which no workbook needs."
                raise AntoineDBError(message, "Save it again.", code="unreadable_file")
            cut = chunk.rfind(tag)
            if cut <= 0:
                cut = max(chunk.rfind(b"<"), 0)
            rest = chunk[cut:]
            if len(rest) > _MOST_MIB_IN_ROW * size_limits.MIB:
                raise size_limits.too_large(file, f"{_MOST_MIB_IN_ROW} MiB in one row")
            yield chunk[:cut]
    yield rest


def _check_xlsx(archive: zipfile.ZipFile, parts: dict[str, zipfile.ZipInfo], file: str) -> None:
    shared_lengths: list[int] = []
    for name, part in parts.items():
        if name.endswith("sharedstrings.xml"):
            shared_lengths = _shared_text_lengths(xml_chunks(archive, part, file), file)
    total_cells = total_bytes = 0
    for name, part in parts.items():
        if name.endswith((".xml", ".rels")):
            cells, text_bytes = _measure_xlsx_part(xml_chunks(archive, part, file, b"<c "), shared_lengths, file)
            total_cells += cells
            total_bytes += text_bytes
            size_limits.check_cells(file, total_cells)
            size_limits.check_unpacked_bytes(file, total_bytes)


def _shared_text_lengths(chunks: Iterator[bytes], file: str) -> list[int]:
    lengths = [0]  # The first is that of the XML before any text.
    for chunk in chunks:
        continued, *started = map(len, _XLSX_SHARED_TEXT.split(chunk))
        lengths[-1] += continued
        lengths += started
        size_limits.check_count(file, len(lengths), _MOST_SHARED_TEXTS, "different texts")
    return lengths[1:]


def _measure_xlsx_part(chunks: Iterator[bytes], shared_lengths: list[int], file: str) -> tuple[int, int]:
    """The cells in the rectangle that a sheet's values span, and the bytes of shared text in them."""
    height = width = written_cells = text_bytes = 0
    for chunk in chunks:
        written_cells += len(_XLSX_CELL.findall(chunk))
        text_numbers = map(int, _XLSX_SHARED_CELL.findall(chunk))
        text_bytes += sum(shared_lengths[number] for number in text_numbers if number < len(shared_lengths))
        if addresses := _XLSX_FILLED_CELL.findall(chunk):
            height = max(height, *(int(row) for _, row in addresses))
            width = max(width, *map(_column_number, {letters for letters, _ in addresses}))
        size_limits.check_rows(file, height)
        size_limits.check_cells(file, max(height * width, written_cells))
    return max(height * width, written_cells), text_bytes


def _column_number(letters: bytes) -> int:
    """
    >>> _column_number(b"A"), _column_number(b"XFD")
    (1, 16384)
    """
    number = 0
    for letter in letters[:_MOST_COLUMN_LETTERS].upper():
        number = 26 * number + letter - ord("A") + 1
    return number


def _check_ods(chunks: Iterator[bytes], file: str) -> None:
    size = _OdsSize()
    for chunk in chunks:
        tags = list(_ODS_TAG.finditer(chunk))
        ends = [*(tag.start() for tag in tags[1:]), len(chunk)]
        for tag, end in zip(tags, ends, strict=False):
            size.add(tag["name"], tag["attributes"], chunk[tag.end() : end])
        size_limits.check_rows(file, size.height)
        size_limits.check_cells(file, size.cells)
        size_limits.check_unpacked_bytes(file, size.text_bytes)


@dataclass
class _OdsSize:
    """The size of an ods file so far. Empty rows and cells at the end have a huge count, yet cost nothing."""

    text_bytes: int = 0
    cells_of_earlier_sheets: int = 0
    #: Of the rectangle that the values of this sheet span.
    height: int = 0
    width: int = 0
    #: Where the last tag ended, and how many rows its row stands for.
    row: int = 0
    column: int = 0
    row_repeat: int = 1

    @property
    def cells(self) -> int:
        return self.cells_of_earlier_sheets + self.height * self.width

    def add(self, tag: bytes, attributes: bytes, content: bytes) -> None:
        repeated = _ODS_REPEAT.search(attributes)
        repeat = int(repeated["count"]) if repeated else 1
        if tag == b"table":
            self.cells_of_earlier_sheets = self.cells
            self.height = self.width = self.row = 0
        elif tag == b"table-row":
            self.row += repeat
            self.row_repeat = repeat
            self.column = 0
        else:
            self.column += repeat
            if b"value" in attributes:
                self.height = self.row
                self.width = max(self.width, self.column)
                spaces = sum(map(int, _ODS_SPACES.findall(content)))
                self.text_bytes += (len(content) + spaces) * repeat * self.row_repeat
