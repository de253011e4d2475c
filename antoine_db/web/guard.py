"""Who is let in, and what every response tells the browser."""

from __future__ import annotations

import hmac
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from ipaddress import ip_address

from flask import Response, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import BadRequest, Forbidden, Unauthorized

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.arguments import require_text

_HOST_AND_PORT = re.compile(r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[\w.-]+?)\.?)(?::\d{1,5})?", re.ASCII)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'; "
        "base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    # A page that is kept would hide a colleague's correction.
    "Cache-Control": "private, no-cache",
}


@dataclass(frozen=True)
class Admission:
    #: What a request's Host may be, beside this machine's loopback. None admits any.
    names: frozenset[str] | None = frozenset()
    password: str | None = field(default=None, repr=False)

    @classmethod
    def checked(
        cls, host: str, *, is_loopback: bool, names: Iterable[str], password: str | None, public: bool
    ) -> Admission:
        """For a server that listens on `host`, and that a proxy may serve under `names`."""
        require_text("a password", password)
        password = password or None
        allowed = {_checked_name(name) for name in names}
        is_reached_by_others = not is_loopback or not all(map(_is_loopback, allowed))
        if is_reached_by_others and password is None and not public:
            option = "--allow-host" if is_loopback else f"--host {host}"
            raise InvalidArgument(
                f"with {option}, other machines could read the bank, and no password is set.",
                "Set $ANTOINE_DB_SERVE_PASSWORD, or add --public if anyone may see the data.",
            )
        if not is_loopback and not allowed:
            # Colleagues may know the machine by any name. A foreign site gains nothing by that: it has no password.
            return cls(None, password)
        return cls(frozenset({*allowed, host.lower()}), password)

    def admit(self) -> None:
        """Refuse the current request unless it may be answered."""
        name = _host_name(request.headers.get("Host", ""))
        if name is None or not (self.names is None or name in self.names or _is_loopback(name)):
            raise BadRequest("the bank is not served under this host name. Its keeper can add it with --allow-host.")
        if self.password is not None and not _gives_password(self.password):
            challenge = WWWAuthenticate("basic", {"realm": "antoine-db", "charset": "UTF-8"})
            raise Unauthorized("this bank needs its password, with any user name.", www_authenticate=challenge)
        if request.method == "POST" and request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site"):
            raise Forbidden("a form of another site cannot be sent here.")


def with_safe_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _gives_password(password: str) -> bool:
    given = request.authorization.password if request.authorization else None
    return hmac.compare_digest((given or "").encode(), password.encode(errors="surrogateescape"))


def _checked_name(text: str) -> str:
    name = _host_name(text)
    if name is None:
        raise InvalidArgument(f"{text!r} is not a host name.", "Give --allow-host a name such as vapor.example.org.")
    return name


def _host_name(header: str) -> str | None:
    """
    >>> _host_name("LocalHost:8000"), _host_name("[::1]:8000"), _host_name("a@localhost")
    ('localhost', '::1', None)
    """
    match = _HOST_AND_PORT.fullmatch(header.lower())
    return None if match is None else match["ipv6"] or match["name"]


def _is_loopback(name: str) -> bool:
    try:
        return ip_address(name).is_loopback
    except ValueError:
        return name == "localhost"
