"""The settings in a URL's `options`, such as the search path that names a bank's schema.

PostgreSQL's client library would send them as it connects. A connection pooler refuses them there, or drops them
without a word, so they are taken out and made in each transaction instead.
"""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from sqlalchemy import URL

# White space separates the words, and a backslash makes the next character part of one.
_WORD = r"(?:\\.|[^\s\\])+"
_SETTING_OR_WORD = re.compile(rf"(?:-c\s*|--)(?P<name>[\w.-]+)=(?P<value>{_WORD})?|{_WORD}", re.DOTALL)
# These take effect before a transaction begins, or must not override what the connection itself asks for.
_ONLY_AT_START = ("default_transaction_", "client_encoding")


class ServerOptions(NamedTuple):
    #: Values by name, to set in each transaction.
    settings: dict[str, str]
    #: The rest, to send on connecting. None if no options were given.
    at_start: str | None


def server_options(url: URL) -> ServerOptions:
    r"""The options of the URL, or else those of $PGOPTIONS.

    >>> url = URL.create("postgresql", query={"options": r"-c search_path=a,\ b --work-mem=8MB endpoint=x"})
    >>> server_options(url)
    ServerOptions(settings={'search_path': 'a, b', 'work_mem': '8MB'}, at_start='endpoint=x')
    """
    given = url.query.get("options", os.environ.get("PGOPTIONS"))
    if given is None:
        return ServerOptions({}, None)
    settings, rest = {}, []
    for match in _SETTING_OR_WORD.finditer(given if isinstance(given, str) else " ".join(given)):
        name = (match["name"] or "").replace("-", "_").lower()
        if name and not name.startswith(_ONLY_AT_START):
            settings[name] = re.sub(r"\\(.)", r"\1", match["value"] or "")
        else:
            rest.append(match[0])
    return ServerOptions(settings, " ".join(rest))
