"""What the title over a table, or a heading among its rows, says of the rows under it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import Phase
from antoine_db.core.wording import listed
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.text import single_spaced
from antoine_db.readers.tables.cells.vocabulary import meanings
from antoine_db.readers.tables.formats.size_limits import MOST_TABLES
from antoine_db.readers.tables.layout.table import Aside, Table
from antoine_db.readers.tables.meaning.labels.label import Label, clean_text, is_named, phase_in
from antoine_db.readers.tables.meaning.notes import Notes
from antoine_db.readers.tables.meaning.titles import (
    TITLE_LINES,
    cas_stated_in,
    compound_mentioned_in,
    is_compound,
    substance_in,
    without_enumerator,
)

# As in "liquid (supercooled)" and "run 2 (repeated)". A longer line is prose.
_MOST_WORDS_OF_PHASE = 2
_MOST_WORDS_OF_RUN = 3
_MOST_TITLES_LISTED = 6
#: A compound that is only mentioned is looked for in so many lines over a table.
_LINES_OF_HEADING = 3
_OVER = ("over", "above", "über", "sobre", "sur", "над")
_LONGEST_RUN = 100  # characters
# It starts with a digit and has no word: 31O 6.8
_MISTYPED_ROW = re.compile(r"[-+.]?[0-9](?!.*[^\W\d_]{3}).*")


# Headings are compared by identity, which is quicker when every row of a long table is grouped by its heading.
@dataclass(frozen=True, eq=False)
class Heading:
    """What the lines among the rows have said so far."""

    substance: str | None = None
    phase: Phase | None = None
    run: str | None = None
    #: The line of a heading that was not understood, and so may name another substance.
    unknown_line: int | None = None


def title_labels(tables: list[Table], wanted: str | None, notes: Notes) -> list[Label]:
    """For each table, what its titles say of the rows that name no substance themselves."""
    names = [_substance_in_titles(table) for table in tables]
    if len(tables) == 1:
        return [Label(_with_cas(tables[0], names[0])) if names[0] else Label()]

    titles = list(map(_last_title, tables))
    labels: list[Label] = []
    names = _with_parallel_names([table.above[-_LINES_OF_HEADING:] for table in tables], names)
    for table, written, name in zip(tables, titles, names, strict=True):
        title = single_spaced(written) or None
        phase = _phase_in_words(written.split())
        if name:
            labels.append(Label(_with_cas(table, name), phase=phase))
        elif labels and (title is None or phase):
            # It goes on with the table above.
            labels.append(replace(labels[-1], phase=phase or labels[-1].phase))
        elif title and any(names):
            # Where other titles are compounds, this one is a substance too, though not a known one.
            labels.append(Label(SubstanceRef(_first_cell(written))))
        elif phase:
            labels.append(Label(phase=phase))
        else:
            labels.append(Label(dataset=title))

    if wanted and not any(table.with_role("substance") for table in tables):
        return _with_unknown_titles_settled(tables, labels, wanted, notes)
    return labels


def row_headings(table: Table, name_column: int | None, wanted: str | None, notes: Notes) -> list[Heading]:
    """For each row, the heading that it stands under.

    A line of text that is no heading is an unreadable row. The rows under it stay apart from those above.
    """
    texts = [aside.text for aside in table.asides]
    names = [substance_in(text) for text in texts]
    if name_column is None:
        names = _with_parallel_names([[], *([text] for text in texts)], [_substance_in_titles(table), *names])[1:]
    are_blocks_headed = name_column is None and _are_blocks_headed(table)
    if are_blocks_headed:
        names = _with_unknown_names(table, names, wanted)

    headings: list[Heading] = []
    heading, named_at = Heading(), None
    for aside, name in zip(table.asides, names, strict=True):
        headings += [heading] * (aside.before - len(headings))
        if name_column is not None and aside.column == name_column:
            # It may as well be a row whose values are all missing, and is counted as one.
            heading = Heading(clean_text(table, aside.text))
            notes.empty.add(aside.line)
        elif name and not (aside.fault and aside.before == len(table.rows)):
            heading, named_at = Heading(name), aside.before
            if aside.fault:
                notes.say(f"{notes.places([aside.line])} is a heading")
        elif understood := _read_phase_or_run(aside, heading):
            heading = understood
        elif aside.fault or aside.before != named_at:
            if _is_unreadable(aside, are_blocks_headed=are_blocks_headed):
                notes.unreadable[aside.line] = aside.fault or f"{aside.text[:60]!r} is text among the rows of values"
            above = heading.substance or wanted
            if name_column is None and _may_start_block(table, aside, above, are_blocks_headed=are_blocks_headed):
                run = clean_text(table, aside.text)[:_LONGEST_RUN]
                heading = replace(heading, run=run, unknown_line=aside.line)
    return headings + [heading] * (len(table.rows) - len(headings))


def _with_parallel_names(headings: list[list[str]], names: list[str | None]) -> list[str | None]:
    """A compound that is only mentioned counts if several headings differ in theirs. One may be a bath's liquid."""
    if not 2 <= len(headings) <= MOST_TABLES or all(names):
        return names
    mentioned = [name or _last_mentioned(lines) for lines, name in zip(headings, names, strict=True)]
    return mentioned if len({name.casefold() for name in mentioned if name}) > 1 else names


def _last_mentioned(lines: list[str]) -> str | None:
    return next(filter(None, map(compound_mentioned_in, reversed(lines))), None)


