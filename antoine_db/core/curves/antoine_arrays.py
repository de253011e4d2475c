"""The fast path for a curve of Antoine sets alone.

All its pieces share one formula, so each value's constants are looked up in a table and no array is split by piece.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from antoine_db.core.curves.segments import Piece
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.convention import Triple
from antoine_db.core.inputs.values import Array

#: How many values are worked on at once, so that every temporary array stays in the processor's cache.
BLOCK_SIZE = 1 << 15
# Up to this many edges, comparing with each one is quicker than a binary search.
_FEW_EDGES = 48


class _Block(NamedTuple):
    values: Array
    results: Array
    #: For each value, the position of its piece in the columns.
    index: Any
    #: Room for intermediate results.
    scratch: Array
    #: A, B, C, Tmin and Tmax of the pieces.
    columns: Array


class AntoineTable:
    """A row for each piece, and a row of NaN for each gap."""

    def __init__(self, edges: list[float], rows: list[tuple[float, ...]]) -> None:
        self._edges = edges
        self._rows = rows

    @classmethod
    def of(cls, edges: list[float], pieces: Sequence[Piece | None]) -> AntoineTable | None:
        """The table of these pieces, or None if one is of another model."""
        rows: list[tuple[float, ...]] = []
        for piece in pieces:
            if piece is None:
                rows.append((math.nan,) * 5)
                continue
            constants = antoine_constants(piece)
            if constants is None:
                return None
            A, B, C = constants
            if piece.jump_from is not None:
                # Inside a jump the limits give the answer. An infinite A keeps the arithmetic before them harmless.
                A = math.inf
            rows.append((A, B, C, piece.Tmin_K, piece.Tmax_K))
        return cls(edges, rows)

    def pressures(self, T: Array) -> Array:
        import numpy as np

        P = np.empty(T.shape)
        for values, results, index, scratch, columns in self._blocks(T, P):
            A, B, C, _, _ = columns
            # exp(A - B/(T + C)) with no new array. With mode="clip", take writes straight into `out`.
            np.add(values, C.take(index, out=scratch, mode="clip"), out=scratch)
            np.divide(B.take(index, out=results, mode="clip"), scratch, out=scratch)
            np.subtract(A.take(index, out=results, mode="clip"), scratch, out=results)
            np.exp(results, out=results)
        return P

    def temperatures(self, P: Array) -> Array:
        import numpy as np

        T = np.empty(P.shape)
        with np.errstate(invalid="ignore", divide="ignore"):
            for values, results, index, _, columns in self._blocks(P, T):
                A, B, C, low, high = columns
                np.clip(B[index] / (A[index] - np.log(values)) - C[index], low[index], high[index], out=results)
        return T

    def _blocks(self, all_values: Array, all_results: Array) -> Iterator[_Block]:
        import numpy as np

        all_values, all_results = all_values.reshape(-1), all_results.reshape(-1)
        columns = np.array(self._rows).T.copy()
        size = min(BLOCK_SIZE, len(all_values))
        scratch, indices = np.empty(size), np.empty(size, np.intp)
        for start in range(0, len(all_values), BLOCK_SIZE):
            values = all_values[start : start + BLOCK_SIZE]
            index = indices[: len(values)]
            first, last = self._edges_among(values)
            if last - first > _FEW_EDGES:
                index[:] = np.searchsorted(self._edges[first:last], values, side="right")
            else:
                edges_passed = np.zeros(len(values), np.uint8)
                for edge in self._edges[first:last]:
                    edges_passed += (values >= edge).view(np.uint8)
                index[:] = edges_passed
            results = all_results[start : start + BLOCK_SIZE]
            yield _Block(values, results, index, scratch[: len(values)], columns[:, first:])

    def _edges_among(self, values: Array) -> tuple[int, int]:
        """The slice of the edges that lies among these values. The others need no comparing."""
        least, most = float(values.min()), float(values.max())
        if math.isnan(least):
            return 0, len(self._edges)
        return bisect_right(self._edges, least), bisect_right(self._edges, most)


def antoine_constants(piece: Piece) -> Triple | None:
    """A, B and C in ln,Pa,K, or None for another model."""
    equation = piece.set.equation
    return equation.canonical if isinstance(equation, Antoine) else None
