"""How much better a slip explains the evidence than chance does.

Hundreds of slips are tried, so one that merely passes near the evidence proves little. A curve's miss is boiled
down to its level, tilt and bend. Sound sets have small ones; each slip is weighed by how common it is and by how
like a sound set it leaves the curve, against the rival account that the set is simply far off, with no slip at all.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from antoine_db.audit.deviations import ln_pressure, median
from antoine_db.audit.evidence.compare import Testimony
from antoine_db.audit.evidence.sources import WEIGHTS
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.equations.convention import Triple
from antoine_db.core.inputs.values import Array

#: The usual miss in ln P of a sound set, against each kind of witness.
_LEVEL = {"dataset": 0.005, "set": 0.006, "boiling": 0.015}
#: Its tilt and bend, as shares of that for each e-fold, and squared e-fold, of pressure that the evidence spreads over.
_TILT, _BEND = 0.6, 0.4
#: Their least shares, since an impure sample tilts even a short run of points.
_LEAST_TILT, _LEAST_BEND = 0.3, 0.1
#: Degrees of freedom of Student's distribution: real misses have long tails.
_TAILS = 2.0
#: This share of sets was made from the very evidence at hand, and misses it by only this share of the usual.
_CLOSE_SHARE, _CLOSE_MISS = 0.15, 0.05
#: How common a faulty thermometer is beside other faults, and the error in K beyond which it grows rare.
_THERMOMETER_SHARE, _THERMOMETER_K = 0.2, 10.0
_MOST_POINTS = 120
#: The calibration is fixed, so that a looser audit is no readier to believe in a repair.
_CALIBRATED = Thresholds()


@dataclass(frozen=True, eq=False)
class Pool:
    """All the evidence as one weighted cloud of points."""

    T: Array
    ln_P: Array
    #: They sum to 1.
    weights: Array
    #: Rows that turn misses into a level, and a tilt and a bend where the points can show them.
    shapes: Array
    #: The usual size of each for a sound set.
    usual: Array
    #: The error of each that comes from the scatter of the points.
    noise: Array
    #: The standard deviation of ln P.
    spread: float
    #: Whether all the points come from one apparatus.
    lone: bool

    def misses(self, constants: Array) -> Array:
        """A row of ln(P_set/P) for each column of canonical constants."""
        return ln_pressure(constants[:, :, None], self.T) - self.ln_P

    def likelihood(self, misses: Array) -> Array:
        """The density of each row of misses among sound sets."""
        return _sound(misses @ self.shapes.T, self.usual, self.noise)

    def chance(self, faulty: Triple) -> float:
        """The density of this set's misses among sets that are far off for no simple reason."""
        [shape] = self.misses(np.array(faulty)[:, None]) @ self.shapes.T
        size = max(float(np.linalg.norm(shape)), 0.05)
        # Any size from 5 % to 20 e-folds is as likely as any other, on a logarithmic scale and in either direction.
        level = 1 / (12 * size)
        if len(shape) == 1:
            return level
        parallel = _sound(shape[1:], self.usual[1:], self.noise[1:])
        skew = size * (0.15 * self.spread) ** np.arange(1, len(shape))
        skewed = _student(shape[1:], (self.usual + self.noise)[1:] + skew)
        return level * (float(parallel + skewed) / 2 + self._thermometer(faulty))

    def _thermometer(self, faulty: Triple) -> float:
        """The density of the tilt and bend if the temperatures are all off alike, which mimics a slip in C."""
        A, B, C = faulty
        if not self.lone or self.ln_P.max() >= A:
            return 0.0
        error = float(self.weights @ (B / (A - self.ln_P) - C - self.T))
        if not abs(error) < 3 * _THERMOMETER_K:
            return 0.0
        [shape] = self.misses(np.array([[A], [B], [C + error]])) @ self.shapes.T
        share = _THERMOMETER_SHARE / (1 + (error / _THERMOMETER_K) ** 2)
        return share * float(_sound(shape[1:], self.usual[1:], self.noise[1:]))


