"""Water and ice, whose equations ship in seeds/."""

from __future__ import annotations

import tomllib

from antoine_db.core.equations.models import make_equation
from antoine_db.core.library import TABLES_BY_KEY
from antoine_db.core.resources import resource_folder
from antoine_db.readers.library.sets import Wanted, as_reading, is_wanted
from antoine_db.readers.records import Reading, SetRecord, SubstanceRef

_WATER = SubstanceRef("water", "7732-18-5")


def read_water(wanted: Wanted) -> list[Reading]:
    """One reading for the liquid, and one for ice."""
    seed = tomllib.loads((resource_folder("seeds") / "water-and-ice.toml").read_text("utf-8"))
    readings = []
    for key, entry in seed.items():
        table = TABLES_BY_KEY[key]
        equation = make_equation(table.model, entry["constants"])
        record = SetRecord(_WATER, equation, float(entry["Tmin"]), float(entry["Tmax"]), entry["phase"])
        readings.append(as_reading(table, [record] if is_wanted(_WATER.cas, wanted) else []))
    return readings
