"""The audit's worklist."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace

from flask import Blueprint, Response, render_template

from antoine_db.audit.results import FLAGGED, VERDICTS
from antoine_db.audit.worklist import DOUBTED, Filters
from antoine_db.core.errors import InvalidArgument
from antoine_db.web import limits, parameters
from antoine_db.web.choices import usual_units
from antoine_db.web.pages.downloads import download
from antoine_db.web.served import served
from antoine_db.web.wording import messages_in
from antoine_db.writers.downloads import worklist_bytes

blueprint = Blueprint("worklist", __name__)

_KINDS = (*FLAGGED, DOUBTED, *(verdict for verdict in VERDICTS if verdict not in FLAGGED))
_ROWS_TO_A_PAGE = 25
_MOST_SOURCES_OFFERED = 50
_SECONDS_BEFORE_REFRESH = 3


@blueprint.get("/worklist")
def page() -> Response:
    filters = _filters()
    change = served().bank.last_change()
    audited = served().bank_audit.latest(change)
    if audited is None:
        return Response(render_template("auditing.html"), headers={"Refresh": str(_SECONDS_BEFORE_REFRESH)})
    of_any_verdict = list(filter(replace(filters, verdicts=_KINDS).keep, audited.items))
    items = list(filter(filters.keep, of_any_verdict))
    counts = Counter(item.verdict for item in of_any_verdict)
    pages = max(1, math.ceil(len(items) / _ROWS_TO_A_PAGE))
    number = min(parameters.whole_number("page") or 1, pages)
    first = (number - 1) * _ROWS_TO_A_PAGE
    sources = Counter(item.source[: limits.MOST_CHARACTERS] for item in audited.items if item.source)
    shown = items[first : first + _ROWS_TO_A_PAGE]
    with messages_in(usual_units(), (text for item in shown for text in (item.substance, item.source))):
        content = render_template(
            "worklist.html",
            filters=filters,
            counts={kind: counts[kind] for kind in _KINDS},
            sources=[source for source, _ in sources.most_common(_MOST_SOURCES_OFFERED)],
            items=shown,
            first=first,
            total=len(items),
            number=number,
            pages=pages,
            audited_change=audited.change,
            is_current=audited.change == change,
        )
    return Response(content)


@blueprint.get("/worklist/download")
def file() -> Response:
    """A file could not say that it is out of date, so it waits for the new audit."""
    filters, suffix = _filters(), parameters.required("type", "xlsx")
    audited = served().current_audit()
    return download(worklist_bytes(filter(filters.keep, audited.items), suffix), "worklist", suffix)


def _filters() -> Filters:
    verdicts = parameters.texts("verdict")
    for verdict in verdicts:
        if verdict not in _KINDS:
            raise InvalidArgument(f"unknown verdict {verdict!r}.", f"Use {', '.join(_KINDS)}.")
    filters = Filters(
        own=parameters.flag("own"),
        answers=parameters.flag("answers"),
        source=parameters.text("source") or "",
        settled=parameters.flag("settled"),
    )
    return replace(filters, verdicts=verdicts) if verdicts else filters
