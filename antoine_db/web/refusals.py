"""Any failure as a page or as JSON, with a fitting status and nothing about the server in it."""

from __future__ import annotations

import logging
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from flask import Response, render_template, request
from werkzeug.exceptions import HTTPException

from antoine_db.core.errors import AntoineDBError, ErrorCode
from antoine_db.web import limits
from antoine_db.writers.json.text import json_text

Result = TypeVar("Result")

# Not below "antoine_db", whose handler in the command line would leave out a traceback.
_LOG = logging.getLogger("waitress.antoine_db")

#: The messages of these name the bank's file or server, so only the server's own log gets them.
_OF_THE_BANK: tuple[ErrorCode, ...] = (
    "no_bank",
    "schema_mismatch",
    "no_permission",
    "bank_busy",
    "bank_unavailable",
    "bank_damaged",
    "broken_installation",
    "cannot_write",
)
_STATUSES: dict[ErrorCode, int] = {
    "invalid_argument": 400,
    "unknown_unit": 400,
    "unknown_substance": 404,
    "not_found": 404,
    "no_active_set": 404,
    "too_large": 413,
    "server_busy": 429,
}
_UNPROCESSABLE, _INTERNAL, _UNAVAILABLE = 422, 500, 503
_KEEPER_HINT = "Try again. If it goes on, tell the bank's keeper: the server's log has the reason."
_SECONDS_BEFORE_RETRY = 5


class Attempt(NamedTuple, Generic[Result]):
    """One part of a page: its result, or the refusal to show in its place. It has neither if it was not asked for."""

    result: Result | None = None
    refusal: AntoineDBError | None = None


def attempt(work: Callable[[], Result | None]) -> Attempt[Result]:
    """A refusal that the visitor can do nothing about is raised, and ends the whole page."""
    try:
        return Attempt(work())
    except AntoineDBError as error:
        if error.code in _OF_THE_BANK:
            raise
        return Attempt(refusal=error)


def status_of(error: AntoineDBError) -> int:
    return _STATUSES.get(error.code, _UNPROCESSABLE)


def too_large_upload() -> AntoineDBError:
    message = f"a table may have at most {limits.MOST_UPLOAD_BYTES / 1e6:g} MB."
    return AntoineDBError(message, "Send a part of it, or ask the bank's keeper to read it.", code="too_large")


def respond(error: Exception) -> Response:
    shown, status = _as_shown(error)
    if request.path.startswith("/api/"):
        content = json_text({"error": {"code": shown.code, "message": shown.message, "hint": shown.hint}})
        response = Response(content, status, mimetype="application/json")
    else:
        response = Response(render_template("refusal.html", refusal=shown), status)
    if isinstance(error, HTTPException):
        response.headers.extend([header for header in error.get_headers() if header[0] != "Content-Type"])
    if shown.code in ("server_busy", "bank_busy"):
        response.headers["Retry-After"] = str(_SECONDS_BEFORE_RETRY)
    return response


def _as_shown(error: Exception) -> tuple[AntoineDBError, int]:
    if isinstance(error, HTTPException):
        return _from_http(error), error.code or _INTERNAL
    if not isinstance(error, AntoineDBError):
        _LOG.error("%r failed.", request.path, exc_info=error)
        return AntoineDBError("the server failed at this request.", _KEEPER_HINT, code="server_error"), _INTERNAL
    if error.code in _OF_THE_BANK:
        _LOG.error("%s", error)
        return AntoineDBError("the bank cannot be read just now.", _KEEPER_HINT, code=error.code), _UNAVAILABLE
    return error, status_of(error)


def _from_http(error: HTTPException) -> AntoineDBError:
    if error.code == 404:
        return AntoineDBError("there is nothing at this address.", "Check the address.", code="not_found")
    if error.code == 413:
        return too_large_upload()
    return AntoineDBError(error.description or error.name, code="no_permission" if error.code == 401 else "refused")
