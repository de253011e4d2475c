"""Narrowing a substance's spans for a target that holds only one set."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from antoine_db.core.equations.deviation import deviation
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.wording import kelvin_range, more_or_less
from antoine_db.writers.exports.spans import TOUCHING_K, Span, labels

#: Two sets that differ by no more than this, in percent, give the same pressure but for rounding.
_SAME_PRESSURE_PERCENT = 1e-4


def narrow_to_one_set(name: str, spans: list[Span], *, fit: bool) -> tuple[list[Span], list[Finding]]:
    """One span, or with `fit` those that one set is to be fitted to; and findings on what was left out."""
    spans, findings = _without_points(spans)
    if not _are_of_one_set(spans) and not fit:
        raise AntoineDBError(
            f"{name} has {len(spans)} segments, and this format holds one set: {labels(spans)}.",
            "Choose one with --set ID, or a range within one with --from and --to; or use --fit to fit one set to all.",
            code="needs_option",
        )
    # A fit needs limits.
    spans, unbounded = _prefer([span for span in spans if span.bounded], spans, "having no full range")
    # One equation cannot follow the kink at the triple point.
    spans, solid = _prefer([span for span in spans if span.set.phase == "liquid"], spans, "being solid")
    findings += unbounded + solid

    if _are_of_one_set(spans):
        first, last = spans[0], spans[-1]
        return [replace(first, Tmax_K=last.Tmax_K, open_above=last.open_above)], findings
    if not all(span.bounded for span in spans):
        raise AntoineDBError(
            f"{name} has no set with a full range to fit over: {labels(spans)}.",
            "Give --from and --to, or --set ID.",
            code="needs_option",
        )
    return spans, findings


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
