"""A substance's page. Each part has its own parameters, and shows its own refusal if they are wrong."""

from __future__ import annotations

from flask import Blueprint, Response, render_template, request

from antoine_db.core.display.units import DisplayUnits, absolute_unit
from antoine_db.core.records.fits import Fit
from antoine_db.web import parameters
from antoine_db.web.choices import chosen_units, remember_units, usual_convention, wanted_convention
from antoine_db.web.forms import is_given
from antoine_db.web.pages import answers, downloads, sets
from antoine_db.web.refusals import attempt
from antoine_db.web.served import served
from antoine_db.web.wording import messages_in
from antoine_db.writers.report.overview import overview_payload

blueprint = Blueprint("substance", __name__)


@blueprint.get("/substance")
def page() -> Response:
    units = chosen_units()
    with messages_in(units):
        response = Response(_filled(parameters.required("name", "water"), units))
    if "t_unit" in request.args or "p_unit" in request.args:
        remember_units(response, units)
    return response


def _filled(name: str, units: DisplayUnits) -> str:
    bank = served().bank
    entry = bank.show(name)
    convention = attempt(lambda: wanted_convention("convention", units))
    answer = attempt(lambda: answers.asked(name))
    table = attempt(lambda: answers.table(name))
    export = attempt(lambda: downloads.exported(name) if parameters.text("format") else None)
    chart = overview_payload(
        [entry],
        units.temperature,
        absolute_unit(units.pressure),
        baseline="the bank’s answer",
        span=table.result.span if table.result else None,
        with_solids=any(asked.answer.phase == "solid" for asked in answer.result or ()),
    )
    audit = served().audit_of(name)
    return render_template(
        "substance/page.html",
        name=name,
        entry=entry,
        units=units,
        answer=answer,
        table=table,
        usual_range=answers.usual_range(entry, units.temperature),
        chart=chart,
        convention=convention,
        sets=sets.shown_sets(entry, audit, convention.result, units),
        doubted={doubted.dataset_id: doubted.findings for doubted in audit.datasets},
        usual_convention=usual_convention(units),
        approximation=attempt(lambda: _approximation(name, units)),
        export=export,
        format_options=downloads.format_options(entry),
        set_options=[(stored.id, sets.title_of(stored)) for stored in entry.sets if stored.status == "active"],
        history=bank.history(name)[::-1],
    )


def _approximation(name: str, units: DisplayUnits) -> tuple[Fit, sets.ShownSet] | None:
    """Antoine constants for a range of the visitor's choice."""
    if not is_given("fit_from", "fit_to", "fit_convention"):
        return None
    report = served().bank.fit(
        name,
        curve=True,
        Tmin_K=parameters.kelvin("fit_from"),
        Tmax_K=parameters.kelvin("fit_to"),
        convention=wanted_convention("fit_convention", units) or usual_convention(units),
        phase=parameters.text("phase"),
    )
    [fit] = report.fits
    return fit, sets.shown_set(fit.sets[0], units)
