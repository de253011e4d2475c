"""Narrowing a substance's spans for a target that holds only one set."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from antoine_db.core.curves.segments import rank, segments_of
from antoine_db.core.equations.deviation import deviation
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.core.wording import kelvin_range, listed, margin_text, more_or_less
from antoine_db.writers.exports.exact_forms import TARGET_MODELS, exact_form, model_text
from antoine_db.writers.exports.main_set import within_main_set
from antoine_db.writers.exports.options import ExportOptions
from antoine_db.writers.exports.spans import TOUCHING_K, Span, labels, spans_within

#: Two sets that differ by no more than this, in percent, give the same pressure but for rounding.
_SAME_PRESSURE_PERCENT = 1e-4
#: A refusal suggests another set only if it covers this share of the range.
_MOST_OF_THE_RANGE = 0.8


def narrow_to_one_set(
    entry: Entry, spans: list[Span], options: ExportOptions, format: str
) -> tuple[list[Span], list[Finding]]:
    """One span that the target can take, or with --fit those to fit one set to; and findings on what was left out."""
    name = entry.substance.name
    spans, findings = _without_points(spans)
    if not options.sets & {span.set.id for span in spans}:
        spans, short_ends = within_main_set(entry.substance, spans, options)
        findings += short_ends
    if not _are_of_one_set(spans) and not options.fit:
        hint = (
            "Choose one with --set ID, or a range within one with --from and --to; or use --fit to fit one set to all."
        )
        raise AntoineDBError(
            f"{name} has {len(spans)} segments, and this format holds one set: {labels(spans)}.",
            hint + _other_set_hint(entry, spans, format),
            code="needs_option",
        )
    # A fit needs limits.
    spans, unbounded = _prefer([span for span in spans if span.bounded], spans, "having no full range")
    # One equation cannot follow the kink at the triple point.
    spans, solid = _prefer([span for span in spans if span.set.phase == "liquid"], spans, "being solid")
    findings += unbounded + solid

    if _are_of_one_set(spans):
        first, last = spans[0], spans[-1]
        spans = [replace(first, Tmax_K=last.Tmax_K, open_above=last.open_above)]
        if exact_form(spans[0], format) is not None:
            return spans, findings
        if not options.fit:
            raise _model_refusal(entry, spans[0], format)
    if not all(span.bounded for span in spans):
        raise AntoineDBError(
            f"{name} has no set with a full range to fit over: {labels(spans)}.",
            "Give --from and --to, or --set ID.",
            code="needs_option",
        )
    return spans, findings


def _model_refusal(entry: Entry, span: Span, format: str) -> AntoineDBError:
    return AntoineDBError(
        f"{span.set.label} of {entry.substance.name} is {model_text(span.set.equation)}, and {format} has only "
        f"{listed(TARGET_MODELS[format])}.",
        "Use --fit to fit the closest of those and see its worst error; --from and --to narrow the range."
        + _other_set_hint(entry, [span], format),
        code="wrong_model",
    )


def _other_set_hint(entry: Entry, spans: Sequence[Span], format: str) -> str:
    """A sentence that names a sound set which the target can take as it is for most of the range. Or no text."""
    liquids = [span for span in spans if span.set.phase == "liquid" and span.bounded]
    if not liquids:
        return ""
    low, high = liquids[0].Tmin_K, liquids[-1].Tmax_K
    for candidate in sorted(entry.curve("liquid").sets, key=rank):
        trust = entry.trust.get(candidate.id)
        if trust is None or trust.verdict != "ok" or not candidate.has_range:
            continue
        for span in spans_within(segments_of([candidate]), low, high):
            if span.width_K >= _MOST_OF_THE_RANGE * (high - low) and exact_form(span, format) is not None:
                error = margin_text(trust.largest_expected_error(span.Tmin_K, span.Tmax_K))
                return (
                    f" --set {candidate.id} needs no fit: {candidate.equation.model}, {candidate.range_text}, "
                    f"largest expected error {error}."
                )
    return ""


def _are_of_one_set(spans: Sequence[Span]) -> bool:
    return all(span.set is spans[0].set for span in spans)


def _prefer(preferred: list[Span], spans: list[Span], reason: str) -> tuple[list[Span], list[Finding]]:
    """Only the `preferred` of `spans`, if there are any and a choice is needed. `reason` is why the rest go."""
    others = [span for span in spans if span not in preferred]
    if not preferred or not others or _are_of_one_set(spans):
        return spans, []
    return preferred, [Finding("segments_left_out", "note", f"left out, {reason}: {labels(others)}.")]


def _without_points(spans: list[Span]) -> tuple[list[Span], list[Finding]]:
    """A set that answers at one temperature only, as at a shared end, does not count as a segment."""
    kept = [span for span in spans if not span.is_point]
    if not kept:
        return spans, []
    findings = [_point_left_out(span, kept) for span in spans if span.is_point]
    return kept, [finding for finding in findings if finding is not None]


def _point_left_out(point: Span, kept: Sequence[Span]) -> Finding | None:
    """None if a span that is kept gives the same pressure there."""
    T = point.Tmin_K
    message = f"left out: {point.set.label}, which answers only at {kelvin_range(T, T)}"
    finding = Finding("point_left_out", "note", f"{message}.", Tmin_K=T, Tmax_K=T, set_id=point.set.id)
    touching = [span for span in kept if span.Tmin_K - TOUCHING_K <= T <= span.Tmax_K + TOUCHING_K]
    if not touching:
        return finding
    exported = touching[0].set
    percent = deviation(exported.equation, point.set.equation, T)
    if abs(percent) <= _SAME_PRESSURE_PERCENT:
        return None
    return replace(
        finding,
        message=f"{message}, where {exported.name} gives {more_or_less(percent)} {point.set.name}.",
        numbers={"T_K": T, "deviation_percent": percent},
        percent=abs(percent),
    )
