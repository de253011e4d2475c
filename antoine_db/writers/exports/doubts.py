"""What `query` would warn of over the exported range. The target will not warn, so the export does it once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from antoine_db.core.checks.use import Known, check_segments, check_use
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import SLACK_K
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry, known_from
from antoine_db.core.wording import kelvin_range
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.spans import Span, labels


def check_spans(entry: Entry, curve: Curve, spans: Sequence[Span], options: ExportOptions) -> list[Finding]:
    """The findings on `spans`, each given once. Of the disagreements between sets, only the largest is given."""
    known = known_from(entry, curve)
    findings = list(_check_coverage(spans, options))
    for span in spans:
        findings += _check_span(known, span)
    disagreements = [finding for finding in findings if finding.code == "sets_disagree"]
    others = [finding for finding in dict.fromkeys(findings) if finding.code != "sets_disagree"]
    if not disagreements:
        return others
    return [*others, max(disagreements, key=lambda finding: finding.percent or 0)]


def check_table(entries: Iterable[Entry]) -> list[Finding]:
    """The findings on a table's sets, where they answer. The table itself shows its gaps and missing limits."""
    findings: list[Finding] = []
    for entry in entries:
        curve = entry.curve()
        found = check_segments(known_from(entry, curve), curve.segments)
        findings += [replace(doubt, substance=entry.substance.name) for doubt in found if doubt.code != "no_range"]
    return list(dict.fromkeys(findings))


def _check_span(known: Known, span: Span) -> Iterator[Finding]:
    low = None if span.open_below else span.Tmin_K
    high = None if span.open_above else span.Tmax_K
    for finding in check_use(known, span.set, low, high):
        if finding.code == "no_range" and not span.bounded:
            yield replace(finding, message=f"{finding.message} Any limit that it does not state is a stand-in.")
        else:
            yield finding
    if span.set.status != "active":
        message = f"{span.set.label} has the status {span.set.status}, so the bank does not answer from it."
        yield Finding("not_active", "suspect", message, set_id=span.set.id)


def _check_coverage(spans: Sequence[Span], options: ExportOptions) -> Iterator[Finding]:
    """Where the file has no vapor pressure of the liquid, though its user may expect one."""
    low, high = spans[0].Tmin_K, spans[-1].Tmax_K
    starts_late = options.Tmin_K is not None and low - options.Tmin_K > SLACK_K
    ends_early = options.Tmax_K is not None and options.Tmax_K - high > SLACK_K
    if starts_late or ends_early:
        message = f"only {kelvin_range(low, high)} of the range asked for is covered."
        yield Finding("range_not_covered", "note", message, {"covered_from_K": low, "covered_to_K": high})
    if solid := [span for span in spans if span.set.phase == "solid"]:
        message = f"the target will take the sublimation pressure of {labels(solid)} for a liquid's."
        yield Finding("solid", "suspect", message, Tmin_K=solid[0].Tmin_K, Tmax_K=solid[-1].Tmax_K)
