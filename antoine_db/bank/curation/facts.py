"""A substance's facts as a user gives them: its identifiers and its fixed points."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from antoine_db.core.errors import InvalidArgument
from antoine_db.core.inputs.arguments import one_value
from antoine_db.core.inputs.names import valid_cas
from antoine_db.readers.identity.formulas import atoms, standard_inchi
from antoine_db.store import models


class _Identifier(NamedTuple):
    #: Gives the standard form of the text, or None if it is not valid.
    parse: Callable[[str], str | None]
    hint: str


def _valid_formula(text: str) -> str | None:
    return text if atoms(text) else None


_IDENTIFIERS = {
    "cas": _Identifier(valid_cas, "Check its digits."),
    "formula": _Identifier(_valid_formula, "Write it as C2H6O."),
    "inchi": _Identifier(standard_inchi, "It starts with InChI=1S/."),
}
_FIXED_POINT_UNITS = {"melting_K": "K", "boiling_K": "K", "critical_K": "K", "critical_Pa": "Pa"}

#: Each fact's column in the table `substances`.
FACT_COLUMNS = {fact: fact.lower() for fact in (*_IDENTIFIERS, *_FIXED_POINT_UNITS)}
FIXED_POINT_COLUMNS = tuple(FACT_COLUMNS[fact] for fact in _FIXED_POINT_UNITS)


def columns_from_facts(facts: Mapping[str, Any]) -> dict[str, Any]:
    """The checked facts, by column. None stays None."""
    columns = {}
    for fact, value in facts.items():
        if fact not in FACT_COLUMNS:
            raise InvalidArgument(f"a substance has no {fact!r}.", f"It has {', '.join(FACT_COLUMNS)}.")
        columns[FACT_COLUMNS[fact]] = None if value is None else _parse_fact(fact, value)
    return columns


def require_ordered_fixed_points(substance: models.Substance) -> None:
    critical = substance.critical_k
    for name, T in (("melting", substance.melting_k), ("boiling", substance.boiling_k)):
        if T is not None and critical is not None and critical <= T:
            raise InvalidArgument(
                f"the {name} point, {T:g} K, would not be below the critical point, {critical:g} K.",
                "Check the values and their units.",
            )


def _parse_fact(fact: str, value: Any) -> float | str:
    if fact in _FIXED_POINT_UNITS:
        return one_value(value, _FIXED_POINT_UNITS[fact])
    identifier = _IDENTIFIERS[fact]
    parsed = identifier.parse(str(value).strip())
    if parsed is None:
        raise InvalidArgument(f"{value!r} is not a valid {fact}.", identifier.hint)
    return parsed
