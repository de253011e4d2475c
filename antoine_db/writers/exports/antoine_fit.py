"""One Antoine set fitted to a curve of several segments, for a target that holds only one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from antoine_db.core.findings import Finding
from antoine_db.core.fitting.any_model import parse_method
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.to_curve import CurveFit, fit_to_curve
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import rounded_up
from antoine_db.writers.exports.spans import Span, gaps, gaps_text, labels, source_of


def fit_one_set(spans: Sequence[Span]) -> tuple[Span, list[Finding]]:
    """The set with the least worst error over `spans`, and findings on that error and the gaps that it bridges."""
    first_set, low, high = spans[0].set, spans[0].Tmin_K, spans[-1].Tmax_K
    try:
        found = fit_to_curve(spans, parse_method("antoine"))
    except CannotFit:
        raise CannotFit(
            f"no one set fits {labels(spans)} of {first_set.substance}: they do not make a rising curve.",
            "Choose one of them with --set ID.",
        ) from None
    sources = "; ".join(dict.fromkeys(source_of(span.set) for span in spans))
    fitted = ParameterSet(
        substance=first_set.substance,
        equation=found.equation,
        Tmin_K=low,
        Tmax_K=high,
        phase=first_set.phase,
        source=f"fitted to the bank's curve; sources: {sources}",
    )
    return Span(low, high, fitted), list(_findings(found, spans))


def _findings(found: CurveFit, spans: Sequence[Span]) -> Iterator[Finding]:
    worst, T = found.worst_percent, found.worst_at_K
    message = f"one set was fitted to {labels(spans)}; its worst error is {rounded_up(worst):g} %, at {T:.7g} K."
    yield Finding("fitted", "note", message, {"worst_percent": worst, "T_K": T}, percent=worst)
    if bridged := gaps(spans):
        message = f"the fitted set bridges {gaps_text(spans)}, where the bank has no answer."
        yield Finding("gap_bridged", "suspect", message, Tmin_K=bridged[0][0], Tmax_K=bridged[-1][1])
