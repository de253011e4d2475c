"""What an audit gives back. Temperatures are in K; a deviation is 100·(P_set/P_evidence − 1), in percent."""

from __future__ import annotations

import math
from dataclasses import dataclass

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet

#: Worst first.
VERDICTS = ("wrong", "suspect", "unchecked", "ok")


@dataclass(frozen=True)
class Repair:
    """The constants that the source probably meant, with the deviation from the evidence before and after."""

    equation: Antoine
    Tmin_K: float | None
    Tmax_K: float | None
    #: A stable code for the kind of slip.
    kind: str
    #: The slip in words: `C is -255.525 for -55.525: a stray digit`.
    cause: str
    #: What it was judged by, in words: `14 points in 2 datasets`.
    evidence: str
    #: Typical absolute deviations. `before` is None when the faulty constants give no pressure there.
    before: float | None
    after: float
    #: Other repairs that fit the evidence equally well.
    alternatives: tuple[Repair, ...] = ()


@dataclass(frozen=True)
class Comparison:
    """A set against the points of one dataset that lie in its range."""

    dataset_id: int
    source: str | None
    points: int
    Tmin_K: float
    Tmax_K: float
    #: The mean deviation, the mean of its size, and the largest with its sign. None if the set gives no pressure.
    bias: float | None
    mean: float | None
    worst: float | None
    #: False for a dataset that the set was fitted to, which does not check it.
    independent: bool = True


@dataclass(frozen=True)
class Norm:
    """The root of one criterion's sum of squares, in the set's convention. None where it is not defined."""

    criterion: str
    of_set: float | None
    of_refit: float | None


@dataclass(frozen=True)
class SetAudit:
    """The verdict on one set, and its grounds."""

    set: ParameterSet
    substance_id: int
    verdict: str
    #: Gravest first.
    findings: tuple[Finding, ...] = ()
    repair: Repair | None = None
    comparisons: tuple[Comparison, ...] = ()
    #: The five criteria over all the compared points; empty with fewer than three temperatures.
    norms: tuple[Norm, ...] = ()
    #: The share, 0 to 1, of the stated range that the measurements span.
    coverage: float | None = None
    #: The typical absolute deviation from the best evidence there is.
    deviation: float | None = None
    #: The evidence that agrees with it, in words.
    supported_by: tuple[str, ...] = ()
    #: The same miss as the larger pressure over the smaller, since no set is more than 100 % too low.
    factor: float | None = None


@dataclass(frozen=True)
class DatasetAudit:
    """A dataset that the audit has something to say about."""

    dataset_id: int
    substance_id: int
    substance: str
    cas: str | None
    source: str | None
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Audit:
    """The audited sets and the doubted datasets, in order of substance and id."""

    sets: tuple[SetAudit, ...] = ()
    datasets: tuple[DatasetAudit, ...] = ()
    #: What `apply` did: the ids of the sets that it rejected, and of the drafts that it added.
    rejected: tuple[int, ...] = ()
    drafted: tuple[int, ...] = ()

    @property
    def counts(self) -> dict[str, int]:
        """How many sets have each verdict, worst first."""
        return {verdict: sum(each.verdict == verdict for each in self.sets) for verdict in VERDICTS}

    def worst_first(self) -> list[SetAudit]:
        """The sets by verdict, and within a verdict those that answer queries first, by the size of their miss."""

        def rank(each: SetAudit) -> tuple[int, bool, float]:
            # A wrong set with no figure is impossible, or gives no pressure at all.
            miss = each.factor or (math.inf if each.verdict == "wrong" else 0.0)
            return VERDICTS.index(each.verdict), each.set.status != "active", -miss

        return sorted(self.sets, key=rank)
