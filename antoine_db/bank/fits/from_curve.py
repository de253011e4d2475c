"""`fit --curve`: constants for a range, fitted to whatever answers there and not to measurements."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from antoine_db.bank.access import Access
from antoine_db.bank.fits.critical_point import critical_point_text, method_for, require_one_substance
from antoine_db.bank.load.curves import load_curve, load_known
from antoine_db.bank.load.names import find_substances
from antoine_db.bank.store_sets import store_sets
from antoine_db.core.checks.use import check_use
from antoine_db.core.curves.curve import Curve
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.errors import AntoineDBError, InvalidArgument, OutOfRangeError
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.settings import Settings
from antoine_db.core.fitting.to_curve import CurveFit, fit_segments_to_curve, fit_to_curve
from antoine_db.core.inputs.arguments import optional_kelvin
from antoine_db.core.records.fits import CurveError, Fit, FitReport
from antoine_db.core.records.sets import DEFAULT_PRIORITY, ParameterSet
from antoine_db.core.wording import kelvin_range, listed, numbered, rounded_up
from antoine_db.store.view import View
from antoine_db.writers.exports.spans import TOUCHING_K, Span, gaps, labels, source_of, spans_within


def fit_curves(
    access: Access,
    substances: Sequence[str],
    settings: Settings,
    phase: str | None,
    Tmin_K: float | None,
    Tmax_K: float | None,
    *,
    store: bool,
    why: str | None,
) -> FitReport:
    """With `store` the sets are stored as drafts. Without it, the bank is only read."""
    _refuse_options_for_points(settings)
    require_one_substance(settings, is_one=len(substances) == 1)
    low, high = optional_kelvin(Tmin_K), optional_kelvin(Tmax_K)
    if low is not None and high is not None and high - low <= TOUCHING_K:
        raise InvalidArgument(f"there is no range from {low:.7g} up to {high:.7g} K.", "Give --from below --to.")

    def fit_each(view: View) -> dict[int, Fit]:
        ids = find_substances(view, substances)
        return {substance_id: _fit_curve(view, substance_id, phase, low, high, settings) for substance_id in ids}

    if not store:
        with access.reading() as view:
            return FitReport(fits=tuple(fit_each(view).values()))
    with access.writing("fit", why) as writer:
        fits = []
        for substance_id, fit in fit_each(writer.view).items():
            stored = store_sets(writer, [(substance_id, fitted) for fitted in fit.sets])
            fits.append(replace(fit, sets=tuple(stored)))
        writer.summarise(f"drafted an approximation of the curve of {listed([fit.substance for fit in fits])}")
        return FitReport(fits=tuple(fits))


def _refuse_options_for_points(settings: Settings) -> None:
    is_given = {
        "--criterion": settings.criterion != "LAC",
        "--hold-c": settings.hold_c is not None,
        "--weighted": settings.weighted,
        "--drop-outliers": settings.drop_outliers,
        "--breaks": bool(settings.breaks),
    }
    given = [option for option, applies in is_given.items() if applies]
    if given:
        raise InvalidArgument(
            "--curve fits no measurements: it minimises the worst error from the curve.", f"Leave out {listed(given)}."
        )


def _fit_curve(
    view: View, substance_id: int, phase: str | None, low: float | None, high: float | None, settings: Settings
) -> Fit:
    substance, curve = load_curve(view, substance_id, phase)
    spans = _spans_to_fit(curve, low, high)
    method = method_for(settings.method, spans[0].set.phase, substance.critical_K, substance.critical_Pa)
    if settings.tolerance is not None and isinstance(method, Method):
        pieces = fit_segments_to_curve(spans, method, settings.tolerance)
    else:
        pieces = [fit_to_curve(spans, method)]

    known = load_known(view, substance, curve)
    findings = [finding for span in spans for finding in check_use(known, span.set, span.Tmin_K, span.Tmax_K)]
    return Fit(
        substance=substance.name,
        sets=tuple(_as_draft(piece, spans, settings) for piece in pieces),
        dataset_ids=(),
        points=0,
        made_from=tuple(dict.fromkeys(span.set.id for span in spans if span.set.id is not None)),
        curve_errors=tuple(CurveError(piece.worst_percent, piece.worst_at_K) for piece in pieces),
        findings=tuple(dict.fromkeys(findings)),
    )


def _spans_to_fit(curve: Curve, low: float | None, high: float | None) -> list[Span]:
    """What answers from `low` to `high`: one phase, with no gap. With no lower limit, the liquid if there is any."""
    spans = [span for span in spans_within(curve.segments, low, high) if not span.is_point]
    if low is None:
        spans = [span for span in spans if span.set.phase == "liquid"] or spans
    _require_no_gap(curve, spans, low, high)
    if not all(span.bounded for span in spans):
        raise AntoineDBError(
            f"{labels(span for span in spans if not span.bounded)} of {curve.substance} has no full stated range.",
            "Give the range with --from and --to.",
            code="needs_option",
        )
    if len({span.set.phase for span in spans}) > 1:
        raise AntoineDBError(
            f"both the solid and the liquid of {curve.substance} answer in that range: {labels(spans)}.",
            "One equation is for one phase. Choose it with --phase, or narrow the range.",
            code="needs_option",
        )
    return spans


def _require_no_gap(curve: Curve, spans: Sequence[Span], low: float | None, high: float | None) -> None:
    uncovered = gaps(spans)
    if spans and low is not None and spans[0].Tmin_K - low > TOUCHING_K:
        uncovered.insert(0, (low, spans[0].Tmin_K))
    if spans and high is not None and high - spans[-1].Tmax_K > TOUCHING_K:
        uncovered.append((spans[-1].Tmax_K, high))
    if spans and not uncovered:
        return
    where = listed([kelvin_range(*gap) for gap in uncovered]) if spans else "that range"
    raise OutOfRangeError(
        f"no set for {curve.substance} covers {where}.",
        f"Give --from and --to within what answers: {labels(spans_within(curve.segments, None, None))}.",
    )


def _as_draft(piece: CurveFit, spans: Sequence[Span], settings: Settings) -> ParameterSet:
    """Its parent is the set that answers most of its range. It has no figures of a fit, which would speak of points."""

    def overlap(span: Span) -> float:
        return min(span.Tmax_K, piece.Tmax_K) - max(span.Tmin_K, piece.Tmin_K)

    parent = max(spans, key=overlap).set
    originals = list({span.set.id: span.set for span in spans if overlap(span) > 0}.values())
    source = (
        f"approximation, within {rounded_up(piece.worst_percent):g} %, of "
        f"{numbered('set', [original.id for original in originals])}: "
        f"{'; '.join(dict.fromkeys(map(source_of, originals)))}"
    )
    if isinstance(piece.equation, Wagner):
        source += f"; {critical_point_text(piece.equation, settings)}"
    return ParameterSet(
        substance=parent.substance,
        cas=parent.cas,
        equation=piece.equation,
        Tmin_K=piece.Tmin_K,
        Tmax_K=piece.Tmax_K,
        phase=parent.phase,
        form=parent.form,
        status="draft",
        origin="fitted",
        priority=DEFAULT_PRIORITY["fitted"],
        source=source,
        parent_id=parent.id,
    )
