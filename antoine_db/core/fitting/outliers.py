"""Name the points that do not belong with the rest, in a way that they cannot hide by bending the fit."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations

import numpy as np

from antoine_db.core.fitting.antoine.groups import Indices, Mask
from antoine_db.core.inputs.values import Array

#: The chance that a clean dataset has a point named.
FALSE_ALARM = 0.01
#: A point this near the others' curve, in ln P, is never named: tables are rounded that much.
LEAST_MISS = 1e-3
#: Five or six points give too little evidence for FALSE_ALARM, so a gross miss is named on less.
GROSS_MISS, GROSS_T = 0.1, 6.0
_TRIPLES = 120
_SAMPLE = 400


def find_outliers(T: Array, P: Array, sigma: Array | None = None) -> tuple[int, ...]:
    """The indices of the outliers, at most a quarter of the points. `sigma` is the uncertainty of each ln P.

    The curve through three points that best suits the majority picks out the suspects. Each is then judged
    by how well the points that are not suspect predict it.
    """
    from scipy.special import stdtrit

    count = len(T)
    if count < 5:
        return ()
    y = np.log(P)
    scale = np.ones(count) if sigma is None else sigma
    with np.errstate(all="ignore"):
        majority = _majority_curve(T, y, scale)
        if majority is None:
            return ()
        C, miss = majority
        # Further powers take up a smooth misfit, which would otherwise make outliers of the end points.
        terms = 3 if count < 10 else 4 if count < 20 else 5 if count < 40 else 7
        g = 1 / (T + C)
        design = np.polynomial.chebyshev.chebvander(2 * (g - g.min()) / np.ptp(g) - 1, terms - 1) / scale[:, None]
        suspect = np.zeros(count, bool)
        suspect[np.argsort(-np.abs(miss), kind="stable")[: count // 4]] = True
        while suspect.any():
            freedom = count - int(suspect.sum()) - terms
            t, miss = _predicted_misses(design, y / scale, suspect, freedom)
            limit = -stdtrit(freedom, FALSE_ALARM / (2 * count))
            size = np.abs(miss) * scale
            # A point is no outlier if Antoine's three terms miss the trusted points by as much.
            misfit = np.abs(_predicted_misses(design[:, :3], y / scale, suspect, freedom)[1][~suspect]).max()
            beyond_chance = (t > limit) & (size > LEAST_MISS) | (t > GROSS_T) & (size > GROSS_MISS)
            cleared = suspect & ~(beyond_chance & (np.abs(miss) > misfit))
            if not cleared.any():
                break
            suspect &= ~cleared
    return tuple(suspect.nonzero()[0].tolist())


def _majority_curve(T: Array, y: Array, scale: Array) -> tuple[float, Array] | None:
    """C and the scaled misses of the least-trimmed-squares curve, among curves through three of the points."""
    sample = np.argsort(T, kind="stable")[:: -(-len(T) // _SAMPLE)]
    triples = sample[_triples(len(sample))]
    (T1, T2, T3), (y1, y2, y3) = T[triples], y[triples]
    slope_ratio = (y2 - y1) * (T3 - T2) / ((y3 - y2) * (T2 - T1))
    # Scatter often bends three points the wrong way; then the nearest plausible C serves.
    C = np.clip((T3 - slope_ratio * T1) / (slope_ratio - 1), -0.6 * T.min(), 0.5 * T.min())
    C = np.where(np.isnan(C), 0.0, C)
    B = (y3 - y1) * (T1 + C) * (T3 + C) / (T3 - T1)
    A = y1 + B / (T1 + C)
    squares = ((y[sample] - A[:, None] + B[:, None] / (T[sample] + C[:, None])) / scale[sample]) ** 2
    trimmed = np.sort(squares, axis=1)[:, : len(sample) - len(sample) // 4].sum(axis=1)
    if np.isnan(trimmed).all():
        return None
    best = np.nanargmin(trimmed)
    return float(C[best]), (y - A[best] + B[best] / (T + C[best])) / scale


@lru_cache(maxsize=_SAMPLE)
def _triples(count: int) -> Indices:
    if count <= 10:
        return np.array(list(combinations(range(count), 3))).T
    # One point from each third, along a sequence that spreads evenly and is the same on every machine.
    shares = np.arange(_TRIPLES) * np.sqrt([[2.0], [3.0], [5.0]]) % 1
    return ((shares + np.arange(3)[:, None]) * count / 3).astype(np.intp)


def _predicted_misses(design: Array, y: Array, suspect: Mask, freedom: int) -> tuple[Array, Array]:
    """Each point's miss from a fit to the others, in standard errors of that prediction and as it is."""
    trusted = design[~suspect]
    inverse = np.linalg.pinv(trusted.T @ trusted, hermitian=True)
    miss = y - design @ (inverse @ (trusted.T @ y[~suspect]))
    variance = (miss[~suspect] ** 2).sum() / freedom
    return np.abs(miss) / np.sqrt(variance * (1 + ((design @ inverse) * design).sum(axis=1))), miss
