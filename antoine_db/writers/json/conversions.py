"""Loose constants in another convention, as JSON."""

from __future__ import annotations

from antoine_db.core.equations.convert_antoine import Conversion
from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.sets import equation_json
from antoine_db.writers.json.text import JsonObject


def conversion_json(conversion: Conversion) -> JsonObject:
    return {**equation_json(conversion.equation), "boiling_K": conversion.boiling_K, **doubts_json(conversion)}
