"""Where a bank is: a file, or a database server."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.files import user_path

_HINT = "Give a file's path, or a URL such as postgresql://user@host/name."

# A URL that lost its slashes or its scheme, or libpq's `host=... password=...`. As a path it would be printed whole.
_MEANT_AS_URL = re.compile(r"^\s*postgres(ql)?(\+\w+)?:|:[^\\]*@|\b(password|dbname)\s*=", re.IGNORECASE)
_STRAY_PASSWORD = re.compile(r"password\s*=", re.IGNORECASE)
# What a password with both @ and ? leaves. SQLAlchemy drops such an option, and takes part of the password as the host.
_AT_SIGN_IN_OPTION_NAME = re.compile(r"@.*\?(.*&)?[^=&]*@", re.DOTALL)
_FILE_SCHEME = re.compile("^file:(//(?=/))?")
_SECRET_OPTIONS = ("password", "sslpassword")
_OPTIONS_SHOWN = ("host", "port", "dbname", "service")


@dataclass(frozen=True, repr=False)
class Location:
    """Either `path` or `url` is set."""

    #: For messages: it never holds a password.
    shown: str
    path: Path | None = None
    url: URL | None = None
    #: A SQLite URL said `mode=ro`.
    read_only: bool = False

    def __str__(self) -> str:
        return self.shown

    @classmethod
    def parse(cls, given: str | os.PathLike[str] | URL) -> Location:
        if isinstance(given, os.PathLike) or (isinstance(given, str) and "://" not in given):
            return cls._from_path(os.fsdecode(given))
        try:
            url = make_url(given)
        except (ArgumentError, ValueError):
            raise unreadable_url() from None
        backend = url.get_backend_name()
        if backend == "sqlite":
            return cls._from_sqlite_url(url)
        if backend in ("postgresql", "postgres"):
            if isinstance(given, str) and _AT_SIGN_IN_OPTION_NAME.search(given):
                raise unreadable_url()
            return cls._from_server_url(url)
        raise InvalidArgument(f"a bank cannot be kept in {backend!r}.", _HINT)

    @classmethod
    def _from_path(cls, path: str) -> Location:
        folder_or_file = os.path.dirname(path) or path  # noqa: PTH120
        if _MEANT_AS_URL.search(path) and not os.path.exists(folder_or_file):  # noqa: PTH110
            raise unreadable_url()
        return cls._file(path)

    @classmethod
    def _from_sqlite_url(cls, url: URL) -> Location:
        path = url.database or ""
        if "uri" in url.query:
            path = unquote(_FILE_SCHEME.sub("", path))
        return cls._file(path, read_only=url.query.get("mode") == "ro")

    @classmethod
    def _from_server_url(cls, url: URL) -> Location:
        if _may_show_password(url):
            raise unreadable_url()
        shown = url.set(query={key: value for key, value in url.query.items() if key in _OPTIONS_SHOWN})
        return cls(shown.render_as_string(hide_password=True), url=url.set(drivername="postgresql+psycopg"))

    @classmethod
    def _file(cls, path: str, *, read_only: bool = False) -> Location:
        if path in ("", ":memory:") or "\0" in path:
            raise InvalidArgument(f"a bank needs a file, and {path!r} names none.", _HINT)
        return cls(path, path=user_path(path).absolute(), read_only=read_only)


def unreadable_url() -> InvalidArgument:
    """The text is not repeated, since it may hold a password."""
    return InvalidArgument("the bank's URL cannot be read.", f"{_HINT} In a password, write @ as %40 and & as %26.")


def _may_show_password(url: URL) -> bool:
    """Whether a typing slip has put some of a password into a part that we, or the driver, would print."""
    options = [f"{key} {value}" for key, value in url.query.items() if key not in (*_SECRET_OPTIONS, "user")]
    printed = [url.host or "", url.database or "", *options]
    if any("@" in part or "\0" in part for part in printed):
        return True
    return any(_STRAY_PASSWORD.search(part or "") for part in (*printed, url.username, url.password))
