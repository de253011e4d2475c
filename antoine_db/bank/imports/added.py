"""What the datasets or the sets of one file added to a bank."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from antoine_db.bank.imports.against_bank import Imported
from antoine_db.core.findings import Finding


@dataclass(frozen=True, kw_only=True)
class Added:
    datasets: int = 0
    points: int = 0
    sets: int = 0
    rejected_sets: int = 0
    #: How many of the file's datasets or sets the bank had already.
    repeats: int
    #: The table and the ids of the stored rows that those repeat.
    table_name: str
    repeated_ids: Collection[int]
    #: Each message is written to follow the file's name and a colon.
    findings: Sequence[Finding]
    #: What is new, for the comparison with the bank's curves.
    to_compare: Sequence[Imported] = ()
