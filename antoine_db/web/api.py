"""The JSON API. Each address gives the very text of its command with --json."""

from __future__ import annotations

from functools import partial
from typing import Any

from flask import Blueprint, Response

import antoine_db
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.equations.units import parse_unit
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.web import jobs, parameters, uploads
from antoine_db.web.parameters import flag, require_only, required, text, whole_number
from antoine_db.web.served import served
from antoine_db.writers.json.answers import answer_json, table_row_json
from antoine_db.writers.json.audit import audit_json, file_audit_json
from antoine_db.writers.json.conversions import conversion_json
from antoine_db.writers.json.curation import change_json
from antoine_db.writers.json.fits import fit_report_json
from antoine_db.writers.json.sets import set_json
from antoine_db.writers.json.substances import entry_json, listing_json
from antoine_db.writers.json.text import json_text

blueprint = Blueprint("api", __name__, url_prefix="/api")

_OF_A_QUERY = ("substance", "value", "phase", "extrapolate", "as_of")
_OF_A_SCOPE = ("own", "source", "import")


@blueprint.get("/query")
def query() -> Response:
    require_only((*_OF_A_QUERY, "from", "to", "step", "partial"))
    substance = required("substance", "water")
    values = parameters.few_enough(parameters.texts("value") + parameters.table_values())
    if not values:
        raise InvalidArgument("value is missing.", "Give it, as in value=90C, or give from and to.")
    bank, options = served().bank, parameters.query_options()
    if flag("partial"):
        return _json([table_row_json(row) for row in bank.query_table(substance, values, **options)])
    return _json([answer_json(answer) for answer in bank.query(substance, values, **options)])


@blueprint.get("/number")
def number() -> Response:
    """One bare number, for a spreadsheet's cell. It could carry no warning, so an answer that has one is refused."""
    require_only((*_OF_A_QUERY, "unit", "despite_warnings"))
    substance, value = required("substance", "water"), required("value", "90C")
    [answer] = served().bank.query(substance, value, **parameters.query_options())
    unit = parse_unit(required("unit", "kPa"), answer.solved_for)
    doubts = [finding.message for finding in answer.findings if finding.severity != "note"]
    if doubts and not flag("despite_warnings"):
        hint = "Look at the substance's page. To get the number all the same, add despite_warnings=1."
        raise AntoineDBError(f"the answer has a warning: {' '.join(doubts)}", hint, code="refused")
    result = answer.P_Pa if answer.solved_for == "pressure" else answer.T_K
    return Response(f"{unit.from_si(result):.12G}", mimetype="text/plain")


@blueprint.get("/list")
def list_() -> Response:
    require_only(("q", *_OF_A_SCOPE))
    return _json([listing_json(listing) for listing in served().bank.list(text("q"), **_scope())])


@blueprint.get("/show")
def show() -> Response:
    require_only(("substance",))
    return _json(entry_json(served().bank.show(required("substance", "water"))))


@blueprint.get("/history")
def history() -> Response:
    require_only(("substance", "last"))
    changes, last = served().bank.history(text("substance")), whole_number("last")
    return _json([change_json(change) for change in (changes[-last:] if last else changes)])


@blueprint.get("/convert")
def convert() -> Response:
    to = text("to") or CANONICAL
    if text("substance") or text("set"):
        require_only(("substance", "set", "to"))
        sets = served().bank.convert(text("substance"), set_id=whole_number("set"), to=to)
        return _json([set_json(converted) for converted in sets])
    require_only(("A", "B", "C", "from", "to", "substance", "set"))
    A, B, C = map(parameters.constant, "ABC")
    return _json(conversion_json(antoine_db.convert_constants(A, B, C, required("from", "log10,mmHg,degC"), to)))


@blueprint.get("/fit")
def fit_curve() -> Response:
    require_only(("substance", "from", "to", "convention", "model", "phase"))
    report = served().bank.fit(
        required("substance", "water"),
        curve=True,
        Tmin_K=parameters.kelvin("from"),
        Tmax_K=parameters.kelvin("to"),
        convention=text("convention") or CANONICAL,
        model=text("model") or "antoine",
        phase=text("phase"),
    )
    return _json(fit_report_json(report))


@blueprint.post("/fit")
def fit_file() -> Response:
    require_only(uploads.FIT_PARAMETERS)
    return _json(fit_report_json(uploads.fit(uploads.given_upload(), text("convention"))))


@blueprint.get("/audit")
def audit() -> Response:
    require_only(("substance", *_OF_A_SCOPE))
    substances, scope = parameters.texts("substance"), _scope()
    is_narrowed = any(scope.values())
    if len(substances) == 1 and not is_narrowed:
        return _json(audit_json(served().audit_of(substances[0])))
    if substances or is_narrowed:
        return _as_json(served().workers.run(partial(jobs.audit_as_json, served().db, substances, scope)))
    return _as_json(served().current_audit().json)


@blueprint.post("/audit")
def audit_file() -> Response:
    require_only(uploads.CHECK_PARAMETERS)
    return _json(file_audit_json(uploads.check(uploads.given_upload())))


def _scope() -> dict[str, Any]:
    return {"own": flag("own"), "source": text("source"), "import_change": whole_number("import")}


def _json(value: Any) -> Response:
    return _as_json(json_text(value))


def _as_json(content: str) -> Response:
    return Response(content, mimetype="application/json")
