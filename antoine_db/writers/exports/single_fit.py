"""One set fitted to a curve of several segments, for a target that holds only one."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from antoine_db.core.checks.physical import impossibility
from antoine_db.core.equations.deviation import worst_difference
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.fitting.antoine.batch import fit_many
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.wording import listed
from antoine_db.writers.exports.notes import Note, stretch
from antoine_db.writers.exports.spans import Span, gaps, labels, source_of

_NODES = 200


def fit_one_set(spans: Sequence[Span]) -> tuple[Span, list[Note]]:
    """A least-squares fit of ln P over `spans`, with its worst error and the gaps that it bridges."""
    first, low, high = spans[0].set, spans[0].Tmin_K, spans[-1].Tmax_K
    # Chebyshev nodes in 1/T bring a least-squares fit close to the one with the least worst error.
    nodes = 2 / (1 / low + 1 / high + (1 / low - 1 / high) * np.cos(np.linspace(0, np.pi, _NODES)))
    T = [np.append(nodes[(nodes > s.Tmin_K) & (nodes < s.Tmax_K)], (s.Tmin_K, s.Tmax_K)) for s in spans]
    P = [span.set.equation.pressure(each) for span, each in zip(spans, T, strict=True)]
    equation = fit_many([(np.concatenate(T), np.concatenate(P))])[0].equation
    if equation is None or impossibility(equation, low, high):
        raise AntoineDBError(
            f"no one set fits {labels(spans)} of {first.substance}: they do not make a rising curve.",
            "Choose one of them with --set ID.",
        )
    worst, where = max(worst_difference(equation, span.set.equation, span.Tmin_K, span.Tmax_K) for span in spans)
    sources = "; ".join(dict.fromkeys(source_of(span.set) for span in spans))
    fitted = ParameterSet(
        substance=first.substance,
        equation=equation,
        Tmin_K=low,
        Tmax_K=high,
        phase=first.phase,
        source=f"fitted to the bank's curve; sources: {sources}",
    )
    said = f"one set was fitted to {labels(spans)}; its worst error is {_rounded_up(worst):g} %, at {where:.7g} K."
    notes = [Note(first.substance, "fitted", said, worst)]
    if bridged := gaps(spans):
        stretches = listed([stretch(*gap) for gap in bridged], most=8)
        said = f"the fitted set bridges {stretches}, where the bank has no answer."
        notes.append(Note(first.substance, "gap_bridged", said))
    return Span(low, high, fitted), notes


def _rounded_up(value: float) -> float:
    """To three digits, so that the stated error is never exceeded."""
    step = 10.0 ** (math.floor(math.log10(value)) - 2) if value else 1.0
    return math.ceil(value / step) * step
