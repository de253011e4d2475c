"""Listening: the socket, and waitress on it."""

from __future__ import annotations

import logging
import socket
import time
from collections.abc import Iterable
from contextlib import ExitStack, closing
from ipaddress import ip_address
from typing import Any, Self

from waitress.channel import HTTPChannel
from waitress.server import create_server

from antoine_db.bank.access import Where
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.inputs.wrong_types import methods_name_wrong_types
from antoine_db.web import limits
from antoine_db.web.app import create_app
from antoine_db.web.guard import Admission
from antoine_db.web.served import Served

_ADDRESS_HINT = "Give another --port, or a --host that is one of this machine's addresses."


class _Channel(HTTPChannel):
    """Drops a request that is still arriving at its time limit. Waitress itself drops only one that falls silent."""

    _deadline = 0.0

    def received(self, data: bytes) -> bool:
        if self.request is None:
            self._deadline = time.monotonic() + limits.SECONDS_TO_SEND
        elif time.monotonic() > self._deadline:
            self.will_close = True
            return False
        return super().received(data)


@methods_name_wrong_types
class Server:
    """A bank's pages and API. It listens at `address` from when it is made, and answers while `run` runs.

    Port 0 takes any that is free. `names` are those that a proxy serves it under. With those, or with a `host` that is
    not loopback, it needs a `password` or `public=True`.
    """

    def __init__(
        self,
        db: Where = None,
        host: str = "127.0.0.1",
        port: int = 8000,
        *,
        names: Iterable[str] = (),
        password: str | None = None,
        public: bool = False,
    ) -> None:
        family, address = _resolved(host)
        admission = Admission.checked(
            host, is_loopback=ip_address(address).is_loopback, names=flat(names), password=password, public=public
        )
        with ExitStack() as stack:
            served = stack.enter_context(closing(Served(db)))
            listener = stack.enter_context(_listening(family, address, port))
            self.address = _url(listener)
            self._connections: dict[int, Any] = {}
            self._waitress = _waitress(create_app(served, admission), listener, self._connections)
            stack.callback(self._waitress.close)
            stack.callback(self._waitress.task_dispatcher.shutdown)
            self._resources = stack.pop_all()

    def run(self) -> None:
        """Until Ctrl-C, or `stop`."""
        self._waitress.run()

    def stop(self) -> None:
        """From another thread than that of `run`."""
        self._waitress.task_dispatcher.shutdown()
        self._waitress.trigger.pull_trigger(lambda: self._waitress.asyncore.close_all(self._connections))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()


def _resolved(host: str) -> tuple[socket.AddressFamily, str]:
    """Of a name's addresses, one of IPv4 is preferred, since any client can reach that."""
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise InvalidArgument(f"{host!r} is not an address.", "Give one such as 127.0.0.1 or 0.0.0.0.") from None
    family, _, _, _, address = min(found, key=lambda candidate: candidate[0] != socket.AF_INET)
    return family, str(address[0])


def _listening(family: socket.AddressFamily, address: str, port: int) -> socket.socket:
    try:
        return socket.create_server((address, port), family=family)
    except (OSError, OverflowError) as error:
        reason = (getattr(error, "strerror", None) or str(error)).partition(" (while")[0]
        message = f"cannot listen on port {port} of {address}: {reason}."
        raise AntoineDBError(message, _ADDRESS_HINT, code="refused") from None


def _url(listener: socket.socket) -> str:
    address, port, *_ = listener.getsockname()
    host = f"[{address}]" if ":" in address else address
    return f"http://{host}:{port}/"


def _waitress(app: Any, listener: socket.socket, connections: dict[int, Any]) -> Any:
    # It would warn whenever a request has to wait for a thread.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server: Any = create_server(
        app,
        map=connections,
        sockets=[listener],
        ident="antoine-db",
        threads=limits.THREADS,
        max_request_body_size=limits.MOST_REQUEST_BYTES,
        channel_timeout=limits.SECONDS_TO_SEND,
        cleanup_interval=1,
        # Each browser keeps up to six open.
        connection_limit=400,
    )
    server.channel_class = _Channel
    return server
