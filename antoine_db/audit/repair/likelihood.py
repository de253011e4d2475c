"""How much better a slip explains the evidence than chance does.

Hundreds of slips are tried, so one that merely passes near the evidence proves little. The odds of a slip are

    prior × density_if_sound(the repaired set) / density_by_chance(the faulty set),

where both densities are of the level, tilt and bend of the deviations from the pooled evidence.
"""

from __future__ import annotations

import math

import numpy as np

from antoine_db.audit.numerics import evaluate_bounded
from antoine_db.audit.repair.pooling import Pool
from antoine_db.core.equations.protocol import Equation
from antoine_db.core.inputs.values import Array

#: Of Student's t distribution. Real deviations have long tails.
_DEGREES_OF_FREEDOM = 2.0
#: This share of sets was fitted to the very evidence at hand, and deviates by only this share of the usual.
_FITTED_SHARE, _FITTED_DEVIATION = 0.15, 0.05
#: A set that is far off by chance has a log-uniform deviation in ln P, from this size to e^6 times it, either way.
_LEAST_CHANCE_DEVIATION, _LN_WIDTH_OF_CHANCE = 0.05, 6
#: Half of such sets run parallel to the evidence. The others tilt by this share of their deviation for each unit of
#: the spread in ln P, and bend by its square.
_CHANCE_TILT = 0.15
#: How common a faulty thermometer is beside other faults, and the error in K beyond which it grows rare.
_THERMOMETER_SHARE, _THERMOMETER_K = 0.2, 10.0


def density_if_sound(pool: Pool, ln_ratios: Array) -> Array:
    """The probability density, among sound sets, of each row of deviations."""
    return _sound_density(pool.shape(ln_ratios), pool.usual_shape, pool.shape_noise)


def density_by_chance(pool: Pool, faulty: Equation) -> float:
    """The probability density of this set's deviations, if it or the evidence is far off for no simple reason."""
    ln_ratios = pool.ln_ratios(faulty)
    shape = pool.shape(ln_ratios)
    size = max(float(np.linalg.norm(shape)), _LEAST_CHANCE_DEVIATION)
    of_level = 1 / (2 * _LN_WIDTH_OF_CHANCE * size)
    if len(shape) == 1:
        return of_level
    chance_tilt_and_bend = size * (_CHANCE_TILT * pool.spread) ** np.arange(1, len(shape))
    if_tilted = float(student_density(shape[1:], (pool.usual_shape + pool.shape_noise)[1:] + chance_tilt_and_bend))
    return of_level * ((_density_if_parallel(pool, ln_ratios) + if_tilted) / 2 + _density_by_thermometer(pool, faulty))


def student_density(values: Array, scales: Array) -> Array:
    """The density of the multivariate Student's t distribution with these scales, for each row of values."""
    nu, dimensions = _DEGREES_OF_FREEDOM, len(scales)
    height = math.gamma((nu + dimensions) / 2) / math.gamma(nu / 2) / (nu * math.pi) ** (dimensions / 2)
    squared_distance = ((values / scales) ** 2).sum(axis=-1)
    density: Array = height / scales.prod() * (1 + squared_distance / nu) ** (-(nu + dimensions) / 2)
    return density


def _sound_density(shapes: Array, usual: Array, noise: Array) -> Array:
    ordinary = student_density(shapes, np.hypot(usual, noise))
    fitted = student_density(shapes, np.hypot(usual * _FITTED_DEVIATION, noise))
    return (1 - _FITTED_SHARE) * ordinary + _FITTED_SHARE * fitted


def _density_if_parallel(pool: Pool, ln_ratios: Array) -> float:
    """The density of the tilt and the bend alone, among sound sets."""
    shape = pool.shape(ln_ratios)
    return float(_sound_density(shape[1:], pool.usual_shape[1:], pool.shape_noise[1:]))


def _density_by_thermometer(pool: Pool, faulty: Equation) -> float:
    """The density of the tilt and the bend if all the temperatures are off alike, which looks like a slip in C."""
    if not pool.is_one_apparatus:
        return 0.0
    with np.errstate(all="ignore"):
        error_K = float(pool.weights @ (faulty.temperature_at(pool.ln_P) - pool.T))
    if math.isnan(error_K) or abs(error_K) >= 3 * _THERMOMETER_K:
        return 0.0
    share = _THERMOMETER_SHARE / (1 + (error_K / _THERMOMETER_K) ** 2)
    return share * _density_if_parallel(pool, evaluate_bounded(faulty, pool.T + error_K) - pool.ln_P)
