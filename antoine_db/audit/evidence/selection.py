"""Which of a substance's sources count as evidence on which of its sets."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from antoine_db.audit.evidence.compare import sources_of
from antoine_db.audit.evidence.datasets import check_conflict, check_outweighed, check_slope
from antoine_db.audit.evidence.faulty_points import check_fixed_point
from antoine_db.audit.evidence.fixed_points import estimate_sources, fixed_point_sources
from antoine_db.audit.evidence.sources import Source, SourceKind, dataset_source, is_copy, set_sources
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet


class Evidence:
    """All the evidence on one substance. It has no sets and doubts no dataset until `use_sets` is called."""

    def __init__(self, entry: Entry, thresholds: Thresholds) -> None:
        self.entry = entry
        self.thresholds = thresholds
        self.datasets = [dataset_source(dataset) for dataset in entry.datasets if dataset.in_use.any()]
        #: The datasets that are set aside, by id, with the reason.
        self.doubted: dict[int | None, Finding] = {}
        #: The fixed points that are set aside, with the reason.
        self.doubted_points: dict[SourceKind, Finding] = {}
        self._sets_in_use: list[ParameterSet] = []
        #: By the id of a set in use, the sources against it, as far as they have been asked for.
        self._opponents: dict[int | None, list[Source]] = {}
        self._estimates: list[Source] = []
        self._sets_and_fixed_points: list[Source] = []

        sets_by_id = {parameter_set.id: parameter_set for parameter_set in entry.sets}
        self._original_ids: dict[int | None, int | None] = {}
        self._fitted_to: dict[int | None, frozenset[int]] = {}
        for parameter_set in entry.sets:
            lineage = _lineage(parameter_set, sets_by_id)
            self._original_ids[parameter_set.id] = lineage[-1].parent_id or lineage[-1].id
            self._fitted_to[parameter_set.id] = _datasets_of_latest_fit(entry, lineage)

    def use_sets(self, sets: Iterable[ParameterSet]) -> None:
        """Take these sets as evidence, in place of any others, and check the other sources in the light of them."""
        self._sets_in_use = list(sets)
        self._opponents = {}
        self.doubted = {}
        for dataset in self.datasets:
            if finding := check_slope(dataset):
                self.doubted[dataset.id] = finding
        plausible = self._trusted_datasets()
        of_sets = set_sources(self._sets_in_use)
        fixed_points = self._trusted_fixed_points(plausible + of_sets)
        self._sets_and_fixed_points = of_sets + fixed_points
        self._estimates = estimate_sources(fixed_points)
        for dataset in plausible:
            if finding := check_outweighed(dataset, plausible + self._sets_and_fixed_points, self.thresholds):
                self.doubted[dataset.id] = finding

    def with_all_points(self, entry: Entry) -> Evidence:
        """The same sets as evidence, with all the points of the entry that this one's is a sample of."""
        if entry is self.entry:
            return self
        whole = Evidence(entry, self.thresholds)
        whole.use_sets(self._sets_in_use)
        return whole

    def weigh(self, candidate: ParameterSet) -> Weighing:
        """The set against the trusted sources that are independent of it."""
        fitted_to, relatives = self.fitted_to(candidate), self.relatives(candidate)
        datasets = [dataset for dataset in self._trusted_datasets() if dataset.id not in fitted_to]
        others = [source for source in self._sets_and_fixed_points if source not in relatives]
        if fitted_to:
            others = [source for source in others if not self._is_outweighed_by_fitted_points(source, fitted_to)]
        sources = [
            source
            for source in datasets + others + self._estimates
            if source.applies_to(candidate.phase, candidate.form)
        ]
        return Weighing(candidate, sources, self.thresholds)

    def fitted_to(self, candidate: ParameterSet) -> frozenset[int]:
        """The ids of the datasets that the set, or the set that it was made from, was fitted to."""
        return self._fitted_to[candidate.id]

    def relatives(self, candidate: ParameterSet) -> list[Source]:
        """The sets in use as evidence that have its origin: itself, its parents and children, and its copies."""
        original_id = self._original_ids[candidate.id]
        return [
            source
            for source in self._sets_and_fixed_points
            if source.kind == "set"
            and (self._original_ids[source.id] == original_id or is_copy(candidate.equation, source))
        ]

    def conflicts(self) -> dict[int | None, Finding]:
        """A note, by id, on each trusted dataset that another contradicts."""
        trusted = self._trusted_datasets()
        notes: dict[int | None, Finding] = {}
        if len(trusted) < 2:
            return notes
        for dataset in trusted:
            if note := check_conflict(dataset, trusted + self._sets_and_fixed_points, self.thresholds):
                notes[dataset.id] = note
        return notes

    def _is_outweighed_by_fitted_points(self, source: Source, fitted_to: frozenset[int]) -> bool:
        """Whether it is a set that a fit's own points contradict, and some other source too.

        Those points cannot support the fit. But they and the other source are two against one, so the set is no
        evidence against the fit either.
        """
        if source.kind != "set":
            return False
        if source.id not in self._opponents:
            rival = next(candidate for candidate in self._sets_in_use if candidate.id == source.id)
            self._opponents[source.id] = sources_of(self.weigh(rival).opposing)
        are_own = [against.kind == "dataset" and against.id in fitted_to for against in self._opponents[source.id]]
        return any(are_own) and not all(are_own)

    def _trusted_fixed_points(self, curves: Sequence[Source]) -> list[Source]:
        """Check the fixed points against these sets and datasets, and note those at fault."""
        substance = self.entry.substance
        points = fixed_point_sources(substance)
        self.doubted_points = {}
        for point in points:
            if finding := check_fixed_point(point, curves, substance, self.thresholds):
                self.doubted_points[point.kind] = finding
        return [point for point in points if point.kind not in self.doubted_points]

    def _trusted_datasets(self) -> list[Source]:
        return [dataset for dataset in self.datasets if dataset.id not in self.doubted]


def _lineage(child: ParameterSet, sets_by_id: dict[int | None, ParameterSet]) -> list[ParameterSet]:
    """The set, its parent, that one's parent and so on, as far as the substance has them."""
    lineage = {child.id: child}
    while child.parent_id is not None and child.parent_id in sets_by_id and child.parent_id not in lineage:
        child = sets_by_id[child.parent_id]
        lineage[child.id] = child
    return list(lineage.values())


def _datasets_of_latest_fit(entry: Entry, lineage: Iterable[ParameterSet]) -> frozenset[int]:
    """A whole dataset counts, since the points that a fit left out are of the same experiment as the rest."""
    for ancestor in lineage:
        if ancestor.fit is not None and ancestor.fit.fit_id is not None:
            point_ids = entry.fitted_points.get(ancestor.fit.fit_id, frozenset())
            return frozenset(
                dataset.id for dataset in entry.datasets if not point_ids.isdisjoint(dataset.point_ids.tolist())
            )
    return frozenset()
