"""A caller's paths, and writing a file so that it appears whole or not at all."""

from __future__ import annotations

import os
import re
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_path

StrPath = str | os.PathLike[str]

_LONGEST_STEM = 60


def user_path(path: StrPath) -> Path:
    """The file that a caller means. A leading `~` is the home folder, as in a shell."""
    require_path(path)
    # Path.expanduser raises on an unknown user, but `~old.csv` is an ordinary name for a file.
    return Path(os.path.expanduser(path))  # noqa: PTH111


def file_stem(text: str) -> str:
    """The start of a file's name that any system and shell will take. It is empty if `text` has no letter or digit."""
    return re.sub(r"\W+", "-", text)[:_LONGEST_STEM].strip("-")


@contextmanager
def whole_file(path: StrPath, *, overwrite: bool) -> Iterator[Path]:
    """A temporary path to write to, which takes the place of `path` if the block does not raise.

    A file that is written over keeps its permissions.
    """
    target = Path(os.path.realpath(user_path(path)))
    temporary = target.with_name(f".{secrets.token_hex(6)}.partial{target.suffix}")
    try:
        _require_free(target, path, overwrite)
        if target.exists():
            # The old file may be private, so nobody else may read the new one while it is written.
            temporary.touch(mode=0o600)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        _require_free(target, path, overwrite)
        if target.exists():
            _copy_permissions(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise AntoineDBError(
            f"{os.fspath(path)} cannot be written: {error.strerror or error}.",
            "Check that its folder exists, has free space and is yours to write to.",
            code="cannot_write",
        ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _copy_permissions(old: Path, new: Path) -> None:
    status = old.stat()
    mode = stat.S_IMODE(status.st_mode)
    if hasattr(os, "chown"):
        # Only root may give a file to another user.
        with suppress(OSError):
            os.chown(new, status.st_uid, -1)
        with suppress(OSError):
            os.chown(new, -1, status.st_gid)
        if new.stat().st_gid != status.st_gid:
            # The old group's rights must not pass to another group.
            mode &= ~stat.S_IRWXG
    # Some network shares have no permissions to set.
    with suppress(OSError):
        new.chmod(mode)


def _require_free(target: Path, given: StrPath, overwrite: bool) -> None:
    if not target.exists():
        return
    name = os.fspath(given)
    if not target.is_file():
        raise AntoineDBError(f"{name} is a folder or a device, not a file.", "Give a file's name.", code="cannot_write")
    with target.open("rb") as existing:
        is_database = existing.read(16) == b"SQLite format 3\0"
    if is_database:
        message = f"{name} is a database, and is never written over."
        raise AntoineDBError(message, "Give another name.", code="file_exists")
    if not overwrite:
        raise AntoineDBError(f"{name} exists already.", "Give another name, or use --overwrite.", code="file_exists")
