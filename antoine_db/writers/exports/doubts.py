"""What `query` would warn of over the exported range. The target will not, so the export says it once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from antoine_db.core.checks.use import check_use
from antoine_db.core.curves.curve import Curve
from antoine_db.core.curves.segments import SLACK_K
from antoine_db.core.records.entries import Entry, known_from
from antoine_db.core.wording import listed
from antoine_db.writers.exports.notes import Note, stretch
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.spans import Span, gaps, labels


def doubts(entry: Entry, curve: Curve, spans: Sequence[Span], options: ExportOptions) -> list[Note]:
    name, known = entry.substance.name, known_from(entry, curve)
    notes = [Note(name, code, message) for code, message in _of_range(entry, spans, options)]
    for span in spans:
        low, high = (span.Tmin_K, span.Tmax_K) if span.bounded else (span.set.Tmin_K, span.set.Tmax_K)
        notes += [Note(name, each.code, each.message, each.percent) for each in check_use(known, span.set, low, high)]
        if span.set.status != "active":
            said = f"{span.set.label} has the status {span.set.status}, so the bank does not answer from it."
            notes.append(Note(name, "not_active", said))
    rivals = sorted((note for note in notes if note.code == "sets_disagree"), key=lambda note: note.percent or 0)
    return list(dict.fromkeys(note for note in notes if note.code != "sets_disagree")) + rivals[-1:]


def _of_range(entry: Entry, spans: Sequence[Span], options: ExportOptions) -> Iterator[tuple[str, str]]:
    low, high = spans[0].Tmin_K, spans[-1].Tmax_K
    if low - (options.Tmin_K or low) > SLACK_K or (options.Tmax_K or high) - high > SLACK_K:
        yield "range_not_covered", f"only {stretch(low, high)} of the range asked for is covered."
    if open_between := gaps(spans):
        where = listed([stretch(*gap) for gap in open_between], most=8)
        yield "gap", f"no set covers {where}, so there is no value there."
    if solids := [span for span in spans if span.set.phase == "solid"]:
        yield "solid", f"the target will take the sublimation pressure of {labels(solids)} for a liquid's."
