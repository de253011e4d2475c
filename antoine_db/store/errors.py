"""What a driver's error means to a user, and what to do about it."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from antoine_db.core.errors import AntoineDBError, ErrorCode
from antoine_db.store.location import Location

Stage = Literal["connecting", "reading", "writing", "committing"]


class _Meaning(NamedTuple):
    code: ErrorCode
    #: The rest of a sentence that starts with the bank's location.
    problem: str
    hint: str


_UNCHANGED = "Nothing was changed."
_LOCKED = _Meaning("bank_busy", "is locked by another program", f"{_UNCHANGED} Try again when it has finished.")
_FULL = _Meaning("cannot_write", "is on a full disk", f"{_UNCHANGED} Free some space and try again.")
_DAMAGED = _Meaning(
    "bank_damaged", "is damaged", "Go back to a copy of it, or load a backup into a new bank with `antoine-db restore`."
)

#: By SQLite's result code, or by PostgreSQL's SQLSTATE.
_MEANINGS = {
    "SQLITE_NOTADB": _Meaning(
        "no_bank",
        "is not a bank, or is damaged",
        "Give another path with --db. If it is a backup, load it into a new bank with `antoine-db restore`.",
    ),
    "SQLITE_BUSY": _LOCKED,
    "SQLITE_READONLY": _Meaning(
        "no_permission", "is read-only", f"{_UNCHANGED} Writing needs access to the file and to its folder."
    ),
    "SQLITE_READONLY_ROLLBACK": _Meaning(
        "no_permission",
        "holds a write that was cut short, and is read-only",
        "Any command by someone who may write to it takes that write back. Do not delete the -journal file.",
    ),
    "SQLITE_FULL": _FULL,
    "SQLITE_IOERR": _Meaning(
        "bank_unavailable",
        "cannot be read or written",
        f"{_UNCHANGED} Check for a full disk, a quota or a lost network share, and try again.",
    ),
    "SQLITE_CORRUPT": _DAMAGED,
    "SQLITE_CANTOPEN": _Meaning(
        "bank_unavailable", "cannot be opened", "Check that its folder exists and that you have access to both."
    ),
    "25006": _Meaning(  # read_only_sql_transaction
        "no_permission", "is read-only for this role", f"{_UNCHANGED} Connect as a role that may write to it."
    ),
    "53100": _FULL,  # disk_full
    "55P03": _LOCKED,  # lock_not_available
    "XX001": _DAMAGED,  # data_corrupted
    "XX002": _DAMAGED,  # index_corrupted
}
_INSUFFICIENT_PRIVILEGE = "42501"
# PostgreSQL's class 23 is "integrity constraint violation".
_CONSTRAINT_PREFIXES = ("SQLITE_CONSTRAINT", "23")

# A failure to connect has no SQLSTATE, so its text is all that there is to go by.
_CONNECTION_PREAMBLE = re.compile(r"^(connection (is bad|failed|to server .*? failed): )+(FATAL: )?")
_NO_SUCH_DATABASE = re.compile(r'database ".*" does not exist|no such database.*')
_LOGIN_REFUSED = re.compile(
    r'authentication failed|no password supplied|pg_hba\.conf|permission denied for|role ".*" (does not|is not)'
)


def from_driver(
    error: BaseException, location: Location, stage: Stage, *, disconnected: bool = False
) -> AntoineDBError:
    """The refusal to raise in place of the driver's own `error`."""
    driver_code = getattr(error, "sqlite_errorname", None) or getattr(error, "sqlstate", None) or ""
    first_line = str(error).strip().partition("\n")[0]
    detail = " ".join(first_line.split()).rstrip(".")

    # SQLite's extended codes, such as SQLITE_IOERR_WRITE, start with their primary code.
    primary_code = "_".join(driver_code.split("_")[:2])
    meaning = _MEANINGS.get(driver_code) or _MEANINGS.get(primary_code)
    if location.read_only and driver_code == "SQLITE_READONLY":
        return read_only(location)
    if meaning:
        return AntoineDBError(f"{location} {meaning.problem}.", meaning.hint, code=meaning.code)
    if location.url is not None and stage == "connecting":
        return _not_connected(location, detail)
    if disconnected:
        return _connection_lost(location, stage, detail)
    if driver_code == _INSUFFICIENT_PRIVILEGE:
        problem = "is closed to this role" if stage == "reading" else "is read-only for this role"
        hint = f"{_UNCHANGED} Connect as another role, or ask the database's owner for the right."
        return AntoineDBError(f"{location} {problem}: {detail}.", hint, code="no_permission")
    if detail.startswith("Could not decode to UTF-8"):
        return damaged(location, "it holds text that cannot be read")
    code: ErrorCode = "conflict" if driver_code.startswith(_CONSTRAINT_PREFIXES) else "bank_unavailable"
    return AntoineDBError(f"the database at {location} failed: {detail}.", _UNCHANGED, code=code)


def read_only(location: Location) -> AntoineDBError:
    meaning = _MEANINGS["SQLITE_READONLY"]
    hint = f"{_UNCHANGED} To write to it, take mode=ro out of its URL." if location.read_only else meaning.hint
    return AntoineDBError(f"{location} {meaning.problem}.", hint, code=meaning.code)


def damaged(location: Location, detail: str) -> AntoineDBError:
    return AntoineDBError(f"{location} {_DAMAGED.problem}: {detail}.", _DAMAGED.hint, code=_DAMAGED.code)


def _connection_lost(location: Location, stage: Stage, detail: str) -> AntoineDBError:
    if stage == "committing":
        hint = "The change is saved whole or not at all: `antoine-db history` shows which."
    else:
        hint = f"{_UNCHANGED} Try again when the server is back."
    return AntoineDBError(f"the connection to {location} was lost: {detail}.", hint, code="bank_unavailable")


def _not_connected(location: Location, detail: str) -> AntoineDBError:
    detail = _CONNECTION_PREAMBLE.sub("", detail)
    code: ErrorCode = "bank_unavailable"
    hint = "Check that the server is running, and the URL's host, port, user and password."
    if detail.startswith("invalid connection option"):
        # The option is not named, since it may be the part of a password that follows an &.
        detail = "the URL has an option that PostgreSQL does not know"
        code = "invalid_argument"
    elif detail.startswith("unsupported startup parameter"):
        hint = "A connection pooler does not pass it on. Take it out of the URL, and set it with ALTER ROLE instead."
        code = "invalid_argument"
    elif _NO_SUCH_DATABASE.fullmatch(detail):
        hint = "Check the name, or make the database with `createdb` and then run `antoine-db init`."
        code = "no_bank"
    elif _LOGIN_REFUSED.search(detail):
        code = "no_permission"
    return AntoineDBError(f"cannot connect to {location}: {detail}.", hint, code=code)
