"""What an import, and making a bank, report."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.findings import WithFindings
from antoine_db.core.wording import counted


@dataclass(frozen=True, kw_only=True, repr=False)
class ImportReport(Shown, WithFindings):
    """How many of each thing were added, or in a dry run would be."""

    substances: int = 0
    datasets: int = 0
    points: int = 0
    sets: int = 0
    #: The substances that the files were taken to be for, new or not.
    names: tuple[str, ...] = ()
    #: The new ones that have no CAS number, such as in-house codes and misspelt names.
    unidentified: tuple[str, ...] = ()
    #: Of the sets added, those that cannot be right.
    rejected_sets: int = 0
    #: Datasets and sets that the bank had already.
    repeats: int = 0
    skipped_rows: int = 0
    #: Its number in the history, or None if nothing was stored.
    change: int | None = None
    #: Each file's name, with the lines that say how it was read.
    understood: tuple[tuple[str, tuple[str, ...]], ...] = ()
    #: For the full library: the sets that its audit rejected, those that it ranked down, and that audit's number in
    #: the history.
    wrong_sets: int = 0
    suspect_sets: int = 0
    audit_change: int | None = None
    #: The broken files that were left out on request.
    skipped_files: tuple[str, ...] = ()
    #: For many files, a few lines that sum up `understood`. Otherwise empty.
    overview: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        """
        >>> ImportReport(datasets=1, points=4).summary, ImportReport().summary
        ('1 dataset, 4 points', 'nothing')
        """
        counts = {"substance": self.substances, "dataset": self.datasets, "point": self.points, "set": self.sets}
        return ", ".join(counted(count, noun) for noun, count in counts.items() if count) or "nothing"

    def _summary(self) -> str:
        parts = [self.summary, "not stored" if self.change is None else f"change {self.change}"]
        if self.rejected_sets:
            parts.append(f"{counted(self.rejected_sets, 'set')} rejected")
        if self.skipped_rows:
            parts.append(f"{counted(self.skipped_rows, 'row')} skipped")
        if self.repeats:
            parts.append(counted(self.repeats, "repeat"))
        return ", ".join(parts)

    def _tables(self) -> list[Rows]:
        lines = [(file, line) for file, understood in self.understood for line in understood]
        return [Rows(columns.positions("file", "understood"), lines)]


@dataclass(frozen=True)
class InitReport:
    """What `init_bank` did."""

    #: Where the bank is, without any password.
    bank: str
    #: False if it existed already.
    created: bool
    #: The starter data and the reference library, as far as they were asked for and new.
    added: ImportReport
