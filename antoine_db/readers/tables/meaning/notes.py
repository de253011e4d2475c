"""What the user is told about one file: what was understood, what is doubtful, and which rows are unreadable."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from antoine_db.core.errors import AntoineDBError, ErrorCode
from antoine_db.core.findings import Finding
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.wording import counted
from antoine_db.readers.tables.layout.table import Table, join_some

_MOST_LISTED = 50


@dataclass
class Notes:
    #: How a message names the file, with its sheet.
    name: str
    line_word: str = "line"
    #: Kept in order, each once, since stacked tables say the same things.
    understood: dict[str, None] = field(default_factory=dict)
    findings: dict[Finding, None] = field(default_factory=dict)
    #: By line.
    unreadable: dict[int, str] = field(default_factory=dict)
    empty: set[int] = field(default_factory=set)
    #: Said before the usual hint, if unreadable rows are refused.
    advice: str = ""
    progress: Progress = no_progress

    def steps(self, count: int) -> Iterator[None]:
        """Reports one more of `count` steps as done, each time that it is advanced."""
        for done in range(1, count + 1):
            self.progress(f"Reading the values of {self.name}", done, count)
            yield

    def say(self, text: str) -> None:
        self.understood[text] = None

    def warn(self, text: str) -> None:
        self.add(Finding("table", "suspect", text))

    def add(self, finding: Finding) -> None:
        self.findings[replace(finding, message=f"{self.name}: {finding.message}")] = None

    def refusal(self, message: str, hint: str, code: ErrorCode = "unreadable_file") -> AntoineDBError:
        return AntoineDBError(f"{self.name}: {message}", hint, code=code)

    def reject(self, table: Table, faults: Mapping[int, str]) -> None:
        """Note unreadable rows, by their index in `table`. A row's first fault is the one reported."""
        for index, fault in faults.items():
            self.unreadable.setdefault(table.lines[index], fault)

    def places(self, lines: Iterable[int]) -> str:
        """`lines 3 to 9 and 12`."""
        runs: list[list[int]] = []
        for line in sorted(set(lines)):
            if runs and line == runs[-1][1] + 1:
                runs[-1][1] = line
            else:
                runs.append([line, line])
        listed = join_some([str(first) if first == last else f"{first} to {last}" for first, last in runs], most=12)
        return f"{self.line_word}{'' if listed.isdigit() else 's'} {listed}"

    def settle(self, skip_bad_rows: bool) -> int:
        """Refuse the unreadable rows, all together, unless they are to be skipped. Gives how many rows were skipped."""
        if self.unreadable and not skip_bad_rows:
            raise AntoineDBError(
                f"{self.name} has {counted(len(self.unreadable), 'row')} that cannot be read:\n{self._listing()}",
                f"{self.advice} Correct them, or leave them out with --skip-bad-rows.".lstrip(),
            )
        if self.unreadable:
            self.warn(f"skipped {counted(len(self.unreadable), 'row')} that cannot be read:\n{self._listing()}")
        if empty := self.empty - self.unreadable.keys():
            self.say(f"skipped {counted(len(empty), 'row')} with an empty value: {self.places(empty)}")
        return len(empty) + len(self.unreadable)

    def _listing(self) -> str:
        lines = sorted(self.unreadable)
        listed = [f"  {self.line_word} {line}: {self.unreadable[line]}" for line in lines[:_MOST_LISTED]]
        if more := lines[_MOST_LISTED:]:
            listed.append(f"  and {len(more):,} more: {self.places(more)}")
        return "\n".join(listed) + "."
