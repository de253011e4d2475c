"""Tell the series of a table apart by what their headers add: a substance, a run or a phase."""

from __future__ import annotations

from dataclasses import dataclass, replace

from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import Phase
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.headers import Header, read_header
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.labels.label import is_named, only_phase
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.titles import is_compound, substance_in


@dataclass(frozen=True)
class Series:
    """A column of temperatures with its column of pressures, and what their headers say of them."""

    t_column: int
    p_column: int
    substance: str | None = None
    dataset: str | None = None
    phase: Phase | None = None


def name_separate_pairs(table: Table, pairs: list[Series], wanted: str | None, notes: Notes) -> list[Series]:
    """Pairs with columns of their own. Their names are substances, unless they are runs or --substance says so."""
    if len(pairs) == 1:
        header = table.headers[pairs[0].p_column]
        name = header.qualifier if is_compound(header.qualifier) else substance_in(header.group)
        return [replace(pairs[0], substance=name, phase=_phase_in_header(header))]

    names = _distinguishing_names(table, pairs)
    if any(map(is_compound, names)) or _include(names, wanted):
        return _named(table, pairs, names, are_substances=True)
    if all(map(_is_run, names)):
        return _named(table, pairs, names, are_substances=False)
    if wanted:
        message = f"the columns of {', '.join(map(repr, names))} were all taken for {wanted!r}."
        notes.add(Finding("substance_assumed", "suspect", message))
    return _named(table, pairs, names, are_substances=not wanted)


def name_shared_pairs(table: Table, pairs: list[Series], wanted: str | None) -> list[Series] | None:
    """Pairs that share a column. None unless each is of another substance or phase: they may then be rivals."""
    names = _distinguishing_names(table, pairs)
    are_mostly_compounds = sum(map(is_compound, names)) > len(names) / 2
    named = _named(table, pairs, names, are_substances=are_mostly_compounds or _include(names, wanted))
    identities = {(series.substance, series.phase) for series in named}
    return named if len(identities) == len(named) and (None, None) not in identities else None


def _named(table: Table, pairs: list[Series], names: list[str], *, are_substances: bool) -> list[Series]:
    named = []
    for series, name in zip(pairs, names, strict=True):
        phase = _phase_in_header(table.headers[series.p_column])
        if are_substances:
            named.append(replace(series, substance=name or None, phase=phase))
        else:
            named.append(replace(series, dataset=name or None, phase=phase))
    return named


def _distinguishing_names(table: Table, pairs: list[Series]) -> list[str]:
    """A name for each pair, from the first part of the headers in which they differ. One with a compound wins."""
    p_headers = [table.headers[series.p_column] for series in pairs]
    t_headers = [table.headers[series.t_column] for series in pairs]
    namings = [
        [_name_in_header(header) for header in p_headers],
        [_name_in_header(header) for header in t_headers],
        [_name_over_header(header) for header in p_headers],
        [_name_over_header(header) for header in t_headers],
    ]
    differing = [names for names in namings if len(set(names)) > 1]
    for names in differing:
        if any(map(is_compound, names)):
            return names
    return differing[0] if differing else [""] * len(pairs)


def _name_in_header(header: Header) -> str:
    return header.text if header.role is None and is_compound(header.text) else header.qualifier


def _name_over_header(header: Header) -> str:
    return substance_in(header.group) or header.group


def _include(names: list[str], wanted: str | None) -> bool:
    if not wanted:
        return False
    return any(is_named(SubstanceRef(name), wanted) for name in names if name)


def _is_run(name: str) -> bool:
    return not name or name.isdigit() or read_header(name).mentions("run", "dataset")


def _phase_in_header(header: Header) -> Phase | None:
    """A phase that the header spells out. A lone s or l may mean anything."""
    meanings: frozenset[str] = frozenset()
    for word in f"{header.text} {header.group}".replace("_", " ").replace("/", " ").split():
        alone = read_header(word)
        if len(word.strip("()[],")) > 2 and alone.role is None:
            meanings |= alone.words
    return only_phase(meanings)
