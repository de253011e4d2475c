"""Tar archives and gzip, read from start to end, so that they may come through a pipe."""

from __future__ import annotations

import gzip
import tarfile
import zlib
from collections.abc import Iterator
from functools import partial
from typing import IO, Self, cast

from antoine_db.readers.archives.members import CHUNK_BYTES, DamagedArchive, Member, check_size, member_file
from antoine_db.readers.streams import OpenFile, Readable

_GZIP_SIGNATURE = b"\x1f\x8b"
_TAR_SIGNATURE, _TAR_SIGNATURE_PLACE = (b"ustar\0", b"ustar  \0"), 257
# A member's long name and attributes are read whole, and so is the padding at the archive's end.
_MOST_BYTES_BETWEEN_MEMBERS = 4 * 2**20


def is_gzip(first_bytes: bytes) -> bool:
    return first_bytes.startswith(_GZIP_SIGNATURE)


def is_tar(first_bytes: bytes) -> bool:
    return first_bytes.startswith(_TAR_SIGNATURE, _TAR_SIGNATURE_PLACE)


def decompressed(compressed: OpenFile) -> OpenFile:
    """What a gzip file holds, under the same name."""
    return OpenFile(compressed.file, _Gzip(compressed))


def tar_members(archive: OpenFile) -> Iterator[Member]:
    """The regular files. Folders, links and devices hold no data."""
    stream = _Bounded(archive)
    count = unpacked_bytes = 0
    try:
        with tarfile.open(fileobj=cast(IO[bytes], stream), mode="r|", bufsize=CHUNK_BYTES, tarinfo=_Header) as tar:
            while header := tar.next():
                count += 1
                unpacked_bytes += max(header.size, 0)
                check_size(archive.name, count, max(unpacked_bytes, tar.offset))
                stream.limit = tar.offset + _MOST_BYTES_BETWEEN_MEMBERS
                if header.isfile():
                    file = member_file(archive.name, header.name)
                    yield Member(file, partial(OpenFile, file, _Content(tar, header, archive.name)))
                # TarFile would keep every header.
                tar.members.clear()  # type: ignore[attr-defined]
            _require_only_padding(cast(Readable, tar.fileobj))
    except (tarfile.TarError, ValueError, IndexError, RecursionError) as error:
        raise DamagedArchive(archive.name, error) from None


def _require_only_padding(rest: Readable) -> None:
    """Reading to the end also has gzip compare its checksum."""
    while chunk := rest.read(CHUNK_BYTES):
        if chunk.strip(b"\0"):
            raise tarfile.ReadError("there is more after its end mark")


class _Header(tarfile.TarInfo):
    """TarFile takes a missing or broken header for the archive's end, and would leave out the rest in silence."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Self:
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if isinstance(error, tarfile.EOFHeaderError):  # type: ignore[attr-defined]
                raise
            raise tarfile.ReadError(f"the header of a member cannot be read ({error})") from None


class _Bounded:
    """Refuses to read far past the end of the present member."""

    def __init__(self, stream: Readable) -> None:
        self._stream = stream
        self._position = 0
        self.limit = _MOST_BYTES_BETWEEN_MEMBERS

    def read(self, size: int, /) -> bytes:
        if self._position > self.limit:
            raise tarfile.ReadError(f"it has over {_MOST_BYTES_BETWEEN_MEMBERS // 2**20} MiB outside any member")
        chunk = self._stream.read(size)
        self._position += len(chunk)
        return chunk


class _Content:
    """The bytes of one member."""

    def __init__(self, tar: tarfile.TarFile, header: tarfile.TarInfo, archive_name: str) -> None:
        self._stream = cast(Readable, tar.extractfile(header))
        self._archive_name = archive_name

    def read(self, size: int, /) -> bytes:
        try:
            return self._stream.read(size)
        except tarfile.TarError as error:
            raise DamagedArchive(self._archive_name, error) from None


class _Gzip:
    def __init__(self, compressed: OpenFile) -> None:
        self._stream = gzip.GzipFile(fileobj=cast(IO[bytes], compressed), mode="rb")
        self._name = compressed.name

    def read(self, size: int, /) -> bytes:
        try:
            return self._stream.read(size)
        except EOFError:
            raise DamagedArchive(self._name, "it ends too early") from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise DamagedArchive(self._name, error) from None