def pool(testimonies: Sequence[Testimony]) -> Pool:
    sharing = Counter(each.witness.origin for each in testimonies)
    columns = []
    for each in testimonies:
        kept = np.unique(np.linspace(0, len(each.T) - 1, max(4, _MOST_POINTS // len(testimonies))).round().astype(int))
        error = _LEVEL[each.witness.kind] * _CALIBRATED.growth(each.ln_P[kept]) + 0.02 * each.distance * (
            1 + each.distance
        )
        # A lone point may be a stray one, so a dataset earns its full vote only with several.
        thin = len(kept) / (len(kept) + 2) if each.witness.kind == "dataset" else 1.0
        share = WEIGHTS[each.witness.kind] * thin / sharing[each.witness.origin] / len(kept)
        columns.append([each.T[kept], each.ln_P[kept], error, share / error**2])
    T, ln_P, error, weights = np.concatenate(columns, axis=1)
    weights, rest = _without_strays(T, ln_P, error, weights)
    weights /= weights.sum()
    basis = _orthonormal(T, weights)[:3]
    spread = math.sqrt(weights @ (ln_P - weights @ ln_P) ** 2)
    shares = [1, math.hypot(_TILT * spread, _LEAST_TILT), math.hypot(_BEND * spread**2, _LEAST_BEND)]
    usual = (weights @ error) * np.array(shares)[: len(basis)]
    noise = np.sqrt((basis * weights) ** 2 @ (rest**2 + (error / 20) ** 2))
    # Each witness has an offset of its own, which tilts and bends the cloud where they cover different stretches.
    starts = np.cumsum([0, *(len(column[0]) for column in columns[:-1])])
    offsets = np.hypot(*(np.add.reduceat(basis * weights * each, starts, axis=1) for each in (error, rest)))
    noise[1:] = np.hypot(noise, np.linalg.norm(offsets, axis=1))[1:]
    lone = len(sharing) == 1 and testimonies[0].witness.kind == "dataset"
    return Pool(T, ln_P, weights, basis * weights, usual, noise, spread, lone)


def _without_strays(T: Array, ln_P: Array, error: Array, weights: Array) -> tuple[Array, Array]:
    """The weights, lowered for points far from the smooth curve through the rest; and each distance from it."""
    robust = weights
    for _ in range(6):
        share = robust / robust.sum()
        basis = _orthonormal(T, share)
        rest = ln_P - (basis * share) @ ln_P @ basis
        robust = weights / (1 + (rest / error / max(2.0, 2 * median(np.abs(rest / error)))) ** 2)
    return robust, rest


def _orthonormal(T: Array, weights: Array) -> Array:
    """Rows of polynomials in 1/T, orthonormal under the weights, of as many degrees as the points can show."""
    x = (weights @ T) / T
    x -= weights @ x
    width = math.sqrt(weights @ x**2)
    degree = 0 if width < 1e-3 else min(len(np.unique(T.round(1))) - 1, 2 if width < 0.08 else 3)
    root = np.sqrt(weights)
    q, _ = np.linalg.qr(np.vander(x / max(width, 1e-3), degree + 1, increasing=True) * root[:, None])
    basis: Array = q.T / root
    return basis


def _sound(values: Array, usual: Array, noise: Array) -> Array:
    ordinary, close = (_student(values, np.hypot(usual * share, noise)) for share in (1, _CLOSE_MISS))
    return (1 - _CLOSE_SHARE) * ordinary + _CLOSE_SHARE * close


def _student(values: Array, scales: Array) -> Array:
    count = len(scales)
    height = math.gamma((_TAILS + count) / 2) / math.gamma(_TAILS / 2) / (_TAILS * math.pi) ** (count / 2)
    density: Array = (
        height / scales.prod() * (1 + ((values / scales) ** 2).sum(axis=-1) / _TAILS) ** (-(_TAILS + count) / 2)
    )
    return density
