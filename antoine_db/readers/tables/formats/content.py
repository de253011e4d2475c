"""The bytes of a file or of standard input. One that is past a limit is refused before it is held in memory."""

from __future__ import annotations

import codecs
import os
from collections import Counter
from contextlib import nullcontext
from tempfile import SpooledTemporaryFile

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath
from antoine_db.readers.streams import OpenFile, opened
from antoine_db.readers.tables.formats import size_limits
from antoine_db.readers.tables.formats.other_formats import refuse_by_signature
from antoine_db.readers.tables.formats.web_pages import is_web_page
from antoine_db.readers.tables.formats.workbooks import is_workbook

_CHUNK = size_limits.MIB
_MOST_IN_MEMORY = 16 * _CHUNK
_MOST_BYTES_PER_CHARACTER = 4


def read_content(path: StrPath, name: str) -> bytes:
    """All of a file, or of standard input for "-". `name` is how a message names it."""
    with nullcontext(path) if isinstance(path, OpenFile) else opened(path) as file:
        if file.on_disk is not None:
            size_limits.check_bytes(name, os.fstat(file.on_disk.fileno()).st_size)
        try:
            return _read_within_limits(file, name)
        except OSError as error:
            message = f"{name} cannot be copied to a temporary file: {error.strerror}."
            raise AntoineDBError(message, "Free some space in the temporary folder.", code="cannot_write") from None


def _read_within_limits(stream: OpenFile, name: str) -> bytes:
    """A pipe tells no size, so the bytes are kept on disk until all of them are known to be within the limits."""
    with SpooledTemporaryFile(max_size=_MOST_IN_MEMORY) as spool:
        chunk = stream.read(_CHUNK)
        refuse_by_signature(chunk, name)
        start = chunk.lstrip(codecs.BOM_UTF8 + b" \r\n")
        # The lines of a web page are not its rows, which are counted as it is parsed.
        is_counted_later = is_workbook(chunk) or is_web_page(start.decode("latin-1"))
        text_size = None if is_counted_later else _TextSize(name, is_json=start.startswith((b"[", b"{")))
        while chunk:
            spool.write(chunk)
            size_limits.check_bytes(name, spool.tell())
            if text_size is not None:
                text_size.add(chunk)
            chunk = stream.read(_CHUNK)
        spool.seek(0)
        return spool.read()


class _TextSize:
    """Estimates the size of a table from its bytes, before their encoding and their separator are known."""

    def __init__(self, name: str, is_json: bool) -> None:
        self._name = name
        self._is_json = is_json
        self._marks: Counter[bytes] = Counter()
        self._cells = 0
        self._line_length = 0

    def add(self, chunk: bytes) -> None:
        """Count the next chunk, and refuse the file if it is then past a limit."""
        self._marks.update({mark: chunk.count(mark) for mark in (b"\n", b"\r", b"{", b"[")})
        self._cells += _estimate_cells(chunk)
        size_limits.check_rows(self._name, self._rows())
        size_limits.check_cells(self._name, self._cells)
        if not self._is_json:
            self._check_lines(chunk)

    def _rows(self) -> int:
        if self._is_json:
            return self._marks[b"{"] + self._marks[b"["]
        return max(self._marks[b"\n"], self._marks[b"\r"])

    def _check_lines(self, chunk: bytes) -> None:
        if b"\n" in chunk or b"\r" in chunk:
            self._line_length = 0
        else:
            self._line_length += len(chunk) // _MOST_BYTES_PER_CHARACTER
        size_limits.check_line_length(self._name, self._line_length)
        for line in chunk.splitlines():
            # A shorter line cannot have too many columns. A longer one is left to the limit on its length.
            if size_limits.MOST_COLUMNS < len(line) < _CHUNK // 2:
                size_limits.check_columns(self._name, _estimate_cells(line))


def _estimate_cells(text: bytes) -> int:
    """How often the commonest separator occurs; with none, how many words there are."""
    return max(map(text.count, (b",", b";", b"\t", b"|"))) or len(text.split())
