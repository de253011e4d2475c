"""Addresses of pages."""

from __future__ import annotations

from typing import Any
from urllib.parse import urlencode

from flask import request, url_for


def substance_url(name: str, cas: str | None, **parameters: Any) -> str:
    return url_for("substance.page", name=cas or name, **parameters)


def url_with(endpoint: str, **changes: Any) -> str:
    """Another address with this one's parameters. A change to None leaves one out."""
    given = {name: values for name, values in request.args.lists() if any(values)} | changes
    pairs = {name: value for name, value in given.items() if value is not None}
    return f"{url_for(endpoint)}?{urlencode(pairs, doseq=True)}"
