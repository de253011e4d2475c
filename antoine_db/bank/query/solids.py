"""Answers for a name such as dry ice, from the library's table that does not state a phase."""

from __future__ import annotations

from antoine_db.core.checks.use import Known
from antoine_db.core.curves.answers import Answer, answer
from antoine_db.core.curves.curve import Curve
from antoine_db.core.errors import OutOfRangeError
from antoine_db.core.library import TABLES_BY_KEY, table_of


def answer_from_unlabelled_solid(curve: Curve, known: Known, value: float, unit: str) -> Answer | None:
    """The answer of a curve of both phases, if it comes from a WebBook set that lies wholly below the melting point.

    The WebBook's sets are all stored as the liquid's, but such a one is the solid's.
    """
    try:
        found = answer(curve, known, value, unit, extrapolate=False)
    except OutOfRangeError:
        return None
    Tmax, melting = found.set.Tmax_K, known.substance.melting_K
    is_below_melting = Tmax is not None and melting is not None and Tmax < melting
    return found if is_below_melting and table_of(found.set.source) is TABLES_BY_KEY["webbook"] else None


def covers(curve: Curve, value: float, unit: str) -> bool:
    try:
        curve.locate(value, unit, False)
    except OutOfRangeError:
        return False
    return True
