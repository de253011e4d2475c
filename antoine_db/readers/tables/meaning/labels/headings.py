"""What the title over a table, or a heading among its rows, says of the rows under it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import Phase
from antoine_db.core.wording import listed
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.vocabulary import meanings
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.labels.label import Label, clean_text, is_named, phase_in
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.titles import substance_in

#: A substance is looked for in so many lines over a table.
_TITLE_LINES = 10
# As in "liquid (supercooled)" and "run 2 (repeated)". A longer line is prose.
_MOST_WORDS_OF_PHASE = 2
_MOST_WORDS_OF_RUN = 3
_MOST_TITLES_LISTED = 6


# Headings are compared by identity, which is quicker when every row of a long table is grouped by its heading.
@dataclass(frozen=True, eq=False)
class Heading:
    """What the lines among the rows have said so far."""

    substance: str | None = None
    phase: Phase | None = None
    run: str | None = None


def title_labels(tables: list[Table], wanted: str | None, notes: Notes) -> list[Label]:
    """For each table, what its titles say of the rows that name no substance themselves."""
    names = [_substance_in_titles(table) for table in tables]
    if len(tables) == 1:
        return [Label(SubstanceRef(names[0])) if names[0] else Label()]

    labels: list[Label] = []
    for table, name in zip(tables, names, strict=True):
        title = table.above[-1].strip(": ") if table.above else None
        phase = phase_in(title) if title and len(title.split()) <= _MOST_WORDS_OF_PHASE else None
        if name:
            labels.append(Label(SubstanceRef(name)))
        elif labels and (title is None or phase):
            # It goes on with the table above.
            labels.append(replace(labels[-1], phase=phase or labels[-1].phase))
        elif title and any(names):
            # Where other titles are compounds, this one is a substance too, though not a known one.
            labels.append(Label(SubstanceRef(title)))
        elif phase:
            labels.append(Label(phase=phase))
        else:
            labels.append(Label(dataset=title))

    if wanted and not any(table.with_role("substance") for table in tables):
        return _with_unknown_titles_settled(labels, wanted, notes)
    return labels


def row_headings(table: Table, name_column: int | None, notes: Notes) -> list[Heading]:
    """For each row, the heading that it stands under. A line of text that is no heading is an unreadable row."""
    headings: list[Heading] = []
    heading = Heading()
    starts_with_heading = any(aside.before == 0 and not aside.is_comment for aside in table.asides)
    for aside in table.asides:
        headings += [heading] * (aside.before - len(headings))
        if name_column is not None and aside.column == name_column:
            # It may as well be a row whose values are all missing, and is counted as one.
            heading = Heading(clean_text(table, aside.text))
            notes.empty.add(aside.line)
        elif understood := _read_heading(aside.text, heading):
            heading = understood
        elif aside.is_comment or aside.before == 0:
            continue
        elif starts_with_heading and heading.substance:
            # Where the headings above are substances, this one is too, though not a known one.
            heading = Heading(clean_text(table, aside.text))
        else:
            notes.unreadable[aside.line] = f"{aside.text[:60]!r} is text among the rows of values"
    return headings + [heading] * (len(table.rows) - len(headings))


def _substance_in_titles(table: Table) -> str | None:
    """The one that is named nearest to the table, unless a column names the substances."""
    if table.with_role("substance"):
        return None
    for title in reversed(table.above[-_TITLE_LINES:]):
        if name := substance_in(title):
            return name
    return None


def _with_unknown_titles_settled(labels: list[Label], wanted: str, notes: Notes) -> list[Label]:
    """Titles that were taken for datasets are substances after all, if --substance names one of them."""
    titles = list(dict.fromkeys(label.dataset for label in labels if label.dataset))
    if len(titles) < 2:
        return labels
    if any(is_named(SubstanceRef(title), wanted) for title in titles):
        return [Label(SubstanceRef(label.dataset)) if label.dataset else label for label in labels]
    shown = listed([repr(title[:40]) for title in titles], _MOST_TITLES_LISTED)
    notes.add(Finding("substance_assumed", "suspect", f"the tables under {shown} were all taken for {wanted!r}."))
    return labels


def _read_heading(text: str, current: Heading) -> Heading | None:
    """The heading from here on, if the text names a compound, a phase or a run."""
    if name := substance_in(text):
        return Heading(name)
    words = text.rstrip(":").split()
    if not words:
        return None
    # A lone s or l may mean anything.
    phase = phase_in(words[0]) if len(words[0]) > 2 else None
    if phase and len(words) <= _MOST_WORDS_OF_PHASE:
        return replace(current, phase=phase)
    if meanings(words[0]) & {"run", "dataset"} and len(words) <= _MOST_WORDS_OF_RUN:
        return replace(current, run=" ".join(words))
    return None
