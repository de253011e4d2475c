"""The slips that people make in copying Antoine constants, undone. Each comes with its prior probability."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

from antoine_db.audit.repair.digits import as_printed, retypings
from antoine_db.audit.results import RepairKind
from antoine_db.audit.wording import plain_decimal
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention, Triple, parse_convention
from antoine_db.core.equations.units import UNITS
from antoine_db.core.wording import listed

#: For each of the three constants, the share of all slips that are of this kind.
_TYPING_PRIORS: dict[RepairKind, float] = {
    "decimal_point": 0.03,
    "digits_swapped": 0.04,
    "digit_mistyped": 0.06,
    "digit_dropped": 0.04,
    "digit_added": 0.02,
}
TYPING_WORDS: dict[RepairKind, str] = {
    "decimal_point": "a moved decimal point",
    "digits_swapped": "two digits swapped",
    "digit_mistyped": "a mistyped digit",
    "digit_dropped": "a dropped digit",
    "digit_added": "a stray digit",
}
# The share of all slips in which a table is really in this unit, and not in the one stated.
PRESSURE_PRIORS = {"mmHg": 0.04, "kPa": 0.04, "bar": 0.04, "Pa": 0.04, "atm": 0.015, "MPa": 0.015, "psia": 0.015}
_TEMPERATURE_PRIORS = {"K": 0.1, "degC": 0.1, "degF": 0.005, "degR": 0.005}
_LOGARITHM_PRIOR = 0.1
#: Of a wrong sign, or of two constants in each other's place.
MISPLACED_PRIOR = 0.04
#: Of a conversion that was made twice, or the wrong way round.
_MISCONVERTED_PRIOR = 0.005
#: A convention is mistaken as a whole, so each difference after the first is this many times likelier than alone.
_FURTHER_DIFFERENCE = 2


class Slip(NamedTuple):
    """The constants as they would be without one slip."""

    kind: RepairKind
    constants: Triple
    convention: Convention
    prior: float
    #: Empty for a slip in typing. There are hundreds of those and few are shown, so `cause` words them on demand.
    words: str = ""

    @property
    def equation(self) -> Antoine:
        return Antoine(*self.constants, str(self.convention))

    @property
    def canonical(self) -> Triple:
        return self.convention.to_canonical(*self.constants)


class _Misreading(NamedTuple):
    """Another convention that a table's numbers may be in."""

    kind: RepairKind
    convention: Convention
    prior: float
    words: str


def all_slips(faulty: Antoine) -> list[Slip]:
    printed = as_printed(faulty)
    slips = [*in_other_conventions(faulty), *_misconverted(faulty), *_misplaced(printed), *_mistyped(printed)]
    if printed.convention != faulty.convention:
        slips += [*in_other_conventions(printed), *_misplaced(faulty)]
    return slips


def cause(slip: Slip, faulty: Antoine) -> str:
    """The slip in words."""
    if slip.words:
        return slip.words
    printed = as_printed(faulty)
    meant = slip.equation.constants
    name = next(name for name, typed in printed.constants.items() if typed != meant[name])
    change = f"{name} is {plain_decimal(printed.constants[name])} for {plain_decimal(meant[name])}"
    where = "" if printed.convention == faulty.convention else f" in {printed.convention}"
    return f"{change}{where}: {TYPING_WORDS[slip.kind]}"


def in_other_conventions(faulty: Antoine) -> list[Slip]:
    """The same numbers, read in each other convention."""
    constants = (faulty.A, faulty.B, faulty.C)
    return [
        Slip(misreading.kind, constants, misreading.convention, misreading.prior, misreading.words)
        for misreading in _misreadings(faulty.convention)
    ]


@cache
def _misreadings(convention: str) -> list[_Misreading]:
    stated = parse_convention(convention)
    pressure_units = dict.fromkeys([*PRESSURE_PRIORS, stated.pressure_unit.name])
    temperature_units = dict.fromkeys([*_TEMPERATURE_PRIORS, stated.temperature_unit.name])
    signs_of_b = (stated.plus_b, not stated.plus_b)
    misreadings = []
    for logarithm, pressure, temperature, plus_b in product(
        ("ln", "log10"), pressure_units, temperature_units, signs_of_b
    ):
        true = replace(
            stated,
            logarithm=logarithm,
            pressure_unit=UNITS[pressure],
            temperature_unit=UNITS[temperature],
            plus_b=plus_b,
        )
        if misreading := _misreading(stated, true):
            misreadings.append(misreading)
    return misreadings


