"""Whose each row is: its substance, phase and source, from columns of text, from headings and from the options."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Any

from antoine_db.core.inputs.names import differ_as_formulas, name_key, valid_cas
from antoine_db.core.records.sets import STATUSES
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.headers import LABELS
from antoine_db.readers.tables.cells.vocabulary import is_missing, meanings
from antoine_db.readers.tables.formats.grid import cell
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.layout.titles import is_compound, substance_in
from antoine_db.readers.tables.meaning.notes import Notes

_NAMING = ("substance", "cas", "inchi", "formula")
_GUARDED = re.compile(r"'[=+\-@\t\r']")
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\ufeff]")
_DITTO = ('"', "''", "〃", "„", "»", "-//-")


@dataclass(frozen=True)
class Label:
    substance: SubstanceRef | None = None
    phase: str | None = None
    form: str | None = None
    source: str | None = None
    dataset: str | None = None
    calculated: bool = False
    status: str | None = None
    priority: int | None = None
    #: Why the rows that have this label cannot be read.
    fault: str | None = None


def label_columns(table: Table, roles: tuple[str, ...], block: int, blocks: int, wanted: str | None) -> dict[str, int]:
    """The column for each of `roles` that the table has. Of tables side by side, `block` says which."""
    found = {}
    for role in roles:
        columns = [column for column in table.with_role(role) if _holds(table, column, role)]
        plain = [column for column in columns if not table.headers[column].qualifier]
        columns = plain or (columns if role in ("substance", "cas", "formula") else [])
        if role == "substance":
            columns = [column for column in columns if table.kinds[column] != "number"] or plain
            if len(columns) > blocks == 1:  # One may hold formulas or codes.
                columns.sort(key=lambda at: -sum(is_compound(cell(row, at)) for row in table.sample[:12]))
        if columns:
            found[role] = columns[block if len(columns) == blocks else 0]
    for role, fits in (("cas", valid_cas), ("substance", is_compound)):
        if role not in found and not (role == "substance" and "cas" in found and table.has_header):
            unknown = (column for column, kind in enumerate(table.kinds) if kind == "text")
            for column in unknown:
                texts = list(dict.fromkeys(filter(None, (cell(row, column) for row in table.sample))))[:12]
                has_wanted = role == "substance" and wanted is not None and wanted in table.cells(column)
                if table.headers[column].role is None and (
                    has_wanted or 2 * sum(bool(fits(text)) for text in texts) >= len(texts)
                ):
                    found[role] = column
                    break
    return found


def _holds(table: Table, column: int, role: str) -> bool:
    """Whether a column holds what its header promises: a `status` of ok or checked is not the bank's."""
    texts = {cell(row, column) for row in table.sample}
    if table.is_export:
        return True
    if role == "status":
        return any(text.lower() in STATUSES for text in texts)
    if role == "calculated":
        return all(is_missing(text) or meanings(text) & {"yes", "no"} for text in texts)
    return table.kinds[column] == "number" if role == "priority" else role == "substance" or any(texts)


def group_rows(table: Table, columns: dict[str, int], notes: Notes) -> dict[Label, list[int]]:
    """The indexes of the rows under each label. Its substance is None where neither a cell nor a heading names one."""
    roles = [role for role in LABELS if role in columns]
    cells = {role: table.cells(columns[role]) for role in roles}
    naming = next((role for role in _NAMING if role in columns), None)
    headings = _headings(table, columns.get(naming or ""), notes)
    if naming and not table.is_export:
        _fill_down(table, {role: cells[role] for role in _NAMING if role in cells}, columns[naming], notes)
    raw: dict[tuple[Any, ...], list[int]] = {}
    for index, key in enumerate(zip(headings, *cells.values(), strict=True)):
        raw.setdefault(key, []).append(index)
    groups: dict[Label, list[int]] = {}
    for (heading, *texts), indexes in raw.items():
        said = {role: _text(table, text) for role, text in zip(roles, texts, strict=True)}
        groups.setdefault(_label(said, heading, table.is_export), []).extend(indexes)
    return {label: sorted(indexes) for label, indexes in (groups if table.is_export else _one_spelling(groups)).items()}


def _one_spelling(groups: dict[Label, list[int]]) -> dict[Label, list[int]]:
    """Rows of `Water` and `water.` among those of `water` belong to the same dataset."""
    usual: dict[str, str] = {}
    for label in sorted(groups, key=lambda label: -len(groups[label])):
        if label.substance and (name := label.substance.name):
            usual.setdefault(name_key(name).rstrip("."), name)
    merged: dict[Label, list[int]] = {}
    for label, indexes in groups.items():
        if label.substance and (name := label.substance.name):
            spelling = usual[name_key(name).rstrip(".")]
            if spelling != name and not differ_as_formulas(spelling, name):
                label = replace(label, substance=replace(label.substance, name=spelling))
        merged.setdefault(label, []).extend(indexes)
    return merged


