"""The styles, the scripts and the icon. They are a fixed few, so no address names a file."""

from __future__ import annotations

from functools import cache
from importlib.resources import files

from flask import Blueprint, Response, abort, request

from antoine_db.writers.report.resources import PLOTTING_SCRIPTS, joined_scripts, resource

blueprint = Blueprint("assets", __name__)


@blueprint.get("/static/<name>")
def asset(name: str) -> Response:
    if name not in _assets():
        abort(404)
    mimetype, content = _assets()[name]
    response = Response(content, mimetype=mimetype)
    response.add_etag()
    response.make_conditional(request)
    return response


@cache
def _assets() -> dict[str, tuple[str, str]]:
    return {
        "page.css": ("text/css", f"{resource('report.css')}\n{_own('page.css')}"),
        "page.js": ("text/javascript", _own("page.js")),
        "chart.js": ("text/javascript", joined_scripts([*PLOTTING_SCRIPTS, "overview.js"])),
        "icon.svg": ("image/svg+xml", _own("icon.svg")),
    }


def _own(name: str) -> str:
    return files("antoine_db.web").joinpath("static", name).read_text(encoding="utf-8")
