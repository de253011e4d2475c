"""The normal boiling point and the critical point as sources of evidence, and the curve that they imply together."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from antoine_db.audit.evidence.sources import Source
from antoine_db.audit.numerics import LN_ATMOSPHERE
from antoine_db.core import limits
from antoine_db.core.equations.wagner import Wagner
from antoine_db.core.records.substance import Substance

#: Ambrose and Walton's Wagner coefficients a to d (rows), each a quadratic in the acentric factor (columns).
_AMBROSE_WALTON = np.array(
    [
        [-5.97616, -5.03365, -0.64771],
        [1.29874, 1.11505, 2.41539],
        [-0.60394, -5.41217, -4.26979],
        [-1.06841, -7.46628, 3.25259],
    ]
)
#: Corresponding states hold for these values of Tb/Tc and of the acentric factor. Metals and helium lie outside.
_REDUCED_BOILING_POINTS, _ACENTRIC_FACTORS = (0.5, 0.9), (-0.1, 1.3)
#: The estimate is used down to about this pressure.
_LOWEST_ESTIMATED_LN_P = math.log(200.0)


def fixed_point_sources(substance: Substance) -> list[Source]:
    """The normal boiling point and the critical point, as far as they are known."""
    sources = []
    boiling, critical, critical_Pa = substance.boiling_K, substance.critical_K, substance.critical_Pa
    # What is listed for a substance that melts above it is a sublimation point.
    if boiling is not None and boiling >= (substance.melting_K or 0):
        sources.append(Source(kind="boiling", T=np.array([boiling]), ln_P=np.array([LN_ATMOSPHERE]), origin="boiling"))
    if critical is None or critical_Pa is None:
        return sources
    if critical > (boiling or substance.melting_K or 0) and critical_Pa >= limits.LOWEST_CRITICAL_PRESSURE_PA:
        sources.append(Source(kind="critical", T=np.array([critical]), ln_P=np.log([critical_Pa]), origin="critical"))
    return sources


def estimate_sources(fixed_points: Sequence[Source]) -> list[Source]:
    """The corresponding-states curve of Ambrose and Walton through both fixed points, if it holds for them."""
    if len(fixed_points) < 2:
        return []
    boiling, critical = fixed_points
    Tb, Tc, ln_Pc = float(boiling.T[0]), float(critical.T[0]), float(critical.ln_P[0])
    omega = _acentric_factor(Tb / Tc, LN_ATMOSPHERE - ln_Pc)
    if omega is None:
        return []
    coefficients = _AMBROSE_WALTON @ [1, omega, omega**2]
    equation = Wagner(tuple(coefficients.tolist()), Tc, math.exp(ln_Pc))
    # The cold end is taken from the straight line through both points, in ln P against 1/T.
    share = (ln_Pc - _LOWEST_ESTIMATED_LN_P) / (ln_Pc - LN_ATMOSPHERE)
    ends = np.array([1 / (1 / Tc + share * (1 / Tb - 1 / Tc)), Tc])
    # It rests on the boiling point, so the two share one weight.
    estimate = Source(
        kind="estimate",
        T=ends,
        ln_P=equation.ln_pressure(ends),
        origin=boiling.origin,
        equation=equation,
        calculated=True,
    )
    return [estimate]


def _acentric_factor(reduced_T: float, ln_reduced_P: float) -> float | None:
    """The one that takes the curve through this point. None if corresponding states do not hold for it."""
    if not _REDUCED_BOILING_POINTS[0] < reduced_T < _REDUCED_BOILING_POINTS[1]:
        return None
    powers = np.power(1 - reduced_T, Wagner.usual_exponents)
    f0, f1, f2 = (powers @ _AMBROSE_WALTON / reduced_T).tolist()
    # The squared term is small, so one round of substitution is enough.
    first = (ln_reduced_P - f0) / f1
    omega: float = first - f2 * first**2 / f1
    return omega if _ACENTRIC_FACTORS[0] < omega < _ACENTRIC_FACTORS[1] else None
