"""What measured points, and their distance from Raoult's law, say against trusting it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.components import ORDINALS, Component
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.points import VlePoints

#: Root-mean-square deviations beyond which a fit is poor.
POOR_Y, POOR_T_K = 0.02, 0.5

# Differences that even good measurements cannot be trusted to resolve.
_Y_NOISE, _T_NOISE_K = 0.002, 0.3
# A smooth trend is a sign at a smaller size than scatter is.
_TREND_Y, _TREND_T_K = 0.005, 0.2
_NOT_IDEAL = "a sign that Raoult's law does not hold for this mixture"


@dataclass(frozen=True)
class Sign:
    """A reason for doubt: a stable code, and a sentence."""

    code: str
    message: str


def azeotrope(points: VlePoints) -> Iterator[Sign]:
    """Under Raoult's law y stays on one side of x, and T runs one way from end to end."""
    if (x := _crossing(points)) is not None:
        yield Sign("azeotrope", f"y meets x near x = {x:.2f}. An azeotrope is {_NOT_IDEAL}.")
    elif (x := _turning(points)) is not None:
        yield Sign("azeotrope", f"the boiling point turns back near x = {x:.2f}. An azeotrope is {_NOT_IDEAL}.")


def poor_fit(points: VlePoints, calculated: Equilibrium) -> Iterator[Sign]:
    in_y, in_T = deviations(points, calculated)
    sizes = f"{rms(in_y):.2g} in y" + (f" and {rms(in_T):.2g} K in T" if in_T.size else "")
    if rms(in_y) > POOR_Y or rms(in_T) > POOR_T_K:
        how, other_cause = "", ", unless the data or the pressure are wrong"
    elif _trend(in_y, _TREND_Y) or _trend(in_T, _TREND_T_K):
        how, other_cause = ", in a trend and not at random", ""
    else:
        return
    yield Sign(
        "poor_fit", f"the points are missed by {sizes} (root mean square){how}. That is {_NOT_IDEAL}{other_cause}."
    )


def reversed_order(points: VlePoints, expected: Equilibrium, components: Sequence[Component]) -> Iterator[Sign]:
    """Whether the points have the other component as the more volatile, against the curves behind `expected`."""
    measured, calculated = (float(np.mean((y - points.x)[points.mixed])) for y in (points.y, expected.y))
    if measured * calculated < 0 and min(abs(measured), abs(calculated)) > 5 * _Y_NOISE:
        first, second = (each.name for each in components)
        yield Sign(
            "reversed_order",
            f"x and y are taken to be of {first}, and show it as the {'more' if measured > 0 else 'less'} volatile, "
            f"but the constants given say the opposite. If they are of {second}, change the order.",
        )


def misplaced(points: VlePoints, P: float, position: int, held: Component) -> Iterator[Sign]:
    """Whether a held curve matches the pressures that T–x–y points imply for the other component, not its own."""
    usable = points.has_T & (np.minimum(points.x, points.y) > 0.01) & (np.maximum(points.x, points.y) < 0.99)
    x, y, T = points.x[usable], points.y[usable], points.T_K[usable]
    ln_ratios = held.ln_pressures(T) - math.log(P)
    own, other = (rms(ln_ratios - np.log(implied)) for implied in (y / x, (1 - y) / (1 - x)))
    if position:
        own, other = other, own
    if own > max(3 * other, 0.1):
        yield Sign(
            "reversed_order",
            f"{held.name} is held as {ORDINALS[position]}, but its curve matches {ORDINALS[1 - position]} of the "
            "points. x and y must be of component 1: change the order.",
        )


def deviations(points: VlePoints, calculated: Equilibrium) -> tuple[Array, Array]:
    """Calculated minus measured y of the mixtures, and T in K where it was measured, in order of x."""
    order = np.argsort(points.x, kind="stable")
    in_y, in_T = (calculated.y - points.y)[order], (calculated.T_K - points.T_K)[order]
    return in_y[points.mixed[order]], in_T[points.has_T[order]]


def rms(values: Array) -> float:
    return math.sqrt(values @ values / values.size) if values.size else 0.0


def _trend(values: Array, least: float) -> bool:
    """Durbin and Watson's ratio is near 2 for random errors, and near 0 when neighbours err alike."""
    return values.size >= 6 and rms(values) > least and bool(np.sum(np.diff(values) ** 2) < 0.7 * values @ values)


def _crossing(points: VlePoints) -> float | None:
    order = np.argsort(points.x[points.mixed], kind="stable")
    x, gain = points.x[points.mixed][order], (points.y - points.x)[points.mixed][order]
    peak = int(abs(gain).argmax())
    if abs(gain[peak]) < 5 * _Y_NOISE:
        return None
    gain = gain * np.sign(gain[peak])
    # Toward a pure end y nears x in any mixture, so a mere touch counts only where the peak promises far more.
    promised = gain[peak] * x * (1 - x) / (x[peak] * (1 - x[peak]))
    met = (gain < -_Y_NOISE) | ((gain <= _Y_NOISE / 4) & (promised > 10 * _Y_NOISE))
    if not met.any():
        return None
    far = int(min(np.flatnonzero(met), key=lambda index: abs(index - peak)))
    near = far + (1 if far < peak else -1)
    return float(np.interp(0, gain[[far, near]], x[[far, near]]))


def _turning(points: VlePoints) -> float | None:
    order = np.argsort(points.x[points.has_T], kind="stable")
    x, T = points.x[points.has_T][order], points.T_K[points.has_T][order]
    for side in (T, -T) if T.size > 2 else ():
        if side.max() > max(side[0], side[-1]) + _T_NOISE_K and 0 < x[side.argmax()] < 1:
            return float(x[side.argmax()])
    return None
