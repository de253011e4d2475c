"""Signs that a file's measurements were read in a wrong unit, from a wrong column, or for a wrong substance."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from antoine_db.core.checks.physical import is_past_melting_point, is_too_high
from antoine_db.core.equations.units import STANDARD_ATMOSPHERE_PA
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.limits import LOWEST_TEMPERATURE_K
from antoine_db.readers.identity.compounds import boiling_point, melting_point
from antoine_db.readers.plausibility.clapeyron_line import (
    COLDEST_USABLE_K,
    LOWEST_SLOPE,
    NARROWEST_SPAN,
    Line,
    fit_line,
)
from antoine_db.readers.records import DatasetRecord, SubstanceRef

_MOST_NAMED = 3
_LONGEST_QUOTED_NAME = 60
# For each code, the end of the sentence "5 more of its datasets have ...".
_SUMMARIES = {
    "impossible_pressure": "too high a pressure",
    "impossible_temperature": "too low a temperature",
    "one_temperature": "one temperature",
    "unlikely_slope": "an unlikely slope",
    "not_saturated": "one pressure at several temperatures",
    "stray_point": "a stray point",
    "boiling_point": "pressures that do not fit the boiling point",
    "below_melting_point": "no point above the melting point",
}

# A stray point is a factor of 3 off the line, and 4 times as far as the typical point. Curvature alone gives less.
_STRAY_LN_P = math.log(3)
_STRAY_OVER_TYPICAL = 4
# If the typical point is this far off, the points are not one curve at all.
_NO_CURVE_LN_P = 1.0
_FEWEST_POINTS_FOR_A_STRAY = 4
# Over this ratio of temperatures a vapor pressure changes by half or more, which no rounding hides.
_ISOBAR_RATIO = 1.1
# Points that are all this near to their line have no such pair, and need not be sorted to find one.
_CLEAN_LN_P = 0.1

# Trouton's rule gives ln(P/atm) = 10.6·(1 − Tb/T). Helium has 0.45 times that, and alcohols and heavy molecules up
# to 1.6 times above the boiling point and 2.2 times below it.
_TROUTON = 10.6
_LEAST_OF_TROUTON, _MOST_OF_TROUTON_ABOVE, _MOST_OF_TROUTON_BELOW = 0.45, 1.6, 2.2
# This leaves room for a poor boiling point, and still shows mmHg taken for kPa, which is a factor of 7.5.
_TROUTON_MARGIN_LN_P = math.log(2.5)


def doubts_about_datasets(datasets: Sequence[DatasetRecord]) -> list[Finding]:
    """The findings on one file's datasets. Of many with the same code, the first few are given, and then a count."""
    by_code = defaultdict(list)
    for dataset in datasets:
        for finding in _check(dataset):
            by_code[finding.code].append(_naming(dataset, finding) if len(datasets) > 1 else finding)
    findings = []
    for code, alike in by_code.items():
        findings += alike[:_MOST_NAMED]
        if others := len(alike[_MOST_NAMED:]):
            message = f"{others:,} more of its datasets have {_SUMMARIES[code]}."
            findings.append(Finding(code, alike[0].severity, message, {"datasets": others}))
    return findings


def fits_boiling_point(name: str, T: Array, P: Array) -> bool:
    """Whether the points may be of the substance. They may if its boiling point is not known."""
    usable = (T > 0) & (P > 0) & np.isfinite(T) & np.isfinite(P)
    return bool(usable.any()) and _check_boiling_point(SubstanceRef(name), T[usable], P[usable]) is None


def _naming(dataset: DatasetRecord, finding: Finding) -> Finding:
    """The finding, with a message that says which dataset it is about."""
    names = (dataset.substance.label if dataset.substance else None, dataset.label)
    which = ", ".join(repr(name[:_LONGEST_QUOTED_NAME]) for name in names if name)
    return replace(finding, message=f"for {which}, {finding.message}") if which else finding


def _check(dataset: DatasetRecord) -> list[Finding]:
    T, P = dataset.T_K, dataset.P_Pa
    findings = [finding for finding in (_check_pressure(P), _check_temperature(T), _check_shape(T, P)) if finding]
    # Points that are implausible in themselves would miss the fixed points too, which would tell nothing more.
    if findings or dataset.substance is None or dataset.phase != "liquid":
        return findings
    finding = _check_boiling_point(dataset.substance, T, P) or _check_melting_point(dataset.substance, T)
    return [finding] if finding else []


def _check_pressure(P: Array) -> Finding | None:
    highest = float(P.max())
    if not is_too_high(highest):
        return None
    message = f"{highest:.4g} Pa is above any critical pressure. Check the unit."
    return Finding("impossible_pressure", "wrong", message, {"P_Pa": highest})


def _check_temperature(T: Array) -> Finding | None:
    hottest = float(T.max())
    if hottest >= LOWEST_TEMPERATURE_K:
        return None
    message = f"no temperature is above {hottest:.4g} K. Check the unit and the column."
    return Finding("impossible_temperature", "wrong", message, {"T_K": hottest})


