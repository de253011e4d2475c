"""Refrigerant numbers, such as R134a and HFC-134a."""

from __future__ import annotations

import re

from antoine_db.readers.identity.formulas import atoms, same_formula

PREFIXES = ("r", "hfc", "hcfc", "cfc", "hfo", "freon", "refrigerant", "halocarbon")

# A c marks a ring. After the number come the letters of an isomer or a count of bromine atoms, and then E or Z.
_NAME = re.compile(
    rf"(?:{'|'.join(PREFIXES)})[ -]?"
    r"(?P<designation>c?(?P<number>[0-9]{2,4})(?:[a-z]{0,3}|b[12])(?:\([ez]\))?)"
)
_WRITTEN_IN_CAPITALS = re.compile(r"^c|b[12]$|\([ez]\)")
_HALOCARBON_ELEMENTS = frozenset({"C", "H", "F", "Cl", "Br"})
# The numbers that were assigned from a list, and do not spell a formula.
_ASSIGNED = {
    600: "C4H10",
    601: "C5H12",
    702: "H2",
    704: "He",
    717: "H3N",
    718: "H2O",
    720: "Ne",
    728: "N2",
    732: "O2",
    740: "Ar",
    744: "CO2",
    764: "O2S",
}


def is_refrigerant_name(name: str) -> bool:
    return _NAME.fullmatch(name.lower()) is not None


def refrigerant_designation(name: str) -> str:
    """A refrigerant's name without its prefix, and nothing for any other name.

    >>> [refrigerant_designation(name) for name in ("HFC-134a", "r13b1", "water")]
    ['134a', '13B1', '']
    """
    match = _NAME.fullmatch(name.lower())
    return _WRITTEN_IN_CAPITALS.sub(lambda part: part[0].upper(), match["designation"]) if match else ""


def number_spells_formula(name: str, formula: str) -> bool:
    """Whether a refrigerant's number fits the formula. Its last three digits count C − 1, H + 1 and F.

    >>> number_spells_formula("R134a", "C2H2F4"), number_spells_formula("R134a", "C2HF5")
    (True, False)
    """
    match, counts = _NAME.fullmatch(name.lower()), atoms(formula)
    if match is None or counts is None:
        return False
    number = int(match["number"])
    if number in _ASSIGNED:
        return same_formula(_ASSIGNED[number], formula) is True
    if number == 0 or not set(counts) <= _HALOCARBON_ELEMENTS:
        return False
    hundreds, tens, units = number // 100 % 10, number // 10 % 10, number % 10
    return (counts.get("C", 0), counts.get("H", 0), counts.get("F", 0)) == (hundreds + 1, tens - 1, units)