def _misreading(stated: Convention, true: Convention) -> _Misreading | None:
    """None if the two have the same logarithm and units. A wrong sign alone is among `_misplaced`."""
    differences: dict[RepairKind, tuple[str, str]] = {}
    prior = 1.0
    if true.logarithm != stated.logarithm:
        differences["logarithm"] = (true.logarithm, stated.logarithm)
        prior *= _LOGARITHM_PRIOR
    if true.pressure_unit != stated.pressure_unit:
        differences["pressure_unit"] = (true.pressure_unit.name, stated.pressure_unit.name)
        prior *= PRESSURE_PRIORS[true.pressure_unit.name]
    if true.temperature_unit != stated.temperature_unit:
        differences["temperature_unit"] = (true.temperature_unit.name, stated.temperature_unit.name)
        prior *= _TEMPERATURE_PRIORS[true.temperature_unit.name]
    if not differences:
        return None

    true_parts, stated_parts = zip(*differences.values(), strict=True)
    words = f"the constants are for {listed(true_parts)}, not {listed(stated_parts)}"
    kinds = list(differences)
    if true.plus_b != stated.plus_b:
        kinds.append("sign")
        prior *= MISPLACED_PRIOR
        words += ", and B has the wrong sign"
    prior *= _FURTHER_DIFFERENCE ** (len(kinds) - 1)
    return _Misreading(kinds[0] if len(kinds) == 1 else "convention", true, prior, words)


def _misconverted(faulty: Antoine) -> Iterator[Slip]:
    A, B, C = faulty.A, faulty.B, faulty.C
    convention = parse_convention(faulty.convention)

    factor = math.log(10) if convention.logarithm == "log10" else 1 / math.log(10)
    words = "A and B were converted between ln and log10 once too often"
    yield Slip("logarithm", (A * factor, B * factor, C), convention, _MISCONVERTED_PRIOR, words)

    unit = convention.temperature_unit.name
    if unit in ("K", "degC"):
        zero_celsius = UNITS["degC"].to_si(0.0)
        excess = zero_celsius if unit == "degC" else -zero_celsius
        if convention.minus_c:
            excess = -excess
        words = "C was converted between K and degC once too often"
        yield Slip("temperature_unit", (A, B, round(C - excess, 10)), convention, _MISCONVERTED_PRIOR, words)

    # The factors to the stated unit are left out, since `in_other_conventions` has those.
    seen = {round(math.log(UNITS[name].factor / convention.pressure_unit.factor), 6) for name in PRESSURE_PRIORS}
    for one, other in permutations(PRESSURE_PRIORS, 2):
        ln_factor = math.log(UNITS[other].factor / UNITS[one].factor)
        if round(ln_factor, 6) not in seen:
            seen.add(round(ln_factor, 6))
            words = f"A is off by the factor between the pressure units {one} and {other}"
            constants = (round(A + ln_factor / convention.ln_base, 8), B, C)
            yield Slip("pressure_unit", constants, convention, PRESSURE_PRIORS[one] * PRESSURE_PRIORS[other], words)


def _misplaced(faulty: Antoine) -> Iterator[Slip]:
    A, B, C = faulty.A, faulty.B, faulty.C
    convention = parse_convention(faulty.convention)
    common, uncommon, rare = MISPLACED_PRIOR, MISPLACED_PRIOR / 4, MISPLACED_PRIOR / 10
    yield Slip("sign", (A, -B, C), convention, common, "B has the wrong sign")
    yield Slip("sign", (A, B, -C), convention, common, "C has the wrong sign")
    yield Slip("sign", (-A, B, C), convention, rare, "A has the wrong sign")
    yield Slip("sign", (A, -B, -C), convention, rare, "B and C have the wrong signs")
    yield Slip("exchanged", (A, C, B), convention, common, "B and C are exchanged")
    yield Slip("exchanged", (A, -C, -B), convention, uncommon, "B and C are exchanged, and their signs left in place")
    yield Slip("exchanged", (B, A, C), convention, uncommon, "A and B are exchanged")
    yield Slip("exchanged", (C, B, A), convention, rare, "A and C are exchanged")


def _mistyped(faulty: Antoine) -> Iterator[Slip]:
    convention = parse_convention(faulty.convention)
    for index, typed in enumerate(faulty.constants.values()):
        constants = [faulty.A, faulty.B, faulty.C]
        for meant, (prior, kind) in likeliest_retypings(typed).items():
            constants[index] = meant
            A, B, C = constants
            yield Slip(kind, (A, B, C), convention, prior)


def likeliest_retypings(typed: float) -> dict[float, tuple[float, RepairKind]]:
    """Each other number that may have been meant, with the prior and the kind of the likeliest slip that gives it."""
    likeliest: dict[float, tuple[float, RepairKind]] = {}
    for kind, meant, share in retypings(typed):
        if not math.isclose(meant, typed, rel_tol=1e-9):
            slip = (_TYPING_PRIORS[kind] * share, kind)
            likeliest[meant] = max(slip, likeliest.get(meant, slip))
    return likeliest
