"""Which convention constants may be in, going by the known boiling points of their substances."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from statistics import median_low

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.equations.models import make_equation
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.errors import InvalidArgument
from antoine_db.readers.plausibility.boiling import boiling_error, sample_boiling_points
from antoine_db.readers.records import SubstanceRef

#: A substance, and its constants by name.
Row = tuple[SubstanceRef, Mapping[str, float]]

#: Under the right convention, the typical substance boils within this of its known boiling point.
CLOSE_K = 3.0

_PRESSURE_UNITS = ("mmHg", "bar", "kPa", "Pa", "atm", "MPa", "psia", "mbar")
_TEMPERATURE_UNITS = ("K", "degC", "degF", "degR")
# Another reading fits nearly as well if its error is under twice the best, plus what chance gives: this much for
# one substance, and less for more. Bar and atm differ by about 0.4 K.
_CHANCE_K = 0.3
_MOST_RIVALS = 2
# Solving for the boiling point is slow for most models, and is spared where ln P is this far off there.
_HOPELESS_LN = 1.5


def suggest_convention(rows: Sequence[Row], model: str = "antoine") -> str | None:
    """A sentence that names the convention under which the known substances boil where they should, if one does."""
    errors = boiling_errors(rows, model)
    if not errors or min(errors.values()) > CLOSE_K:
        return None
    best, *others = sorted(errors, key=lambda convention: errors[convention])
    known = _known_boiling_points(rows)
    is_one_substance = len({rows[position][0] for position in known}) == 1
    subject = "substance boils where it" if is_one_substance else "substances boil where they"
    sentence = f"With --convention {best} the known {subject} should (typically {errors[best]:.2g} K off)"
    rivals = [
        convention
        for convention in others[:_MOST_RIVALS]
        if errors[convention] < CLOSE_K and not is_clearly_better(errors[best], errors[convention], len(known))
    ]
    return f"{sentence}; {' or '.join(rivals)} fits nearly as well." if rivals else f"{sentence}."


def boiling_errors(rows: Sequence[Row], model: str, conventions: Iterable[str] | None = None) -> dict[str, float]:
    """The median error in K of the boiling points under each convention, by default under all the usual ones.

    It is infinite where the constants are far off. The result is empty if no substance is known.
    """
    sample = [(rows[position][1], boiling) for position, boiling in _known_boiling_points(rows).items()]
    if not sample:
        return {}
    return {
        convention: median_low(_error(model, constants, convention, boiling) for constants, boiling in sample)
        for convention in conventions or usual_conventions()
    }


def is_clearly_better(error: float, other_error: float, count: int) -> bool:
    """Whether one reading of `count` substances fits their boiling points, and better than another by chance could."""
    return error <= CLOSE_K and other_error >= 2 * error + _CHANCE_K / count


def _known_boiling_points(rows: Sequence[Row]) -> dict[int, float]:
    # Some tables fill the rows that they have no constants for with zeros.
    return sample_boiling_points([None if constants.get("B") == 0 else substance for substance, constants in rows])


def usual_conventions() -> Iterator[str]:
    """Those in which sources print constants."""
    for parts in product(("log10", "ln"), _PRESSURE_UNITS, _TEMPERATURE_UNITS, ("-B", "+B"), ("+C", "-C")):
        yield str(parse_convention(",".join(parts)))


def _error(model: str, constants: Mapping[str, float], convention: str, boiling_K: float) -> float:
    # With two constants T is absolute, and C has no sign.
    if constants.get("C") == 0 and (convention.endswith("-C") or parse_convention(convention).temperature_unit.offset):
        return math.inf
    try:
        equation = make_equation(model, constants, convention)
    except InvalidArgument:  # The model has no such convention, or the constants overflow in it.
        return math.inf
    if not abs(equation.ln_pressure(boiling_K) - math.log(STANDARD_ATMOSPHERE_PA)) < _HOPELESS_LN:
        return math.inf
    return boiling_error(equation, boiling_K)
