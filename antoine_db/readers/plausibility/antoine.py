"""What the digits and signs of Antoine constants tell about a file, and which convention they may be in."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product
from statistics import median_low

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Triple, parse_convention
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.readers.plausibility.boiling import boiling_error, sample_boiling_points
from antoine_db.readers.records import SetRecord, SubstanceRef

_PRESSURE_UNITS = ("mmHg", "bar", "kPa", "Pa", "atm", "MPa", "psia", "mbar")
_TEMPERATURE_UNITS = ("K", "degC", "degF", "degR")
# Under the right convention, the typical substance boils within this of its known boiling point.
_CLOSE_K = 3.0
# Another convention fits nearly as well if its error is under twice the best, plus what chance gives: this much for
# one substance, and less for more. Bar and atm differ by about 0.4 K.
_CHANCE_K = 0.3
_MOST_RIVALS = 2


def check_digits(equations: Sequence[Antoine]) -> Finding | None:
    """Whether most of the constants have been rounded too far to be of use."""
    stated = [equation for equation in equations if equation.A or equation.B or equation.C]
    # Rounding A to 0.1 moves the pressure by 5 to 12 %. One A in a hundred is that round by chance.
    rounded = [equation for equation in stated if round(equation.A, 1) == equation.A and equation.B.is_integer()]
    if len(rounded) <= len(stated) / 2:
        return None
    effect = "a factor of 1.6 or more" if all(equation.A.is_integer() for equation in stated) else "5 % or more"
    message = (
        f"the constants have too few digits to be useful: rounding A like this can move the pressure by {effect}. "
        "A spreadsheet may have saved them as they were displayed."
    )
    return Finding("too_few_digits", "suspect", message, {"sets": len(rounded)})


def check_sign_of_b(equations: Sequence[Antoine]) -> Finding | None:
    """Whether the pressure falls with temperature in most of the equations."""
    falling = [equation for equation in equations if equation.canonical[1] < 0]
    if len(falling) <= len(equations) / 2:
        return None
    message = "B has the wrong sign for this convention. A source that prints A + B/(T + C) is marked with +B."
    return Finding("sign_of_b", "wrong", message, {"sets": len(falling)})


def suggest_convention(rows: Sequence[tuple[SubstanceRef, Triple]]) -> str | None:
    """A sentence that names the convention under which the known substances boil where they should, if one does.

    Each row is a substance with its A, B and C.
    """
    # Some tables fill the rows that they have no constants for with zeros.
    substances = [substance if B != 0 else None for substance, (_, B, _) in rows]
    known = sample_boiling_points(substances)
    if not known:
        return None
    sample = [(rows[position][1], boiling) for position, boiling in known.items()]
    errors = {convention: _typical_error(sample, convention) for convention in _conventions()}
    best, *others = sorted(errors, key=lambda convention: errors[convention])
    if errors[best] > _CLOSE_K:
        return None

    is_one_substance = len({substances[position] for position in known}) == 1
    subject = "substance boils where it" if is_one_substance else "substances boil where they"
    sentence = f"With --convention {best} the known {subject} should (typically {errors[best]:.2g} K off)"
    nearly_as_good = min(_CLOSE_K, 2 * errors[best] + _CHANCE_K / len(known))
    rivals = [convention for convention in others[:_MOST_RIVALS] if errors[convention] < nearly_as_good]
    return f"{sentence}; {' or '.join(rivals)} fits nearly as well." if rivals else f"{sentence}."


def suggest_other_convention(sets: Sequence[SetRecord]) -> str | None:
    """As `suggest_convention`, for the Antoine sets among these, whatever convention they were read in."""
    rows = []
    for record in sets:
        if isinstance(record.equation, Antoine):
            rows.append((record.substance, (record.equation.A, record.equation.B, record.equation.C)))
    return suggest_convention(rows)


def _conventions() -> Iterator[str]:
    for parts in product(("log10", "ln"), _PRESSURE_UNITS, _TEMPERATURE_UNITS, ("-B", "+B"), ("+C", "-C")):
        yield str(parse_convention(",".join(parts)))


def _typical_error(sample: Sequence[tuple[Triple, float]], convention: str) -> float:
    """The median error in K of the boiling points that the constants give in this convention."""
    errors = []
    for constants, boiling in sample:
        try:
            errors.append(boiling_error(Antoine(*constants, convention), boiling))
        except InvalidArgument:  # The constants overflow in this convention.
            errors.append(math.inf)
    return median_low(errors)
