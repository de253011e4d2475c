"""The x–y and T–x–y diagrams of two of a bank's substances."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from antoine_db.bank.load.curves import load_curve
from antoine_db.bank.load.names import find_substance
from antoine_db.bank.load.staleness import stale_sets
from antoine_db.bank.vle.inputs import in_si, oriented, read_points
from antoine_db.core.checks.use import stale_finding
from antoine_db.core.curves.answers import answer
from antoine_db.core.curves.curve import Curve
from antoine_db.core.errors import AntoineDBError, OutOfRangeError
from antoine_db.core.inputs.files import StrPath
from antoine_db.core.inputs.values import Array
from antoine_db.core.records.substance import Substance
from antoine_db.core.vle.components import Component
from antoine_db.core.vle.equilibrium import Equilibrium, equilibrium
from antoine_db.core.vle.fit import fit_vle
from antoine_db.core.vle.points import VlePoints
from antoine_db.core.vle.raoult import BUBBLE
from antoine_db.core.vle.result import VleFit
from antoine_db.store.view import View

#: Mole fractions for a smooth curve. They crowd toward the ends, where a wide-boiling pair's curves are steep.
FINE_GRID = (1 - np.cos(np.linspace(0, np.pi, 401))) / 2

_MOST_ROWS = 100_001
# Published ranges often end near 2 bar, short of the heavier component's boiling point; benzene's does, with toluene.
# So a diagram may go this far outside a range unasked. It is marked there.
_MARKED_ONLY_K = 25.0


class Liquid(NamedTuple):
    substance: Substance
    curve: Curve
    #: The ids of its sets whose points have changed since they were fitted.
    stale: frozenset[int]


@dataclass(frozen=True, eq=False)
class VleDiagram:
    substances: tuple[Substance, ...]
    #: Bubble points at even steps of x.
    table: Equilibrium
    #: The measured points beside the bank's curves, if any were given. Nothing in it is fitted.
    comparison: VleFit | None
    picture: Path | None
    understood: tuple[str, ...]
    warnings: tuple[str, ...]


def load_liquid(view: View, name: str) -> Liquid:
    substance, curve = load_curve(view, find_substance(view, name), "liquid")
    return Liquid(substance, curve, frozenset(stale_sets(view, curve.sets)))


def make_diagram(
    view: View,
    names: tuple[str, str],
    pressure: Any,
    *,
    rows: int,
    data: StrPath | None,
    extrapolate: bool,
    output: StrPath | None,
    overwrite: bool,
    reading: Mapping[str, Any],
) -> VleDiagram:
    warnings: list[str] = []
    P, liquids = in_si(pressure, "pressure", warnings), [load_liquid(view, name) for name in names]
    if liquids[0].substance == liquids[1].substance:
        raise AntoineDBError(f"{names[0]} and {names[1]} are one substance.", "A mixture needs two.")
    if not isinstance(rows, int) or not 2 <= rows <= _MOST_ROWS:
        raise AntoineDBError(f"the table cannot have {rows!r} rows.", f"Ask for 2 to {_MOST_ROWS:,}.")
    if data is None and (given := [key for key, value in reading.items() if value]):
        raise AntoineDBError(f"--{given[0].replace('_', '-')} is for reading measured points.", "Give --data too.")
    components = [Component(each.curve, each.substance.name) for each in liquids]
    # The fine curve is solved even if it is not drawn, so that a gap between two rows of the table is not missed.
    curve = equilibrium(components, FINE_GRID, P, BUBBLE, extrapolate=True)
    table = equilibrium(components, np.arange(rows) / (rows - 1), P, BUBBLE, extrapolate=True)
    for liquid, present in zip(liquids, (curve.x > 0, curve.x < 1), strict=True) if not extrapolate else ():
        _require_near_a_range(liquid.curve, curve.T_K[present])
    comparison, understood = None, list[str]()
    if data is not None:
        read = oriented(view, read_points(data, P, reading), *names)
        points, curves = read.points, [each.curve for each in liquids]
        comparison = fit_vle(points.x, points.y, P, T=points.T_K, held=curves, extrapolate=True)
        understood += read.understood
        warnings += (*read.warnings, *(sign.message for sign in comparison.signs if sign.code != "held_curve"))
    warnings += (*curve.warnings, *doubts_of_bank(liquids, curve))
    if output is not None:
        measured = comparison.points if comparison else None
        draw([each.name for each in components], curve, measured, warnings, output, overwrite)
    substances = tuple(each.substance for each in liquids)
    picture = None if output is None else Path(output)
    return VleDiagram(substances, table, comparison, picture, tuple(understood), tuple(warnings))


def _require_near_a_range(curve: Curve, T: Array) -> None:
    beyond = np.min([np.maximum(each.Tmin_K - T, T - each.Tmax_K) for each in curve.segments], axis=0)
    if beyond.max() > _MARKED_ONLY_K:
        furthest = float(T[beyond.argmax()])
        nearest = curve.locate(furthest, "K", extrapolate=True)[0].set
        raise OutOfRangeError(
            f"no set for {curve.substance} covers {furthest:.5g} K, which the diagram reaches. The nearest, "
            f"{nearest.label}, is {beyond.max():.0f} K away.",
            f"Use --extrapolate to answer from set {nearest.id}.",
        )


def doubts_of_bank(liquids: Sequence[Liquid | None], found: Equilibrium) -> Iterator[str]:
    """What `query` would warn of at the coldest and the hottest point: rival sets, the critical point, stale fits."""
    for liquid, sets, present in zip(liquids, found.sets, (found.x > 0, found.x < 1), strict=True):
        if liquid is None:
            continue
        name, kinds = liquid.substance.name, set[str]()
        yield from (f"{name}: {stale_finding(each).message}" for each in sets if each.id in liquid.stale)
        for T in (found.T_K[present].max(), found.T_K[present].min()):
            asked = answer(liquid.curve, liquid.substance, float(T), "K", extrapolate=True)
            # The first warning of an answer out of range says just that, and the equilibrium has said it already.
            for text in asked.warnings[not asked.in_range :]:
                if (kind := "".join(filter(str.isalpha, text))) not in kinds:
                    kinds.add(kind)
                    yield text if name in text else f"{name}: {text}"


def draw(
    names: Sequence[str],
    curve: Equilibrium,
    measured: VlePoints | None,
    warnings: Sequence[str],
    output: StrPath,
    overwrite: bool,
) -> None:
    # Loading matplotlib takes longer than all the rest, so it waits until there is a picture to draw.
    from antoine_db.writers.plots.figures import save_figure
    from antoine_db.writers.plots.vle import draw_diagrams

    save_figure(draw_diagrams(names, curve, measured, warnings), output, overwrite=overwrite)
