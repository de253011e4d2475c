"""What the search for a repair gives back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from antoine_db.audit.evidence.compare import SourceComparison, count_points, of_datasets
from antoine_db.audit.results import Repair
from antoine_db.core.wording import counted, listed


@dataclass(frozen=True)
class Diagnosis:
    repair: Repair
    #: How many times likelier the slip is than chance. Zero where only the range changes.
    odds: float
    #: The weight of the sources that the repair was chosen on.
    evidence_weight: float


def describe_evidence(comparisons: Sequence[SourceComparison]) -> str:
    """For example: `14 points in 2 datasets and set 5`."""
    labels = [comparison.source.label for comparison in comparisons if comparison.source.kind != "dataset"]
    datasets = of_datasets(comparisons)
    if datasets:
        labels.insert(0, f"{counted(count_points(datasets), 'point')} in {counted(len(datasets), 'dataset')}")
    return listed(labels)
