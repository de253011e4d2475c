"""Audit substances: first their datasets, then their sets by the datasets that are left."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from antoine_db.audit.checks import CURVE_FAULTS, check_set
from antoine_db.audit.deviations import size_text
from antoine_db.audit.evidence.datasets import conflicts, flat_dataset, outvoted_dataset
from antoine_db.audit.evidence.measurements import Points, compare, coverage, norms
from antoine_db.audit.evidence.messages import misfit
from antoine_db.audit.evidence.sources import (
    Witness,
    boiling_witness,
    dataset_witness,
    is_copy,
    lineage,
    own_datasets,
    set_witnesses,
)
from antoine_db.audit.evidence.weigh import Trial
from antoine_db.audit.neighbours import SharedConstants, joins
from antoine_db.audit.results import Audit, DatasetAudit, SetAudit
from antoine_db.audit.thresholds import Thresholds
from antoine_db.audit.verdicts import IDENTITY_DOUBTS, PHASE_DOUBTS, gravest_first, judge
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import listed

#: Under this share of its range, the measurements of a set are worth a note.
_THIN_COVERAGE = 0.25


def audit_entries(
    entries: Iterable[Entry], thresholds: Thresholds | None = None, shared: SharedConstants | None = None
) -> Audit:
    """Audit every set and dataset of these substances. `shared` knows the constants of the rest of the bank."""
    thresholds, shared = thresholds or Thresholds(), shared or SharedConstants()
    judged: list[tuple[SetAudit, Points]] = []
    datasets: list[DatasetAudit] = []
    for entry in entries:
        case = _Case(entry, thresholds, shared)
        judged += [case.with_figures(each) for each in case.verdicts()]
        datasets += case.doubted_datasets()
    tables = norms([(each.set.equation, points) for each, points in judged])
    sets = tuple(replace(each, norms=table) for (each, _), table in zip(judged, tables, strict=True))
    return Audit(sets, tuple(datasets))


def _is_discredited(judged: SetAudit) -> bool:
    """Whether the set is wrong, or may be for another substance or phase."""
    doubts = {each.code for each in judged.findings if each.severity != "note"}
    return judged.verdict == "wrong" or bool(doubts & (IDENTITY_DOUBTS | PHASE_DOUBTS))


class _Case:
    """One substance's evidence, as it stands while its wrong parties are sent out one after another."""

    def __init__(self, entry: Entry, thresholds: Thresholds, shared: SharedConstants) -> None:
        self.entry, self.thresholds = entry, thresholds
        substance = entry.substance
        self.roots = lineage(entry)
        self.own = {each.id: own_datasets(entry, each) for each in entry.sets}
        self.joins = joins(entry)
        self.measured = [witness for each in entry.datasets if (witness := dataset_witness(each))]
        self.flat = {each.id: finding for each in self.measured if (finding := flat_dataset(each))}
        self.checked = {
            each.id: [*check_set(each, substance), *shared.findings(substance.id, each.equation), *self._misfit(each)]
            for each in entry.sets
        }
        self.blamed: dict[int | None, Finding] = {}
        self.others: list[Witness] = []

    def verdicts(self) -> list[SetAudit]:
        speaking = [each for each in self.entry.sets if self._can_speak(each)]
        while True:
            self._call(speaking)
            substance = self.entry.substance
            verdicts = [judge(self._trial(each), substance, self.checked[each.id]) for each in self.entry.sets]
            # A wrong set is no evidence, so the verdicts are those that would hold once it is rejected.
            discredited = {each.set.id for each in verdicts if _is_discredited(each)}
            remaining = [each for each in speaking if each.id not in discredited]
            if len(remaining) == len(speaking) or len(self.entry.sets) + len(self.measured) == 1:
                return verdicts
            speaking = remaining

    def doubted_datasets(self) -> list[DatasetAudit]:
        substance, doubted = self.entry.substance, []
        unblamed = [each for each in self.measured if each.id not in self.blamed]
        doubts = self.blamed | conflicts(unblamed, self.others, self.thresholds)
        for each in self.entry.datasets:
            findings = [doubts[each.id]] if each.id in doubts else []
            if each.name_in_source is not None and each.in_use.any():
                message = f"Its source calls it {each.name_in_source}, which is another compound."
                findings.append(Finding("name_mismatch", "note", message))
            if findings:
                doubted.append(
                    DatasetAudit(each.id, substance.id, substance.name, substance.cas, each.source, tuple(findings))
                )
        return doubted

    def with_figures(self, judged: SetAudit) -> tuple[SetAudit, Points]:
        """The verdict with its figures and notes, and the points for its norms."""
        candidate = judged.set
        alike = [each for each in self.measured if each.speaks_of(candidate.phase, candidate.form)]
        span = self._trial(candidate).span or Trial(candidate, alike, self.thresholds).span
        ids = {each.id for each in alike}
        datasets = [each for each in self.entry.datasets if each.id in ids]
        compared = compare(candidate, span, datasets, self.own[candidate.id]) if span else []
        trusted = [(each, points) for each, points in compared if each.dataset_id not in self.blamed]
        judged = replace(
            judged,
            comparisons=tuple(each for each, _ in compared),
            coverage=coverage(candidate, [each for each, _ in trusted]),
        )
        findings = gravest_first([*judged.findings, *self._notes(judged), *self.joins.get(candidate.id, ())])
        T, P = np.concatenate([np.empty((2, 0)), *(points for _, points in trusted)], axis=1)
        return replace(judged, findings=findings), (T, P)

    def _misfit(self, candidate: ParameterSet) -> list[Finding]:
        """Its own points cannot bear a fitted set out, but they can speak against it."""
        fitted_to = [each for each in self.measured if each.id in self.own[candidate.id]]
        return misfit(Trial(candidate, fitted_to, self.thresholds)) if fitted_to else []

    def _can_speak(self, candidate: ParameterSet) -> bool:
        faults = (each for each in self.checked[candidate.id] if each.severity != "note")
        sound = not any(each.severity == "wrong" or each.code in CURVE_FAULTS for each in faults)
        # The points of a fitted set speak for themselves.
        return sound and candidate.status == "active" and not self.own[candidate.id]

    def _call(self, speaking: Sequence[ParameterSet]) -> None:
        self.others = set_witnesses(speaking) + boiling_witness(self.entry.substance)
        sloped = [each for each in self.measured if each.id not in self.flat]
        outvoted = {each.id: outvoted_dataset(each, sloped + self.others, self.thresholds) for each in sloped}
        self.blamed = self.flat | {key: finding for key, finding in outvoted.items() if finding}

    def _trial(self, candidate: ParameterSet) -> Trial:
        own = self.own[candidate.id]
        witnesses = [each for each in self.measured if each.id not in self.blamed and each.id not in own]
        witnesses += [each for each in self.others if not self._is_kin(candidate, each)]
        alike = [each for each in witnesses if each.speaks_of(candidate.phase, candidate.form)]
        return Trial(candidate, alike, self.thresholds)

    def _is_kin(self, candidate: ParameterSet, witness: Witness) -> bool:
        if witness.kind != "set":
            return False
        return self.roots[witness.id] == self.roots[candidate.id] or is_copy(candidate.equation.canonical, witness)

    def _notes(self, judged: SetAudit) -> Iterable[Finding]:
        candidate, comparisons = judged.set, judged.comparisons
        if blamed := [f"dataset {each.dataset_id}" for each in comparisons if each.dataset_id in self.blamed]:
            message = f"It is not judged by {listed(list(dict.fromkeys(blamed)))}, which the audit doubts."
            yield Finding("dataset_set_aside", "note", message)
        if comparisons and not any(each.independent for each in comparisons):
            points = sum(each.points for each in comparisons)
            mean = sum((each.mean or 0.0) * each.points for each in comparisons) / points
            message = (
                f"The only measurements in its range are the {points} points that it was fitted to, which do not "
                f"check it. It is {size_text(mean)} from them on average."
            )
            yield Finding("only_own_points", "note", message, {"points": points, "mean_percent": mean})
        elif comparisons and judged.coverage is not None and judged.coverage < _THIN_COVERAGE:
            message = f"Measurements span only {100 * judged.coverage:.0f} % of its range."
            yield Finding("thin_coverage", "note", message, {"coverage": judged.coverage})
        copies = [each.label for each in self.others if each.id != candidate.id and self._is_kin(candidate, each)]
        if copies and judged.verdict == "unchecked":
            yield Finding("only_copies", "note", f"It has one origin with {listed(copies)}, which does not check it.")
