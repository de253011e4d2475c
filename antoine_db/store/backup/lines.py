"""A backup as a file: lines of JSON between a heading and an end mark that holds their checksum."""

from __future__ import annotations

import codecs
import hashlib
import json
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

from antoine_db.core.errors import AntoineDBError

FORMAT = "antoine-db backup"
#: The version of the heading, the end mark and the encoding of values. The tables have the schema's own version.
VERSION = 1

_HEADING_START = b'{"format":"antoine-db backup"'
_END_START = b'{"end":'
# A file that is no backup may have no line ends, and must not be read whole.
_LONGEST_HEADING = 1000
_ANOTHER_COPY = "Nothing was restored. Use another copy of the backup."

_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False).encode


class LineWriter:
    """Writes only ASCII, so that no change of encoding on the way can alter a backup."""

    def __init__(self, stream: BinaryIO, revision: str) -> None:
        self._stream = stream
        self._checksum = hashlib.sha256()
        self.write([{"format": FORMAT, "version": VERSION, "schema": revision}])

    def write(self, values: Iterable[Any]) -> None:
        lines = "".join([f"{_encode(value)}\n" for value in values]).encode("ascii")
        self._checksum.update(lines)
        self._stream.write(lines)

    def end(self) -> None:
        self.write([{"end": True, "sha256": self._checksum.hexdigest()}])
        self._stream.flush()


class LineReader:
    """Gives each line's value, and raises at the end unless all were as written. Windows line ends do no harm."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name = name
        self._stream = stream
        self._line_number = 1
        first = stream.readline(_LONGEST_HEADING).removeprefix(codecs.BOM_UTF8)
        if not first.startswith(_HEADING_START):
            problem = "is not a backup of a bank" if first else "is empty"
            raise AntoineDBError(
                f"{name} {problem}.",
                "Give a file that `antoine-db backup` wrote, unpacked if it was compressed.",
                code="unreadable_file",
            )
        heading = self._parsed(first)
        if heading.get("version") != VERSION:
            raise self.too_new(f"format {heading.get('version')}")
        self.revision = str(heading.get("schema"))
        self._checksum = hashlib.sha256(_with_line_feed(first))
        self._lines = self._checked_lines()

    def __iter__(self) -> Iterator[Any]:
        return map(self._parsed, self._lines)

    def check_the_rest(self) -> None:
        """Read on to the end mark, and raise if the file is damaged or cut short."""
        for _ in self._lines:
            pass

    def damaged(self, fault: str) -> AntoineDBError:
        return AntoineDBError(f"{self.name} is damaged: {fault}.", _ANOTHER_COPY, code="unreadable_file")

    def too_new(self, what: str) -> AntoineDBError:
        return AntoineDBError(
            f"{self.name} has {what}, which is newer than this version of antoine-db knows.",
            "Install a newer antoine-db. Nothing was restored.",
            code="schema_mismatch",
        )

    def _checked_lines(self) -> Iterator[bytes]:
        for line in self._stream:
            self._line_number += 1
            if line.startswith(_END_START):
                if self._parsed(line).get("sha256") != self._checksum.hexdigest():
                    raise self.damaged("its content does not match its checksum")
                if any(rest.strip() for rest in self._stream):
                    raise self.damaged(f"it goes on after its end mark, on line {self._line_number:,}")
                return
            self._checksum.update(_with_line_feed(line))
            yield line
        raise self._cut_short()

    def _parsed(self, line: bytes) -> Any:
        try:
            return json.loads(line.decode("ascii"))
        except (ValueError, RecursionError):
            if not line.endswith(b"\n"):
                raise self._cut_short() from None
            raise self.damaged(f"line {self._line_number:,} cannot be read") from None

    def _cut_short(self) -> AntoineDBError:
        message = f"{self.name} is cut short: it stops at line {self._line_number:,}."
        return AntoineDBError(message, _ANOTHER_COPY, code="unreadable_file")


def _with_line_feed(line: bytes) -> bytes:
    """The line as it was written, whatever line end it has been given since."""
    return line.rstrip(b"\r\n") + b"\n"
