"""Zip archives. Their list of members is at the end, so one from a pipe is first copied, still packed, to a file."""

from __future__ import annotations

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from tempfile import TemporaryFile
from typing import IO

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.archives.members import CHUNK_BYTES, DamagedArchive, Member, check_size, member_file, too_large
from antoine_db.readers.streams import OpenFile

MOST_PIPED_BYTES = 2 * 2**30

# The second is of an archive with no members.
_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".ods")
# The list of members is read whole.
_MOST_BYTES_IN_LIST = 32 * 2**20
# The other methods unpack a chunk with no bound on its size.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ENCRYPTED = 0x1
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


def is_zip(first_bytes: bytes) -> bool:
    return first_bytes.startswith(_SIGNATURES)


@contextmanager
def on_disk(archive: OpenFile) -> Iterator[IO[bytes]]:
    """The archive as a stream that can be read in any order."""
    if archive.on_disk is not None:
        yield archive.on_disk
        return
    with TemporaryFile() as copy:
        while chunk := archive.read(CHUNK_BYTES):
            if copy.tell() + len(chunk) > MOST_PIPED_BYTES:
                raise too_large(archive.name, f"{MOST_PIPED_BYTES / 2**30:g} GiB for a zip that comes through a pipe")
            try:
                copy.write(chunk)
            except OSError as error:
                message = f"{archive.name} cannot be copied to a temporary file: {error.strerror}."
                raise AntoineDBError(message, "Save it, and give its name.", code="cannot_write") from None
        yield copy


def open_zip(stream: IO[bytes], name: str) -> zipfile.ZipFile | None:
    """None if it is a workbook, which is a zip file too."""
    try:
        archive = zipfile.ZipFile(_ShortReads(stream, name))
    except _DAMAGE as error:
        if name.lower().endswith(_WORKBOOK_SUFFIXES):
            return None
        raise DamagedArchive(name, "its list of members cannot be read") from error
    names = [member.lower() for member in archive.namelist()]
    is_workbook = "content.xml" in names or any(member.endswith(("workbook.xml", "workbook.bin")) for member in names)
    return None if is_workbook else archive


def zip_members(archive: zipfile.ZipFile, name: str) -> Iterator[Member]:
    headers = archive.infolist()
    # A declared size can be trusted: zipfile stops there, and fails if there was more.
    check_size(name, len(headers), sum(header.file_size for header in headers))
    for header in headers:
        if not header.filename.endswith("/"):
            file = member_file(name, header.filename)
            yield Member(file, partial(OpenFile, file, _Content(archive, header, file)))


class _Content:
    """The bytes of one member. Damage to it does not touch the others."""

    def __init__(self, archive: zipfile.ZipFile, header: zipfile.ZipInfo, file: str) -> None:
        self._archive, self._header, self._file = archive, header, file
        self._stream: IO[bytes] | None = None

    def read(self, size: int, /) -> bytes:
        if self._header.flag_bits & _ENCRYPTED or self._header.compress_type not in _METHODS:
            message = f"{self._file} is encrypted, or is packed by another method than deflate."
            raise AntoineDBError(message, "Pack the archive again as a plain zip.", code="unreadable_file")
        try:
            if self._stream is None:
                self._stream = self._archive.open(self._header)
            return self._stream.read(size)
        except _DAMAGE:
            message = f"{self._file} is damaged, and cannot be unpacked."
            raise AntoineDBError(message, "Download or copy the archive again.", code="unreadable_file") from None


class _ShortReads:
    """Keeps ZipFile from reading a huge list of members, which it does before they can be counted."""

    def __init__(self, stream: IO[bytes], name: str) -> None:
        self._stream, self._name = stream, name
        self.seek, self.tell, self.seekable = stream.seek, stream.tell, stream.seekable

    def read(self, size: int = -1, /) -> bytes:
        if size > _MOST_BYTES_IN_LIST:
            raise too_large(self._name, f"{_MOST_BYTES_IN_LIST // 2**20} MiB for its list of members")
        return self._stream.read(size)
