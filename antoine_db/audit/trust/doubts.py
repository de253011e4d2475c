"""At which temperatures the audit's findings hold against a set, and at which its sources support it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from antoine_db.audit import codes
from antoine_db.audit.evidence.compare import SourceComparison
from antoine_db.audit.evidence.messages import describe
from antoine_db.audit.evidence.sources import Span
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.results import SetAudit
from antoine_db.core import limits
from antoine_db.core.findings import Finding
from antoine_db.core.records.trust import Doubt, Support

#: A source speaks for temperatures within this ratio of its own.
_REACH = 1.03
#: An export's notes were released with this code.
_CODES_IN_USE = {"disagrees_with_set": "sets_disagree"}


def support_of(weighing: Weighing) -> tuple[Support, ...]:
    """The sources that agree, each with the temperatures that it speaks for.

    A source that disagrees elsewhere is left out, even where it happens to cross the set's curve.
    """
    return tuple(Support(comparison.source.label, *_reach(comparison)) for comparison in weighing.supporting)


def doubts_of(weighing: Weighing, audited: SetAudit) -> tuple[Doubt, ...]:
    """A wrong set is in doubt everywhere. A suspect one is in doubt where a source disagrees and is not outweighed.

    What is wrong with a set as a whole, and a gross disagreement anywhere, hold wherever no source supports it.
    """
    # A query has its own checks of the melting and critical points at its temperature, and of a fit's quality.
    findings = [
        finding
        for finding in audited.findings
        if finding.severity != "note" and finding.code not in {*codes.PAST_FIXED_POINT, "poor_fit"}
    ]
    if audited.verdict == "wrong":
        return (Doubt(_in_use((findings or audited.findings)[0], audited)),)

    unsupported = _gaps(support_of(weighing))
    doubts = []
    local_codes = set()
    for comparison in weighing.opposing:
        finding = describe(weighing.set.equation, [comparison], "suspect")
        local_codes.add(finding.code)
        spans = [_disagreeing_span(comparison, weighing)]
        if abs(comparison.ln_ratio[comparison.disagreeing]).max() > math.log1p(limits.GROSS_DISAGREEMENT):
            spans += unsupported
        doubts += [Doubt(_in_use(finding, audited), *span) for span in spans]
    for finding in findings:
        if finding.code not in local_codes:
            doubts += [Doubt(_in_use(finding, audited), *span) for span in unsupported]
    return tuple(doubts)


def _in_use(finding: Finding, audited: SetAudit) -> Finding:
    """The audit's sentence about "it", as a warning that names the set and its verdict."""
    sentence = finding.message
    if not sentence[:2].isupper() and sentence[1:2] != " ":
        sentence = sentence[0].lower() + sentence[1:]
    message = f"{audited.set.name} is {audited.verdict}: {sentence}"
    if audited.repair is not None:
        message += f" The likely slip: {audited.repair.cause}."
    return replace(finding, code=_CODES_IN_USE.get(finding.code, finding.code), message=message)


def _reach(comparison: SourceComparison) -> Span:
    return float(comparison.T[0]) / _REACH, float(comparison.T[-1]) * _REACH


def _disagreeing_span(comparison: SourceComparison, weighing: Weighing) -> Span:
    """From the first point that disagrees to the last, and halfway on to the next that agrees."""
    T, first, last = comparison.T, comparison.disagreeing[0], comparison.disagreeing[-1]
    low = (T[first - 1] + T[first]) / 2 if first > 0 else T[first] / _REACH
    high = (T[last] + T[last + 1]) / 2 if last + 1 < len(T) else T[last] * _REACH
    if weighing.span is not None:
        # A source outside the range speaks against the nearer end of it.
        low, high = min(low, weighing.span[1] / _REACH), max(high, weighing.span[0] * _REACH)
    return float(low), float(high)


def _gaps(support: Sequence[Support]) -> list[Span]:
    """The temperatures for which no source speaks."""
    return list(_between(sorted((source.low, source.high) for source in support)))


def _between(spans: Sequence[Span]) -> Iterator[Span]:
    reached = 0.0
    for low, high in spans:
        if low > reached:
            yield reached, low
        reached = max(reached, high)
    yield reached, math.inf
