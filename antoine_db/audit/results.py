"""What an audit gives back. Temperatures are in K; a deviation is 100·(P_set/P_evidence − 1), in percent."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, get_args

from antoine_db.audit import columns as audit_columns
from antoine_db.core.display import columns
from antoine_db.core.display.shown import Rows, Shown
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.trust import Verdict
from antoine_db.core.wording import counted, margin_text

if TYPE_CHECKING:
    import pandas as pd

RepairKind = Literal[
    "logarithm",
    "pressure_unit",
    "temperature_unit",
    "convention",
    "sign",
    "exchanged",
    "variant",
    "decimal_point",
    "digits_swapped",
    "digit_mistyped",
    "digit_dropped",
    "digit_added",
    "range_unit",
    "range_reversed",
]

#: Worst first.
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
FLAGGED: tuple[Verdict, ...] = ("wrong", "suspect")


@dataclass(frozen=True, repr=False)
class Repair(Shown):
    """The constants that the source probably meant, with the deviation from the evidence before and after."""

    equation: Equation
    Tmin_K: float | None
    Tmax_K: float | None
    kind: RepairKind
    #: The slip in words: `C is -255.525 for -55.525: a stray digit`.
    cause: str
    #: What it was compared with, in words: `14 points in 2 datasets`.
    evidence: str
    #: The sizes of the typical deviations. `before` is None when the faulty constants give no pressure there.
    before: float | None
    after: float
    #: Other repairs that fit the evidence equally well.
    alternatives: tuple[Repair, ...] = ()
    #: Whether the set is below the evidence, before the repair and after it.
    is_low_before: bool = False
    is_low_after: bool = False

    @property
    def signed_before(self) -> float | None:
        return None if self.before is None else _signed(self.before, self.is_low_before)

    @property
    def signed_after(self) -> float:
        return _signed(self.after, self.is_low_after)

    def applied_to(self, faulty: ParameterSet) -> ParameterSet:
        """The set with the repair's constants and range."""
        return replace(faulty, equation=self.equation, Tmin_K=self.Tmin_K, Tmax_K=self.Tmax_K)

    def _summary(self) -> str:
        return f"{self.cause}, giving {self.equation}"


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


@dataclass(frozen=True, repr=False)
class SetAudit(Shown):
    """The verdict on one set, and the reasons for it."""

    set: ParameterSet
    substance_id: int
    verdict: Verdict
    #: Most severe first.
    findings: tuple[Finding, ...] = ()
    repair: Repair | None = None
    comparisons: tuple[Comparison, ...] = ()
    #: The five criteria over all the compared points. Empty with fewer than three temperatures, or for another
    #: model than Antoine's.
    norms: tuple[Norm, ...] = ()
    #: The share, 0 to 1, of the stated range that the measurements span.
    coverage: float | None = None
    #: The size of the typical deviation from the best evidence there is.
    deviation: float | None = None
    #: The evidence that agrees with it, in words.
    supported_by: tuple[str, ...] = ()
    #: The same deviation as the larger pressure over the smaller, since no set is more than 100 % too low.
    factor: float | None = None
    #: Whether the set is below that evidence.
    is_low: bool = False
    #: The margin in pressure that holds the true value nine times in ten: the median over its range.
    expected_error_percent: float | None = None
    #: Whether the bank answers from it at some temperature.
    answers: bool = False
    #: By code, the reason with which a finding was marked as reviewed. Only reviews that still hold are here.
    reviewed: Mapping[str, str] = field(default_factory=dict, hash=False)

    @property
    def doubts(self) -> tuple[Finding, ...]:
        """The findings that are more than notes."""
        return tuple(finding for finding in self.findings if finding.severity != "note")

    @property
    def is_reviewed(self) -> bool:
        """Whether it has doubts, and someone has reviewed them all."""
        return bool(self.doubts) and all(finding.code in self.reviewed for finding in self.doubts)

    @property
    def expected_error_text(self) -> str | None:
        """None for a wrong set too, which has no margin worth stating."""
        percent = self.expected_error_percent
        return None if percent is None or self.verdict == "wrong" else margin_text(percent)

    @property
    def signed_deviation(self) -> float | None:
        return None if self.deviation is None else _signed(self.deviation, self.is_low)

    def _summary(self) -> str:
        repair = ", with a repair" if self.repair else ""
        return f"{self.set.label} of {self.set.substance}, {self.verdict}{repair}"

    def _tables(self) -> list[Rows]:
        return [Rows(columns.SET, [self.set]), Rows(audit_columns.REPAIR, [self] if self.repair else [])]


@dataclass(frozen=True, repr=False)
class DatasetAudit(Shown):
    """A dataset that has findings."""

    dataset_id: int
    substance_id: int
    substance: str
    cas: str | None
    source: str | None
    findings: tuple[Finding, ...]
    #: False for a dataset of the starter.
    is_own: bool = True

    def _summary(self) -> str:
        return f"dataset {self.dataset_id} of {self.substance}"


