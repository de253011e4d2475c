"""One Antoine set fitted to a curve of several segments, for a target that holds only one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.deviation import worst_difference
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.writers.exports.spans import Span, gaps, gaps_text, labels, source_of

_NODES = 200


def fit_one_set(spans: Sequence[Span]) -> tuple[Span, list[Finding]]:
    """A least-squares fit of ln P over `spans`, and findings on its worst error and the gaps that it bridges."""
    first_set, low, high = spans[0].set, spans[0].Tmin_K, spans[-1].Tmax_K
    [result] = fit_many([_points_on(spans)])
    if result.equation is None or impossibility(result.equation, low, high):
        raise AntoineDBError(
            f"no one set fits {labels(spans)} of {first_set.substance}: they do not make a rising curve.",
            "Choose one of them with --set ID.",
            code="cannot_fit",
        )
    sources = "; ".join(dict.fromkeys(source_of(span.set) for span in spans))
    fitted = ParameterSet(
        substance=first_set.substance,
        equation=result.equation,
        Tmin_K=low,
        Tmax_K=high,
        phase=first_set.phase,
        source=f"fitted to the bank's curve; sources: {sources}",
    )
    return Span(low, high, fitted), list(_findings(fitted, spans))


def _points_on(spans: Sequence[Span]) -> tuple[Array, Array]:
    """T and P at the ends of each span, and at Chebyshev nodes in 1/T.

    Those nodes bring a least-squares fit close to the one with the least worst error.
    """
    inverse_low, inverse_high = 1 / spans[0].Tmin_K, 1 / spans[-1].Tmax_K
    cosines = np.cos(np.linspace(0, np.pi, _NODES))
    nodes = 2 / (inverse_low + inverse_high + (inverse_low - inverse_high) * cosines)
    temperatures, pressures = [], []
    for span in spans:
        inside = nodes[(nodes > span.Tmin_K) & (nodes < span.Tmax_K)]
        T = np.append(inside, (span.Tmin_K, span.Tmax_K))
        temperatures.append(T)
        pressures.append(span.set.equation.pressure(T))
    return np.concatenate(temperatures), np.concatenate(pressures)


def _findings(fitted: ParameterSet, spans: Sequence[Span]) -> Iterator[Finding]:
    worst, T = max(worst_difference(fitted.equation, span.set.equation, span.Tmin_K, span.Tmax_K) for span in spans)
    message = f"one set was fitted to {labels(spans)}; its worst error is {_rounded_up(worst):g} %, at {T:.7g} K."
    yield Finding("fitted", "note", message, {"worst_percent": worst, "T_K": T}, percent=worst)
    if bridged := gaps(spans):
        message = f"the fitted set bridges {gaps_text(spans)}, where the bank has no answer."
        yield Finding("gap_bridged", "suspect", message, Tmin_K=bridged[0][0], Tmax_K=bridged[-1][1])


def _rounded_up(value: float) -> float:
    """Rounded up to three digits, so that the stated error is never exceeded.

    >>> print(f"{_rounded_up(1.231):g}")
    1.24
    """
    if value == 0:
        return 0.0
    last_digit = 10.0 ** (math.floor(math.log10(value)) - 2)
    return math.ceil(value / last_digit) * last_digit
