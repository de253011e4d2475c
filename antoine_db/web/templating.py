"""What the templates may call."""

from __future__ import annotations

from flask import Flask
from jinja2 import StrictUndefined

from antoine_db.audit.repair.corrections import corrected_numbers
from antoine_db.audit.wording import signed_text
from antoine_db.core.wording import counted, listed, margin_text, numbered, rounded_up
from antoine_db.web import addresses, figures, forms, limits, wording
from antoine_db.writers.report.overview import short_source


def prepare_templates(app: Flask) -> None:
    """Flask escapes all that a template inserts. Only `wording.message` makes markup, and it escapes its text."""
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(
        answered_temperature=figures.answered_temperature,
        constants=figures.constants_of,
        deviation=figures.deviation,
        grouped="{:,}".format,
        in_unit=figures.in_unit,
        margin=margin_text,
        margin_in_temperature=figures.margin_in_temperature,
        message=wording.message,
        model_title=forms.model_title,
        number=figures.number,
        quantity=figures.quantity,
        rounded_up=rounded_up,
        sentence=wording.sentence,
        short_source=short_source,
        signed=signed_text,
    )
    app.jinja_env.globals.update(
        absolute_pressure_options=forms.ABSOLUTE_PRESSURE_OPTIONS,
        convention_parts=forms.convention_parts,
        corrected_numbers=corrected_numbers,
        counted=counted,
        fields_named=forms.fields_named,
        form_options=forms.FORM_OPTIONS,
        is_given=forms.is_given,
        is_ticked=forms.is_ticked,
        limits=limits,
        listed=listed,
        model_options=forms.model_options,
        numbered=numbered,
        pressure_options=forms.PRESSURE_OPTIONS,
        range_text=figures.range_text,
        range_unit_of=figures.range_unit_of,
        substance_url=addresses.substance_url,
        temperature_options=forms.TEMPERATURE_OPTIONS,
        url_with=addresses.url_with,
    )
