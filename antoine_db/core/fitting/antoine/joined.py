"""Fit neighbouring segments together, so that they meet with no jump in pressure.

The unknowns are ln P at each knot and one bend q for each segment. Between knots v₀ and v₁ that are L apart,
ln P = v₀ + (v₁ − v₀)·s(1 + q)/(1 + q·s), with s running from 0 to 1 and q = L/(T₀ + C). That is Antoine's
equation, and it is continuous by construction.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares

from antoine_db.core.fitting import criteria
from antoine_db.core.fitting.antoine.batch import Method, point_weights
from antoine_db.core.fitting.antoine.diagnostics import assess, doubts
from antoine_db.core.fitting.antoine.groups import Groups, Mask
from antoine_db.core.fitting.antoine.problem import Problem
from antoine_db.core.fitting.flags import Flag
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitTable
from antoine_db.core.inputs.values import Array

# A bend that runs beyond these has no finite optimum.
_LEAST_Q, _MOST_Q = 1e-4, 1e3


class _Chain:
    """The residuals of the joined curve, as functions of the unknowns: the knots' ln P, then the bends."""

    def __init__(self, points: Points, knots: Array, method: Method) -> None:
        self.knots, self.lengths = knots, np.diff(knots)
        self.segment = knots[1:-1].searchsorted(points.T)
        self.groups = Groups(np.bincount(self.segment))
        self.T, self.y = points.T, np.log(points.P)
        self.s = (points.T - knots[self.segment]) / self.lengths[self.segment]
        self.w, self.sigma = point_weights(Groups(np.array([len(points.T)])), points, method)
        self.on_pressure = method.criterion in criteria.ON_PRESSURE
        self.boublik = method.criterion == "BC" and self.sigma is None

    def bends(self, C: float) -> Array:
        return self.lengths / (self.knots[:-1] + C)

    def constants(self, unknowns: Array) -> Array:
        v, q = np.split(unknowns, [len(self.knots)])
        low = self.lengths / q
        B = np.diff(v) * low * (1 + 1 / q)
        return np.array([v[:-1] + B / low, B, low - self.knots[:-1]])

    def evaluate(self, unknowns: Array) -> tuple[Array, Array]:
        """The residuals and their Jacobian."""
        j, s = self.segment, self.s
        v, q = unknowns[: len(self.knots)], unknowns[len(self.knots) :][j]
        share, rise = s * (1 + q) / (1 + q * s), v[j + 1] - v[j]
        miss = v[j] + rise * share - self.y
        scale = np.sqrt(self.w) * (self.lengths[j] * (s + 1 / q) if self.boublik else 1.0)
        r, slope = (scale * np.expm1(miss), scale * np.exp(miss)) if self.on_pressure else (scale * miss, scale)
        jacobian, rows = np.zeros((len(s), len(unknowns))), np.arange(len(s))
        jacobian[rows, j], jacobian[rows, j + 1] = slope * (1 - share), slope * share
        by_bend = slope * rise * s * (1 - s) / (1 + q * s) ** 2
        jacobian[rows, len(self.knots) + j] = by_bend - r / (q * (1 + q * s)) if self.boublik else by_bend
        return r, jacobian

    def solve(self, start: Array, free: Mask) -> Array:
        def with_free(values: Array) -> Array:
            unknowns = start.copy()
            unknowns[free] = values
            return unknowns

        def residuals(values: Array) -> Array:
            return self.evaluate(with_free(values))[0]

        def jacobian(values: Array) -> Array:
            return self.evaluate(with_free(values))[1][:, free]

        is_bend = (np.arange(len(start)) >= len(self.knots))[free]
        end = least_squares(
            residuals,
            start[free],
            jac=jacobian,
            bounds=(np.where(is_bend, _LEAST_Q / 100, -np.inf), np.where(is_bend, _MOST_Q * 100, np.inf)),
            x_scale="jac",
            ftol=1e-13,
            xtol=1e-13,
            gtol=None,
        )
        return with_free(end.x)

    def covariance(self, unknowns: Array, free: Mask) -> Array:
        """Of each segment's canonical constants, from that of all the unknowns."""
        r, jacobian = self.evaluate(unknowns)
        jacobian = jacobian[:, free]
        sizes = np.linalg.norm(jacobian, axis=0)
        sizes[sizes == 0] = 1.0
        root = np.zeros((len(unknowns), free.sum()))
        root[free] = np.linalg.pinv(np.linalg.qr(jacobian / sizes, mode="r")) / sizes[:, None]
        # A complex step gives the constants' derivatives along each column with no cancellation.
        moves = np.array([self.constants(unknowns + 1e-30j * column).imag / 1e-30 for column in root.T])
        freedom = len(r) - free.sum()
        covariance: Array = np.einsum("nis,njs->sij", moves, moves) * (r @ r / freedom if freedom > 0 else np.nan)
        return covariance


@np.errstate(all="ignore")
def fit_joined(points: Points, knots: Array, method: Method) -> FitTable:
    """One row for each segment between `knots`. The points are sorted by T, and each segment has some."""
    chain = _Chain(points, knots, method)
    held = np.full(len(knots) - 1, method.held_C is not None)
    held_C = method.held_C or 0.0
    levels = np.interp(knots, points.T, chain.y)
    bends = chain.bends(-0.15 * knots[0])
    while True:
        free = np.concatenate([np.ones(len(knots), bool), ~held])
        unknowns = chain.solve(np.concatenate([levels, np.where(held, chain.bends(held_C), bends)]), free)
        levels, bends = np.split(unknowns, [len(knots)])
        runaway = ~held & ((bends < _LEAST_Q) | (bends > _MOST_Q))
        if not runaway.any():
            break
        held |= runaway

    constants = chain.constants(unknowns)
    constants[2, held] = held_C
    A, B, C = constants
    problem = Problem.centred(chain.groups, chain.T, points.P, chain.w, chain.on_pressure)
    k = 1 / (problem.T_mean + C)
    quality = replace(
        assess(problem, np.array([A - B * k - problem.y_mean, B * k * k, k]), held, chain.boublik),
        degrees_of_freedom=np.full(len(held), float(len(chain.T) - free.sum())),
        covariance=chain.covariance(unknowns, free),
    )
    flags = {Flag.NO_FINITE_OPTIMUM: held} if method.held_C is None else {}
    flags |= doubts(constants, knots[:-1], knots[1:], quality, held)
    # A short stretch of a real curve may well need an unusual C.
    del flags[Flag.C_IMPLAUSIBLE]
    return FitTable(method.convention, chain.groups, points.T, points.P, chain.sigma, constants, quality, flags)
