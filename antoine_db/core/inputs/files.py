"""Writing a file so that it appears whole or not at all."""

from __future__ import annotations

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.inputs.arguments import require_path

StrPath = str | os.PathLike[str]


def user_path(path: StrPath) -> Path:
    """The file that a caller means. A leading `~` is the home folder, as in a shell."""
    require_path(path)
    # Path.expanduser raises on an unknown user, but `~old.csv` is an ordinary name for a file.
    return Path(os.path.expanduser(path))  # noqa: PTH111


@contextmanager
def whole_file(path: StrPath, *, overwrite: bool) -> Iterator[Path]:
    """A temporary path to write to, which takes the place of `path` if the block does not raise."""
    target = Path(os.path.realpath(user_path(path)))
    temporary = target.with_name(f".{secrets.token_hex(6)}.partial{target.suffix}")
    try:
        _require_free(target, path, overwrite)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        _require_free(target, path, overwrite)
        temporary.replace(target)
    except OSError as error:
        raise AntoineDBError(
            f"{os.fspath(path)} cannot be written: {error.strerror or error}.",
            "Check that its folder exists, has free space and is yours to write to.",
        ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _require_free(target: Path, given: StrPath, overwrite: bool) -> None:
    if not target.exists():
        return
    if not target.is_file():
        raise AntoineDBError(f"{os.fspath(given)} is a folder or a device, not a file.", "Give a file's name.")
    with target.open("rb") as existing:
        if existing.read(16) == b"SQLite format 3\0":
            raise AntoineDBError(f"{os.fspath(given)} is a database, and is never written over.", "Give another name.")
    if not overwrite:
        raise AntoineDBError(f"{os.fspath(given)} exists already.", "Give another name, or use --overwrite.")
