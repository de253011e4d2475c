"""The trust in each set of a substance, from the same weighing that gives the audit's verdicts."""

from __future__ import annotations

import math

import numpy as np

from antoine_db.audit import codes
from antoine_db.audit.evidence.selection import Evidence
from antoine_db.audit.evidence.sources import trusted_span
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.results import SetAudit
from antoine_db.audit.trust.doubts import doubts_of, support_of
from antoine_db.audit.trust.expected_error import margins
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.trust import LARGEST_MARGIN, Trust

#: The expected error is worked out at this many temperatures in a set's range, and interpolated between them.
_TEMPERATURES_INSIDE = 33
#: And at these ratios to the ends of the range, for extrapolation.
_RATIOS_OUTSIDE = np.array([1.01, 1.02, 1.04, 1.07, 1.1, 1.15, 1.2, 1.3, 1.5, 2.0, 4.0, 20.0])
#: A set's typical expected error is the median at these shares of its range.
SHARES_OF_RANGE = np.linspace(0.1, 0.9, 5)

_ESTIMATE = "estimated_constants"
#: A set with one of these doubts is worse than its kind: its own error in ln P is at least this.
_LEAST_OWN_ERRORS = {
    **dict.fromkeys(codes.CURVE_FAULTS, math.log(10)),
    **dict.fromkeys(codes.IDENTITY_DOUBTS, math.log(2)),
    **dict.fromkeys(codes.PHASE_DOUBTS, math.log(1.3)),
    _ESTIMATE: math.log(2),
}


def trust_in(weighing: Weighing, audited: SetAudit, evidence: Evidence) -> Trust:
    span = trusted_span(weighing.set)
    if span is None:
        T, margin = np.array([1.0]), np.array([LARGEST_MARGIN])
    else:
        low, high = span
        inside = np.linspace(low, high, _TEMPERATURES_INSIDE)
        T = np.concatenate([low / _RATIOS_OUTSIDE[::-1], inside, high * _RATIOS_OUTSIDE])
        margin = _margins(weighing, audited, evidence, T)
    return Trust(
        verdict=audited.verdict,
        temperatures=tuple(T.tolist()),
        margins=tuple(margin.tolist()),
        doubts=doubts_of(weighing, audited),
        support=support_of(weighing),
    )


def typical_expected_error(weighing: Weighing, audited: SetAudit, evidence: Evidence) -> float | None:
    """In percent. None for a set whose range holds no temperature."""
    span = trusted_span(weighing.set)
    if span is None:
        return None
    low, high = span
    margin = np.sort(_margins(weighing, audited, evidence, low + (high - low) * SHARES_OF_RANGE))
    return 100 * math.expm1(margin[len(margin) // 2])


def _margins(weighing: Weighing, audited: SetAudit, evidence: Evidence, T: Array) -> Array:
    candidate = weighing.set
    own_datasets = [dataset for dataset in evidence.datasets if dataset.id in evidence.fitted_to(candidate)]
    own_points = Weighing(candidate, own_datasets, weighing.thresholds).comparisons if own_datasets else []
    sets_by_id = {parameter_set.id: parameter_set for parameter_set in evidence.entry.sets}
    least_own_error = _least_own_error(audited)
    return margins(weighing, T, sets_by_id, own_points, least_own_error)


def _least_own_error(audited: SetAudit) -> float:
    if audited.verdict == "wrong":
        return LARGEST_MARGIN
    # Any other finding that the evidence answers is only a note.
    holding = [finding for finding in audited.findings if finding.severity != "note" or finding.code == _ESTIMATE]
    return max((_LEAST_OWN_ERRORS.get(finding.code, 0.0) for finding in holding), default=0.0)
