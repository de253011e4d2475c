"""What the user is told about one file: what was understood, what is doubtful, and which rows are unreadable."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from antoine_db.core.errors import AntoineDBError, ErrorCode
from antoine_db.core.findings import Finding
from antoine_db.core.wording import counted, listed, plural
from antoine_db.readers.tables.layout.table import Table

_MOST_ROWS_LISTED = 50
_MOST_PLACES_LISTED = 12


@dataclass
class Notes:
    #: How a message names the file, with its sheet.
    name: str
    line_word: str = "line"
    #: These two are ordered sets, since stacked tables say the same things again.
    understood: dict[str, None] = field(default_factory=dict)
    findings: dict[Finding, None] = field(default_factory=dict)
    #: By line, why a row cannot be read.
    unreadable: dict[int, str] = field(default_factory=dict)
    #: The lines of the rows that lack a value.
    empty: set[int] = field(default_factory=set)
    #: Said before the usual hint, if unreadable rows are refused.
    advice: str = ""

    def say(self, text: str) -> None:
        """Note something that was understood."""
        self.understood[text] = None

    def add(self, finding: Finding) -> None:
        """Note a doubt. The file's name is put before its message."""
        self.findings[replace(finding, message=f"{self.name}: {finding.message}")] = None

    def refusal(self, message: str, hint: str, code: ErrorCode = "unreadable_file") -> AntoineDBError:
        """An error to raise, with the file's name before its message."""
        return AntoineDBError(f"{self.name}: {message}", hint, code=code)

    def reject(self, table: Table, faults: Mapping[int, str]) -> None:
        """Note unreadable rows, by their index in `table`. A row's first fault is the one reported."""
        for index, fault in faults.items():
            self.unreadable.setdefault(table.lines[index], fault)

    def places(self, lines: Iterable[int]) -> str:
        """
        >>> Notes("a.csv").places([12, 3, 4, 5])
        'lines 3 to 5 and 12'
        """
        distinct = sorted(set(lines))
        last_by_first: dict[int, int] = {}
        first = None
        for line in distinct:
            if first is None or line != last_by_first[first] + 1:
                first = line
            last_by_first[first] = line
        runs = [str(start) if start == end else f"{start} to {end}" for start, end in last_by_first.items()]
        return f"{plural(self.line_word, len(distinct))} {listed(runs, _MOST_PLACES_LISTED)}"

    def settle(self, skip_bad_rows: bool) -> int:
        """Refuse the unreadable rows, all together, unless they are to be skipped. Gives how many rows were skipped."""
        if self.unreadable:
            report = f"{counted(len(self.unreadable), 'row')} that cannot be read:\n{self._list_unreadable()}"
            if not skip_bad_rows:
                hint = f"{self.advice} Correct them, or leave them out with --skip-bad-rows.".lstrip()
                raise AntoineDBError(f"{self.name} has {report}", hint, code="unreadable_file")
            self.add(Finding("skipped_rows", "suspect", f"skipped {report}", line_numbers(self.unreadable)))
        empty = self.empty - self.unreadable.keys()
        if empty:
            self.say(f"skipped {counted(len(empty), 'row')} with an empty value: {self.places(empty)}")
        return len(empty) + len(self.unreadable)

    def _list_unreadable(self) -> str:
        lines = sorted(self.unreadable)
        entries = [f"  {self.line_word} {line}: {self.unreadable[line]}" for line in lines[:_MOST_ROWS_LISTED]]
        if more := lines[_MOST_ROWS_LISTED:]:
            entries.append(f"  and {len(more):,} more: {self.places(more)}")
        return "\n".join(entries) + "."


def line_numbers(lines: Iterable[int]) -> dict[str, float]:
    """The `numbers` of a finding about these lines: the first of them, and how many they are."""
    distinct = set(lines)
    return {"line": min(distinct), "rows": len(distinct)}


def column_number(column: int) -> dict[str, float]:
    """The `numbers` of a finding about a column, which the user counts from 1."""
    return {"column": column + 1}
