"""A backup's frame: lines of JSON between a heading and an end mark that holds their checksum."""

from __future__ import annotations

import codecs
import hashlib
import json
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

from antoine_db.core.errors import AntoineDBError

FORMAT = "antoine-db backup"
#: Of the frame and the spelling of values. The tables inside have the schema's own version.
VERSION = 1

_HEADING_START = b'{"format":"antoine-db backup"'
_END_START = b'{"end":'
_LONGEST_HEADING = 1000
_ANOTHER_COPY = "Nothing was restored. Use another copy of the backup."

_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False).encode


class LineWriter:
    """Writes only ASCII, so that no change of encoding on the way can alter a backup."""

    def __init__(self, stream: BinaryIO, revision: str) -> None:
        self._stream, self._checksum = stream, hashlib.sha256()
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
        self.name, self._stream, self._number = name, stream, 1
        first = stream.readline(_LONGEST_HEADING).removeprefix(codecs.BOM_UTF8)
        if not first.startswith(_HEADING_START):
            raise AntoineDBError(
                f"{name} is {'not a backup of a bank' if first else 'empty'}.",
                "Give a file that `antoine-db backup` wrote, unpacked if it was compressed.",
            )
        heading = self._parsed(first)
        if heading.get("version") != VERSION:
            raise self.too_new(f"format {heading.get('version')}")
        self.revision = str(heading.get("schema"))
        self._checksum = hashlib.sha256(_bare(first))
        self._lines = self._checked_lines()

    def __iter__(self) -> Iterator[Any]:
        return map(self._parsed, self._lines)

    def check_the_rest(self) -> None:
        for _ in self._lines:
            pass

    def damaged(self, fault: str) -> AntoineDBError:
        return AntoineDBError(f"{self.name} is damaged: {fault}.", _ANOTHER_COPY)

    def too_new(self, what: str) -> AntoineDBError:
        return AntoineDBError(
            f"{self.name} has {what}, which is newer than this version of antoine-db knows.",
            "Install a newer antoine-db. Nothing was restored.",
        )

    def _checked_lines(self) -> Iterator[bytes]:
        for line in self._stream:
            self._number += 1
            if line.startswith(_END_START):
                if self._parsed(line).get("sha256") != self._checksum.hexdigest():
                    raise self.damaged("its content does not match its checksum")
                if any(rest.strip() for rest in self._stream):
                    raise self.damaged(f"it goes on after its end mark, on line {self._number:,}")
                return
            self._checksum.update(_bare(line))
            yield line
        raise self._cut_short()

    def _parsed(self, line: bytes) -> Any:
        try:
            return json.loads(line.decode("ascii"))
        except (ValueError, RecursionError):
            whole = line.endswith(b"\n")
            raise self.damaged(f"line {self._number:,} cannot be read") if whole else self._cut_short() from None

    def _cut_short(self) -> AntoineDBError:
        return AntoineDBError(f"{self.name} is cut short: it stops at line {self._number:,}.", _ANOTHER_COPY)


def _bare(line: bytes) -> bytes:
    return line.rstrip(b"\r\n") + b"\n"
