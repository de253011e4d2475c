"""Checking a visitor's table of constants, and fitting a visitor's measurements. Nothing is stored."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from flask import Blueprint, Response, render_template, request

from antoine_db.audit.file_results import FileAudit, FileRow
from antoine_db.audit.results import VERDICTS
from antoine_db.core.display.units import DisplayUnits
from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.model_names import FITTED_MODELS, MODELS
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.fits import Fit, FitReport
from antoine_db.core.records.substance import Substance
from antoine_db.web import parameters, uploads
from antoine_db.web.choices import usual_convention, usual_units, wanted_convention
from antoine_db.web.forms import suggested_convention
from antoine_db.web.pages.downloads import download
from antoine_db.web.pages.sets import shown_set
from antoine_db.web.refusals import Attempt, attempt, status_of
from antoine_db.web.wording import messages_in
from antoine_db.writers.file_findings import findings_bytes
from antoine_db.writers.report.overview import overview_payload

Result = TypeVar("Result")

blueprint = Blueprint("own_tables", __name__)

_MOST_FITS_DRAWN = 20


@blueprint.route("/check", methods=["GET", "POST"])
def check() -> Response:
    wanted_file = parameters.text("download")
    upload, checked = _worked_on(lambda upload: uploads.check(upload, html=wanted_file == "html"))
    if checked.result is not None and wanted_file is not None:
        return download(_findings_file(checked.result, wanted_file), "findings", wanted_file)
    suggested = suggested_convention(checked.refusal)
    convention = [suggested] if suggested else request.form.getlist("convention")
    rows = sorted(checked.result.rows, key=_urgency) if checked.result else []
    with messages_in(usual_units(), (row.name for row in rows)):
        return _page("check.html", upload, checked, convention=convention, models=MODELS, rows=rows)


@blueprint.route("/fit", methods=["GET", "POST"])
def fit() -> Response:
    usual = usual_units()
    convention = wanted_convention("convention", usual) or usual_convention(usual)
    parsed = parse_convention(convention)
    units = DisplayUnits(parsed.temperature_unit, parsed.pressure_unit)
    is_antoine = parameters.text("model") in (None, "antoine")
    upload, fitted = _worked_on(lambda upload: uploads.fit(upload, convention if is_antoine else None))
    report = fitted.result or FitReport()
    drawn = [_as_entry(one, report) for one in report.fits[:_MOST_FITS_DRAWN]]
    with messages_in(units, (text for dataset in report.datasets for text in (dataset.substance, dataset.source))):
        return _page(
            "fit.html",
            upload,
            fitted,
            convention=[convention],
            models=FITTED_MODELS,
            units=units,
            fits=[(one, [shown_set(fitted_set, units) for fitted_set in one.sets]) for one in report.fits],
            chart=overview_payload(drawn, *units, baseline="the fit") if drawn else None,
        )


def _worked_on(work: Callable[[uploads.Upload], Result]) -> tuple[uploads.Upload | None, Attempt[Result]]:
    """The table that the form sent, if any, and what came of it."""
    upload, refusal = attempt(lambda: uploads.given_upload() if request.method == "POST" else None)
    if upload is None:
        return None, Attempt(refusal=refusal)
    return upload, attempt(lambda: work(upload))


def _page(template: str, upload: uploads.Upload | None, outcome: Attempt[Any], **values: Any) -> Response:
    """A question about the table is an ordinary step, and no failure."""
    refusal = outcome.refusal
    status = 200 if refusal is None or refusal.code == "needs_option" else status_of(refusal)
    return Response(render_template(template, upload=upload, outcome=outcome, **values), status)


def _urgency(row: FileRow) -> int:
    return VERDICTS.index("unchecked" if row.audited is None else row.audited.verdict)


def _findings_file(audit: FileAudit, suffix: str) -> bytes:
    if suffix not in ("html", "xlsx"):
        raise InvalidArgument(f"unknown format {suffix!r}.", "Use xlsx or html.")
    return audit.html or findings_bytes(audit, suffix)


def _as_entry(fit: Fit, report: FitReport) -> Entry:
    """The fit and its points, as a bank would hold them."""
    return Entry(
        substance=Substance(0, fit.substance, None),
        datasets=tuple(dataset for dataset in report.datasets if dataset.id in fit.dataset_ids),
        sets=tuple(replace(fitted, status="active") for fitted in fit.sets),
    )
