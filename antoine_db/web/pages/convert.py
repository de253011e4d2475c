"""Loose constants in another convention."""

from __future__ import annotations

from flask import Blueprint, render_template

import antoine_db
from antoine_db.core.equations.convert_antoine import Conversion
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.sets import ParameterSet
from antoine_db.web import parameters
from antoine_db.web.choices import usual_convention, usual_units, wanted_convention
from antoine_db.web.pages.sets import ShownSet
from antoine_db.web.refusals import attempt

blueprint = Blueprint("convert", __name__)


@blueprint.get("/convert")
def page() -> str:
    units = usual_units()
    to = wanted_convention("to", units) or usual_convention(units)
    conversion = attempt(lambda: _converted(to) if any(map(parameters.text, "ABC")) else None)
    shown = None
    if conversion.result is not None:
        # With no range to guard, a formula would give believable numbers anywhere.
        shown = ShownSet(ParameterSet(substance="", equation=conversion.result.equation))
    return render_template("convert.html", conversion=conversion, shown=shown, to=to, units=units)


def _converted(to: str) -> Conversion:
    A, B, C = map(parameters.constant, "ABC")
    given_in = parameters.convention("from")
    if given_in is None:
        message = "the constants mean nothing without their convention."
        raise AntoineDBError(message, "Choose the logarithm and the units that the source uses.", code="needs_option")
    return antoine_db.convert_constants(A, B, C, given_in, to)
