"""Which sets of a substance go to a simulator, over which temperatures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import segments_of
from antoine_db.core.errors import AntoineDBError, InvalidArgument
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import listed
from antoine_db.writers.exports.doubts import check_spans
from antoine_db.writers.exports.exact_forms import exact_form
from antoine_db.writers.exports.expected_errors import ExportedSet, exported_set
from antoine_db.writers.exports.formats import ONE_SET, checker
from antoine_db.writers.exports.one_set import narrow_to_one_set
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.spans import Span, labels, spans_within


class NothingToExport(AntoineDBError):
    """The substance has nothing of what was asked for."""


@dataclass(frozen=True)
class Selection:
    """What a simulator gets of one substance. The spans are ordered and disjoint."""

    substance: Substance
    spans: tuple[Span, ...]
    #: One for each span.
    exported: tuple[ExportedSet, ...]
    findings: tuple[Finding, ...] = ()
    #: What the group calls the substance on the sets that are exported, if not by the bank's name.
    own_name: str | None = None

    @property
    def title(self) -> str:
        name, cas = self.substance.name, self.substance.cas
        return f"{name}, CAS {cas}" if cas else name

    @property
    def remarks(self) -> list[str]:
        """What must travel with the constants: each span's range, source and verdict, and then the findings."""
        remarks = []
        for span, exported in zip(self.spans, self.exported, strict=True):
            remarks.append(span.provenance)
            if exported.remark:
                remarks.append(exported.remark)
        return remarks + [f"Note: {finding.message}" for finding in self.findings]

    @property
    def set_count(self) -> int:
        return len({span.set.id for span in self.spans})


def select(entry: Entry, options: ExportOptions, format: str) -> Selection:
    """The spans in which `query` answers, or the caller's choice among them. For most formats, a single span."""
    name, curve = entry.substance.name, entry.curve(options.phase)
    chosen = [candidate for candidate in entry.sets if candidate.id in options.sets]
    for chosen_set in chosen:
        _require_usable(chosen_set)
    segments = segments_of(chosen) if chosen else curve.segments
    spans = spans_within(segments, options.Tmin_K, options.Tmax_K)
    if not spans:
        raise _nothing_to_export(name, chosen or curve.sets, options)

    findings = _left_out_by_choice(curve, options) if chosen else []
    if format in ONE_SET:
        spans, left_out = narrow_to_one_set(entry, spans, options, format)
        findings += left_out
    needs_fit = format in ONE_SET and (len(spans) > 1 or exact_form(spans[0], format) is None)
    if needs_fit:
        # The fitter needs SciPy, which is slow to load.
        from antoine_db.writers.exports.fitted_set import fit_one_set

        fitted, worst_percent, fit_findings = fit_one_set(entry.substance, spans, format)
        selection = Selection(entry.substance, (fitted,), (exported_set(entry, fitted, spans, worst_percent),))
        findings = fit_findings + findings
    else:
        selection = Selection(entry.substance, tuple(spans), tuple(exported_set(entry, span, [span]) for span in spans))
    findings += checker(format)(selection)
    findings += check_spans(entry, curve, spans, options)
    if format in ONE_SET and len(spans) == 1:
        # The file has one side of such a join only.
        findings = [finding for finding in findings if finding.code != "falls_at_join"]
    own_name = next((span.set.own_name for span in spans if span.set.own_name), None)
    return replace(
        selection, findings=tuple(replace(finding, substance=name) for finding in findings), own_name=own_name
    )


def _require_usable(chosen: ParameterSet) -> None:
    refusal = f"{chosen.label} of {chosen.substance} is rejected"
    hint = "Choose another set. A csv, xlsx or json table can hold a rejected one."
    if reason := impossibility(chosen.equation, chosen.Tmin_K, chosen.Tmax_K):
        raise AntoineDBError(f"{refusal} ({reason}).", hint, code="impossible_constants")
    if chosen.status == "rejected":
        raise InvalidArgument(f"{refusal} ({chosen.reason or 'no reason is given'}).", hint)


def _nothing_to_export(name: str, sets: Sequence[ParameterSet], options: ExportOptions) -> NothingToExport:
    if not sets:
        wanted = f"active {options.phase} set" if options.phase else "active set"
        hint = "Fit its measurements, or import constants for it."
        return NothingToExport(f"{name} has no {wanted}.", hint, code="no_active_set")
    return NothingToExport(
        f"no set of {name} covers any of the range asked for.",
        f"Give --from and --to within {listed([candidate.label for candidate in sets], most=8)}.",
        code="out_of_range",
    )


def _left_out_by_choice(curve: Curve, options: ExportOptions) -> list[Finding]:
    answering = spans_within(curve.segments, options.Tmin_K, options.Tmax_K)
    not_chosen = [span for span in answering if span.set.id not in options.sets]
    if not not_chosen:
        return []
    message = f"left out by the choice of set, though the bank answers from them: {labels(not_chosen)}."
    return [Finding("segments_left_out", "note", message)]
