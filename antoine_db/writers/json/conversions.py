"""Loose constants in another convention, as JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from antoine_db.writers.json.findings import doubts_json
from antoine_db.writers.json.sets import equation_json

if TYPE_CHECKING:
    from antoine_db.core.equations.convert_antoine import Conversion
    from antoine_db.writers.json.text import JsonObject


def conversion_json(conversion: Conversion) -> JsonObject:
    return {**equation_json(conversion.equation), "boiling_K": conversion.boiling_K, **doubts_json(conversion)}
