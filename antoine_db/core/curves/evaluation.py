"""Evaluate flattened segments, for one float or for arrays of any size."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import Any

from antoine_db.core.curves.intervals import Claim, with_gaps
from antoine_db.core.curves.segments import Piece
from antoine_db.core.inputs.values import Array

# Values worked on at once, so that every temporary array stays in the cache.
_BLOCK = 1 << 15
# Up to this many edges, comparing with each is quicker than a binary search.
_FEW_EDGES = 48


class Lookup:
    """The pieces along one axis. Whatever falls in a gap, or is NaN, comes out as NaN."""

    def __init__(self, claims: Sequence[Claim[Piece]]) -> None:
        self.claims = claims
        self.edges, self.pieces = with_gaps(claims)
        self.rows = [_row(piece) for piece in self.pieces]
        #: Where the answer needs a warning.
        self.unranged = [claim for claim in claims if not claim.owner.set.has_range]

    def piece_at(self, value: float) -> Piece | None:
        return self.pieces[bisect_right(self.edges, value)]

    def pressure(self, T: float) -> float:
        A, B, C, _, _ = self.rows[bisect_right(self.edges, T)]
        return math.exp(A - B / (T + C))

    def temperature(self, P: float) -> float:
        A, B, C, low, high = self.rows[bisect_right(self.edges, P)]
        return math.nan if math.isnan(A) else min(max(B / (A - math.log(P)) - C, low), high)

    def pressures(self, T: Array) -> Array:
        import numpy as np

        result = np.empty(T.shape)
        for values, out, index, work, (A, B, C, _, _) in self._blocks(T, result):
            # With mode="clip", take skips its check of the indices and writes straight into `out`.
            np.add(values, C.take(index, out=work, mode="clip"), out=work)
            np.divide(B.take(index, out=out, mode="clip"), work, out=work)
            np.subtract(A.take(index, out=out, mode="clip"), work, out=out)
            np.exp(out, out=out)
        return result

    def temperatures(self, P: Array) -> Array:
        import numpy as np

        result = np.empty(P.shape)
        with np.errstate(invalid="ignore", divide="ignore"):
            for values, out, index, _, (A, B, C, low, high) in self._blocks(P, result):
                np.clip(B[index] / (A[index] - np.log(values)) - C[index], low[index], high[index], out=out)
        return result

    def _blocks(self, values: Array, result: Array) -> Iterator[tuple[Array, Array, Any, Array, Array]]:
        """Each block of the values and of the result, indices, room to work in, and the table that they index."""
        import numpy as np

        values, result, table = values.reshape(-1), result.reshape(-1), np.array(self.rows).T.copy()
        size = min(_BLOCK, len(values))
        work, indices = np.empty(size), np.empty(size, np.intp)
        for start in range(0, len(values), _BLOCK):
            block = values[start : start + _BLOCK]
            index = indices[: len(block)]
            first, last = self._edges_among(block)
            if last - first > _FEW_EDGES:
                index[:] = np.searchsorted(self.edges[first:last], block, side="right")
            else:
                count = np.zeros(len(block), np.uint8)
                for edge in self.edges[first:last]:
                    count += (block >= edge).view(np.uint8)
                index[:] = count
            yield block, result[start : start + _BLOCK], index, work[: len(block)], table[:, first:]

    def _edges_among(self, values: Array) -> tuple[int, int]:
        """The slice of the edges that lies among these values. The others need no comparing."""
        least, most = float(values.min()), float(values.max())
        return 0 if math.isnan(least) else bisect_right(self.edges, least), bisect_right(self.edges, most)


def _row(piece: Piece | None) -> tuple[float, float, float, float, float]:
    if piece is None:
        return (math.nan,) * 5
    A, B, C = piece.set.equation.canonical
    # Inside a jump the limits give the answer; an infinite A keeps the arithmetic before them harmless.
    return math.inf if piece.jump_from else A, B, C, piece.Tmin_K, piece.Tmax_K
