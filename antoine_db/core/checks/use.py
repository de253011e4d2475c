"""Every reason to doubt a set where it is used. A query, an export and a VLE diagram all ask here, so they agree.

What the evidence says comes from the audit, as the set's `Trust`. The checks here are of the use itself.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from antoine_db.core import limits
from antoine_db.core.checks.physical import is_past_melting_point, is_too_high, share_past_critical_point
from antoine_db.core.curves.segments import Segment, distance, reach, stated_limits
from antoine_db.core.equations.deviation import percent_from_ln
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.findings import Finding
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.core.records.trust import Trust
from antoine_db.core.wording import kelvin_range

_FLAGS_FOR_ANY_USE = (
    Flag.LARGE_SCATTER,
    Flag.NO_REDUNDANCY,
    Flag.CRITICAL_POINT_MISMATCH,
)
_FLAGS_FOR_EXTRAPOLATION = (
    Flag.NO_FINITE_OPTIMUM,
    Flag.C_POORLY_DETERMINED,
    Flag.C_IMPLAUSIBLE,
    Flag.NARROW_RANGE,
    Flag.TERMS_HELD,
    Flag.CONSTANTS_POORLY_DETERMINED,
)
_INTERVAL_STEPS = 16


@dataclass(frozen=True)
class Known:
    """What a bank knows of one substance and its curve."""

    substance: Substance
    #: By the id of the set.
    trust: Mapping[int | None, Trust] = field(default_factory=dict)
    #: The curve's `falls`.
    falls: Sequence[Finding] = ()
    #: The ids of the fitted sets whose points have changed since.
    stale: Collection[int] = frozenset()


def check_use(
    known: Known, used: ParameterSet, low: float | None, high: float | None, *, extrapolated: bool = False
) -> list[Finding]:
    """The findings on a set that is used from `low` to `high` in K. For one temperature, give it twice.

    A limit of None says that the use has no limit on that side, as in the export of a set that states none.
    """
    limits_of_use = [limit for limit in (low, high) if limit is not None]
    start = reach(used)[0] if low is None else low
    end = reach(used)[1] if high is None else high
    trust = known.trust.get(used.id)
    findings = [
        _check_coverage(used, start, end, extrapolated),
        *_check_fit(used, extrapolated),
        _check_interval(used, start, end),
        *(trust.findings_between(start, end) if trust else ()),
        *(_check_state(known.substance, used, limits_of_use) if limits_of_use else ()),
        stale_finding(used) if used.id in known.stale else None,
    ]
    of_set = [replace(finding, set_id=used.id) for finding in findings if finding is not None]
    return of_set + [fall for fall in known.falls if fall.concerns(start, end)]


def check_boiling_point(substance: Substance, candidate: ParameterSet) -> Finding | None:
    """For a set that is being stored: a gross miss of the boiling point, such as a wrong convention gives."""
    boiling = substance.boiling_K
    if boiling is None or candidate.phase != "liquid" or distance(candidate, boiling) > limits.NEAR_BOILING_K:
        return None
    atmospheres = _pressure(candidate, boiling) / STANDARD_ATMOSPHERE_PA
    if 1 / limits.BOILING_PRESSURE_FACTOR <= atmospheres <= limits.BOILING_PRESSURE_FACTOR:
        return None
    if math.isnan(atmospheres):
        pressure, numbers = "no pressure", {"boiling_K": boiling}
    else:
        pressure, numbers = f"{atmospheres:.3g} atm", {"boiling_K": boiling, "P_atm": atmospheres}
    message = (
        f"{candidate.name} gives {pressure} at {boiling:g} K, the normal boiling point of {substance.name}. "
        "Check it with `antoine-db audit`."
    )
    return Finding("boiling_point", "suspect", message, numbers, set_id=candidate.id)


def stale_finding(fitted: ParameterSet) -> Finding:
    message = (
        f"{fitted.name} is stale: its points have changed since it was fitted. Refit with `antoine-db fit --stale`."
    )
    return Finding("stale", "suspect", message, set_id=fitted.id)


def check_segments(known: Known, segments: Iterable[Segment]) -> list[Finding]:
    """All that holds against each set where it answers."""
    return [finding for segment in segments for finding in check_use(known, segment.set, *stated_limits(segment))]


def no_range_finding(used: ParameterSet) -> Finding:
    message = f"{used.label} for {used.substance} has no full stated range, so it may not hold here."
    return Finding("no_range", "suspect", message, set_id=used.id)


def _check_coverage(used: ParameterSet, low: float, high: float, extrapolated: bool) -> Finding | None:
    if extrapolated:
        message = f"{kelvin_range(low, high)} is extrapolated from {used.label}."
        return Finding("extrapolated", "suspect", message, Tmin_K=low, Tmax_K=high)
    return None if used.has_range else no_range_finding(used)


def _check_fit(used: ParameterSet, extrapolated: bool) -> Iterator[Finding]:
    fit = used.fit
    if fit is None:
        return
    relevant = _FLAGS_FOR_ANY_USE + _FLAGS_FOR_EXTRAPOLATION if extrapolated else _FLAGS_FOR_ANY_USE
    for flag in fit.flags:
        if flag in relevant:
            yield Finding("poor_fit", "suspect", f"{used.name}: {flag.message}")
    if fit.worst_deviation > 100 * limits.DISAGREEMENT and Flag.LARGE_SCATTER not in fit.flags:
        message = f"{used.name} misses its own points by up to {fit.worst_deviation:.3g} %."
        yield Finding("poor_fit", "suspect", message, {"worst_percent": fit.worst_deviation})


def _check_interval(used: ParameterSet, low: float, high: float) -> Finding | None:
    """A fit that is poorly determined in part of its range still holds near its points."""
    if used.fit is None or Flag.CURVE_POORLY_DETERMINED not in used.fit.flags:
        return None
    temperatures = [low + (high - low) * step / _INTERVAL_STEPS for step in range(_INTERVAL_STEPS + 1)]
    margin, T = max((used.log_margin(T) or 0.0, T) for T in temperatures)
    if not margin > limits.DISAGREEMENT:
        return None
    percent = percent_from_ln(margin)
    message = f"{used.name} is uncertain by {percent:.3g} % at {T:.6g} K, where its points do not fix it."
    return Finding("poor_fit", "suspect", message, {"margin_percent": percent, "T_K": T})


def _check_state(substance: Substance, used: ParameterSet, temperatures: Sequence[float]) -> Iterator[Finding]:
    """Whether the set's phase and pressure can exist at the coldest and the hottest temperature of its use."""
    coldest, hottest = min(temperatures), max(temperatures)
    P = _pressure(used, hottest)
    if is_too_high(P):
        message = f"{used.name} gives {P:.3g} Pa at {hottest:.7g} K, which is above any vapor pressure."
        numbers = {"T_K": hottest, "P_Pa": P}
        yield Finding("impossible_pressure", "wrong", message, numbers, Tmin_K=hottest, Tmax_K=hottest)

    critical = substance.critical_K
    if critical is not None and share_past_critical_point(substance, hottest) > 0:
        start = max(coldest, critical)
        message = (
            f"{kelvin_range(start, hottest)} is above the critical point of {substance.name}, {critical:g} K: "
            "there is no vapor pressure."
        )
        yield Finding("above_critical", "suspect", message, {"critical_K": critical}, Tmin_K=start, Tmax_K=hottest)

    melting = substance.melting_K
    if melting is not None and any(is_past_melting_point(used.phase, T, melting) for T in temperatures):
        if used.phase == "liquid":
            code, side, start, end = "below_melting_point", "below", coldest, min(hottest, melting)
        else:
            code, side, start, end = "above_melting_point", "above", max(coldest, melting), hottest
        message = (
            f"{kelvin_range(start, end)} is {side} the melting point of {substance.name}, {melting:g} K, and "
            f"{used.name} is for the {used.phase}."
        )
        yield Finding(code, "suspect", message, {"melting_K": melting}, Tmin_K=start, Tmax_K=end)


def _pressure(candidate: ParameterSet, T: float) -> float:
    """In Pa, however absurd. NaN where the equation has no value."""
    return math.exp(min(candidate.equation.ln_pressure(T), limits.LARGEST_LN))
