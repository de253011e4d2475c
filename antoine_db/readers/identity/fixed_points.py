"""Measured melting, boiling and critical points."""

from __future__ import annotations

from functools import cache
from typing import Literal

from antoine_db.readers.chemicals_files import read_columns

#: The melting, normal boiling and critical temperatures and the critical pressure, as the tables head them.
Quantity = Literal["Tm", "Tb", "Tc", "Pc"]

_REFERENCE_EQUATIONS = "Misc/heos_constants.tsv"
_CRC_ORGANIC = "Misc/Physical Constants of Organic Compounds.csv"
_CRC_INORGANIC = "Misc/Physical Constants of Inorganic Compounds.csv"
_WEBBOOK = "Misc/webbook_constants.tsv"
_CRITICAL = (
    _REFERENCE_EQUATIONS,
    "Critical Properties/IUPACOrganicCriticalProps.tsv",
    "Critical Properties/Mathews1972InorganicCriticalProps.tsv",
    "Critical Properties/CRCCriticalOrganics.tsv",
    _WEBBOOK,
)
# Best first. The Yaws, PSRK, Passut-Danner and DIPPR tables mix estimates in unmarked, so they are not used.
_TABLES = {
    "Tm": (_CRC_ORGANIC, _CRC_INORGANIC, "Phase Change/OpenNotebook Melting Points.tsv", _WEBBOOK),
    "Tb": (_REFERENCE_EQUATIONS, _CRC_ORGANIC, _CRC_INORGANIC, _WEBBOOK),
    "Tc": _CRITICAL,
    "Pc": _CRITICAL,
}
# Some handbook boiling points were taken at reduced pressure. When two differ by more, nothing tells which is normal.
_DISPUTED_BOILING_K = 10.0
# A solid that sublimes melts a little above its "boiling" point. Beyond this ratio, nothing tells which is wrong.
_MOST_MELTING_OVER_BOILING = 1.12


def measured(quantity: Quantity, cas: str | None) -> float | None:
    """Tm, Tb or Tc in K, or Pc in Pa, from the best table that has it, unless the others show it to be a slip."""
    if cas is None:
        return None
    melting, boiling, critical = _listed("Tm", cas), _listed("Tb", cas), _listed("Tc", cas)
    if quantity == "Tc" and critical and critical <= max(melting or 0, boiling or 0):
        return None
    if quantity in ("Tm", "Tb") and melting and boiling and melting > _MOST_MELTING_OVER_BOILING * boiling:
        return None
    return _listed(quantity, cas)


@cache
def _listed(quantity: Quantity, cas: str) -> float | None:
    """The value in the best table that has one. None for a boiling point that the handbooks dispute."""
    by_table = {table: float(_column(table, quantity).get(cas, 0)) for table in _TABLES[quantity]}
    values = [value for value in by_table.values() if value > 0]
    if not values:
        return None
    if quantity == "Tb" and not by_table[_REFERENCE_EQUATIONS] and max(values) - min(values) > _DISPUTED_BOILING_K:
        return None
    return values[0]


@cache
def _column(table: str, quantity: Quantity) -> dict[str, str]:
    return {cas: cell for cas, cell in read_columns(table, quantity) if cell}
