"""The files of a substance's page."""

from __future__ import annotations

import io
from typing import Any, NamedTuple

from flask import Blueprint, Response, send_file

from antoine_db.core.display.units import absolute_unit
from antoine_db.core.equations.units import parse_quantity
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.files import file_stem
from antoine_db.core.records.entries import Entry
from antoine_db.web import parameters
from antoine_db.web.choices import chosen_units, wanted_convention
from antoine_db.web.forms import Options
from antoine_db.web.served import served
from antoine_db.writers.downloads import answers_bytes
from antoine_db.writers.exports.formats import TABLES
from antoine_db.writers.exports.result import Export

blueprint = Blueprint("downloads", __name__, url_prefix="/substance")


class Format(NamedTuple):
    title: str
    #: What `Databank.export` calls it.
    format: str
    suffix: str
    of_measurements: bool = False


FORMATS = {
    "xlsx": Format("Sets: Excel, with a calculator", "xlsx", "xlsx"),
    "csv": Format("Sets: CSV", "csv", "csv"),
    "json": Format("Sets: JSON", "json", "json"),
    "measurements-xlsx": Format("Measurements: Excel", "xlsx", "xlsx", of_measurements=True),
    "measurements-csv": Format("Measurements: CSV", "csv", "csv", of_measurements=True),
    "aspen": Format("Aspen Plus", "aspen", "inp"),
    "chemsep": Format("ChemSep", "chemsep", "xml"),
    "clapeyron": Format("Clapeyron.jl", "clapeyron", "csv"),
    "idaes": Format("IDAES", "idaes", "py"),
    "openfoam": Format("OpenFOAM", "openfoam", "txt"),
    "thermo": Format("thermo", "thermo", "py"),
}


def download(content: bytes, name: str, suffix: str) -> Response:
    """A file to save, and never one for the browser to show."""
    file_name = f"{file_stem(name) or 'download'}.{suffix}"
    return send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=file_name)


def format_options(entry: Entry) -> Options:
    return [(key, offered.title) for key, offered in FORMATS.items() if entry.datasets or not offered.of_measurements]


def exported(name: str) -> Export:
    chosen = _chosen_format()
    options: dict[str, Any] = {"format": chosen.format, "phase": parameters.text("phase")}
    if chosen.format not in TABLES:
        options["Tmin_K"], options["Tmax_K"] = parameters.kelvin("export_from"), parameters.kelvin("export_to")
        options["fit"] = parameters.flag("export_fit")
    elif not chosen.of_measurements:
        options["convention"] = wanted_convention("convention", chosen_units())
    set_id = parameters.whole_number("export_set")
    if set_id is not None and not chosen.of_measurements:
        options["sets"] = set_id
    for_excel = chosen.format == "csv"
    return served().bank.export(name, measurements=chosen.of_measurements, excel=for_excel, **options)


@blueprint.get("/export")
def export() -> Response:
    name = _name()
    return download(exported(name).content, _title(name), _chosen_format().suffix)


@blueprint.get("/table")
def table() -> Response:
    name, suffix = _name(), parameters.required("type", "xlsx")
    values = parameters.table_values()
    if not values:
        raise InvalidArgument("a table needs a range.", "Give --from and --to.")
    rows = served().bank.query_table(name, values, **parameters.query_options())
    units = chosen_units().overridden_by([parse_quantity(values[0])[1]])
    return download(answers_bytes(rows, *units, suffix), f"{rows[0].substance} table", suffix)


@blueprint.get("/picture")
def picture() -> Response:
    t_unit, p_unit = chosen_units()
    drawn = served().bank.picture(_name(), units=[t_unit.name, absolute_unit(p_unit).name])
    return download(drawn.content, drawn.substance, drawn.format)


@blueprint.get("/report")
def report() -> Response:
    name = _name()
    return download(served().bank.audit(name, html=True).html or b"", f"{_title(name)} audit", "html")


def _name() -> str:
    return parameters.required("name", "water")


def _title(name: str) -> str:
    """The address may hold only its CAS number."""
    return served().bank.show(name).substance.name


def _chosen_format() -> Format:
    key = parameters.required("format", "xlsx")
    if key not in FORMATS:
        raise InvalidArgument(f"unknown format {key!r}.", f"Use one of {', '.join(FORMATS)}.")
    return FORMATS[key]
