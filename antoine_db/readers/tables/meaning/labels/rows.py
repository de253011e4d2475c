"""Group a table's rows by the label that their own cells and their headings give them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from antoine_db.core.findings import Finding
from antoine_db.core.inputs.names import differ_as_formulas, name_key
from antoine_db.core.records.sets import STATUSES
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.cells.vocabulary import is_missing, meanings
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.labels.headings import Heading, row_headings
from antoine_db.readers.tables.meaning.labels.label import NAMING_ROLES, Label, clean_text, phase_in
from antoine_db.readers.tables.meaning.notes import Notes, line_numbers
from antoine_db.readers.tables.meaning.titles import is_compound

_DITTO_MARKS = ('"', "''", "〃", "„", "»", "-//-")
_IN_SINGLE_QUOTES = re.compile(r"^'(.+)'$")
# Of Markdown or HTML: emphasis, and what makes a link of [name](address).
_MARKUP = re.compile(r"[*`] | </?[a-z]{1,6}> | &nbsp; | ^\[ (?=.*\]\() | \]\( [^ ]* \)$", re.VERBOSE)
_CRYSTAL_FORM = re.compile(r"\s(?:[0-9]|[IVX]+|alpha|beta|[α-δ])\b")  # crystal II
_WHOLE_NUMBER = re.compile(r"(?P<digits>[+-]?[0-9]{1,9})(?:[.,]0*)?")  # 30 or 30.0


def group_rows(table: Table, columns: dict[Role, int], wanted: str | None, notes: Notes) -> dict[Label, list[int]]:
    """The indexes of the rows under each label. Its substance is None where neither a cell nor a heading names one."""
    cells = {role: table.cells(column) for role, column in columns.items()}
    naming_roles = [role for role in NAMING_ROLES if role in columns]
    name_column = columns[naming_roles[0]] if naming_roles else None
    if name_column is not None and not table.is_export:
        _fill_down(table, [cells[role] for role in naming_roles], name_column, notes)

    # Rows are first grouped by their cells as written, so that a label is made once for each group.
    by_cells: dict[tuple[Any, ...], list[int]] = {}
    for index, key in enumerate(zip(row_headings(table, name_column, wanted, notes), *cells.values(), strict=True)):
        by_cells.setdefault(key, []).append(index)
    groups: dict[Label, list[int]] = {}
    for (heading, *written), indexes in by_cells.items():
        texts = {role: clean_text(table, text) for role, text in zip(cells, written, strict=True)}
        groups.setdefault(_label(texts, heading, table.is_export), []).extend(indexes)
    if not table.is_export:
        groups = _with_one_spelling(groups)
    return {label: sorted(indexes) for label, indexes in groups.items()}


def _fill_down(table: Table, naming_cells: list[list[str]], name_column: int, notes: Notes) -> None:
    """A name that is written once stands for the rows under it, as in a merged cell. Changes `naming_cells`."""
    names = naming_cells[0]
    if set(names).isdisjoint(("", *_DITTO_MARKS)):
        return
    rows_under_headings = {aside.before for aside in table.asides if not aside.is_comment}
    own_columns = _columns_of_block(table, name_column)
    filled_lines = []
    last_named: int | None = None
    is_repeated = False
    for index, row in enumerate(table.rows):
        if index in rows_under_headings:
            last_named = None
        own = [cells[index] for cells in naming_cells]
        if _has_name(own):
            is_repeated = last_named is not None and names[last_named] == names[index]
            last_named = index
            continue
        # Where a name is repeated on its rows, a blank is a gap. Only a ditto mark then stands for the name.
        stands_for_name = any(own) or not is_repeated
        if last_named is not None and stands_for_name and any(row[own_columns]):
            for cells in naming_cells:
                cells[index] = cells[last_named]
            filled_lines.append(table.lines[index])
    if filled_lines:
        message = f"the substance is blank on {notes.places(filled_lines)}, and was taken from the row above."
        notes.add(Finding("substance_filled_down", "suspect", message, line_numbers(filled_lines)))


def _has_name(cells: Iterable[str]) -> bool:
    return any(text and text not in _DITTO_MARKS for text in cells)


def _columns_of_block(table: Table, name_column: int) -> slice:
    """The columns that go with a column of names. Of tables side by side, one may end before the next."""
    text = table.headers[name_column].text
    same_header = [column for column, header in enumerate(table.headers) if header.text == text]
    if len(same_header) == 1:
        return slice(None)
    next_block = next((column for column in same_header if column > name_column), None)
    return slice(name_column, next_block)


def _label(texts: dict[Role, str], heading: Heading, is_export: bool) -> Label:
    """The label that these cells make. If one is unreadable, it has a `fault`."""
    label = Label(
        substance=_substance(texts, heading, is_export),
        phase=heading.phase,
        form=texts.get("form") or None,
        source=texts.get("source") or None,
        dataset=texts.get("dataset") or heading.run,
        unknown_heading=heading.unknown_line,
        calculated="yes" in meanings(texts.get("calculated", "")),
    )
    phase_text = texts.get("phase", "")
    if not is_missing(phase_text):
        phase = phase_in(phase_text)
        if phase is None:
            return replace(label, fault=f"the phase {phase_text[:40]!r} is neither liquid nor solid")
        label = replace(label, phase=phase)
        if phase == "solid" and not label.form and not is_export and _CRYSTAL_FORM.search(phase_text):
            label = replace(label, form=phase_text)

    if status_text := texts.get("status"):
        status = next((status for status in STATUSES if status == status_text.lower()), None)
        if status is None:
            return replace(label, fault=f"the status {status_text[:40]!r} is none of {', '.join(STATUSES)}")
        label = replace(label, status=status)

    if priority_text := texts.get("priority"):
        priority = _WHOLE_NUMBER.fullmatch(priority_text)
        if priority is None:
            return replace(label, fault=f"the priority {priority_text[:40]!r} is not a whole number")
        label = replace(label, priority=int(priority["digits"]))
    return label


def _substance(texts: dict[Role, str], heading: Heading, is_export: bool) -> SubstanceRef | None:
    name, cas, inchi, formula = (texts.get(role) or None for role in NAMING_ROLES)
    if name and not is_export:
        name = _without_marks(name)
    if name or cas or inchi:
        return SubstanceRef(name, cas, formula, inchi)
    name = heading.substance or formula
    return SubstanceRef(name, formula=formula) if name else None


def _without_marks(name: str) -> str:
    name = _IN_SINGLE_QUOTES.sub(r"\1", name)
    unmarked = _MARKUP.sub("", name).rstrip("†‡ ")
    # On a known compound a star is emphasis or marks a footnote. On a code, it may be all that tells two samples apart.
    return unmarked if unmarked != name and is_compound(unmarked) else name


def _with_one_spelling(groups: dict[Label, list[int]]) -> dict[Label, list[int]]:
    """Rows of `Water` and `water.` among those of `water` belong to the same dataset. The commonest spelling wins."""
    spellings: dict[str, str] = {}
    for label in sorted(groups, key=lambda label: -len(groups[label])):
        if label.substance and (name := label.substance.name):
            spellings.setdefault(_spelling_key(name), name)
    merged: dict[Label, list[int]] = {}
    for label, indexes in groups.items():
        if label.substance and (name := label.substance.name):
            spelling = spellings[_spelling_key(name)]
            if spelling != name and not differ_as_formulas(spelling, name):
                label = replace(label, substance=replace(label.substance, name=spelling))
        merged.setdefault(label, []).extend(indexes)
    return merged


def _spelling_key(name: str) -> str:
    return name_key(name).rstrip(".")
