"""Fit neighbouring segments together, so that they meet with no jump in pressure.

The knots are the temperatures at which segments start and end. The unknowns are the level v = ln P at each knot,
followed by one curvature q for each segment. Between knots at T₀ and T₀ + L,

    ln P = v₀ + (v₁ − v₀)·s(1 + q)/(1 + q·s),    s = (T − T₀)/L,    q = L/(T₀ + C).

That is Antoine's equation, and it is continuous because neighbours share a level.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from antoine_db.core.fitting.antoine.diagnostics import flags_of
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.antoine.optimum import TYPICAL_POLE_SHARE
from antoine_db.core.fitting.antoine.problem import Problem
from antoine_db.core.fitting.antoine.solve import c_to_hold, weighting_of
from antoine_db.core.fitting.antoine.statistics import statistics_of
from antoine_db.core.fitting.antoine.table import AntoineTable
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.groups import Groups, Mask
from antoine_db.core.fitting.points import Points
from antoine_db.core.inputs.values import Array

# A curvature that runs beyond these has no finite optimum.
_LEAST_Q, _MOST_Q = 1e-4, 1e3
# The optimiser's bounds lie further out by this factor, so that it can run beyond them.
_BOUND_MARGIN = 100
# Near the precision of a float, so that a refit gives the same constants.
_TOLERANCE = 1e-13
_COMPLEX_STEP = 1e-30


@np.errstate(all="ignore")
def fit_joined(points: Points, knots: Array, method: Method) -> AntoineTable:
    """One row for each segment between `knots`. The points are sorted by T, and each segment has some."""
    curve = _JoinedCurve(points, knots, method)
    unknowns, held = _solve_with_finite_curvatures(curve, method)
    constants = curve.constants(unknowns)
    constants[2, held] = c_to_hold(method)

    # Each segment has its own deviations, but the degrees of freedom and the covariance are those of the whole curve.
    weighting, free = curve.weighting, curve.free_unknowns(held)
    problem = Problem.centred(curve.groups, points.T, points.P, weighting.w, weighting.on_pressure)
    statistics = replace(
        statistics_of(problem, problem.parameters(constants), held, weighting.boublik),
        degrees_of_freedom=np.full(len(held), float(len(points.T) - free.sum())),
        covariance=curve.covariance(unknowns, free),
    )
    flags = flags_of(method, constants, knots[:-1], knots[1:], statistics, held)
    # A short stretch of a real curve may well need an unusual C.
    del flags[Flag.C_IMPLAUSIBLE]
    return AntoineTable(
        groups=curve.groups,
        points=points,
        sigma=weighting.sigma,
        statistics=statistics,
        flags=flags,
        convention=method.convention,
        constants=constants,
    )


def _solve_with_finite_curvatures(curve: _JoinedCurve, method: Method) -> tuple[Array, Mask]:
    """The best unknowns, and the segments whose C is held. One whose curvature runs away is held, and all refitted."""
    held = np.full(len(curve.lengths), method.held_C is not None)
    levels = np.interp(curve.knots, curve.T, curve.ln_P)
    curvatures = curve.curvatures_for(-TYPICAL_POLE_SHARE * curve.knots[0])
    while True:
        curvatures = np.where(held, curve.curvatures_for(c_to_hold(method)), curvatures)
        unknowns = curve.solve(np.concatenate([levels, curvatures]), curve.free_unknowns(held))
        levels, curvatures = curve.split(unknowns)
        ran_away = ~held & ((curvatures < _LEAST_Q) | (curvatures > _MOST_Q))
        if not ran_away.any():
            return unknowns, held
        held |= ran_away


class _JoinedCurve:
    """The residuals of the joined curve, as functions of the unknowns."""

    def __init__(self, points: Points, knots: Array, method: Method) -> None:
        self.knots = knots
        # Per segment:
        self.lengths = np.diff(knots)
        # Per point:
        self.T, self.ln_P = points.T, np.log(points.P)
        self.segment = knots[1:-1].searchsorted(points.T)
        self.s = (points.T - knots[self.segment]) / self.lengths[self.segment]
        self.weighting = weighting_of(Groups.single(len(points.T)), points, method)
        #: Each segment's points as a dataset.
        self.groups = Groups(np.bincount(self.segment))

    def split(self, unknowns: Array) -> tuple[Array, Array]:
        """The levels and the curvatures."""
        return unknowns[: len(self.knots)], unknowns[len(self.knots) :]

    def free_unknowns(self, held: Mask) -> Mask:
        """Every level, and the curvature of each segment whose C is not held."""
        return np.concatenate([np.ones(len(self.knots), bool), ~held])

    def curvatures_for(self, C: float) -> Array:
        return self.lengths / (self.knots[:-1] + C)

    def constants(self, unknowns: Array) -> Array:
        """A, B and C in shape (3, segments)."""
        levels, q = self.split(unknowns)
        above_pole = self.lengths / q  # T₀ + C
        B = np.diff(levels) * above_pole * (1 + 1 / q)
        return np.array([levels[:-1] + B / above_pole, B, above_pole - self.knots[:-1]])

    def residuals_and_jacobian(self, unknowns: Array) -> tuple[Array, Array]:
        """In shapes (points,) and (points, unknowns)."""
        levels, curvatures = self.split(unknowns)
        segment, s = self.segment, self.s
        q = curvatures[segment]
        rise = levels[segment + 1] - levels[segment]
        share_of_rise = s * (1 + q) / (1 + q * s)
        ln_ratios = levels[segment] + rise * share_of_rise - self.ln_P

        # The residuals, and their derivatives by the fitted ln P.
        scale = np.sqrt(self.weighting.w)
        if self.weighting.boublik:
            scale = scale * (self.lengths[segment] * (s + 1 / q))  # T + C
        if self.weighting.on_pressure:
            residuals, by_ln_P = scale * np.expm1(ln_ratios), scale * np.exp(ln_ratios)
        else:
            residuals, by_ln_P = scale * ln_ratios, scale

        by_curvature = by_ln_P * rise * s * (1 - s) / (1 + q * s) ** 2
        if self.weighting.boublik:
            # BC's factor T + C depends on q too.
            by_curvature -= residuals / (q * (1 + q * s))
        jacobian, point = np.zeros((len(s), len(unknowns))), np.arange(len(s))
        jacobian[point, segment] = by_ln_P * (1 - share_of_rise)
        jacobian[point, segment + 1] = by_ln_P * share_of_rise
        jacobian[point, len(self.knots) + segment] = by_curvature
        return residuals, jacobian

    def solve(self, start: Array, free: Mask) -> Array:
        """The best unknowns near `start`, by SciPy's trust-region method. Only the `free` ones move."""

        def all_unknowns(free_values: Array) -> Array:
            unknowns = start.copy()
            unknowns[free] = free_values
            return unknowns

        def residuals(free_values: Array) -> Array:
            return self.residuals_and_jacobian(all_unknowns(free_values))[0]

        def jacobian(free_values: Array) -> Array:
            return self.residuals_and_jacobian(all_unknowns(free_values))[1][:, free]

        is_curvature = (np.arange(len(start)) >= len(self.knots))[free]
        lower = np.where(is_curvature, _LEAST_Q / _BOUND_MARGIN, -np.inf)
        upper = np.where(is_curvature, _MOST_Q * _BOUND_MARGIN, np.inf)
        # Imported here, since it is slow to load and a fit of one segment does not need it.
        from scipy.optimize import least_squares

        solution = least_squares(
            residuals,
            start[free],
            jac=jacobian,
            bounds=(lower, upper),
            x_scale="jac",
            ftol=_TOLERANCE,
            xtol=_TOLERANCE,
            gtol=None,
        )
        return all_unknowns(solution.x)

    def covariance(self, unknowns: Array, free: Mask) -> Array:
        """Of each segment's A, B and C, in shape (segments, 3, 3), propagated from that of the free unknowns."""
        residuals, jacobian = self.residuals_and_jacobian(unknowns)
        jacobian = jacobian[:, free]
        freedom = len(residuals) - free.sum()
        variance = residuals @ residuals / freedom if freedom > 0 else np.nan

        # With J = QR, (JᵀJ)⁻¹ is R⁻¹R⁻ᵀ. So each column of R⁻¹ is one independent error of the unknowns.
        column_norms = np.linalg.norm(jacobian, axis=0)
        column_norms[column_norms == 0] = 1.0
        R = np.linalg.qr(jacobian / column_norms, mode="r")
        errors = np.zeros((len(unknowns), free.sum()))
        errors[free] = np.linalg.pinv(R) / column_norms[:, None]

        effects = np.array([self._change_of_constants(unknowns, error) for error in errors.T])  # (errors, 3, segments)
        covariance: Array = np.einsum("eis,ejs->sij", effects, effects) * variance
        return covariance

    def _change_of_constants(self, unknowns: Array, direction: Array) -> Array:
        """The derivative of `constants` along a direction, by a complex step, which suffers no cancellation."""
        return self.constants(unknowns + _COMPLEX_STEP * 1j * direction).imag / _COMPLEX_STEP