def _text(table: Table, text: str) -> str:
    if table.grid.separator is not None and _GUARDED.match(text):
        text = text[1:]
    return text if table.is_export else " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def _label(said: dict[str, str], heading: Heading, is_export: bool) -> Label:
    name, cas, inchi, formula = (said.get(role) or None for role in _NAMING)
    if name and not is_export:
        name = re.sub(r"^'(.+)'$", r"\1", name)
        # On a known compound a star marks a footnote. On a code, it may be all that tells two samples apart.
        name = bare if (bare := name.rstrip("*†‡ ")) != name and is_compound(bare) else name
    name = name or (None if cas or inchi else heading.substance or formula)
    label = Label(
        SubstanceRef(name, cas, formula, inchi) if name or cas or inchi else None,
        heading.phase,
        said.get("form") or None,
        said.get("source") or None,
        said.get("dataset") or heading.run,
        "yes" in meanings(said.get("calculated", "")),
        said.get("status", "").lower() or None,
    )
    if not is_missing(text := said.get("phase", "")):
        phase = phase_in(text)
        if phase is None:
            return replace(label, fault=f"the phase {text[:40]!r} is neither liquid nor solid")
        has_form = phase == "solid" and not is_export and re.search(r"\s(?:[0-9]|[IVX]+|alpha|beta|[α-δ])\b", text)
        label = replace(label, phase=phase, form=label.form or (text if has_form else None))
    if label.status not in (None, *STATUSES):
        return replace(label, fault=f"the status {said['status'][:40]!r} is none of {', '.join(STATUSES)}")
    if priority := said.get("priority"):
        if not re.fullmatch(r"[+-]?[0-9]{1,9}(?:[.,]0*)?", priority):
            return replace(label, fault=f"the priority {priority[:40]!r} is not a whole number")
        label = replace(label, priority=int(re.split("[.,]", priority)[0]))
    return label


def phase_in(text: str) -> str | None:
    """The phase that a text names, if it names just one: `liq.`, `crystal II`, `liquid-vapor`."""
    meant = frozenset().union(*map(meanings, re.findall(r"[^\W\d_]+", text[:100])))
    phases = [phase for phase in ("liquid", "solid") if phase in meant]
    return phases[0] if len(phases) == 1 else None


def _fill_down(table: Table, cells: dict[str, list[str]], column: int, notes: Notes) -> None:
    """A name that is written once stands for the rows under it, as in a merged cell."""
    naming, *_ = cells.values()
    if all(naming) and not any(ditto in naming for ditto in _DITTO):
        return
    headings = {aside.before for aside in table.asides if not aside.is_comment}
    # Of tables side by side, one may end before the next.
    twins = [at for at, header in enumerate(table.headers) if header.text == table.headers[column].text]
    block = slice(column, next((at for at in twins if at > column), None)) if twins[1:] else slice(None)
    filled: list[int] = []
    last, written = None, 0
    for index in range(len(naming)):
        own = [texts[index] for texts in cells.values()]
        if index in headings:
            last = None
        if any(text and text not in _DITTO for text in own):
            written = written + 1 if last is not None and naming[last] == naming[index] else 1
            last = index
        # Where a name is repeated on its rows, a blank is a gap and not a repeat.
        elif last is not None and (written == 1 or any(own)) and any(table.rows[index][block]):
            for texts in cells.values():
                texts[index] = texts[last]
            filled.append(table.lines[index])
    if filled:
        notes.warn(f"the substance is blank on {notes.places(filled)}, and was taken from the row above.")


@dataclass(frozen=True, eq=False)
class Heading:
    """What the lines among the rows have said so far."""

    substance: str | None = None
    phase: str | None = None
    run: str | None = None


def _headings(table: Table, naming: int | None, notes: Notes) -> Iterator[Heading]:
    """For each row, the heading that it stands under. A line of text that is no heading is an unreadable row."""
    heading, start = Heading(), 0
    is_headed = any(aside.before == 0 and not aside.is_comment for aside in table.asides)
    for aside in table.asides:
        yield from repeat(heading, aside.before - start)
        start, words = aside.before, aside.text.rstrip(":").split()
        if naming is not None and aside.column == naming:
            heading = Heading(_text(table, aside.text))
            notes.empty.add(aside.line)
        elif name := substance_in(aside.text):
            heading = Heading(name)
        elif 0 < len(words) <= 2 and len(words[0]) > 2 and (phase := phase_in(words[0])):
            heading = replace(heading, phase=phase)
        elif 0 < len(words) <= 3 and meanings(words[0]) & {"run", "dataset"}:
            heading = replace(heading, run=" ".join(words))
        elif aside.is_comment or not aside.before:
            continue
        elif is_headed and heading.substance:
            heading = Heading(_text(table, aside.text))
        else:
            notes.unreadable[aside.line] = f"{aside.text[:60]!r} is text among the rows of values"
    yield from repeat(heading, len(table.rows) - start)
