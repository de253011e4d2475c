"""Evaluate the pieces of a curve, for one float or for an array of any size."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Any

from antoine_db.core.curves.antoine_arrays import BLOCK_SIZE, AntoineTable
from antoine_db.core.curves.intervals import Claim, with_gaps
from antoine_db.core.curves.segments import Piece
from antoine_db.core.inputs.values import Array
from antoine_db.core.numeric import Value, all_between, clip, exp, log

#: Gives a piece's result for a float or an array of values that lie in the piece.
PieceFunction = Callable[[Piece, Any], Any]


class Lookup:
    """The pieces along one axis, T or P. A value that falls in a gap, or is NaN, gives NaN."""

    def __init__(self, claims: Sequence[Claim[Piece]]) -> None:
        self.claims = claims
        self.edges, self.pieces = with_gaps(claims)
        #: Where the answer comes from a set that states no range, and so needs a warning.
        self.unranged = [claim for claim in claims if not claim.owner.set.has_range]
        self._antoine_table = AntoineTable.of(self.edges, self.pieces)

    def piece_at(self, value: float) -> Piece | None:
        return self.pieces[bisect_right(self.edges, value)]

    def pressure(self, T: Value) -> Value:
        if self._antoine_table is not None and not isinstance(T, float):
            return self._antoine_table.pressures(T)
        return self.apply(_pressure, T)

    def temperature(self, P: Value) -> Value:
        if self._antoine_table is not None and not isinstance(P, float):
            return self._antoine_table.temperatures(P)
        return self.apply(_temperature, P)

    def ln_slope(self, T: Value) -> Value:
        return self.apply(_ln_slope, T)

    def apply(self, function: PieceFunction, values: Value) -> Value:
        """The function's result for each value, with the piece that holds it."""
        if isinstance(values, float):
            piece = self.piece_at(values)
            return math.nan if piece is None else float(function(piece, values))

        import numpy as np

        results = np.empty(values.shape)
        flat_values, flat_results = values.reshape(-1), results.reshape(-1)
        for start in range(0, values.size, BLOCK_SIZE):
            block = slice(start, start + BLOCK_SIZE)
            self._fill(function, flat_values[block], flat_results[block])
        return results

    def _fill(self, function: PieceFunction, values: Array, results: Array) -> None:
        index = bisect_right(self.edges, values[0])
        piece = self.pieces[index]
        if piece is not None and all_between(values, self.edges[index - 1], math.nextafter(self.edges[index], 0)):
            results[:] = function(piece, values)
            return
        results[:] = math.nan
        for low, high, piece in self.claims:
            inside = ((values >= low) & (values <= high)).nonzero()[0]
            if inside.size:
                results[inside] = function(piece, values[inside])


def _pressure(piece: Piece, T: Value) -> Value:
    return exp(piece.set.equation.ln_pressure(T))


def _ln_slope(piece: Piece, T: Value) -> Value:
    return piece.set.equation.ln_slope(T)


def _temperature(piece: Piece, P: Value) -> Value | float:
    if piece.jump_from is not None:
        return piece.Tmin_K
    return clip(piece.set.equation.temperature_at(log(P)), piece.Tmin_K, piece.Tmax_K)
