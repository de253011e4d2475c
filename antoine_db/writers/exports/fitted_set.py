"""One set fitted to a curve, for a target that holds only one or lacks the curve's model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from antoine_db.core import limits
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.any_model import AnyMethod, parse_method
from antoine_db.core.fitting.errors import CannotFit
from antoine_db.core.fitting.to_curve import CurveFit, fit_to_curve
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.wording import rounded_up
from antoine_db.writers.exports.exact_forms import TARGET_MODELS
from antoine_db.writers.exports.spans import Span, gaps, gaps_text, labels, source_of

#: A curve that ends this near to the substance's critical temperature, as a share of it, ends at the critical point.
_SAME_CRITICAL_TEMPERATURE = 0.002


def fit_one_set(substance: Substance, spans: Sequence[Span], format: str) -> tuple[Span, float, list[Finding]]:
    """The set of the target's models that has the least worst error over `spans`; that error in percent; findings."""
    fits = []
    for method in _methods(substance, spans, format):
        with suppress(CannotFit):
            fits.append(fit_to_curve(spans, method))
    if not fits:
        raise CannotFit(
            f"no one set fits {labels(spans)} of {substance.name}: they do not make a rising curve.",
            "Choose one of them with --set ID.",
        )
    best = min(fits, key=lambda fit: fit.worst_percent)
    sources = "; ".join(dict.fromkeys(source_of(span.set) for span in spans))
    fitted = ParameterSet(
        substance=substance.name,
        equation=best.equation,
        Tmin_K=best.Tmin_K,
        Tmax_K=best.Tmax_K,
        phase=spans[0].set.phase,
        source=f"fitted to the bank's curve; sources: {sources}",
    )
    return Span(best.Tmin_K, best.Tmax_K, fitted), best.worst_percent, list(_findings(best, spans))


def _methods(substance: Substance, spans: Sequence[Span], format: str) -> Iterator[AnyMethod]:
    yield parse_method("antoine")
    # Antoine sets stay Antoine's, so that a program that reads A, B and C from the file can rely on them.
    if all(isinstance(span.set.equation, Antoine) for span in spans):
        return
    if "dippr101" in TARGET_MODELS[format]:
        yield parse_method("dippr101")
    if "wagner36" in TARGET_MODELS[format] and spans[-1].set.phase == "liquid":
        for Tc, Pc in dict.fromkeys(_critical_points(substance, spans)):
            if Pc >= limits.LOWEST_CRITICAL_PRESSURE_PA:
                yield parse_method("wagner36", Tc=Tc, Pc=Pc)


def _critical_points(substance: Substance, spans: Sequence[Span]) -> Iterator[tuple[float, float]]:
    """Tc and Pc to try. Sources differ a little, and Wagner's equation cannot pass the critical point that it has."""
    for span in spans:
        if isinstance(span.set.equation, Wagner):
            yield span.set.equation.Tc, span.set.equation.Pc
    if substance.critical_K is None:
        return
    if substance.critical_Pa is not None:
        yield substance.critical_K, substance.critical_Pa
    last = spans[-1]
    if -_SAME_CRITICAL_TEMPERATURE <= last.Tmax_K / substance.critical_K - 1 <= limits.FAR_PAST_CRITICAL:
        yield last.Tmax_K, last.set.equation.pressure(last.Tmax_K)


def _findings(fit: CurveFit, spans: Sequence[Span]) -> Iterator[Finding]:
    worst, T = fit.worst_percent, fit.worst_at_K
    fitted = "one set" if isinstance(fit.equation, Antoine) else f"one {fit.equation.model} set"
    message = f"{fitted} was fitted to {labels(spans)}; its worst error is {rounded_up(worst):g} %, at {T:.7g} K."
    is_poor = worst > 100 * limits.DISAGREEMENT
    if is_poor:
        message += " A narrower range, with --from and --to, can be fitted better."
    yield Finding(
        "fitted", "suspect" if is_poor else "note", message, {"worst_percent": worst, "T_K": T}, percent=worst
    )
    if bridged := gaps(spans):
        message = f"the fitted set bridges {gaps_text(spans)}, where the bank has no answer."
        yield Finding("gap_bridged", "suspect", message, Tmin_K=bridged[0][0], Tmax_K=bridged[-1][1])
