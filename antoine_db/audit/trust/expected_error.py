"""The expected error of a set: the margin in ln P that holds the true pressure nine times in ten.

At one temperature, the set and each independent source give a reading of the true ln P, with the usual error of
their kind. Real errors have long tails, so each reading is given a Cauchy distribution. Their product is the
distribution of the truth, and the margin is the interval around the set's own value that holds 90 % of it. So sources
that agree narrow the margin, a lone poor source that disagrees changes little, and a good one widens it to reach its
value.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from antoine_db.audit.evidence.compare import TYPICAL_STEEPNESS, SourceComparison
from antoine_db.audit.evidence.sources import Source, trusted_span
from antoine_db.audit.evidence.weigh import Weighing
from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.trust import usual_errors
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.trust import LARGEST_MARGIN

_CONFIDENCE = 0.9
#: A Cauchy distribution holds that share within this many times its scale.
_MARGIN_IN_SCALES = math.tan(math.pi / 2 * _CONFIDENCE)
#: Tables copy each other and rest on the same measurements. So however many agree, this share of the best
#: source's usual error is added to the margin.
_SHARED_ERROR = 0.45
#: A deviation from a source changes by about this share of itself over a distance of 1 in ln P.
_DRIFT_OF_DEVIATION = 1.0
#: More sources than this add nothing, since they are not independent.
_MOST_SOURCES = 8
#: A source with over this many times the best one's error is left out. Many poor sources often share one mistake.
_MOST_TIMES_THE_BEST = 8.0
#: An error so large that a reading with it changes nothing.
_NO_INFORMATION = 1e4
#: A dataset's deviation at a temperature is the median over this many of its nearest points.
_NEAREST_POINTS = 5
#: Each reading is represented by this many values, at equal steps of probability.
_QUANTILES = np.tan(np.pi * ((np.arange(25) + 0.5) / 25 - 0.5))


class Reading(NamedTuple):
    """What one source says at each temperature."""

    #: ln(P_source/P_set).
    offset: Array
    #: The source's usual error there, in ln P.
    error: Array


def margins(
    weighing: Weighing,
    T: Array,
    sets_by_id: Mapping[int | None, ParameterSet],
    own_points: Sequence[SourceComparison] = (),
    least_own_error: float = 0.0,
) -> Array:
    """The expected error in ln P at each T in K.

    `own_points` are those that a fitted set was fitted to. They do not check it, but they are all that it knows.
    `least_own_error` is for a set that is known to be worse than its kind.
    """
    candidate = weighing.set
    ln_P = evaluate_bounded(candidate.equation, T)
    factor = 1.0 if weighing.supporting or own_points else usual_errors.WITHOUT_SUPPORT
    own_error = np.maximum(factor * _own_error(candidate, T, ln_P), least_own_error)

    by_origin: dict[Hashable, Reading] = {}
    for comparison in (*weighing.comparisons, *own_points):
        source = comparison.source
        if source.kind == "set":
            reading = _read_set(candidate, source, sets_by_id[source.id], T)
        else:
            reading = _read_points(comparison, T)
        by_origin[source.origin] = _better(reading, by_origin.get(source.origin))

    margin = _combined(own_error, list(by_origin.values())) if by_origin else own_error
    of_fit = [candidate.log_margin(value) or 0.0 for value in T.tolist()] if candidate.fit else 0.0
    return np.fmin(np.hypot(margin, of_fit), LARGEST_MARGIN)


def _own_error(candidate: ParameterSet, T: Array, ln_P: Array) -> Array:
    span = trusted_span(candidate)
    if span is None:
        return np.full(T.shape, LARGEST_MARGIN)
    nearest = T.clip(*span)
    ln_P_nearest = evaluate_bounded(candidate.equation, nearest)
    distance = np.maximum(np.abs(ln_P - ln_P_nearest), _distance(T, nearest))
    return np.hypot(usual_errors.of_set(candidate, ln_P), usual_errors.of_extrapolation(distance))


def _read_set(candidate: ParameterSet, source: Source, other: ParameterSet, T: Array) -> Reading:
    nearest = T.clip(*source.span)
    ln_P = evaluate_bounded(other.equation, nearest)
    offset = ln_P - evaluate_bounded(candidate.equation, nearest)
    return _carried(Reading(offset, usual_errors.of_set(other, ln_P)), _distance(T, nearest))


def _read_points(comparison: SourceComparison, T: Array) -> Reading:
    """From the points nearest to each T."""
    count = 1 if comparison.source.calculated else min(_NEAREST_POINTS, len(comparison.T))
    nearest = _nearest_index(comparison.T, T)
    first = np.clip(nearest - count // 2, 0, len(comparison.T) - count)
    offsets = np.sort(-comparison.ln_ratio[first[:, None] + np.arange(count)], axis=1)
    offset = (offsets[:, (count - 1) // 2] + offsets[:, count // 2]) / 2

    if comparison.source.kind == "dataset":
        scatter = np.abs(offsets - offset[:, None]).mean(axis=1)
        error = np.hypot(usual_errors.of_dataset(comparison.source, comparison.ln_P[nearest]), scatter)
    else:
        error = usual_errors.of_other_source(comparison.tolerance[nearest])
    return _carried(Reading(offset, error), _distance(T, comparison.T[nearest]))


def _nearest_index(points: Array, T: Array) -> NDArray[np.intp]:
    position = points.searchsorted(T)
    below, above = np.maximum(position - 1, 0), np.minimum(position, len(points) - 1)
    nearest: NDArray[np.intp] = np.where(T - points[below] <= points[above] - T, below, above)
    return nearest


def _distance(T: Array, other: Array) -> Array:
    """A difference of temperatures, as the difference in ln P that it makes for an ordinary liquid."""
    distance: Array = TYPICAL_STEEPNESS * np.abs(T - other) / np.minimum(T, other)
    return distance


def _carried(reading: Reading, distance: Array) -> Reading:
    """A reading that was taken at another temperature, this far away in ln P."""
    drift = usual_errors.of_extrapolation(distance) + _DRIFT_OF_DEVIATION * np.abs(reading.offset) * distance
    return Reading(reading.offset, np.hypot(reading.error, drift))


def _better(reading: Reading, other: Reading | None) -> Reading:
    """Sources of one origin count once: at each temperature, the one with the smaller error."""
    if other is None:
        return reading
    is_better = reading.error < other.error
    return Reading(np.where(is_better, reading.offset, other.offset), np.minimum(reading.error, other.error))


def _combined(own_error: Array, readings: Sequence[Reading]) -> Array:
    """The margin from the best of the readings at each temperature, with the error that they all share."""
    offsets = np.stack([reading.offset for reading in readings])
    errors = np.stack([reading.error for reading in readings])
    least_error = np.minimum(errors.min(axis=0), own_error)
    errors[errors > _MOST_TIMES_THE_BEST * least_error] = _NO_INFORMATION
    best = np.argsort(errors, axis=0, kind="stable")[:_MOST_SOURCES]
    chosen = map(Reading, np.take_along_axis(offsets, best, axis=0), np.take_along_axis(errors, best, axis=0))
    margin: Array = combined_margin(own_error, list(chosen)) + _SHARED_ERROR * least_error
    return margin


def combined_margin(own_error: Array, readings: Sequence[Reading]) -> Array:
    """The margin around the set's own value, were the readings independent.

    The axes below are temperature, source and value of the truth.
    """
    offsets = np.column_stack([np.zeros(len(own_error)), *(reading.offset for reading in readings)])
    errors = np.column_stack([own_error, *(reading.error for reading in readings)])
    centres, scales = offsets[:, :, None], errors[:, :, None] / _MARGIN_IN_SCALES

    # Importance sampling: the values tried are each source's own quantiles, so no narrow peak is missed.
    truths = (centres + scales * _QUANTILES).reshape(len(own_error), 1, -1)
    densities = 1 / (scales * (1 + ((truths - centres) / scales) ** 2))
    weights = densities.prod(axis=1) / densities.sum(axis=1)
    return _weighted_quantile(np.abs(truths[:, 0]), weights)


def _weighted_quantile(values: Array, weights: Array) -> Array:
    """For each row, the value under which `_CONFIDENCE` of the weight lies."""
    order = np.argsort(values, axis=1)
    cumulative = np.take_along_axis(weights, order, axis=1).cumsum(axis=1)
    position = (cumulative < _CONFIDENCE * cumulative[:, -1:]).sum(axis=1)
    rows = np.arange(len(values))
    quantile: Array = values[rows, order[rows, position]]
    return quantile
