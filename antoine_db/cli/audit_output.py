"""An audit as text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from antoine_db.audit.results import FLAGGED, Audit, Comparison, DatasetAudit, Repair, SetAudit, StillAnswering
from antoine_db.audit.wording import signed_text
from antoine_db.cli.output import one_line, say, table
from antoine_db.core.findings import Finding
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import counted, listed, numbered

#: How many the summary of a whole bank shows.
_MOST_SETS, _MOST_DATASETS = 25, 10


def print_in_full(audit: Audit) -> None:
    """Every set with all its figures, and then a table of the verdicts."""
    sets = audit.by_importance()
    for audited in sets:
        _print_set(audited, audited.findings)
        _print_figures(audited)
        say()
    for doubted in audit.datasets:
        _print_dataset(doubted)
    if len(sets) > 1:
        _print_verdicts(sets, audit.rejected)
    _print_counts(audit)


def print_summary(audit: Audit, *, whole_bank: bool) -> None:
    """The flagged sets that nobody has reviewed, and the doubted datasets. Of a whole bank, only the first."""
    sets = [audited for audited in audit.by_importance() if not audited.is_reviewed]
    flagged = [audited for audited in sets if audited.verdict in FLAGGED]
    shown_sets = flagged[:_MOST_SETS] if whole_bank else flagged
    shown_datasets = audit.datasets[:_MOST_DATASETS] if whole_bank else audit.datasets
    for audited in shown_sets:
        _print_set(audited, [finding for finding in audited.doubts if finding.code not in audited.reviewed])
        say()
    for doubted in shown_datasets:
        _print_dataset(doubted)
    points = audit.fixed_points_at_fault
    shown_points = points[:_MOST_DATASETS] if whole_bank else points
    for finding in shown_points:
        say(one_line(str(finding)))
    if shown_points:
        say()
    hidden = []
    if len(flagged) > len(shown_sets):
        hidden.append(counted(len(flagged) - len(shown_sets), "more flagged set"))
    if len(audit.datasets) > len(shown_datasets):
        hidden.append(counted(len(audit.datasets) - len(shown_datasets), "more dataset"))
    if len(points) > len(shown_points):
        hidden.append(counted(len(points) - len(shown_points), "more fixed point"))
    if hidden:
        say(f"Not shown: {listed(hidden)}. Name a substance, or use --own, --report or --json.")
    unchecked = [f"{audited.set.substance} ({audited.set.name})" for audited in sets if audited.verdict == "unchecked"]
    if unchecked and not whole_bank:
        say(one_line(f"Unchecked, for want of evidence: {listed(unchecked, most=_MOST_SETS)}."))
    _print_counts(audit)


def print_changes(audit: Audit) -> None:
    if audit.rejected:
        say(f"Rejected {numbered('set', audit.rejected)}.")
    if audit.drafted:
        say(f"Added as drafts: {numbered('set', audit.drafted)}. Check each against its source before you activate it.")
    if not audit.rejected and not audit.drafted:
        say("Nothing was changed.")
    if audit.still_answering:
        _print_still_answering(audit.still_answering)


def _print_still_answering(answering: Sequence[StillAnswering]) -> None:
    verb = "answers" if len(answering) == 1 else "answer"
    say(f"{counted(len(answering), 'flagged set')} still {verb}:")
    rows = []
    for still in answering[:_MOST_SETS]:
        audited = still.audited
        ranges = [replace(audited.set, Tmin_K=low, Tmax_K=high).range_text for low, high in still.ranges_K]
        where = listed(ranges, most=2)
        rows.append(
            [audited.set.substance, audited.set.id, where, audited.verdict, _deviation(audited), audited.doubts[0].code]
        )
    table(["substance", ">set", "answers", "verdict", ">from evidence", "why"], rows, indent=2)
    if len(answering) > _MOST_SETS:
        say(f"  and {len(answering) - _MOST_SETS:,} more, which --json lists")
    say(one_line(f"To stop one from answering: {answering[0].how_to_stop}"))
    say("To keep it only for where no other set reaches, lower its priority with `antoine-db set priority`.")


def _deviation(audited: SetAudit) -> str | None:
    deviation = audited.signed_deviation
    return None if deviation is None else signed_text(deviation, audited.factor)


def _print_counts(audit: Audit) -> None:
    verdicts = ", ".join(f"{count:,} {verdict}" for verdict, count in audit.counts.items())
    repairs, datasets = counted(len(audit.repairs), "repair"), counted(len(audit.datasets), "dataset")
    say(f"{counted(len(audit.sets), 'set')}: {verdicts}. {repairs} offered, {datasets} doubted.")
    reviewed = [audited.set.id for audited in audit.sets if audited.is_reviewed]
    if reviewed:
        say(f"Reviewed: {numbered('set', reviewed)}.")


def _print_verdicts(sets: Sequence[SetAudit], rejected_ids: Sequence[int]) -> None:
    has_several_substances = len({audited.substance_id for audited in sets}) > 1
    rows = []
    for audited in sets:
        candidate = audited.set
        remarks = [finding.code for finding in audited.doubts[:1]]
        if audited.repair:
            remarks.append("repair offered")
        rows.append(
            {
                "substance": candidate.substance if has_several_substances else None,
                ">set": candidate.id,
                "range": candidate.range_text,
                "phase": None if candidate.phase == "liquid" else candidate.phase,
                "status": "rejected" if candidate.id in rejected_ids else candidate.status,
                "verdict": audited.verdict,
                ">expected error": audited.expected_error_text,
                ">from evidence": _deviation(audited),
                "why": ", ".join(remarks),
            }
        )
    table(list(rows[0]), [list(row.values()) for row in rows])
    say()


def _print_set(audited: SetAudit, findings: Iterable[Finding]) -> None:
    candidate = audited.set
    status = "" if candidate.status == "active" else f", {candidate.status}"
    say(one_line(f"{candidate.substance}, {candidate.label}{status}: {audited.verdict}"))
    if error := audited.expected_error_text:
        say(f"  expected error: {error}")
    say(f"  {candidate.equation.formula(candidate.Tmin_K)}")
    _print_source_and_findings(candidate.source, findings)
    for code, why in audited.reviewed.items():
        say(one_line(f"  {code} was reviewed: {why}"))
    if audited.repair:
        _print_repair(candidate, audited.repair)


def _print_dataset(doubted: DatasetAudit) -> None:
    say(one_line(f"{doubted.substance}, dataset {doubted.dataset_id}: doubted"))
    _print_source_and_findings(doubted.source, doubted.findings)
    say()


def _print_source_and_findings(source: str | None, findings: Iterable[Finding]) -> None:
    if source:
        say(f"  source: {one_line(source, 100)}")
    for finding in findings:
        label = f"{finding.code} (note)" if finding.severity == "note" else finding.code
        say(one_line(f"  {label}: {finding.message}"))


def _print_repair(faulty: ParameterSet, repair: Repair) -> None:
    repaired = repair.applied_to(faulty)
    say(f"  repair: {repair.cause}")
    say(f"    {repaired.equation.formula(repaired.Tmin_K)}, {repaired.range_text}")
    after = signed_text(repair.signed_after)
    if repair.signed_before is None:
        change = f"no pressure before, {after} after"
    elif repair.before == repair.after:
        change = after
    else:
        change = f"{signed_text(repair.signed_before)} before, {after} after"
    say(f"    deviation from {repair.evidence}: {change}")
    for alternative in repair.alternatives:
        say(f"    fits equally well ({signed_text(alternative.signed_after)}): {alternative.cause}")


def _print_figures(audited: SetAudit) -> None:
    if audited.supported_by:
        say(f"  agrees with {listed(audited.supported_by)}")
    elif audited.verdict == "unchecked":
        say("  no independent measurement, set or boiling point is near enough to check it")
    if audited.comparisons and audited.coverage is not None:
        say(f"  measurements span {100 * audited.coverage:.0f} % of its range")
    headers = [">dataset", ">points", "range", ">bias %", ">mean %", ">worst %", "source"]
    table(headers, map(_comparison_row, audited.comparisons), indent=4)
    if audited.norms:
        headers = [f"norm in {audited.set.equation.convention}", *(f">{norm.criterion}" for norm in audited.norms)]
        of_set = ["this set", *(_figure(norm.of_set, 5) for norm in audited.norms)]
        of_refit = ["best refit", *(_figure(norm.of_refit, 5) for norm in audited.norms)]
        table(headers, [of_set, of_refit], indent=4)


def _comparison_row(comparison: Comparison) -> list[object]:
    source = one_line(comparison.source or "", 50)
    return [
        comparison.dataset_id,
        comparison.points,
        f"{comparison.Tmin_K:.5g} to {comparison.Tmax_K:.5g} K",
        _figure(comparison.bias, 3),
        _figure(comparison.mean, 3),
        _figure(comparison.worst, 3),
        source if comparison.independent else f"(fitted to) {source}",
    ]


def _figure(value: float | None, digits: int) -> str:
    return "-" if value is None else f"{value:.{digits}g}"
