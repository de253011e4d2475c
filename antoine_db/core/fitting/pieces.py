"""A fitted curve as one or more pieces, in order of temperature."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from antoine_db.core.equations.protocol import Equation
from antoine_db.core.fitting.points import Points
from antoine_db.core.fitting.result import FitResult, equation_of
from antoine_db.core.inputs.values import Array


class Piece(NamedTuple):
    """One segment of a fit, with its range in K."""

    Tmin: float
    Tmax: float
    result: FitResult[Equation]


def one_piece(points: Points, result: FitResult[Equation]) -> list[Piece]:
    """A single equation, over the range of its points. One that has a critical point runs on to it."""
    low, own_limit = equation_of(result).completed_range(float(points.T.min()), None)
    assert low is not None
    return [Piece(low, own_limit or float(points.T.max()), result)]


def ln_ratios(pieces: Sequence[Piece], points: Points) -> Array:
    """ln(P_fit/P) at each point. The end pieces extend outward, and give NaN where they have no value."""
    if len(pieces) == 1:
        return equation_of(pieces[0].result).ln_pressure(points.T) - np.log(points.P)
    joins = [piece.Tmax for piece in pieces[:-1]]
    piece_of_point = np.searchsorted(joins, points.T)
    ln_fitted = np.empty(len(points.T))
    for index, piece in enumerate(pieces):
        own = piece_of_point == index
        ln_fitted[own] = equation_of(piece.result).ln_pressure(points.T[own])
    return ln_fitted - np.log(points.P)