@dataclass(frozen=True)
class StillAnswering:
    """A flagged set that answers after `apply`."""

    audited: SetAudit
    #: The lowest and highest temperature of each stretch in which it answers. A limit that it does not state is None.
    ranges_K: tuple[tuple[float | None, float | None], ...]

    @property
    def how_to_stop(self) -> str:
        """The command that stops it from answering."""
        return f'antoine-db set reject {self.audited.set.id} --why "..."'


@dataclass(frozen=True, repr=False)
class Audit(Shown):
    """The audited sets and the doubted datasets, in order of substance and id."""

    sets: tuple[SetAudit, ...] = ()
    datasets: tuple[DatasetAudit, ...] = ()
    #: What `apply` did: the ids of the sets that it rejected, and of the drafts that it added.
    rejected: tuple[int, ...] = ()
    drafted: tuple[int, ...] = ()
    #: The report, as a page in UTF-8, if `html=True` asked for it.
    html: bytes | None = field(default=None, repr=False, compare=False)
    #: The flagged sets that `apply` left answering, the largest deviation first.
    still_answering: tuple[StillAnswering, ...] = field(default=(), kw_only=True)

    @property
    def counts(self) -> dict[Verdict, int]:
        """How many sets have each verdict, worst first."""
        counts = Counter(audited.verdict for audited in self.sets)
        return {verdict: counts[verdict] for verdict in VERDICTS}

    @property
    def repairs(self) -> list[Repair]:
        return [audited.repair for audited in self.sets if audited.repair]

    @property
    def fixed_points_at_fault(self) -> list[Finding]:
        """A finding, with its substance, on each boiling or critical point that the audit set aside."""
        by_substance = {
            (audited.substance_id, finding.message): replace(finding, substance=audited.set.substance, set_id=None)
            for audited in self.sets
            for finding in audited.findings
            if finding.code == "fixed_point_at_fault"
        }
        return list(by_substance.values())

    def worst_first(self) -> list[SetAudit]:
        """The sets by verdict; within a verdict the active ones first, and then by the size of the deviation."""
        return sorted(self.sets, key=_rank)

    def by_importance(self) -> list[SetAudit]:
        """The flagged sets first: those that answer before the others, and then by the size of the deviation."""
        flagged = [audited for audited in self.worst_first() if audited.verdict in FLAGGED]
        flagged.sort(key=lambda audited: (not audited.answers, -_size(audited)))
        return flagged + [audited for audited in self.worst_first() if audited.verdict not in FLAGGED]

    @property
    def unresolved(self) -> list[SetAudit]:
        """The wrong sets that are still active or drafts, and that nobody has reviewed."""
        in_use = [audited for audited in self.sets if audited.set.status in ("active", "draft")]
        wrong = [audited for audited in in_use if audited.verdict == "wrong" and audited.set.id not in self.rejected]
        return [audited for audited in wrong if not audited.is_reviewed]

    def to_frame(self) -> pd.DataFrame:
        """A pandas DataFrame with one row for each set, worst first."""
        return Rows(audit_columns.SET_AUDIT, self.worst_first()).frame()

    def datasets_frame(self) -> pd.DataFrame:
        """A pandas DataFrame with one row for each dataset that has findings."""
        return Rows(audit_columns.DATASET_AUDIT, self.datasets).frame()

    def _summary(self) -> str:
        parts = [counted(len(self.sets), "set")]
        parts += [f"{count:,} {verdict}" for verdict, count in self.counts.items() if count]
        if self.repairs:
            parts.append(counted(len(self.repairs), "repair"))
        if self.datasets:
            parts.append(f"{counted(len(self.datasets), 'dataset')} with findings")
        return ", ".join(parts)

    def _tables(self) -> list[Rows]:
        return [
            Rows(audit_columns.SET_AUDIT_IN_BRIEF, self.worst_first(), "Sets, worst first"),
            Rows(audit_columns.DATASET_AUDIT, self.datasets, "Datasets with findings"),
        ]


def largest_deviation_first(sets: Iterable[SetAudit]) -> list[SetAudit]:
    return sorted(sets, key=_size, reverse=True)


def _rank(audited: SetAudit) -> tuple[int, bool, float]:
    return VERDICTS.index(audited.verdict), audited.set.status != "active", -_size(audited)


def _size(audited: SetAudit) -> float:
    if audited.factor is not None:
        return audited.factor
    # A wrong set with no figure is impossible, or gives no pressure at all.
    return math.inf if audited.verdict == "wrong" else 0.0


def _signed(size: float, is_low: bool) -> float:
    return -size if is_low else size
