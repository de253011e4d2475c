"""What every kind of archive gives, and how large one may be."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePosixPath

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.streams import OpenFile

#: Of all the members together, those that are passed over included.
MOST_UNPACKED_BYTES = 16 * 2**30
MOST_MEMBERS = 200_000
CHUNK_BYTES = 2**16

_LONGEST_NAME = 200


@dataclass(frozen=True)
class Member:
    """A file in an archive. It can be opened only until the next one is asked for."""

    #: The archive's name, a slash, and the member's.
    file: str
    #: Raises AntoineDBError if the member cannot be read.
    open: Callable[[], OpenFile]

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.file)


class DamagedArchive(AntoineDBError):
    """Nobody can tell which members are missing, so no option reads past this."""

    def __init__(self, name: str, reason: object) -> None:
        message = f"the archive {name} is damaged or cut short: {str(reason).rstrip('.')}."
        super().__init__(message, "Download or copy it again.", code="unreadable_file")


def member_file(archive: str, name: str) -> str:
    """How a member is named in messages and in the bank: on one line, and of bounded length."""
    name = name.replace("\\", "/").removeprefix("./")[-_LONGEST_NAME:]
    printable = "".join(character if character.isprintable() else "?" for character in name)
    return f"{archive}/{printable}"


def check_size(name: str, members: int, unpacked_bytes: int) -> None:
    if members > MOST_MEMBERS:
        raise too_large(name, f"{MOST_MEMBERS:,} members")
    if unpacked_bytes > MOST_UNPACKED_BYTES:
        raise too_large(name, f"{MOST_UNPACKED_BYTES / 2**30:g} GiB when unpacked")


def too_large(name: str, limit: str) -> AntoineDBError:
    message = f"the archive {name} is too large: the limit is {limit}."
    return AntoineDBError(message, "Split it into smaller archives.", code="too_large")
