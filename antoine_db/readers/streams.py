"""A file or a pipe that is opened once, so that its first bytes can choose its reader."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Protocol

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.files import StrPath, user_path
from antoine_db.readers.records import STANDARD_INPUT

# The signature of every format lies within these. An XML root follows the declaration and perhaps a comment.
_FIRST_BYTES = 2048


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class OpenFile(os.PathLike[str]):
    """It stands for its path too. A reader that is given one reads from it, since a pipe cannot be opened again."""

    def __init__(self, file: str, stream: Readable, *, on_disk: IO[bytes] | None = None) -> None:
        #: As the user typed it.
        self.file = file
        #: The stream itself, if it can be read in any order.
        self.on_disk = on_disk
        self._stream = stream
        self.first_bytes = self._unread = self._read_stream(_FIRST_BYTES)

    def __fspath__(self) -> str:
        return self.file

    @property
    def name(self) -> str:
        """How a message names it."""
        return "standard input" if self.file == STANDARD_INPUT else self.file

    def read(self, size: int, /) -> bytes:
        """The next `size` bytes, beginning with the first. There are fewer only at the end."""
        start, self._unread = self._unread[:size], self._unread[size:]
        return start + self._read_stream(size - len(start))

    def _read_stream(self, size: int) -> bytes:
        try:
            return self._stream.read(size)
        except OSError as error:
            raise _cannot_read(self.name, error) from None


@contextmanager
def opened(path: StrPath) -> Iterator[OpenFile]:
    """The file, or standard input for "-"."""
    file = os.fspath(path)
    if file == STANDARD_INPUT:
        yield OpenFile(file, sys.stdin.buffer)
        return
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(user_path(file).open("rb"))
        except (OSError, ValueError) as error:
            raise _cannot_read(file, error) from None
        yield OpenFile(file, stream, on_disk=stream if stream.seekable() else None)


def _cannot_read(name: str, error: Exception) -> AntoineDBError:
    reason = getattr(error, "strerror", None) or error
    hint = "Check its name, and that it is a file."
    return AntoineDBError(f"{name} cannot be read: {reason}.", hint, code="unreadable_file")
