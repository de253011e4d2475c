"""What is legal but implausible in a file: the signs of a wrong unit, column or convention.

These are quick checks of a whole file as it is read. Judging single sets is the audit's work. Each message is written
to follow the file's name and a colon.
"""

from antoine_db.readers.plausibility.clapeyron_line import is_vapor_pressure_curve, scatter
from antoine_db.readers.plausibility.conventions import suggest_convention
from antoine_db.readers.plausibility.points import doubts_about_datasets, fits_boiling_point
from antoine_db.readers.plausibility.sets import doubts_about_limits, doubts_about_sets

__all__ = [
    "doubts_about_datasets",
    "doubts_about_limits",
    "doubts_about_sets",
    "fits_boiling_point",
    "is_vapor_pressure_curve",
    "scatter",
    "suggest_convention",
]
