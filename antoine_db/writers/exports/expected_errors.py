"""How far each exported set can be trusted: its verdict, and its expected error over what is exported."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import get_args

from antoine_db.audit.evidence.sources import trusted_span
from antoine_db.audit.trust.judge import SHARES_OF_RANGE
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.trust import Verdict
from antoine_db.core.wording import kelvin_range, margin_text
from antoine_db.writers.exports.spans import Span

_WORST_FIRST: tuple[Verdict, ...] = get_args(Verdict)


@dataclass(frozen=True, kw_only=True)
class ExportedSet:
    """One set in a simulator's file, over one range."""

    substance: str
    #: None for a set that was fitted for the export.
    set_id: int | None
    model: str
    Tmin_K: float
    Tmax_K: float
    #: A fitted set has the worst verdict of those that it was fitted to.
    verdict: Verdict | None
    #: The largest and the least in the range. A fitted set's include the worst error of the fit.
    expected_error_percent: float | None
    least_expected_error_percent: float | None

    @property
    def remark(self) -> str | None:
        if self.expected_error_percent is None or self.least_expected_error_percent is None:
            return None
        least, largest = margin_text(self.least_expected_error_percent), margin_text(self.expected_error_percent)
        margin = largest if least == largest else f"{least} to {largest}"
        return f"Verdict: {self.verdict}; expected error over {kelvin_range(self.Tmin_K, self.Tmax_K)}: {margin}"


def exported_set(entry: Entry, span: Span, sources: Sequence[Span], fit_percent: float = 0.0) -> ExportedSet:
    """`span` gives the pressures of `sources`, to within `fit_percent`."""
    verdicts: list[Verdict] = []
    errors: list[float] = []
    for source in sources:
        if trust := entry.trust.get(source.set.id):
            verdicts.append(trust.verdict)
            errors += trust.expected_errors_between(source.Tmin_K, source.Tmax_K)
    errors = [error + fit_percent * (1 + error / 100) for error in errors]
    return ExportedSet(
        substance=entry.substance.name,
        set_id=span.set.id,
        model=span.set.equation.model,
        Tmin_K=span.Tmin_K,
        Tmax_K=span.Tmax_K,
        verdict=min(verdicts, key=_WORST_FIRST.index, default=None),
        expected_error_percent=max(errors, default=None),
        least_expected_error_percent=min(errors, default=None),
    )


def judgement_of(entry: Entry, exported: ParameterSet) -> tuple[Verdict | None, float | None]:
    """For a table: the verdict, and the typical expected error as the audit defines it, in percent to three digits."""
    trust = entry.trust.get(exported.id)
    if trust is None:
        return None, None
    limits = trusted_span(exported)
    if limits is None:
        return trust.verdict, None
    low, high = limits
    typical = median(trust.expected_error(low + (high - low) * share) for share in SHARES_OF_RANGE.tolist())
    return trust.verdict, float(f"{typical:.3g}")
