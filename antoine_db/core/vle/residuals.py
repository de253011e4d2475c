"""How far calculated bubble points are from measured ones: calculated minus measured, in order of x."""

from __future__ import annotations

import math

import numpy as np

from antoine_db.core.inputs.values import Array
from antoine_db.core.vle.equilibrium import Equilibrium
from antoine_db.core.vle.points import VlePoints


def residuals_in_y(points: VlePoints, calculated: Equilibrium) -> Array:
    """Of the mixtures only, without the pure ends."""
    order = np.argsort(points.x, kind="stable")
    return (calculated.y - points.y)[order][points.mixed[order]]


def residuals_in_T(points: VlePoints, calculated: Equilibrium) -> Array:
    """In K, of the points whose temperature was measured."""
    order = np.argsort(points.x, kind="stable")
    return (calculated.T_K - points.T_K)[order][points.has_T[order]]


def rms(values: Array) -> float:
    """The root mean square, and zero for no values."""
    return math.sqrt(values @ values / values.size) if values.size else 0.0
