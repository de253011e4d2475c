"""What a driver's error means to a user, and what to do about it."""

from __future__ import annotations

import re
from typing import Literal

from antoine_db.core.errors import AntoineDBError
from antoine_db.store.location import Location

Stage = Literal["connecting", "reading", "writing", "committing"]

_UNCHANGED = "Nothing was changed."
_LOCKED = ("is locked by another program", f"{_UNCHANGED} Try again when it has finished.")
_FULL = ("is on a full disk", f"{_UNCHANGED} Free some space and try again.")
_DAMAGED = ("is damaged", "Go back to a copy of it, or load a backup into a new bank with `antoine-db restore`.")
_NOT_WRITABLE = ("is read-only for this role", f"{_UNCHANGED} Connect as a role that may write to it.")

#: By SQLite's result code, or by PostgreSQL's SQLSTATE.
_TROUBLES = {
    "SQLITE_NOTADB": (
        "is not a bank, or is damaged",
        "Give another path with --db. If it is a backup, load it into a new bank with `antoine-db restore`.",
    ),
    "SQLITE_BUSY": _LOCKED,
    "SQLITE_READONLY": ("is read-only", f"{_UNCHANGED} Writing needs access to the file and to its folder."),
    "SQLITE_READONLY_ROLLBACK": (
        "holds a write that was cut short, and is read-only",
        "Any command by someone who may write to it takes that write back. Do not delete the -journal file.",
    ),
    "SQLITE_FULL": _FULL,
    "SQLITE_IOERR": (
        "cannot be read or written",
        f"{_UNCHANGED} Check for a full disk, a quota or a lost network share, and try again.",
    ),
    "SQLITE_CORRUPT": _DAMAGED,
    "SQLITE_CANTOPEN": ("cannot be opened", "Check that its folder exists and that you have access to both."),
    "25006": _NOT_WRITABLE,
    "53100": _FULL,
    "55P03": _LOCKED,
    "XX001": _DAMAGED,
    "XX002": _DAMAGED,
}


def explained(error: BaseException, location: Location, stage: Stage, *, disconnected: bool = False) -> AntoineDBError:
    """`error` is the driver's own."""
    code = getattr(error, "sqlite_errorname", None) or getattr(error, "sqlstate", None) or ""
    detail = " ".join(str(error).strip().partition("\n")[0].split()).rstrip(".")
    if known := _TROUBLES.get(code) or _TROUBLES.get("_".join(code.split("_")[:2])):
        return AntoineDBError(f"{location} {known[0]}.", known[1])
    if location.url is not None and stage == "connecting":
        return _not_connected(location, detail)
    if disconnected:
        unknown = "The change is saved whole or not at all: `antoine-db history` shows which."
        return AntoineDBError(
            f"the connection to {location} was lost: {detail}.",
            unknown if stage == "committing" else f"{_UNCHANGED} Try again when the server is back.",
        )
    if code == "42501":
        return AntoineDBError(
            f"{location} is {'closed to' if stage == 'reading' else 'read-only for'} this role: {detail}.",
            f"{_UNCHANGED} Connect as another role, or ask the database's owner for the right.",
        )
    if detail.startswith("Could not decode to UTF-8"):
        return damaged(location, "it holds text that cannot be read")
    return AntoineDBError(f"the database at {location} failed: {detail}.", _UNCHANGED)


def damaged(location: Location, detail: str) -> AntoineDBError:
    return AntoineDBError(f"{location} {_DAMAGED[0]}: {detail}.", _DAMAGED[1])


def _not_connected(location: Location, detail: str) -> AntoineDBError:
    if detail.startswith("invalid connection option"):
        # Not named, since it may be the part of a password that follows an &.
        detail = "the URL has an option that PostgreSQL does not know"
    detail = re.sub(r"^(connection (is bad|failed|to server .*? failed): )+(FATAL: )?", "", detail)
    if re.fullmatch('database ".*" does not exist', detail):
        hint = "Check the name, or make the database with `createdb` and then run `antoine-db init`."
    else:
        hint = "Check that the server is running, and the URL's host, port, user and password."
    return AntoineDBError(f"cannot connect to {location}: {detail}.", hint)
