"""Which sets of a substance go to a simulator, over which temperatures."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import SLACK_K, Segment, reach, segments_of
from antoine_db.core.equations.deviation import worst_difference
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import listed
from antoine_db.writers.exports.doubts import doubts
from antoine_db.writers.exports.notes import Note, stretch
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.spans import Span, labels

#: Stands in for an upper limit that is not stated, since most targets need a number.
OPEN_TMAX_K = 10000.0


class NothingToExport(AntoineDBError):
    """The substance has nothing of what was asked for."""


@dataclass(frozen=True)
class Selection:
    """What a simulator gets of one substance. The spans are ordered and disjoint."""

    substance: Substance
    spans: tuple[Span, ...]
    notes: tuple[Note, ...]

    @property
    def title(self) -> str:
        return self.substance.name + (f", CAS {self.substance.cas}" if self.substance.cas else "")

    @property
    def remarks(self) -> list[str]:
        """Each span's range and source, then the notes: what must travel with the constants."""
        return [span.provenance for span in self.spans] + [f"Note: {note.message}" for note in self.notes]


def select(entry: Entry, options: ExportOptions, one_set: bool) -> Selection:
    """The spans in which `query` answers, or the caller's choice among them."""
    name, curve = entry.substance.name, entry.curve(options.phase)
    chosen = [each for each in entry.sets if each.id in options.sets]
    spans = _within(segments_of(map(_usable, chosen)) if chosen else curve.segments, options)
    if not spans:
        raise _nothing(name, chosen or list(curve.sets), options)
    notes = list(_passed_over(curve, chosen, options))
    if one_set:
        spans = _toward_one_set(name, spans, options.fit, notes)
    notes += doubts(entry, curve, spans, options)
    if one_set and len(spans) > 1:
        from antoine_db.writers.exports.single_fit import fit_one_set

        fitted, of_fit = fit_one_set(spans)
        spans, notes = [fitted], of_fit + [note for note in notes if note.code != "gap"]
    return Selection(entry.substance, tuple(spans), tuple(notes))


def _usable(chosen: ParameterSet) -> ParameterSet:
    reason = impossibility(chosen.equation, chosen.Tmin_K, chosen.Tmax_K)
    if reason or chosen.status == "rejected":
        raise AntoineDBError(
            f"{chosen.label} of {chosen.substance} is rejected ({reason or chosen.reason or 'no reason is given'}).",
            "Choose another set. A csv, xlsx or json table can hold a rejected one.",
        )
    return chosen


def _within(segments: tuple[Segment, ...], options: ExportOptions) -> list[Span]:
    spans = []
    for segment in segments:
        low, high = max(segment.Tmin_K, options.Tmin_K or 0), min(segment.Tmax_K, options.Tmax_K or math.inf)
        least, most = reach(segment.set)
        open_below = segment.set.Tmin_K is None and low == least
        open_above = segment.set.Tmax_K is None and high == most
        if low <= high:
            low = min(float(math.ceil(low)), high) if open_below else low
            high = min(high, max(OPEN_TMAX_K, low)) if open_above else high
            spans.append(Span(low, high, segment.set, not (open_below or open_above)))
    return spans


def _nothing(name: str, sets: list[ParameterSet], options: ExportOptions) -> NothingToExport:
    if not sets:
        kind = f"active {options.phase} set" if options.phase else "active set"
        return NothingToExport(f"{name} has no {kind}.", "Fit its measurements, or import constants for it.")
    return NothingToExport(
        f"no set of {name} covers any of the range asked for.",
        f"Give --from and --to within {listed([each.label for each in sets], most=8)}.",
    )


def _passed_over(curve: Curve, chosen: list[ParameterSet], options: ExportOptions) -> Iterator[Note]:
    if chosen and (others := [span for span in _within(curve.segments, options) if span.set.id not in options.sets]):
        said = f"left out by the choice of set, though the bank answers from them: {labels(others)}."
        yield Note(curve.substance, "segments_left_out", said)


def _toward_one_set(name: str, spans: list[Span], fit: bool, notes: list[Note]) -> list[Span]:
    """One span, or with `fit` those that one set is to be fitted to. What is set aside goes into `notes`."""
    if wide := [span for span in spans if not span.is_point]:
        notes += (note for span in spans if span.is_point for note in _point_left_out(name, span, wide))
        spans = wide
    if len(_joined(spans)) > 1 and not fit:
        raise AntoineDBError(
            f"{name} has {len(spans)} segments, and this format holds one set: {labels(spans)}.",
            "Choose one with --set ID, or a range within one with --from and --to; or use --fit to fit one set to all.",
        )
    # A fit needs limits, and one equation cannot follow the kink at the triple point.
    spans = _preferring(name, spans, [span for span in spans if span.bounded], "having no full range", notes)
    spans = _preferring(name, spans, [span for span in spans if span.set.phase == "liquid"], "being solid", notes)
    if len(_joined(spans)) == 1:
        return _joined(spans)
    if not all(span.bounded for span in spans):
        raise AntoineDBError(
            f"{name} has no set with a full range to fit over: {labels(spans)}.", "Give --from and --to, or --set ID."
        )
    return spans


def _preferring(name: str, spans: list[Span], kept: list[Span], why: str, notes: list[Note]) -> list[Span]:
    if not kept or kept == spans or len(_joined(spans)) == 1:
        return spans
    notes.append(Note(name, "segments_left_out", f"left out, {why}: {labels(s for s in spans if s not in kept)}."))
    return kept


def _joined(spans: list[Span]) -> list[Span]:
    """`spans` as one, if they are all of one set."""
    if any(span.set is not spans[0].set for span in spans):
        return spans
    return [replace(spans[0], Tmax_K=spans[-1].Tmax_K, bounded=all(span.bounded for span in spans))]


def _point_left_out(name: str, point: Span, wide: list[Span]) -> Iterator[Note]:
    """A set that answers at one temperature, as at a shared end, is no segment. It matters only if it differs."""
    T = point.Tmin_K
    beside = [span for span in wide if span.Tmin_K - 2 * SLACK_K <= T <= span.Tmax_K + 2 * SLACK_K]
    percent = worst_difference(beside[0].set.equation, point.set.equation, T, T)[0] if beside else None
    if percent is None or percent > 1e-4:
        differs = f", where set {beside[0].set.id} differs from it by {percent:.3g} %" if beside else ""
        said = f"left out: {point.set.label}, which answers only at {stretch(T, T)}{differs}."
        yield Note(name, "point_left_out", said, percent)