def _check_shape(T: Array, P: Array) -> Finding | None:
    """Whether the points lie on one curve that rises as a vapor pressure does."""
    if T.size > 2 and np.ptp(T) < NARROWEST_SPAN * T.min() and P.max() > 2 * P.min():
        message = "the pressure doubles while the temperature hardly changes. Check the columns."
        return Finding("one_temperature", "suspect", message, Tmin_K=float(T.min()), Tmax_K=float(T.max()))
    line = fit_line(T, P)
    if line is None:
        return None
    is_clean_curve = line.has_likely_slope and abs(line.residuals).max() < _CLEAN_LN_P
    if not is_clean_curve and _lie_on_isobars(T, P):
        message = (
            "the same pressure stands at temperatures far apart, as in a table of superheated vapor or compressed "
            "liquid. These are not vapor pressures; give the table of saturation."
        )
        return Finding("not_saturated", "wrong", message)
    return _check_strays(T, P, line) if line.has_likely_slope else _unlikely_slope(line.slope)


def _lie_on_isobars(T: Array, P: Array) -> bool:
    """Whether most points share their pressure with one that is much hotter or colder."""
    _, groups = np.unique(P, return_inverse=True)
    coldest, hottest = np.full(P.size, np.inf), np.zeros(P.size)
    np.minimum.at(coldest, groups, T)
    np.maximum.at(hottest, groups, T)
    is_on_isobar = hottest[groups] > _ISOBAR_RATIO * coldest[groups]
    return T.size > 2 and bool(np.count_nonzero(is_on_isobar) > T.size / 2)


def _unlikely_slope(slope: float) -> Finding:
    # Adding zero turns -0.0 into 0.0.
    figures = f"(d ln P / d ln T is {round(slope, 1) + 0.0:g}, where 5 to 40 is usual)"
    if slope < 0:
        message = f"the pressure falls as the temperature rises {figures}. Check the columns."
    elif slope < LOWEST_SLOPE:
        message = (
            f"the slope is far too small for a vapor pressure {figures}. "
            "The pressures may be logarithms, or the temperatures in another unit."
        )
    else:
        message = f"the slope is far too large for a vapor pressure {figures}. Check the units and the columns."
    return Finding("unlikely_slope", "suspect", message, {"slope": slope})


def _check_strays(T: Array, P: Array, line: Line) -> Finding | None:
    all_were_used = line.residuals.size == T.size
    if T.size < _FEWEST_POINTS_FOR_A_STRAY or not all_were_used or np.ptp(line.residuals) <= _STRAY_LN_P:
        return None
    distances = abs(line.residuals - np.median(line.residuals))
    worst = int(distances.argmax())
    if distances[worst] <= _STRAY_LN_P:
        return None
    typical = np.median(distances)
    if distances[worst] <= _STRAY_OVER_TYPICAL * typical and typical <= _NO_CURVE_LN_P:
        return None
    T_stray, P_stray = float(T[worst]), float(P[worst])
    message = (
        f"{P_stray:.6g} Pa at {T_stray:.6g} K is far off the curve of the other points. "
        "Check it for a slip, another unit or another substance."
    )
    return Finding("stray_point", "suspect", message, {"T_K": T_stray, "P_Pa": P_stray}, Tmin_K=T_stray, Tmax_K=T_stray)


def _check_boiling_point(substance: SubstanceRef, T: Array, P: Array) -> Finding | None:
    """Compare the point that is nearest to the normal boiling point with Trouton's rule."""
    boiling = boiling_point(substance)
    if boiling is None:
        return None
    nearest = int(abs(T - boiling).argmin())
    T_near, P_near = float(T[nearest]), float(P[nearest])
    by_trouton = _TROUTON * (1 - boiling / max(T_near, COLDEST_USABLE_K))
    if T_near < boiling:
        low, high = _MOST_OF_TROUTON_BELOW * by_trouton, _LEAST_OF_TROUTON * by_trouton
    else:
        low, high = _LEAST_OF_TROUTON * by_trouton, _MOST_OF_TROUTON_ABOVE * by_trouton
    ln_atmospheres = math.log(P_near) - math.log(STANDARD_ATMOSPHERE_PA)
    if low - _TROUTON_MARGIN_LN_P <= ln_atmospheres <= high + _TROUTON_MARGIN_LN_P:
        return None
    message = (
        f"{P_near:.4g} Pa at {T_near:.5g} K is unlikely for a substance that boils at {boiling:.5g} K. "
        "Check the units and the substance."
    )
    return Finding("boiling_point", "suspect", message, {"T_K": T_near, "P_Pa": P_near, "boiling_K": boiling})


def _check_melting_point(substance: SubstanceRef, T: Array) -> Finding | None:
    """Whether points that were read as the liquid's are all too cold for it."""
    melting, hottest = melting_point(substance), float(T.max())
    if melting is None or not is_past_melting_point("liquid", hottest, melting):
        return None
    message = (
        f"all the points are below the melting point, {melting:g} K, but were read as the liquid's. "
        "Sublimation pressures need --phase solid."
    )
    numbers = {"melting_K": melting}
    return Finding("below_melting_point", "suspect", message, numbers, Tmin_K=float(T.min()), Tmax_K=hottest)
