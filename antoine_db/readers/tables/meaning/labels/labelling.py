"""Complete the rows' labels from the titles and the options, and keep the rows that are wanted."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import Phase, parse_phase
from antoine_db.core.wording import counted, listed
from antoine_db.readers.options import TableOptions
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.tables.cells.headers import Role
from antoine_db.readers.tables.layout.table import Table
from antoine_db.readers.tables.meaning.labels.label import IDENTIFYING_ROLES, Label, display_name, is_named
from antoine_db.readers.tables.meaning.labels.rows import group_rows
from antoine_db.readers.tables.meaning.notes import Notes, line_numbers

_MOST_SUBSTANCES_LISTED = 6


class Labeller:
    """Labels the tables of one file, one after another. Call `finish` after the last.

    `--substance` names the rows that have no substance, and picks among those that have. It overrules the file only
    where that has a single table, whose substance is known from a title or a header alone.
    """

    def __init__(
        self, options: TableOptions, notes: Notes, *, is_single_table: bool, has_datasets: bool = False
    ) -> None:
        self._options = options
        self._notes = notes
        self._is_single_table = is_single_table
        self._has_datasets = has_datasets
        #: For each substance of the file, whether --substance names it.
        self._is_wanted: dict[SubstanceRef, bool] = {}
        self._rows_passed_over = 0
        self._has_kept_rows = False

    def rows_by_label(self, table: Table, columns: dict[Role, int], title: Label) -> dict[Label, list[int]]:
        """The indexes of the wanted rows, by their full label. `title` is what headers and titles say of them all."""
        notes = self._notes
        if columns:
            notes.say("; ".join(f"{role}: {table.describe(column)}" for role, column in columns.items()))
        groups = group_rows(table, columns, self._options.substance, notes)
        rows_have_names = any(label.substance for label in groups)
        cells_have_names = rows_have_names and any(role in columns for role in IDENTIFYING_ROLES)
        has_heading_of_wanted = rows_have_names and not cells_have_names and self._has_heading_of_wanted(groups)
        kept: dict[Label, list[int]] = {}
        for own_label, indexes in groups.items():
            substance = own_label.substance or title.substance
            if substance is None and cells_have_names:
                notes.empty.update(table.lines[index] for index in indexes)
                continue
            if substance and not cells_have_names:
                notes.say(f"substance: {display_name(substance)!r}, as the file says")
            label = replace(
                own_label,
                substance=substance,
                phase=self._phase(own_label.phase or title.phase),
                dataset=own_label.dataset or title.dataset,
                unknown_heading=own_label.unknown_heading or title.unknown_heading,
                source=own_label.source or self._options.source,
            )
            if substance is None and has_heading_of_wanted:
                # The rows over the heading of a substance are not of that substance.
                self._rows_passed_over += len(indexes)
                message = (
                    f"{notes.places(table.lines[index] for index in indexes)} are under no heading, and were left out."
                )
                notes.add(Finding("table_passed_over", "suspect", message, line_numbers([table.lines[indexes[0]]])))
                continue
            if label.unknown_heading is not None and not self._has_datasets:
                label = self._under_unknown_heading(label, label.unknown_heading)
            chosen = self._apply_substance_option(label, may_overrule=self._is_single_table and not rows_have_names)
            if chosen is None:
                self._rows_passed_over += len(indexes)
            else:
                self._has_kept_rows = True
                kept[chosen] = sorted(kept[chosen] + indexes) if chosen in kept else indexes
        return kept

    def finish(self) -> None:
        """Refuse a file that has only other substances than the one wanted."""
        wanted = self._options.substance
        if not self._rows_passed_over:
            return
        if not self._has_kept_rows:
            names = list(dict.fromkeys(repr(display_name(substance)[:60]) for substance in self._is_wanted))
            raise self._notes.refusal(
                f"no row is of {wanted!r}; it has {listed(names, _MOST_SUBSTANCES_LISTED)}.",
                "Give one of them with --substance, or leave --substance out to read them all.",
                "invalid_argument",
            )
        self._notes.say(f"passed over {counted(self._rows_passed_over, 'row')} of other substances than {wanted!r}")

    def _has_heading_of_wanted(self, labels: Iterable[Label]) -> bool:
        wanted = self._options.substance
        return wanted is not None and any(is_named(label.substance, wanted) for label in labels if label.substance)

    def _under_unknown_heading(self, label: Label, line: int) -> Label:
        """Sets have nothing but their substance to keep them apart, so they are skipped with such a heading."""
        message = f"under {self._notes.places([line])}, which may name another substance"
        if line in self._notes.unreadable:
            return replace(label, fault=f"it stands {message}")
        if self._options.substance:
            message = f"the rows {message}, were taken for {self._options.substance!r}."
            self._notes.add(Finding("substance_assumed", "suspect", message, line_numbers([line])))
        return label

    def _phase(self, stated: Phase | None) -> Phase:
        given = parse_phase(self._options.phase)
        if stated and given and stated != given:
            message = f"rows that are marked {stated} stay so, though --phase says {self._options.phase}."
            self._notes.add(Finding("file_overrules_option", "suspect", message))
        return stated or given or "liquid"

    def _apply_substance_option(self, label: Label, *, may_overrule: bool) -> Label | None:
        """The label to use, or None for rows of another substance."""
        wanted, own = self._options.substance, label.substance
        if not wanted:
            return label
        if own is not None:
            if own not in self._is_wanted:
                self._is_wanted[own] = is_named(own, wanted)
            if not may_overrule:
                return label if self._is_wanted[own] else None
            if not self._is_wanted[own]:
                message = f"it names {own.name!r}, but was read as {wanted!r}, as --substance says."
                self._notes.add(Finding("option_overrules_file", "suspect", message))
        return replace(label, substance=SubstanceRef(wanted))
