"""A database file for Clapeyron.jl's `AntoineEqSat`: log10(P/Pa) = A − B/(T/K − 273.15 + C), with limits in K."""

import re
from collections.abc import Iterator, Sequence

from antoine_db.core.findings import Finding
from antoine_db.writers.exports.exact_forms import antoine_constants, exact_form
from antoine_db.writers.exports.identifiers import identifiers
from antoine_db.writers.exports.selection import Selection
from antoine_db.writers.exports.text import csv_bytes, one_line, unaccented

_COLUMNS = ("CAS", "species", "A", "B", "C", "Tmin", "Tmax", "source", "Tc", "Pc")
# Clapeyron.jl tells the kind of table from the word "Like" in the second line.
_TITLES = ("Clapeyron Database File", "Antoine Like Parameters")


def write(selections: Sequence[Selection]) -> bytes:
    empty_cells = [None for _ in _COLUMNS[1:]]
    rows: list[Sequence[object]] = [[title, *empty_cells] for title in _TITLES]
    rows.append(_COLUMNS)
    names = identifiers(selections, plain=_species, marked=_marked_species, compared_as=_as_matched)
    for name, selection in zip(names, selections, strict=True):
        cells = _cells(name, selection)
        rows.append([cells[column] for column in _COLUMNS])
    return csv_bytes(rows)


def check(selection: Selection) -> Iterator[Finding]:
    substance = selection.substance
    missing = [name for name, value in (("Tc", substance.critical_K), ("Pc", substance.critical_Pa)) if value is None]
    if missing:
        message = (
            f"the bank has no {' or '.join(missing)} for it, so Clapeyron.jl will not build the model unless its own "
            "table has the value. Fill in the empty cell, or use `antoine-db substance edit`."
        )
        yield Finding("no_critical_point", "note", message)


def _cells(name: str, selection: Selection) -> dict[str, object]:
    [span] = selection.spans
    A, B, C = antoine_constants(exact_form(span, "clapeyron"), "log10,Pa,degC")
    return {
        "CAS": selection.substance.cas,
        "species": name,
        "A": A,
        "B": B,
        "C": C,
        "Tmin": span.Tmin_K,
        "Tmax": span.Tmax_K,
        "source": one_line(" | ".join(selection.remarks)),
        # The model needs a critical point too. Where a cell is empty, Clapeyron.jl looks in its own table.
        # A Wagner set's Tc and Pc are constants of its equation, and do not stand in for the substance's.
        "Tc": selection.substance.critical_K,
        "Pc": selection.substance.critical_Pa,
    }


def _species(name: str) -> str:
    """`name` without any `~|~`, at which Clapeyron.jl would split it into two names."""
    return re.sub(r"~\|(?=~)", "~/", one_line(name))


def _marked_species(name: str, mark: str) -> str:
    return f"{_species(name)} ({mark})"


def _as_matched(species: str) -> str:
    """Clapeyron.jl ignores case, accents and spaces, and its older versions dashes and underscores."""
    return re.sub(r"[ _-]", "", unaccented(species).casefold()).lstrip("'")
