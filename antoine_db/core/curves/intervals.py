"""Overlapping intervals of an axis, each claimed by an owner, flattened into disjoint ones."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

Owner = TypeVar("Owner")


class Claim(NamedTuple, Generic[Owner]):
    """Every float from `low` to `high`, both included."""

    low: float
    high: float
    owner: Owner


def above(value: float) -> float:
    """The next float up."""
    return math.nextafter(value, math.inf)


def flatten(claims: Iterable[Claim[Owner]]) -> list[Claim[Owner]]:
    """Ordered, disjoint claims, in which each float goes to the first of `claims` that holds it."""
    ranked = list(claims)
    edges = sorted({claim.low for claim in ranked} | {above(claim.high) for claim in ranked})
    flat: list[Claim[Owner]] = []
    for low, next_edge in pairwise(edges):
        winner = next((claim for claim in ranked if claim.low <= low <= claim.high), None)
        if winner is None:
            continue
        continues_the_last = flat and flat[-1].owner is winner.owner and above(flat[-1].high) == low
        start = flat.pop().low if continues_the_last else low
        flat.append(Claim(start, math.nextafter(next_edge, 0), winner.owner))
    return flat


def with_gaps(flat: Sequence[Claim[Owner]]) -> tuple[list[float], list[Owner | None]]:
    """Edges and owners such that `owners[bisect_right(edges, x)]` owns x, and is None in a gap."""
    edges: list[float] = []
    owners: list[Owner | None] = [None]
    for claim in flat:
        if edges and edges[-1] == claim.low:
            # There is no gap between this claim and the last.
            del edges[-1], owners[-1]
        edges += [claim.low, above(claim.high)]
        owners += [claim.owner, None]
    return edges, owners