def _are_blocks_headed(table: Table) -> bool:
    """Whether a line of text stands over the first row, and another further down."""
    places = {aside.before for aside in table.asides if not aside.is_comment and aside.before < len(table.rows)}
    return 0 in places and len(places) > 1


def _with_unknown_names(table: Table, names: list[str | None], wanted: str | None) -> list[str | None]:
    """Where one heading is a compound, or is the one wanted, the others are substances too, though not known ones."""
    named = [aside for aside, name in zip(table.asides, names, strict=True) if name]
    # A line with the shape of a row is a heading only if a known compound's has that shape too.
    may_be_rows = any(aside.fault for aside in named)
    places = {aside.before for aside in named}
    completed = list(names)
    for position, aside in enumerate(table.asides):
        is_other_line = aside.is_comment or (aside.fault and not may_be_rows) or _read_phase_or_run(aside, Heading())
        # Of several lines over one block, only one names it.
        if not is_other_line and aside.before not in places and not _MISTYPED_ROW.fullmatch(aside.text):
            completed[position] = clean_text(table, _first_cell(aside.text))
            places.add(aside.before)
    is_one_wanted = wanted is not None and any(is_named(SubstanceRef(name), wanted) for name in completed if name)
    return completed if named or is_one_wanted else names


def _is_unreadable(aside: Aside, *, are_blocks_headed: bool) -> bool:
    if aside.is_comment or (aside.before == 0 and not aside.fault):
        return False
    return bool(aside.fault or _MISTYPED_ROW.fullmatch(aside.text)) or not are_blocks_headed


def _may_start_block(table: Table, aside: Aside, substance: str | None, *, are_blocks_headed: bool) -> bool:
    """`substance` is that of the rows above."""
    if aside.before == len(table.rows) or _MISTYPED_ROW.fullmatch(aside.text):
        return False
    if not aside.is_comment:
        return are_blocks_headed or aside.before > 0
    mentioned = compound_mentioned_in(aside.text) if aside.before > 0 else None
    return mentioned is not None and not (substance and is_named(SubstanceRef(mentioned), substance))


def _with_cas(table: Table, name: str) -> SubstanceRef:
    """A CAS number over the table goes with the name, unless the name is known to have another."""
    cas = cas_stated_in(table.above[-TITLE_LINES:])
    if cas is None or cas == name or (is_compound(name) and not is_named(SubstanceRef(name), cas)):
        return SubstanceRef(name)
    return SubstanceRef(name, cas)


def _last_title(table: Table) -> str:
    return table.above[-1].strip(": ") if table.above else ""


def _is_run(words: list[str]) -> bool:
    return 0 < len(words) <= _MOST_WORDS_OF_RUN and bool(meanings(words[0]) & {"run", "dataset"})


def _first_cell(text: str) -> str:
    return without_enumerator(text.partition("\t")[0])


def _substance_in_titles(table: Table) -> str | None:
    """The one that is named nearest to the table, unless a column names the substances."""
    if table.with_role("substance"):
        return None
    # A name may also stand in the corner, over a column that is empty.
    corner = table.headers[0].text
    if table.kinds[0] == "empty" and is_compound(corner):
        return corner
    for title in reversed(table.above[-TITLE_LINES:]):
        if name := substance_in(title):
            return name
    return None


def _with_unknown_titles_settled(tables: list[Table], labels: list[Label], wanted: str, notes: Notes) -> list[Label]:
    """Titles that were taken for datasets are substances after all, if --substance names one of them."""
    names = {single_spaced(title): _first_cell(title) for title in map(_last_title, tables)}
    titles = list(dict.fromkeys(label.dataset for label in labels if label.dataset))
    if len(titles) < 2:
        # Under a table without a title, one with a title may be of another substance.
        is_in_doubt = bool(titles) and labels[0].dataset is None and not _is_run(titles[0].split())
        return [
            replace(label, unknown_heading=table.lines[0]) if is_in_doubt and label.dataset else label
            for table, label in zip(tables, labels, strict=True)
        ]
    if any(is_named(SubstanceRef(names[title]), wanted) for title in titles):
        return [Label(SubstanceRef(names[label.dataset])) if label.dataset else label for label in labels]
    shown = listed([repr(title[:40]) for title in titles], _MOST_TITLES_LISTED)
    notes.add(Finding("substance_assumed", "suspect", f"the tables under {shown} were all taken for {wanted!r}."))
    return labels


def _read_phase_or_run(aside: Aside, current: Heading) -> Heading | None:
    """The heading from here on, if the line names a phase or a run."""
    words = aside.text.rstrip(":").split()
    # A remark may end in a phase too, as "added ice" does.
    start = 1 if words and words[0].lower() in _OVER else 0
    if _phase_in_words(words[start : start + 1]) and (phase := _phase_in_words(words[start:])):
        return replace(current, phase=phase)
    if _is_run(words):
        return replace(current, run=" ".join(words), unknown_line=None)
    return None


def _phase_in_words(written: list[str]) -> Phase | None:
    """A lone s or l may mean anything, and the C of C6H14 is no crystal."""
    words = [word.strip("():.,") for word in written]
    spelled_out = [word for word in words if len(word) > 2 and word.isalpha()]
    is_about_phase = len(words) <= _MOST_WORDS_OF_PHASE and "bath" not in words
    return phase_in(" ".join(spelled_out)) if is_about_phase else None
