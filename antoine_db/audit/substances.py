"""Audit whole substances: check their datasets, and then weigh each set against the evidence that is left."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from antoine_db.audit import codes
from antoine_db.audit.checks.joins import gaps_and_jumps
from antoine_db.audit.checks.plausibility import check_set
from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.evidence.messages import check_own_points
from antoine_db.audit.evidence.sample import sample_of
from antoine_db.audit.evidence.selection import Evidence
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.figures import Figures, Points, figures_of
from antoine_db.audit.notes import notes_on_evidence
from antoine_db.audit.results import Audit, DatasetAudit, SetAudit
from antoine_db.audit.thresholds import Thresholds
from antoine_db.audit.trust.judge import trust_in, typical_expected_error
from antoine_db.audit.verdicts import give_verdict
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.trust import Trust


def audit_entries(
    entries: Iterable[Entry], thresholds: Thresholds | None = None, shared: SharedConstants | None = None
) -> Audit:
    """Audit every set and dataset of these substances. `shared` knows the constants of the rest of the bank."""
    # Imported here because it loads the fitter, which a query does not need.
    from antoine_db.audit.antoine_norms import antoine_norms

    thresholds = thresholds or Thresholds()
    shared = shared or SharedConstants()
    sets: list[SetAudit] = []
    points_of_sets: list[Points] = []
    datasets: list[DatasetAudit] = []
    for entry in entries:
        weighed = Evidence(sample_of(entry), thresholds)
        verdicts = _settled_verdicts(weighed, shared)
        evidence = weighed.with_all_points(entry)
        joins = gaps_and_jumps(entry)
        answering_ids = _answering_ids(entry)
        for weighing, judged in verdicts:
            audited = replace(judged, answers=judged.set.id in answering_ids)
            figures = figures_of(weighing, evidence)
            notes = notes_on_evidence(audited, figures, evidence) + joins.get(audited.set.id, [])
            sets.append(_completed(audited, figures, notes, typical_expected_error(weighing, audited, weighed)))
            points_of_sets.append(figures.trusted_points)
        datasets += _doubted_datasets(evidence)

    for index, norms in enumerate(antoine_norms([audited.set.equation for audited in sets], points_of_sets)):
        if norms:
            sets[index] = replace(sets[index], norms=norms)
    return Audit(tuple(sets), tuple(datasets))


def verdicts_only(entry: Entry, shared: SharedConstants) -> list[SetAudit]:
    """The verdict on each set with its findings, without the figures, notes and expected errors of an audit."""
    return [audited for _, audited in _settled_verdicts(Evidence(sample_of(entry), Thresholds()), shared)]


def trust_in_sets(entry: Entry, ids: Collection[int | None] | None, shared: SharedConstants) -> dict[int | None, Trust]:
    """The trust in the sets with these ids, or in all. Their verdicts are those of an audit with default thresholds."""
    evidence = Evidence(sample_of(entry), Thresholds())
    return {
        audited.set.id: trust_in(weighing, audited, evidence)
        for weighing, audited in _settled_verdicts(evidence, shared)
        if ids is None or audited.set.id in ids
    }


def _answering_ids(entry: Entry) -> set[int | None]:
    """A solid's set answers when its phase is asked for, even where a liquid's covers it."""
    phases = {stored.phase for stored in entry.sets}
    return {segment.set.id for phase in phases for segment in entry.curve(phase).segments}


def _settled_verdicts(evidence: Evidence, shared: SharedConstants) -> list[tuple[Weighing, SetAudit]]:
    """The verdict on each set, given again until every set that served as evidence is still fit to.

    So the verdicts are those that will hold once the wrong sets are rejected. `evidence` is left in its last state.
    """
    sets, substance = evidence.entry.sets, evidence.entry.substance
    checked = {candidate.id: _check(candidate, evidence, shared) for candidate in sets}
    in_use = [candidate for candidate in sets if _can_be_evidence(candidate, checked[candidate.id], evidence)]
    # Nothing else rests on a set that is alone.
    is_alone = len(sets) == 1 and not evidence.datasets
    while True:
        evidence.use_sets(in_use)
        weighings = [evidence.weigh(candidate) for candidate in sets]
        verdicts = [give_verdict(weighing, substance, checked[weighing.set.id]) for weighing in weighings]
        unreliable_ids = {audited.set.id for audited in verdicts if _is_unreliable(audited)}
        still_in_use = [candidate for candidate in in_use if candidate.id not in unreliable_ids]
        if is_alone or len(still_in_use) == len(in_use):
            return list(zip(weighings, verdicts, strict=True))
        in_use = still_in_use


def _check(candidate: ParameterSet, evidence: Evidence, shared: SharedConstants) -> list[Finding]:
    """The findings that do not depend on which sources are trusted."""
    substance = evidence.entry.substance
    findings = check_set(candidate, substance)
    if finding := shared.check(substance, candidate.equation):
        findings.append(finding)
    # Its own points cannot support a fitted set, but they can show that it fits badly.
    own_datasets = [dataset for dataset in evidence.datasets if dataset.id in evidence.fitted_to(candidate)]
    if own_datasets and (finding := check_own_points(Weighing(candidate, own_datasets, evidence.thresholds))):
        findings.append(finding)
    return findings


def _can_be_evidence(candidate: ParameterSet, checked: Sequence[Finding], evidence: Evidence) -> bool:
    is_plausible = not codes.any_wrong(checked) and codes.codes_of_doubts(checked).isdisjoint(codes.CURVE_FAULTS)
    # A fitted set would count its datasets a second time.
    return candidate.status == "active" and is_plausible and not evidence.fitted_to(candidate)


def _is_unreliable(audited: SetAudit) -> bool:
    """Whether the set is wrong, or may be for another substance or phase."""
    doubts = codes.codes_of_doubts(audited.findings)
    return audited.verdict == "wrong" or not doubts.isdisjoint(codes.IDENTITY_DOUBTS | codes.PHASE_DOUBTS)


def _completed(audited: SetAudit, figures: Figures, notes: Sequence[Finding], expected_error: float | None) -> SetAudit:
    findings = tuple(replace(finding, set_id=audited.set.id) for finding in (*audited.findings, *notes))
    return replace(
        audited,
        findings=findings,
        comparisons=figures.comparisons,
        coverage=figures.coverage,
        expected_error_percent=expected_error,
    )


def _doubted_datasets(evidence: Evidence) -> Iterator[DatasetAudit]:
    substance = evidence.entry.substance
    doubts = evidence.doubted | evidence.conflicts()
    for dataset in evidence.entry.datasets:
        findings = [doubts[dataset.id]] if dataset.id in doubts else []
        if dataset.name_in_source is not None and dataset.in_use.any():
            message = f"Its source calls it {dataset.name_in_source}, which is another compound."
            findings.append(Finding("name_mismatch", "note", message))
        if findings:
            yield DatasetAudit(
                dataset_id=dataset.id,
                substance_id=substance.id,
                substance=substance.name,
                cas=substance.cas,
                source=dataset.source,
                findings=tuple(findings),
            )
