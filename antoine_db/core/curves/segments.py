"""Which set answers where: the rule, applied once to give disjoint segments in T and in P."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from antoine_db.core.curves.intervals import Claim, flatten
from antoine_db.core.records.sets import ParameterSet

# Rounding must not push the end of a range out of it: -20 + 273.15 is not the float 253.15.
SLACK_K = 1e-10
_SLACK_SHARE_OF_P = 1e-11
_HUGE = 1e300


@dataclass(frozen=True)
class Segment:
    """The temperatures in K at which one set answers, both ends included."""

    Tmin_K: float
    Tmax_K: float
    set: ParameterSet


@dataclass(frozen=True)
class Piece:
    """A stretch of either axis, and how it is answered. Temperatures found in it are kept within its limits."""

    set: ParameterSet
    Tmin_K: float
    Tmax_K: float
    extrapolated: bool = False
    #: For the pressures inside a jump: the set below the join. `set` is the one above it.
    jump_from: ParameterSet | None = None


def rank(candidate: ParameterSet) -> tuple[bool, bool, int, float, int]:
    """A key that sorts first the set that answers: a stated range, liquid, high priority, a narrow range, newest."""
    low, high = candidate.Tmin_K, candidate.Tmax_K
    width = math.inf if low is None or high is None else round(high - low, 6)
    return not candidate.has_range, candidate.phase != "liquid", -candidate.priority, width, -candidate.recency


def reach(candidate: ParameterSet) -> tuple[float, float]:
    """Where a set may answer: its stated limits, and otherwise wherever its equation has a value."""
    low, high = candidate.Tmin_K, candidate.Tmax_K
    if low is None:
        low = candidate.equation.domain[0]
    if high is None:
        high = candidate.equation.domain[1]
    return low, high


def distance(candidate: ParameterSet, T: float) -> float:
    """How far T is outside the set's range, in K."""
    low, high = reach(candidate)
    return max(low - T, T - high, 0.0)


def segments_of(sets: Iterable[ParameterSet]) -> tuple[Segment, ...]:
    claims = (Claim(*reach(candidate), candidate) for candidate in sorted(sets, key=rank))
    return tuple(Segment(*claim) for claim in flatten(claims))


def stated_limits(segment: Segment) -> tuple[float | None, float | None]:
    """A segment's limits for display: None on a side where it runs on to the end of its equation's domain."""
    low, high = reach(segment.set)
    open_below = segment.set.Tmin_K is None and segment.Tmin_K == low
    open_above = segment.set.Tmax_K is None and segment.Tmax_K == high
    return (None if open_below else round(segment.Tmin_K, 9), None if open_above else round(segment.Tmax_K, 9))


def by_temperature(segments: Sequence[Segment], extrapolate: bool) -> list[Claim[Piece]]:
    """The pieces along the temperature axis."""
    ranked = [Claim(piece.Tmin_K, piece.Tmax_K, piece) for piece in _ranked_pieces(segments)]
    flat = flatten(_with_slack(ranked, lambda T: SLACK_K))
    if not extrapolate:
        return flat
    return _with_gaps_filled(flat, lambda low, high: (low + high) / 2, _temperature_domain)


def by_pressure(segments: Sequence[Segment], extrapolate: bool) -> list[Claim[Piece]]:
    """The pieces along the pressure axis. Where a downward jump puts a pressure in two, the higher-ranked has it."""
    ranked = [
        Claim(_pressure(piece.set, piece.Tmin_K), _pressure(piece.set, piece.Tmax_K), piece)
        for piece in _ranked_pieces(segments)
    ]
    jumps = [_jump(lower, upper) for lower, upper in pairwise(segments) if upper.Tmin_K - lower.Tmax_K <= 2 * SLACK_K]
    flat = flatten(_with_slack(ranked, lambda P: P * _SLACK_SHARE_OF_P) + jumps)
    if not extrapolate:
        return flat
    return _with_gaps_filled(flat, lambda low, high: math.sqrt(low) * math.sqrt(high), _pressure_domain)


def _jump(lower: Segment, upper: Segment) -> Claim[Piece]:
    """The pressures between two segments that meet. The claim is empty if the pressure does not jump upward."""
    # The join is a limit that a source states; the other segment ends one float away from it.
    join = upper.Tmin_K if upper.Tmin_K == upper.set.Tmin_K else lower.Tmax_K
    piece = Piece(upper.set, join, join, jump_from=lower.set)
    return Claim(_pressure(lower.set, lower.Tmax_K), _pressure(upper.set, upper.Tmin_K), piece)


def _ranked_pieces(segments: Sequence[Segment]) -> list[Piece]:
    ranked = sorted(segments, key=lambda segment: rank(segment.set))
    return [Piece(segment.set, segment.Tmin_K, segment.Tmax_K) for segment in ranked]


def _with_slack(ranked: list[Claim[Piece]], slack: Callable[[float], float]) -> list[Claim[Piece]]:
    """Adds a widened copy of each stated range. It ranks below the exact ranges, and above the sets with none."""
    stated = [claim for claim in ranked if claim.owner.set.has_range]
    unstated = [claim for claim in ranked if not claim.owner.set.has_range]
    widened = [Claim(low - slack(low), high + slack(high), piece) for low, high, piece in stated]
    return stated + widened + unstated


def _with_gaps_filled(
    flat: list[Claim[Piece]],
    midway: Callable[[float, float], float],
    domain: Callable[[ParameterSet], tuple[float, float]],
) -> list[Claim[Piece]]:
    """`flat` with each gap given to the nearer set, as far as that set's equation has a value."""
    borders = [0.0, *(midway(lower.high, upper.low) for lower, upper in pairwise(flat)), _HUGE]
    extended = []
    for (low, high), claim in zip(pairwise(borders), flat, strict=False):
        nearest = claim.owner.set
        least, most = domain(nearest)
        piece = Piece(nearest, *_temperature_domain(nearest), extrapolated=True)
        extended.append(Claim(max(low, least), min(high, most), piece))
    return flatten(flat + extended)


def _temperature_domain(candidate: ParameterSet) -> tuple[float, float]:
    return candidate.equation.domain


def _pressure_domain(candidate: ParameterSet) -> tuple[float, float]:
    low, high = candidate.equation.domain
    return _pressure(candidate, low), _pressure(candidate, high)


def _pressure(candidate: ParameterSet, T: float) -> float:
    return math.exp(min(candidate.equation.ln_pressure(T), candidate.equation.ln_ceiling))
