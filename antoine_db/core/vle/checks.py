"""Signs in measured points that Raoult's law does not hold, or that the components are in the wrong order."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.components import ORDINALS, Component
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.residuals import residuals_in_T, residuals_in_y, rms

# Differences that even good measurements cannot be trusted to resolve.
_Y_NOISE = 0.002
_T_NOISE_K = 0.3
# With y − x this large, it is clear which component is the more volatile.
_CLEAR_ENRICHMENT = 5 * _Y_NOISE
# y touches x if it comes this near, where it was expected to be this far away.
_TOUCHING_ENRICHMENT = _Y_NOISE / 4
_LARGE_ENRICHMENT = 10 * _Y_NOISE

# Root-mean-square residuals beyond which a fit is poor. A smooth trend is a sign at a smaller size than scatter is.
_POOR_Y, _POOR_T_K = 0.02, 0.5
_TREND_Y, _TREND_T_K = 0.005, 0.2
_FEWEST_POINTS_FOR_TREND = 6
# The Durbin–Watson statistic is near 2 for random errors, and near 0 when neighbours err alike.
_DURBIN_WATSON_OF_TREND = 0.7

# A mole fraction below this is too imprecise to imply a pure component's pressure.
_TRACE = 0.01
# A held curve is in the wrong place if it misses its own implied ln P by this much, and by this many times more
# than it misses the other component's.
_LARGE_LN_MISS = 0.1
_TIMES_WORSE = 3

_NOT_IDEAL = "a sign that Raoult's law does not hold for this mixture"


def check_azeotrope(points: VlePoints) -> Finding | None:
    """Under Raoult's law y stays on one side of x, and T runs one way from end to end."""
    x, what_happens = _where_y_meets_x(points), "y meets x"
    if x is None:
        x, what_happens = _where_temperature_turns(points), "the boiling point turns back"
    if x is None:
        return None
    return Finding("azeotrope", "suspect", f"{what_happens} near x = {x:.2f}. An azeotrope is {_NOT_IDEAL}.", {"x": x})


def check_residuals(points: VlePoints, calculated: Equilibrium) -> Finding | None:
    """Residuals that are large, or that follow a trend."""
    in_y, in_T = residuals_in_y(points, calculated), residuals_in_T(points, calculated)
    sizes, numbers = f"{rms(in_y):.2g} in y", {"rms_y": rms(in_y)}
    if in_T.size:
        sizes += f" and {rms(in_T):.2g} K in T"
        numbers["rms_T_K"] = rms(in_T)
    missed = f"the points are missed by {sizes} (root mean square)"
    if rms(in_y) > _POOR_Y or rms(in_T) > _POOR_T_K:
        message = f"{missed}. That is {_NOT_IDEAL}, unless the data or the pressure are wrong."
    elif _has_trend(in_y, _TREND_Y) or _has_trend(in_T, _TREND_T_K):
        message = f"{missed}, in a trend and not at random. That is {_NOT_IDEAL}."
    else:
        return None
    return Finding("poor_fit", "suspect", message, numbers)


def check_order(
    points: VlePoints, expected: Equilibrium, names: Sequence[str], held: Sequence[Component | None]
) -> Finding | None:
    """Whether x and y seem to be of the second component. `expected` is what the starts and held curves give."""
    for position, component in enumerate(held):
        if component is not None and _matches_other_component(points, expected.P_Pa, position, component):
            message = (
                f"{component.name} is held as {ORDINALS[position]}, but its curve matches {ORDINALS[1 - position]} of "
                "the points. x and y must be of component 1: change the order."
            )
            return Finding("reversed_order", "suspect", message, substance=component.name)

    measured_enrichment = float(np.mean((points.y - points.x)[points.mixed]))
    expected_enrichment = float(np.mean((expected.y - points.x)[points.mixed]))
    are_opposite = measured_enrichment * expected_enrichment < 0
    are_clear = min(abs(measured_enrichment), abs(expected_enrichment)) > _CLEAR_ENRICHMENT
    if not (are_opposite and are_clear):
        return None
    message = (
        f"x and y are taken to be of {names[0]}, and show it as the {'more' if measured_enrichment > 0 else 'less'} "
        f"volatile, but the constants given say the opposite. If they are of {names[1]}, change the order."
    )
    return Finding("reversed_order", "suspect", message)


def _matches_other_component(points: VlePoints, P: float, position: int, held: Component) -> bool:
    """Whether a held curve matches the pressures Pᵢ = P·yᵢ/xᵢ of the other component, and not its own."""
    has_both = (np.minimum(points.x, points.y) > _TRACE) & (np.maximum(points.x, points.y) < 1 - _TRACE)
    usable = points.has_T & has_both
    x, y, T = points.x[usable], points.y[usable], points.T_K[usable]
    ln_ratios = held.ln_pressures(T) - math.log(P)
    misses = rms(ln_ratios - np.log(y / x)), rms(ln_ratios - np.log((1 - y) / (1 - x)))
    own_miss, other_miss = misses[position], misses[1 - position]
    return own_miss > max(_TIMES_WORSE * other_miss, _LARGE_LN_MISS)


def _has_trend(residuals: Array, least_rms: float) -> bool:
    if residuals.size < _FEWEST_POINTS_FOR_TREND or rms(residuals) <= least_rms:
        return False
    durbin_watson = np.sum(np.diff(residuals) ** 2) / (residuals @ residuals)
    return bool(durbin_watson < _DURBIN_WATSON_OF_TREND)


def _where_y_meets_x(points: VlePoints) -> float | None:
    """The x, nearest to the peak of y − x, at which y crosses or touches x."""
    order = np.argsort(points.x[points.mixed], kind="stable")
    x, y = points.x[points.mixed][order], points.y[points.mixed][order]
    peak = int(abs(y - x).argmax())
    # Of the component that is the more volatile at the peak.
    enrichment = (y - x) * np.sign(y[peak] - x[peak])
    if enrichment[peak] < _CLEAR_ENRICHMENT:
        return None
    crosses = enrichment < -_Y_NOISE
    # Toward a pure end y nears x in any mixture, about as x·(1 − x) does. A touch counts only away from there.
    expected = enrichment[peak] * x * (1 - x) / (x[peak] * (1 - x[peak]))
    touches = (enrichment <= _TOUCHING_ENRICHMENT) & (expected > _LARGE_ENRICHMENT)
    meetings = np.flatnonzero(crosses | touches)
    if meetings.size == 0:
        return None
    meeting = int(meetings[abs(meetings - peak).argmin()])
    toward_peak = meeting + 1 if meeting < peak else meeting - 1
    around = [meeting, toward_peak]
    return float(np.interp(0, enrichment[around], x[around]))


def _where_temperature_turns(points: VlePoints) -> float | None:
    """The x of a mixture that boils above both ends of the data, or below both."""
    order = np.argsort(points.x[points.has_T], kind="stable")
    x, T = points.x[points.has_T][order], points.T_K[points.has_T][order]
    if T.size < 3:
        return None
    # A minimum of T is a maximum of −T.
    for signed_T in (T, -T):
        top = signed_T.argmax()
        exceeds_both_ends = signed_T[top] > max(signed_T[0], signed_T[-1]) + _T_NOISE_K
        if exceeds_both_ends and 0 < x[top] < 1:
            return float(x[top])
    return None
