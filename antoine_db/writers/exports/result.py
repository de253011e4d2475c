"""What an export gives back, and how its findings, which may be thousands, become a few lines."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from antoine_db.core.display.shown import Shown
from antoine_db.core.findings import Finding, WithFindings
from antoine_db.core.wording import counted
from antoine_db.writers.exports.expected_errors import ExportedSet

#: Findings of one code are all shown if there are no more than this.
_MOST_SHOWN = 6
#: If there are more, this many stand for them.
_EXAMPLES = 3


@dataclass(frozen=True, repr=False)
class Export(Shown, WithFindings):
    """What was exported. `findings` has all that was left out, approximated or is in doubt, and `warnings` a few."""

    format: str
    content: bytes = field(repr=False)
    #: How many of each it holds.
    substances: int
    sets: int
    points: int
    #: For a simulator: each set over each range, with its verdict and expected error. A table has them as columns.
    exported: tuple[ExportedSet, ...] = field(default=(), repr=False, kw_only=True)
    #: Another name for `findings`.
    notes: tuple[Finding, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "notes", self.findings)
        object.__setattr__(self, "warnings", _summary(self.findings))

    def _summary(self) -> str:
        written = counted(self.points, "point") if self.points else counted(self.sets, "set")
        return f"{self.format}, {written} of {counted(self.substances, 'substance')}"


def _summary(findings: Iterable[Finding]) -> tuple[str, ...]:
    """The first few findings of each code, the largest differences first, and a count of the rest."""
    by_code: dict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        by_code[finding.code].append(finding)
    lines: list[str] = []
    for code, alike in by_code.items():
        alike.sort(key=lambda finding: finding.percent or 0, reverse=True)
        if len(alike) <= _MOST_SHOWN:
            lines += map(str, alike)
        else:
            lines += map(str, alike[:_EXAMPLES])
            lines.append(f"and {len(alike) - _EXAMPLES} more like that ({code}); --json lists them all.")
    return tuple(lines)
