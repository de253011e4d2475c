"""The slips that people make in copying constants, undone. Each comes with how common it is."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

from antoine_db.audit.repair.digits import as_printed, meant, written
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Convention, Triple, parse_convention
from antoine_db.core.equations.units import UNITS
from antoine_db.core.wording import listed

#: For each of the three constants: the share of all slips that are of this kind, and its words.
_TYPING = {
    "decimal_point": (0.03, "a moved decimal point"),
    "digits_swapped": (0.04, "two digits swapped"),
    "digit_mistyped": (0.06, "a mistyped digit"),
    "digit_dropped": (0.04, "a dropped digit"),
    "digit_added": (0.02, "a stray digit"),
}
# How often a table is in each unit, given that it is not in the one stated.
_PRESSURE_UNITS = {"mmHg": 0.04, "kPa": 0.04, "bar": 0.04, "Pa": 0.04, "atm": 0.015, "MPa": 0.015, "psia": 0.015}
_TEMPERATURE_UNITS = {"K": 0.1, "degC": 0.1, "degF": 0.005, "degR": 0.005}
_LOGARITHM, _SIGN = 0.1, 0.04
#: A conversion made twice, or the wrong way round.
_MISCONVERTED = 0.005


class Slip(NamedTuple):
    """The constants as they would be without one slip."""

    kind: str
    constants: Triple
    convention: Convention
    #: The lower, the less simple an explanation it is.
    prior: float
    #: In words. A slip in typing is left to `cause`, as there are hundreds and few are ever shown.
    words: str = ""

    @property
    def equation(self) -> Antoine:
        return Antoine(*self.constants, str(self.convention))


def cause(slip: Slip, faulty: Antoine) -> str:
    """The slip in words."""
    if slip.words:
        return slip.words
    printed = as_printed(faulty)
    changes = zip("ABC", (printed.A, printed.B, printed.C), slip.constants, strict=True)
    name, typed, right = next(change for change in changes if change[1] != change[2])
    where = "" if printed.convention == faulty.convention else f" in {printed.convention}"
    return f"{name} is {written(typed)} for {written(right)}{where}: {_TYPING[slip.kind][1]}"


def all_slips(faulty: Antoine) -> list[Slip]:
    printed = as_printed(faulty)
    slips = [*misread(faulty), *_misconverted(faulty), *_misplaced(printed), *_mistyped(printed)]
    if printed.convention != faulty.convention:
        slips += [*misread(printed), *_misplaced(faulty)]
    return slips


def misread(faulty: Antoine) -> list[Slip]:
    """The same numbers in each other convention."""
    constants = (faulty.A, faulty.B, faulty.C)
    return [Slip(kind, constants, other, prior, words) for kind, other, prior, words in _others(faulty.convention)]


@cache
def _others(text: str) -> list[tuple[str, Convention, float, str]]:
    stated = parse_convention(text)
    pressures = {**_PRESSURE_UNITS, stated.pressure_unit.name: 1.0}
    temperatures = {**_TEMPERATURE_UNITS, stated.temperature_unit.name: 1.0}
    others = []
    for logarithm, pressure, temperature, turn_b in product(("ln", "log10"), pressures, temperatures, (False, True)):
        other = replace(stated, logarithm=logarithm, pressure_unit=UNITS[pressure], plus_b=stated.plus_b != turn_b)
        other = replace(other, temperature_unit=UNITS[temperature])
        parts = {
            "logarithm": (logarithm, stated.logarithm),
            "pressure_unit": (pressure, stated.pressure_unit.name),
            "temperature_unit": (temperature, stated.temperature_unit.name),
        }
        changed = {kind: pair for kind, pair in parts.items() if pair[0] != pair[1]}
        if not changed:
            continue
        prior = pressures[pressure] * temperatures[temperature] * (_LOGARITHM if "logarithm" in changed else 1)
        # A table's convention is mistaken as a whole, so a second difference costs less than the first.
        prior *= 2 ** (len(changed) - 1) * (2 * _SIGN if turn_b else 1)
        right, wrong = (listed(side) for side in zip(*changed.values(), strict=True))
        words = f"the constants are for {right}, not {wrong}{', and B has the wrong sign' * turn_b}"
        others.append((next(iter(changed)) if len(changed) + turn_b == 1 else "convention", other, prior, words))
    return others


def _misconverted(faulty: Antoine) -> Iterator[Slip]:
    A, B, C = faulty.A, faulty.B, faulty.C
    convention = parse_convention(faulty.convention)
    factor = math.log(10) if convention.logarithm == "log10" else 1 / math.log(10)
    words = "A and B were converted between ln and log10 once too often"
    yield Slip("logarithm", (A * factor, B * factor, C), convention, _MISCONVERTED, words)
    if convention.temperature_unit.name in ("K", "degC"):
        shift = 273.15 if (convention.temperature_unit.name == "degC") != convention.minus_c else -273.15
        words = "C was converted between K and degC once too often"
        yield Slip("temperature_unit", (A, B, round(C - shift, 10)), convention, _MISCONVERTED, words)
    seen = {round(math.log(UNITS[name].factor / convention.pressure_unit.factor), 6) for name in _PRESSURE_UNITS}
    for one, other in permutations(_PRESSURE_UNITS, 2):
        ln_ratio = math.log(UNITS[other].factor / UNITS[one].factor)
        if round(ln_ratio, 6) not in seen:
            seen.add(round(ln_ratio, 6))
            words = f"A is off by the factor between the pressure units {one} and {other}"
            constants = (round(A + ln_ratio / convention.ln_base, 8), B, C)
            yield Slip("pressure_unit", constants, convention, _PRESSURE_UNITS[one] * _PRESSURE_UNITS[other], words)


def _misplaced(faulty: Antoine) -> Iterator[Slip]:
    A, B, C = faulty.A, faulty.B, faulty.C
    convention = parse_convention(faulty.convention)
    for kind, constants, prior, words in (
        ("sign", (A, -B, C), _SIGN, "B has the wrong sign"),
        ("sign", (A, B, -C), _SIGN, "C has the wrong sign"),
        ("sign", (-A, B, C), _SIGN / 10, "A has the wrong sign"),
        ("sign", (A, -B, -C), _SIGN / 10, "B and C have the wrong signs"),
        ("exchanged", (A, C, B), _SIGN, "B and C are exchanged"),
        ("exchanged", (A, -C, -B), _SIGN / 4, "B and C are exchanged, and their signs left in place"),
        ("exchanged", (B, A, C), _SIGN / 4, "A and B are exchanged"),
        ("exchanged", (C, B, A), _SIGN / 10, "A and C are exchanged"),
    ):
        yield Slip(kind, constants, convention, prior, words)


def _mistyped(faulty: Antoine) -> Iterator[Slip]:
    typed = (faulty.A, faulty.B, faulty.C)
    convention = parse_convention(faulty.convention)
    for index, value in enumerate(typed):
        likeliest: dict[float, tuple[float, str]] = {}
        for kind, right, share in meant(value):
            likeliest[right] = max(likeliest.get(right, (0.0, "")), (_TYPING[kind][0] * share, kind))
        for right, (prior, kind) in likeliest.items():
            if not math.isclose(right, value, rel_tol=1e-9):
                A, B, C = (right if place == index else kept for place, kept in enumerate(typed))
                yield Slip(kind, (A, B, C), convention, prior)
